// texgen.*: section 2.11.4.

#include <string>

#include "conformance/cases/groups.h"

namespace texact {

namespace {

constexpr std::array kCoords = {"S", "T", "R", "Q"};

// Keeps q positive, and moves the others over about one repeat.
Vec4 Plane(Random& random, int coord) {
  if (coord == 3)
    return {random.Between(0.1, 0.3), random.Between(-0.3, -0.1),
            random.Between(-0.2, -0.1), 1.5};
  return {random.Between(0.3, 0.6), random.Between(-0.6, -0.3),
          random.Between(0.2, 0.5), random.Between(0.2, 0.8)};
}

// A bent square under the camera, so that no coordinate is constant.
void Look(Sketch& sketch, bool unit_normals = true) {
  sketch.Stage();
  sketch.DrawOnStage(
      {.coords = {{Patch::kEveryUnit,
                   Ramp({0.1, 0.2, 0.3, 1}, {0.8, 0, 0.3}, {0, 0.7, -0.4})}},
       .normals = FannedNormals(sketch.random(), unit_normals),
       .z = {0.25, -0.25, 0.5, 0.125}});
}

void GenerateCoord(Sketch& sketch, gl::Enum mode, int coord) {
  sketch.Do(
      "tex_gen { coord: $0 mode: $1 object_plane: $2 eye_plane: $3 }; enable: "
      "TEXTURE_GEN_$0",
      kCoords[coord], mode, Plane(sketch.random(), coord),
      Plane(sketch.random(), coord));
}

int CoordinateCount(gl::Enum mode) {
  if (mode == gl::SPHERE_MAP) return 2;
  return mode == gl::OBJECT_LINEAR || mode == gl::EYE_LINEAR ? 4 : 3;
}

void GenerateAll(Sketch& sketch, gl::Enum mode, int unit = 0) {
  const gl::Enum target = CoordinateCount(mode) == 3 ? gl::TEXTURE_CUBE_MAP
                          : mode == gl::SPHERE_MAP   ? gl::TEXTURE_2D
                                                     : gl::TEXTURE_3D;
  sketch.Texture({.unit = unit,
                  .target = target,
                  .env = unit == 0 ? "mode: REPLACE" : "mode: MODULATE"});
  for (int coord = 0; coord < CoordinateCount(mode); ++coord)
    GenerateCoord(sketch, mode, coord);
}

void AddMode(Cases& cases, gl::Enum mode) {
  // The other coordinates still come from the vertex.
  for (int coord = 0; coord < CoordinateCount(mode); ++coord) {
    cases.Add({"texgen", mode, kCoords[coord]}, [=](Sketch& sketch) {
      sketch.Texture({.target = coord == 2 ? gl::TEXTURE_3D : gl::TEXTURE_2D,
                      .size = {8, 8, 8}});
      GenerateCoord(sketch, mode, coord);
      Camera(sketch);
      Look(sketch);
      sketch.Do("disable: TEXTURE_GEN_$0", kCoords[coord]);
      Look(sketch);
    });
  }
  cases.Add({"texgen", mode, "all"}, [=](Sketch& sketch) {
    GenerateAll(sketch, mode);
    Camera(sketch);
    Look(sketch);
    sketch.Do("rotate { mode: TEXTURE angle: 40 x: 1 z: 1 }");
    Look(sketch);
  });
  cases.Add({"texgen", mode, "other_unit"}, [=](Sketch& sketch) {
    sketch.Texture({});
    GenerateAll(sketch, mode, sketch.unit_count() - 1);
    Camera(sketch);
    Look(sketch);
  });
  if (CoordinateCount(mode) == 4) return;
  // Normals go through the inverse transpose, and keep their length unless
  // told.
  const std::vector<std::array<const char*, 2>> normals = {
      {"normalize", "enable: NORMALIZE; scale { x: 0.6 y: 1.2 z: 2 }"},
      {"rescale_normal",
       "enable: RESCALE_NORMAL; scale { x: 0.7 y: 0.7 z: 0.7 }"},
      {"scaled_normals", "scale { x: 0.9 y: 0.7 z: 1.2 }"}};
  for (const auto& setting : normals) {
    cases.Add({"texgen", mode, setting[0]}, [=](Sketch& sketch) {
      sketch.Texture(
          {.target = mode == gl::SPHERE_MAP ? gl::TEXTURE_2D : gl::TEXTURE_3D,
           .size = {8, 8, 8}});
      for (int coord = 0; coord < CoordinateCount(mode); ++coord)
        GenerateCoord(sketch, mode, coord);
      Camera(sketch);
      sketch.Do(setting[1]);
      Look(sketch, /*unit_normals=*/setting[0][0] != 'n');
    });
  }
}

}  // namespace

void AddTexGenCases(Cases& cases) {
  for (const TexGenMode mode : gl::All<TexGenMode>())
    AddMode(cases, gl::Untyped(mode));
  // An eye plane goes through the model-view matrix of the moment when it is
  // set.
  cases.Add({"texgen", "eye_linear", "transformed_when_set"},
            [](Sketch& sketch) {
              sketch.Do(
                  "translate { mode: MODELVIEW x: 0.3 z: 0.5 }; rotate { "
                  "angle: 50 x: 0.2 z: 1 }; scale { x: 2 y: 0.5 }");
              GenerateAll(sketch, gl::EYE_LINEAR);
              sketch.Do("load_identity: MODELVIEW");
              Camera(sketch);
              Look(sketch);
            });
  cases.Add({"texgen", "object_linear", "not_transformed"}, [](Sketch& sketch) {
    Camera(sketch);
    GenerateAll(sketch, gl::OBJECT_LINEAR);
    Look(sketch);
  });
  cases.Add({"texgen", "object_linear", "homogeneous"}, [](Sketch& sketch) {
    GenerateAll(sketch, gl::OBJECT_LINEAR);
    sketch.Draw(Patch{.width = 32, .height = 32, .w = {1, 2, 1.5, 3}});
  });
  cases.Add({"texgen", "mixed_modes"}, [](Sketch& sketch) {
    sketch.Texture({.target = gl::TEXTURE_3D});
    int coord = 0;
    for (const gl::Enum mode :
         {gl::SPHERE_MAP, gl::EYE_LINEAR, gl::NORMAL_MAP, gl::OBJECT_LINEAR})
      GenerateCoord(sketch, mode, coord++);
    Camera(sketch);
    Look(sketch);
  });
  for (const gl::Enum mode : {gl::EYE_LINEAR, gl::OBJECT_LINEAR}) {
    cases.Add({"texgen", "default", mode}, [=](Sketch& sketch) {
      sketch.Texture({.target = gl::TEXTURE_3D});
      // r is generated as zero, which this moves off the texels' edge.
      sketch.Do("translate { mode: TEXTURE z: 0.375 }");
      for (int coord = 0; coord < 3; ++coord) {
        if (mode != gl::EYE_LINEAR)
          sketch.Do("tex_gen { coord: $0 mode: $1 }", kCoords[coord], mode);
        sketch.Do("enable: TEXTURE_GEN_$0", kCoords[coord]);
      }
      Camera(sketch);
      Look(sketch);
    });
  }
}

}  // namespace texact
