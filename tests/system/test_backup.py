"""`turnout backup` during a call, and the restore that docs/backup.md describes."""

import asyncio
import shutil
import subprocess

from sqlalchemy import make_url

from tests.system.station import CLARK, FLORES, ROSTER


def restore(url, backup):
    if url.get_backend_name() == "sqlite":
        for file in backup.parent.glob("turnout.db*"):
            file.unlink()
        shutil.copy(backup, url.database)
    else:
        address = url.set(drivername="postgresql").render_as_string(hide_password=False)
        options = ["--clean", "--if-exists", "--no-owner", "--single-transaction"]
        subprocess.run(["pg_restore", *options, "--dbname", address, backup], check=True)


async def test_a_call_goes_on_from_a_restored_backup(station, database_url):
    serve = await station.open(database_url=database_url)
    await serve.dispatch()
    await station.told(ROSTER, "#1")
    await station.phone(FLORES).say("here")

    backed_up = await station.turnout("backup", "saved")
    assert backed_up.code == 0, backed_up.output
    await serve.dispatch("lift assist at 12 Birch Ln")
    await serve.kill()
    await asyncio.to_thread(restore, make_url(database_url), station.folder / "saved")

    assert station.query("SELECT number FROM call") == [(1,)]
    await serve.start()
    station.phone(CLARK).say("here")
    await station.told([CLARK, FLORES], "GO E71 #1", "Clark", "Flores")
