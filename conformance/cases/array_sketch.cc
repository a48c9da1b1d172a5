#include "conformance/cases/array_sketch.h"

#include <string>
#include <vector>

#include "engine/pixels/formats.h"
#include "engine/pixels/layout.h"

namespace texact {

namespace {

// Three squares side by side, each a strip of four vertices.
constexpr int kVertices = 12;

const DataType& TypeOf(const ArrayLayout& layout) {
  return *FindDataType(layout.type == "FIXED" ? gl::INT
                                              : gl::FromName(layout.type));
}

Vec4 ValueOf(const ArrayKind& kind, const ArrayLayout& layout, int vertex,
             int turn) {
  const DataType& type = TypeOf(layout);
  const bool whole =
      type.kind != DataType::Kind::kReal && layout.type != "FIXED";
  const double one = layout.type == "FIXED" ? 65536 : 1;
  const std::string name = kind.name;
  const int square = vertex / 4;
  const int column = vertex % 2;
  const int row = vertex / 2 % 2;
  return PerComponent([&](int c) -> double {
    if (name == "position") {
      const double w = layout.size == 4 ? 2 : 1;
      return one * w *
             Vec4{(5.0 * square) + (4 * column) - 7, row == 0 ? turn - 7.0 : 7,
                  1, 1}[c];
    }
    if (name == "tex_coord")
      return one * (c == 3 ? 2
                           : (c == 0   ? column
                              : c == 1 ? 2 * row
                                       : 1) +
                                 square + turn - 3 + (whole ? 0 : 0.296875));
    const double value = (name == "normal" && c == 0 ? -0.3 : 0.3) +
                         (0.1 * (((3 * square) + turn + c) % 4)) +
                         (0.15 * column) + (0.1 * row);
    if (!whole) return layout.type == "FIXED" ? Round(value * one) : value;
    return Round(value *
                 FixedOne((8 * type.bytes) -
                          (type.kind == DataType::Kind::kSigned ? 1 : 0)));
  });
}

}  // namespace

const std::vector<ArrayKind>& ArrayKinds() {
  static const auto* const kKinds = new std::vector<ArrayKind>{
      {"position",
       "glVertexPointer",
       "GL_VERTEX_ARRAY",
       "",
       {2, 3, 4},
       {"FLOAT", "SHORT", "INT", "DOUBLE", "BYTE", "FIXED"}},
      {"color",
       "glColorPointer",
       "GL_COLOR_ARRAY",
       "",
       {4, 3},
       {"FLOAT", "UNSIGNED_BYTE", "BYTE", "SHORT", "UNSIGNED_SHORT", "INT",
        "UNSIGNED_INT", "DOUBLE", "FIXED"}},
      {"tex_coord",
       "glTexCoordPointer",
       "GL_TEXTURE_COORD_ARRAY",
       "load_matrix { mode: TEXTURE values: [0.31, 0.07, 0, 0, 0.05, 0.23, 0, "
       "0, 0.13, 0.09, 1, 0, 0.03, 0.05, 0, 1] }",
       {2, 3, 4, 1},
       {"FLOAT", "SHORT", "INT", "DOUBLE", "BYTE", "FIXED"}},
      {"normal",
       "glNormalPointer",
       "GL_NORMAL_ARRAY",
       "enable: LIGHTING; enable: LIGHT0; light { position: [0.48, 0.6, 0.64, "
       "0] }",
       {3},
       {"FLOAT", "BYTE", "SHORT", "INT", "DOUBLE", "FIXED"}},
      {"secondary_color",
       "glSecondaryColorPointer",
       "GL_SECONDARY_COLOR_ARRAY",
       "enable: COLOR_SUM",
       {3},
       {"FLOAT", "UNSIGNED_BYTE", "SHORT", "DOUBLE"}},
      {"fog_coord",
       "glFogCoordPointer",
       "GL_FOG_COORD_ARRAY",
       "enable: FOG; fog { mode: LINEAR coord_src: FOG_COORD color: [0.2, 0.4, "
       "0, 1] }",
       {1},
       {"FLOAT", "DOUBLE"}}};
  return *kKinds;
}

Arrays::Arrays(Sketch& sketch, const ArrayKind& tried)
    : sketch_(sketch), tried_(tried) {
  sketch.Texture({.env = ""});
  sketch.Do("scale { mode: PROJECTION x: 0.125 y: 0.125 z: 0.125 }; $0",
            tried.context);
  for (const ArrayKind& kind : ArrayKinds()) {
    if (&kind - ArrayKinds().data() > 2 && &kind != &tried) continue;
    Write(kind, kind.name, {kind.sizes[0]});
    Point(kind, kind.name, {kind.sizes[0]});
    sketch.Call("glEnableClientState($0)", kind.cap);
  }
}

int Arrays::Write(const ArrayKind& kind, const std::string& name,
                  const ArrayLayout& layout) {
  const DataType& type = TypeOf(layout);
  std::string bytes = sketch_.RawBytes(layout.offset);
  const int turn = &kind == &tried_ ? ++writes_ % 3 : 0;
  for (int i = 0; i < kVertices; ++i) {
    const Vec4 value = ValueOf(kind, layout, i, turn);
    bytes += EncodeElements(type, std::vector(value.begin(),
                                              value.begin() + layout.size)) +
             sketch_.RawBytes(layout.padding);
  }
  const size_t stride = (bytes.size() - layout.offset) / kVertices;
  const size_t run =
      layout.padding == 0 ? kVertices * stride : stride - layout.padding;
  if (run < bytes.size()) sketch_.Store(name, 0, gl::UNSIGNED_BYTE, bytes);
  for (size_t at = layout.offset; at < bytes.size(); at += run + layout.padding)
    sketch_.Store(name, at, type.name, bytes.substr(at, run));
  return static_cast<int>(bytes.size());
}

void Arrays::Point(const ArrayKind& kind, const std::string& start,
                   const ArrayLayout& layout) {
  const bool sized = kind.name != std::string("normal") &&
                     kind.name != std::string("fog_coord");
  sketch_.Call("$0($1GL_$2, $3, $4)", kind.function,
               sized ? Text("$0, ", layout.size) : "", layout.type,
               layout.padding == 0
                   ? 0
                   : (layout.size * TypeOf(layout).bytes) + layout.padding,
               start == "0" ? Written(layout.offset)
                            : Text("$0 + $1", start, layout.offset));
}

int Arrays::Rewrite() { return Write(tried_, tried_.name, {tried_.sizes[0]}); }

void Arrays::ToBuffer(int name, const ArrayLayout& layout) {
  sketch_.Call(
      "glBindBuffer(GL_ARRAY_BUFFER, $0); glBufferData(GL_ARRAY_BUFFER, $1, "
      "staged, GL_STATIC_DRAW)",
      name, Write(tried_, "staged", layout));
}

void Arrays::Show(const std::string& calls) {
  sketch_.Stage(16);
  sketch_.Call(calls);
}

}  // namespace texact
