BEGIN TRANSACTION;
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('0002');
CREATE TABLE bookmark (
	"key" VARCHAR NOT NULL, 
	at DATETIME NOT NULL, 
	PRIMARY KEY ("key")
);
CREATE TABLE call (
	number INTEGER NOT NULL, 
	opened_at DATETIME NOT NULL, 
	closed_at DATETIME, 
	state VARCHAR NOT NULL, 
	PRIMARY KEY (number)
);
INSERT INTO "call" VALUES(1,'2026-03-10 21:01:00.000000',NULL,'{"number":1,"opened_at":"2026-03-10T21:01:00Z","paged_at":"2026-03-10T21:01:00Z","active_at":"2026-03-10T21:05:00Z","reading":{"text":"CALL: 2-1 MEDICAL; ADDR: 1 Sample Pkwy; CITY: Phoenix; GPS: 33.401,-112.07","purpose":"call","nature":"many-patients","label":"2-1 MEDICAL","assumed":false,"alarm":"2-1-medical","address":"1 Sample Pkwy","city":"Phoenix","cross_streets":"","coordinates":[33.401,-112.07],"number":"","notes":"","conditions":["medical","patient"],"requested":[],"kind":"patient","likely_door":"","likely_town":""},"alarm":"2-1-medical","full_alarm":"","reduced_by":"","assignments":[{"unit":"E1","slot":{"rank":0,"place":{"any":["engine"],"otherwise":[],"skill":"","count":1}},"assigned_at":"2026-03-10T21:01:00Z","decision":{"verdict":"go","reason":"ready","traffic":"emergency","crew":[4],"until":null,"waiting_for":[],"missing":[]},"announced":{"verdict":"go","reason":"ready","traffic":"emergency","crew":[4],"until":null,"waiting_for":[],"missing":[]},"order":null,"duty_crew":false,"from_district":false,"named":[],"passed_over":[],"open_seats":0,"moved_on":[],"newest_call":1,"go_at":"2026-03-10T21:01:00Z","enroute_at":"2026-03-10T21:05:00Z","onscene_at":"2026-03-10T21:05:00Z","cleared_at":null,"reminded":["enroute","not-enroute"]},{"unit":"E2","slot":{"rank":1,"place":{"any":["engine"],"otherwise":[],"skill":"","count":1}},"assigned_at":"2026-03-10T21:01:00Z","decision":{"verdict":"go","reason":"ready","traffic":"emergency","crew":[],"until":null,"waiting_for":[],"missing":[]},"announced":{"verdict":"go","reason":"ready","traffic":"emergency","crew":[],"until":null,"waiting_for":[],"missing":[]},"order":null,"duty_crew":false,"from_district":false,"named":[],"passed_over":[],"open_seats":0,"moved_on":[],"newest_call":1,"go_at":"2026-03-10T21:01:00Z","enroute_at":null,"onscene_at":null,"cleared_at":null,"reminded":[]},{"unit":"L1","slot":{"rank":2,"place":{"any":["ladder"],"otherwise":[],"skill":"","count":1}},"assigned_at":"2026-03-10T21:01:00Z","decision":{"verdict":"go","reason":"ready","traffic":"emergency","crew":[],"until":null,"waiting_for":[],"missing":[]},"announced":{"verdict":"go","reason":"ready","traffic":"emergency","crew":[],"until":null,"waiting_for":[],"missing":[]},"order":null,"duty_crew":false,"from_district":false,"named":[],"passed_over":[],"open_seats":0,"moved_on":[],"newest_call":1,"go_at":"2026-03-10T21:01:00Z","enroute_at":null,"onscene_at":null,"cleared_at":null,"reminded":[]},{"unit":"BC1","slot":{"rank":3,"place":{"any":["chief"],"otherwise":[],"skill":"","count":1}},"assigned_at":"2026-03-10T21:01:00Z","decision":{"verdict":"go","reason":"ready","traffic":"emergency","crew":[],"until":null,"waiting_for":[],"missing":[]},"announced":{"verdict":"go","reason":"ready","traffic":"emergency","crew":[],"until":null,"waiting_for":[],"missing":[]},"order":null,"duty_crew":false,"from_district":false,"named":[],"passed_over":[],"open_seats":0,"moved_on":[],"newest_call":1,"go_at":"2026-03-10T21:01:00Z","enroute_at":null,"onscene_at":null,"cleared_at":null,"reminded":[]},{"unit":"R1","slot":{"rank":4,"place":{"any":["rescue"],"otherwise":[],"skill":"","count":1}},"assigned_at":"2026-03-10T21:01:00Z","decision":{"verdict":"go","reason":"ready","traffic":"emergency","crew":[],"until":null,"waiting_for":[],"missing":[]},"announced":{"verdict":"go","reason":"ready","traffic":"emergency","crew":[],"until":null,"waiting_for":[],"missing":[]},"order":null,"duty_crew":false,"from_district":false,"named":[],"passed_over":[],"open_seats":0,"moved_on":[],"newest_call":1,"go_at":"2026-03-10T21:01:00Z","enroute_at":null,"onscene_at":null,"cleared_at":null,"reminded":[]}],"vacancies":[],"waiting_again_at":null,"queued_for":"","frontloaded":false,"large":false,"answered":[4],"reminded":[],"duty_crew":[],"on_scene":[],"incident":{"post":{"name":"Parkway","tenures":[{"since":"2026-03-10T21:05:00Z","member":4,"unit":null}],"offered_to":null,"ended_at":null},"tactics":{"sizeup":"","strategy":"offensive","mode":null,"mode_at":null,"benchmarks":{}},"organization":{"units":{"E2":{"sector":"Treatment","since":"2026-03-10T21:05:00Z"}},"members":{},"branches":{},"positions":{}},"staging":{"place":"","loading":[],"transporting":["R1"],"helicopter":false},"roll_call":{"started_at":"2026-03-10T21:05:00Z","by":4,"parties":[{"unit":"E1","member":null,"expected":4,"counted":null,"by":null,"order":0},{"unit":"E2","member":null,"expected":4,"counted":null,"by":null,"order":0}],"overdue":false,"complete_at":null},"patients":{"reported_at":"2026-03-10T21:05:00Z","totals":{"immediate":2,"delayed":3,"minor":4},"transported":{"immediate":1,"delayed":0,"minor":0},"upgraded":0,"hospitals":{"Mercy":{"free":{"immediate":1,"delayed":3,"minor":5},"received":{"immediate":1,"delayed":0,"minor":0}}}},"staged":[],"departed":[],"immediates_waiting":true,"immediates_gone_at":null,"prompted":["sizeup","sectors:all:2-1-medical","sectors:Triage","transfer:officer","name","triage"],"entered":7,"spoke_since":[],"entries":[{"order":1,"by":4,"said":"command Parkway","is_order":true,"post":{"name":"","tenures":[{"since":"2026-03-10T21:05:00Z","member":4,"unit":null}],"offered_to":null,"ended_at":null},"tactics":null,"organization":null,"staging":null,"roll_call":null,"patients":null,"alarm":null,"full_alarm":"","reduced_by":"","raised_to":"","added":[]},{"order":2,"by":4,"said":"strategy offensive","is_order":true,"post":null,"tactics":{"sizeup":"","strategy":null,"mode":null,"mode_at":null,"benchmarks":{}},"organization":null,"staging":null,"roll_call":null,"patients":null,"alarm":null,"full_alarm":"","reduced_by":"","raised_to":"","added":[]},{"order":3,"by":4,"said":"triage 2 3 4","is_order":false,"post":null,"tactics":null,"organization":null,"staging":null,"roll_call":null,"patients":{"reported_at":null,"totals":{"immediate":0,"delayed":0,"minor":0},"transported":{"immediate":0,"delayed":0,"minor":0},"upgraded":0,"hospitals":{}},"alarm":null,"full_alarm":"","reduced_by":"","raised_to":"","added":[]},{"order":4,"by":4,"said":"assign E2 treatment","is_order":true,"post":null,"tactics":null,"organization":{"units":{},"members":{},"branches":{},"positions":{}},"staging":null,"roll_call":null,"patients":null,"alarm":null,"full_alarm":"","reduced_by":"","raised_to":"","added":[]},{"order":5,"by":4,"said":"hospital Mercy 2 3 5","is_order":false,"post":null,"tactics":null,"organization":null,"staging":null,"roll_call":null,"patients":{"reported_at":"2026-03-10T21:05:00Z","totals":{"immediate":2,"delayed":3,"minor":4},"transported":{"immediate":0,"delayed":0,"minor":0},"upgraded":0,"hospitals":{}},"alarm":null,"full_alarm":"","reduced_by":"","raised_to":"","added":[]},{"order":6,"by":4,"said":"transport R1 immediate Mercy","is_order":false,"post":null,"tactics":null,"organization":null,"staging":{"place":"","loading":[],"transporting":[],"helicopter":false},"roll_call":null,"patients":{"reported_at":"2026-03-10T21:05:00Z","totals":{"immediate":2,"delayed":3,"minor":4},"transported":{"immediate":0,"delayed":0,"minor":0},"upgraded":0,"hospitals":{"Mercy":{"free":{"immediate":2,"delayed":3,"minor":5},"received":{"immediate":0,"delayed":0,"minor":0}}}},"alarm":null,"full_alarm":"","reduced_by":"","raised_to":"","added":[]},{"order":7,"by":4,"said":"par","is_order":true,"post":null,"tactics":null,"organization":null,"staging":null,"roll_call":{"started_at":null,"by":null,"parties":[],"overdue":false,"complete_at":null},"patients":null,"alarm":null,"full_alarm":"","reduced_by":"","raised_to":"","added":[]}]},"closed_at":null}');
CREATE TABLE contact (
	channel VARCHAR NOT NULL, 
	address VARCHAR NOT NULL, 
	heard_at DATETIME, 
	trouble VARCHAR NOT NULL, 
	known_at DATETIME, 
	PRIMARY KEY (channel, address)
);
CREATE TABLE deadline (
	"key" VARCHAR NOT NULL, 
	due_at DATETIME NOT NULL, 
	PRIMARY KEY ("key")
);
INSERT INTO "deadline" VALUES('chore:digest','2026-03-11 14:00:00.000000');
INSERT INTO "deadline" VALUES('shifts','2026-03-11 09:00:00.000000');
INSERT INTO "deadline" VALUES('call:1','2026-03-10 21:06:00.000000');
CREATE TABLE inbox (
	id VARCHAR NOT NULL, 
	channel VARCHAR NOT NULL, 
	sender VARCHAR NOT NULL, 
	member INTEGER, 
	text VARCHAR NOT NULL, 
	sent_at DATETIME NOT NULL, 
	received_at DATETIME NOT NULL, 
	failed BOOLEAN NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "inbox" VALUES('earlier-terminal:1','terminal','4',4,'on duty E1','2026-03-10 21:00:00.000000','2026-03-10 21:00:00.000000',0);
INSERT INTO "inbox" VALUES('earlier-terminal:2','terminal','1',1,'deploy 1','2026-03-10 21:00:00.000000','2026-03-10 21:00:00.000000',0);
INSERT INTO "inbox" VALUES('earlier-terminal:3','terminal','1',1,'deploy 2','2026-03-10 21:00:00.000000','2026-03-10 21:00:00.000000',0);
INSERT INTO "inbox" VALUES('earlier-terminal:4','terminal','1',1,'shortage','2026-03-10 21:00:00.000000','2026-03-10 21:00:00.000000',0);
INSERT INTO "inbox" VALUES('earlier-terminal:5','terminal','8',8,'here','2026-03-10 21:00:30.000000','2026-03-10 21:00:30.000000',0);
INSERT INTO "inbox" VALUES('earlier-terminal:6','terminal','9',9,'here','2026-03-10 21:00:30.000000','2026-03-10 21:00:30.000000',0);
INSERT INTO "inbox" VALUES('earlier-terminal:7','terminal','dispatch',NULL,'CALL: 2-1 MEDICAL; ADDR: 1 Sample Pkwy; CITY: Phoenix; GPS: 33.401,-112.07','2026-03-10 21:01:00.000000','2026-03-10 21:01:00.000000',0);
INSERT INTO "inbox" VALUES('earlier-terminal:8','terminal','4',4,'onscene','2026-03-10 21:05:00.000000','2026-03-10 21:05:00.000000',0);
INSERT INTO "inbox" VALUES('earlier-terminal:9','terminal','4',4,'command Parkway','2026-03-10 21:05:00.000000','2026-03-10 21:05:00.000000',0);
INSERT INTO "inbox" VALUES('earlier-terminal:10','terminal','4',4,'strategy offensive','2026-03-10 21:05:00.000000','2026-03-10 21:05:00.000000',0);
INSERT INTO "inbox" VALUES('earlier-terminal:11','terminal','4',4,'triage','2026-03-10 21:05:00.000000','2026-03-10 21:05:00.000000',0);
INSERT INTO "inbox" VALUES('earlier-terminal:12','terminal','4',4,'assign E2 treatment','2026-03-10 21:05:00.000000','2026-03-10 21:05:00.000000',0);
INSERT INTO "inbox" VALUES('earlier-terminal:13','terminal','4',4,'hospital Mercy 2 3 5','2026-03-10 21:05:00.000000','2026-03-10 21:05:00.000000',0);
INSERT INTO "inbox" VALUES('earlier-terminal:14','terminal','4',4,'transport','2026-03-10 21:05:00.000000','2026-03-10 21:05:00.000000',0);
INSERT INTO "inbox" VALUES('earlier-terminal:15','terminal','4',4,'par','2026-03-10 21:05:00.000000','2026-03-10 21:05:00.000000',0);
CREATE TABLE log (
	id INTEGER NOT NULL, 
	at DATETIME NOT NULL, 
	kind VARCHAR NOT NULL, 
	call INTEGER, 
	unit VARCHAR, 
	member INTEGER, 
	"by" INTEGER, 
	details VARCHAR NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "log" VALUES(1,'2026-03-10 21:00:00.000000','schedule-changed',NULL,NULL,4,4,'{}');
INSERT INTO "log" VALUES(2,'2026-03-10 21:00:00.000000','deployed',NULL,NULL,NULL,1,'{"type":"1","cities":[],"natures":[]}');
INSERT INTO "log" VALUES(3,'2026-03-10 21:00:00.000000','deployed',NULL,NULL,NULL,1,'{"type":"2","cities":[],"natures":[]}');
INSERT INTO "log" VALUES(4,'2026-03-10 21:00:00.000000','shortage-step',NULL,NULL,NULL,1,'{"number":1}');
INSERT INTO "log" VALUES(5,'2026-03-10 21:00:30.000000','replied',NULL,NULL,8,NULL,'{"where":"at-station","expected_at":"2026-03-10T21:00:30Z","reason":""}');
INSERT INTO "log" VALUES(6,'2026-03-10 21:00:30.000000','replied',NULL,NULL,9,NULL,'{"where":"at-station","expected_at":"2026-03-10T21:00:30Z","reason":""}');
INSERT INTO "log" VALUES(7,'2026-03-10 21:00:30.000000','unit-staffed',NULL,'BR2',NULL,NULL,'{"crew":[8,9]}');
INSERT INTO "log" VALUES(8,'2026-03-10 21:01:00.000000','opened',1,NULL,NULL,NULL,'{"nature":"many-patients","alarm":"2-1-medical","conditions":["medical","patient"],"text":"CALL: 2-1 MEDICAL; ADDR: 1 Sample Pkwy; CITY: Phoenix; GPS: 33.401,-112.07"}');
INSERT INTO "log" VALUES(9,'2026-03-10 21:01:00.000000','decided',1,'E1',NULL,NULL,'{"decision":{"verdict":"go","reason":"ready","traffic":"emergency","crew":[4],"until":null,"waiting_for":[],"missing":[]},"previous":null}');
INSERT INTO "log" VALUES(10,'2026-03-10 21:01:00.000000','decided',1,'E2',NULL,NULL,'{"decision":{"verdict":"go","reason":"ready","traffic":"emergency","crew":[],"until":null,"waiting_for":[],"missing":[]},"previous":null}');
INSERT INTO "log" VALUES(11,'2026-03-10 21:01:00.000000','decided',1,'L1',NULL,NULL,'{"decision":{"verdict":"go","reason":"ready","traffic":"emergency","crew":[],"until":null,"waiting_for":[],"missing":[]},"previous":null}');
INSERT INTO "log" VALUES(12,'2026-03-10 21:01:00.000000','decided',1,'BC1',NULL,NULL,'{"decision":{"verdict":"go","reason":"ready","traffic":"emergency","crew":[],"until":null,"waiting_for":[],"missing":[]},"previous":null}');
INSERT INTO "log" VALUES(13,'2026-03-10 21:01:00.000000','decided',1,'R1',NULL,NULL,'{"decision":{"verdict":"go","reason":"ready","traffic":"emergency","crew":[],"until":null,"waiting_for":[],"missing":[]},"previous":null}');
INSERT INTO "log" VALUES(14,'2026-03-10 21:04:00.000000','asked',1,'E1',NULL,NULL,'{"question":"enroute"}');
INSERT INTO "log" VALUES(15,'2026-03-10 21:05:00.000000','escalated',1,'E1',NULL,NULL,'{"alert":"not-enroute","missing":[]}');
INSERT INTO "log" VALUES(16,'2026-03-10 21:05:00.000000','enroute',1,'E1',NULL,4,'{"against_hold":false}');
INSERT INTO "log" VALUES(17,'2026-03-10 21:05:00.000000','onscene',1,'E1',NULL,4,'{}');
INSERT INTO "log" VALUES(18,'2026-03-10 21:05:00.000000','incident-command',1,NULL,4,NULL,'{"how":"first-arrival","relieved":null,"reason":""}');
INSERT INTO "log" VALUES(19,'2026-03-10 21:05:00.000000','incident-named',1,NULL,NULL,4,'{"commander":4,"name":"Parkway"}');
INSERT INTO "log" VALUES(20,'2026-03-10 21:05:00.000000','incident-strategy',1,NULL,NULL,4,'{"commander":4,"strategy":"offensive"}');
INSERT INTO "log" VALUES(21,'2026-03-10 21:05:00.000000','incident-triage',1,NULL,NULL,4,'{"totals":{"immediate":2,"delayed":3,"minor":4}}');
INSERT INTO "log" VALUES(22,'2026-03-10 21:05:00.000000','incident-assigned',1,NULL,NULL,4,'{"commander":4,"sector":"Treatment","units":["E2"]}');
INSERT INTO "log" VALUES(23,'2026-03-10 21:05:00.000000','incident-hospital',1,NULL,NULL,4,'{"hospital":"Mercy","free":{"immediate":2,"delayed":3,"minor":5}}');
INSERT INTO "log" VALUES(24,'2026-03-10 21:05:00.000000','incident-transport',1,NULL,NULL,4,'{"carrier":"R1","acuity":"immediate","count":1,"hospital":"Mercy","places":2,"passed_over":0}');
INSERT INTO "log" VALUES(25,'2026-03-10 21:05:00.000000','incident-roll-call',1,NULL,NULL,4,'{"commander":4}');
CREATE TABLE member (
	id INTEGER NOT NULL, 
	name VARCHAR NOT NULL, 
	rank VARCHAR NOT NULL, 
	position INTEGER NOT NULL, 
	license VARCHAR NOT NULL, 
	license_expires DATE, 
	phone VARCHAR, 
	telegram_id BIGINT, 
	minutes INTEGER, 
	skills VARCHAR NOT NULL, 
	retired BOOLEAN NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "member" VALUES(1,'Ortiz','deputy chief',1,'paramedic',NULL,'+16025550101',7000000201,NULL,'[]',0);
INSERT INTO "member" VALUES(2,'Patel','battalion chief',2,'paramedic',NULL,'+16025550102',7000000202,NULL,'[]',0);
INSERT INTO "member" VALUES(3,'Quinn','dispatcher',3,'',NULL,'+16025550103',7000000203,NULL,'[]',0);
INSERT INTO "member" VALUES(4,'Reyes','captain',4,'paramedic',NULL,'+16025550104',7000000204,NULL,'[]',0);
INSERT INTO "member" VALUES(5,'Shaw','captain',5,'EMT',NULL,'+16025550105',NULL,NULL,'[]',0);
INSERT INTO "member" VALUES(6,'Tran','engineer',6,'EMT',NULL,'+16025550106',7000000206,NULL,'[]',0);
INSERT INTO "member" VALUES(7,'Vega','firefighter',7,'paramedic',NULL,'+16025550107',NULL,NULL,'[]',0);
INSERT INTO "member" VALUES(8,'Walsh','firefighter',8,'EMT',NULL,'+16025550108',7000000208,NULL,'[]',0);
INSERT INTO "member" VALUES(9,'Young','firefighter',9,'EMT',NULL,'+16025550109',NULL,NULL,'[]',0);
CREATE TABLE outbox (
	id INTEGER NOT NULL, 
	revision BIGINT NOT NULL, 
	recipient VARCHAR NOT NULL, 
	member INTEGER, 
	name VARCHAR NOT NULL, 
	channel VARCHAR NOT NULL, 
	address VARCHAR NOT NULL, 
	message VARCHAR NOT NULL, 
	call INTEGER, 
	call_open BOOLEAN NOT NULL, 
	topic VARCHAR, 
	is_page BOOLEAN NOT NULL, 
	dated DATETIME NOT NULL, 
	state VARCHAR NOT NULL, 
	outdated BOOLEAN NOT NULL, 
	origin INTEGER, 
	fallback_at DATETIME, 
	sent_at DATETIME, 
	receipt VARCHAR, 
	problem VARCHAR NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "outbox" VALUES(1,1,'4',4,'Reyes','terminal','4','{"text":"You are on duty on E1 until Wed Mar 11 02:00."}',NULL,0,NULL,0,'2026-03-10 21:00:00.000000','sent',0,NULL,NULL,'2026-03-10 21:00:00.000000',NULL,'');
INSERT INTO "outbox" VALUES(2,2,'1',1,'Ortiz','terminal','1','{"text":"Type 1 emergency deployment system-wide: non-EMS assignments are reduced. By Chief Ortiz.","priority":2,"is_page":true}',NULL,0,NULL,1,'2026-03-10 21:00:00.000000','sent',0,NULL,NULL,'2026-03-10 21:00:00.000000',NULL,'');
INSERT INTO "outbox" VALUES(3,2,'2',2,'Patel','terminal','2','{"text":"Type 1 emergency deployment system-wide: non-EMS assignments are reduced. By Chief Ortiz.","priority":2,"is_page":true}',NULL,0,NULL,1,'2026-03-10 21:00:00.000000','sent',0,NULL,NULL,'2026-03-10 21:00:00.000000',NULL,'');
CREATE TABLE revision (
	id INTEGER NOT NULL, 
	number BIGINT NOT NULL, 
	clock DATETIME, outbox BIGINT DEFAULT '0' NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "revision" VALUES(1,19,'2026-03-10 21:05:00.000000',17);
CREATE TABLE standing (
	part VARCHAR NOT NULL, 
	"key" VARCHAR NOT NULL, 
	value VARCHAR NOT NULL, 
	PRIMARY KEY (part, "key")
);
INSERT INTO "standing" VALUES('last_done','digest','"2026-03-10"');
INSERT INTO "standing" VALUES('warnings','gaps-known-until','"2026-05-05T21:00:00Z"');
INSERT INTO "standing" VALUES('schedules','4','{"shifts":[{"start":"2026-03-10T21:00:00Z","end":"2026-03-11T09:00:00Z","unit":"E1"}],"absences":[],"imported":[],"time_off":[],"weekly":[],"back_early":[]}');
INSERT INTO "standing" VALUES('deployments','1','{"by":1,"at":"2026-03-10T21:00:00Z","cities":[],"natures":[]}');
INSERT INTO "standing" VALUES('deployments','2','{"by":1,"at":"2026-03-10T21:00:00Z","cities":[],"natures":[]}');
INSERT INTO "standing" VALUES('shortages','system','{"steps_taken":1,"by":1}');
INSERT INTO "standing" VALUES('called_back','BR2','{"members":[8,9],"since":"2026-03-10T21:00:30Z","deployment":"2"}');
CREATE INDEX ix_call_opened_at ON call (opened_at);
CREATE INDEX ix_call_closed_at ON call (closed_at);
CREATE INDEX ix_log_call ON log (call);
CREATE INDEX ix_log_at ON log (at);
CREATE INDEX ix_inbox_received_at ON inbox (received_at);
CREATE INDEX ix_outbox_origin ON outbox (origin);
CREATE INDEX ix_outbox_dated ON outbox (dated);
CREATE INDEX ix_outbox_revision ON outbox (revision);
CREATE INDEX ix_outbox_receipt ON outbox (receipt);
CREATE INDEX ix_outbox_call ON outbox (call);
CREATE INDEX ix_outbox_fallback_at ON outbox (fallback_at);
CREATE INDEX ix_outbox_state ON outbox (state, sent_at);
CREATE INDEX ix_outbox_topic ON outbox (topic, outdated, recipient);
COMMIT;
