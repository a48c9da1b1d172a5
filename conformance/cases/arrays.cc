// array.*: vertex arrays that last from one draw to the next (sections 2.8 and
// 2.9).

#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"
#include "conformance/cases/groups.h"
#include "engine/pixels/formats.h"
#include "engine/pixels/layout.h"

namespace texact {

namespace {

// Three squares side by side, each a strip of four vertices.
constexpr int kVertices = 12;

struct ArrayKind {
  const char* name;
  // glColorPointer and GL_COLOR_ARRAY.
  const char* function;
  const char* cap;
  // What makes it show.
  const char* context;
  std::vector<int> sizes;
  std::vector<const char*> types;
};

const std::vector<ArrayKind>& Kinds() {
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

struct Layout {
  int size;
  std::string type = "FLOAT";
  // Unused bytes before the array, and after each element.
  int offset = 0;
  int padding = 0;
};

class Arrays {
 public:
  // Positions, colours and coordinates are on, and so is `tried`.
  Arrays(Sketch& sketch, const ArrayKind& tried)
      : sketch_(sketch), tried_(tried) {
    sketch.Texture({.env = ""});
    sketch.Do("scale { mode: PROJECTION x: 0.125 y: 0.125 z: 0.125 }; $0",
              tried.context);
    for (const ArrayKind& kind : Kinds()) {
      if (&kind - Kinds().data() > 2 && &kind != &tried) continue;
      Write(kind, kind.name, {kind.sizes[0]});
      Point(kind, kind.name, {kind.sizes[0]});
      sketch.Call("glEnableClientState($0)", kind.cap);
    }
  }

  // New values, in the memory of that name. Gives how many bytes they take.
  int Write(const ArrayKind& kind, const std::string& name,
            const Layout& layout) {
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
    for (size_t at = layout.offset; at < bytes.size();
         at += run + layout.padding)
      sketch_.Store(name, at, type.name, bytes.substr(at, run));
    return static_cast<int>(bytes.size());
  }

  // `start` is a memory's name, or "0" in a buffer.
  void Point(const ArrayKind& kind, const std::string& start,
             const Layout& layout) {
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

  // New values in the tried array's own memory, or in a new buffer.
  int Rewrite() { return Write(tried_, tried_.name, {tried_.sizes[0]}); }
  void ToBuffer(int name, const Layout& layout) {
    sketch_.Call(
        "glBindBuffer(GL_ARRAY_BUFFER, $0); glBufferData(GL_ARRAY_BUFFER, $1, "
        "staged, GL_STATIC_DRAW)",
        name, Write(tried_, "staged", layout));
  }

  void Show(const std::string& calls =
                "glDrawArrays(GL_TRIANGLE_STRIP, 0, 4); "
                "glDrawArrays(GL_TRIANGLE_STRIP, 8, 4);"
                "glDrawElements(GL_TRIANGLE_STRIP, 4, GL_UNSIGNED_SHORT, {4, "
                "5, 6, 7})") {
    sketch_.Stage(16);
    sketch_.Call(calls);
  }

 private:
  static const DataType& TypeOf(const Layout& layout) {
    return *FindDataType(layout.type == "FIXED" ? gl::INT
                                                : gl::FromName(layout.type));
  }

  static Vec4 ValueOf(const ArrayKind& kind, const Layout& layout, int vertex,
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
               Vec4{(5.0 * square) + (4 * column) - 7,
                    row == 0 ? turn - 7.0 : 7, 1, 1}[c];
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

  Sketch& sketch_;
  const ArrayKind& tried_;
  int writes_ = 0;
};

void AddTypes(Cases& cases, const ArrayKind& kind) {
  for (const std::string type : kind.types) {
    for (const bool buffer : {false, true}) {
      cases.Add({"array", kind.name, buffer ? "buffer" : "client", type},
                [=, &kind](Sketch& sketch) {
                  Arrays arrays(sketch, kind);
                  for (const int size : kind.sizes) {
                    if (sketch.implementation().is_es() &&
                        size < (kind.sizes[0] == 4 ? 4 : 2))
                      continue;
                    for (const Layout& layout :
                         {Layout{size, type}, Layout{size, type, 16, 8}}) {
                      if (buffer) {
                        arrays.ToBuffer(1, layout);
                      } else {
                        arrays.Write(kind, "typed", layout);
                      }
                      arrays.Point(kind, buffer ? "0" : "typed", layout);
                      arrays.Show();
                    }
                  }
                });
    }
  }
}

// What can happen to one array between draws.
void AddArrayChanges(Cases& cases, const ArrayKind& kind) {
  const Layout plain = {kind.sizes[0]};
  const auto add = [&](const char* name,
                       const std::function<void(Sketch&, Arrays&)>& change) {
    cases.Add({"array", kind.name, name}, [=, &kind](Sketch& sketch) {
      Arrays arrays(sketch, kind);
      arrays.Show();
      change(sketch, arrays);
      arrays.Show();
    });
  };
  const std::string current =
      Text("draw { $0s { size: $1 values: $2 } }", kind.name, plain.size,
           std::vector(plain.size, 0.4));
  add("rewritten",
      [](Sketch& /*sketch*/, Arrays& arrays) { arrays.Rewrite(); });
  add("repointed", [=, &kind](Sketch& /*sketch*/, Arrays& arrays) {
    arrays.Write(kind, "other", plain);
    arrays.Point(kind, "other", plain);
    arrays.Show();
    arrays.Point(kind, kind.name, plain);
  });
  add("off_and_on", [=, &kind](Sketch& sketch, Arrays& arrays) {
    sketch.Call("glDisableClientState($0)", kind.cap);
    if (&kind != Kinds().data()) sketch.Do(current);
    arrays.Show();
    sketch.Call("glEnableClientState($0)", kind.cap);
  });
  add("around_untextured", [](Sketch& sketch, Arrays& arrays) {
    sketch.Do("disable: TEXTURE_2D");
    arrays.Show();
    sketch.Do("enable: TEXTURE_2D");
  });
  add("around_immediate", [=, &kind](Sketch& sketch, Arrays& /*arrays*/) {
    if (&kind != Kinds().data()) sketch.Do(current);
    sketch.Stage(16);
    sketch.Call(
        "glBegin(GL_TRIANGLES); glColor3f(1, 0.6, 0.8); glTexCoord2f(0.3, 0.2);"
        "glVertex2f(-8, -8); glVertex2f(8, -8); glVertex2f(-8, 7); glEnd()");
  });
  add("popped", [=, &kind](Sketch& sketch, Arrays& arrays) {
    sketch.Do("push_client_attrib: 2");
    arrays.Write(kind, "other", {kind.sizes.back(), kind.types[1], 8, 8});
    arrays.Point(kind, "other", {kind.sizes.back(), kind.types[1], 8, 8});
    arrays.Show();
    sketch.Do("call: 'glDisableClientState($0)'; pop_client_attrib {}",
              kind.cap);
  });
  add("popped_buffer", [=, &kind](Sketch& sketch, Arrays& arrays) {
    arrays.ToBuffer(1, plain);
    arrays.Point(kind, "0", plain);
    sketch.Do("push_client_attrib: 2");
    arrays.ToBuffer(2, plain);
    arrays.Point(kind, "0", plain);
    arrays.Show();
    sketch.Do(
        "pop_client_attrib {}; call: 'glGetIntegerv(GL_ARRAY_BUFFER_BINDING, "
        "answer)'");
  });
  add("listed", [](Sketch& sketch, Arrays& arrays) {
    sketch.Do("new_list { list: 1 }");
    arrays.Show();
    sketch.Do("end_list {}");
    arrays.Rewrite();
    sketch.Do("call_list: 1");
  });
  add("buffer_rebound", [=, &kind](Sketch& sketch, Arrays& arrays) {
    arrays.ToBuffer(1, plain);
    arrays.Point(kind, "0", plain);
    arrays.ToBuffer(2, plain);
    arrays.Show();
    arrays.Point(kind, "0", plain);
    sketch.Call("glBindBuffer(GL_ARRAY_BUFFER, 0)");
    arrays.Show();
    arrays.Point(kind, kind.name, plain);
  });
  add("buffer_updated", [=, &kind](Sketch& sketch, Arrays& arrays) {
    arrays.ToBuffer(1, plain);
    arrays.Point(kind, "0", plain);
    arrays.Show();
    const int third = arrays.Rewrite() / 3;
    sketch.Call("glBufferSubData(GL_ARRAY_BUFFER, $0, $0, $1 + $0)", third,
                kind.name);
    arrays.Show();
    arrays.ToBuffer(1, plain);
    arrays.Show();
    sketch.Call(
        "glBufferData(GL_ARRAY_BUFFER, 4096, NULL, GL_DYNAMIC_DRAW); "
        "glBufferSubData(GL_ARRAY_BUFFER, 0, $0, $1)",
        3 * third, kind.name);
  });
  add("buffer_mapped", [=, &kind](Sketch& sketch, Arrays& arrays) {
    arrays.ToBuffer(1, plain);
    arrays.Point(kind, "0", plain);
    arrays.Show();
    sketch.Call("glMapBuffer(GL_ARRAY_BUFFER, GL_WRITE_ONLY)");
    arrays.Write(kind, "mapped", plain);
    sketch.Call("glUnmapBuffer(GL_ARRAY_BUFFER)");
  });
  add("buffer_deleted", [=, &kind](Sketch& sketch, Arrays& arrays) {
    arrays.ToBuffer(1, plain);
    arrays.Point(kind, "0", plain);
    arrays.Show();
    sketch.Call("glDeleteBuffers(2, {0, 1}); glIsBuffer(1)");
    arrays.Point(kind, kind.name, plain);
    arrays.Show();
    arrays.ToBuffer(1, plain);
    arrays.Point(kind, "0", plain);
    sketch.Call(
        "glGetBufferParameteriv(GL_ARRAY_BUFFER, GL_BUFFER_SIZE, answer)");
  });
}

void AddDraws(Cases& cases) {
  std::vector<std::array<std::string, 2>> draws = {
      {"first",
       "glDrawArrays(GL_TRIANGLES, 5, 3); glDrawArrays(GL_TRIANGLE_FAN, 9, 3); "
       "glDrawArrays(GL_TRIANGLES, 0, 5)"},
      {"empty",
       "glDrawArrays(GL_TRIANGLES, 3, 0); glDrawArrays(GL_TRIANGLE_STRIP, 0, "
       "2); glDrawArrays(GL_TRIANGLES, 4, 3)"},
      {"array_element",
       "glBegin(GL_TRIANGLES); glArrayElement(9); glArrayElement(10); "
       "glArrayElement(8); glEnd()"},
      {"array_element_mixed",
       "glDisableClientState(GL_COLOR_ARRAY); glColor3f(1, 1, 1); "
       "glBegin(GL_TRIANGLES); glArrayElement(5);"
       "glColor3f(1, 0, 0); glArrayElement(6); glVertex2f(7, 6); glEnd()"},
      {"multi_arrays",
       "glMultiDrawArrays(GL_TRIANGLE_STRIP, {8, 4, 1}, {4, 0, 3}, 3)"}};
  for (const std::string type : {"BYTE", "SHORT", "INT"}) {
    const auto add = [&](const std::string& name, const std::string& calls) {
      draws.push_back(
          {absl::StrCat(name, ".", type),
           Text(calls, "GL_UNSIGNED_" + type, "GLu" + NamePart::Lower(type))});
    };
    add("elements", "glDrawElements(GL_TRIANGLES, 6, $0, {9, 10, 8, 5, 7, 6})");
    add("element_quads",
        "glDrawElements(GL_QUADS, 8, $0, {8, 9, 11, 10, 4, 5, 7, 6})");
    add("range",
        "glDrawRangeElements(GL_TRIANGLES, 5, 10, 6, $0, {9, 10, 8, 5, 7, 6})");
    add("multi_elements",
        "glMultiDrawElements(GL_TRIANGLE_STRIP, {4, 0, 3}, $0, {{8, 9, 10, "
        "11}, {0}, {5, 7, 6}}, 3)");
    add("index_buffer",
        "glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 3); "
        "glBufferData(GL_ELEMENT_ARRAY_BUFFER, 32,"
        "($1[]){0, 1, 2, 3, 9, 10, 8, 11, 5, 7, 6, 4, 1, 2, 3, 0, 0, 0, 0, 0, "
        "0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0}, GL_STATIC_DRAW);"
        "glDrawElements(GL_TRIANGLES, 3, $0, 4); "
        "glBufferSubData(GL_ELEMENT_ARRAY_BUFFER, 4, 12, ($1[]){5, 7, 6, 0, 0, "
        "0, 0, 0, 0, 0, 0, 0});"
        "glDrawElements(GL_TRIANGLES, 3, $0, 4); "
        "glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 0); "
        "glDrawElements(GL_TRIANGLES, 3, $0, {0, 1, 2})");
  }
  for (const auto& draw : draws) {
    for (const std::string way : {"client", "buffer", "listed"}) {
      cases.Add({"array", "draw", draw[0], way}, [=](Sketch& sketch) {
        const ArrayKind& coords = Kinds()[2];
        Arrays arrays(sketch, coords);
        if (way == "buffer") {
          arrays.ToBuffer(1, {2, "FLOAT", 8, 4});
          arrays.Point(coords, "0", {2, "FLOAT", 8, 4});
        }
        if (way != "listed") return arrays.Show(draw[1]);
        // The first tile must stay empty.
        sketch.Stage(16);
        sketch.Do("new_list { list: 1 }; call: '$0'; end_list {}", draw[1]);
        arrays.Rewrite();
        arrays.Show("glCallList(1)");
      });
    }
  }
}

// A driver that converts a draw must leave the program's memory as it was.
void AddRepeats(Cases& cases) {
  for (const char* mode : {"TRIANGLES", "TRIANGLE_FAN", "QUADS", "POLYGON"}) {
    for (const char* type : {"BYTE", "SHORT", "INT"}) {
      cases.Add({"array", "again", mode, type}, [=](Sketch& sketch) {
        Arrays arrays(sketch, Kinds()[2]);
        sketch.Do(
            "memory { name: 'indices' type: UNSIGNED_$0 values: [8, 9, 11, 10] "
            "}",
            type);
        for (int i = 0; i < 2; ++i)
          arrays.Show(Text("glDrawElements(GL_$0, 4, GL_UNSIGNED_$1, indices)",
                           mode, type));
      });
    }
  }
}

// Each unit has an array, which the client's own selector picks.
void AddUnits(Cases& cases) {
  const ArrayKind& coords = Kinds()[2];
  for (const bool popped : {false, true}) {
    cases.Add(
        {"array", "tex_coord", popped ? "units_popped" : "units"},
        [=, &coords](Sketch& sketch) {
          Arrays arrays(sketch, coords);
          const int last = sketch.unit_count() - 1;
          sketch.Texture({.unit = last, .env = ""});
          sketch.Do(
              "$0; draw { tex_coords { unit: $1 size: 2 values: [0.3, 0.2] } }",
              coords.context, last);
          arrays.Write(coords, "other", {2});
          // The server's selector has no bearing on it.
          arrays.Point(coords, "other", {2});
          arrays.Show();
          sketch.Select(0);
          sketch.Call(
              "glClientActiveTexture(GL_TEXTURE$0); "
              "glEnableClientState(GL_TEXTURE_COORD_ARRAY)",
              last);
          arrays.Point(coords, coords.name, {2});
          arrays.Show();
          if (popped) sketch.Do("push_client_attrib: 2");
          sketch.Do(
              "call: 'glClientActiveTexture(GL_TEXTURE0); "
              "glDisableClientState(GL_TEXTURE_COORD_ARRAY)';"
              "draw { tex_coords { size: 2 values: [0.3, 0.2] } }");
          arrays.Show();
          sketch.Do(popped ? "pop_client_attrib {}" : "disable: TEXTURE_2D");
          arrays.Point(coords, "other", {2});
          arrays.Show();
          if (!sketch.implementation().is_es())
            arrays.Show(
                "glBegin(GL_TRIANGLES); glArrayElement(9); glArrayElement(10); "
                "glArrayElement(8); glEnd()");
        });
  }
}

// Table 2.5. Each part of a name gives an attribute and its size.
void AddInterleaved(Cases& cases, const std::string& format) {
  cases.Add({"array", "interleaved", format}, [=](Sketch& sketch) {
    Arrays arrays(sketch, Kinds()[2]);
    if (absl::StrContains(format, "N3F"))
      sketch.Do("$0; enable: COLOR_MATERIAL; enable: NORMALIZE",
                Kinds()[3].context);
    for (const int padding : {0, 8}) {
      size_t size = 0;
      const auto append = [&](gl::Enum type, const std::string& bytes) {
        sketch.Store("mixed", size, type, bytes);
        size += bytes.size();
      };
      for (int vertex = 0; vertex < 4; ++vertex) {
        for (const absl::string_view part : absl::StrSplit(format, '_')) {
          Vec4 value = sketch.random().Color();
          if (part[0] == 'V')
            value = {vertex % 2 == 0 ? -7.0 : 7, vertex < 2 ? -7.0 : 7, 1, 1};
          if (part[0] == 'T')
            value = {2.0 * (vertex % 2), vertex < 2 ? 0.0 : 3, 1, 2};
          if (part == "C4UB") {
            append(gl::UNSIGNED_BYTE, sketch.RawBytes(4));
          } else {
            append(gl::FLOAT, EncodeElements(*FindDataType(gl::FLOAT),
                                             std::vector(value.begin(),
                                                         value.begin() +
                                                             (part[1] - '0'))));
          }
        }
        append(gl::UNSIGNED_BYTE, sketch.RawBytes(padding));
      }
      sketch.Do(
          "draw { colors { size: 3 values: [1, 0.6, 0.8] } tex_coords { size: "
          "2 values: [0.3, 0.2] } }");
      arrays.Show(
          Text("glInterleavedArrays(GL_$0, $1, mixed); "
               "glDrawArrays(GL_TRIANGLE_STRIP, 0, 4)",
               format, padding == 0 ? 0 : size / 4));
    }
  });
}

}  // namespace

void AddArrayCases(Cases& cases) {
  for (const ArrayKind& kind : Kinds()) {
    AddTypes(cases, kind);
    AddArrayChanges(cases, kind);
  }
  AddDraws(cases);
  AddRepeats(cases);
  AddUnits(cases);
  for (const char* format :
       {"V2F", "V3F", "C4UB_V2F", "C4UB_V3F", "C3F_V3F", "N3F_V3F",
        "C4F_N3F_V3F", "T2F_V3F", "T4F_V4F", "T2F_C4UB_V3F", "T2F_C3F_V3F",
        "T2F_N3F_V3F", "T2F_C4F_N3F_V3F", "T4F_C4F_N3F_V4F"})
    AddInterleaved(cases, format);
  // More vertices than 16 bits count, and than a driver takes in one batch.
  cases.Add({"array", "draw", "long"}, [](Sketch& sketch) {
    constexpr int kCount = 66000;
    std::vector<double> positions(size_t{2} * kCount);
    for (int i = 0; i < kCount; ++i) {
      // Most of its triangles have no area.
      const int column = i / 4125;
      positions[2 * static_cast<size_t>(i)] = column - 8;
      positions[(2 * static_cast<size_t>(i)) + 1] =
          i % 4125 == 0 || i % 4125 == 4124 ? 8 : -8;
    }
    sketch.Do("scale { x: 0.125 y: 0.125 }");
    sketch.Store("many", 0, gl::SHORT,
                 EncodeElements(*FindDataType(gl::SHORT), positions));
    sketch.Stage(32);
    sketch.Call(
        "glVertexPointer(2, GL_SHORT, 0, many); "
        "glEnableClientState(GL_VERTEX_ARRAY); glDrawArrays(GL_TRIANGLE_STRIP, "
        "0, $0)",
        kCount);
  });
}

}  // namespace texact
