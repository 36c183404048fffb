"""Calls whose figures can be worked out by hand."""

from datetime import timedelta


def act(station, script):
    """Lines of "M:SS NAME: words", timed from now."""
    start = station.now
    for line in script.strip().splitlines():
        clock, said = line.split(maxsplit=1)
        name, text = said.split(": ", 1)
        minutes, seconds = map(int, clock.split(":"))
        station.rehearsal.advance(start + timedelta(minutes=minutes, seconds=seconds))
        if name == "dispatch":
            station.dispatch(text)
        else:
            station.say(name, text)


NO_OFFICER = """
    0:00 dispatch: Respond to a dumpster fire at 410 Alder Ct
    0:30 Evans: here
    0:40 Irwin: here
    1:00 Jones: 20
    5:30 Evans: enroute
    9:00 Evans: onscene
    30:00 Evans: clear
"""
QUICK_MEDICAL = """
    0:00 dispatch: Chest pain at 22 Birch Ln
    0:10 Flores: 1
    0:20 Evans: 1
    0:25 Garcia: 4
    0:50 Garcia: no
    1:30 Flores: here
    2:00 Evans: here
    2:30 Evans: enroute
    20:00 Evans: clear
"""
UNANSWERED = """
    0:00 dispatch: Car fire at 9 Quince Rd
    40:00 Adams: close
"""


def three_calls(station):
    """At 14:00, 15:00 and 16:00."""
    for script, rest in ((NO_OFFICER, 30), (QUICK_MEDICAL, 40), (UNANSWERED, 0)):
        act(station, script)
        station.wait(minutes=rest)
