"""A TOML file that knows which line each of its values stands on."""

import re
import tomllib
from bisect import bisect_left
from contextlib import suppress
from pathlib import Path
from typing import Any

from core.errors import BadInput
from core.files.text import read_text, straighten

Key = tuple[str | int, ...]
"""The way to a value: table names, keys and places in arrays."""

_CLOSINGS = ("", "]", "]}", "]}]")
_SPACED_NAME = re.compile(r"\s*(?:\[+(?:[\w-]+\.)*)?([\w-]+(?:[ /]+[\w-]+)+)\s*[=\]]")
_FIXES = {
    "Invalid value": 'put text in quotes, like "5 min", and write true and false in lower case',
    "Expected newline": 'put text in quotes, like "5 min", and one setting on each line',
    "Expected '='": 'write key = "value", or start a comment with #',
    "Cannot overwrite": "this key is already set above; remove one",
    "Cannot declare": "this table is already above; merge the two",
    "Illegal character": "close the quotation mark",
    "Unescaped": "write / in place of \\",
    "Unclosed": "look for a missing comma, quotation mark or bracket here or on the line above",
}


class TomlFile:
    def __init__(self, path: Path) -> None:
        self.path = path
        self._lines = read_text(path).split("\n")
        self.data = self._parse()

    def error(self, problem: str, key: Key) -> BadInput:
        return BadInput(problem, self.path, self.line_of(key))

    def line_of(self, key: Key) -> int:
        """Where the value stands or, if it is missing, where its table starts."""
        while key and _lookup(self.data, key) is None:
            key = key[:-1]
        if not key:
            return 1
        # The parser keeps no positions, so find the shortest start of the file that has the key.
        return bisect_left(
            range(len(self._lines)),
            True,
            key=lambda count: _lookup(self._through(count), key) is not None,
        )

    def _through(self, count: int) -> dict[str, Any]:
        """The data of the first `count` lines, and of the rest of a string that they leave open."""
        starts = (self._start(end) for end in range(count, len(self._lines)))
        return next((data for data in starts if data is not None), self.data)

    def _start(self, count: int) -> dict[str, Any] | None:
        """The first `count` lines, with any open list closed, if they are valid."""
        for closing in _CLOSINGS:
            with suppress(ValueError):
                return tomllib.loads("\n".join([*self._lines[:count], closing]))
        return None

    def _parse(self) -> dict[str, Any]:
        """A word processor's quotes and spaces are straightened on the lines that they break."""
        while True:
            try:
                return tomllib.loads("\n".join(self._lines))
            except RecursionError:
                raise BadInput("brackets are nested too deeply", self.path) from None
            except ValueError as error:
                cause, _, place = str(error).partition(" (at ")
                found = re.match(r"line (\d+)", place)
                line = int(found[1]) if found else self._first_unfinished()
                straight = straighten(self._lines[line - 1])
                if straight == self._lines[line - 1]:
                    raise BadInput(_explained(cause, straight), self.path, line) from None
                self._lines[line - 1] = straight

    def _first_unfinished(self) -> int:
        """Where something opens that the parser only missed at the end of the file."""
        counts = reversed(range(len(self._lines)))
        return 1 + next(count for count in counts if self._start(count) is not None)


def _explained(cause: str, line: str) -> str:
    if spaced := _SPACED_NAME.match(line):
        name = spaced[1]
        joined = re.sub("[ /]+", "_", name)
        return f'{name!r} is more than one word; write "{name}" in quotation marks, or {joined}'
    fixes = (fix for start, fix in _FIXES.items() if cause.startswith(start))
    fix = next(fixes, "check its quotation marks, commas and brackets")
    return f"not valid TOML ({cause[:1].lower()}{cause[1:]}); {fix}"


def _lookup(data: Any, key: Key) -> Any:
    for step in key:
        if not isinstance(data, dict | list):
            return None
        try:
            data = data[step]  # type: ignore[index]
        except (LookupError, TypeError):
            return None
    return data
