"""The two ways Turnout says no. Both carry a sentence that a person can act on."""

from pathlib import Path


class BadInput(Exception):
    """A file or setting that cannot be used. Shown as one line, with no traceback."""

    def __init__(
        self, problem: str, source: Path | str | None = None, line: int | None = None
    ) -> None:
        self.problem, self.source, self.line = problem, source, line
        where = f"{source}, line {line}" if source and line else source
        super().__init__(f"{where}: {problem}" if where else problem)


class Refused(Exception):
    """A request that the rules do not allow. Raised before anything has changed."""
