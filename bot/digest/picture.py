"""The next 24 hours' coverage as a picture that reads at a phone's width, in any eye's colors."""

import io
from collections.abc import Sequence

from PIL import Image, ImageDraw, ImageFont

from bot.digest import times
from core.roster.coverage import EMS, ENGINE, Hour, Level
from core.step import Step

_MARGIN, _CELL, _BAR, _ROW = 32, 38, 52, 104
_TOP, _FOOT = 124, 72
_MOST_UNITS = 4
_PAPER, _INK, _FAINT, _BLANK = "#ffffff", "#1b2430", "#5b6673", "#eceff2"
_FILLS = {Level.ON_DUTY: "#1f6f8b", Level.VOLUNTEERS: "#f4d58d", Level.GAP: "#c62828"}
_LEGEND = {Level.ON_DUTY: "Crew on duty", Level.VOLUNTEERS: "Needs volunteers", Level.GAP: "Gap"}


def draw(step: Step, hours: Sequence[Hour]) -> bytes:
    """A PNG."""
    crews = _crews(hours)
    size = (2 * _MARGIN + _CELL * len(hours), _TOP + _ROW * (len(crews) + 1) + _FOOT)
    image = Image.new("RGB", size, _PAPER)
    pen = ImageDraw.Draw(image)
    _write(pen, _MARGIN, 40, f"Coverage from {times.dated(step, step.now)}", 36)
    for column, hour in enumerate(hours):
        local, x = step.procedure.local(hour.start), _left(column)
        if local.hour % 3 == 0:
            pen.line((x, _TOP - 36, x, _TOP - 6), _FAINT, 2)
            _write(
                pen, x + 6, _TOP - 22, f"{local:%H}" if local.hour else f"{local:%a}", 26, _FAINT
            )
    for row, crew in enumerate(crews):
        top = _heading(pen, row, "First engine, with an officer" if crew == ENGINE else crew)
        for column, hour in enumerate(hours):
            cover = hour.covers.get(crew)
            _cell(pen, _left(column), top, _BAR, cover.level if cover else None)
    top = _heading(pen, len(crews), "Members on duty")
    for column, hour in enumerate(hours):
        _cell(pen, _left(column), top, _BAR, None)
        size_of_count = 24 if hour.on_duty < 100 else 18
        middle = (_left(column) + _CELL / 2 - 1, top + _BAR / 2)
        pen.text(middle, str(hour.on_duty), _INK, ImageFont.load_default(size_of_count), "mm")
    _legend(pen, size[1] - _FOOT + 14)
    saved = io.BytesIO()
    image.quantize(32, Image.Quantize.FASTOCTREE).save(saved, "PNG")
    return saved.getvalue()


def _crews(hours: Sequence[Hour]) -> list[str]:
    """The two first crews, then the career units that fall short soonest."""
    first = [crew for crew in (EMS, ENGINE) if crew in hours[0].covers]
    short = dict.fromkeys(
        crew
        for hour in hours
        for crew, cover in hour.covers.items()
        if cover.level is Level.GAP and crew not in first
    )
    return first + list(short)[:_MOST_UNITS]


def _left(column: int) -> int:
    return _MARGIN + column * _CELL


def _heading(pen: ImageDraw.ImageDraw, row: int, text: str) -> int:
    """Returns the top of the bar under it."""
    top = _TOP + row * _ROW
    _write(pen, _MARGIN, top + 20, text, 28)
    return top + 42


def _cell(pen: ImageDraw.ImageDraw, x: int, y: int, height: int, level: Level | None) -> None:
    pen.rectangle((x, y, x + _CELL - 3, y + height), _BLANK if level is None else _FILLS[level])
    if level is Level.GAP:
        across, down = x + _CELL // 2 - 1, y + height // 2
        pen.line((across - 8, down - 8, across + 8, down + 8), _PAPER, 4)
        pen.line((across - 8, down + 8, across + 8, down - 8), _PAPER, 4)


def _legend(pen: ImageDraw.ImageDraw, y: int) -> None:
    x = _MARGIN
    for level, label in _LEGEND.items():
        _cell(pen, x, y, 34, level)
        _write(pen, x + _CELL + 8, y + 17, label, 26)
        x += _CELL + 52 + int(pen.textlength(label, ImageFont.load_default(26)))


def _write(pen: ImageDraw.ImageDraw, x: int, y: int, text: str, size: int, ink: str = _INK) -> None:
    pen.text((x, y), text, ink, ImageFont.load_default(size), "lm")
