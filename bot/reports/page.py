"""A report as one HTML file that needs no network and runs no script."""

from jinja2 import Environment, PackageLoader, StrictUndefined

from bot.reports.document import Document
from bot.reports.words import WEEKDAYS, one_line


def as_html(document: Document) -> str:
    """All ASCII, so that it survives any shell's redirection."""
    templates = Environment(
        loader=PackageLoader("bot.reports"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    templates.filters["one_line"] = one_line
    page = templates.get_template("page.html").render(document=document, weekdays=WEEKDAYS)
    return page.encode("ascii", "xmlcharrefreplace").decode() + "\n"
