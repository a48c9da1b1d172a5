// object.* and proxy.*: sections 3.8.11 and 3.8.12.

#include <string>

#include "conformance/cases/groups.h"
#include "engine/gl/targets.h"
#include "engine/pixels/internal_formats.h"

namespace texact {

namespace {

struct TargetNames {
  gl::Enum target;
  gl::Enum binding;
  gl::Enum proxy;
};

constexpr TargetNames kNames[] = {
    {gl::TEXTURE_1D, gl::TEXTURE_BINDING_1D, gl::PROXY_TEXTURE_1D},
    {gl::TEXTURE_2D, gl::TEXTURE_BINDING_2D, gl::PROXY_TEXTURE_2D},
    {gl::TEXTURE_3D, gl::TEXTURE_BINDING_3D, gl::PROXY_TEXTURE_3D},
    {gl::TEXTURE_CUBE_MAP, gl::TEXTURE_BINDING_CUBE_MAP,
     gl::PROXY_TEXTURE_CUBE_MAP},
    {gl::TEXTURE_RECTANGLE, gl::TEXTURE_BINDING_RECTANGLE,
     gl::PROXY_TEXTURE_RECTANGLE},
};

void AddBindings(Cases& cases, const TargetNames& names) {
  const TextureSpec spec = {.target = names.target};
  const auto bind = [=](Sketch& sketch, uint32_t name) {
    sketch.Do(
        "bind_texture { target: $0 name: $1 }; get { pname: $2 integer: true }",
        names.target, name, names.binding);
    sketch.Show();
  };
  // Name 0 is a texture like any other.
  cases.Add({"object", "bind", names.target}, [=](Sketch& sketch) {
    sketch.Image(spec);
    sketch.Set(spec);
    const uint32_t first = sketch.Texture(spec);
    const uint32_t second = sketch.Texture(spec);
    for (const uint32_t name : {first, 0U, second}) bind(sketch, name);
  });
  // Every unit that had it falls back on the default texture.
  cases.Add({"object", "delete_bound", names.target}, [=](Sketch& sketch) {
    sketch.Image(spec);
    sketch.Set(spec);
    const uint32_t name = sketch.Texture(spec);
    sketch.Texture({.unit = sketch.unit_count() - 1,
                    .target = names.target,
                    .env = "mode: MODULATE"});
    bind(sketch, name);
    sketch.Do(
        "delete_textures { names: $0 }; is_texture: $0; get { pname: $1 "
        "integer: true }",
        name, names.binding);
    sketch.Show();
    sketch.Select(0);
    sketch.Do("get { pname: $0 integer: true }", names.binding);
  });
}

void QueryProxy(Sketch& sketch, gl::Enum proxy, int level = 0) {
  for (const gl::Enum pname : {gl::TEXTURE_WIDTH, gl::TEXTURE_HEIGHT,
                               gl::TEXTURE_BORDER, gl::TEXTURE_INTERNAL_FORMAT,
                               gl::TEXTURE_RED_SIZE, gl::TEXTURE_ALPHA_SIZE}) {
    sketch.Do(
        "get_tex_level_parameter { target: $0 level: $1 pname: $2 integer: "
        "true }",
        proxy, level, pname);
  }
  if (proxy == gl::PROXY_TEXTURE_3D)
    sketch.Do(
        "get_tex_level_parameter { target: $0 level: $1 pname: TEXTURE_DEPTH "
        "integer: true }",
        proxy, level);
}

void AddProxies(Cases& cases, const TargetNames& names) {
  const auto define = [=](Sketch& sketch, int width, int level = 0) {
    const gl::Int3 size =
        SizeOf({.target = names.target, .size = {width, 4, 2}});
    sketch.Do(
        "tex_image { target: $0 level: $1 internal_format: RGB8 width: $2 "
        "height: $3 depth: $4 }",
        names.proxy, level, size[0], size[1], size[2]);
    QueryProxy(sketch, names.proxy, level);
  };
  // The real texture is not touched.
  cases.Add({"proxy", names.target, "fits"}, [=](Sketch& sketch) {
    sketch.Texture({.target = names.target});
    QueryProxy(sketch, names.proxy);
    define(sketch, 16);
    if (names.target != gl::TEXTURE_RECTANGLE) define(sketch, 2, 1);
    sketch.Show();
  });
  // No error is raised, and what the proxy held is cleared.
  cases.Add({"proxy", names.target, "too_large"}, [=](Sketch& sketch) {
    define(sketch, 16);
    define(sketch, 4 * sketch.implementation().Limit(SizeLimit(
                           static_cast<TextureTarget>(names.target))));
  });
}

}  // namespace

void AddObjectCases(Cases& cases) {
  for (const TargetNames& names : kNames) {
    AddBindings(cases, names);
    AddProxies(cases, names);
  }
  cases.Add({"object", "generate"}, [](Sketch& sketch) {
    sketch.Do(
        "bind_texture { name: 1 }; bind_texture { name: 3 }; gen_textures: 4; "
        "gen_textures: 0; gen_textures: 3");
  });
  cases.Add({"object", "is_texture"}, [](Sketch& sketch) {
    sketch.Do(
        "is_texture: 0; is_texture: 7; bind_texture { name: 7 }; is_texture: "
        "7; bind_texture { name: 0 }; is_texture: 7; is_texture: 8");
  });
  // A name is a texture only once it has been bound.
  cases.Add({"object", "generated_is_not_texture"}, [](Sketch& sketch) {
    sketch.Do("gen_textures: 3; is_texture: 1; is_texture: 2; is_texture: 3");
  });
  cases.Add({"object", "large_names"}, [](Sketch& sketch) {
    sketch.Bind({});
    constexpr std::array kLarge = {257, 65537, 1000001};
    for (const int name : kLarge) {
      sketch.Do("bind_texture { name: $0 }", name);
      sketch.Image({});
      sketch.Set({});
    }
    for (const int name : kLarge) {
      sketch.Do(
          "bind_texture { name: $0 }; get { pname: TEXTURE_BINDING_2D integer: "
          "true }",
          name);
      sketch.Show();
    }
  });
  // Zero and unused names are passed over, and the rest are all deleted.
  cases.Add({"object", "delete_several"}, [](Sketch& sketch) {
    for (int i = 0; i < 4; ++i) sketch.Texture({});
    sketch.Do(
        "delete_textures { names: [0, 1, 99, 3] }; is_texture: 1; is_texture: "
        "2; is_texture: 3; is_texture: 4");
    sketch.Show();
  });
  // A name used again starts afresh.
  cases.Add({"object", "reuse_name"}, [](Sketch& sketch) {
    const uint32_t name = sketch.Texture(
        {.parameters = Text("$0 wrap_s: CLAMP_TO_EDGE", kNearest)});
    sketch.Show();
    sketch.Do(
        "delete_textures { names: $0 }; bind_texture { name: $0 }; "
        "get_tex_parameter { pname: TEXTURE_MIN_FILTER }",
        name);
    sketch.Image({});
    sketch.Set({});
    sketch.Draw(Mapped(Span({-1, 1}, {0, 1}), 32, 16));
  });
  cases.Add({"object", "reuse_name_for_other_target"}, [](Sketch& sketch) {
    sketch.Do("bind_texture { name: 1 }; delete_textures { names: 1 }");
    sketch.Texture({.target = gl::TEXTURE_CUBE_MAP});
    sketch.Show();
  });
  // The default textures are shared by all units.
  cases.Add({"object", "default_is_shared"}, [](Sketch& sketch) {
    sketch.Image({});
    sketch.Do("tex_parameters { $0 }", kNearest);
    sketch.Bind({.unit = 1});
    sketch.Do("bind_texture { name: 0 }; enable: TEXTURE_2D");
    sketch.Show();
  });
  cases.Add({"object", "priorities"}, [](Sketch& sketch) {
    sketch.Do(
        "bind_texture { name: 1 }; bind_texture { name: 2 }; bind_texture { "
        "name: 3 }");
    sketch.Do(
        "prioritize_textures { names: [1, 0, 2, 9, 3] priorities: [0.25, 0.5, "
        "-1, 0.5, 2] }; is_texture: 9");
    for (const int name : {0, 1, 2, 3})
      sketch.Do(
          "bind_texture { name: $0 }; get_tex_parameter { pname: "
          "TEXTURE_PRIORITY }",
          name);
  });
  cases.Add({"object", "residency"}, [](Sketch& sketch) {
    const uint32_t name = sketch.Texture({});
    sketch.Do(
        "are_textures_resident { names: $0 }; get_tex_parameter { pname: "
        "TEXTURE_RESIDENT integer: true }",
        name);
    sketch.Do(
        "are_textures_resident { names: [$0, 0] }; are_textures_resident { "
        "names: 9 }",
        name);
  });
}

}  // namespace texact
