"""The vocabulary of US dispatch, loaded from the files in `data/`."""

import tomllib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from importlib.resources import files
from typing import Any


def load(name: str) -> dict[str, Any]:
    return tomllib.loads(files("core.pages").joinpath("data", f"{name}.toml").read_text("utf-8"))


def word_set(words: str) -> frozenset[str]:
    return frozenset(words.split())


@dataclass(frozen=True)
class Kind:
    """A kind of call. `data/kinds.toml` explains the fields."""

    phrases: Sequence[str] = ()
    alone: Sequence[str] = ()
    leading: Sequence[str] = ()
    hints: Sequence[str] = ()
    parent: str = ""
    otherwise: str = ""
    becomes: Sequence[dict[str, Any]] = ()
    assume: str = ""
    explained_by: Sequence[str] = ()
    outranks: Sequence[str] = ()
    implies: Sequence[str] = ()


@dataclass(frozen=True)
class Condition:
    """Something a page can say. `data/conditions.toml` explains the fields."""

    phrases: Sequence[str] = ()
    unless: Sequence[str] = ()
    ended_by: Sequence[str] = ()
    any_of: Sequence[str] = ()
    opposite: str = ""


NOTHING = "nothing"
"""The kind of words that only look like a nature."""

KIND_RULES = {name: Kind(**rule) for name, rule in load("kinds").items()}
CONDITION_RULES = {name: Condition(**rule) for name, rule in load("conditions").items()}
KINDS = frozenset(KIND_RULES) - {NOTHING}
CONDITIONS = frozenset(CONDITION_RULES)


def lineage(kind: str) -> Iterator[str]:
    """A kind, then each more general one."""
    while kind:
        yield kind
        kind = KIND_RULES[kind].parent
