"""Three ordinary calls for the example department, in the drill format."""

STORIES = (
    (
        (0, "dispatch: dumpster fire at {address}"),
        (20, "Clark: omw 4"),
        (30, "Evans: omw"),
        (150, "Evans: here"),
        (160, "Irwin: here"),
        (161, "expect E71 hold officer-responding"),
        (240, "Clark: here"),
        (241, "expect E71 go ready"),
        (270, "Clark: enroute E71"),
        (500, "Clark: onscene"),
        (1500, "Clark: clear E71"),
    ),
    (
        (0, "dispatch: 71 yo male chest pain, {address}"),
        (30, "Flores: 2"),
        (140, "Flores: here"),
        (299, "expect E72 hold lone-emt"),
        (300, "expect E72 go lone-emt"),
        (330, "Flores: enroute E72"),
        (1500, "Flores: clear E72"),
    ),
    (
        (0, "dispatch: house fire at {address}, flames showing"),
        *((10, f"{name}: omw 3") for name in ("Clark", "Davis", "Evans", "Garcia", "Jones")),
        *((180, f"{name}: here") for name in ("Clark", "Evans", "Garcia")),
        (181, "expect E71 go ready"),
        (190, "Clark: enroute E71"),
        *((200, f"{name}: here") for name in ("Davis", "Jones")),
        (201, "expect L71 go ready"),
        (220, "Davis: enroute L71"),
        (2400, "Clark: close"),
    ),
)
"""Seconds into a call, and what happens. The calls take turns, an hour apart."""


def drill(calls: int) -> str:
    """A drill of this many calls."""
    return "".join(
        f"{_clock(3600 * call + seconds)} {line.format(address=f'{100 + call} Alder Ct')}\n"
        for call in range(calls)
        for seconds, line in STORIES[call % len(STORIES)]
    )


def _clock(seconds: int) -> str:
    return f"{seconds // 3600}:{seconds // 60 % 60:02}:{seconds % 60:02}"
