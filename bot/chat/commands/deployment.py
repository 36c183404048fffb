"""Emergency deployment, resource limits and workforce reduction."""

from bot.chat.command import Command, Who
from bot.chat.commands.calls import nature_spellings
from bot.chat.request import Request
from bot.wording import terms
from bot.wording.calls import heading
from bot.wording.deployment import scope
from core.deployment import activation, shortage
from core.deployment.limits import allowance
from core.errors import Refused
from core.names import nearest, squash
from core.response.orders import log_order

SECTION = "Deployment"
_FILLERS = ("type", "types", "in", "for", "and", "&", "+", "all", "systemwide")


def _deploy(request: Request) -> None:
    turn, by = request.turn, request.sender.id
    ending = request.take_word("off", "end")
    kinds, cities, natures = _arguments(request)
    ending = ending or request.take_word("off")
    request.end()
    rules = turn.procedure.deployment.types
    if ending:
        active = kinds or tuple(turn.situation.deployments)
        if not [kind for kind in active if activation.deactivate(turn, kind, cities, by)]:
            raise Refused("No such deployment is in force. See: status")
        return
    if not kinds:
        raise Refused(f"Which type? Say: deploy {'|'.join(rules)} [CITIES], or deploy off")
    if natures and not any(rules[kind].calls_back for kind in kinds):
        raise Refused("Only a deployment that calls units back can take natures.")
    changed = [
        activation.activate(turn, kind, cities, natures if rules[kind].calls_back else (), by)
        for kind in kinds
    ]
    if not any(changed):
        raise Refused(f"Type {', '.join(kinds)} is already in force {scope(cities)}.")


def _arguments(request: Request) -> tuple[tuple[str, ...], ...]:
    """The types, cities and natures named, in any order."""
    procedure = request.turn.procedure
    types = procedure.deployment.types
    vocabularies = (
        {prefix + squash(kind): kind for kind in types for prefix in ("", "type")},
        {squash(city): city for city in procedure.cities},
        nature_spellings(procedure),
    )
    found: tuple[list[str], ...] = ([], [], [])
    while squash(request.rest) not in ("", "off"):
        for spellings, values in zip(vocabularies, found, strict=True):
            if value := request.take_from(spellings):
                values.append(value)
                break
        else:
            if not request.take_word(*_FILLERS):
                raise Refused(
                    _not_known(request, after_for=bool(found[2]) or " for " in request.text)
                )
    return tuple(tuple(dict.fromkeys(values)) for values in found)


def _not_known(request: Request, after_for: bool) -> str:
    procedure, typed = request.turn.procedure, terms.clipped(request.remainder().split()[0], 30)
    if any(character.isdigit() for character in typed):
        return f"There is no type {typed}. Types: {', '.join(procedure.deployment.types)}."
    if after_for:
        names = [*procedure.cities, *procedure.natures]
        return f"There is no city or nature {typed}. Nearest: {nearest(typed, names)}."
    return f"There is no city {typed}. Nearest: {nearest(typed, procedure.cities)}."


def _balance(request: Request) -> None:
    turn, sender = request.turn, request.sender
    request.end()
    call = request.call(lambda call: call.full_alarm or call.queued_for, request.is_own)
    if not (request.is_own(call) or turn.is_dispatcher(sender) or turn.rank(sender).deploys):
        raise Refused(f"Not done: balance is for the alarm room and the units on #{call.number}.")
    activation.balance(turn, call, sender.id)
    turn.acknowledge(f"Balanced: {heading(turn, call)}. Units: {' '.join(call.units)}.")


def _large(request: Request) -> None:
    turn, marked = request.turn, not request.take_word("off")
    request.end()
    call = request.call(request.is_own)
    call.large = marked
    log_order(turn, call, None, request.sender.id, "large" if marked else "large off")
    limit = allowance(turn, call)
    assert limit is not None
    figures = f"It has {len(call.active)} units and may use {limit.units} of {limit.in_service}"
    said = f"#{call.number} is {'marked' if marked else 'no longer marked'} large"
    turn.acknowledge(terms.sentences(said, figures if marked else ""))


def _shortage(request: Request) -> None:
    ending = request.take_word("off", "end")
    request.take_word("next")
    request.end()
    (shortage.end_shortage if ending else shortage.take_next_step)(request.turn, request.sender.id)


COMMANDS = (
    Command(
        "deploy [off] TYPES [CITIES] [for NATURES]",
        "Start or end an emergency deployment. No city means system-wide",
        _deploy,
        Who.DEPUTY,
        SECTION,
        offered=lambda procedure: procedure.deployment.types,
    ),
    Command(
        "balance",
        "Restore a reduced assignment. For the alarm room and units on the call",
        _balance,
        section=SECTION,
        offered=lambda procedure: procedure.deployment.types,
    ),
    Command(
        "large [off]",
        "Count a call as a large incident for the resource limits",
        _large,
        Who.OFFICER,
        SECTION,
        offered=lambda procedure: procedure.deployment.limits,
    ),
    Command(
        "shortage [off]",
        "Take the next workforce-reduction step, or end the shortage",
        _shortage,
        Who.DEPUTY,
        SECTION,
        offered=lambda procedure: procedure.deployment.shortage,
    ),
)
