"""`turnout drill` and `turnout demo`, as typed."""

import json

import pytest

from bot.cli.main import main
from bot.practice.demo import STORIES
from bot.practice.drill import run_drill
from bot.practice.script import read_script

DRILL = """\
0:00 dispatch: Dumpster fire at 410 Alder Ct
0:30 Evans: here
0:40 Irwin: here
5:00 expect E71 go without-officer emergency crew Evans Irwin
"""


@pytest.fixture
def turnout(monkeypatch, capsys, tmp_path):
    monkeypatch.chdir(tmp_path)

    def run(*arguments, drill=None, encoding="utf-8"):
        if drill is not None:
            (tmp_path / "a.drill").write_bytes(drill.encode(encoding))
        monkeypatch.setattr("sys.argv", ["turnout", *arguments])
        with pytest.raises(SystemExit) as stop:
            main()
        return stop.value.code, *capsys.readouterr()

    return run


def test_json_has_calls_messages_and_decisions(turnout):
    code, out, _ = turnout("drill", "a.drill", "--json", drill=DRILL)
    facts = [json.loads(line) for line in out.splitlines()]
    assert code == 0
    assert facts[0] == {
        "t": 0, "type": "call", "call": 1, "nature": "trash-fire", "alarm": "full",
        "units": ["E71", "E72"], "commander": None, "open": True,
    }  # fmt: skip
    assert {
        "t": 300, "type": "decision", "call": 1, "unit": "E71", "decision": "go",
        "reason": "without-officer", "traffic": "emergency", "crew": ["Evans", "Irwin"],
    } in facts  # fmt: skip
    assert any(fact.get("to") == "Evans" and "GO E71" in fact["text"] for fact in facts)


@pytest.mark.parametrize(
    ("line", "found"),
    [
        ("E71 hold", "E71 go without-officer emergency crew Evans Irwin"),
        ("E71 go crew Evans", "crew Evans Irwin"),
        ("L71 hold", "L71 is not on call 1"),
        ("units E72 E71", "units E71 E72"),
        ("#2 nature medical", "no such call"),
        ("calls 2", "1 calls"),
        ("Evans told pizza", "Evans was told"),
        ("Evans not told go e71", "GO E71"),
    ],
)
def test_a_failed_expectation_says_what_happened(turnout, line, found):
    code, out, _ = turnout("drill", "a.drill", drill=f"{DRILL}5:00 expect {line}\n")
    assert code == 1
    assert "line 5" in out
    assert found in out


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("4:00 Evans: here", "before line 4"),
        ("5:61 Evans: here", "M:SS"),
        ("6:00 Evnas: here", "nearest: Evans"),
        ("6:00 Evans here", "NAME: TEXT"),
        ("6:00 expect E99 go", "no unit 'E99'"),
        ("6:00 expect E71 go redy", "nearest: ready"),
        ("6:00 expect nature trash", "trash-fire"),
        ("6:00 expect", "cannot read"),
        ("start 2026-01-01 10:00", "above the first timed line"),
    ],
)
def test_a_bad_line_is_named(turnout, line, cause):
    code, out, err = turnout("drill", "a.drill", drill=f"{DRILL}{line}\n")
    assert (code, out) == (2, "")
    assert "a.drill, line 5" in err
    assert cause in err


@pytest.mark.parametrize("header", ["start soon", "roster gone.csv", "procedure mars", "proc x"])
def test_a_bad_header_is_named(turnout, header):
    code, _, err = turnout("drill", "a.drill", drill=f"{header}\n{DRILL}")
    assert code == 2
    assert "a.drill, line 1" in err


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_drill_reads_the_same_however_it_was_saved(turnout, encoding):
    saved = "# Café\r\n" + DRILL.replace("\n", " \r\n").replace(" Evans:", "\tEVANS :")
    assert turnout("drill", "a.drill", drill=saved, encoding=encoding)[0] == 0


@pytest.mark.parametrize("name", sorted(STORIES))
def test_the_demo_tells_its_story_and_leaves_nothing(turnout, tmp_path, name):
    assert run_drill(read_script(STORIES[name])).failures == []
    code, out, _ = turnout("demo", "--procedure", name)
    assert code == 0
    assert "GO E" in out
    assert list(tmp_path.iterdir()) == []


def test_the_demo_takes_typing(turnout, monkeypatch):
    typed = iter(["Nobody: hi", "dispatch: car fire at 1 Elm St [bold]", "wait 3", "quit"])
    monkeypatch.setattr("sys.stdin.isatty", lambda: True)
    monkeypatch.setattr("builtins.input", lambda *prompt: next(typed))
    monkeypatch.setenv("COLUMNS", "200")
    code, out, _ = turnout("demo")
    assert code == 0
    assert "not on the roster" in out
    assert "2ND PAGE #3" in out
    assert "[bold]" in out


def test_a_drill_that_passes_over_the_departments_own_rules_says_so(turnout, tmp_path):
    assert turnout("drill", "a.drill", drill=DRILL)[2] == ""
    turnout("init")
    assert "runs the built-in rules" in turnout("drill", "a.drill")[2]
    own = f"procedure procedure.toml\n{DRILL}"
    assert turnout("drill", "a.drill", drill=own)[::2] == (0, "")

    rules = tmp_path / "procedure.toml"
    rules.write_text(rules.read_text("utf-8").replace("firefighter =", "private ="), "utf-8")
    code, _, err = turnout("drill", "a.drill")
    assert code == 2
    assert "a.drill, line 1" in err
    assert "roster FILE" in err
