// list.* and immediate.*: display lists themselves (section 5.4), and vertices
// that are not all given alike (section 2.7).

#include <string>

#include "conformance/cases/groups.h"

namespace texact {

namespace {

// A list for each of several names, which draws a square in a colour of its own
// and moves on.
void MakeGlyphs(Sketch& sketch, std::initializer_list<int> names) {
  sketch.Texture({.env = ""});
  for (const int name : names)
    sketch.Do(
        "new_list { list: $0 }; draw { $1 $2 colors { size: 4 values: $3 } "
        "submission: IMMEDIATE }; translate { x: 2 }; end_list {}",
        name, kSquare, kWholeTexture, sketch.random().Color());
  sketch.Stage(32);
  sketch.Do("scale { x: 0.25 }; translate { x: -3 }");
}

// Between Begin and End, what is not given comes from before.
constexpr std::array<const char*, 2> kImmediate[] = {
    {"late_color",
     "glVertex2f(-1, -1); glVertex2f(1, -1); glColor4f(0.2, 0.8, 0.4, 0.6); "
     "glVertex2f(-1, 0.875)"},
    {"late_coords",
     "glVertex2f(-1, -1); glTexCoord2f(0.9, 0.1); glVertex2f(1, -1); "
     "glVertex2f(-1, 0.875)"},
    {"growing_sizes",
     "glColor3f(1, 0.5, 0.5); glTexCoord1f(0.1); glVertex2f(-1, -1); "
     "glColor4ub(50, 200, 100, 128); glTexCoord2f(0.9, 0.3);"
     "glVertex3f(1, -1, 0.5); glTexCoord4f(0.4, 1.6, 0, 2); glVertex4f(-2, "
     "1.75, 0, 2)"},
    {"shrinking_sizes",
     "glColor4f(1, 0.5, 0.5, 0.2); glTexCoord4f(0.4, 1.6, 0.5, 2); "
     "glVertex4f(-2, -2, 0, 2); glColor3ub(50, 200, 100);"
     "glTexCoord2f(0.9, 0.3); glVertex3f(1, -1, 0.5); glTexCoord1f(0.1); "
     "glVertex2f(-1, 0.875)"},
    {"after_last_vertex",
     "glVertex2f(-1, -1); glVertex2f(1, -1); glVertex2f(-1, 0.875); "
     "glColor3f(0.2, 0.8, 0.4); glTexCoord2f(0.9, 0.1)"},
    {"no_vertices", "glColor3f(0.2, 0.8, 0.4); glTexCoord2f(0.9, 0.1)"},
    {"spare_vertices",
     "glVertex2f(-1, -1); glVertex2f(1, -1); glVertex2f(-1, 0.875); "
     "glVertex2f(1, 1); glVertex2f(0, 1)"},
    {"unit_zero",
     "glMultiTexCoord2f(GL_TEXTURE0, 0.1, 0.1); glVertex2f(-1, -1); "
     "glTexCoord2f(0.9, 0.1); glVertex2f(1, -1);"
     "glMultiTexCoord2f(GL_TEXTURE1, 0.6, 0.6); glVertex2f(-1, 0.875)"},
};

void AddImmediate(Cases& cases, const char* name, const std::string& vertices) {
  for (const bool listed : {false, true}) {
    cases.Add(
        {listed ? "list.immediate" : "immediate", name}, [=](Sketch& sketch) {
          sketch.Texture({.env = ""});
          const std::string calls =
              Text("call: 'glBegin(GL_TRIANGLES); $0; glEnd()'", vertices);
          if (listed) sketch.Do("new_list { list: 1 }; $0; end_list {}", calls);
          for (int i = 0; i < 2; ++i) {
            sketch.Do(
                "draw { colors { size: 4 values: $0 } tex_coords { size: 2 "
                "values: [0.3, $1] } }",
                sketch.random().Color(), 0.2 + (0.5 * i));
            sketch.Stage(16);
            sketch.Do(listed ? "call_list: 1" : calls);
            sketch.Stage(8);
            sketch.Do("draw { $0 }", kSquare);
          }
        });
  }
}

}  // namespace

void AddListCases(Cases& cases) {
  for (const auto& [name, vertices] : kImmediate)
    AddImmediate(cases, name, vertices);
  const auto add = [&](const std::string& name, const std::string& steps) {
    cases.Add({"list", name}, [=](Sketch& sketch) {
      MakeGlyphs(sketch, {1, 2, 3, 258});
      sketch.Do(steps);
    });
  };
  for (const std::string type :
       {"BYTE", "UNSIGNED_BYTE", "SHORT", "UNSIGNED_SHORT", "INT",
        "UNSIGNED_INT", "FLOAT"})
    add("call_lists." + type,
        Text("call: 'glListBase(3); glCallLists(3, GL_$0, {0, $1, 40}); "
             "glListBase(0); glCallLists(1, GL_$0, {1})'",
             type, type.starts_with("UNSIGNED") ? 255 : -1));
  add("call_lists.2_bytes", "call: 'glCallLists(2, GL_2_BYTES, {1, 2, 0, 3})'");
  add("call_lists.3_bytes",
      "call: 'glCallLists(2, GL_3_BYTES, {0, 1, 2, 0, 0, 3})'");
  add("call_lists.4_bytes",
      "call: 'glCallLists(2, GL_4_BYTES, {0, 0, 1, 2, 0, 0, 0, 3})'");
  add("base",
      "new_list { list: 9 }; call: 'glCallLists(1, GL_UNSIGNED_BYTE, {1}); "
      "glListBase(2)'; end_list {};"
      "call_list: 9; call_list: 9; call_list: 1");
  add("nested",
      "new_list { list: 9 }; call_list: 1; call_list: 8; end_list {}; "
      "call_list: 9;"
      "new_list { list: 8 }; call_list: 3; end_list {}; call_list: 9");
  add("redefined",
      "call_list: 1; new_list { list: 1 mode: COMPILE_AND_EXECUTE }; "
      "call_list: 2; end_list {}; call_list: 1;"
      "new_list { list: 1 }; end_list {}; call_list: 1; call_list: 3");
  add("deleted",
      "call: 'glDeleteLists(2, 2); glIsList(3)'; call: 'glIsList(1)'; "
      "call_list: 2; call_list: 1; call_list: 3; call_list: 258");
  add("not_compiled",
      "new_list { list: 9 }; pixel_store { unpack_alignment: 2 }; "
      "delete_textures { names: 1 }; is_texture: 1;"
      "get { pname: UNPACK_ALIGNMENT integer: true }; end_list {}; call_list: "
      "1");
  // A list has the pixels that the store gave when it was compiled, and the
  // transfer state of when it is called.
  for (const std::string step : {"tex_image", "tex_sub_image"}) {
    cases.Add({"list", "pixel_store", step}, [=](Sketch& sketch) {
      sketch.Texture({.format = gl::RGB, .size = {4, 4}});
      sketch.Do(
          "pixel_store { unpack_alignment: 8 unpack_row_length: 7 "
          "unpack_skip_rows: 1 unpack_skip_pixels: 2 };"
          "new_list { list: 1 }; $0 { format: RGB width: 4 height: 4 }",
          step);
      sketch.GiveAny();
      sketch.Do(
          "end_list {}; pixel_store { unpack_alignment: 1 unpack_row_length: 5 "
          "unpack_skip_pixels: 0 }; call_list: 1");
      sketch.Show();
      sketch.Do("$0 { format: RGB width: 4 height: 4 }", step);
      sketch.GiveAny();
      sketch.Show();
    });
    cases.Add({"list", "pixel_transfer", step}, [=](Sketch& sketch) {
      sketch.Texture({.size = {4, 4}});
      sketch.Do(
          "pixel_transfer { red_scale: 0.5 }; new_list { list: 1 }; $0 { "
          "width: 4 height: 4 values: $1 }; end_list {};"
          "pixel_transfer { red_scale: 1 green_scale: 0.5 }; call_list: 1",
          step, sketch.Bytes(64));
      sketch.Show();
    });
  }
  cases.Add({"list", "proxy"}, [](Sketch& sketch) {
    sketch.Do(
        "new_list { list: 1 }; tex_image { target: PROXY_TEXTURE_2D width: 16 "
        "height: 4 }; end_list {};"
        "get_tex_level_parameter { target: PROXY_TEXTURE_2D pname: "
        "TEXTURE_WIDTH integer: true }");
  });
  cases.Add({"client_attrib", "pixel_store"}, [](Sketch& sketch) {
    sketch.Texture({.format = gl::RGB, .size = {2, 4}});
    for (const char* steps :
         {"pixel_store { unpack_alignment: 8 unpack_row_length: 5 "
          "unpack_skip_rows: 1 }; push_client_attrib: 1",
          "pixel_store { unpack_alignment: 1 unpack_row_length: 0 "
          "unpack_skip_pixels: 1 unpack_skip_rows: 0 }",
          "pop_client_attrib {}",
          "push_client_attrib: 2; push_attrib: 0xFFFFF; pixel_store { "
          "unpack_alignment: 2 }; pop_attrib {}; pop_client_attrib {}"}) {
      sketch.Do("$0; tex_image { format: RGB width: 2 height: 4 }", steps);
      sketch.GiveAny();
      sketch.Show();
    }
  });
}

}  // namespace texact
