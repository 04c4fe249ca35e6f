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
INSERT INTO "robots" VALUES('simulated','8763e4e49b7870fc81fdbfb21c2bcae86fff7333dd5b5547d16e20c6e89f7526',NULL,'{"board": {"square_mm": 60.0, "a1_mm": [40.0, 40.0], "rotation_deg": 0.0, "storage_rows_mm": [520.0]}, "pieces": {"base_mm": 26.0, "min_gap_mm": 1.0, "planned_gap_mm": 3.0, "tow_speed_mm_s": 120.0, "tow_accel_mm_s2": 800.0, "lag_mm": 0.0}, "drawing": {"boundary_mm": null, "origin_mm": [0.0, 0.0], "lifts": true}, "mechanism": {"kind": "hbot", "step_mm": 0.1, "travel_mm": [530.0, 530.0], "overtravel_mm": 3.0, "speed_mm_s": 250.0, "accel_mm_s2": 1500.0, "jump_mm_s": 20.0}, "magnet": {"kind": "solenoid", "pin": 4, "inverted": false, "hold_duty": 1.0, "up_us": null, "down_us": null, "settle_ms": 80, "max_on_s": 30.0, "pull_mm": 10.0, "max_snap_mm": 5.0}, "sensor": {"pin": 39, "inverted": false, "pull_up": false, "offset_mm": [18.25, 0.0]}, "motors": [{"kind": "stepper", "enable_pin": 14, "step_pin": 33, "dir_pin": 32, "invert_enable": false, "invert_dir": false, "uart": null}, {"kind": "stepper", "enable_pin": 13, "step_pin": 26, "dir_pin": 25, "invert_enable": false, "invert_dir": false, "uart": null}], "bus": null, "switches": [{"pin": 2, "inverted": false, "pull_up": false}, {"pin": 15, "inverted": false, "pull_up": false}], "stop_button": null, "action_button": {"pin": 0, "inverted": false, "pull_up": true}}',NULL,'{"layout": [["R", [40.0, 40.0]], ["N", [100.0, 40.0]], ["B", [160.0, 40.0]], ["Q", [220.0, 40.0]], ["K", [280.0, 40.0]], ["B", [340.0, 40.0]], ["N", [400.0, 40.0]], ["R", [460.0, 40.0]], ["P", [40.0, 100.0]], ["P", [100.0, 100.0]], ["P", [160.0, 100.0]], ["P", [220.0, 100.0]], ["P", [280.0, 100.0]], ["P", [340.0, 100.0]], ["P", [400.0, 100.0]], ["P", [460.0, 100.0]], ["p", [40.0, 400.0]], ["p", [100.0, 400.0]], ["p", [160.0, 400.0]], ["p", [220.0, 400.0]], ["p", [280.0, 400.0]], ["p", [340.0, 400.0]], ["p", [400.0, 400.0]], ["p", [460.0, 400.0]], ["r", [40.0, 460.0]], ["n", [100.0, 460.0]], ["b", [160.0, 460.0]], ["q", [220.0, 460.0]], ["k", [280.0, 460.0]], ["b", [340.0, 460.0]], ["n", [400.0, 460.0]], ["r", [460.0, 460.0]], ["Q", [520.0, 40.0]], ["q", [520.0, 460.0]]], "target": null, "pickup": null, "takes_rematch": true, "at_board": [], "presses": 0, "pressed": false, "played": null, "notice": null, "lifted": [], "away": [], "storage_unsure": false, "stays": false, "errand": {"kind": "draw", "numbers": []}, "drawing": {"id": "d1", "title": "bars.csv", "strokes": 6, "done": 2, "begun": true}, "question": null, "verdicts": [], "boot": 453345530, "profile_id": "9314c4bf", "firmware": "2a724ef0", "homed": true, "carriage": [180.0, 160.0], "job": {"order": {"id": 5, "kind": "stroke", "path": [[180.0, 100.0, 0.0], [180.0, 160.0, 0.0]], "speed_mm_s": null, "rest": null, "motor": null, "settings": null, "resume": false}, "piece": null, "for_procedure": false}, "unchecked": null, "last_id": 5, "done": 4, "procedure": "", "origin": [0.0, 0.0], "findings": [], "doubts": [{"piece": 0, "path": [[40.0, 40.0, 0.0]]}, {"piece": 1, "path": [[100.0, 40.0, 0.0]]}, {"piece": 2, "path": [[160.0, 40.0, 0.0]]}, {"piece": 3, "path": [[220.0, 40.0, 0.0]]}, {"piece": 4, "path": [[280.0, 40.0, 0.0]]}, {"piece": 5, "path": [[340.0, 40.0, 0.0]]}, {"piece": 6, "path": [[400.0, 40.0, 0.0]]}, {"piece": 7, "path": [[460.0, 40.0, 0.0]]}, {"piece": 8, "path": [[40.0, 100.0, 0.0]]}, {"piece": 9, "path": [[100.0, 100.0, 0.0]]}, {"piece": 10, "path": [[160.0, 100.0, 0.0]]}, {"piece": 11, "path": [[220.0, 100.0, 0.0]]}, {"piece": 12, "path": [[280.0, 100.0, 0.0]]}, {"piece": 13, "path": [[340.0, 100.0, 0.0]]}, {"piece": 14, "path": [[400.0, 100.0, 0.0]]}, {"piece": 15, "path": [[460.0, 100.0, 0.0]]}, {"piece": 16, "path": [[40.0, 400.0, 0.0]]}, {"piece": 17, "path": [[100.0, 400.0, 0.0]]}, {"piece": 18, "path": [[160.0, 400.0, 0.0]]}, {"piece": 19, "path": [[220.0, 400.0, 0.0]]}, {"piece": 20, "path": [[280.0, 400.0, 0.0]]}, {"piece": 21, "path": [[340.0, 400.0, 0.0]]}, {"piece": 22, "path": [[400.0, 400.0, 0.0]]}, {"piece": 23, "path": [[460.0, 400.0, 0.0]]}, {"piece": 24, "path": [[40.0, 460.0, 0.0]]}, {"piece": 25, "path": [[100.0, 460.0, 0.0]]}, {"piece": 26, "path": [[160.0, 460.0, 0.0]]}, {"piece": 27, "path": [[220.0, 460.0, 0.0]]}, {"piece": 28, "path": [[280.0, 460.0, 0.0]]}, {"piece": 29, "path": [[340.0, 460.0, 0.0]]}, {"piece": 30, "path": [[400.0, 460.0, 0.0]]}, {"piece": 31, "path": [[460.0, 460.0, 0.0]]}, {"piece": 32, "path": [[520.0, 40.0, 0.0]]}, {"piece": 33, "path": [[520.0, 460.0, 0.0]]}], "drift": {"touched": [], "suspects": [], "carries": 0, "wary": 0, "false_alarms": 0}, "cut_off": false, "mishaps": 0, "restarts": 0, "halted": false, "resume_id": 0, "fault": null, "stopped": false, "stops": 0, "past_faults": []}',432851087);
CREATE TABLE seats (
	game_id VARCHAR NOT NULL, 
	side VARCHAR NOT NULL, 
	token_hash VARCHAR NOT NULL, 
	CONSTRAINT pk_seats PRIMARY KEY (game_id, side), 
	CONSTRAINT fk_seats_game_id FOREIGN KEY(game_id) REFERENCES games (id), 
	CONSTRAINT uq_seats_token_hash UNIQUE (token_hash)
);
CREATE TABLE strokes (
	robot VARCHAR NOT NULL, 
	drawing VARCHAR NOT NULL, 
	number INTEGER NOT NULL, 
	path JSON NOT NULL, 
	CONSTRAINT pk_strokes PRIMARY KEY (robot, drawing, number), 
	CONSTRAINT fk_strokes_robot FOREIGN KEY(robot) REFERENCES robots (name) ON DELETE CASCADE
);
INSERT INTO "strokes" VALUES('simulated','d1',0,'[[100, 100, 0], [100, 160, 0]]');
INSERT INTO "strokes" VALUES('simulated','d1',1,'[[140, 100, 0], [140, 160, 0]]');
INSERT INTO "strokes" VALUES('simulated','d1',2,'[[180, 100, 0], [180, 160, 0]]');
INSERT INTO "strokes" VALUES('simulated','d1',3,'[[220, 100, 0], [220, 160, 0]]');
INSERT INTO "strokes" VALUES('simulated','d1',4,'[[260, 100, 0], [260, 160, 0]]');
INSERT INTO "strokes" VALUES('simulated','d1',5,'[[300, 100, 0], [300, 160, 0]]');
CREATE INDEX ix_games_plays_itself ON games (plays_itself);
CREATE INDEX ix_games_ticking ON games (ticking);
CREATE INDEX ix_robots_game_id ON robots (game_id);
COMMIT;
