#include "conformance/diagnosis/c_printer.h"

#include <algorithm>
#include <utility>
#include <variant>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/strings/substitute.h"
#include "engine/gl/entry_points.h"

namespace texact {

namespace {

// For a letter of texact_invoke.h's signatures.
const char* ParameterType(char letter) {
  switch (letter) {
    case 'z':
      return "ptrdiff_t";
    case 'f':
      return "float";
    case 'd':
      return "double";
    case 'p':
      return "const void*";
    default:
      return "int";
  }
}

// For the letter that a signature may start with.
const char* ResultType(char letter) {
  return letter == 'b'   ? "GLubyte"
         : letter == 'e' ? "GLuint"
         : letter == 'm' ? "void*"
                         : nullptr;
}

// One of texact_invoke.h's own functions, in plain C.
std::string OwnCall(const CCall& made, const std::vector<std::string>& a) {
  if (made.function == "texact_reserve") return "";
  if (made.function == "texact_use_context")
    return absl::StrCat("  use_context(", a[0], ");\n");
  return absl::Substitute(made.function == "texact_copy"
                              ? "  memcpy($0, $1, $2);\n"
                              : "  $0[$1] = $2;\n",
                          a[0], a[1], a[2]);
}

// No name of a scene's can be one of C's or of repro.h's this way.
std::string BlockName(const gl::Block& block) {
  if (block.id <= gl::Block::kNames)
    return block.id == gl::Block::kNames ? "generated" : "mapped";
  return block.name.empty() ? absl::StrCat("array", block.id)
                            : "memory_" + block.name;
}

std::string PointerText(const std::string& name, const CArray& array,
                        size_t offset) {
  if (offset == 0) return name;
  return offset % array.element_bytes == 0
             ? absl::StrCat(name, " + ", offset / array.element_bytes)
             : absl::StrCat("(const char*)", name, " + ", offset);
}

}  // namespace

CPrinter::CPrinter(const gl::Implementation& implementation, bool guard_images)
    : implementation_(&implementation), guard_images_(guard_images) {
  // Every program's header uses these.
  Function("glClear", "i");
  Function("glReadPixels", "iiiiiip");
  constants_.Argument(gl::COLOR_BUFFER_BIT | gl::DEPTH_BUFFER_BIT,
                      gl::FindEntryPoint("glClear")->parameters[0]);
  constants_.Enum(gl::RGBA);
  constants_.Enum(gl::UNSIGNED_BYTE);
}

void CPrinter::Print(const gl::Call& call, const CSequence& sequence,
                     bool keep_result) {
  std::vector<CArray> arrays;
  std::vector<std::string> names;
  for (int i = 0; i < std::ssize(sequence.buffers); ++i) {
    CArray& array = arrays.emplace_back(ArrayOf(call, sequence, i, constants_));
    if (guard_images_ && array.output &&
        sequence.answer == CSequence::Answer::kData)
      array.guarded_bytes = sequence.buffers[i].bytes.size();
    names.push_back(Declare(array));
    last_answer_ = names.back();
  }
  for (const CCall& made : sequence.calls) DeclareBlocks(made);
  bool immediate = false;
  // A vertex has one line, which its position ends.
  bool line_is_open = false;
  for (const CCall& made : sequence.calls) {
    std::vector<std::string> arguments;
    for (size_t i = 0; i < made.arguments.size(); ++i) {
      const auto* pointer = std::get_if<CPointer>(&made.arguments[i]);
      arguments.push_back(pointer == nullptr || pointer->buffer < 0
                              ? Scalar(call, made, i)
                              : PointerText(names[pointer->buffer],
                                            arrays[pointer->buffer],
                                            pointer->offset));
    }
    if (made.is_own()) {
      text_ += OwnCall(made, arguments);
      continue;
    }
    const bool kept =
        keep_result && made.result != 0 && &made == &sequence.calls.back();
    if (kept) last_answer_ = "result";
    absl::StrAppend(&text_, line_is_open ? " " : "  ",
                    made.result == 'm' ? "mapped = "
                    : kept             ? "const int result = "
                                       : "",
                    Function(made.function, made.Signature()), "(",
                    absl::StrJoin(arguments, ", "), ");");
    immediate =
        (immediate && made.function != "glEnd") || made.function == "glBegin";
    line_is_open = immediate && made.function != "glBegin" &&
                   !made.function.starts_with("glVertex") &&
                   !made.function.starts_with("glArrayElement");
    if (!line_is_open) text_ += '\n';
  }
}

void CPrinter::DeclareBlocks(const CCall& made) {
  if (made.result == 'm' && blocks_.insert(gl::Block::kMapped).second)
    text_ += "  char* mapped;\n";
  for (const CArgument& argument : made.arguments) {
    const auto* pointer = std::get_if<CPointer>(&argument);
    if (pointer == nullptr || pointer->block == nullptr ||
        !blocks_.insert(pointer->block->id).second)
      continue;
    absl::SubstituteAndAppend(&text_,
                              pointer->block->id == gl::Block::kNames
                                  ? "  static GLuint $0[$1 / 4];\n"
                                  : "  char* $0 = client_memory($1);\n",
                              BlockName(*pointer->block), pointer->block->size);
  }
}

std::string CPrinter::Declare(const CArray& array) {
  std::vector<CArray>& namesakes = arrays_[array.name];
  // An answer that was left in an array could hide one that is not given.
  const size_t index =
      array.output ? namesakes.size()
                   : std::ranges::find(namesakes, array) - namesakes.begin();
  std::string name =
      index == 0 ? array.name : absl::StrCat(array.name, index + 1);
  if (index == namesakes.size()) {
    namesakes.push_back(array);
    text_ += array.Declaration(name);
  }
  return name;
}

std::string CPrinter::Function(const std::string& core,
                               const std::string& signature) {
  std::string name = gl::EntryPointName(core, *implementation_);
  const char* result = ResultType(signature[0]);
  std::vector<std::string> types;
  for (const char letter : signature.substr(result != nullptr ? 1 : 0))
    types.emplace_back(ParameterType(letter));
  functions_[name] =
      absl::Substitute("#define $0 GL_FUNCTION($1, \"$0\", \"$2\", ($3))\n",
                       name, result != nullptr ? result : "void", core,
                       types.empty() ? "void" : absl::StrJoin(types, ", "));
  return name;
}

std::string CPrinter::Scalar(const gl::Call& call, const CCall& made,
                             size_t index) {
  const CArgument& argument = made.arguments[index];
  if (const auto* set = std::get_if<gl::SetParameter>(&call);
      set != nullptr && index + 1 == made.arguments.size()) {
    const auto* real = std::get_if<float>(&argument);
    const auto* whole = std::get_if<int>(&argument);
    return constants_.ValueOf(set->pname,
                              real != nullptr    ? *real
                              : whole != nullptr ? 1.0 * *whole
                                                 : set->values[0],
                              /*single=*/real != nullptr);
  }
  const gl::EntryPoint* function = gl::FindEntryPoint(made.function);
  if (const auto* name = std::get_if<CName>(&argument))
    return absl::StrCat("generated[", name->offset / 4, "]");
  if (const auto* value = std::get_if<gl::Enum>(&argument))
    return made.function.starts_with("glBlendFunc") ? constants_.Factor(*value)
                                                    : constants_.Enum(*value);
  if (const auto* constant = std::get_if<CConstant>(&argument)) {
    // Only the modes of drawing come without a name.
    return constant->name == nullptr
               ? constants_.Primitive(static_cast<gl::Enum>(constant->value))
               : constants_.Named(constant->name, constant->value);
  }
  if (const auto* value = std::get_if<int>(&argument)) {
    if (function == nullptr) return absl::StrCat(*value);
    // What glTexEnvi's value stands for depends on the argument before it.
    if (function->behaviour == gl::Behaviour::kSet &&
        index + 1 == made.arguments.size())
      return constants_.ValueOf(
          static_cast<gl::Enum>(std::get<int>(made.arguments[index - 1])),
          *value, /*single=*/false);
    return constants_.Argument(*value, function->parameters[index]);
  }
  if (const auto* value = std::get_if<float>(&argument))
    return CNumber(*value, /*single=*/true);
  if (const auto* value = std::get_if<double>(&argument))
    return CNumber(*value);
  if (const auto* size = std::get_if<CSize>(&argument))
    return absl::StrCat(size->value);
  const auto [buffer, offset, block] = std::get<CPointer>(argument);
  if (block != nullptr) {
    const size_t place = block->id == gl::Block::kNames ? offset / 4 : offset;
    return place == 0 ? BlockName(*block)
                      : absl::StrCat(BlockName(*block), " + ", place);
  }
  return offset == 0 ? "NULL" : absl::StrCat("(const void*)", offset);
}

std::string CPrinter::Definitions() const {
  std::string text = constants_.Definitions() + "\n";
  for (const auto& [name, definition] : functions_) text += definition;
  return text;
}

}  // namespace texact
