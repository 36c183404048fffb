from email.message import EmailMessage

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bot.intake.mail.message import is_mail, page_of, parse
from bot.intake.mail.senders import objection
from core.pages.page import Purpose
from core.pages.reader import Reader
from core.procedure.loading import load_procedure

READER = Reader(load_procedure("south-lyon"))
TEXT = "Car fire at 9 Cañada Rd"
HEAD = b"From: cad@example.org\r\nSubject: Page\r\n"


def message(text=TEXT, **options):
    built = EmailMessage()
    built["From"], built["Subject"] = "cad@example.org", "Page"
    built.set_content(text, **options)
    return built


def with_html(text):
    built = message(text)
    built.add_alternative(f"<p>{TEXT}</p>", subtype="html")
    return built


def with_attachment(text, *attachment, **options):
    built = message(text)
    built.add_attachment(*attachment, **options)
    return built


FORMS = {
    "quoted-printable": message(f"{'=' * 70} {TEXT}", cte="quoted-printable"),
    "base64": message(cte="base64"),
    "windows": message(charset="cp1252", cte="8bit"),
    "mac": message(charset="macintosh"),
    "utf-16": HEAD + b"Content-Type: text/plain; charset=utf-16\r\n\r\n" + TEXT.encode("utf-16"),
    "undeclared": HEAD + b"\r\n" + TEXT.encode("cp1252"),
    "misdeclared": HEAD + b"Content-Type: text/plain; charset=latin1\r\n\r\n" + TEXT.encode(),
    "no such charset": HEAD + b"Content-Type: text/plain; charset=x-cad\r\n\r\n" + TEXT.encode(),
    "no boundary": HEAD + b"Content-Type: multipart/mixed\r\n\r\n" + TEXT.encode(),
    "flowed": message(TEXT.replace("9 ", "9 \n"), params={"format": "flowed"}),
    "html only": message("<b>Car fire</b> at 9 Ca&ntilde;ada Rd", subtype="html"),
    "both": with_html(TEXT),
    "empty text": with_html(""),
    "placeholder text": with_html("Please view this message as HTML."),
    "picture": with_attachment(TEXT, b"\x89PNG house fire", maintype="image", subtype="png"),
    "attached text": with_attachment("", TEXT, filename="page.txt"),
    "forwarded": with_attachment("FYI", message()),
    "footer": message(f"{TEXT}\n\nThis email may hold a patient's medical data.\n\x00\x03"),
}


@pytest.mark.parametrize("form", FORMS)
def test_mail_as_it_comes(form):
    data = bytes(FORMS[form])
    reading = READER.read(page_of(parse(data)))
    assert is_mail(data)
    assert (reading.nature, reading.assumed) == ("vehicle-fire", False)
    assert reading.address == "9 Cañada Rd"


@pytest.mark.parametrize(
    "subject", [b"=?iso-8859-1?q?Car_fire_at_9_Ca=F1ada?=\r\n Rd", TEXT.encode("cp1252")]
)
def test_a_page_that_is_all_subject(subject):
    page = page_of(parse(b"From: cad@example.org\r\nSubject: " + subject + b"\r\n\r\n"))
    assert READER.read(page).text == TEXT


@pytest.mark.parametrize(
    ("header", "purpose"),
    [
        (b"Auto-Submitted: auto-replied", Purpose.AUTOMATIC),
        (b"Content-Type: multipart/report; report-type=delivery-status", Purpose.AUTOMATIC),
        (b"Auto-Submitted: auto-generated", Purpose.CALL),
        (b"Precedence: bulk", Purpose.CALL),
    ],
)
def test_headers_that_show_an_auto_reply(header, purpose):
    page = page_of(parse(HEAD + header + b"\r\n\r\n" + TEXT.encode()))
    assert READER.read(page).purpose is purpose


def test_a_labelled_page_is_no_mail():
    assert not is_mail(b"Date: 03/10/26\nSubject: Fall\nFrom: Station 1\nAddress: 9 Oak St")


@given(st.sampled_from(list(FORMS)), st.integers(0, 400), st.binary(max_size=12))
def test_damaged_mail_still_gives_a_page(form, at, junk):
    data = bytes(FORMS[form])
    damaged = parse(data[:at] + junk + data[at + len(junk) :])
    assert isinstance(page_of(damaged).text, str)
    assert objection(damaged, ["nobody@example.com"], "mx.example.net")


@pytest.mark.parametrize("depth", [500, 3000])
def test_mail_nested_too_deep_keeps_its_text(depth):
    data = HEAD + b"Content-Type: message/rfc822\r\n\r\n" * depth + b"\r\nCar fire"
    assert "Car fire" in page_of(parse(data)).text


@pytest.mark.parametrize(
    ("line", "accepted"),
    [
        ("CAD@Example.org", True),
        ('"Dispatch, County" <cad@example.org>', True),
        ("anyone@dispatch.example", True),
        ('"cad@example.org" <someone@example.com>', False),
        ("cad@example.org.example.com", False),
        ("anyone@notdispatch.example", False),
        ("cad@example.org, someone@example.com", False),
        ("someone@example.com\nFrom: cad@example.org", False),
        ("", False),
    ],
)
def test_listed_senders(line, accepted):
    mail = parse(f"From: {line}\n\nx".encode())
    assert (not objection(mail, ["cad@example.org", "@dispatch.example"], None)) is accepted


@pytest.mark.parametrize(
    ("results", "accepted"),
    [
        (["mx.example.net; dmarc=pass (p=none) header.from=example.org"], True),
        (["MX.example.net 1;\n spf=fail; dkim=pass header.i=@example.org"], True),
        (["mx.example.net; spf=pass smtp.mailfrom=bounce@example.org"], True),
        (["mx.example.net; spf=pass smtp.mailfrom=x@example.com"], False),
        (["mx.example.net; dkim=pass header.d=ample.org"], False),
        (["mx.example.net; dkim=fail (; dkim=pass header.d=example.org )"], False),
        (["mx.example.com; dkim=pass header.d=example.org"], False),
        (["mx.example.net; none", "mx.example.net; dkim=pass header.d=example.org"], False),
        ([], False),
    ],
)
def test_the_receiving_server_must_confirm_the_sender(results, accepted):
    lines = "".join(f"Authentication-Results: {result}\n" for result in results)
    mail = parse(lines.encode() + HEAD + b"\r\nx")
    assert (not objection(mail, ["cad@example.org"], "mx.example.net")) is accepted
