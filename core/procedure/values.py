"""The building blocks of a procedure file."""

import re
from datetime import time, timedelta
from typing import Annotated, Any

from pydantic import BaseModel, BeforeValidator, ConfigDict, model_validator

_SECONDS = {"s": 1, "m": 60, "h": 3600}
_DURATION = re.compile(r"(\d{1,5}(?:\.\d+)?) ?(s|sec|seconds?|m|mins?|minutes?|h|hrs?|hours?)")


def _duration(value: object) -> timedelta:
    if isinstance(value, timedelta):
        return value
    text = str(value).strip().lower()
    if clock := re.fullmatch(r"(\d{1,4}):([0-5]\d)", text):
        return timedelta(minutes=int(clock[1]), seconds=int(clock[2]))
    if spelled := _DURATION.fullmatch(text):
        return timedelta(seconds=float(spelled[1]) * _SECONDS[spelled[2][0]])
    raise ValueError(f'{value!r} is not a length of time; write it like "5 min", "90 s" or "4 h"')


Duration = Annotated[timedelta, BeforeValidator(_duration)]


class Table(BaseModel):
    """A table of the file. A key that it does not know is an error, never ignored."""

    model_config = ConfigDict(extra="forbid", frozen=True)


class Rule(Table):
    """A table that `why` can cite."""

    section: str = ""


class Hours(Table):
    """A daily span of local time, written "23:00-07:00"."""

    start: time
    end: time

    @model_validator(mode="before")
    @classmethod
    def _from_text(cls, value: Any) -> Any:
        if not isinstance(value, str):
            return value
        span = re.fullmatch(r"\s*(\d?\d:\d\d)\s*(?:-|–|to)\s*(\d?\d:\d\d)\s*", value)
        if not span:
            raise ValueError(f'{value!r} is not a span of hours; write it like "23:00-07:00"')
        return {"start": span[1].zfill(5), "end": span[2].zfill(5)}

    def include(self, moment: time) -> bool:
        if self.start <= self.end:
            return self.start <= moment < self.end
        return moment >= self.start or moment < self.end

    def __str__(self) -> str:
        return f"{self.start:%H:%M}-{self.end:%H:%M}"
