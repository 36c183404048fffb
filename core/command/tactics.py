"""The size-up, the strategy, the mode of Command and the three benchmarks."""

from dataclasses import replace

from core.command import events
from core.command.roll_call import start_roll_call
from core.command.state import Benchmark, Mode, Strategy
from core.errors import Refused
from core.response.call import Call
from core.step import Step


def size_up(step: Step, call: Call, text: str, by: int) -> None:
    incident = call.incident
    incident.tactics = replace(incident.tactics, sizeup=text)
    step.record(events.SizedUp(call=call.number, by=by, commander=incident.commander, text=text))


def set_strategy(step: Step, call: Call, strategy: Strategy, by: int) -> None:
    incident = call.incident
    if incident.tactics.strategy is strategy:
        raise Refused(f"The strategy of {incident.title} is already {strategy}.")
    incident.tactics = replace(incident.tactics, strategy=strategy)
    declare_strategy(step, call, strategy, by)


def declare_strategy(step: Step, call: Call, strategy: Strategy, by: int) -> None:
    """Going defensive starts a roll call, even as the first strategy: a crew may be inside."""
    commander = call.incident.commander
    step.record(events.StrategySet(call=call.number, by=by, commander=commander, strategy=strategy))
    if strategy is Strategy.DEFENSIVE:
        start_roll_call(step, call, by)


def set_mode(step: Step, call: Call, mode: Mode, by: int) -> None:
    """Saying fast attack again starts its clock again."""
    incident = call.incident
    incident.tactics = replace(incident.tactics, mode=mode, mode_at=step.now)
    step.record(events.ModeSet(call=call.number, by=by, commander=incident.commander, mode=mode))


def reach_benchmark(step: Step, call: Call, benchmark: Benchmark, by: int) -> None:
    """In any order: a fire is often under control before the search is done."""
    incident, reached = call.incident, call.incident.tactics.benchmarks
    if benchmark in reached:
        raise Refused(f"{incident.title} has already declared {benchmark.replace('-', ' ')}.")
    incident.tactics = replace(incident.tactics, benchmarks={**reached, benchmark: step.now})
    step.record(
        events.BenchmarkReached(
            call=call.number, by=by, commander=incident.commander, benchmark=benchmark
        )
    )
