"""The facts of the Khronos registry, gl.xml, for desktop OpenGL and OpenGL ES 1."""

import collections
import dataclasses
import re
import xml.etree.ElementTree as ElementTree

NEVER = 99
VENDOR = re.compile("(ARB|EXT|OES)$")
# Its second argument is in other units than glPolygonOffset's.
FALSE_FRIENDS = {"glPolygonOffsetEXT"}


@dataclasses.dataclass
class Support:
    """What brings a function or a constant."""
    # Of desktop OpenGL: 13 for 1.3.
    version: int = NEVER
    in_es: bool = False
    # Without `GL_`.
    extensions: list[str] = dataclasses.field(default_factory=list)

    def add(self, other: "Support") -> None:
        self.version = min(self.version, other.version)
        self.in_es = self.in_es or other.in_es
        self.extensions += [each for each in other.extensions if each not in self.extensions]


@dataclasses.dataclass(frozen=True)
class Parameter:
    name: str
    # "GLfloat", also for a pointer to those.
    type: str
    # As C writes it, without the name.
    declaration: str
    # Of constants, as in Constant.groups.
    group: str
    # Of objects, if it names one.
    kind: str


@dataclasses.dataclass
class Function:
    name: str
    result: str
    parameters: list[Parameter]
    support: Support
    # The function that it is an extension's name for, or else its own name.
    core: str


@dataclasses.dataclass
class Constant:
    name: str
    value: int
    groups: list[str]
    support: Support


def text_before_name(element: ElementTree.Element) -> str:
    return "".join(element.itertext()).removesuffix(element.findtext("name", "")).strip()


def read_support(root: ElementTree.Element) -> dict[str, Support]:
    found: dict[str, Support] = collections.defaultdict(Support)
    for owner in root.findall("feature") + root.findall("extensions/extension"):
        apis = {"gl", "gles1"} & set(owner.get("api", owner.get("supported", "")).split("|"))
        if owner.tag == "extension":
            support = Support(extensions=[owner.attrib["name"].removeprefix("GL_")])
        elif "gl" in apis:
            support = Support(version=int(owner.attrib["number"].replace(".", "")))
        else:
            support = Support(in_es=True)
        for block in owner.findall("require") if apis else []:
            if block.get("api", "gl") in ("gl", "gles1"):
                for each in block:
                    found[each.attrib["name"]].add(support)
    return found


def read_function(element: ElementTree.Element, support: dict[str, Support]) -> Function:
    name = element.findtext("proto/name", "")
    parameters = [Parameter(each.findtext("name", ""), each.findtext("ptype", "void"),
                            text_before_name(each), each.get("group", ""), each.get("class", ""))
                  for each in element.findall("param")]
    alias = element.find("alias")
    return Function(name, text_before_name(element.findall("proto")[0]), parameters,
                    support[name], name if alias is None else alias.attrib["name"])


def shape(function: Function) -> list[str]:
    return [each.declaration.replace("GLclamp", "GL").replace("GLx", "GLfixed")
            for each in function.parameters]


class Registry:
    def __init__(self, path: str) -> None:
        root = ElementTree.parse(path).getroot()
        support = read_support(root)
        read = (read_function(each, support) for each in root.findall("commands/command"))
        self.functions = {each.name: each for each in read}
        # The registry does not call it an alias where the extension's differs in some detail, as
        # glBindFramebufferEXT does in taking names that were not generated.
        for function in self.functions.values():
            plain = self.functions.get(VENDOR.sub("", function.core))
            if (plain is not None and shape(plain) == shape(function)
                    and function.name not in FALSE_FRIENDS):
                function.core = plain.name
        self.constants = [
            Constant(each.attrib["name"].removeprefix("GL_"), int(each.attrib["value"], 0),
                     each.get("group", "").split(","), support[each.attrib["name"]])
            for each in root.findall("enums/enum")
            if "api" not in each.attrib and "type" not in each.attrib]
