"""Reading a page: the one entry to this package."""

import logging
import traceback
import unicodedata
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
from core.pages.source import Source, source_of_nature
from core.pages.template import Template
from core.pages.verdict import Natures
from core.procedure.natures import UNKNOWN
from core.procedure.schema import Procedure

logger = logging.getLogger(__name__)


@dataclass(frozen=True)
class _Understood:
    reading: Reading
    mentions: list[Mention]
    statements: Statements
    body: Scan


class Reader:
    """Reads pages for one department. Raises BadInput for a bad code table or template."""

    def __init__(self, procedure: Procedure, codes: Path | None = None, template: str = "") -> None:
        self._procedure = procedure
        self._natures = Natures(procedure)
        self._scanner = Scanner(procedure)
        self._names = {squash(name): name for name in procedure.natures if name != UNKNOWN}
        self._template = Template(template) if template.strip() else None
        self._codes = CodeTable(codes, procedure, self._interpret) if codes else None

    def read(self, page: Page) -> Reading:
        """Never raises: a page that cannot be read is of unknown nature, with its whole text."""
        try:
            return self._understand(page).reading
        except Exception as error:
            _log_failure(error)
            return Reading(text=page.text or page.subject, notes=page.text)

    def amend(self, earlier: Reading, page: Page) -> Reading:
        """The call as it stands after a follow-up page or an officer's update. Never raises."""
        try:
            return self._amended(earlier, page)
        except Exception as error:
            _log_failure(error)
            text, notes = f"{earlier.text}\n{page.text}", f"{earlier.notes} {page.text}"
            return replace(earlier, text=text, notes=notes.strip())

    def _understand(self, page: Page) -> _Understood:
        whole = plain(page.text)
        text, subject = unwrap(whole or plain(page.subject), page.subject if whole else "")
        fields = (self._template and self._template.fields(text)) or split_fields(text)
        body = self._scanner.scan(text, fields, self._codes)
        title = self._scanner.scan(subject, split_fields(subject), self._codes)

        source, mentions = self._given_nature(page) or source_of_nature(body, title)
        statements = kinds_stated([*body.stated, *mentions]) | source.statements | body.statements
        says = affirmed(statements)
        verdict = self._natures.decide(mentions, says)
        statements = kinds_stated([Mention(verdict.kind)]) | statements
        label, label_span = choose_label(verdict, source, says, self._natures)

        where = max(body.where, title.where, key=lambda each: (each.is_house, each.is_street))
        address = one_line(page.address) or where.address
        tells_call = bool(body.stated and body.where.is_street)
        purpose = find_purpose(
            text, subject, verdict.nature != UNKNOWN or bool(address), tells_call
        )
        used = [*body.where.used, body.number_span, label_span if source is body else None]
        reading = Reading(
            text=whole or plain(page.subject) or one_line(f"{page.nature} {page.address}"),
            purpose=Purpose.AUTOMATIC if page.automatic else purpose,
            nature=verdict.nature,
            kind=verdict.kind,
            label=label,
            assumed=verdict.assumed,
            alarm=source.alarm or body.alarm,
            address=address,
            city=where.city,
            likely_door=where.likely_door,
            likely_town=where.likely_town,
            cross_streets=where.cross_streets,
            coordinates=body.where.coordinates or title.where.coordinates,
            number=one_line(page.number) or body.number or title.number,
            notes=find_notes(text, fields, filter(None, used), label),
            conditions=affirmed(statements),
            requested=self._requests(verdict.nature, body),
        )
        return _Understood(reading, mentions, statements, body)

    def _given_nature(self, page: Page) -> Source | None:
        """The sender's own field for the nature, if it can be read."""
        if not (given := one_line(page.nature)):
            return None
        scan = self._scanner.scan_nature(given, self._codes)
        named = self._names.get(squash(given))
        if named and not any(mention.meaning for mention in scan.stated):
            return scan, [Mention(nature=named)]
        return (scan, scan.stated or scan.hints) if scan.stated or scan.hints else None

    def _requests(self, nature: str, scan: Scan) -> tuple[str, ...]:
        rule = self._procedure.natures.get(nature)
        return find_requests(scan.words, self._procedure) if rule and rule.as_requested else ()

    def _interpret(self, meaning: str) -> Mention | None:
        """What a cell of the code table says, as one mention."""
        scan = self._scanner.scan_nature(unicodedata.normalize("NFKC", meaning))
        mentions = scan.stated or scan.hints
        verdict = self._natures.decide(mentions, affirmed(kinds_stated(mentions) | scan.statements))
        return replace(verdict.mention, kind=verdict.kind) if verdict.nature != UNKNOWN else None

    def _amended(self, earlier: Reading, page: Page) -> Reading:
        later = self._understand(page)
        call = self._reclassified(earlier, later, given=bool(page.nature))
        labelled = bool(page.address) or any(f.role == Role.ADDRESS for f in later.body.fields)
        requested = self._requests(call.nature, later.body)
        call = with_details(call, replace(later.reading, requested=requested), labelled)
        named = (earlier.alarm, later.reading.alarm)
        return replace(
            call,
            purpose=Purpose.CALL if call.nature != UNKNOWN or call.address else earlier.purpose,
            alarm=next((name for name in reversed(self._procedure.alarms) if name in named), ""),
            conditions=affirmed(dict.fromkeys(earlier.conditions, True) | later.statements),
        )

    def _reclassified(self, earlier: Reading, later: _Understood, given: bool) -> Reading:
        """A hint or a subject is too little to change a nature that is known."""
        mentions = later.mentions if given or earlier.nature == UNKNOWN else later.body.stated
        says = affirmed(later.statements)
        change = changed_nature(earlier, mentions, says, self._natures)
        if not change:
            return earlier
        labels = {later.reading.nature: later.reading.label, earlier.nature: earlier.label}
        label = labels.get(change.nature) or self._natures.label(change.nature)
        return replace(
            earlier, nature=change.nature, kind=change.kind, assumed=change.assumed, label=label
        )


def _log_failure(error: Exception) -> None:
    """Without the exception's message, which may quote the page."""
    trace = "".join(traceback.format_tb(error.__traceback__))
    logger.error("A page goes out unread after %s\n%s", type(error).__name__, trace)
