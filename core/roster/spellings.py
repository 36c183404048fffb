"""Ranks and licenses as the fire service abbreviates them."""

import re

from core.files.cells import is_blank
from core.names import nearest, squash
from core.procedure.resources import Role
from core.procedure.schema import Procedure
from core.roster.member import License

_SHORT = {
    "chief": "chf ch fc firechief",
    "assistant": "asst assist ast",
    "deputy": "dep dpty",
    "battalion": "batt bn bat btn",
    "division": "div",
    "assistant chief": "ac",
    "deputy chief": "dc",
    "battalion chief": "bc",
    "captain": "capt cpt cap cptn",
    "lieutenant": "lt lieut ltn lut leut lieutenent leutenant lieutennant liutenant",
    "sergeant": "sgt sergt sarge sargent sergent seargent sargeant",
    "engineer": "eng engr",
    "firefighter": "ff ffr fireman firewoman ffi ffii ff1 ff2",
    "dispatcher": "disp dispatch telecommunicator",
    "probationer": "probie proby prob probationary pff recruit rookie trainee bluehelmet",
}
_LONG = {short: word for word, shorts in _SHORT.items() for short in shorts.split()}
# Words that qualify a rank without changing it: "Paid-on-call Firefighter II".
_QUALIFIERS = re.compile(
    r"\b(paid on call|poc|volunteer|vol|(full|part) time|senior|sr|1st|2nd|i{1,3}|[123])\b"
)
_LICENSES = {
    License.MFR: "mfr emr fr cfr firstresponder medicalfirstresponder emergencymedicalresponder",
    License.EMT: "emt emtb emtbasic basic basicemt emergencymedicaltechnician nremt nremtb emtd "
    "aemt emta emti emts advancedemt emtadvanced emtintermediate emtspecialist",
    License.PARAMEDIC: "paramedic medic emtp emtparamedic nrp nremtp pm para cep",
}
_LICENSE_OF = {name: level for level, names in _LICENSES.items() for name in names.split()}


def read_rank(text: str, procedure: Procedure) -> str:
    """The procedure's rank for "Lt.", "FF/EMT" or "probie"."""
    if rank := find_rank(text, procedure):
        return rank
    if not text:
        raise ValueError(f"it is empty; give one of {', '.join(procedure.ranks)}")
    raise ValueError(
        f"{text!r} is not a rank of {procedure.name}; did you mean "
        f"{nearest(text, procedure.ranks, 1)}? Use one of {', '.join(procedure.ranks)}, "
        "or add it under [ranks] in the procedure"
    )


def find_rank(text: str, procedure: Procedure) -> str | None:
    ranks = procedure.ranks
    known = {squash(other): name for name, rank in ranks.items() for other in rank.also}
    known |= {squash(name): name for name in ranks}
    if squash(text) in known:
        return known[squash(text)]
    text = split_license(text)[0]
    spelled_out = _spelled_out(text)
    for spelling in (spelled_out, _QUALIFIERS.sub("", spelled_out)):
        for other, name in known.items():
            if squash(spelling) in (other, squash(_LONG.get(other, other))):
                return name
    if re.fullmatch("(firefighter)?probationer(firefighter)?", squash(spelled_out)):
        matches = [name for name, rank in ranks.items() if rank.role is Role.PROBATIONER]
    else:
        matches = [
            name
            for name, rank in ranks.items()
            if rank.title and squash(_spelled_out(rank.title)) == squash(spelled_out)
        ]
    return matches[0] if len(matches) == 1 else None


def _spelled_out(text: str) -> str:
    text = _LONG.get(squash(text), text)
    return " ".join(_LONG.get(word, word) for word in re.findall(r"[^\W_]+", text.casefold()))


def split_license(rank: str) -> tuple[str, License]:
    """The rank and the license in a cell such as "FF/EMT-B"."""
    for gap in re.finditer(r"[/,(&+ -]+", rank):
        if license := _LICENSE_OF.get(squash(rank[gap.end() :])):
            return rank[: gap.start()], license
    return rank, License.NONE


def read_license(text: str) -> License:
    """The highest of the licenses named."""
    if is_blank(text) or squash(text) in ("unlicensed", "nolicense", "notlicensed"):
        return License.NONE
    parts = [text] if squash(text) in _LICENSE_OF else re.split(r"[/,;&+()]", text)
    levels = [_LICENSE_OF.get(squash(part)) for part in parts if squash(part)]
    if None in levels:
        raise ValueError(f"{text!r} is not a license; write MFR, EMT or paramedic, or leave it out")
    return max(filter(None, levels), key=list(License).index)
