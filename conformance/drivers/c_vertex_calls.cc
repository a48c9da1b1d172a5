// The C calls that give GL vertices, in each of the ways that a scene can ask.

#include <algorithm>
#include <span>
#include <string>
#include <utility>

#include "absl/strings/str_cat.h"
#include "conformance/drivers/c_calls.h"
#include "engine/pixels/formats.h"

namespace texact {

namespace {

constexpr CConstant kArrayBuffer = {"GL_ARRAY_BUFFER", 0x8892};
constexpr CConstant kElementBuffer = {"GL_ELEMENT_ARRAY_BUFFER", 0x8893};
constexpr CConstant kStaticDraw = {"GL_STATIC_DRAW", 0x88E4};

struct AttributeNames {
  // glColor4fv and glColorPointer share "Color".
  const char* stem;
  CConstant array;
  bool pointer_takes_size;
};

AttributeNames NamesOf(gl::Attribute attribute) {
  switch (attribute) {
    case gl::Attribute::kPosition:
      return {"Vertex", {"GL_VERTEX_ARRAY", 0x8074}, true};
    case gl::Attribute::kColor:
      return {"Color", {"GL_COLOR_ARRAY", 0x8076}, true};
    case gl::Attribute::kSecondaryColor:
      return {"SecondaryColor", {"GL_SECONDARY_COLOR_ARRAY", 0x845E}, true};
    case gl::Attribute::kNormal:
      return {"Normal", {"GL_NORMAL_ARRAY", 0x8075}, false};
    case gl::Attribute::kFogCoord:
      return {"FogCoord", {"GL_FOG_COORD_ARRAY", 0x8457}, false};
    // Only a Verbatim gives a driver these two.
    case gl::Attribute::kPointSize:
    case gl::Attribute::kEdgeFlag:
    case gl::Attribute::kTexCoord:
      break;
  }
  return {"TexCoord", {"GL_TEXTURE_COORD_ARRAY", 0x8078}, true};
}

const char* TypeSuffix(gl::Enum type) {
  switch (type) {
    case gl::BYTE:
      return "b";
    case gl::UNSIGNED_BYTE:
      return "ub";
    case gl::SHORT:
      return "s";
    case gl::UNSIGNED_SHORT:
      return "us";
    case gl::INT:
      return "i";
    case gl::UNSIGNED_INT:
      return "ui";
    case gl::DOUBLE:
      return "d";
    default:
      return "f";
  }
}

size_t ElementBytes(const gl::VertexArray& array) {
  return static_cast<size_t>(array.size) * FindDataType(array.type)->bytes;
}

// Pads to the alignment of any type.
size_t Aligned(size_t bytes) { return (bytes + 7) / 8 * 8; }

// glColor4fv and its like.
void AddImmediate(const gl::VertexArray& array, CPointer element,
                  CSequence& sequence) {
  const std::string size = array.attribute == gl::Attribute::kFogCoord
                               ? ""
                               : absl::StrCat(array.size);
  const std::string name = absl::StrCat(NamesOf(array.attribute).stem, size,
                                        TypeSuffix(array.type), "v");
  if (array.unit == 0) {
    sequence.Call("gl" + name, element);
  } else {
    sequence.Call("glMulti" + name, gl::Nth(gl::TEXTURE0, array.unit), element);
  }
}

CConstant Mode(gl::Enum mode) {
  constexpr std::array kNames = {"GL_POINTS", "GL_LINES"};
  return {mode < kNames.size() ? kNames[mode] : nullptr,
          static_cast<int>(mode)};
}

void DrawImmediately(const gl::Draw& call, CSequence& sequence) {
  std::vector<CPointer> starts;
  starts.reserve(call.arrays.size());
  for (const gl::VertexArray& array : call.arrays)
    starts.push_back(sequence.Hold(array.values, array.type));
  sequence.Call("glBegin", Mode(call.mode));
  for (size_t vertex = 0; vertex < call.vertex_count(); ++vertex) {
    // The position is first in the list, and must come last.
    for (size_t i = call.arrays.size(); i-- > 0;) {
      AddImmediate(call.arrays[i],
                   {starts[i].buffer,
                    call.element(vertex) * ElementBytes(call.arrays[i])},
                   sequence);
    }
  }
  sequence.Call("glEnd");
}

struct Placement {
  CPointer start;
  int stride = 0;
};

// Each array in memory of its own, except that equal arrays share.
std::vector<Placement> PlaceApart(const gl::Draw& call, CSequence& sequence) {
  std::vector<Placement> places;
  for (const gl::VertexArray& array : call.arrays) {
    const auto first =
        std::ranges::find_if(call.arrays, [&](const gl::VertexArray& other) {
          return other.type == array.type && other.values == array.values;
        });
    const size_t twin = first - call.arrays.begin();
    places.push_back(twin < places.size()
                         ? places[twin]
                         : Placement{sequence.Hold(array.values, array.type)});
  }
  return places;
}

// One block of memory that has a vertex's attributes side by side.
std::vector<Placement> PlaceInterleaved(const gl::Draw& call,
                                        CSequence& sequence) {
  size_t stride = 0;
  for (const gl::VertexArray& array : call.arrays)
    stride += Aligned(ElementBytes(array));
  std::string memory(stride * call.arrays.front().element_count(), '\0');
  std::vector<Placement> places;
  std::vector<CNumbers> numbers;
  size_t offset = 0;
  for (const gl::VertexArray& array : call.arrays) {
    const DataType& type = *FindDataType(array.type);
    for (size_t i = 0; i < array.values.size(); ++i) {
      WriteElement(
          type, array.values[i], memory,
          (i / array.size * stride) + offset + (i % array.size * type.bytes));
    }
    places.push_back({{static_cast<int>(sequence.buffers.size()), offset},
                      static_cast<int>(stride)});
    numbers.push_back({offset, static_cast<size_t>(type.bytes),
                       static_cast<size_t>(array.size), stride});
    offset += Aligned(ElementBytes(array));
  }
  sequence.Hold(std::move(memory));
  sequence.buffers.back().numbers = std::move(numbers);
  return places;
}

// Copies the buffer into an object named after it, and points into that.
CPointer Upload(CConstant target, CPointer pointer, CSequence& sequence) {
  const auto size =
      static_cast<ptrdiff_t>(sequence.buffers[pointer.buffer].bytes.size());
  sequence.Call("glBindBuffer", target, pointer.buffer + 1);
  sequence.Call("glBufferData", target, CSize{size}, pointer, kStaticDraw);
  return {};
}

void DrawArrays(const gl::Draw& call, bool es, CSequence& sequence) {
  const bool objects = call.submission == gl::Submission::kBufferObjects;
  const bool multitexture = std::ranges::any_of(
      call.arrays,
      [](const gl::VertexArray& array) { return array.unit != 0; });
  const auto select = [&](const gl::VertexArray& array) {
    if (multitexture && array.attribute == gl::Attribute::kTexCoord)
      sequence.Call("glClientActiveTexture", gl::Nth(gl::TEXTURE0, array.unit));
  };
  const std::vector<Placement> places =
      call.submission == gl::Submission::kInterleaved
          ? PlaceInterleaved(call, sequence)
          : PlaceApart(call, sequence);
  for (size_t i = 0; i < call.arrays.size(); ++i) {
    const gl::VertexArray& array = call.arrays[i];
    const AttributeNames names = NamesOf(array.attribute);
    select(array);
    const CPointer start = objects
                               ? Upload(kArrayBuffer, places[i].start, sequence)
                               : places[i].start;
    std::vector<CArgument>& arguments =
        sequence
            .Call(absl::StrCat("gl", names.stem, "Pointer"), array.type,
                  places[i].stride, start)
            .arguments;
    if (names.pointer_takes_size)
      arguments.insert(arguments.begin(), array.size);
    sequence.Call("glEnableClientState", names.array);
  }

  const auto count = static_cast<int>(call.vertex_count());
  if (call.indices.empty()) {
    sequence.Call("glDrawArrays", Mode(call.mode), 0, count);
  } else {
    const gl::Enum type = es && call.arrays.front().element_count() <= 65536
                              ? gl::UNSIGNED_SHORT
                              : gl::UNSIGNED_INT;
    const CPointer indices = sequence.Hold(
        std::vector<double>(call.indices.begin(), call.indices.end()), type);
    const CPointer start =
        objects ? Upload(kElementBuffer, indices, sequence) : indices;
    sequence.Call("glDrawElements", Mode(call.mode), count, type, start);
  }

  for (const gl::VertexArray& array : call.arrays) {
    select(array);
    sequence.Call("glDisableClientState", NamesOf(array.attribute).array);
  }
  if (multitexture) sequence.Call("glClientActiveTexture", gl::TEXTURE0);
  if (!objects) return;
  sequence.Call("glBindBuffer", kArrayBuffer, 0);
  sequence.Call("glBindBuffer", kElementBuffer, 0);
}

}  // namespace

absl::Status AddVertexCalls(const gl::SetCurrent& call, bool es,
                            CSequence& sequence) {
  const gl::VertexArray& array = call.value;
  const bool texture = array.attribute == gl::Attribute::kTexCoord;
  if (!es || !(texture || array.attribute == gl::Attribute::kColor ||
               array.attribute == gl::Attribute::kNormal)) {
    AddImmediate(array, sequence.Hold(array.values, array.type), sequence);
    return absl::OkStatus();
  }
  // OpenGL ES has only the longest form of each, for floats.
  Arithmetic<double> arithmetic;
  std::array<float, 4> v = {0, 0, 0, 1};
  for (int i = 0; i < array.size; ++i) {
    v[i] = static_cast<float>(texture ? array.values[i]
                                      : Normalize(arithmetic,
                                                  *FindDataType(array.type), i,
                                                  array.values[i]));
  }
  if (texture) {
    sequence.Call("glMultiTexCoord4f", gl::Nth(gl::TEXTURE0, array.unit), v[0],
                  v[1], v[2], v[3]);
  } else if (array.attribute == gl::Attribute::kColor) {
    sequence.Call("glColor4f", v[0], v[1], v[2], v[3]);
  } else {
    sequence.Call("glNormal3f", v[0], v[1], v[2]);
  }
  return absl::OkStatus();
}

absl::Status AddVertexCalls(const gl::Draw& call, bool es,
                            CSequence& sequence) {
  if (call.submission == gl::Submission::kImmediate) {
    DrawImmediately(call, sequence);
  } else {
    DrawArrays(call, es, sequence);
  }
  return absl::OkStatus();
}

}  // namespace texact
