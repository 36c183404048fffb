"""`turnout drill`."""

import json
from pathlib import Path
from typing import Annotated

import typer


def drill(
    files: Annotated[list[Path], typer.Argument(help="Drill files, or folders of them.")],
    as_json: Annotated[bool, typer.Option("--json", help="Print all that happens.")] = False,
) -> None:
    """Run drills: calls written as text, on a simulated clock. Nothing is sent."""
    from bot.cli.init import PROCEDURE_FILE
    from bot.practice.drill import run_drill
    from bot.practice.script import read_script

    paths = [each for path in files for each in _drills_in(path)]
    failed = False
    for script in [read_script(path) for path in paths]:
        if not script.names_procedure and script.path.with_name(PROCEDURE_FILE.name).is_file():
            fix = f"to try your own, start it with: procedure {PROCEDURE_FILE}"
            typer.echo(f"turnout: {script.path} runs the built-in rules; {fix}", err=True)
        result = run_drill(script)
        failed = failed or bool(result.failures)
        if as_json:
            typer.echo("\n".join(json.dumps(fact) for fact in result.facts))
        else:
            held = f"{result.expectations - len(result.failures)} of {result.expectations}"
            typer.echo(f"{'FAIL' if result.failures else 'ok  '} {script.path}: {held} hold")
        for line, found in result.failures:
            typer.echo(f"{script.path}, line {line.number}: {line.text}", err=as_json)
            typer.echo(f"    but: {found}", err=as_json)
    raise typer.Exit(1 if failed else 0)


def _drills_in(path: Path) -> list[Path]:
    return (path.is_dir() and sorted(path.rglob("*.drill"))) or [path]
