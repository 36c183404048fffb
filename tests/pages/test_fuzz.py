"""The reader catches its own failures, so these tests also watch the log."""

import json
from pathlib import Path
from unittest.mock import patch

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from core.pages.page import Page
from core.pages.plain import plain
from core.pages.sameness import news, same_address, same_text
from core.pages.vocabulary import CONDITION_RULES, CONDITIONS, KIND_RULES, KINDS
from core.procedure.loading import load_procedure

LINES = Path(__file__).with_name("formats.jsonl").read_text().splitlines()
PAGES = [json.loads(line)["text"] for line in LINES]
SCRAPS = sorted({word for page in PAGES for word in page.split()})
SCRAPS += [*"/|;*:#&@,.-\n\t", "no", "or", "at", "of", "requests", "engine", "3-1", "²", "İ", "٣"]

scrambled = st.lists(st.sampled_from(SCRAPS), max_size=14).map(" ".join)
cut = st.builds(lambda p, a, b: p[a : a + b], st.sampled_from(PAGES), *[st.integers(0, 90)] * 2)
texts = st.one_of(scrambled, cut, st.text(st.characters(exclude_categories=()), max_size=60))


def raise_it(error):
    raise error


@pytest.mark.parametrize("name", ["south-lyon", "phoenix"])
def test_any_text_is_read_and_none_is_lost(name, south_lyon, phoenix):
    reader = south_lyon if name == "south-lyon" else phoenix
    natures = load_procedure(name).natures

    @settings(max_examples=300, deadline=None)
    @given(texts, texts, texts)
    def check(text, subject, update):
        reading = reader.read(Page(text, subject))
        assert reading.nature in natures
        assert reading.text == plain(text) or not plain(text)
        reading.text.encode()
        assert same_text(reading, reading)
        assert news(reading, reading) == ""
        later = reader.read(Page(update))
        assert same_address(reading, later) == same_address(later, reading)
        amended = reader.amend(reading, Page(update))
        assert amended.nature in natures
        assert amended.nature != "unknown" or reading.nature == "unknown"
        assert amended.address or not reading.address
        assert later.text.casefold() in amended.text.casefold()

    with patch("core.pages.reader._log_failure", raise_it):
        check()


def test_a_page_of_a_megabyte_keeps_its_text(south_lyon):
    text = "car fire at 9 Quince Rd " + "and more " * 120_000 + "end"
    reading = south_lyon.read(Page(text))
    assert (reading.nature, reading.address, reading.text) == ("vehicle-fire", "9 Quince Rd", text)


def test_the_vocabulary_names_only_what_it_defines():
    for kind in KIND_RULES.values():
        named = {kind.parent, kind.otherwise, kind.assume, *kind.explained_by, *kind.outranks}
        assert named | {rule["is"] for rule in kind.becomes} <= KINDS | {"", "*"}
        said = {name for rule in kind.becomes for name in rule["when"]}
        assert said | set(kind.implies) <= KINDS | CONDITIONS
    for condition in CONDITION_RULES.values():
        assert {condition.opposite, *condition.any_of} <= CONDITIONS | {""}
