"""An incident under way in Phoenix, and ways to look at it."""

from copy import deepcopy

from core.store import log
from tests.station import Station

CREWS = {"Reyes": "E1", "Shaw": "E2", "Patel": "BC1", "Vega": "R1"}


def dispatched(nature, database=None):
    station = Station("phoenix", database=database)
    for name, unit in CREWS.items():
        station.say(name, f"on duty {unit}")
    station.dispatch(f"CALL: {nature}; ADDR: 12 Sample St; CITY: Phoenix; GPS: 33.401,-112.07")
    return station


def on_scene(nature, database=None):
    station = dispatched(nature, database)
    station.wait(minutes=2)
    for name in ("Reyes", "Shaw", "Patel"):
        station.say(name, "onscene")
    station.say("Reyes", "command Sample")
    return station


def live_call(station):
    with station.desk.view(station.now) as turn:
        return deepcopy(turn.situation.calls.get(1))


def stored_call(station):
    with station.desk.database.reading() as session:
        return log.find_call(session, 1)


def press(station, name, label):
    """Press a button of the member's latest messages."""
    keys = [key for message in station.messages(name) for row in message.buttons for key in row]
    return station.say(name, next(key.says for key in keys if key.label == label))
