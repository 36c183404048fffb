import pytest
from hypothesis import given
from hypothesis import strategies as st

from core.errors import BadInput
from core.files.text import decode, read_text

NAMES = ["José Muñoz", "Zoë Müller", "Renée", "François", "Ángel"]


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize(
    "encoding",
    [
        *("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"),
        *("cp1252", "latin-1"),
    ],
)
def test_each_encoding_gives_the_same_text(name, encoding):
    text = f"name,rank\n{name},chief\n"
    assert decode(text.encode(encoding)) == text


@pytest.mark.parametrize("encoding", ["cp1252", "mac_roman", "cp850", "cp437"])
def test_spreadsheet_code_pages_are_told_apart(encoding):
    text = "name,rank\nJosé Muñoz,chief\nRenée Müller,captain\n"
    assert decode(text.encode(encoding)) == text


def test_windows_punctuation_is_not_taken_for_letters():
    text = "O’Brien – “Bud” MOP 402 §II"
    assert decode(text.encode("cp1252")) == text


def test_a_pasted_byte_does_not_garble_the_rest():
    assert decode("Muñoz\nJosé\n".encode() + "Zoë".encode("cp1252")) == "Muñoz\nJosé\nZoë"


def test_every_line_break_becomes_a_newline():
    assert decode(b"a\r\nb\rc\r\r\nd\n") == "a\nb\nc\nd\n"


@given(st.binary())
def test_any_bytes_decode_to_text_that_can_be_stored(data):
    assert b"\r" not in decode(data).encode()


def test_a_file_that_cannot_be_read_is_named(tmp_path):
    (tmp_path / "photo.png").write_bytes(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + b"x" * 40)
    for name, cause in [("gone", "no such file"), ("", "folder"), ("photo.png", "plain text")]:
        with pytest.raises(BadInput, match=cause) as refused:
            read_text(tmp_path / name)
        assert refused.value.source == tmp_path / name
