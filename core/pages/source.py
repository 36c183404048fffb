"""Which part of a page to believe about its nature."""

from dataclasses import replace

from core.pages.fields import Role
from core.pages.mentions import Mention
from core.pages.scan import Scan

Source = tuple[Scan, list[Mention]]


def source_of_nature(body: Scan, subject: Scan) -> Source:
    """The text outranks the subject, which can mislead, and a statement outranks a hint."""
    stated, titled = body.stated, subject.stated
    if titled and _labels_nature(subject) and not _labels_nature(body):
        return subject, [*titled, *stated]
    if stated:
        leads = body.where.start is None or stated[0].span[0] < body.where.start
        if leads or any(mention.headline for mention in stated):
            return body, stated
        # "48 Juniper, two with headaches" may go on from the subject "CO alarm".
        return body, [*stated, *(replace(mention, span=(0, 0)) for mention in titled)]
    headlines = [mention for mention in body.hints if mention.headline]
    if titled and not (headlines and all(mention.kind == "medical" for mention in titled)):
        return subject, titled
    if body.hints:
        return body, headlines or body.hints
    return subject, [mention for mention in subject.hints if mention.headline]


def _labels_nature(scan: Scan) -> bool:
    return any(field.role == Role.NATURE for field in scan.fields)
