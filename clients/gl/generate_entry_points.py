"""Writes GL's entry points as C++, from the Khronos registry: generate_entry_points.py GL_XML

A command that no rule here covers gets an entry point that says it is not implemented.
"""

import dataclasses
import re
import sys
import xml.etree.ElementTree as ElementTree

TYPES = {"b": "BYTE", "ub": "UNSIGNED_BYTE", "s": "SHORT", "us": "UNSIGNED_SHORT", "i": "INT",
         "ui": "UNSIGNED_INT", "f": "FLOAT", "d": "DOUBLE"}
ATTRIBUTES = {"Vertex": "kPosition", "Color": "kColor", "SecondaryColor": "kSecondaryColor",
              "Normal": "kNormal", "FogCoord": "kFogCoord", "TexCoord": "kTexCoord",
              "MultiTexCoord": "kTexCoord"}
FAMILIES = ("TexParameter|TexLevelParameter|TexEnv|TexGen|Light|LightModel|Material|Fog|"
            "PointParameter|PixelStore|PixelTransfer")
# The commands whose arguments are the members of the engine's call of the same name.
CALLS = """ActiveTexture AlphaFunc BindTexture BlendColor BlendEquation BlendEquationSeparate
    BlendFunc BlendFuncSeparate Clear ClearColor ClearDepth ColorMask ColorMaterial CullFace
    DepthFunc DepthMask DepthRange Disable Enable FrontFace Frustum LineWidth LoadIdentity
    MatrixMode Ortho PixelZoom PointSize PolygonOffset PopAttrib PopMatrix PushAttrib PushMatrix
    Scissor ShadeModel Viewport""".split()

# In these tables {0} and so on are the arguments, and {all} is all of them.
# What a display list takes, or what may come between Begin and End.
LISTED = {
    "ArrayElement Begin CopyPixels DrawPixels End Hint PolygonMode": "c.{name}({all})",
    "CallList CallLists ListBase": "c.lists().{name}({all})",
    "DrawArrays DrawElements": "c.Draw(c.arrays().{name}({all}))",
    "DrawRangeElements": "DrawRangeElements(c, {all})",
    "MultiDrawArrays": "for (int i = 0; i < {3}; ++i) "
                       "c.Draw(c.arrays().DrawArrays({0}, {1}[i], {2}[i]))",
    "MultiDrawElements": "for (int i = 0; i < {4}; ++i) "
                         "c.Draw(c.arrays().DrawElements({0}, {1}[i], {2}, {3}[i]))",
    "Bitmap": "c.Bitmap({{{0}, {1}, {2}, {3}, {4}, {5}}}, {6})",
    "BlitFramebuffer": "c.{name}({{{0}, {1}, {2}, {3}}}, {{{4}, {5}, {6}, {7}}}, {8}, {9})",
    "ClipPlane": "c.Submit(gl::ClipPlane{{AsEnum({0}), Widen({1}, 4)}})",
    "DrawBuffer": "c.SelectBuffer(GL_DRAW_FRAMEBUFFER, {0})",
    "ReadBuffer": "c.SelectBuffer(GL_READ_FRAMEBUFFER, {0})",
    "PrioritizeTextures": "c.Submit(gl::{name}{{ListOf(c, {0}, {1}), ListOf(c, {0}, {2})}})",
    # These concern what RGBA mode, filled polygons and the absent buffers make no use of.
    """ClearAccum ClearIndex ClearStencil EdgeFlag EdgeFlagPointer EdgeFlagv IndexMask Indexf Indexi
    SampleCoverage StencilMask""": "static_cast<void>(c)",
    # Section 5.2 ignores these outside selection mode.
    "InitNames LoadName PopName PushName": "static_cast<void>(c)",
    "UseProgram": 'if ({0} != 0) c.errors().Unimplemented("glUseProgram")',
    "DrawBuffers": "if (!c.errors().RaiseIf({0} != 1, GL_INVALID_VALUE)) "
                   "c.SelectBuffer(GL_DRAW_FRAMEBUFFER, *{1})",
}
# What runs at once, and only outside Begin and End.
IMMEDIATE = {
    """DeleteBuffers GetClipPlane GetCompressedTexImage GetString GetStringi GetTexImage IsEnabled
    PopClientAttrib PushClientAttrib ReadPixels""": "return c.{name}({all})",
    "DeleteLists EndList GenLists IsList NewList": "return c.lists().{name}({all})",
    """BindBuffer BufferData BufferSubData GenBuffers GetBufferParameteriv GetBufferPointerv
    GetBufferSubData IsBuffer MapBuffer UnmapBuffer""": "return c.buffers().{name}({all})",
    """BindFramebuffer CheckFramebufferStatus DeleteFramebuffers DeleteRenderbuffers
    FramebufferRenderbuffer GenFramebuffers GetFramebufferAttachmentParameteriv IsFramebuffer
    RenderbufferStorageMultisample""": "return c.framebuffers().{name}({all})",
    "BindRenderbuffer GenRenderbuffers GetRenderbufferParameteriv IsRenderbuffer":
        "return c.framebuffers().renderbuffers().{name}({all})",
    "RenderbufferStorage": "c.framebuffers().{name}Multisample({0}, 0, {1}, {2}, {3})",
    "FramebufferTextureLayer":
        "c.framebuffers().FramebufferTexture(3, {0}, {1}, GL_TEXTURE_3D, {2}, {3}, {4})",
    "ClientActiveTexture GetPointerv InterleavedArrays": "c.arrays().{name}({all})",
    "EnableClientState": "c.arrays().SetEnabled({0}, true)",
    "DisableClientState": "c.arrays().SetEnabled({0}, false)",
    "GenTextures": "GenTextures(c, {all})",
    "DeleteTextures": "c.Execute(gl::{name}{{ListOf(c, {all})}})",
    "IsTexture": "return Truth(c.Execute(gl::{name}{{{0}}}))",
    "AreTexturesResident": "return Truth(c.Execute(gl::{name}{{ListOf(c, {0}, {1})}}))",
    "GenerateMipmap": "c.Execute(gl::{name}{{AsEnum({0})}})",
    "RenderMode": "c.Execute(gl::{name}{{AsEnum({0})}}); return 0",
    "GetError": "return c.errors().Take()",
    # Every command has finished by the time that it returns.
    "Finish Flush": "return",
}
# The registry does not call these aliases, as the extensions' own need no name to be generated.
ALIASES = {f"gl{name}EXT": f"gl{name}" for name in """AreTexturesResident BindFramebuffer
    BindRenderbuffer DeleteTextures GenTextures IsTexture""".split()}


@dataclasses.dataclass
class Command:
    name: str
    result: str
    declarations: list[str]
    arguments: list[str]


def text_of(element: ElementTree.Element) -> str:
    return "".join(element.itertext())


def vertex_rule(name: str, arguments: list[str]) -> str | None:
    found = re.fullmatch(f"({'|'.join(ATTRIBUTES)}|RasterPos|WindowPos)([1-4]?)(u?[bsi]|[fd])(v?)",
                         name)
    if not found:
        return None
    stem, size, suffix, vector = found.groups()
    unit = f"UnitOf({arguments[0]})" if stem == "MultiTexCoord" else "0"
    values = arguments[stem == "MultiTexCoord":]
    widened = (f"Widen({values[0]}, {size or 1})" if vector else
               f"Widen(std::array{{{', '.join(values)}}}.data(), {size or 1})")
    if stem not in ATTRIBUTES:
        return f"{stem}(c, {widened})"
    return (f"SetAttribute(c, {{gl::Attribute::{ATTRIBUTES[stem]}, {unit}}}, GL_{TYPES[suffix]}, "
            f"{size or 1}, {widened})")


def image_rule(name: str, arguments: list[str]) -> str | None:
    found = re.fullmatch("(Copy|Compressed)?Tex(Sub)?Image([123])D", name)
    if not found:
        return None
    kind, sub, dimensions = found.groups()

    def three(names: str, fallback: int) -> str:
        return ", ".join(each if each in arguments else str(fallback) for each in names.split())

    offset = f"gl::Int3{{{three('xoffset yoffset zoffset', 0)}}}" if sub else "std::nullopt"
    stored = ("format" if kind == "Compressed" else "0") if sub else "internalformat"
    region = (f"{{{dimensions}, AsEnum(target), level, {{{three('width height depth', 1)}}}, "
              f"{offset}, WithoutStencil({stored}), {0 if sub else 'border'}}}")
    if kind == "Copy":
        return f"c.Submit(gl::CopyTexImage{{{region}, x, y}})"
    return f"c.{kind or ''}TexImage({region}, {', '.join(arguments[-2 if kind else -3:])})"


def listed_rule(command: Command) -> str | None:
    name, arguments = command.name[2:], command.arguments
    if name in CALLS:
        members = [f"AsEnum({each})" if declared.startswith("GLenum") else
                   f"{each} != 0" if declared.startswith("GLboolean") else each
                   for each, declared in zip(arguments, command.declarations)]
        return f"c.Submit(gl::{name}{{{', '.join(members)}}})"
    if found := re.fullmatch(f"({FAMILIES})[ifd](v?)", name):
        target = arguments[0] if len(arguments) == 3 else "0"
        return (f"SetParameter(c, gl::Family::k{found[1]}, {target}, {arguments[-2]}, "
                f"{'' if found[2] else '&'}{arguments[-1]}, {str(bool(found[2])).lower()})")
    if found := re.fullmatch("(Load|Mult)(Transpose)?Matrix[fd]", name):
        return f"c.Submit(gl::{found[1]}Matrix{{MatrixOf(m, {str(bool(found[2])).lower()})}})"
    if found := re.fullmatch("(Translate|Scale|Rotate)[fd]", name):
        floats = ", ".join(f"static_cast<float>({each})" for each in arguments)
        return f"c.Submit(gl::{found[1]}{{{floats}}})"
    if found := re.fullmatch("Rect[sifd](v?)", name):
        return f"c.Rect({'v1[0], v1[1], v2[0], v2[1]' if found[1] else ', '.join(arguments)})"
    if found := re.fullmatch("PixelMap(f|ui|us)v", name):
        return f"c.PixelMap(map, mapsize, GL_{TYPES[found[1]]}, values)"
    return vertex_rule(name, arguments) or image_rule(name, arguments) or look_up(LISTED, command)


def immediate_rule(command: Command) -> str | None:
    name, arguments = command.name[2:], command.arguments
    if found := re.fullmatch(f"Get(?:({FAMILIES})[ifd]|Boolean|Integer|Float|Double)v", name):
        target, level = (arguments[:-2] + ["0", "0"])[:2]
        return (f"GetParameter(c, gl::Family::k{found[1] or 'State'}, {target}, {level}, "
                f"{', '.join(arguments[-2:])})")
    if found := re.fullmatch("GetPixelMap(f|ui|us)v", name):
        return f"c.GetPixelMap(map, GL_{TYPES[found[1]]}, values)"
    if found := re.fullmatch(f"({'|'.join(ATTRIBUTES)})Pointer", name):
        size = {"Normal": "3", "FogCoord": "1"}.get(found[1], "size")
        return (f"c.arrays().SetPointer(gl::Attribute::{ATTRIBUTES[found[1]]}, {size}, type, "
                "stride, pointer)")
    if found := re.fullmatch("FramebufferTexture([123])D", name):
        return f"c.framebuffers().FramebufferTexture({found[1]}, {', '.join(arguments)})"
    return look_up(IMMEDIATE, command)


def look_up(table: dict[str, str], command: Command) -> str | None:
    for names, pattern in table.items():
        if command.name[2:] in names.split():
            return pattern.format(*command.arguments, name=command.name[2:],
                                  all=", ".join(command.arguments))
    return None


def define(command: Command) -> str | None:
    body = listed_rule(command)
    if not body and (body := immediate_rule(command)):
        nothing = "" if command.result.strip() == "void" else " {}"
        body = f"if (!c.IsOutsidePrimitive()) return{nothing};\n  {body}"
    return body and (f"{command.result}{command.name[2:]}Entry({', '.join(command.declarations)})"
                     f" {{\n  ProgramContext& c = *current_context;\n  {body};\n}}")


def main() -> None:
    print('#include <cstring>\n#include "clients/gl/conversions.h"\n'
          '#include "clients/gl/entry_points.h"\nnamespace texact {\nnamespace {\n'
          '[[gnu::noinline]] intptr_t Missing(const char* name) {\n'
          '  current_context->errors().Unimplemented(name);\n  return 0;\n}')
    aliases = {}
    defined = set()
    for element in ElementTree.parse(sys.argv[1]).findall("commands/command"):
        name = element.findtext("proto/name", "")
        parameters = element.findall("param")
        # `c` is the context.
        for clashing in element.findall("param/name[.='c']"):
            clashing.text = "index"
        alias = element.find("alias")
        aliases[name] = ALIASES.get(name, name if alias is None else alias.attrib["name"])
        command = Command(name, text_of(element.findall("proto")[0]).removesuffix(name),
                          [text_of(each) for each in parameters],
                          [each.findtext("name", "") for each in parameters])
        if definition := define(command):
            print(definition)
            defined.add(name)

    rows = []
    for name, alias_name in sorted(aliases.items()):
        function = name if name in defined or alias_name not in defined else alias_name
        if function not in defined:
            print(f'intptr_t {name[2:]}Entry() {{ return Missing("{name}"); }}')
        rows.append(f'{{"{name}", reinterpret_cast<void*>({function[2:]}Entry)}},')
    print("struct Entry { const char* name; void* address; };\nconst Entry kEntries[] = {", *rows,
          """};
}
void* FindEntryPoint(const char* name) {
  const Entry* found = std::ranges::partition_point(
      kEntries, [=](const Entry& each) { return std::strcmp(each.name, name) < 0; });
  const bool known = found != std::end(kEntries) && std::strcmp(found->name, name) == 0;
  return known ? found->address : nullptr;
}
}""", sep="\n")


if __name__ == "__main__":
    main()
