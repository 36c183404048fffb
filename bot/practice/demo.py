"""The demo in the terminal: a short story, then the keyboard."""

from datetime import datetime, timedelta
from pathlib import Path

from rich.console import Console
from rich.table import Table
from rich.text import Text

from bot.channels.terminal import Printed
from bot.practice.cast import Cast
from bot.practice.drill import play
from bot.practice.rehearsal import DISPATCH, Rehearsal
from bot.practice.script import Say, Script, read_say, read_script

STORIES = {path.stem: path for path in Path(__file__).with_name("stories").glob("*.drill")}
_STYLES = {"GO": "bold green", "HOLD": "bold yellow", "STAND": "bold red"}
_NAMED = 3
_INVITATION = (
    "Your turn. Type as anybody: `{name}: status`, `dispatch: house fire at 61 Ironwood Dr`.\n"
    "`wait 5` moves the clock five minutes, and `quit` ends the demo.\nMembers: {members}"
)


class Demo:
    def __init__(self, story: Path, console: Console) -> None:
        self.script: Script = read_script(story)
        self.console = console
        self.rehearsal = Rehearsal(self.script.procedure, self.script.roster, self.script.start)
        self._heard: list[Printed] = []
        self.rehearsal.on_message.append(self._heard.append)

    def tell_story(self) -> None:
        script, rehearsal = self.script, self.rehearsal
        self.console.print(f"{script.procedure.name}, with a made-up roster. Nothing is sent.")
        for line in script.lines:
            rehearsal.advance(rehearsal.start + line.at)
            self._show_messages()
            if caption := script.comments.get(line.number - 1):
                self.console.print(Text(f"\n{caption}", "bold underline"))
            if isinstance(line.action, Say):
                self._say(line.action)

    def converse(self) -> None:
        roster = self.script.roster
        members = ", ".join(f"{member.name} ({member.rank})" for member in roster)
        self.console.print(Text("\n" + _INVITATION.format(name=roster[0].name, members=members)))
        while True:
            try:
                typed = self.console.input("> ").strip()
                if typed.lower() in ("quit", "exit", "q"):
                    return
                self._obey(typed)
            except (EOFError, KeyboardInterrupt):
                return
            except ValueError as error:
                self.console.print(Text(str(error), "red"))

    def _obey(self, typed: str) -> None:
        word, _, minutes = typed.partition(" ")
        if word.lower() == "wait":
            if not (minutes or "1").strip().isdecimal() or int(minutes or 1) > 24 * 60:
                raise ValueError("Give whole minutes, a day at most: wait 5")
            self.rehearsal.advance(self.rehearsal.now + timedelta(minutes=int(minutes or 1)))
            self._show_messages()
        elif ":" in typed:
            self._say(read_say(typed, Cast(self.script.procedure, self.script.roster)))
        elif typed:
            raise ValueError("Type NAME: MESSAGE, dispatch: PAGE, wait MINUTES or quit.")

    def _say(self, say: Say) -> None:
        names = {member.id: member.name for member in self.script.roster}
        speaker = names[say.member] if say.member else DISPATCH
        self._row(self.rehearsal.now, Text(f"{speaker}:", "bold cyan"), Text(say.text, "cyan"))
        play(self.rehearsal, say)
        self._show_messages()

    def _show_messages(self) -> None:
        """Each text once, with everyone who got it."""
        audiences: dict[tuple[datetime, str], list[str]] = {}
        for printed in self._heard:
            if printed.member is not None:
                audiences.setdefault((printed.at, printed.message.text), []).append(printed.to)
        self._heard.clear()
        for (at, text), names in audiences.items():
            to = ", ".join(names) if len(names) <= _NAMED else f"{len(names)} members"
            self._row(at, Text(f"to {to}", "dim"), Text(text, _STYLES.get(text.split()[0], "")))

    def _row(self, at: datetime, who: Text, what: Text) -> None:
        row = Table.grid(padding=(0, 1))
        row.add_column(width=8, style="dim")
        row.add_column(width=16, justify="right")
        row.add_column(overflow="fold")
        row.add_row(f"{self.script.procedure.local(at):%H:%M:%S}", who, what)
        self.console.print(row)
