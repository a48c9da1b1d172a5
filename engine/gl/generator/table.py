"""commands.txt, joined with the registry."""

import dataclasses
import re

from registry import Function, Registry, Support

TYPE = "(u?[bsi]|[fdx])"
ROW = re.compile(r"(?P<functions>\S+) +(?P<when>list|vertex|now) +(?P<behaviour>\w+)"
                 r"(\((?P<detail>\S+)\))?( +(?P<step>\w*)(\((?P<members>.*)\))?)?")


@dataclasses.dataclass
class Row:
    functions: str
    when: str
    behaviour: str
    # A C++ expression.
    detail: str
    step: str
    # Each as `name` or `name=value`.
    members: list[str]

    @property
    def struct(self) -> str:
        return re.sub(r"^gl|\d?f(OES)?$", "", self.functions)

    def covers(self, name: str) -> bool:
        if self.behaviour != "Call":
            return re.fullmatch(self.functions.replace("#", TYPE), name) is not None
        any_type = re.search(r"\df$|fOES$", self.functions)
        return re.fullmatch(f"gl{self.struct}" + (rf"\d?{TYPE}v?" if any_type else "[fdx]?"),
                            name) is not None


@dataclasses.dataclass
class Entry:
    """A function that a row covers."""
    function: Function
    row: Row


def read_rows(path: str) -> list[Row]:
    rows = []
    with open(path, encoding="utf-8") as lines:
        for number, line in enumerate(lines, 1):
            if line.startswith("#") or line.isspace():
                continue
            found = ROW.fullmatch(line.strip())
            if not found:
                raise ValueError(f"{path}:{number}: a row is FUNCTIONS WHEN BEHAVIOUR [STEP]")
            rows.append(Row(found["functions"], found["when"], found["behaviour"],
                            found["detail"] or "0", found["step"] or "",
                            (found["members"] or "").split()))
    return rows


def join(rows: list[Row], registry: Registry) -> list[Entry]:
    """In the order of the functions' names."""
    entries = []
    for name, function in sorted(registry.functions.items()):
        # Some functions exist only as OES's, such as glTexGenxOES.
        plain = function.core.removesuffix("OES")
        if function.support == Support() or (plain != function.core
                                             and plain in registry.functions):
            continue
        entries += [Entry(function, row) for row in rows
                    if plain[2:5] in row.functions or "(" in row.functions
                    if row.covers(plain)][:1]
    for row in rows:
        if not any(entry.row is row for entry in entries):
            raise ValueError(f"the registry has no function {row.functions}")
    return entries
