BEGIN TRANSACTION;
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL,
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('0001');
CREATE TABLE games (
	id VARCHAR NOT NULL,
	start_fen VARCHAR NOT NULL,
	started DATE NOT NULL,
	recorded BOOLEAN NOT NULL,
	anticipate BOOLEAN NOT NULL,
	result VARCHAR NOT NULL,
	termination VARCHAR,
	white_name VARCHAR,
	black_name VARCHAR,
	clock JSON,
	ticking BOOLEAN NOT NULL,
	white_level INTEGER,
	black_level INTEGER,
	script_cursor INTEGER,
	script_result VARCHAR,
	plays_itself BOOLEAN NOT NULL,
	offer JSON,
	answered JSON,
	rematch VARCHAR,
	takeback_version INTEGER NOT NULL,
	version INTEGER NOT NULL,
	CONSTRAINT pk_games PRIMARY KEY (id)
);
INSERT INTO "games" VALUES('200f26726e8f67fcda2f3751','rnbqkbnr/pppppppp/8/8/8/8/PPPPPPPP/RNBQKBNR w KQkq - 0 1','2026-12-22',0,1,'*',NULL,NULL,NULL,'null',0,NULL,NULL,NULL,NULL,0,'null','null',NULL,0,3);
INSERT INTO "games" VALUES('66723cd42c1363ab60ad9972','rnbqkbnr/pppppppp/8/8/8/8/PPPPPPPP/RNBQKBNR w KQkq - 0 1','2026-12-22',0,0,'1-0','resignation','Zoë','O''Neil','{"control": {"white": {"initial_s": 600, "increment_s": 5}, "black": {"initial_s": 1800, "increment_s": 30}, "waits_for_robot": false}, "as_of_ms": 1797911130439, "spent_ms": 0, "wait_ms": 0}',0,NULL,NULL,NULL,NULL,0,'null','{"id": "a4f6097ba33b", "kind": "rematch", "by": "white", "answer": "accept"}','589053f0f73d28c87cd2df50',0,5);
INSERT INTO "games" VALUES('589053f0f73d28c87cd2df50','rnbqkbnr/pppppppp/8/8/8/8/PPPPPPPP/RNBQKBNR w KQkq - 0 1','2026-12-22',0,0,'*',NULL,'O''Neil','Zoë','{"control": {"white": {"initial_s": 1800, "increment_s": 30}, "black": {"initial_s": 600, "increment_s": 5}, "waits_for_robot": false}, "as_of_ms": 0, "spent_ms": 0, "wait_ms": 0}',0,NULL,NULL,NULL,NULL,0,'null','null',NULL,0,0);
INSERT INTO "games" VALUES('383b232c5bacbfc10bf3df38','7k/P7/8/8/8/8/8/4K3 w - - 0 1','2026-12-22',0,0,'*',NULL,NULL,NULL,'null',0,NULL,NULL,NULL,NULL,0,'{"id": "f423a3d7c55d", "kind": "draw", "by": "white", "answer": null}','{"id": "2171ddad5da2", "kind": "takeback", "by": "black", "answer": "accept"}',NULL,4,5);
INSERT INTO "games" VALUES('6b520cff89cd24414ad2a94c','rnbqkbnr/pppppppp/8/8/8/8/PPPPPPPP/RNBQKBNR w KQkq - 0 1','2026-12-22',1,0,'*',NULL,'A',NULL,'null',0,NULL,NULL,2,'0-1',0,'null','null',NULL,0,1);
INSERT INTO "games" VALUES('f144df8b1495ed026d2b4a05','rnbqkbnr/pppppppp/8/8/8/8/PPPPPPPP/RNBQKBNR w KQkq - 0 1','2026-12-22',0,0,'*',NULL,NULL,'Computer, level 3','null',0,NULL,3,NULL,NULL,0,'null','null',NULL,0,0);
CREATE TABLE heartbeat (
	at_ms BIGINT NOT NULL
);
INSERT INTO "heartbeat" VALUES(1797911130439);
CREATE TABLE plies (
	game_id VARCHAR NOT NULL,
	number INTEGER NOT NULL,
	uci VARCHAR NOT NULL,
	san VARCHAR NOT NULL,
	fen VARCHAR NOT NULL,
	clock_ms BIGINT,
	CONSTRAINT pk_plies PRIMARY KEY (game_id, number),
	CONSTRAINT fk_plies_game_id FOREIGN KEY(game_id) REFERENCES games (id)
);
INSERT INTO "plies" VALUES('200f26726e8f67fcda2f3751',1,'e2e4','e4','rnbqkbnr/pppppppp/8/8/4P3/8/PPPP1PPP/RNBQKBNR b KQkq - 0 1',NULL);
INSERT INTO "plies" VALUES('200f26726e8f67fcda2f3751',2,'d7d5','d5','rnbqkbnr/ppp1pppp/8/3p4/4P3/8/PPPP1PPP/RNBQKBNR w KQkq - 0 2',NULL);
INSERT INTO "plies" VALUES('200f26726e8f67fcda2f3751',3,'e4d5','exd5','rnbqkbnr/ppp1pppp/8/3P4/8/8/PPPP1PPP/RNBQKBNR b KQkq - 0 2',NULL);
INSERT INTO "plies" VALUES('66723cd42c1363ab60ad9972',1,'e2e4','e4','rnbqkbnr/pppppppp/8/8/4P3/8/PPPP1PPP/RNBQKBNR b KQkq - 0 1',600000);
INSERT INTO "plies" VALUES('66723cd42c1363ab60ad9972',2,'e7e5','e5','rnbqkbnr/pppp1ppp/8/4p3/4P3/8/PPPP1PPP/RNBQKBNR w KQkq - 0 2',1800000);
INSERT INTO "plies" VALUES('383b232c5bacbfc10bf3df38',1,'a7a8q','a8=Q+','Q6k/8/8/8/8/8/8/4K3 b - - 0 1',NULL);
INSERT INTO "plies" VALUES('6b520cff89cd24414ad2a94c',1,'f2f3','f3','rnbqkbnr/pppppppp/8/8/8/5P2/PPPPP1PP/RNBQKBNR b KQkq - 0 1',NULL);
INSERT INTO "plies" VALUES('6b520cff89cd24414ad2a94c',2,'e7e5','e5','rnbqkbnr/pppp1ppp/8/4p3/8/5P2/PPPPP1PP/RNBQKBNR w KQkq - 0 2',NULL);
INSERT INTO "plies" VALUES('6b520cff89cd24414ad2a94c',3,'g2g4','g4','rnbqkbnr/pppp1ppp/8/4p3/6P1/5P2/PPPPP2P/RNBQKBNR b KQkq - 0 2',NULL);
INSERT INTO "plies" VALUES('6b520cff89cd24414ad2a94c',4,'d8h4','Qh4#','rnb1kbnr/pppp1ppp/8/4p3/6Pq/5P2/PPPPP2P/RNBQKBNR w KQkq - 1 3',NULL);
CREATE TABLE robots (
	name VARCHAR NOT NULL,
	token_hash VARCHAR,
	host_hash VARCHAR,
	profile JSON NOT NULL,
	game_id VARCHAR,
	state JSON NOT NULL,
	version INTEGER NOT NULL,
	CONSTRAINT pk_robots PRIMARY KEY (name),
	CONSTRAINT uq_robots_token_hash UNIQUE (token_hash),
	CONSTRAINT uq_robots_host_hash UNIQUE (host_hash),
	CONSTRAINT fk_robots_game_id FOREIGN KEY(game_id) REFERENCES games (id)
);
INSERT INTO "robots" VALUES('simulated','0995ba0b0aa8c2b91848f62df64dfaf4bced1e5963eccf83ecb95eb125d8d7b3',NULL,'{"board": {"square_mm": 60.0, "a1_mm": [42.0, 41.0], "rotation_deg": 0.5, "storage_rows_mm": [520.0]}, "pieces": {"base_mm": 25.0, "min_gap_mm": 1.0, "planned_gap_mm": 3.0, "tow_speed_mm_s": 120.0, "tow_accel_mm_s2": 800.0, "lag_mm": 1.0}, "drawing": {"boundary_mm": null, "origin_mm": [0.0, 0.0], "lifts": true}, "mechanism": {"kind": "hbot", "step_mm": 0.1, "travel_mm": [530.0, 530.0], "overtravel_mm": 3.0, "speed_mm_s": 250.0, "accel_mm_s2": 1500.0, "jump_mm_s": 20.0}, "magnet": {"kind": "solenoid", "pin": 4, "inverted": false, "hold_duty": 1.0, "up_us": null, "down_us": null, "settle_ms": 90, "max_on_s": 30.0, "pull_mm": 10.0, "max_snap_mm": 5.0}, "sensor": {"pin": 39, "inverted": false, "pull_up": false, "offset_mm": [18.25, 0.0]}, "motors": [{"kind": "stepper", "enable_pin": 14, "step_pin": 33, "dir_pin": 32, "invert_enable": false, "invert_dir": false, "uart": null}, {"kind": "stepper", "enable_pin": 13, "step_pin": 26, "dir_pin": 25, "invert_enable": false, "invert_dir": false, "uart": null}], "bus": null, "switches": [{"pin": 2, "inverted": false, "pull_up": false}, {"pin": 15, "inverted": false, "pull_up": false}], "stop_button": {"pin": 27, "inverted": false, "pull_up": true}, "action_button": {"pin": 0, "inverted": false, "pull_up": true}}','200f26726e8f67fcda2f3751','{"layout": [["R", [42.0, 41.0]], ["N", [102.0, 41.52]], ["B", [162.0, 42.05]], ["Q", [221.99, 42.57]], ["K", [281.99, 43.09]], ["B", [341.99, 43.62]], ["N", [401.99, 44.14]], ["R", [461.98, 44.67]], ["P", [41.48, 101.0]], ["P", [101.47, 101.52]], ["P", [161.47, 102.04]], ["P", [221.47, 102.57]], ["P", [219.9, 282.56]], ["P", [341.46, 103.62]], ["P", [401.46, 104.14]], ["P", [461.46, 104.66]], ["p", [38.86, 400.99]], ["p", [98.86, 401.51]], ["p", [158.85, 402.03]], ["p", [288.0, 520.0]], ["p", [278.85, 403.08]], ["p", [338.85, 403.6]], ["p", [398.84, 404.13]], ["p", [458.84, 404.65]], ["r", [38.33, 460.98]], ["n", [98.33, 461.51]], ["b", [158.33, 462.03]], ["q", [218.33, 462.55]], ["k", [278.33, 463.08]], ["b", [338.32, 463.6]], ["n", [398.32, 464.13]], ["r", [458.32, 464.65]], ["Q", [520.0, 56.0]], ["q", [520.0, 462.0]]], "target": {"ply": 3, "fen": "rnbqkbnr/ppp1pppp/8/3P4/8/8/PPPP1PPP/RNBQKBNR b KQkq - 0 2"}, "pickup": null, "takes_rematch": true, "at_board": [], "presses": 0, "pressed": false, "played": null, "notice": null, "lifted": [], "away": [], "storage_unsure": false, "stays": false, "errand": null, "drawing": null, "question": null, "verdicts": [], "boot": 453345530, "profile_id": "3db5a733", "firmware": "8c9e0333", "homed": true, "carriage": [219.9, 282.56], "job": null, "unchecked": null, "last_id": 5, "done": 5, "procedure": "", "origin": [0.0, 0.0], "findings": [], "doubts": [], "drift": {"touched": [19, 12], "suspects": [], "carries": 4, "wary": 0, "false_alarms": 0}, "cut_off": false, "mishaps": 0, "restarts": 0, "halted": false, "resume_id": 0, "fault": null, "stopped": false, "stops": 0, "past_faults": []}',349266503);
INSERT INTO "robots" VALUES('troubled','056ab6496305b86fdb085f2de0c87aa63b51b2c1502a798380622a5f724a3037',NULL,'{"board": {"square_mm": 60.0, "a1_mm": [40.0, 40.0], "rotation_deg": 0.0, "storage_rows_mm": [520.0]}, "pieces": {"base_mm": 26.0, "min_gap_mm": 1.0, "planned_gap_mm": 3.0, "tow_speed_mm_s": 120.0, "tow_accel_mm_s2": 800.0, "lag_mm": 0.0}, "drawing": {"boundary_mm": null, "origin_mm": [0.0, 0.0], "lifts": true}, "mechanism": {"travel_mm": [530.0, 530.0], "base_mm": [265.0, -160.0], "joints": [{"steps_per_turn": 3200.0, "ratio": 8.0, "limits_deg": [87.0, 217.0], "home_deg": 85.0}, {"steps_per_turn": 3200.0, "ratio": 8.0, "limits_deg": [-37.0, 94.0], "home_deg": -39.0}], "coupling": 0.0, "least_bend_deg": 10.0, "homing": "switches", "overtravel_deg": 1.5, "split_mm": 1.0, "speed_mm_s": 160.0, "motor_speed_steps_s": 4000.0, "motor_accel_steps_s2": 24000.0, "motor_jump_steps_s": 200.0, "kind": "scara", "upper_mm": 390.0, "lower_mm": 390.0, "elbow": "left"}, "magnet": {"kind": "solenoid", "pin": 4, "inverted": false, "hold_duty": 1.0, "up_us": null, "down_us": null, "settle_ms": 80, "max_on_s": 30.0, "pull_mm": 10.0, "max_snap_mm": 5.0}, "sensor": {"pin": 39, "inverted": false, "pull_up": false, "offset_mm": [18.25, 0.0]}, "motors": [{"kind": "stepper", "enable_pin": 14, "step_pin": 33, "dir_pin": 32, "invert_enable": false, "invert_dir": false, "uart": null}, {"kind": "stepper", "enable_pin": 13, "step_pin": 26, "dir_pin": 25, "invert_enable": false, "invert_dir": false, "uart": null}], "bus": null, "switches": [{"pin": 2, "inverted": false, "pull_up": false}, {"pin": 15, "inverted": false, "pull_up": false}], "stop_button": null, "action_button": {"pin": 0, "inverted": false, "pull_up": true}}',NULL,'{"layout": [["R", [40.0, 40.0]], ["N", [100.0, 40.0]], ["B", [160.0, 40.0]]], "target": {"ply": 0, "fen": "rnbqkbnr/pppppppp/8/8/8/8/PPPPPPPP/RNBQKBNR w KQkq - 0 1"}, "pickup": {"square": 12, "fen": "rnbqkbnr/pppppppp/8/8/8/8/PPPPPPPP/RNBQKBNR w KQkq - 0 1"}, "takes_rematch": false, "at_board": ["white"], "presses": 2, "pressed": true, "played": {"uci": "e2e4", "fen": "rnbqkbnr/pppppppp/8/8/8/8/PPPPPPPP/RNBQKBNR w KQkq - 0 1"}, "notice": {"text": "Nothing has moved.", "fen": "rnbqkbnr/pppppppp/8/8/8/8/PPPPPPPP/RNBQKBNR w KQkq - 0 1"}, "lifted": ["p"], "away": ["Q"], "storage_unsure": true, "stays": true, "errand": null, "drawing": {"id": "d1", "title": "star.thr", "strokes": 1, "done": 1, "begun": true}, "question": null, "verdicts": [{"errand": "home", "ok": true, "text": "It found home."}, {"errand": "jog", "ok": false, "text": "The machine''s stop button was pressed. Release it, and press Resume when the board is clear."}], "boot": 0, "profile_id": "", "firmware": "", "homed": false, "carriage": [0.0, 0.0], "job": {"order": {"id": 9, "kind": "carry", "path": [[100.0, 100.0, 0.0], [160.0, 100.0, 0.0]], "speed_mm_s": null, "rest": null, "motor": null, "settings": null, "resume": false}, "piece": 1, "for_procedure": false}, "unchecked": {"order": {"id": 9, "kind": "carry", "path": [[100.0, 100.0, 0.0], [160.0, 100.0, 0.0]], "speed_mm_s": null, "rest": null, "motor": null, "settings": null, "resume": false}, "piece": 2, "for_procedure": true}, "last_id": 9, "done": 7, "procedure": "", "origin": [0.0, 0.0], "findings": [], "doubts": [{"piece": 0, "path": [[100.0, 100.0, 0.0]]}], "drift": {"touched": [1], "suspects": [2], "carries": 3, "wary": 1, "false_alarms": 1}, "cut_off": true, "mishaps": 1, "restarts": 1, "halted": true, "resume_id": 5, "fault": "stop_button", "stopped": true, "stops": 1, "past_faults": [{"code": "stop_button", "cause": "The machine''s stop button was pressed.", "remedy": "Release it, and press Resume when the board is clear.", "at_ms": 1797911079030}]}',472233878);
CREATE TABLE seats (
	game_id VARCHAR NOT NULL,
	side VARCHAR NOT NULL,
	token_hash VARCHAR NOT NULL,
	CONSTRAINT pk_seats PRIMARY KEY (game_id, side),
	CONSTRAINT fk_seats_game_id FOREIGN KEY(game_id) REFERENCES games (id),
	CONSTRAINT uq_seats_token_hash UNIQUE (token_hash)
);
INSERT INTO "seats" VALUES('200f26726e8f67fcda2f3751','white','cb75914dcc4135af341533c6e425271995116bfb5359dc67bd1b50a51565e917');
INSERT INTO "seats" VALUES('200f26726e8f67fcda2f3751','black','6b8e44a83529f26e483e00b195fe15a2be5d51cd8a4a7e4080d457b9fbf5eb95');
INSERT INTO "seats" VALUES('66723cd42c1363ab60ad9972','white','bfb93059a7286821ca0644bf9105c31c3848ef24eb76de4aec2141aba32b6935');
INSERT INTO "seats" VALUES('66723cd42c1363ab60ad9972','black','800d10f322d3d35c2e07cd0a90c60ab97624eb6dfe4b72cc6226ee8cf74963e9');
INSERT INTO "seats" VALUES('383b232c5bacbfc10bf3df38','white','6900b66118791b5e689e43280e31531a7f76529f6f5d7ad656580dd0bd5d828a');
INSERT INTO "seats" VALUES('383b232c5bacbfc10bf3df38','black','344bc421e6c41f12393b5824e0f2ea58a9f79bc7b7dbb4c8bf6693e4fdf94a85');
INSERT INTO "seats" VALUES('6b520cff89cd24414ad2a94c','white','60753f85beacd591a8614892773a03753d8091f4283cefc71a136c7cce734e16');
INSERT INTO "seats" VALUES('6b520cff89cd24414ad2a94c','black','bd7d6b79414b143db57af400994a91c6204e7b5db6ace34d3c4ab31954e06438');
INSERT INTO "seats" VALUES('f144df8b1495ed026d2b4a05','white','366984d306081bde48235aed75cff4c179f656397d9f16b170128422d40a4b07');
INSERT INTO "seats" VALUES('f144df8b1495ed026d2b4a05','black','65f8b024d755e58af643cc7a00fa727283b25ab6966b601c807b71854791df38');
CREATE TABLE strokes (
	robot VARCHAR NOT NULL,
	drawing VARCHAR NOT NULL,
	number INTEGER NOT NULL,
	path JSON NOT NULL,
	CONSTRAINT pk_strokes PRIMARY KEY (robot, drawing, number),
	CONSTRAINT fk_strokes_robot FOREIGN KEY(robot) REFERENCES robots (name) ON DELETE CASCADE
);
CREATE INDEX ix_games_ticking ON games (ticking);
CREATE INDEX ix_games_plays_itself ON games (plays_itself);
CREATE INDEX ix_robots_game_id ON robots (game_id);
COMMIT;
