"""The docs' examples run, and what they refer to exists."""

import re
import shlex
from pathlib import Path

import pytest
from typer.main import get_command

from bot.chat.reference import reference
from bot.cli.main import build
from bot.practice.drill import run_drill
from bot.practice.script import read_script
from core.procedure.loading import BUILT_IN, load_procedure

ROOT = Path(__file__).parent.parent
PAGES = {
    path: path.read_text("utf-8") for path in (ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")))
}


def found(pattern, flags=0):
    return [
        pytest.param(path, match, id=f"{path.stem}-{index}")
        for path, text in PAGES.items()
        for index, match in enumerate(dict.fromkeys(re.findall(pattern, text, flags)))
    ]


def test_the_chat_reference_is_the_command_table():
    stale = "run: python -m bot.chat.reference > docs/chat.md"
    assert PAGES[ROOT / "docs/chat.md"] == reference() + "\n", stale


@pytest.mark.parametrize(("page", "drill"), found(r"```drill\n(.*?)```", re.S))
def test_each_drill_holds(page, drill, tmp_path):
    (tmp_path / "a.drill").write_text(drill, "utf-8")
    result = run_drill(read_script(tmp_path / "a.drill"))
    assert result.expectations
    assert result.failures == []


@pytest.mark.parametrize(("page", "toml"), found(r"```toml\n(.*?)```", re.S))
def test_each_procedure_loads(page, toml, tmp_path):
    """A fragment is loaded in place of South Lyon's tables of the same name."""
    base = "" if toml.startswith("name") else BUILT_IN["south-lyon"].read_text("utf-8")
    for header in re.findall(r"^\[[\w.-]+\]", toml, re.M):
        base = re.sub(rf"^{re.escape(header)}.*?(?=^\[|\Z)", "", base, flags=re.M | re.S)
    (tmp_path / "a.toml").write_text(f"{base}\n{toml}", "utf-8")
    assert load_procedure(tmp_path / "a.toml").natures


def test_each_command_line_names_real_commands_and_options():
    pattern = r"(?:`|^ *(?:\$ )?|\| )turnout ([a-z][^`\n#>|]*)"
    for page, text in PAGES.items():
        for line in re.findall(pattern, text, re.M):
            command, words = get_command(build()), shlex.split(line.rstrip("\\"))
            while words and hasattr(command, "commands"):
                assert words[0] in command.commands, f"{page.name}: turnout {line}"
                command = command.commands[words.pop(0)]
            options = {name for each in command.params for name in each.opts} | {"--help"}
            used = {word.strip("[]") for word in words if word.strip("[").startswith("--")}
            assert used <= options, f"{page.name}: turnout {line}"


def test_each_link_leads_somewhere():
    for page, text in PAGES.items():
        for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", text):
            path = (page.parent / target).resolve() if target else page
            assert path.exists(), f"{page.name}: {target}"
            headings = re.findall(r"^#+ (.+)", PAGES.get(path, ""), re.M)
            slugs = {re.sub(r"[^\w -]", "", each).lower().replace(" ", "-") for each in headings}
            assert not anchor or anchor in slugs, f"{page.name}: {target}#{anchor}"


def test_the_readme_lists_every_page():
    for page in ROOT.glob("docs/*.md"):
        assert f"docs/{page.name}" in PAGES[ROOT / "README.md"]


def test_the_sources_table_names_real_settings_and_drills():
    drills = {path.stem for path in ROOT.glob("tests/drills/*/*.drill")}
    procedures = [load_procedure(name).model_dump() for name in BUILT_IN]

    def has(table, key):
        first, _, rest = key.partition(".")
        return first in (table or {}) and (not rest or has(table[first], rest))

    rows = re.findall(r"^\|.*\|(.*)\|(.*)\|$", PAGES[ROOT / "docs/sources.md"], re.M)
    assert len(rows) > 40
    for settings, named in rows:
        assert set(re.findall("`(.+?)`", named)) <= drills
        for key in re.findall("`(.+?)`", settings):
            assert any(has(procedure, key) for procedure in procedures), key
