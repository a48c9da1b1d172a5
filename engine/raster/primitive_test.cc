// Which pixels a primitive covers, and with what (sections 2.12 and 3.3
// to 3.7).
#include <random>
#include <string>
#include <vector>

#include "absl/strings/str_join.h"
#include "engine/testing/steps.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"

namespace texact::test {

namespace {

using ::testing::Each;
using ::testing::ElementsAre;

std::string Row() { return Grey("width: 4", "10, 20, 30, 40") + Use(); }

TEST(PolygonTest, AMeshCoversEachPixelOnce) {
  constexpr int kCells = 4;
  std::mt19937 random(1);
  for (int trial = 0; trial < 100; ++trial) {
    // Inner vertices move by half pixels, so that many edges meet pixel
    // centres.
    std::vector<double> positions;
    std::vector<int> indices;
    for (int i = 0; i < (kCells + 1) * (kCells + 1); ++i) {
      for (const int place : {i % (kCells + 1), i / (kCells + 1)}) {
        const int jitter =
            place % kCells == 0 ? 0 : static_cast<int>(random() % 7) - 3;
        positions.push_back((place / 2.0) - 1 + (jitter / 32.0));
      }
      if (i % (kCells + 1) < kCells && i / (kCells + 1) < kCells)
        indices.insert(indices.end(),
                       {i, i + 1, i + kCells + 2, i + kCells + 1});
    }
    // Every other mesh is larger than the view, and so is clipped.
    ASSERT_THAT(
        RedsOf(std::string(
                   trial % 2 == 0
                       ? ""
                       : "rotate { angle: 20 z: 1 }; scale { x: 2 y: 2 };") +
                   "enable: BLEND; blend_func { src: ONE dst: ONE }" +
                   Tint("0.2, 0, 0, 0") +
                   "draw { mode: QUADS positions { size: 2 values: [" +
                   absl::StrJoin(positions, ",") + "] } indices: [" +
                   absl::StrJoin(indices, ",") + "] }",
               32, 32),
        Each(51))
        << trial;
  }
}

TEST(PolygonTest, Culling) {
  EXPECT_EQ(RedOf("enable: CULL_FACE" + Quad()), 255);
  EXPECT_EQ(RedOf("enable: CULL_FACE; cull_face: FRONT" + Quad()), 0);
  EXPECT_EQ(RedOf("enable: CULL_FACE; front_face: CW" + Quad()), 0);
}

TEST(PolygonTest, ClippingKeepsTheCoordinates) {
  EXPECT_THAT(RedsOf(Row() +
                         "enable: CLIP_PLANE0; clip_plane { plane: CLIP_PLANE0 "
                         "equation: [1, 0, 0, 0] }" +
                         QuadTo(1, 0),
                     4),
              ElementsAre(0, 0, 30, 40));
}

TEST(LineTest, LeavesOutItsLastPixel) {
  EXPECT_THAT(
      RedsOf(Row() +
                 "draw { mode: LINES positions { size: 2 values: [-0.75, 0, "
                 "0.75, 0] } tex_coords { size: 1 values: [0.125, 0.875] } }",
             4),
      ElementsAre(10, 20, 30, 0));
}

TEST(PointTest, HasOneCoordinateUnlessItIsASprite) {
  const std::string quad = Grey("width: 2 height: 2", "10, 20, 30, 40") +
                           Use() +
                           "point_size: 2; tex_env { coord_replace: true };";
  const std::string point =
      "; draw { mode: POINTS positions { size: 2 values: [0, 0] } tex_coords { "
      "size: 1 values: 0.75 } }";
  EXPECT_THAT(RedsOf(quad + point, 2, 2), Each(20));
  EXPECT_THAT(RedsOf(quad + "enable: POINT_SPRITE" + point, 2, 2),
              ElementsAre(30, 40, 10, 20));
  EXPECT_THAT(RedsOf(quad +
                         "enable: POINT_SPRITE; point_parameters { "
                         "sprite_coord_origin: LOWER_LEFT }" +
                         point,
                     2, 2),
              ElementsAre(10, 20, 30, 40));
}

TEST(RectangleTest, IsTexturedAtTheRasterPositionsCoordinates) {
  const std::string placed =
      Row() +
      "tex_env { mode: MODULATE }; draw { tex_coords { size: 1 values: 0.6 } "
      "}; window_pos { x: 1 }; draw { tex_coords { size: 1 values: 0 } };";
  EXPECT_THAT(
      RedsOf(placed +
                 "draw_pixels { width: 2 format: LUMINANCE values: [255, 51] }",
             4),
      ElementsAre(0, 30, 6, 0));
  EXPECT_THAT(RedsOf(placed + "bitmap { width: 3 height: 1 values: 160 }", 4),
              ElementsAre(0, 30, 0, 30));
}

}  // namespace

}  // namespace texact::test
