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
INSERT INTO "call" VALUES(1,'2026-03-10 18:00:00.000000','2026-03-10 18:25:00.000000','{"number":1,"opened_at":"2026-03-10T18:00:00Z","paged_at":"2026-03-10T18:00:00Z","active_at":"2026-03-10T18:01:30Z","reading":{"text":"Medical at 702 Willow Ln seizure","purpose":"call","nature":"medical","label":"Medical","assumed":false,"alarm":"","address":"702 Willow Ln","city":"","cross_streets":"","coordinates":null,"number":"","notes":"seizure","conditions":["medical","patient","seizure"],"requested":[],"kind":"seizure","likely_door":"","likely_town":""},"alarm":"still","full_alarm":"","reduced_by":"","assignments":[{"unit":"E72","slot":{"rank":0,"place":{"any":["E72"],"otherwise":["R71","E71"],"skill":"","count":1}},"assigned_at":"2026-03-10T18:00:00Z","decision":{"verdict":"go","reason":"ready","traffic":"emergency","crew":[5,7],"until":null,"waiting_for":[],"missing":[]},"announced":{"verdict":"go","reason":"ready","traffic":"emergency","crew":[5,7],"until":null,"waiting_for":[],"missing":[]},"order":null,"duty_crew":false,"from_district":false,"named":[],"passed_over":[],"open_seats":0,"moved_on":[],"newest_call":1,"go_at":"2026-03-10T18:01:10Z","enroute_at":"2026-03-10T18:01:30Z","onscene_at":null,"cleared_at":"2026-03-10T18:25:00Z","reminded":[]}],"vacancies":[],"waiting_again_at":null,"queued_for":"","frontloaded":false,"large":false,"answered":[],"reminded":["possible"],"duty_crew":[],"on_scene":[],"incident":{"post":{"name":"","tenures":[],"offered_to":null,"ended_at":null},"tactics":{"sizeup":"","strategy":null,"mode":null,"mode_at":null,"benchmarks":{}},"organization":{"units":{},"members":{},"branches":{},"positions":{}},"staging":{"place":"","loading":[],"transporting":[],"helicopter":false},"roll_call":{"started_at":null,"by":null,"parties":[],"overdue":false,"complete_at":null},"patients":{"reported_at":null,"totals":{"immediate":0,"delayed":0,"minor":0},"transported":{"immediate":0,"delayed":0,"minor":0},"upgraded":0,"hospitals":{}},"staged":[],"departed":[],"immediates_waiting":false,"immediates_gone_at":null,"prompted":[],"entered":0,"spoke_since":[],"entries":[]},"closed_at":"2026-03-10T18:25:00Z"}');
INSERT INTO "call" VALUES(2,'2026-03-10 18:30:00.000000',NULL,'{"number":2,"opened_at":"2026-03-10T18:30:00Z","paged_at":"2026-03-10T18:30:00Z","active_at":"2026-03-10T18:31:00Z","reading":{"text":"Car fire at 9 Quince Rd","purpose":"call","nature":"vehicle-fire","label":"Car fire","assumed":false,"alarm":"","address":"9 Quince Rd","city":"","cross_streets":"","coordinates":null,"number":"","notes":"","conditions":["roadway","vehicle-fire"],"requested":[],"kind":"vehicle-fire","likely_door":"","likely_town":""},"alarm":"full","full_alarm":"","reduced_by":"","assignments":[{"unit":"E71","slot":{"rank":0,"place":{"any":["E71"],"otherwise":[],"skill":"","count":1}},"assigned_at":"2026-03-10T18:30:00Z","decision":{"verdict":"hold","reason":"officer-wait","traffic":"emergency","crew":[],"until":"2026-03-10T18:35:00Z","waiting_for":[],"missing":[]},"announced":{"verdict":"hold","reason":"officer-wait","traffic":"emergency","crew":[],"until":"2026-03-10T18:35:00Z","waiting_for":[],"missing":[]},"order":null,"duty_crew":false,"from_district":false,"named":[],"passed_over":[],"open_seats":0,"moved_on":[],"newest_call":0,"go_at":null,"enroute_at":null,"onscene_at":null,"cleared_at":null,"reminded":[]},{"unit":"E72","slot":{"rank":1,"place":{"any":["E72"],"otherwise":[],"skill":"","count":1}},"assigned_at":"2026-03-10T18:30:00Z","decision":{"verdict":"hold","reason":"next-out","traffic":"emergency","crew":[],"until":null,"waiting_for":[],"missing":[]},"announced":{"verdict":"hold","reason":"next-out","traffic":"emergency","crew":[],"until":null,"waiting_for":[],"missing":[]},"order":null,"duty_crew":false,"from_district":false,"named":[],"passed_over":[],"open_seats":0,"moved_on":[],"newest_call":0,"go_at":null,"enroute_at":null,"onscene_at":null,"cleared_at":null,"reminded":[]}],"vacancies":[],"waiting_again_at":null,"queued_for":"","frontloaded":false,"large":false,"answered":[8,1,9],"reminded":["possible"],"duty_crew":[10],"on_scene":[],"incident":{"post":{"name":"","tenures":[],"offered_to":null,"ended_at":null},"tactics":{"sizeup":"","strategy":null,"mode":null,"mode_at":null,"benchmarks":{}},"organization":{"units":{},"members":{},"branches":{},"positions":{}},"staging":{"place":"","loading":[],"transporting":[],"helicopter":false},"roll_call":{"started_at":null,"by":null,"parties":[],"overdue":false,"complete_at":null},"patients":{"reported_at":null,"totals":{"immediate":0,"delayed":0,"minor":0},"transported":{"immediate":0,"delayed":0,"minor":0},"upgraded":0,"hospitals":{}},"staged":[],"departed":[],"immediates_waiting":false,"immediates_gone_at":null,"prompted":[],"entered":0,"spoke_since":[],"entries":[]},"closed_at":null}');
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
INSERT INTO "deadline" VALUES('chore:digest','2026-03-11 11:00:00.000000');
INSERT INTO "deadline" VALUES('shifts','2026-03-10 22:00:00.000000');
INSERT INTO "deadline" VALUES('call:2','2026-03-10 18:33:00.000000');
INSERT INTO "deadline" VALUES('decisions','2026-03-10 18:35:00.000000');
INSERT INTO "deadline" VALUES('replies','2026-03-10 18:42:30.000000');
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
INSERT INTO "inbox" VALUES('earlier-terminal:1','terminal','14',14,'away mon-fri 8-17','2026-03-10 18:00:00.000000','2026-03-10 18:00:00.000000',0);
INSERT INTO "inbox" VALUES('earlier-terminal:2','terminal','6',6,'digest on','2026-03-10 18:00:00.000000','2026-03-10 18:00:00.000000',0);
INSERT INTO "inbox" VALUES('earlier-terminal:3','terminal','2',2,'oos L71 brakes','2026-03-10 18:00:00.000000','2026-03-10 18:00:00.000000',0);
INSERT INTO "inbox" VALUES('earlier-terminal:4','terminal','dispatch',NULL,'Medical at 702 Willow Ln seizure','2026-03-10 18:00:00.000000','2026-03-10 18:00:00.000000',0);
INSERT INTO "inbox" VALUES('earlier-terminal:5','terminal','5',5,'here','2026-03-10 18:01:00.000000','2026-03-10 18:01:00.000000',0);
INSERT INTO "inbox" VALUES('earlier-terminal:6','terminal','7',7,'here','2026-03-10 18:01:10.000000','2026-03-10 18:01:10.000000',0);
INSERT INTO "inbox" VALUES('earlier-terminal:7','terminal','5',5,'enroute','2026-03-10 18:01:30.000000','2026-03-10 18:01:30.000000',0);
INSERT INTO "inbox" VALUES('earlier-terminal:8','terminal','5',5,'clear','2026-03-10 18:25:00.000000','2026-03-10 18:25:00.000000',0);
INSERT INTO "inbox" VALUES('earlier-terminal:9','terminal','10',10,'on duty until 18:00','2026-03-10 18:25:00.000000','2026-03-10 18:25:00.000000',0);
INSERT INTO "inbox" VALUES('earlier-terminal:10','terminal','dispatch',NULL,'Car fire at 9 Quince Rd','2026-03-10 18:30:00.000000','2026-03-10 18:30:00.000000',0);
INSERT INTO "inbox" VALUES('earlier-terminal:11','terminal','1',1,'direct','2026-03-10 18:30:30.000000','2026-03-10 18:30:30.000000',0);
INSERT INTO "inbox" VALUES('earlier-terminal:12','terminal','8',8,'10','2026-03-10 18:30:30.000000','2026-03-10 18:30:30.000000',0);
INSERT INTO "inbox" VALUES('earlier-terminal:13','terminal','9',9,'here','2026-03-10 18:31:00.000000','2026-03-10 18:31:00.000000',0);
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
INSERT INTO "log" VALUES(1,'2026-03-10 18:00:00.000000','schedule-changed',NULL,NULL,14,14,'{}');
INSERT INTO "log" VALUES(2,'2026-03-10 18:00:00.000000','ordered',NULL,'L71',NULL,2,'{"order":"oos","reason":"brakes","crew":[],"other":""}');
INSERT INTO "log" VALUES(3,'2026-03-10 18:00:00.000000','opened',1,NULL,NULL,NULL,'{"nature":"medical","alarm":"still","conditions":["medical","patient","seizure"],"text":"Medical at 702 Willow Ln seizure"}');
INSERT INTO "log" VALUES(4,'2026-03-10 18:00:00.000000','decided',1,'E72',NULL,NULL,'{"decision":{"verdict":"hold","reason":"short-crew","traffic":"emergency","crew":[],"until":null,"waiting_for":[],"missing":[{"what":"emt","count":1},{"what":"licensed","count":1}]},"previous":null}');
INSERT INTO "log" VALUES(5,'2026-03-10 18:01:00.000000','replied',NULL,NULL,5,NULL,'{"where":"at-station","expected_at":"2026-03-10T18:01:00Z","reason":""}');
INSERT INTO "log" VALUES(6,'2026-03-10 18:01:00.000000','decided',1,'E72',NULL,NULL,'{"decision":{"verdict":"hold","reason":"lone-emt","traffic":"emergency","crew":[],"until":"2026-03-10T18:05:00Z","waiting_for":[],"missing":[{"what":"licensed","count":1}]},"previous":{"verdict":"hold","reason":"short-crew","traffic":"emergency","crew":[],"until":null,"waiting_for":[],"missing":[{"what":"emt","count":1},{"what":"licensed","count":1}]}}');
INSERT INTO "log" VALUES(7,'2026-03-10 18:01:10.000000','replied',NULL,NULL,7,NULL,'{"where":"at-station","expected_at":"2026-03-10T18:01:10Z","reason":""}');
INSERT INTO "log" VALUES(8,'2026-03-10 18:01:10.000000','decided',1,'E72',NULL,NULL,'{"decision":{"verdict":"go","reason":"ready","traffic":"emergency","crew":[5,7],"until":null,"waiting_for":[],"missing":[]},"previous":{"verdict":"hold","reason":"lone-emt","traffic":"emergency","crew":[],"until":"2026-03-10T18:05:00Z","waiting_for":[],"missing":[{"what":"licensed","count":1}]}}');
INSERT INTO "log" VALUES(9,'2026-03-10 18:01:30.000000','enroute',1,'E72',NULL,5,'{"against_hold":false}');
INSERT INTO "log" VALUES(10,'2026-03-10 18:25:00.000000','cleared',1,'E72',NULL,5,'{}');
INSERT INTO "log" VALUES(11,'2026-03-10 18:25:00.000000','closed',1,NULL,NULL,NULL,'{"how":"all-clear","responding":[]}');
INSERT INTO "log" VALUES(12,'2026-03-10 18:25:00.000000','schedule-changed',NULL,NULL,10,10,'{}');
INSERT INTO "log" VALUES(13,'2026-03-10 18:30:00.000000','opened',2,NULL,NULL,NULL,'{"nature":"vehicle-fire","alarm":"full","conditions":["roadway","vehicle-fire"],"text":"Car fire at 9 Quince Rd"}');
INSERT INTO "log" VALUES(14,'2026-03-10 18:30:00.000000','duty-crew',2,NULL,NULL,NULL,'{"crew":[10]}');
INSERT INTO "log" VALUES(15,'2026-03-10 18:30:00.000000','decided',2,'E71',NULL,NULL,'{"decision":{"verdict":"hold","reason":"short-crew","traffic":"emergency","crew":[],"until":null,"waiting_for":[],"missing":[{"what":"trained","count":1}]},"previous":null}');
INSERT INTO "log" VALUES(16,'2026-03-10 18:30:00.000000','decided',2,'E72',NULL,NULL,'{"decision":{"verdict":"hold","reason":"next-out","traffic":"emergency","crew":[],"until":null,"waiting_for":[],"missing":[]},"previous":null}');
INSERT INTO "log" VALUES(17,'2026-03-10 18:30:30.000000','replied',2,NULL,1,NULL,'{"where":"direct","expected_at":"2026-03-10T18:30:30Z","reason":""}');
INSERT INTO "log" VALUES(18,'2026-03-10 18:30:30.000000','replied',NULL,NULL,8,NULL,'{"where":"inbound","expected_at":"2026-03-10T18:40:30Z","reason":""}');
INSERT INTO "log" VALUES(19,'2026-03-10 18:31:00.000000','replied',NULL,NULL,9,NULL,'{"where":"at-station","expected_at":"2026-03-10T18:31:00Z","reason":""}');
INSERT INTO "log" VALUES(20,'2026-03-10 18:31:00.000000','decided',2,'E71',NULL,NULL,'{"decision":{"verdict":"hold","reason":"officer-wait","traffic":"emergency","crew":[],"until":"2026-03-10T18:35:00Z","waiting_for":[],"missing":[]},"previous":{"verdict":"hold","reason":"short-crew","traffic":"emergency","crew":[],"until":null,"waiting_for":[],"missing":[{"what":"trained","count":1}]}}');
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
INSERT INTO "member" VALUES(1,'Adams','chief',1,'EMT',NULL,'+12485550101',7000000101,NULL,'[]',0);
INSERT INTO "member" VALUES(2,'Baker','captain',2,'paramedic',NULL,'+12485550102',7000000102,NULL,'[]',0);
INSERT INTO "member" VALUES(3,'Clark','lieutenant',3,'EMT',NULL,'+12485550103',7000000103,NULL,'[]',0);
INSERT INTO "member" VALUES(4,'Davis','sergeant',4,'MFR',NULL,'+12485550104',NULL,NULL,'[]',0);
INSERT INTO "member" VALUES(5,'Evans','firefighter',5,'EMT',NULL,'+12485550105',7000000105,NULL,'[]',0);
INSERT INTO "member" VALUES(6,'Flores','firefighter',6,'EMT',NULL,'+12485550106',NULL,NULL,'[]',0);
INSERT INTO "member" VALUES(7,'Garcia','firefighter',7,'MFR',NULL,'+12485550107',7000000107,NULL,'[]',0);
INSERT INTO "member" VALUES(8,'Hughes','firefighter',8,'MFR',NULL,'+12485550108',NULL,NULL,'[]',0);
INSERT INTO "member" VALUES(9,'Irwin','firefighter',9,'',NULL,'+12485550109',7000000109,NULL,'[]',0);
INSERT INTO "member" VALUES(10,'Jones','firefighter',10,'',NULL,'+12485550110',NULL,NULL,'[]',0);
INSERT INTO "member" VALUES(11,'Kim','blue helmet',11,'EMT',NULL,'+12485550111',7000000111,NULL,'[]',0);
INSERT INTO "member" VALUES(12,'Lopez','blue helmet',12,'',NULL,'+12485550112',NULL,NULL,'[]',0);
INSERT INTO "member" VALUES(13,'Moore','blue helmet',13,'EMT',NULL,'+12485550113',NULL,NULL,'[]',0);
INSERT INTO "member" VALUES(14,'Novak','firefighter',14,'EMT',NULL,'+12485550114',7000000114,8,'[]',0);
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
INSERT INTO "outbox" VALUES(1,1,'14',14,'Novak','terminal','14','{"text":"You are away every Mon-Fri 08:00-17:00. Not paged then, unless on duty."}',NULL,0,NULL,0,'2026-03-10 18:00:00.000000','sent',0,NULL,NULL,'2026-03-10 18:00:00.000000',NULL,'');
INSERT INTO "outbox" VALUES(2,2,'6',6,'Flores','terminal','6','{"text":"You will get the daily digest. To end it, say: digest off"}',NULL,0,NULL,0,'2026-03-10 18:00:00.000000','sent',0,NULL,NULL,'2026-03-10 18:00:00.000000',NULL,'');
INSERT INTO "outbox" VALUES(3,3,'2',2,'Baker','terminal','2','{"text":"L71 is out of service. To undo: inservice L71"}',NULL,0,NULL,0,'2026-03-10 18:00:00.000000','sent',0,NULL,NULL,'2026-03-10 18:00:00.000000',NULL,'');
CREATE TABLE revision (
	id INTEGER NOT NULL, 
	number BIGINT NOT NULL, 
	clock DATETIME, outbox BIGINT DEFAULT '0' NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "revision" VALUES(1,15,'2026-03-10 18:31:00.000000',13);
CREATE TABLE standing (
	part VARCHAR NOT NULL, 
	"key" VARCHAR NOT NULL, 
	value VARCHAR NOT NULL, 
	PRIMARY KEY (part, "key")
);
INSERT INTO "standing" VALUES('last_done','digest','"2026-03-10"');
INSERT INTO "standing" VALUES('warnings','gaps-known-until','"2026-05-05T18:25:00Z"');
INSERT INTO "standing" VALUES('schedules','14','{"shifts":[],"absences":[],"imported":[],"time_off":[],"weekly":[{"days":[0,1,2,3,4],"start":"08:00:00","end":"17:00:00","zone":"America/Detroit"}],"back_early":[]}');
INSERT INTO "standing" VALUES('subscribers','6','true');
INSERT INTO "standing" VALUES('out_of_service','L71','{"by":2,"since":"2026-03-10T18:00:00Z","reason":"brakes"}');
INSERT INTO "standing" VALUES('schedules','10','{"shifts":[{"start":"2026-03-10T18:25:00Z","end":"2026-03-10T22:00:00Z","unit":""}],"absences":[],"imported":[],"time_off":[],"weekly":[],"back_early":[]}');
INSERT INTO "standing" VALUES('replies','10','{"where":"at-station","at":"2026-03-10T18:30:00Z","expected_at":"2026-03-10T18:30:00Z","first_at":null,"by_duty":true,"call":null,"asked":false,"alerts":0,"alerted_at":null,"released":false}');
INSERT INTO "standing" VALUES('replies','1','{"where":"direct","at":"2026-03-10T18:30:30Z","expected_at":"2026-03-10T18:30:30Z","first_at":null,"by_duty":false,"call":2,"asked":false,"alerts":0,"alerted_at":null,"released":false}');
INSERT INTO "standing" VALUES('replies','8','{"where":"inbound","at":"2026-03-10T18:30:30Z","expected_at":"2026-03-10T18:40:30Z","first_at":null,"by_duty":false,"call":null,"asked":false,"alerts":0,"alerted_at":null,"released":false}');
INSERT INTO "standing" VALUES('replies','9','{"where":"at-station","at":"2026-03-10T18:31:00Z","expected_at":"2026-03-10T18:31:00Z","first_at":null,"by_duty":false,"call":null,"asked":false,"alerts":0,"alerted_at":null,"released":false}');
CREATE INDEX ix_call_closed_at ON call (closed_at);
CREATE INDEX ix_call_opened_at ON call (opened_at);
CREATE INDEX ix_log_call ON log (call);
CREATE INDEX ix_log_at ON log (at);
CREATE INDEX ix_inbox_received_at ON inbox (received_at);
CREATE INDEX ix_outbox_dated ON outbox (dated);
CREATE INDEX ix_outbox_revision ON outbox (revision);
CREATE INDEX ix_outbox_fallback_at ON outbox (fallback_at);
CREATE INDEX ix_outbox_receipt ON outbox (receipt);
CREATE INDEX ix_outbox_origin ON outbox (origin);
CREATE INDEX ix_outbox_call ON outbox (call);
CREATE INDEX ix_outbox_state ON outbox (state, sent_at);
CREATE INDEX ix_outbox_topic ON outbox (topic, outdated, recipient);
COMMIT;
