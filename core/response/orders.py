"""Officers' orders about apparatus."""

from core.errors import Refused
from core.procedure.resources import Staffing
from core.response import assigning, plan
from core.response.call import Assignment, Call, Order
from core.response.closing import close_call
from core.response.decision import Decision, Reason, Verdict
from core.response.events import Closing, Ordered
from core.situation import OutOfService
from core.step import Step


def go(step: Step, call: Call, assignment: Assignment, by: int, reason: str = "") -> None:
    if not assignment.holding:
        raise Refused(f"{assignment.unit} already has its GO on #{call.number}.")
    assignment.order = Order(Verdict.GO, by, reason)
    log_order(step, call, assignment.unit, by, "go", reason)


def hold(step: Step, call: Call, assignment: Assignment, by: int, reason: str = "") -> None:
    unit = assignment.unit
    if assignment.enroute_at:
        raise Refused(f"{unit} is already en route. To turn it back: standdown {unit}")
    assignment.order = Order(Verdict.HOLD, by, reason)
    turn_back(assignment)
    log_order(step, call, unit, by, "hold", reason)


def resume(step: Step, call: Call, assignment: Assignment, by: int) -> None:
    if not (assignment.holding and assignment.order):
        raise Refused(f"{assignment.unit} is not held by order.")
    assignment.order = None
    log_order(step, call, assignment.unit, by, "resume")


def add(step: Step, call: Call, unit: str, by: int) -> None:
    require_free(step, unit)
    assigning.add(step, call, unit)
    log_order(step, call, unit, by, "add")


def stand_down(step: Step, call: Call, assignment: Assignment, by: int) -> None:
    went = assignment.out
    assigning.cancel(step, assignment, Reason.STOOD_DOWN)
    log_order(step, call, assignment.unit, by, "standdown")
    if not went or any(each.out for each in call.assignments):
        return
    # While a unit still holds, the officer may be sending that one instead.
    others_cleared = any(each.cleared_at and not each.cancelled for each in call.assignments)
    if others_cleared or (not call.active and (assignment.enroute_at or not call.vacancies)):
        close_call(step, call, Closing.STOOD_DOWN, by)


def stand_down_all(step: Step, call: Call, by: int) -> None:
    for assignment in call.active:
        assigning.cancel(step, assignment, Reason.STOOD_DOWN)
    log_order(step, call, None, by, "standdown")
    close_call(step, call, Closing.STOOD_DOWN, by)


def take_out_of_service(step: Step, unit: str, by: int, reason: str = "") -> None:
    """A unit that has not left gives up its place. One that has left finishes its call."""
    if unit in step.situation.out_of_service:
        raise Refused(f"{unit} is already out of service.")
    step.situation.out_of_service[unit] = OutOfService(by, step.now, reason)
    step.situation.in_district.pop(unit, None)
    call, assignment = step.situation.engagement(unit) or (None, None)
    if call and assignment and not assignment.enroute_at:
        assigning.vacate(step, call, assignment, Reason.OUT_OF_SERVICE)
    log_order(step, call, unit, by, "oos", reason)


def put_in_service(step: Step, unit: str, by: int) -> None:
    if step.situation.out_of_service.pop(unit, None) is None:
        raise Refused(f"{unit} is not out of service.")
    log_order(step, None, unit, by, "inservice")


def frontload(step: Step, call: Call, by: int) -> None:
    """Wait for a full first crew. Before it is en route, this takes back even a GO."""
    procedure, first, member = step.procedure, call.first_out, step.member(by)
    if not step.gives_orders(member) and by not in step.situation.on_duty(step.now):
        raise Refused("Only a member on duty or an officer may frontload.")
    if not procedure.crew.frontload or plan.is_ems(procedure, call):
        raise Refused(f"The procedure has no frontloading on #{call.number}.")
    if first is None or first.enroute_at or not first.active:
        raise Refused(f"Too late: the first apparatus of #{call.number} has left.")
    if first.order and first.order.verdict is Verdict.GO:
        if not step.gives_orders(member):
            raise Refused(f"{first.unit} was ordered to go. Only an officer can change that.")
        first.order = None
    call.frontloaded = True
    if first.out and len(first.decision.crew) < procedure.crew.frontload:
        turn_back(first)
    log_order(step, call, first.unit, by, "frontload")


def turn_back(assignment: Assignment) -> None:
    assignment.decision = Decision(Verdict.HOLD, Reason.ORDERED, assignment.decision.traffic)
    assignment.go_at, assignment.open_seats, assignment.reminded = None, 0, set()


def require_free(step: Step, unit: str) -> None:
    if engaged := step.situation.engagement(unit):
        raise Refused(f"{unit} is already on #{engaged[0].number}.")
    if unit in step.situation.out_of_service:
        raise Refused(f"{unit} is out of service. First: inservice {unit}")
    staffing = step.procedure.units[unit].staffing
    if staffing in (Staffing.ADJUNCT, Staffing.RESERVE) and unit not in step.situation.called_back:
        raise Refused(f"{unit} is unavailable (UNV) until a deployment staffs it.")


def log_order(
    step: Step, call: Call | None, unit: str | None, by: int, order: str, reason: str = ""
) -> None:
    number = call.number if call else None
    step.record(Ordered(call=number, unit=unit, by=by, order=order, reason=reason))
