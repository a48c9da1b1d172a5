// binding.*: which texture a unit has, after each way in which that can change
// or seem to.

#include <string>
#include <tuple>

#include "conformance/cases/groups.h"

namespace texact {

namespace {

// Two textures, of which the first is bound.
std::array<uint32_t, 2> TwoTextures(Sketch& sketch, const TextureSpec& spec) {
  const uint32_t second = sketch.Texture(spec);
  return {sketch.Texture(spec), second};
}

void AddTarget(Cases& cases, gl::Enum target) {
  const TextureSpec spec = {.target = target};
  const std::string bind =
      Text("bind_texture { target: $0 name: $$0 }", target);
  // Each step is followed by a draw. $0 and $1 stand for binding the two.
  const auto add = [&](const char* name,
                       const std::vector<std::string>& steps) {
    cases.Add({"binding", name, target}, [=](Sketch& sketch) {
      sketch.Image(spec);
      sketch.Set(spec);
      const auto [first, second] = TwoTextures(sketch, spec);
      sketch.Show();
      for (const std::string& step : steps) {
        sketch.Do(step, Text(bind, first), Text(bind, second), Text(bind, 0),
                  first, second, target);
        sketch.Show();
      }
    });
  };
  add("pop",
      {"push_attrib: 0x40000; $1", "pop_attrib {}", "$1",
       "push_attrib: 0x40000; $0; pop_attrib {}",
       "push_attrib: 0x2000; $0; pop_attrib {}", "push_attrib: 0x40000; $2",
       "pop_attrib {}", "$2; push_attrib: 0x40000; $1; pop_attrib {}"});
  add("pop_nested",
      {"push_attrib: 0x40000; $1; push_attrib: 0xFFFFF; $2; disable: $5",
       "pop_attrib {}", "pop_attrib {}"});
  add("pop_deleted", {"push_attrib: 0x40000; $1; delete_textures { names: $4 }",
                      "pop_attrib {}"});
  add("list",
      {"new_list { list: 1 }; $1; end_list {}", "call_list: 1", "$0",
       "new_list { list: 2 }; $0; end_list {}; $1", "call_list: 2", "$1"});
  add("delete_zero", {"delete_textures { names: [0] }", "$2",
                      "delete_textures { names: [0, 77] }", "$1"});
  add("delete_other", {"delete_textures { names: $4 }", "$2", "$0",
                       "delete_textures { names: [$3, $3] }"});
  add("redundant",
      {"$0", "$1; $0", "$2; $2", "$1; $1", "disable: $5; $0", "enable: $5"});
}

}  // namespace

void AddBindingCases(Cases& cases) {
  for (const gl::Enum target : kTargets) AddTarget(cases, target);
  // The stack holds every unit's state, and which unit is active.
  cases.Add({"binding", "pop_units"}, [](Sketch& sketch) {
    const int last = sketch.unit_count() - 1;
    for (const uint32_t mask : {gl::TEXTURE_BIT, gl::ENABLE_BIT}) {
      sketch.Texture({});
      sketch.Texture({.unit = last, .env = "mode: MODULATE"});
      sketch.Show();
      sketch.Do("push_attrib: $0; disable: TEXTURE_2D", mask);
      sketch.Texture({.env = "mode: BLEND"});
      sketch.Show();
      sketch.Do("pop_attrib {}; get { pname: ACTIVE_TEXTURE integer: true }");
      sketch.Show();
      sketch.Image({});
      sketch.Show();
      sketch.Do("active_texture: 0");
    }
  });
  // The outer group is changed only while the inner one is on top of the stack.
  for (const auto& [name, outer, inner, change] :
       {std::tuple("enable", gl::ENABLE_BIT, gl::TEXTURE_BIT,
                   "disable: TEXTURE_2D; enable: FOG"),
        std::tuple("texture", gl::TEXTURE_BIT, gl::ENABLE_BIT,
                   "tex_env { mode: BLEND }")}) {
    cases.Add({"binding", "pop_outer", name}, [=](Sketch& sketch) {
      sketch.Texture({});
      sketch.Do("fog { mode: LINEAR start: -1 end: 1 color: [1, 0, 1, 1] }");
      sketch.Show();
      sketch.Do(
          "push_attrib: $0; push_attrib: $1; $2; pop_attrib {}; pop_attrib {}",
          outer, inner, change);
      sketch.Show();
    });
  }
  // What a list does goes to the unit that is active when it is called.
  cases.Add({"binding", "list_units"}, [](Sketch& sketch) {
    const uint32_t other = sketch.Texture({});
    sketch.Texture({});
    sketch.Do(
        "new_list { list: 1 }; bind_texture { name: $0 }; end_list {};"
        "new_list { list: 2 }; active_texture: 0; end_list {}",
        other);
    sketch.Texture({.unit = 1, .env = "mode: MODULATE"});
    sketch.Do("call_list: 1");
    sketch.Show();
    sketch.Do(
        "call_list: 2; call_list: 1; active_texture: 1; tex_env { mode: DECAL "
        "}");
    sketch.Show();
  });
  // Each target of a unit has a binding of its own, whichever is on.
  for (const gl::Enum other : {gl::TEXTURE_1D, gl::TEXTURE_3D,
                               gl::TEXTURE_CUBE_MAP, gl::TEXTURE_RECTANGLE}) {
    cases.Add({"binding", "beside", other}, [=](Sketch& sketch) {
      sketch.Texture({});
      sketch.Show();
      sketch.Do(
          "bind_texture { target: $0 name: 50 }; tex_parameters { target: $0 "
          "$1 }",
          other, kLinear);
      sketch.Image({.target = other});
      sketch.Show();
      sketch.Upload("tex_sub_image", {}, gl::TEXTURE_2D, 0, {4, 8, 1});
      for (const char* step :
           {"bind_texture { target: $0 name: 0 }", "disable: $0",
            "delete_textures { names: 50 }"}) {
        sketch.Do(step, other);
        sketch.Show();
      }
    });
  }
  // Implementations keep their textures in tables that must grow.
  cases.Add({"binding", "many"}, [](Sketch& sketch) {
    constexpr int kCount = 300;
    for (int i = 0; i < kCount; ++i)
      sketch.Texture({.size = {1, 1}, .env = i == 0 ? "mode: REPLACE" : ""});
    for (int name = 1; name <= kCount; name += 7) {
      sketch.Do("delete_textures { names: $0 }; bind_texture { name: $1 }",
                name + 3, name);
      sketch.Show(2);
    }
  });
}

}  // namespace texact
