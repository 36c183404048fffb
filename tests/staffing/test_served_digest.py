"""The digest from a real `turnout serve`, through the providers' libraries to the stand-ins."""

import sqlite3
from contextlib import closing

from tests.system.station import CLARK, DAVIS, station_in


async def test_a_missed_digest_arrives_with_its_picture_and_its_button_works(tmp_path):
    async with station_in(tmp_path) as station:
        serve = await station.open(digest_time="00:00")
        clark, davis = station.phone(CLARK), station.phone(DAVIS)
        await serve.becomes(200)
        for officer in (davis, clark):
            officer.say("away 3h")
            await officer.wait_for("You are away", timeout=30)
        await station.told((CLARK, DAVIS), "Gap until", "short 1 officer")
        assert not clark.matching("digest")

        await serve.kill()
        with closing(sqlite3.connect(tmp_path / "turnout.db")) as database, database:
            database.execute("""update standing set value = '"2020-01-01"' where key = 'digest'""")
        await serve.start()

        on_telegram, by_sms = await station.told((CLARK, DAVIS), "Staffing digest", "1 officer")
        assert on_telegram.photo.startswith(b"\x89PNG")
        assert by_sms.segments <= 3
        (label,) = on_telegram.buttons
        clark.press(label, on_telegram)
        await clark.wait_for("You are on duty until", timeout=30)
        clark.say("digest")
        await clark.wait_for("No gaps", "On duty: Lt Clark", timeout=30)
        assert "Traceback" not in serve.log
