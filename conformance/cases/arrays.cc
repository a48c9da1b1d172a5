// array.*: vertex arrays that last from one draw to the next (sections 2.8 and
// 2.9).

#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"
#include "conformance/cases/array_sketch.h"
#include "conformance/cases/groups.h"
#include "engine/pixels/formats.h"
#include "engine/pixels/layout.h"

namespace texact {

namespace {

void AddTypes(Cases& cases, const ArrayKind& kind) {
  for (const std::string type : kind.types) {
    for (const bool buffer : {false, true}) {
      cases.Add(
          {"array", kind.name, buffer ? "buffer" : "client", type},
          [=, &kind](Sketch& sketch) {
            Arrays arrays(sketch, kind);
            for (const int size : kind.sizes) {
              if (sketch.implementation().is_es() &&
                  size < (kind.sizes[0] == 4 ? 4 : 2))
                continue;
              for (const ArrayLayout& layout :
                   {ArrayLayout{size, type}, ArrayLayout{size, type, 16, 8}}) {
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
  const ArrayLayout plain = {kind.sizes[0]};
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
    if (&kind != ArrayKinds().data()) sketch.Do(current);
    arrays.Show();
    sketch.Call("glEnableClientState($0)", kind.cap);
  });
  add("around_untextured", [](Sketch& sketch, Arrays& arrays) {
    sketch.Do("disable: TEXTURE_2D");
    arrays.Show();
    sketch.Do("enable: TEXTURE_2D");
  });
  add("around_immediate", [=, &kind](Sketch& sketch, Arrays& /*arrays*/) {
    if (&kind != ArrayKinds().data()) sketch.Do(current);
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
        const ArrayKind& coords = ArrayKinds()[2];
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
        Arrays arrays(sketch, ArrayKinds()[2]);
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
  const ArrayKind& coords = ArrayKinds()[2];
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
    Arrays arrays(sketch, ArrayKinds()[2]);
    if (absl::StrContains(format, "N3F"))
      sketch.Do("$0; enable: COLOR_MATERIAL; enable: NORMALIZE",
                ArrayKinds()[3].context);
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
  for (const ArrayKind& kind : ArrayKinds()) {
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
