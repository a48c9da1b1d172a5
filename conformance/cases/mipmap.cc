// completeness.* and generate_mipmap.*: sections 3.8.8 and 3.8.10.

#include <string>

#include "conformance/cases/groups.h"
#include "engine/gl/targets.h"

namespace texact {

namespace {

// Spoils, or seems to spoil, a complete 8x8 mipmap.
struct Flaw {
  const char* name;
  std::function<void(Sketch&, const TextureSpec&)> apply;
};

gl::Enum LastFace(const TextureSpec& spec) {
  return spec.target == gl::TEXTURE_CUBE_MAP ? gl::TEXTURE_CUBE_MAP_NEGATIVE_Z
                                             : spec.target;
}

void RedefineLevel(Sketch& sketch, TextureSpec spec, int level, int side,
                   gl::Enum format = gl::RGBA) {
  spec.format = format;
  spec.size = {side, side, side};
  sketch.Upload("tex_image", spec, LastFace(spec), level, SizeOf(spec));
}

void Remove(Sketch& sketch, const TextureSpec& spec, int level) {
  const int none = spec.target == gl::TEXTURE_1D ? 1 : 0;
  sketch.Do("tex_image { target: $0 level: $1 width: 0 height: $2 }",
            LastFace(spec), level, none);
}

void SetParameter(Sketch& sketch, const TextureSpec& spec, const char* fields) {
  sketch.Do("tex_parameters { target: $0 $1 }", spec.target, fields);
}

std::vector<Flaw> Flaws() {
  return {
      {"empty_level", [](Sketch& sketch,
                         const TextureSpec& spec) { Remove(sketch, spec, 3); }},
      {"empty_base", [](Sketch& sketch,
                        const TextureSpec& spec) { Remove(sketch, spec, 0); }},
      {"wrong_size",
       [](Sketch& sketch, const TextureSpec& spec) {
         RedefineLevel(sketch, spec, 2, 4);
       }},
      {"wrong_format",
       [](Sketch& sketch, const TextureSpec& spec) {
         RedefineLevel(sketch, spec, 1, 4, gl::RGB);
       }},
      {"base_above_max",
       [](Sketch& sketch, const TextureSpec& spec) {
         SetParameter(sketch, spec, "base_level: 2 max_level: 1");
       }},
      {"base_beyond_levels",
       [](Sketch& sketch, const TextureSpec& spec) {
         SetParameter(sketch, spec, "base_level: 4");
       }},
      // These leave it complete.
      {"flaw_above_max_level",
       [](Sketch& sketch, const TextureSpec& spec) {
         RedefineLevel(sketch, spec, 2, 4);
         SetParameter(sketch, spec, "max_level: 1");
       }},
      {"flaw_below_base_level",
       [](Sketch& sketch, const TextureSpec& spec) {
         RedefineLevel(sketch, spec, 0, 2);
         SetParameter(sketch, spec, "base_level: 1");
       }},
      {"flaw_beyond_last_level",
       [](Sketch& sketch, const TextureSpec& spec) {
         RedefineLevel(sketch, spec, 4, 2);
       }},
      {"flaw_without_mipmaps",
       [](Sketch& sketch, const TextureSpec& spec) {
         RedefineLevel(sketch, spec, 1, 2);
         SetParameter(sketch, spec, "min_filter: NEAREST");
       }},
  };
}

void AddCompleteness(Cases& cases, gl::Enum target) {
  const TextureSpec spec = {.target = target,
                            .size = {8, 8, 8},
                            .mipmaps = true,
                            .parameters = kNearestMipmap};
  const auto show = [=](Sketch& sketch) {
    sketch.Draw(LodProbe(spec, {-1, 0, 1, 2, 3}, sketch.random()));
  };
  for (const Flaw& flaw : Flaws()) {
    cases.Add({"completeness", target, flaw.name}, [=](Sketch& sketch) {
      sketch.Texture(spec);
      show(sketch);
      flaw.apply(sketch, spec);
      show(sketch);
      // Defined again, it is whole again.
      sketch.Images(spec);
      show(sketch);
    });
  }
  cases.Add({"completeness", target, "no_image"}, [=](Sketch& sketch) {
    sketch.Bind(spec);
    sketch.Set({.target = target});
    show(sketch);
  });
  // The default minification filter needs mipmaps, even where it magnifies.
  cases.Add({"completeness", target, "default_filter"}, [=](Sketch& sketch) {
    sketch.Texture({.target = target, .parameters = ""});
    show(sketch);
  });
  cases.Add({"completeness", target, "missing_level"}, [=](Sketch& sketch) {
    sketch.Bind(spec);
    for (const int level : {3, 0, 1}) sketch.Image(spec, level);
    sketch.Set(spec);
    show(sketch);
    sketch.Image(spec, 2);
    show(sketch);
  });
}

// Any filter may make the levels, so the image is flat over wide areas: two
// colours along one axis.
TextureSpec Halves(Sketch& sketch, gl::Enum target, int axis) {
  const std::array colors = {sketch.random().Color(), sketch.random().Color()};
  gl::Int3 size = {2, 2, 2};
  size[target == gl::TEXTURE_CUBE_MAP ? 0 : axis] = 64;
  return {
      .target = target,
      .size = size,
      .parameters = Text("$0 generate_mipmap: true", kNearestMipmap),
      .paint = [=](const gl::Int3& texel) { return colors[texel[axis] / 32]; }};
}

TextureSpec Flat(Sketch& sketch, gl::Enum target) {
  TextureSpec spec = Halves(sketch, target, 0);
  spec.size = {16, 16, 4};
  return spec;
}

// The parameter must be set before the image is.
void Generate(Sketch& sketch, const TextureSpec& spec) {
  sketch.Bind(spec);
  sketch.Set(spec);
  sketch.Image(spec);
}

void ShowLevels(Sketch& sketch, const TextureSpec& spec) {
  sketch.Draw(
      LodProbe(spec, {-1, 1, 1, 1, 1, 1, 2, 2, 2, 3, 4}, sketch.random()));
}

void AddGeneration(Cases& cases) {
  for (const gl::Enum target : kMipmapTargets) {
    cases.Add({"generate_mipmap", target, "image"}, [=](Sketch& sketch) {
      for (int axis = 0; axis < DimensionsOf(target); ++axis) {
        const TextureSpec spec = Halves(sketch, target, axis);
        Generate(sketch, spec);
        ShowLevels(sketch, spec);
      }
    });
    cases.Add({"generate_mipmap", target, "command"}, [=](Sketch& sketch) {
      TextureSpec spec = Flat(sketch, target);
      spec.parameters = kNearestMipmap;
      sketch.Texture(spec);
      sketch.Do("generate_mipmap: $0", target);
      ShowLevels(sketch, spec);
    });
    cases.Add({"generate_mipmap", target, "sub_image"}, [=](Sketch& sketch) {
      Generate(sketch, Flat(sketch, target));
      const TextureSpec spec = Flat(sketch, target);
      sketch.Upload("tex_sub_image", spec, LastFace(spec), 0, SizeOf(spec));
      ShowLevels(sketch, spec);
    });
  }
  const auto add =
      [&](const char* name,
          const std::function<void(Sketch&, TextureSpec&)>& change) {
        cases.Add({"generate_mipmap", name}, [=](Sketch& sketch) {
          TextureSpec spec = Flat(sketch, gl::TEXTURE_2D);
          Generate(sketch, spec);
          spec = Flat(sketch, gl::TEXTURE_2D);
          change(sketch, spec);
          ShowLevels(sketch, spec);
        });
      };
  add("redefine", [](Sketch& sketch, TextureSpec& spec) {
    spec.size = {32, 8};
    spec.format = gl::LUMINANCE_ALPHA;
    sketch.Image(spec);
  });
  add("npot", [](Sketch& sketch, TextureSpec& spec) {
    spec.size = {19, 7};
    sketch.Image(spec);
  });
  add("other_unit", [](Sketch& sketch, TextureSpec& spec) {
    spec.unit = 1;
    Generate(sketch, spec);
  });
  // Neither of these makes levels.
  add("off_again", [](Sketch& sketch, TextureSpec& spec) {
    sketch.Do("tex_parameters { generate_mipmap: false }");
    sketch.Image(spec);
  });
  add("other_level",
      [](Sketch& sketch, TextureSpec& spec) { sketch.Image(spec, 1); });
  add("base_level", [](Sketch& sketch, TextureSpec& spec) {
    sketch.Do("tex_parameters { base_level: 1 }");
    sketch.Image(spec, 1);
    sketch.Do("tex_parameters { base_level: 0 }");
  });
  for (const std::string kind : {"image", "sub_image"}) {
    const std::string step = "copy_tex_" + kind;
    add(("copy_" + kind).c_str(), [=](Sketch& sketch, TextureSpec&) {
      sketch.Allocate(16, 16);
      sketch.Do(
          "clear { color: $0 }; $1 { width: 16 height: 16 }; clear { color: "
          "[0, 0, 0, 0] }",
          sketch.random().Color(), step);
    });
  }
  cases.Add({"generate_mipmap", "set_too_late"}, [](Sketch& sketch) {
    const TextureSpec spec = Flat(sketch, gl::TEXTURE_2D);
    sketch.Texture(spec);
    ShowLevels(sketch, spec);
  });
}

}  // namespace

void AddMipmapCases(Cases& cases) {
  for (const gl::Enum target : kMipmapTargets) AddCompleteness(cases, target);
  for (int missing = 0; missing < kCubeFaces; ++missing) {
    cases.Add({"completeness", "cube_map", "missing_face",
               gl::Nth(gl::TEXTURE_CUBE_MAP_POSITIVE_X, missing)},
              [=](Sketch& sketch) {
                const TextureSpec spec = {.target = gl::TEXTURE_CUBE_MAP};
                sketch.Bind(spec);
                for (int face = 0; face < kCubeFaces; ++face) {
                  if (face != missing)
                    sketch.Upload(
                        "tex_image", spec,
                        gl::Nth(gl::TEXTURE_CUBE_MAP_POSITIVE_X, face), 0,
                        SizeOf(spec));
                }
                sketch.Set(spec);
                sketch.Show();
              });
  }
  for (const gl::Enum format : {gl::RGBA, gl::RGB}) {
    cases.Add({"completeness", "cube_map",
               format == gl::RGBA ? "face_size" : "face_format"},
              [=](Sketch& sketch) {
                const TextureSpec spec = {.target = gl::TEXTURE_CUBE_MAP};
                sketch.Texture(spec);
                RedefineLevel(sketch, spec, 0, format == gl::RGBA ? 4 : 8,
                              format);
                sketch.Show();
              });
  }
  AddGeneration(cases);
}

}  // namespace texact
