BEGIN TRANSACTION;
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('0002');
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
	script_cursor INTEGER, 
	plays_itself BOOLEAN NOT NULL, 
	offer JSON, 
	answered JSON, 
	rematch VARCHAR, 
	takeback_version INTEGER NOT NULL, 
	version INTEGER NOT NULL, players JSON, 
	CONSTRAINT pk_games PRIMARY KEY (id)
);
INSERT INTO "games" VALUES('c35e79bb8f23a155e1bcce00','rnbqkbnr/pppppppp/8/8/8/8/PPPPPPPP/RNBQKBNR w KQkq - 0 1','2026-12-24',0,0,'*',NULL,NULL,NULL,'null',0,NULL,0,'null','null',NULL,0,3,'{"white": {"kind": "person"}, "black": {"kind": "person"}}');
INSERT INTO "games" VALUES('f3cf84a45b51595d5b242e12','rnbqkbnr/pppppppp/8/8/8/8/PPPPPPPP/RNBQKBNR w KQkq - 0 1','2026-12-24',0,0,'*',NULL,NULL,'Computer, level 3','null',0,NULL,0,'null','null',NULL,0,0,'{"white": {"kind": "person"}, "black": {"level": 3, "kind": "engine"}}');
INSERT INTO "games" VALUES('dc49924ad5e76945b3bb4594','rnbqkbnr/pppppppp/8/8/8/8/PPPPPPPP/RNBQKBNR w KQkq - 0 1','2026-12-24',1,0,'*',NULL,NULL,NULL,'null',0,0,0,'null','null',NULL,0,0,'{"white": {"result": "0-1", "playing": false, "kind": "script"}, "black": {"result": "0-1", "playing": false, "kind": "script"}}');
CREATE TABLE heartbeat (
	at_ms BIGINT NOT NULL
);
INSERT INTO "heartbeat" VALUES(1798144649755);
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
INSERT INTO "plies" VALUES('c35e79bb8f23a155e1bcce00',1,'e2e4','e4','rnbqkbnr/pppppppp/8/8/4P3/8/PPPP1PPP/RNBQKBNR b KQkq - 0 1',NULL);
INSERT INTO "plies" VALUES('c35e79bb8f23a155e1bcce00',2,'d7d5','d5','rnbqkbnr/ppp1pppp/8/3p4/4P3/8/PPPP1PPP/RNBQKBNR w KQkq - 0 2',NULL);
INSERT INTO "plies" VALUES('c35e79bb8f23a155e1bcce00',3,'e4d5','exd5','rnbqkbnr/ppp1pppp/8/3P4/8/8/PPPP1PPP/RNBQKBNR b KQkq - 0 2',NULL);
INSERT INTO "plies" VALUES('dc49924ad5e76945b3bb4594',1,'f2f3','f3','rnbqkbnr/pppppppp/8/8/8/5P2/PPPPP1PP/RNBQKBNR b KQkq - 0 1',NULL);
INSERT INTO "plies" VALUES('dc49924ad5e76945b3bb4594',2,'e7e5','e5','rnbqkbnr/pppp1ppp/8/4p3/8/5P2/PPPPP1PP/RNBQKBNR w KQkq - 0 2',NULL);
INSERT INTO "plies" VALUES('dc49924ad5e76945b3bb4594',3,'g2g4','g4','rnbqkbnr/pppp1ppp/8/4p3/6P1/5P2/PPPPP2P/RNBQKBNR b KQkq - 0 2',NULL);
INSERT INTO "plies" VALUES('dc49924ad5e76945b3bb4594',4,'d8h4','Qh4#','rnb1kbnr/pppp1ppp/8/4p3/6Pq/5P2/PPPPP2P/RNBQKBNR w KQkq - 1 3',NULL);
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
INSERT INTO "robots" VALUES('simulated','f12287120f071c4a1612691c1415175dc9743ba027def0cfaba5278881e9ae34',NULL,'{"board": {"square_mm": 60.0, "a1_mm": [40.0, 40.0], "rotation_deg": 0.0, "storage_rows_mm": [520.0], "reset_weight": 0.8}, "pieces": {"bases_mm": {"king": 26.0, "queen": 24.5, "rook": 22.0, "bishop": 21.0, "knight": 22.0, "pawn": 18.8}, "min_gap_mm": 1.0, "planned_gap_mm": 3.0, "tow_speed_mm_s": 120.0, "tow_accel_mm_s2": 800.0, "lag_mm": 0.0}, "drawing": {"boundary_mm": null, "origin_mm": [0.0, 0.0], "lifts": true}, "mechanism": {"kind": "hbot", "step_mm": 0.1, "travel_mm": [530.0, 530.0], "overtravel_mm": 3.0, "speed_mm_s": 250.0, "accel_mm_s2": 1500.0, "jump_mm_s": 20.0}, "magnet": {"kind": "solenoid", "pin": 4, "inverted": false, "hold_duty": 1.0, "up_us": null, "down_us": null, "settle_ms": 80, "max_on_s": 30.0, "pull_mm": 10.0, "max_snap_mm": 5.0}, "sensor": {"pin": 39, "inverted": false, "pull_up": false, "offset_mm": [18.25, 0.0]}, "motors": [{"kind": "stepper", "enable_pin": 14, "step_pin": 33, "dir_pin": 32, "invert_enable": false, "invert_dir": false, "uart": null}, {"kind": "stepper", "enable_pin": 13, "step_pin": 26, "dir_pin": 25, "invert_enable": false, "invert_dir": false, "uart": null}], "bus": null, "switches": [{"pin": 2, "inverted": false, "pull_up": false}, {"pin": 15, "inverted": false, "pull_up": false}], "stop_button": null, "action_button": {"pin": 0, "inverted": false, "pull_up": true}}','c35e79bb8f23a155e1bcce00','{"link": {"boot": 7, "firmware": "8cb23b86", "profile_id": "edce4c00", "last_id": 47, "done": 46, "job": {"order": {"id": 47, "kind": "scan", "path": [[3.0, 340.0, 0.0], [462.75, 340.0, 0.0]], "base_mm": null, "speed_mm_s": null, "rest": [430.0, 310.0], "motor": null, "settings": null, "resume": false}, "piece": null, "for_procedure": true}, "unchecked": null, "awaits_resume": false, "resume_id": 0, "presses": 0, "stops": 0, "mishaps": 0, "restarts": 1}, "carriage": {"at": [462.75, 340.0], "homed": true, "cut_off": false, "stays": false, "drift": {"carries": 3, "suspicious": false, "wary": 0, "false_alarms": 0, "sightings": [{"place": [100.0, 40.0], "direction": [0.943, 0.332], "off_mm": -0.12, "error_mm": 0.75}, {"place": [280.0, 100.0], "direction": [0.943, 0.333], "off_mm": -0.03, "error_mm": 0.52}]}}, "pieces": {"standing": [[0, "R", [40.0, 40.0]], [1, "N", [100.0, 40.0]], [2, "B", [160.0, 40.0]], [3, "Q", [220.0, 40.0]], [4, "K", [280.0, 40.0]], [5, "B", [340.0, 40.0]], [6, "N", [400.0, 40.0]], [7, "R", [460.0, 40.0]], [8, "P", [40.0, 100.0]], [9, "P", [100.0, 100.0]], [10, "P", [160.0, 100.0]], [11, "P", [220.0, 100.0]], [12, "P", [220.0, 280.0]], [13, "P", [340.0, 100.0]], [14, "P", [400.0, 100.0]], [15, "P", [460.0, 100.0]], [16, "p", [40.0, 400.0]], [17, "p", [100.0, 400.0]], [18, "p", [160.0, 400.0]], [19, "p", [280.0, 400.0]], [20, "p", [340.0, 400.0]], [21, "p", [400.0, 400.0]], [22, "p", [460.0, 400.0]], [23, "r", [40.0, 460.0]], [24, "n", [100.0, 460.0]], [25, "b", [160.0, 460.0]], [26, "q", [220.0, 460.0]], [27, "k", [280.0, 460.0]], [28, "b", [340.0, 460.0]], [29, "n", [400.0, 460.0]], [30, "r", [460.0, 460.0]], [31, "Q", [520.0, 40.0]], [32, "q", [520.0, 460.0]], [33, "p", [520.0, 190.0]]], "lifted": [], "away": [], "doubts": [], "board_unsure": false, "storage_unsure": false, "unseen": [], "was_blocked": false, "touched": [33, 12], "suspects": []}, "seating": {"target": {"ply": 3, "fen": "rnbqkbnr/ppp1pppp/8/3P4/8/8/PPPP1PPP/RNBQKBNR b KQkq - 0 2"}, "at_board": ["white"], "pickup": null, "pressed": false, "played": null, "notice": null, "takes_rematch": true}, "activity": {"errand": {"kind": "check_board"}, "run": {"task": {"name": "check_board", "about": null}, "code_version": "2064ca67965e", "origin": [220.0, 280.0], "findings": [{"began_covered": false, "changes": [[11.45, 460.0, 0.88], [33.38, 460.0, 0.37], [70.6, 460.0, 0.12], [93.38, 460.0, 0.12], [131.09, 460.0, 0.12], [152.89, 460.0, 0.12], [189.37, 460.0, 2.22], [214.12, 460.0, 0.37], [248.45, 460.0, 1.3], [274.61, 460.0, 0.37], [311.09, 460.0, 0.12], [332.4, 460.0, 0.61], [371.09, 460.0, 0.12], [392.53, 460.0, 0.49], [431.11, 460.0, 0.12], [452.52, 460.0, 0.1]], "kind": "edges"}, {"began_covered": false, "changes": [[451.55, 400.0, 0.25], [430.56, 400.0, 1.24], [391.03, 400.0, 0.12], [372.54, 400.0, 0.49], [330.57, 400.0, 0.34], [313.15, 400.0, 0.12], [271.52, 400.0, 0.12], [252.54, 400.0, 0.49], [150.57, 400.0, 0.34], [132.8, 400.0, 0.37], [91.28, 400.0, 0.12], [72.17, 400.0, 0.12], [31.26, 400.0, 0.12], [11.93, 400.0, 0.85]], "kind": "edges"}]}, "question": null, "drawing": null}, "history": {"verdicts": [{"errand": "read", "ok": true, "text": "It read exd5.", "code": ""}], "faults": []}, "halt": null}',488714618);
CREATE TABLE seats (
	game_id VARCHAR NOT NULL, 
	side VARCHAR NOT NULL, 
	token_hash VARCHAR NOT NULL, 
	CONSTRAINT pk_seats PRIMARY KEY (game_id, side), 
	CONSTRAINT fk_seats_game_id FOREIGN KEY(game_id) REFERENCES games (id), 
	CONSTRAINT uq_seats_token_hash UNIQUE (token_hash)
);
INSERT INTO "seats" VALUES('c35e79bb8f23a155e1bcce00','white','8b635daae30e6c5f1d40bdb2fcdca94b9f35a42cabc3921cd24e4ca667739a70');
INSERT INTO "seats" VALUES('c35e79bb8f23a155e1bcce00','black','bc189fb91a2e3b234e58d445031ff8a01488c988e7fbe5d48c137886e4e7a941');
INSERT INTO "seats" VALUES('f3cf84a45b51595d5b242e12','white','9f32c8f605aafedbef06db2647973e654a5b6dcd679d5a4cdfc5a073ca6feea0');
INSERT INTO "seats" VALUES('f3cf84a45b51595d5b242e12','black','17b0f92d49284fa1dcaf4d08f436abeaa9d3149e7780f1535a977240160d6cc0');
INSERT INTO "seats" VALUES('dc49924ad5e76945b3bb4594','white','fdfbea228f284467dda646afdd03cec862b73caf6ffcefbaa3d9f8504f1a6490');
INSERT INTO "seats" VALUES('dc49924ad5e76945b3bb4594','black','fd1a56e8d43c0d5fdf13a0bd7848139b820a874d8f385c66759e7e9ff851ce1f');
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
