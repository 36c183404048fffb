"""The command table as a page of the docs: `python -m bot.chat.reference > docs/chat.md`."""

from bot.chat.table import COMMANDS

_MOST_OTHER_WORDS = 4
_INTRODUCTION = """\
# Chat words

<!-- Written by `python -m bot.chat.reference` from the command table. Edit the table. -->

The same words work on every channel, in any letter case, with or without `/`. Type a unit as
`E71`, `e-71` or `Engine 7-1`, and a member by any unambiguous part of the name. `#12` picks a call;
an order that could mean two calls asks which. `menu` shows only what your rank and your
department's procedure allow. Somebody who is not on the roster changes nothing and learns nothing.

Replies may be typed freely: `omw 5`, `be there in 10`, `at station`, `cant make it`. A reply that
could mean two things changes nothing and gets a hint. `ok`, `10-4` and a thumbs-up answer a page as
`r` does, but change nothing once you have answered it, or in a group chat. Tapbacks and automatic
"I'm driving" replies are ignored."""


def reference() -> str:
    tables: dict[str, list[str]] = {}
    for command in COMMANDS:
        also = ", ".join(f"`{word}`" for word in command.also[:_MOST_OTHER_WORDS])
        cells = (f"`{command.usage}`", command.help, command.who.value, also)
        row = " | ".join(cell.replace("|", "\\|") for cell in cells)
        tables.setdefault(command.section, []).append(f"| {row} |")
    head = ["| Say | Means | Who | Also |", "| --- | --- | --- | --- |"]
    sections = ("\n".join([f"## {name}", "", *head, *rows]) for name, rows in tables.items())
    return "\n\n".join([_INTRODUCTION, *sections])


if __name__ == "__main__":
    print(reference())
