#include "benchmarks/frame_writer.h"

#include <algorithm>
#include <cmath>

#include "absl/strings/str_join.h"
#include "absl/strings/str_replace.h"
#include "engine/scene/scene_file.h"

namespace texact {

FrameWriter::FrameWriter() : random_(1) {
  scene_.set_width(1024);
  scene_.set_height(768);
}

void FrameWriter::Append(const std::string& steps) {
  scene_.mutable_steps()->MergeFrom(
      ParseScene(absl::StrCat(
                     "steps { ",
                     absl::StrReplaceAll(steps, {{";", " } steps { "}}), " }"))
          .value()
          .steps());
}

double FrameWriter::Random(double low, double high) {
  return low + ((high - low) * static_cast<double>(random_() % 4096) / 4096);
}

void FrameWriter::Texture(int name, int size, Look look,
                          const char* min_filter) {
  Do("bind_texture { name: $0 }; tex_parameters { min_filter: $1 }; tex_image "
     "{ internal_format: $2 width: $3 height: $3 mipmaps: true }",
     name, min_filter, look == Look::kSolid ? "RGB" : "RGBA", size);
  std::string& data =
      *scene_.mutable_steps()->rbegin()->mutable_tex_image()->mutable_data();
  const Place tint = {Random(90, 220), Random(90, 220), Random(90, 220)};
  for (int y = 0; y < size; ++y) {
    for (int x = 0; x < size; ++x) {
      const double shade =
          Random(0.9, 1.1) *
          (((8 * x / size) + (8 * y / size)) % 2 == 0 ? 1 : 0.8);
      for (const double channel : tint)
        data += static_cast<char>(static_cast<int>(channel * shade));
      const double inside =
          1 - std::hypot((2.0 * x / size) - 1, (2.0 * y / size) - 1);
      const double alpha =
          look == Look::kSolid
              ? 1
              : inside * (look == Look::kCutOut ? 8 * (shade - 0.7) : 1);
      data += static_cast<char>(
          static_cast<int>(255 * std::clamp(alpha, 0.0, 1.0)));
    }
  }
}

void FrameWriter::Begin(double height, double pitch, double far) {
  Do("clear { color: [0.05, 0.05, 0.1, 1] depth: 1 }; load_identity: "
     "PROJECTION; "
     "frustum { left: -0.4 right: 0.4 bottom: -0.3 top: 0.3 near: 0.5 far: $0 "
     "}; "
     "load_identity: MODELVIEW; rotate { angle: $1 x: 1 }; rotate { angle: 6 "
     "y: 1 }; translate { y: $2 }; "
     "light { position: [0.4, 1, 0.6, 0] }; light { light: LIGHT1 position: "
     "[2, $3, -12, 1] diffuse: [1, 0.6, 0.3, 1] linear_attenuation: 0.05 }",
     far, pitch, -height, height + 1);
}

void FrameWriter::Quad(const Place& corner, const Place& across,
                       const Place& up, double repeats,
                       const std::string& more) {
  std::vector<double> positions;
  for (const auto& [s, t] : {std::pair(0, 0), {1, 0}, {1, 1}, {0, 1}}) {
    for (int i = 0; i < 3; ++i)
      positions.push_back(corner[i] + (s * across[i]) + (t * up[i]));
  }
  Do("draw { mode: QUADS $0 tex_coords { size: 2 values: [0, 0, $1, 0, $1, $1, "
     "0, $1] } $2 }",
     ArrayText("positions", 3, positions), repeats, more);
}

void FrameWriter::Billboard(const Place& foot, double side) {
  Do("push_matrix: MODELVIEW; translate { x: $0 y: $1 z: $2 }", foot[0],
     foot[1], foot[2]);
  Quad({-side / 2, 0, 0}, {side, 0, 0}, {0, side, 0}, 1,
       ArrayText("colors", 4,
                 {Random(0.6, 1), Random(0.6, 1), Random(0.6, 1), 1}));
  Do("pop_matrix: MODELVIEW");
}

void FrameWriter::Model(const Place& centre, double radius, const char* kind,
                        int divisions) {
  const Place color = {Random(0.4, 1), Random(0.4, 1), Random(0.4, 1)};
  Do("material { ambient_and_diffuse: [$0, 1] }; push_matrix: MODELVIEW; "
     "translate { x: $1 y: $2 z: $3 }; rotate { angle: $4 x: 1 y: 2 z: 1 }; "
     "scale { x: $5 y: $5 z: $5 }; draw { shape { kind: $6 divisions: $7 } }; "
     "pop_matrix: MODELVIEW",
     absl::StrJoin(color, ", "), centre[0], centre[1], centre[2],
     Random(0, 360), radius, kind, divisions);
}

void FrameWriter::Text(int texture, int glyphs) {
  Do("disable: DEPTH_TEST; enable: BLEND; blend_func { src: SRC_ALPHA dst: "
     "ONE_MINUS_SRC_ALPHA }; bind_texture { name: $0 }; "
     "load_identity: PROJECTION; ortho { right: 1024 top: 768 near: -1 far: 1 "
     "}; load_identity: MODELVIEW; "
     "draw { colors { size: 4 values: [1, 1, 1, 1] } }",
     texture);
  for (int i = 0; i < glyphs; ++i) {
    const int line = i / 50;
    Quad({8.0 + (12 * (i % 50)), 740.0 - (18 * line), 0}, {12, 0, 0},
         {0, 16, 0});
  }
  Do("disable: BLEND; enable: DEPTH_TEST");
}

std::string ArrayText(const char* field, int size,
                      const std::vector<double>& values) {
  return absl::Substitute("$0 { size: $1 values: [$2] }", field, size,
                          absl::StrJoin(values, ", "));
}

}  // namespace texact
