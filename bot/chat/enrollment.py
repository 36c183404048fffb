"""Tying a Telegram account to a member, by an invitation link or their own contact card."""

import re
from dataclasses import replace

from bot.incoming import TELEGRAM
from bot.message import Address, Message
from bot.turn import Turn
from core.roster import invitations
from core.roster.changes import Change, apply
from core.roster.member import Member
from core.roster.phones import read_phone

_START = re.compile(r"/start(?:@\w+)?(?:\s+(\S+))?", re.I)
_ASK = "Members: share your phone number with the button below, or ask your chief for a link."
_NO_LINK = "That link has been used or has expired. " + _ASK
_NO_PHONE = "That number is not on the roster. Ask your chief to add it, or for a link."


def enroll(turn: Turn) -> bool:
    """Handle this turn's input if it is about enrolling, and say whether it was."""
    incoming = turn.incoming
    assert incoming is not None
    if incoming.channel != TELEGRAM or incoming.in_group:
        return False
    if incoming.own_phone:
        _join(turn, _owner_of(turn, incoming.own_phone), Message(_NO_PHONE))
    elif not (start := _START.fullmatch(incoming.text.strip())):
        return False
    elif start[1]:
        number = invitations.invited(turn.situation.invitations, start[1], turn.wall)
        member = None if number is None else turn.member(number)
        _join(turn, member, Message(_NO_LINK, asks_contact=True))
    else:
        _join(turn, None, Message(_ASK, asks_contact=True))
    return True


def _owner_of(turn: Turn, phone: str) -> Member | None:
    try:
        number = read_phone(phone)
    except ValueError:
        return None
    return next((member for member in turn.situation.roster if member.phone == number), None)


def _join(turn: Turn, member: Member | None, otherwise: Message) -> None:
    assert turn.incoming is not None
    sender = turn.sender
    if sender and member and member.id != sender.id:
        turn.answer(f"That is for another member. You are enrolled as {sender.name}.")
    elif sender:
        if member:
            invitations.withdraw(turn.situation.invitations, member.id)
        turn.answer(_welcome(turn, sender))
    elif member:
        turn.sender = replace(member, telegram_id=int(turn.incoming.sender))
        apply(turn, Change(member, turn.sender), by=turn.sender)
        turn.answer(_welcome(turn, turn.sender))
        if member.telegram_id:
            moved = "Your pages now go to another Telegram account. Not you? Tell your chief."
            turn.send(Address(TELEGRAM, str(member.telegram_id), member.name), Message(moved))
    else:
        turn.answer(otherwise)


def _welcome(turn: Turn, member: Member) -> str:
    return (
        f"{member.name}, you are enrolled with {turn.procedure.name}. Pages will come here. "
        "Answer one with R or your minutes to the station. Send MENU for the rest."
    )
