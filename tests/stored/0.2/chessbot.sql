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
INSERT INTO "games" VALUES('c35e79bb8f23a155e1bcce00','rnbqkbnr/pppppppp/8/8/8/8/PPPPPPPP/RNBQKBNR w KQkq - 0 1','2026-12-24',0,0,'*',NULL,NULL,NULL,'null',0,NULL,NULL,NULL,NULL,0,'null','null',NULL,0,3);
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
INSERT INTO "plies" VALUES('c35e79bb8f23a155e1bcce00',1,'e2e4','e4','rnbqkbnr/pppppppp/8/8/4P3/8/PPPP1PPP/RNBQKBNR b KQkq - 0 1',NULL);
INSERT INTO "plies" VALUES('c35e79bb8f23a155e1bcce00',2,'d7d5','d5','rnbqkbnr/ppp1pppp/8/3p4/4P3/8/PPPP1PPP/RNBQKBNR w KQkq - 0 2',NULL);
INSERT INTO "plies" VALUES('c35e79bb8f23a155e1bcce00',3,'e4d5','exd5','rnbqkbnr/ppp1pppp/8/3P4/8/8/PPPP1PPP/RNBQKBNR b KQkq - 0 2',NULL);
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
INSERT INTO "robots" VALUES('simulated','f12287120f071c4a1612691c1415175dc9743ba027def0cfaba5278881e9ae34',NULL,'{"board": {"square_mm": 60.0, "a1_mm": [40.0, 40.0], "rotation_deg": 0.0, "storage_rows_mm": [520.0], "reset_weight": 0.8}, "pieces": {"bases_mm": {"king": 26.0, "queen": 24.5, "rook": 22.0, "bishop": 21.0, "knight": 22.0, "pawn": 18.8}, "min_gap_mm": 1.0, "planned_gap_mm": 3.0, "tow_speed_mm_s": 120.0, "tow_accel_mm_s2": 800.0, "lag_mm": 0.0}, "drawing": {"boundary_mm": null, "origin_mm": [0.0, 0.0], "lifts": true}, "mechanism": {"kind": "hbot", "step_mm": 0.1, "travel_mm": [530.0, 530.0], "overtravel_mm": 3.0, "speed_mm_s": 250.0, "accel_mm_s2": 1500.0, "jump_mm_s": 20.0}, "magnet": {"kind": "solenoid", "pin": 4, "inverted": false, "hold_duty": 1.0, "up_us": null, "down_us": null, "settle_ms": 80, "max_on_s": 30.0, "pull_mm": 10.0, "max_snap_mm": 5.0}, "sensor": {"pin": 39, "inverted": false, "pull_up": false, "offset_mm": [18.25, 0.0]}, "motors": [{"kind": "stepper", "enable_pin": 14, "step_pin": 33, "dir_pin": 32, "invert_enable": false, "invert_dir": false, "uart": null}, {"kind": "stepper", "enable_pin": 13, "step_pin": 26, "dir_pin": 25, "invert_enable": false, "invert_dir": false, "uart": null}], "bus": null, "switches": [{"pin": 2, "inverted": false, "pull_up": false}, {"pin": 15, "inverted": false, "pull_up": false}], "stop_button": null, "action_button": {"pin": 0, "inverted": false, "pull_up": true}}','c35e79bb8f23a155e1bcce00','{"layout": [["R", [40.0, 40.0]], ["N", [100.0, 40.0]], ["B", [160.0, 40.0]], ["Q", [220.0, 40.0]], ["K", [280.0, 40.0]], ["B", [340.0, 40.0]], ["N", [400.0, 40.0]], ["R", [460.0, 40.0]], ["P", [40.0, 100.0]], ["P", [100.0, 100.0]], ["P", [160.0, 100.0]], ["P", [220.0, 100.0]], ["P", [220.0, 280.0]], ["P", [340.0, 100.0]], ["P", [400.0, 100.0]], ["P", [460.0, 100.0]], ["p", [40.0, 400.0]], ["p", [100.0, 400.0]], ["p", [160.0, 400.0]], ["p", [280.0, 400.0]], ["p", [340.0, 400.0]], ["p", [400.0, 400.0]], ["p", [460.0, 400.0]], ["r", [40.0, 460.0]], ["n", [100.0, 460.0]], ["b", [160.0, 460.0]], ["q", [220.0, 460.0]], ["k", [280.0, 460.0]], ["b", [340.0, 460.0]], ["n", [400.0, 460.0]], ["r", [460.0, 460.0]], ["Q", [520.0, 40.0]], ["q", [520.0, 460.0]], ["p", [520.0, 190.0]]], "target": {"ply": 3, "fen": "rnbqkbnr/ppp1pppp/8/3P4/8/8/PPPP1PPP/RNBQKBNR b KQkq - 0 2"}, "pickup": null, "takes_rematch": true, "at_board": ["white"], "presses": 0, "pressed": false, "played": null, "notice": null, "lifted": [], "away": [], "storage_unsure": false, "board_unsure": false, "unseen": [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 13, 14, 15, 48, 49, 50, 52, 53, 54, 55, 56, 57, 58, 59, 60, 61, 62, 63], "route": null, "was_blocked": false, "stays": false, "errand": null, "drawing": null, "question": null, "verdicts": [{"errand": "read", "ok": true, "text": "It read exd5."}], "boot": 453345530, "profile_id": "edce4c00", "firmware": "4a8f067d", "homed": true, "carriage": [81.75, 40.0], "job": {"order": {"id": 22, "kind": "scan", "path": [[21.75, 40.0, 14.0], [81.75, 40.0, 14.0]], "base_mm": null, "speed_mm_s": null, "rest": [70.0, 70.0], "motor": null, "settings": null, "resume": false}, "piece": null, "for_procedure": true}, "unchecked": null, "last_id": 22, "done": 21, "procedure": "2 roll call", "origin": [220.0, 280.0], "findings": [[0.0, 259.31, 391.36, 0.27, 270.81, 399.36, 0.07, 312.39, 400.0, 0.12, 330.55, 400.0, 1.3, 371.94, 400.0, 0.49, 392.24, 400.0, 1.88, 432.11, 400.52, 0.34, 441.29, 410.32, 0.31, 441.47, 448.9, 0.07, 430.21, 459.81, 0.42, 392.35, 460.0, 0.12, 371.65, 460.0, 1.3, 331.62, 460.0, 0.12, 311.65, 460.0, 1.3, 275.36, 460.0, 0.83, 248.64, 460.0, 0.49, 213.44, 460.0, 0.2, 189.33, 460.0, 0.63, 152.35, 460.0, 0.12, 131.65, 460.0, 1.3, 93.09, 460.0, 0.14, 70.21, 460.0, 0.12, 33.07, 459.77, 0.27, 21.98, 448.89, 0.18, 22.41, 409.26, 0.57, 30.9, 400.65, 0.06, 72.33, 400.0, 0.48, 91.38, 400.0, 0.2, 132.85, 399.35, 0.21, 141.07, 390.72, 0.3, 141.75, 109.81, 0.12, 141.75, 90.77, 0.39, 142.13, 50.16, 0.6, 151.98, 40.42, 0.18, 189.02, 40.0, 0.14, 214.53, 40.0, 0.12, 248.7, 40.0, 0.19, 275.02, 40.0, 0.37, 311.03, 40.0, 0.37, 333.06, 40.0, 0.12, 370.69, 40.0, 0.37, 393.32, 40.0, 0.12, 430.62, 40.22, 0.28, 441.46, 51.26, 0.06, 441.28, 90.39, 0.07, 431.73, 99.49, 0.06, 391.37, 100.0, 1.26, 372.84, 100.0, 0.2, 331.41, 100.0, 0.12, 311.05, 100.0, 1.3, 211.26, 100.0, 0.37, 192.49, 100.0, 0.14, 150.77, 100.0, 0.12, 132.4, 100.0, 0.64, 91.26, 100.0, 0.12, 71.03, 100.0, 1.3, 31.4, 99.56, 0.06, 22.34, 90.28, 0.36, 21.75, 50.64, 0.43]], "doubts": [], "drift": {"touched": [33, 12], "suspects": [], "carries": 3, "wary": 0, "false_alarms": 0, "sightings": [{"place": [100.0, 40.0], "direction": [0.943, 0.332], "off_mm": -0.12, "error_mm": 0.75}, {"place": [280.0, 100.0], "direction": [0.943, 0.333], "off_mm": -0.03, "error_mm": 0.52}]}, "cut_off": false, "mishaps": 0, "restarts": 0, "halted": false, "resume_id": 0, "fault": null, "stopped": false, "stops": 0, "past_faults": []}',488714567);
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
