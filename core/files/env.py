"""A `.env` file, however it was typed."""

import io
import re
from pathlib import Path

from dotenv.parser import parse_stream

from core.errors import BadInput
from core.files.text import read_text, straighten


def read_env(path: Path, prefix: str) -> dict[str, tuple[str, int]]:
    """The value and line of each name with `prefix`. Other programs' lines are left alone."""
    found: dict[str, tuple[str, int]] = {}
    for number, line in enumerate(straighten(read_text(path)).split("\n"), start=1):
        line = re.sub(r"^(?:export\s+|set\s+|\$env:)", "", line.strip(), flags=re.I)
        if not line.upper().startswith(prefix):
            continue
        name, value = _assignment(line, path, number)
        earlier, earlier_line = found.get(name, ("", 0))
        if earlier and value and value != earlier:
            raise BadInput(f"{name} is also set on line {earlier_line}; remove one", path, number)
        if not earlier:
            found[name] = value, number
    return found


def _assignment(line: str, path: Path, number: int) -> tuple[str, str]:
    # Backslashes are a Windows path's or a password's, never escapes.
    binding = next(parse_stream(io.StringIO(line.replace("\\", "\0"))))
    if binding.error or binding.key is None or binding.value is None:
        name = re.split(r"\W", line)[0]
        problem = f"write {name}=value on one line, and close any quotation mark"
        raise BadInput(problem, path, number)
    only_a_comment = re.match(r"[^=]*=\s+#", line)
    return binding.key.upper(), "" if only_a_comment else binding.value.replace("\0", "\\").strip()
