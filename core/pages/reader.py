"""Reading a page: the one entry to this package."""

import logging
from dataclasses import dataclass, replace
from pathlib import Path

from core.names import squash
from core.pages.amendment import changed_nature, with_details
from core.pages.codes import CodeTable
from core.pages.conditions import Statements, affirmed, kinds_stated
from core.pages.fields import Role, split_fields
from core.pages.label import choose_label
from core.pages.mentions import Mention
from core.pages.notes import find_notes
from core.pages.page import Page, Purpose, Reading
from core.pages.plain import one_line, plain, unwrap
from core.pages.purpose import find_purpose
from core.pages.requests import find_requests
from core.pages.scan import Scan, Scanner
from core.pages.template import Template
from core.pages.verdict import Natures
from core.procedure.natures import UNKNOWN
from core.procedure.schema import Procedure

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class _Understood:
    reading: Reading
    mentions: list[Mention]
    statements: Statements
    scan: Scan


class Reader:
    """Reads pages for one department. Raises BadInput for a bad code table or template."""

    def __init__(self, procedure: Procedure, codes: Path | None = None, template: str = "") -> None:
        self._procedure = procedure
        self._natures = Natures(procedure)
        self._scanner = Scanner(procedure)
        self._names = {squash(name): name for name in procedure.natures}
        self._template = Template(template) if template.strip() else None
        self._codes = CodeTable(codes, procedure, self._interpret) if codes else None

    def read(self, page: Page) -> Reading:
        """Never raises: a page that cannot be read is of unknown nature, with its whole text."""
        try:
            return self._understand(page).reading
        except Exception:
            log.exception("A page could not be read, and goes out as it came")
            return Reading(text=page.text or page.subject, notes=page.text)

    def amend(self, earlier: Reading, page: Page) -> Reading:
        """The call as it stands after a follow-up page or an officer's update. Never raises."""
        try:
            return self._amended(earlier, page)
        except Exception:
            log.exception("An update could not be read, and is added as it came")
            text, notes = f"{earlier.text}\n{page.text}", f"{earlier.notes} {page.text}"
            return replace(earlier, text=text, notes=notes.strip())

    def _understand(self, page: Page) -> _Understood:
        whole = plain(page.text)
        text, subject = unwrap(whole or plain(page.subject), page.subject if whole else "")
        fields = (self._template and self._template.fields(text)) or split_fields(text)
        body = self._scanner.scan(text, fields, self._codes)
        title = self._scanner.scan(subject, split_fields(subject), self._codes)
        source, mentions = self._source_of_nature(page, body, title)
        statements = kinds_stated([*body.stated, *mentions]) | source.statements | body.statements
        if body.where.on_road:
            statements["roadway"] = True
        verdict = self._natures.decide(mentions, affirmed(statements))
        statements = kinds_stated([Mention(verdict.kind)]) | statements
        alarm = source.alarm or body.alarm
        label, label_span = choose_label(
            verdict, source, affirmed(statements), self._natures, self._procedure
        )
        where = body.where if body.where.address or not title.where.names else title.where
        numbered = body if body.number else title
        used = [*body.where.used, *filter(None, [body.number, source is body and label_span])]
        address = one_line(page.address) or where.address
        reading = Reading(
            text=whole or plain(page.subject) or one_line(f"{page.nature} {page.address}"),
            purpose=find_purpose(text, subject, verdict.nature != UNKNOWN, bool(address)),
            nature=verdict.nature,
            kind=verdict.kind,
            label=label,
            assumed=verdict.assumed,
            alarm=alarm,
            address=address,
            city=where.city,
            cross_streets=where.cross_streets,
            coordinates=body.where.coordinates or title.where.coordinates,
            number=one_line(page.number) or numbered.text[slice(*numbered.number or (0, 0))],
            notes=find_notes(text, fields, used),
            conditions=affirmed(statements),
            requested=self._requests(verdict.nature, body),
        )
        return _Understood(reading, mentions, statements, body)

    def _source_of_nature(self, page: Page, body: Scan, title: Scan) -> tuple[Scan, list[Mention]]:
        """The sender's own field, else the text. A subject can mislead, so it comes last."""
        if given := one_line(page.nature):
            scan = self._scanner.scan_nature(given, self._codes)
            if self._names.get(squash(given), UNKNOWN) != UNKNOWN and not any(
                m.meaning for m in scan.stated
            ):
                return scan, [Mention(nature=self._names[squash(given)], span=(0, len(given)))]
            if mentions := self._stated(scan) or scan.hints:
                return scan, mentions
        stated, titled = self._stated(body), self._stated(title)
        if stated:
            before_address = stated[0].span[0] < (body.where.start or len(body.text))
            if before_address or any(mention.headline for mention in stated):
                return body, stated
            return body, [*stated, *(replace(mention, span=(0, 0)) for mention in titled)]
        if headlines := [mention for mention in body.hints if mention.headline]:
            return (title, titled) if titled and not _is_general(titled) else (body, headlines)
        if titled:
            return title, titled
        if body.hints:
            return body, body.hints
        return title, [mention for mention in title.hints if mention.headline]

    def _stated(self, scan: Scan) -> list[Mention]:
        """A named alarm brings its nature when the page leads with no other."""
        nature = scan.alarm and self._procedure.alarms[scan.alarm].nature
        if nature and not any(mention.headline for mention in scan.stated):
            return [Mention(nature=nature, span=scan.alarm_spans[0], headline=True), *scan.stated]
        return scan.stated

    def _requests(self, nature: str, scan: Scan) -> tuple[str, ...]:
        if not self._procedure.natures[nature].as_requested:
            return ()
        return find_requests(scan.words, self._procedure)

    def _interpret(self, meaning: str) -> Mention | None:
        """What a row of the code table says, as one mention."""
        scan = self._scanner.scan_nature(meaning)
        mentions = self._stated(scan) or scan.hints
        verdict = self._natures.decide(mentions, affirmed(kinds_stated(mentions) | scan.statements))
        return replace(verdict.mention, kind=verdict.kind) if verdict.nature != UNKNOWN else None

    def _amended(self, earlier: Reading, page: Page) -> Reading:
        later = self._understand(page)
        reading, scan = later.reading, later.scan
        says = affirmed(later.statements)
        # A hint or a subject is too little to change a nature that is known.
        known = earlier.nature != UNKNOWN
        mentions = self._stated(scan) if known and not page.nature else later.mentions
        labelled = bool(page.address) or any(field.role == Role.ADDRESS for field in scan.fields)
        change = changed_nature(earlier, mentions, says, self._natures, self._procedure)
        if change and change.nature != earlier.nature:
            as_read = change.nature == reading.nature
            label = reading.label if as_read else self._procedure.nature_label(change.nature)
            earlier = replace(earlier, label=label)
        if change:
            earlier = replace(
                earlier, nature=change.nature, kind=change.kind, assumed=change.assumed
            )
        if earlier.nature in self._procedure.natures:
            reading = replace(reading, requested=self._requests(earlier.nature, scan))
        amended = with_details(earlier, reading, labelled)
        alarms = [
            alarm for alarm in self._procedure.alarms if alarm in (earlier.alarm, reading.alarm)
        ]
        is_call = amended.nature != UNKNOWN or bool(amended.address)
        return replace(
            amended,
            purpose=Purpose.CALL if is_call else earlier.purpose,
            alarm=alarms[-1] if alarms else "",
            conditions=affirmed(dict.fromkeys(earlier.conditions, True) | later.statements),
        )


def _is_general(mentions: list[Mention]) -> bool:
    return all(mention.kind == "medical" for mention in mentions)
