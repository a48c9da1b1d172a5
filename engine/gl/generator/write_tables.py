"""Writes what follows from the table of commands: write_tables.py COMMANDS ENUMS GL_XML FOLDER

ENUMS is gl_enum.proto. Each function of `OUTPUTS` says what its file holds.
"""

import pathlib
import re
import sys
from collections.abc import Callable, Iterator

from registry import Constant, Function, Parameter, Registry, Support
from table import Entry, Row, join, read_rows

# Each of GL's types as a member's type, as a constant, and as texact_invoke.h's letter.
TYPES = {
    "GLenum": ("Enum", "UNSIGNED_INT", "i"), "GLbitfield": ("uint32_t", "UNSIGNED_INT", "i"),
    "GLboolean": ("bool", "UNSIGNED_BYTE", "i"), "GLbyte": ("int", "BYTE", "i"),
    "GLubyte": ("int", "UNSIGNED_BYTE", "i"), "GLshort": ("int", "SHORT", "i"),
    "GLushort": ("int", "UNSIGNED_SHORT", "i"), "GLint": ("int", "INT", "i"),
    "GLsizei": ("int", "INT", "i"), "GLuint": ("uint32_t", "UNSIGNED_INT", "i"),
    "GLfixed": ("int", "INT", "i"), "GLclampx": ("int", "INT", "i"),
    "GLfloat": ("float", "FLOAT", "f"), "GLclampf": ("float", "FLOAT", "f"),
    "GLdouble": ("double", "DOUBLE", "d"), "GLclampd": ("double", "DOUBLE", "d"),
    "GLsizeiptr": ("int", "INT", "z"), "GLintptr": ("int", "INT", "z"),
    "GLchar": ("int", "BYTE", "i"),
    "GLhandle": ("uint32_t", "UNSIGNED_INT", "i"), "void": ("", "ZERO", "")}
USES = {"GLenum": "Constant", "GLbitfield": "Bits", "GLboolean": "Boolean", "GLfixed": "Fixed",
        "GLclampx": "Fixed", "GLsizeiptr": "Size", "GLintptr": "Size",
        "framebuffer": "Framebuffer", "renderbuffer": "Renderbuffer"}
RESULTS = {"GLboolean": "b", "GLenum": "e", "void *": "m"}
MASKS = {"AttribMask", "ClearBufferMask", "ClientAttribMask"}


def type_of(parameter: Parameter) -> str:
    return parameter.type.removesuffix("ARB")


def signature(function: Function) -> str:
    return RESULTS.get(function.result, "") + "".join(
        "p" if "*" in each.declaration else TYPES[type_of(each)][2] for each in function.parameters)


def support_of(support: Support) -> str:
    return f'{{{support.version}, {int(support.in_es)}, "{" ".join(support.extensions)}"}}'


class Generator:
    def __init__(self, commands: str, enums: str, gl_xml: str) -> None:
        self.registry = Registry(gl_xml)
        self.rows = read_rows(commands)
        self.entries = join(self.rows, self.registry)
        self.places = {entry.function.name: i for i, entry in enumerate(self.entries)}
        self.scalars = [row for row in self.rows if row.behaviour == "Call"]
        self.named = {int(value, 0) for value in
                      re.findall(r"= (\w+);", pathlib.Path(enums).read_text(encoding="utf-8"))
                      if value[0].isdigit()}

    def members(self, row: Row) -> list[tuple[str, str]]:
        """The type and the name of each."""
        parameters = self.registry.functions[row.functions].parameters
        names = [each.partition("=")[0] for each in row.members] or [p.name for p in parameters]
        return [(TYPES[each.type][0], name) for each, name in zip(parameters, names, strict=True)]

    def scalar_calls(self) -> Iterator[str]:
        """A struct for each row whose behaviour is `Call`, and the bits of the masks."""
        for row in self.scalars:
            members = self.members(row)
            yield f'struct {row.struct} {{\n  static constexpr auto kFunction = "{row.functions}";'
            yield f"  static constexpr int kEntryPoint = {self.places[row.functions]};"
            yield from (f"  {kind} {name};" for kind, name in members)
            yield (f"  auto Pass(auto function) const {{ return function("
                   f"{', '.join(name for _, name in members)}); }}\n}};")
        yield "#define TEXACT_SCALAR_CALLS " + ", ".join(row.struct for row in self.scalars)
        yield from (f"inline constexpr uint32_t {each.name} = {each.value:#x};"
                    for each in self.constants() if MASKS & set(each.groups))

    def behaviours(self) -> Iterator[str]:
        """The members of gl::Behaviour."""
        yield from dict.fromkeys(f"k{row.behaviour}," for row in self.rows)

    def parameters(self, entry: Entry) -> str:
        given = entry.row.members if entry.function.name == entry.row.functions else []
        fields = []
        for i, each in enumerate(entry.function.parameters):
            name, _, preset = (given[i] if given else each.name).partition("=")
            depth = each.declaration.count("*")
            fields.append(
                f'{{"{name}", "{preset}", "{each.group}", {TYPES[type_of(each)][1]}, '
                f'Use::k{USES.get(each.kind) or USES.get(type_of(each), "Number")}, {depth}, '
                f'{int(depth > 0 and "const" not in each.declaration)}}}')
        return ", ".join(fields)

    def entry_points(self) -> Iterator[str]:
        """A gl::EntryPoint for each function, in the order of their names."""
        lists = {text: f"kParameters{i}" for i, text in
                 enumerate(dict.fromkeys(map(self.parameters, self.entries))) if text}
        yield from (f"constexpr Parameter {name}[] = {{{text}}};" for text, name in lists.items())
        yield "constexpr EntryPoint kEntryPoints[] = {"
        for entry in self.entries:
            function, row = entry.function, entry.row
            detail = self.places[row.functions] if row.behaviour == "Call" else row.detail
            size = re.search(r"\d", function.name)
            yield (f'{{"{function.name}", {lists.get(self.parameters(entry), "{}")}, '
                   f'"{signature(function)}", {support_of(function.support)}, '
                   f'"{row.step if function.name == row.functions else ""}", '
                   f"When::k{row.when.title()}, Behaviour::k{row.behaviour}, "
                   f"static_cast<int>({detail}), {size[0] if size else 1}, "
                   f"{self.places.get(function.core, self.places[function.name])}}},")
        yield "};"

    def scalar_makers(self) -> Iterator[str]:
        """The cases of a switch that makes a struct from its entry point and the numbers `a`."""
        for row in self.scalars:
            values = (f"Narrow<{kind}>(a[{i}])" for i, (kind, _) in enumerate(self.members(row)))
            yield f"case {row.struct}::kEntryPoint: return {row.struct}{{{', '.join(values)}}};"

    def constants(self) -> list[Constant]:
        """Those of the versions in scope, and the extensions' names for the same."""
        known = [each for each in self.registry.constants if each.support != Support()]
        core = [each for each in known if each.support.version <= 21 or each.support.in_es
                or "ARB_framebuffer_object" in each.support.extensions]
        values = {each.value for each in core if not MASKS & set(each.groups)} | self.named
        names = {each.name for each in core}
        return core + [each for each in known
                       if each.name not in names and each.value in values and each.value > 0x100]

    def constant_rows(self) -> Iterator[str]:
        """A gl::Constant for each, those of the core first."""
        used = {each.group for entry in self.entries for each in entry.function.parameters}
        for each in self.constants():
            groups = " ".join(group for group in each.groups if group and group in used)
            yield f'{{"{each.name}", {each.value:#x}, "{groups}", {support_of(each.support)}}},'

    def signatures(self) -> Iterator[str]:
        """The body of texact_invoke: a call for each signature."""
        types = {"i": "int", "z": "ptrdiff_t", "f": "float", "d": "double", "p": "void*"}
        results = {"b": ("unsigned char", "result->i = "), "e": ("int", "result->i = "),
                   "m": ("void*", "result->p = ")}
        for each in sorted({signature(entry.function) for entry in self.entries}):
            kind, store = results.get(each[:1], ("void", ""))
            letters = each[bool(store):]
            yield (f'if (strcmp(signature, "{each}") == 0) return {store}(({kind} '
                   "(TEXACT_APIENTRY*)("
                   f"{', '.join(types[letter] for letter in letters) or 'void'}))function)("
                   f"{', '.join(f'a[{i}].{letter}' for i, letter in enumerate(letters))}), 1;")

    def library(self) -> Iterator[str]:
        """The functions of the GL library, and a table of them. Aliases share one."""
        rows = []
        for name, function in sorted(self.registry.functions.items()):
            own = function.core if name in self.places and function.core in self.places else name
            rows.append(f'{{"{name}", reinterpret_cast<void*>({own[2:]}Entry)}},')
            if name not in self.places:
                yield f'intptr_t {name[2:]}Entry() {{ return Missing("{name}"); }}'
            elif own == name:
                declared = (f"{each.declaration} a{i}"
                            for i, each in enumerate(function.parameters))
                passed = "".join(f", a{i}" for i in range(len(function.parameters)))
                yield (f"{function.result} {name[2:]}Entry({', '.join(declared)}) {{ "
                       f"return Enter<{function.result}>({self.places[name]}{passed}); }}")
        yield from ["const Entry kEntries[] = {", *rows, "};"]


OUTPUTS: dict[str, Callable[[Generator], Iterator[str]]] = {
    "scalar_calls.inc": Generator.scalar_calls, "behaviours.inc": Generator.behaviours,
    "entry_points.inc": Generator.entry_points, "scalar_makers.inc": Generator.scalar_makers,
    "constants.inc": Generator.constant_rows, "texact_signatures.h": Generator.signatures,
    "library.inc": Generator.library}


def main() -> None:
    commands, enums, gl_xml, folder = sys.argv[1:]
    generator = Generator(commands, enums, gl_xml)
    for name, lines in OUTPUTS.items():
        pathlib.Path(folder, name).write_text(
            "// Generated from engine/gl/commands.txt and the Khronos registry.\n"
            + "".join(line + "\n" for line in lines(generator)), encoding="utf-8")


if __name__ == "__main__":
    main()
