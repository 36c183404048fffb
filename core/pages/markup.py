"""HTML and XML pages as plain text.

Regular expressions stand in for `html.parser`, whose time is quadratic on broken markup in some
of the Python versions that we support.
"""

import html
import re

_STRUCTURE = re.compile(
    r"<(?:html|body|table|tr|td|div|p|br|pre|li|!doctype)(?=[\s/>])|:\s?</(?:b|strong)>|</(?:b|strong)>:",
    re.I,
)
_BLOCKS = "html|body|table|tbody|thead|tr|div|p|br|hr|li|ul|ol|dl|dt|h[1-6]|pre|blockquote"
_INLINE = r"a|b|i|u|em|strong|span|font|img|meta|link|center|small|big|sup|sub|col\w*|\w:\w+"
_REST_OF_TAG = r"(?=[\s/>])[^<>]*+>"
_BLOCK = re.compile(rf"</?(?:{_BLOCKS}){_REST_OF_TAG}", re.I)
_CELL = re.compile(rf"</?(?:td|th|dd){_REST_OF_TAG}", re.I)
_OTHER = re.compile(rf"</?(?:{_INLINE}){_REST_OF_TAG}|<[!?][^<>]*+>", re.I)
_UNSEEN = re.compile(r"<!--|<(style|script|head|title)(?=[\s>])", re.I)
_KEEPS_LINES = re.compile(r"<(?:pre)[\s>]", re.I)
_MAKES_LINES = re.compile(r"<(?:br|tr|p|div|li)[\s/>]", re.I)
_MAP_LINK = re.compile(
    r"<a\s[^<>]{0,200}?href=.(http[^\s\"'<>]{0,300}?\d\.\d{4}[^\s\"'<>]*+)[^<>]*+>", re.I
)
_XML_FIELD = re.compile(r"<(\w{1,40})>([^<>]*+)</\1>")
_LONG_NUMBER = re.compile(r"&#\d{8,}+;?")


def without_markup(text: str) -> str:
    """Text that is no document keeps its angle brackets."""
    if _STRUCTURE.search(text):
        return _from_html(text)
    if text.lstrip().startswith("<") and len(_XML_FIELD.findall(text)) >= 3:
        fields = _XML_FIELD.sub(r"\n\1: \2\n", text)
        return _tidy(re.sub(r"<[^<>]*+>", "", fields))
    return text


def _from_html(text: str) -> str:
    text = _visible(text)
    if len(_MAKES_LINES.findall(text)) > 1 and not _KEEPS_LINES.search(text):
        text = re.sub(r"\s+", " ", text)
    text = _MAP_LINK.sub(r" \1 ", text)
    return _tidy(_OTHER.sub("", _CELL.sub("\t", _BLOCK.sub("\n", text))))


def _visible(text: str) -> str:
    """Drop comments, styles and scripts. One that never ends is kept, as it may hold the page."""
    kept, at = [], 0
    while opening := _UNSEEN.search(text, at):
        ending = re.compile(f"</{opening[1]}>" if opening[1] else "-->", re.I)
        if not (closing := ending.search(text, opening.end())):
            break
        kept.append(text[at : opening.start()])
        at = closing.end()
    return "".join([*kept, text[at:]])


def _tidy(text: str) -> str:
    lines = html.unescape(_LONG_NUMBER.sub("", text)).split("\n")
    rows = ("\t".join(filter(None, map(str.strip, line.split("\t")))) for line in lines)
    return "\n".join(row.replace(":\t", ": ") for row in rows if row)
