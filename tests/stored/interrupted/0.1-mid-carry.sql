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
INSERT INTO "games" VALUES('5da8b5ae3423bd9f6bb638c3','rnbqkbnr/pppppppp/8/8/8/8/PPPPPPPP/RNBQKBNR w KQkq - 0 1','2026-12-24',0,0,'*',NULL,NULL,NULL,'null',0,NULL,NULL,NULL,NULL,0,'null','null',NULL,0,3);
CREATE TABLE heartbeat (
	at_ms BIGINT NOT NULL
);
INSERT INTO "heartbeat" VALUES(0);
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
INSERT INTO "plies" VALUES('5da8b5ae3423bd9f6bb638c3',1,'e2e4','e4','rnbqkbnr/pppppppp/8/8/4P3/8/PPPP1PPP/RNBQKBNR b KQkq - 0 1',NULL);
INSERT INTO "plies" VALUES('5da8b5ae3423bd9f6bb638c3',2,'d7d5','d5','rnbqkbnr/ppp1pppp/8/3p4/4P3/8/PPPP1PPP/RNBQKBNR w KQkq - 0 2',NULL);
INSERT INTO "plies" VALUES('5da8b5ae3423bd9f6bb638c3',3,'e4d5','exd5','rnbqkbnr/ppp1pppp/8/3P4/8/8/PPPP1PPP/RNBQKBNR b KQkq - 0 2',NULL);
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
INSERT INTO "robots" VALUES('simulated','03f7a623846b36e2d824be7598eff1461bf6a24db694a6dbbe94128fa5c1d929',NULL,'{"board": {"square_mm": 60.0, "a1_mm": [40.0, 40.0], "rotation_deg": 0.0, "storage_rows_mm": [520.0]}, "pieces": {"base_mm": 26.0, "min_gap_mm": 1.0, "planned_gap_mm": 3.0, "tow_speed_mm_s": 120.0, "tow_accel_mm_s2": 800.0, "lag_mm": 0.0}, "drawing": {"boundary_mm": null, "origin_mm": [0.0, 0.0], "lifts": true}, "mechanism": {"kind": "hbot", "step_mm": 0.1, "travel_mm": [530.0, 530.0], "overtravel_mm": 3.0, "speed_mm_s": 250.0, "accel_mm_s2": 1500.0, "jump_mm_s": 20.0}, "magnet": {"kind": "solenoid", "pin": 4, "inverted": false, "hold_duty": 1.0, "up_us": null, "down_us": null, "settle_ms": 80, "max_on_s": 30.0, "pull_mm": 10.0, "max_snap_mm": 5.0}, "sensor": {"pin": 39, "inverted": false, "pull_up": false, "offset_mm": [18.25, 0.0]}, "motors": [{"kind": "stepper", "enable_pin": 14, "step_pin": 33, "dir_pin": 32, "invert_enable": false, "invert_dir": false, "uart": null}, {"kind": "stepper", "enable_pin": 13, "step_pin": 26, "dir_pin": 25, "invert_enable": false, "invert_dir": false, "uart": null}], "bus": null, "switches": [{"pin": 2, "inverted": false, "pull_up": false}, {"pin": 15, "inverted": false, "pull_up": false}], "stop_button": null, "action_button": {"pin": 0, "inverted": false, "pull_up": true}}','5da8b5ae3423bd9f6bb638c3','{"layout": [["R", [40.0, 40.0]], ["N", [100.0, 40.0]], ["B", [160.0, 40.0]], ["Q", [220.0, 40.0]], ["K", [280.0, 40.0]], ["B", [340.0, 40.0]], ["N", [400.0, 40.0]], ["R", [460.0, 40.0]], ["P", [40.0, 100.0]], ["P", [100.0, 100.0]], ["P", [160.0, 100.0]], ["P", [220.0, 100.0]], ["P", [280.0, 220.0]], ["P", [340.0, 100.0]], ["P", [400.0, 100.0]], ["P", [460.0, 100.0]], ["p", [40.0, 400.0]], ["p", [100.0, 400.0]], ["p", [160.0, 400.0]], ["p", [220.0, 280.0]], ["p", [280.0, 400.0]], ["p", [340.0, 400.0]], ["p", [400.0, 400.0]], ["p", [460.0, 400.0]], ["r", [40.0, 460.0]], ["n", [100.0, 460.0]], ["b", [160.0, 460.0]], ["q", [220.0, 460.0]], ["k", [280.0, 460.0]], ["b", [340.0, 460.0]], ["n", [400.0, 460.0]], ["r", [460.0, 460.0]], ["Q", [520.0, 40.0]], ["q", [520.0, 460.0]]], "target": {"ply": 3, "fen": "rnbqkbnr/ppp1pppp/8/3P4/8/8/PPPP1PPP/RNBQKBNR b KQkq - 0 2"}, "pickup": null, "takes_rematch": true, "at_board": [], "presses": 0, "pressed": false, "played": null, "notice": null, "lifted": [], "away": [], "storage_unsure": false, "stays": false, "errand": null, "drawing": null, "question": null, "verdicts": [], "boot": 453345530, "profile_id": "9314c4bf", "firmware": "2a724ef0", "homed": true, "carriage": [280.0, 520.0], "job": {"order": {"id": 4, "kind": "carry", "path": [[220.0, 280.0, 0.0], [252.23, 469.71, 4.97], [280.0, 520.0, 0.0]], "speed_mm_s": null, "rest": null, "motor": null, "settings": null, "resume": false}, "piece": 19, "for_procedure": false}, "unchecked": null, "last_id": 4, "done": 3, "procedure": "", "origin": [0.0, 0.0], "findings": [], "doubts": [], "drift": {"touched": [12, 19], "suspects": [], "carries": 2, "wary": 0, "false_alarms": 0}, "cut_off": false, "mishaps": 0, "restarts": 0, "halted": false, "resume_id": 0, "fault": null, "stopped": false, "stops": 0, "past_faults": []}',13318499);
CREATE TABLE seats (
	game_id VARCHAR NOT NULL, 
	side VARCHAR NOT NULL, 
	token_hash VARCHAR NOT NULL, 
	CONSTRAINT pk_seats PRIMARY KEY (game_id, side), 
	CONSTRAINT fk_seats_game_id FOREIGN KEY(game_id) REFERENCES games (id), 
	CONSTRAINT uq_seats_token_hash UNIQUE (token_hash)
);
INSERT INTO "seats" VALUES('5da8b5ae3423bd9f6bb638c3','white','382c02c5aeb68a5f7557d77b4b552549f10630ad25106fba26b61b89b1c72efe');
INSERT INTO "seats" VALUES('5da8b5ae3423bd9f6bb638c3','black','2cb4834ea89005a286ba22bb74cdab6fdaf56b2b1ff74ad807d9902d3d527aa0');
CREATE TABLE strokes (
	robot VARCHAR NOT NULL, 
	drawing VARCHAR NOT NULL, 
	number INTEGER NOT NULL, 
	path JSON NOT NULL, 
	CONSTRAINT pk_strokes PRIMARY KEY (robot, drawing, number), 
	CONSTRAINT fk_strokes_robot FOREIGN KEY(robot) REFERENCES robots (name) ON DELETE CASCADE
);
CREATE INDEX ix_games_plays_itself ON games (plays_itself);
CREATE INDEX ix_games_ticking ON games (ticking);
CREATE INDEX ix_robots_game_id ON robots (game_id);
COMMIT;
