// large.*: images of many texels. Implementations keep those in tiles, pad
// their rows and pack their small levels, none of which an image of 8 a side
// would show.

#include <algorithm>
#include <string>
#include <vector>

#include "conformance/cases/groups.h"
#include "engine/gl/targets.h"

namespace texact {

namespace {

struct Shape {
  const char* name;
  gl::Enum target;
  gl::Enum limit;
  gl::Int3 size;
};

constexpr Shape kLargeShapes[] = {
    {"1d", gl::TEXTURE_1D, gl::MAX_TEXTURE_SIZE, {2048, 1, 1}},
    {"2d", gl::TEXTURE_2D, gl::MAX_TEXTURE_SIZE, {128, 128, 1}},
    {"2d_tall", gl::TEXTURE_2D, gl::MAX_TEXTURE_SIZE, {4, 1024, 1}},
    {"2d_npot", gl::TEXTURE_2D, gl::MAX_TEXTURE_SIZE, {75, 67, 1}},
    {"3d", gl::TEXTURE_3D, gl::MAX_3D_TEXTURE_SIZE, {64, 64, 2}},
    {"3d_deep", gl::TEXTURE_3D, gl::MAX_3D_TEXTURE_SIZE, {4, 4, 128}},
    {"rectangle",
     gl::TEXTURE_RECTANGLE,
     gl::MAX_RECTANGLE_TEXTURE_SIZE,
     {67, 75, 1}},
};

// No larger than the implementation allows.
TextureSpec SpecOf(const Sketch& sketch, const Shape& shape) {
  TextureSpec spec = {.target = shape.target, .size = shape.size};
  if (const int most = sketch.implementation().Limit(shape.limit); most > 0) {
    for (int& side : spec.size) side = std::min(side, most);
  }
  return spec;
}

void AddShape(Cases& cases, const Shape& shape) {
  cases.Add({"large", shape.name, "nearest"}, [&](Sketch& sketch) {
    const TextureSpec spec = SpecOf(sketch, shape);
    sketch.Texture(spec);
    ShowEveryTexel(sketch, spec.target, spec.size);
  });
  // Every texel is blended with its neighbours, in whichever tile they lie.
  cases.Add({"large", shape.name, "linear"}, [&](Sketch& sketch) {
    TextureSpec spec = SpecOf(sketch, shape);
    spec.parameters =
        Text("$0 wrap_s: CLAMP_TO_EDGE wrap_t: CLAMP_TO_EDGE", kLinear);
    // With less contrast, the latitude in the weights counts for less.
    spec.paint = [&](const gl::Int3& /*texel*/) {
      const Vec4 color = sketch.random().Color();
      return PerComponent([&](int c) { return 0.3 + (0.4 * color[c]); });
    };
    sketch.Texture(spec);
    ShowEveryTexel(sketch, spec.target, spec.size, 0.5);
  });
}

}  // namespace

void AddLargeCases(Cases& cases) {
  for (const Shape& shape : kLargeShapes) AddShape(cases, shape);
  // Every implementation has 2D images of this size.
  constexpr gl::Int3 kSize = {64, 64, 1};
  cases.Add({"large", "2d", "levels"}, [=](Sketch& sketch) {
    sketch.Texture(
        {.size = kSize, .mipmaps = true, .parameters = kNearestMipmap});
    for (int side = kSize[0]; side > 0; side /= 2)
      ShowEveryTexel(sketch, gl::TEXTURE_2D, {side, side, 1});
  });
  cases.Add({"large", "2d", "sub_image"}, [=](Sketch& sketch) {
    const TextureSpec spec = {.size = kSize};
    sketch.Texture(spec);
    sketch.Upload("tex_sub_image", spec, spec.target, 0, {41, 27, 1},
                  "xoffset: 13 yoffset: 19");
    ShowEveryTexel(sketch, spec.target, kSize);
  });
  cases.Add({"large", "2d", "get_image"}, [=](Sketch& sketch) {
    sketch.Image({.size = kSize});
    sketch.Do("get_tex_image { format: RGBA }");
  });
  cases.Add({"large", "cube_map", "nearest"}, [](Sketch& sketch) {
    const TextureSpec spec = SpecOf(
        sketch,
        {"", gl::TEXTURE_CUBE_MAP, gl::MAX_CUBE_MAP_TEXTURE_SIZE, {64, 64, 1}});
    sketch.Texture(spec);
    sketch.Show(spec.size[0]);
  });
}

}  // namespace texact
