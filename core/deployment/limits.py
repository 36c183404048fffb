"""How much of the system one large incident may use."""

from dataclasses import dataclass

from core.errors import Refused
from core.response.assigning import in_service
from core.response.call import Call
from core.response.orders import log_order
from core.roster.member import Member
from core.step import Step


@dataclass(frozen=True)
class Allowance:
    units: int
    percent: float
    in_service: int
    incidents: int


def is_large(step: Step, call: Call) -> bool:
    return call.large or step.procedure.alarm(call.full_alarm or call.alarm).large


def allowance(step: Step, call: Call) -> Allowance | None:
    """What this call may use as a large incident, rounded down. None where there is no limit."""
    rule = step.procedure.deployment.limits
    if rule is None:
        return None
    others = (each for each in step.situation.calls.values() if each is not call)
    incidents, total = 1 + sum(is_large(step, each) for each in others), len(in_service(step))
    if incidents <= len(rule.shares):
        percent = rule.shares[incidents - 1]
        return Allowance(total * percent // 100, percent, total, incidents)
    units = total * rule.beyond // (100 * incidents)
    return Allowance(units, rule.beyond / incidents, total, incidents)


def check_limit(
    step: Step, call: Call, total: int, sender: Member, anyway: bool, alarm: str = ""
) -> None:
    """Stop an `add` or `upgrade` that would bring a large incident to `total` units, past its
    share, unless somebody with the authority says `anyway`."""
    large = is_large(step, call) or (alarm and step.procedure.alarm(alarm).large)
    limit = allowance(step, call) if large else None
    if limit is None or total <= limit.units or total <= len(call.active):
        return
    if anyway and step.rank(sender).deploys:
        log_order(step, call, None, sender.id, "anyway", f"{total} units, limit {limit.units}")
        return
    incidents = f"{limit.incidents} large incident{'s' if limit.incidents > 1 else ''}"
    who = "Repeat it" if step.rank(sender).deploys else "A deputy or dispatcher may repeat it"
    raise Refused(
        f"Stopped: #{call.number} would have {total} units. With {incidents} the limit is "
        f"{limit.percent:.0f}% of {limit.in_service} in service: {limit.units}. "
        f"{who} with ANYWAY."
    )
