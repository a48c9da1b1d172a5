// wrap.*: section 3.8.7, border colours and border texels.

#include <string>

#include "conformance/cases/groups.h"
#include "engine/gl/targets.h"

namespace texact {

namespace {

constexpr std::array kAxes = {"s", "t", "r"};
constexpr auto kBorder = "border_color: [1, 0.2, 0.6, 0.4]";

bool IsMirrorClamp(gl::Enum mode) {
  return mode == gl::MIRROR_CLAMP_EXT || mode == gl::MIRROR_CLAMP_TO_BORDER_EXT;
}

bool ReachesBorder(gl::Enum mode) {
  return mode == gl::CLAMP || mode == gl::CLAMP_TO_BORDER ||
         IsMirrorClamp(mode);
}

std::string Label(gl::Enum mode) {
  return absl::StrReplaceAll(gl::Name(mode), {{"_EXT", ""}});
}

std::string Everywhere(gl::Enum target, gl::Enum mode) {
  std::string fields;
  for (int axis = 0; axis < DimensionsOf(target); ++axis)
    fields += Text(" wrap_$0: $1", kAxes[axis], mode);
  return fields;
}

TextureSpec Small(gl::Enum target, gl::Enum filter,
                  const std::string& parameters) {
  return {.target = target,
          .size = {4, 4, 4},
          .parameters =
              Text("min_filter: $0 mag_filter: $0 $1", filter, parameters)};
}

// The probe, less the half texel on either side of zero along `axis`.
std::vector<Patch> AwayFromOrigin(int axis) {
  std::vector<Patch> patches;
  for (const double sign : {-1, 1}) {
    Vec4 origin = {-0.5, -0.5, -0.5, 1};
    Vec4 right = {};
    Vec4 up = {2, 2, 2};
    origin[axis] = sign / 8;
    right[axis] = sign * 2;
    up[axis] = 0;
    patches.push_back(Mapped(Ramp(origin, right, up)));
  }
  return patches;
}

// One axis at a time has the mode, while the others have another.
void EachAxis(Sketch& sketch, gl::Enum target, gl::Enum mode, gl::Enum filter) {
  const TextureSpec spec =
      Small(target, filter, ReachesBorder(mode) ? kBorder : "");
  sketch.Texture(spec);
  // REPEAT is no contrast where it cannot be had, or shows only at a cube's
  // seams.
  const bool repeats =
      target != gl::TEXTURE_RECTANGLE && target != gl::TEXTURE_CUBE_MAP;
  const gl::Enum other =
      mode == gl::CLAMP_TO_EDGE && repeats ? gl::REPEAT : gl::CLAMP_TO_EDGE;
  for (int axis = 0; axis < DimensionsOf(target); ++axis) {
    sketch.Do(
        "tex_parameters { target: $0 $1 }; tex_parameters { target: $0 "
        "wrap_$2: $3 }",
        target, Everywhere(target, other), kAxes[axis], mode);
    sketch.Draw(IsMirrorClamp(mode) && filter == gl::LINEAR
                    ? AwayFromOrigin(axis)
                    : WrapProbe(spec));
  }
}

void AddModes(Cases& cases, gl::Enum target) {
  for (const Wrap wrap : gl::All<Wrap>()) {
    const gl::Enum mode = gl::Untyped(wrap);
    const bool clamps = mode == gl::CLAMP || mode == gl::CLAMP_TO_EDGE ||
                        mode == gl::CLAMP_TO_BORDER;
    if (target == gl::TEXTURE_RECTANGLE && !clamps) continue;
    for (const gl::Enum filter : {gl::NEAREST, gl::LINEAR}) {
      // Within a face, only a linear filter's reach past the edge is wrapped.
      if (target == gl::TEXTURE_CUBE_MAP &&
          (filter == gl::NEAREST || IsMirrorClamp(mode)))
        continue;
      cases.Add({"wrap", target, Label(mode), filter}, [=](Sketch& sketch) {
        EachAxis(sketch, target, mode, filter);
      });
    }
  }
}

void AddSpecialPlaces(Cases& cases, gl::Enum mode) {
  const std::string wraps = Everywhere(gl::TEXTURE_2D, mode) + " " +
                            (ReachesBorder(mode) ? kBorder : "");
  if (IsMirrorClamp(mode)) {
    cases.Add({"wrap", "origin", Label(mode)}, [=](Sketch& sketch) {
      sketch.Texture(Small(gl::TEXTURE_2D, gl::LINEAR, wraps));
      sketch.Draw(Mapped(Span({-0.25, 0.25}, {-0.25, 0.25})));
    });
    return;
  }
  cases.Add({"wrap", "npot", Label(mode)}, [=](Sketch& sketch) {
    TextureSpec spec = Small(gl::TEXTURE_2D, gl::LINEAR, wraps);
    spec.size = {5, 3};
    sketch.Texture(spec);
    sketch.Draw(WrapProbe(spec));
  });
  // The filter changes from one pixel to the next, outside the image.
  cases.Add({"wrap", "switch_over", Label(mode)}, [=](Sketch& sketch) {
    sketch.Texture(
        {.parameters =
             Text("min_filter: NEAREST mag_filter: LINEAR wrap_s: $0", mode)});
    Patch patch =
        Mapped(Ramp({-0.3, 0, 0, 1}, {0, 6, 0, 0}, {0, 3, 0, 0}), 32, 32);
    patch.w = {1, 3, 2, 4};
    sketch.Draw(patch);
  });
  cases.Add({"wrap", "far", Label(mode)}, [=](Sketch& sketch) {
    sketch.Texture(Small(gl::TEXTURE_2D, gl::NEAREST, wraps));
    for (const double far : {-301, -18, 17, 300})
      sketch.Draw({Mapped(Span({far, far + 2}, {0, 1})),
                   Mapped(Span({0, 1}, {far, far + 2}))});
  });
  // Each level has its own half texel.
  cases.Add({"wrap", "mipmap", Label(mode)}, [=](Sketch& sketch) {
    const TextureSpec spec = {
        .size = {16, 16},
        .mipmaps = true,
        .parameters =
            "min_filter: LINEAR_MIPMAP_NEAREST mag_filter: LINEAR " + wraps};
    sketch.Texture(spec);
    for (int i = 0; i < 4; ++i)
      sketch.Draw(LodProbe(spec, {1, 2, 3}, sketch.random()));
  });
  if (!ReachesBorder(mode)) return;
  // The mode must follow the filter in effect, not the other one.
  cases.Add({"wrap", "filter_in_effect", Label(mode)}, [=](Sketch& sketch) {
    const TextureSpec spec = Small(gl::TEXTURE_2D, gl::LINEAR, wraps);
    sketch.Texture(spec);
    for (const auto& filters : {std::array{gl::NEAREST, gl::LINEAR},
                                std::array{gl::LINEAR, gl::NEAREST}}) {
      sketch.Do("tex_parameters { min_filter: $0 mag_filter: $1 }", filters[0],
                filters[1]);
      sketch.Draw({Mapped(Span({-0.5, 1.5}, {-0.5, 1.5}), 32, 32),
                   Mapped(Span({-3.2, 4.8}, {-3.2, 4.8}))});
    }
  });
}

void AddBorders(Cases& cases) {
  const std::string to_border = Everywhere(gl::TEXTURE_2D, gl::CLAMP_TO_BORDER);
  const auto show = [](Sketch& sketch) {
    sketch.Draw(Mapped(Span({-0.5, 1.5}, {-0.5, 1.5})));
  };
  for (const gl::Enum format :
       {gl::ALPHA, gl::LUMINANCE, gl::LUMINANCE_ALPHA, gl::INTENSITY, gl::RGB,
        gl::RGBA, gl::DEPTH_COMPONENT}) {
    // The colour is read as the format's components. The combiner shows the
    // channels that a texture function would hide.
    cases.Add({"wrap", "border_color", format}, [=](Sketch& sketch) {
      sketch.Texture(
          {.format = format,
           .parameters = Text("$0 $1 border_color: [0.8, 0.2, 0.6, 0.4]",
                              kNearest, to_border),
           .env = "mode: COMBINE combine_rgb: REPLACE combine_alpha: REPLACE"});
      show(sketch);
    });
  }
  const std::vector<std::array<const char*, 2>> colors = {
      {"default", ""},
      {"clamped", "border_color: [2, -1, 0.5, 3]"},
      {"fractional", "border_color: [0.123, 0.456, 0.789, 0.321]"}};
  for (const auto& color : colors) {
    cases.Add({"wrap", "border_color", color[0]}, [=](Sketch& sketch) {
      sketch.Texture(
          Small(gl::TEXTURE_2D, gl::LINEAR, to_border + " " + color[1]));
      show(sketch);
    });
  }
  for (const gl::Enum target : kMipmapTargets) {
    for (const gl::Enum mode :
         {gl::CLAMP, gl::CLAMP_TO_BORDER, gl::CLAMP_TO_EDGE, gl::REPEAT}) {
      if (target != gl::TEXTURE_2D && mode != gl::CLAMP &&
          mode != gl::CLAMP_TO_EDGE)
        continue;
      cases.Add({"wrap", "border_texels", target, mode}, [=](Sketch& sketch) {
        TextureSpec spec =
            Small(target, gl::LINEAR, Everywhere(target, mode) + " " + kBorder);
        spec.border = 1;
        sketch.Texture(spec);
        sketch.Draw(WrapProbe(spec));
      });
    }
  }
}

}  // namespace

void AddWrapCases(Cases& cases) {
  for (const gl::Enum target : kTargets) {
    AddModes(cases, target);
    cases.Add({"wrap", target, "default"}, [=](Sketch& sketch) {
      const TextureSpec spec = Small(target, gl::LINEAR, "");
      sketch.Texture(spec);
      sketch.Draw(WrapProbe(spec));
    });
  }
  for (const Wrap wrap : gl::All<Wrap>())
    AddSpecialPlaces(cases, gl::Untyped(wrap));
  AddBorders(cases);
  // A texture ignores the modes of the axes that it lacks.
  for (const gl::Enum target : {gl::TEXTURE_1D, gl::TEXTURE_2D}) {
    cases.Add({"wrap", target, "unused_axes"}, [=](Sketch& sketch) {
      sketch.Texture(Small(
          target, gl::LINEAR,
          Text("$0 wrap_r: CLAMP_TO_BORDER $1", kBorder,
               target == gl::TEXTURE_1D ? "wrap_t: CLAMP_TO_BORDER" : "")));
      sketch.Draw(Mapped(Ramp({0, -1, -1, 1}, {1}, {0, 3, 3})));
    });
  }
}

}  // namespace texact
