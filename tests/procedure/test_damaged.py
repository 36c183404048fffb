"""Whatever is done to a file, it loads or gives one error, and never a traceback."""

from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bot.settings import load_settings
from core.errors import BadInput
from core.procedure.loading import BUILT_IN, example_roster, load_procedure
from core.roster.reading import read_roster

SOUTH_LYON = load_procedure("south-lyon")
READERS = {
    "procedure": (BUILT_IN["south-lyon"], load_procedure),
    "fleet": (
        BUILT_IN["phoenix"].with_name("phoenix_fleet.csv"),
        lambda path: load_procedure("phoenix", path),
    ),
    "roster": (example_roster("south-lyon"), lambda path: read_roster(path, SOUTH_LYON)),
    "settings": (Path(__file__).parents[2] / ".env.example", load_settings),
}
SLIPS = [*"\"'[]{},;=#\\\n\t-x0²“", "", "[]", "{}", "true", "-1", "1e99", "nan", "[[1]]", "()"]
EDITS = st.lists(
    st.tuples(st.integers(0, 10**6), st.integers(0, 12), st.sampled_from(SLIPS)), max_size=3
)


@pytest.mark.parametrize("kind", READERS)
@settings(max_examples=40)
@given(edits=EDITS)
def test_a_slip_of_the_hand_is_one_error_in_that_file(tmp_path, kind, edits):
    original, read = READERS[kind]
    text, path = original.read_text("utf-8"), tmp_path / original.name
    for place, length, slip in edits:
        start = place % len(text)
        text = text[:start] + slip + text[start + length :]
    path.write_text(text, "utf-8")
    try:
        assert read(path)
    except BadInput as error:
        assert error.source == path
        assert "\n" not in str(error)
