#include "conformance/diagnosis/c_arrays.h"

#include <algorithm>
#include <cmath>
#include <utility>
#include <variant>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "engine/pixels/layout.h"

namespace texact {

namespace {

constexpr size_t kLineLength = 100;
constexpr size_t kMostBytesOnStack = 4096;
constexpr size_t kMostTrailingZeros = 16;

// The first part that a function's name holds gives its array's name.
constexpr std::pair<const char*, const char*> kNames[] = {
    {"TexImage", "texels"},      {"TexSubImage", "texels"},
    {"Vertex", "positions"},     {"SecondaryColor", "secondary_colors"},
    {"Color", "colors"},         {"Normal", "normals"},
    {"FogCoord", "fog_coords"},  {"TexCoord", "coords"},
    {"DrawElements", "indices"}, {"Matrix", "matrix"},
    {"ClipPlane", "plane"},      {"PixelMap", "map"},
    {"DrawPixels", "pixels"},    {"Bitmap", "bits"},
    {"Textures", "names"}};

// The first function that uses the buffer, or the buffer object made of it.
std::string UserOf(const CSequence& sequence, int buffer) {
  bool seen = false;
  for (const CCall& call : sequence.calls) {
    seen =
        seen || std::ranges::any_of(call.arguments, [&](const CArgument& each) {
          const auto* pointer = std::get_if<CPointer>(&each);
          return pointer != nullptr && pointer->buffer == buffer;
        });
    if (seen && call.function != "glBufferData" && !call.is_own())
      return call.function;
  }
  return "";
}

std::string InputName(const gl::Call& call, const CSequence& sequence,
                      int buffer) {
  if (const auto* set = std::get_if<gl::SetParameter>(&call)) {
    // A name of one word, such as FLOAT, could be a keyword.
    const std::string name = absl::AsciiStrToLower(gl::Name(set->pname));
    return absl::StrContains(name, '_') ? name : "values";
  }
  if (std::holds_alternative<gl::CompressedTexImage>(call)) return "blocks";
  if (std::holds_alternative<gl::PrioritizeTextures>(call) && buffer == 1)
    return "priorities";
  const auto* draw = std::get_if<gl::Draw>(&call);
  if (draw != nullptr && draw->submission == gl::Submission::kInterleaved &&
      buffer == 0)
    return "vertices";
  const std::string user = UserOf(sequence, buffer);
  const auto* entry = std::ranges::find_if(kNames, [&](const auto& each) {
    return absl::StrContains(user, each.first);
  });
  std::string name = entry == std::end(kNames) ? "data" : entry->second;
  if (std::holds_alternative<gl::SetCurrent>(call)) name.pop_back();
  return name;
}

struct Shape {
  gl::Enum type;
  // How many numbers belong together, as a vertex's or a texel's do.
  size_t group = 4;
  bool hexadecimal = false;
  // How many numbers the call is meant to read, if that is known.
  size_t meant = 0;
};

Shape PixelShape(const gl::Pixels& pixels) {
  const DataType* type = FindDataType(pixels.type);
  if (type == nullptr || type->bytes == 0) return {gl::UNSIGNED_BYTE};
  if (type->packed()) {
    return {type->bytes == 1   ? gl::UNSIGNED_BYTE
            : type->bytes == 2 ? gl::UNSIGNED_SHORT
                               : gl::UNSIGNED_INT,
            1, /*hexadecimal=*/true};
  }
  const bool three = pixels.format == gl::RGB || pixels.format == gl::BGR;
  const bool four = pixels.format == gl::RGBA || pixels.format == gl::BGRA;
  return {pixels.type, four                                   ? 4U
                       : three                                ? 3U
                       : pixels.format == gl::LUMINANCE_ALPHA ? 2U
                                                              : 1U};
}

Shape VertexShape(const gl::Draw& draw, const CBuffer& buffer, int index) {
  if (draw.submission == gl::Submission::kInterleaved && index == 0) {
    const bool floats = std::ranges::all_of(
        draw.arrays,
        [](const gl::VertexArray& each) { return each.type == gl::FLOAT; });
    const size_t stride =
        buffer.bytes.size() /
        std::max<size_t>(draw.arrays.front().element_count(), 1);
    return floats ? Shape{gl::FLOAT, stride / 4}
                  : Shape{gl::UNSIGNED_BYTE, stride};
  }
  for (const gl::VertexArray& array : draw.arrays) {
    if (array.type == buffer.type &&
        EncodeElements(*FindDataType(array.type), array.values) == buffer.bytes)
      return {array.type, static_cast<size_t>(array.size)};
  }
  return {buffer.type, 1};
}

// Whether literals of that type would give back the very same bytes.
bool Survives(const std::string& bytes, const DataType& type) {
  if (bytes.size() % type.bytes != 0) return false;
  if (type.kind != DataType::Kind::kReal) return true;
  return type.bytes >= 4 &&
         std::ranges::all_of(SplitComponents(type, bytes, /*swap_bytes=*/false),
                             [](double value) {
                               return std::isfinite(value) &&
                                      (value != 0 || !std::signbit(value));
                             });
}

Shape ShapeOfImage(const gl::Pixels& pixels, const gl::Int3& size,
                   const CBuffer& buffer) {
  Shape shape = PixelShape(pixels);
  if (!Survives(buffer.bytes, *FindDataType(shape.type))) return {buffer.type};
  shape.meant = shape.group;
  for (const int side : size) shape.meant *= std::max(side, 1);
  return shape;
}

Shape ShapeOf(const gl::Call& call, const CBuffer& buffer, int index) {
  if (const auto* draw = std::get_if<gl::Draw>(&call))
    return VertexShape(*draw, buffer, index);
  if (const auto* image = std::get_if<gl::TexImage>(&call))
    return ShapeOfImage(image->pixels, image->region.size, buffer);
  if (const auto* image = std::get_if<gl::DrawPixels>(&call))
    return ShapeOfImage(image->pixels, {image->width, image->height, 1},
                        buffer);
  return {Survives(buffer.bytes, *FindDataType(buffer.type)) ||
                  !gl::Is<gl::Verbatim>(call)
              ? buffer.type
              : gl::UNSIGNED_BYTE};
}

// Two spaces part the groups, and a line ends only between them.
std::string Lines(const std::vector<std::string>& numbers, size_t group,
                  size_t column) {
  std::string text;
  for (size_t first = 0; first < numbers.size(); first += group) {
    std::string part;
    for (size_t i = first; i < std::min(first + group, numbers.size()); ++i)
      absl::StrAppend(&part, i > first ? ", " : "", numbers[i]);
    if (first > 0) {
      const bool fits = column + part.size() + 5 <= kLineLength;
      text += !fits ? ",\n      " : group > 1 ? ",  " : ", ";
      column = fits ? column + 3 : 6;
    }
    text += part;
    column += part.size();
  }
  return text;
}

CArray OutputOf(const gl::Call& call, const CBuffer& buffer) {
  const DataType& type = *FindDataType(buffer.type);
  const bool image = std::holds_alternative<gl::GetTexImage>(call) ||
                     std::holds_alternative<gl::GetCompressedTexImage>(call);
  return {
      .name = image ? "image" : "answer",
      .type = CType(type.name),
      .element_bytes = static_cast<size_t>(type.bytes),
      .rest = absl::StrCat(
          "[", std::max<size_t>(buffer.bytes.size() / type.bytes, 1), "]"),
      .output = true,
      .fill = buffer.bytes.empty() ? 0 : static_cast<uint8_t>(buffer.bytes[0])};
}

}  // namespace

std::string CArray::Declaration(const std::string& final_name) const {
  if (guarded_bytes) {
    return absl::StrFormat(
        "  %s* %s = guarded_memory(%d);  // A write past its end crashes.\n",
        type, final_name, *guarded_bytes);
  }
  return absl::StrCat(
      "  ", output || large ? "static " : "", output ? "" : "const ", type, " ",
      final_name, rest, ";\n",
      fill == 0 ? ""
                : absl::StrFormat("  memset(%s, %d, sizeof %s);\n", final_name,
                                  fill, final_name));
}

CArray ArrayOf(const gl::Call& call, const CSequence& sequence, int buffer,
               CConstants& constants) {
  const CBuffer& memory = sequence.buffers[buffer];
  const bool last = buffer + 1 == std::ssize(sequence.buffers);
  if (last && sequence.answer != CSequence::Answer::kNone)
    return OutputOf(call, memory);
  if (memory.holds_pointers)
    return {.name = "pointers",
            .type = "const void*",
            .rest = absl::StrCat("[", (memory.bytes.size() / 8) + 1, "]"),
            .output = true};

  const Shape shape = ShapeOf(call, memory, buffer);
  const DataType& type = *FindDataType(shape.type);
  std::vector<double> values =
      SplitComponents(type, memory.bytes, /*swap_bytes=*/false);
  const auto* set = std::get_if<gl::SetParameter>(&call);
  if (set != nullptr)
    values.resize(
        std::max<size_t>(set->values.size(), gl::ValueCount(set->pname)));
  const size_t count = std::max<size_t>(values.size(), 1);
  values.resize(count);
  // C fills the rest of an array with zeros by itself.
  const size_t group = std::max<size_t>(shape.group, 1);
  size_t kept = count;
  while (kept > 1 && values[kept - 1] == 0) --kept;
  kept = (kept + group - 1) / group * group;
  const size_t meant = shape.meant == 0 ? count : std::min(shape.meant, count);
  if (meant <= kept + kMostTrailingZeros) kept = std::max(kept, meant);
  values.resize(std::min(kept, count));

  const bool single = shape.type == gl::FLOAT;
  std::vector<std::string> numbers;
  numbers.reserve(values.size());
  for (const double value : values) {
    numbers.push_back(
        set != nullptr      ? constants.ValueOf(set->pname, value, single)
        : shape.hexadecimal ? absl::StrFormat("0x%0*X", 2 * type.bytes,
                                              static_cast<uint32_t>(value))
                            : CNumber(value, single));
  }
  CArray array = {.name = InputName(call, sequence, buffer),
                  .type = CType(type.name),
                  .element_bytes = static_cast<size_t>(type.bytes),
                  .rest = values.size() == count
                              ? "[] = {"
                              : absl::StrCat("[", count, "] = {"),
                  .large = memory.bytes.size() > kMostBytesOnStack};
  const size_t column = array.Declaration(array.name).size();
  absl::StrAppend(&array.rest, Lines(numbers, group, column), "}");
  return array;
}

}  // namespace texact
