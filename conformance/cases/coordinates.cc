// coord.* and matrix.*: from the application's numbers to (s, t, r, q).

#include <string>

#include "conformance/cases/groups.h"

namespace texact {

namespace {

constexpr std::array kSubmissions = {"SUBMISSION_UNSPECIFIED", "IMMEDIATE",
                                     "INTERLEAVED", "BUFFER_OBJECTS"};
constexpr std::array kSubmissionNames = {"arrays", "immediate", "interleaved",
                                         "buffer_objects"};

// Brings all four coordinates into s and t, so that a 2D texture shows each.
constexpr auto kMixing =
    "load_matrix { mode: TEXTURE values: [1, 0, 0, 0, 0.5, 1, 0, 0, 0.25, 0.5, "
    "1, 0, 0.0625, 0.3125, 0, 1] }";

// `size` components at each of four corners.
std::vector<double> Components(int size) {
  const Corners corners = Ramp({0.125, -0.25, 0.5, 1}, {1, 0.125, -0.5, 0.5},
                               {0.25, 1, 0.25, 0.25});
  std::vector<double> values;
  for (const Vec4& corner : corners)
    values.insert(values.end(), corner.begin(), corner.begin() + size);
  return values;
}

void AddSizes(Cases& cases, int how) {
  for (int size = 1; size <= 4; ++size) {
    cases.Add(
        {"coord", "size", kSubmissionNames[how], Text("components$0", size)},
        [=](Sketch& sketch) {
          for (const int unit : {0, 1}) {
            sketch.Texture(
                {.unit = unit,
                 .env = unit == 0 ? "mode: REPLACE" : "mode: MODULATE"});
            sketch.Do(kMixing);
          }
          // What was current must not show through in the missing components.
          sketch.Do(
              "draw { tex_coords { size: 4 values: [0.3, 0.4, 0.7, 2] } "
              "tex_coords { unit: 1 size: 4 values: [0.6, 0.2, 0.9, 3] } }");
          sketch.Draw({Patch{32, 32}},
                      Text("submission: $0 tex_coords { size: $1 values: $2 } "
                           "tex_coords { unit: 1 size: $1 values: $2 }",
                           kSubmissions[how], size, Components(size)));
        });
  }
}

void AddSubmission(Cases& cases, int how) {
  const std::string submission = Text("submission: $0", kSubmissions[how]);
  cases.Add({"coord", kSubmissionNames[how], "every_unit"},
            [=](Sketch& sketch) {
              for (int unit = 0; unit < sketch.unit_count(); ++unit) {
                sketch.Texture({.unit = unit, .env = kSpotlightCombiner});
              }
              for (int unit = 0; unit < sketch.unit_count(); ++unit) {
                Spotlight(sketch, unit);
                sketch.Draw({Patch{8, 8}, Patch{8, 8}}, submission);
              }
            });
  cases.Add({"coord", kSubmissionNames[how], "shared"}, [=](Sketch& sketch) {
    sketch.Texture({});
    sketch.Texture({.unit = 1, .env = "mode: MODULATE"});
    sketch.Draw({Patch{}}, submission +
                               " tex_coords { size: 2 values: [0, 0, 1, 0, 0, "
                               "1, 1, 1] } tex_coords { unit: 1 same_as: 0 }");
  });
  // Integer coordinates are not normalised, but integer colours are.
  for (const gl::Enum type : {gl::SHORT, gl::INT, gl::DOUBLE}) {
    cases.Add({"coord", kSubmissionNames[how], type}, [=](Sketch& sketch) {
      sketch.Texture({.env = ""});
      sketch.Draw(
          {Patch{32, 32}},
          Text("$0 tex_coords { size: 2 type: $1 values: [-1, 2, 1, 2, -1, 3, "
               "1, 3] } colors { size: 4 type: UNSIGNED_BYTE values: $2 }",
               submission, type, sketch.Bytes(16)));
    });
  }
}

void AddCurrent(Cases& cases) {
  for (int size = 1; size <= 4; ++size) {
    cases.Add(
        {"coord", "current", Text("components$0", size)}, [=](Sketch& sketch) {
          for (const int unit : {0, sketch.unit_count() - 1}) {
            sketch.Texture(
                {.unit = unit,
                 .env = unit == 0 ? "mode: REPLACE" : "mode: MODULATE"});
            sketch.Do(kMixing);
          }
          const auto element = [&] {
            std::vector<double> values(size);
            for (double& value : values)
              value = sketch.random().Between(0.5, 2);
            return values;
          };
          for (int i = 0; i < 8; ++i) {
            sketch.Draw(
                {Patch{4, 4}},
                Text("tex_coords { size: $0 values: $1 } tex_coords { unit: $2 "
                     "size: $0 values: $3 }",
                     size, element(), sketch.unit_count() - 1, element()));
          }
        });
  }
  cases.Add({"coord", "current", "default"}, [](Sketch& sketch) {
    sketch.Texture({.env = ""});
    sketch.Do(kMixing);
    sketch.Stage(4);
    sketch.Do(
        "draw { mode: TRIANGLE_STRIP positions { size: 2 values: [-1, -1, 1, "
        "-1, -1, 1, 1, 1] } }");
  });
}

void AddProjection(Cases& cases) {
  for (const gl::Enum target : kTargets) {
    const double extent = target == gl::TEXTURE_RECTANGLE ? 8 : 1;
    // The divide is done for each fragment, not for each vertex.
    cases.Add({"coord", "q", target}, [=](Sketch& sketch) {
      sketch.Texture({.target = target});
      sketch.Draw({Mapped(Ramp({0.1, 0.1, 0.7, 2}, {2 * extent, 0, 0.5},
                               {0, 2 * extent, -1}),
                          32, 32),
                   Mapped(Ramp({0.1, 0.1, 0.7, 0.5}, {2 * extent, 0, 0.5, 2},
                               {0, extent, 1, 0.5}),
                          32, 32)});
    });
  }
  cases.Add({"coord", "q", "other_unit"}, [](Sketch& sketch) {
    sketch.Texture({});
    sketch.Texture({.unit = sketch.unit_count() - 1, .env = "mode: MODULATE"});
    sketch.Draw(Patch{32,
                      32,
                      {{sketch.unit_count() - 1,
                        Ramp({0, 0, 0, 1}, {3, 0, 0, 2}, {0, 2, 0, 0.5})}}});
  });
  for (const int unit : {0, 1}) {
    cases.Add(
        {"coord", "perspective", Text("unit$0", unit)}, [=](Sketch& sketch) {
          sketch.Texture({.unit = unit, .env = ""});
          sketch.Draw({Patch{.width = 32, .height = 32, .w = {1, 1, 4, 4}},
                       Patch{.width = 32, .height = 32, .w = {3, 1, 6, 2}}});
        });
  }
  cases.Add({"coord", "perspective", "with_q"}, [](Sketch& sketch) {
    sketch.Texture({});
    Patch patch =
        Mapped(Ramp({0, 0, 0, 1}, {3, 0, 0, 2}, {0, 1.5, 0, 0.5}), 32, 32);
    patch.w = {1, 2, 3, 4};
    sketch.Draw(patch);
  });
}

void AddMatrices(Cases& cases) {
  const std::vector<std::array<const char*, 2>> operations = {
      {"translate", "translate { x: 0.375 y: -0.25 z: 0.5 }"},
      {"scale", "scale { x: 2 y: -0.5 z: 1.5 }"},
      {"rotate", "rotate { angle: 30 x: 0.25 y: 0.5 z: 1 }"},
      {"load",
       "load_matrix { values: [1, 0.5, 0.25, 0.125, -0.5, 1, 0.5, 0.25, 0.25, "
       "-0.25, 1, 0.0625, 0.375, 0.625, 0.125, 1.5] }"},
      {"multiply",
       "translate { x: 0.25 }; mult_matrix { values: [0, 2, 0, 0, -1, 0, 0.5, "
       "0, 0, 0.5, 1, 0, 0.125, 0, 0.25, 1] }; scale { x: 0.5 }"},
      {"ortho",
       "ortho { left: -1 right: 3 bottom: 2 top: -1 near: -1 far: 2 }"},
      {"frustum",
       "frustum { left: -1 right: 2 bottom: -1 top: 1 near: 1 far: 4 }; "
       "translate { z: -5 }"},
      {"identity", "scale { x: 3 }; load_identity: TEXTURE"},
      {"push", "translate { x: 0.25 }; push_matrix: TEXTURE; scale { y: 2 }"},
      {"pop",
       "translate { y: 0.25 }; push_matrix: TEXTURE; scale { x: 2 }; "
       "pop_matrix: TEXTURE"},
  };
  for (const auto& operation : operations) {
    for (const gl::Enum target : {gl::TEXTURE_2D, gl::TEXTURE_3D}) {
      cases.Add({"matrix", operation[0], target}, [=](Sketch& sketch) {
        sketch.Texture({.target = target});
        sketch.Do("matrix_mode: TEXTURE; $0", operation[1]);
        sketch.Draw(
            Mapped(Ramp({0, 0, 0.125, 1}, {1, 0, 0.5}, {0, 1, 0.25}), 32, 32));
      });
    }
  }
  for (const gl::Enum target :
       {gl::TEXTURE_1D, gl::TEXTURE_CUBE_MAP, gl::TEXTURE_RECTANGLE}) {
    cases.Add({"matrix", "rotate", target}, [=](Sketch& sketch) {
      sketch.Texture({.target = target});
      sketch.Do("rotate { mode: TEXTURE angle: 30 x: 0.25 y: 0.5 z: 1 }");
      sketch.Show();
    });
  }
  // The mode is set once. Each unit has its own stack all the same.
  cases.Add({"matrix", "stack_per_unit"}, [](Sketch& sketch) {
    sketch.Texture({});
    sketch.Texture({.unit = sketch.unit_count() - 1, .env = "mode: MODULATE"});
    sketch.Do(
        "translate { mode: TEXTURE x: 0.25 }; push_matrix: TEXTURE; scale { x: "
        "2 }");
    sketch.Select(0);
    sketch.Do("translate { y: 0.5 }; push_matrix: TEXTURE; scale { y: 0.5 }");
    sketch.Show(32);
    for (const int unit : {sketch.unit_count() - 1, 0}) {
      sketch.Select(unit);
      sketch.Do("pop_matrix: TEXTURE");
      sketch.Show(32);
    }
  });
  cases.Add({"matrix", "deepest_stack"}, [](Sketch& sketch) {
    sketch.Texture({});
    const int depth = std::min(
        sketch.implementation().Limit(gl::MAX_TEXTURE_STACK_DEPTH), 64);
    for (int i = 1; i < depth; ++i)
      sketch.Do("push_matrix: TEXTURE; translate { x: 0.125 y: 0.25 }");
    for (int i = 1; i < depth; ++i) {
      sketch.Draw(Patch{8, 8});
      sketch.Do("pop_matrix: TEXTURE");
    }
  });
  // The other two matrices move the picture and leave the coordinates alone.
  cases.Add({"matrix", "geometry"}, [](Sketch& sketch) {
    sketch.Texture({});
    Camera(sketch);
    for (const char* mode : {"MODELVIEW", "PROJECTION"}) {
      sketch.Stage();
      sketch.Do(
          "push_matrix: $0; scale { x: 0.5 y: -0.75 }; mult_matrix { values: "
          "[1, 0.25, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0.25, 0, 0, 1] }",
          mode);
      sketch.DrawOnStage({});
      sketch.Stage();
      sketch.Do("pop_matrix: $0", mode);
      sketch.DrawOnStage({});
    }
  });
}

}  // namespace

void AddCoordinateCases(Cases& cases) {
  for (int how = 0; how < std::ssize(kSubmissions); ++how) {
    AddSizes(cases, how);
    AddSubmission(cases, how);
  }
  AddCurrent(cases);
  AddProjection(cases);
  AddMatrices(cases);
}

}  // namespace texact
