#include "benchmarks/frames.h"

#include <cmath>
#include <vector>

#include "benchmarks/frame_writer.h"

namespace texact {

namespace {

using Look = FrameWriter::Look;
using Place = FrameWriter::Place;

// Names from 1 to kSolids are of solid textures.
constexpr int kSolids = 8;
constexpr int kCutOut = 20;
constexpr int kGlow = 21;
constexpr int kGlyph = 22;
constexpr int kLightMap = 23;

constexpr auto kWhite = "draw { colors { size: 4 values: [1, 1, 1, 1] } }";
constexpr auto kLit = "enable: LIGHTING; enable: CULL_FACE";
constexpr auto kUnlit = "disable: LIGHTING; disable: CULL_FACE";
constexpr auto kAdding =
    "enable: BLEND; blend_func { src: SRC_ALPHA dst: ONE }; depth_mask: false";
constexpr auto kOpaque = "disable: BLEND; depth_mask: true";

FrameWriter WithTextures(const char* min_filter) {
  FrameWriter frame;
  for (int name = 1; name <= kSolids; ++name)
    frame.Texture(name, 256, Look::kSolid, min_filter);
  frame.Texture(kCutOut, 128, Look::kCutOut, min_filter);
  frame.Texture(kGlow, 64, Look::kGlow, min_filter);
  frame.Texture(kGlyph, 16, Look::kCutOut, "LINEAR");
  frame.Texture(kLightMap, 16, Look::kSolid, "LINEAR");
  frame.Do(
      "enable: TEXTURE_2D; enable: DEPTH_TEST; depth_func: LEQUAL; enable: "
      "LIGHT0; enable: LIGHT1; enable: NORMALIZE; "
      "material { specular: [0.5, 0.5, 0.5, 1] shininess: 24 }; alpha_func { "
      "func: GREATER ref: 0.5 }");
  return frame;
}

void BindSolid(FrameWriter& frame) {
  frame.Do("bind_texture { name: $0 }",
           1 + static_cast<int>(frame.Random(0, kSolids)));
}

Place Within(FrameWriter& frame, const Place& low, const Place& high) {
  return {frame.Random(low[0], high[0]), frame.Random(low[1], high[1]),
          frame.Random(low[2], high[2])};
}

// Points or lines with no texture, each vertex of which is up to `step` from
// the last.
void Wander(FrameWriter& frame, const char* mode, int count, Place at,
            double step) {
  std::vector<double> positions;
  std::vector<double> colors;
  for (int i = 0; i < count; ++i) {
    for (double& each : at)
      positions.push_back(each += frame.Random(-step, step));
    colors.insert(colors.end(),
                  {1, frame.Random(0.6, 1), frame.Random(0.6, 1), 0.8});
  }
  frame.Do("disable: TEXTURE_2D; draw { mode: $0 $1 $2 }; enable: TEXTURE_2D",
           mode, ArrayText("positions", 3, positions),
           ArrayText("colors", 4, colors));
}

double GroundAt(double x, double z) {
  return (2 * std::sin(x / 9) * std::cos(z / 13)) +
         (0.5 * std::sin((x + z) / 3));
}

// One strip of a tile of the ground.
void GroundStrip(FrameWriter& frame, double left, double near) {
  constexpr double kCell = 2;
  std::vector<double> positions;
  std::vector<double> normals;
  std::vector<double> coords;
  for (int i = 0; i <= 8; ++i) {
    for (const double z : {near - kCell, near}) {
      const double x = left + (i * kCell);
      const double y = GroundAt(x, z);
      positions.insert(positions.end(), {x, y, z});
      normals.insert(normals.end(),
                     {y - GroundAt(x + 1, z), 1, y - GroundAt(x, z + 1)});
      coords.insert(coords.end(), {x / 4, z / 4});
    }
  }
  frame.Do("draw { mode: TRIANGLE_STRIP $0 $1 $2 }",
           ArrayText("positions", 3, positions),
           ArrayText("normals", 3, normals),
           ArrayText("tex_coords", 2, coords));
}

}  // namespace

v1::Scene Arena() {
  FrameWriter frame = WithTextures("LINEAR_MIPMAP_NEAREST");
  frame.Do(
      "fog { mode: LINEAR start: 10 end: 90 color: [0.1, 0.1, 0.15, 1] }; "
      "active_texture: 1; bind_texture { name: $0 }; active_texture: 0",
      kLightMap);
  frame.Begin(2, 3, 200);
  frame.Do(
      "enable: FOG; active_texture: 1; enable: TEXTURE_2D; active_texture: 0; "
      "$0",
      kWhite);
  const auto face = [&](const Place& corner, const Place& across,
                        const Place& up) {
    if (frame.Random(0, 1) < 0.4) BindSolid(frame);
    frame.Quad(corner, across, up, 1,
               "tex_coords { unit: 1 size: 2 values: [0.1, 0.1, 0.4, 0.1, 0.4, "
               "0.4, 0.1, 0.4] }");
  };
  for (int slice = 0; slice < 40; ++slice) {
    const double z = -2.0 * slice;
    for (int i = -5; i < 5; ++i) {
      for (const double y : {0, 8})
        face({2.0 * i, y, z}, {2, 0, 0}, {0, 0, -2});
    }
    for (int i = 0; i < 4; ++i) {
      for (const double x : {-10, 10})
        face({x, 2.0 * i, z}, {0, 0, -2}, {0, 2, 0});
    }
  }
  for (int crate = 0; crate < 100; ++crate) {
    const Place at = Within(frame, {-9, 0, -70}, {8, 0, -7});
    face(at, {1, 0, 0}, {0, 1.2, 0});
    face({at[0] + (at[0] < 0 ? 1 : 0), 0, at[2]}, {0, 0, -1}, {0, 1.2, 0});
    face({at[0], 1.2, at[2]}, {1, 0, 0}, {0, 0, -1});
  }
  frame.Do("active_texture: 1; disable: TEXTURE_2D; active_texture: 0; $0",
           kLit);
  for (int i = 0; i < 40; ++i) {
    BindSolid(frame);
    frame.Model(Within(frame, {-8, 1, -50}, {8, 5, -8}), 0.8,
                i % 2 == 0 ? "SPHERE" : "TORUS", 16);
  }
  frame.Do("$0; enable: ALPHA_TEST; bind_texture { name: $1 }", kUnlit,
           kCutOut);
  for (int i = 0; i < 40; ++i)
    frame.Billboard(Within(frame, {-9, 0, -60}, {9, 4, -10}), 2);
  frame.Do("disable: ALPHA_TEST; disable: FOG; $0; bind_texture { name: $1 }",
           kAdding, kGlow);
  for (int i = 0; i < 500; ++i)
    frame.Billboard(Within(frame, {-6, 0, -30}, {6, 6, -6}), 0.4);
  for (int i = 0; i < 20; ++i)
    Wander(frame, i % 2 == 0 ? "POINTS" : "LINE_STRIP", 30,
           Within(frame, {-6, 1, -30}, {6, 6, -10}), 0.3);
  frame.Do(kOpaque);
  frame.Text(kGlyph, 200);
  return frame.scene();
}

v1::Scene Hills() {
  FrameWriter frame = WithTextures("LINEAR_MIPMAP_LINEAR");
  frame.Do("fog { mode: EXP2 density: 0.008 color: [0.7, 0.75, 0.8, 1] }");
  frame.Begin(9, 12, 500);
  frame.Do("bind_texture { name: 1 }; depth_mask: false; $0", kWhite);
  frame.Quad({-400, -20, -300}, {800, 0, 0}, {0, 220, 0});
  frame.Do(
      "depth_mask: true; enable: FOG; $0; material { ambient_and_diffuse: "
      "[0.8, 0.9, 0.7, 1] }",
      kLit);
  for (int row = 0; row < 12; ++row) {
    for (int column = -2 - row; column < 2 + row; ++column) {
      BindSolid(frame);
      for (int strip = 0; strip < 8; ++strip)
        GroundStrip(frame, 16.0 * column, (-16.0 * row) - (2 * strip));
    }
  }
  const auto on_ground = [&] {
    Place at = Within(frame, {-90, 0, -170}, {100, 0, -15});
    at[1] = GroundAt(at[0], at[2]);
    return at;
  };
  for (int i = 0; i < 100; ++i) frame.Model(on_ground(), 1.2, "SPHERE", 8);
  frame.Do("$0; enable: ALPHA_TEST; bind_texture { name: $1 }", kUnlit,
           kCutOut);
  for (int i = 0; i < 800; ++i) frame.Billboard(on_ground(), 3);
  frame.Do(
      "disable: ALPHA_TEST; enable: BLEND; blend_func { src: SRC_ALPHA dst: "
      "ONE_MINUS_SRC_ALPHA }; bind_texture { name: 2 }");
  frame.Quad({-200, -1, 0}, {400, 0, 0}, {0, 0, -190}, 30,
             "colors { size: 4 values: [0.3, 0.5, 1, 0.6] }");
  frame.Do("point_size: 2");
  for (int i = 0; i < 30; ++i)
    Wander(frame, "POINTS", 100, Within(frame, {-20, 5, -50}, {20, 12, -20}),
           1);
  for (int i = 0; i < 20; ++i)
    Wander(frame, "LINE_STRIP", 10, Within(frame, {-30, 6, -80}, {30, 12, -30}),
           3);
  frame.Do("disable: FOG");
  frame.Text(kGlyph, 100);
  return frame.scene();
}

v1::Scene Swarm() {
  FrameWriter frame = WithTextures("LINEAR_MIPMAP_LINEAR");
  // With fog too, llvmpipe would not clamp the colour sum.
  frame.Do("light_model { color_control: SEPARATE_SPECULAR_COLOR }");
  frame.Begin(0, 0, 400);
  for (int i = 0; i < 20; ++i)
    Wander(frame, "POINTS", 250,
           Within(frame, {-150, -120, -280}, {150, 120, -250}), 12);
  frame.Do("$0; bind_texture { name: 1 }", kLit);
  frame.Model({30, -15, -90}, 28, "SPHERE", 40);
  for (int i = 0; i < 1200; ++i) {
    BindSolid(frame);
    frame.Model(Within(frame, {-45, -35, -100}, {55, 35, -20}), 1,
                i % 3 == 0 ? "TORUS" : "SPHERE", 6);
  }
  frame.Do("$0; enable: ALPHA_TEST; bind_texture { name: $1 }", kUnlit,
           kCutOut);
  for (int i = 0; i < 100; ++i)
    frame.Billboard(Within(frame, {-30, -25, -70}, {40, 25, -20}), 1);
  frame.Do("disable: ALPHA_TEST; $0", kAdding);
  for (int i = 0; i < 400; ++i)
    Wander(frame, "LINE_STRIP", 6,
           Within(frame, {-40, -30, -90}, {50, 30, -25}), 1.5);
  frame.Do("bind_texture { name: $0 }", kGlow);
  for (int i = 0; i < 400; ++i)
    frame.Billboard(Within(frame, {-25, -22, -70}, {35, 18, -25}), 3);
  frame.Do(kOpaque);
  frame.Text(kGlyph, 100);
  return frame.scene();
}

}  // namespace texact
