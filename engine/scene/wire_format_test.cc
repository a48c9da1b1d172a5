#include "engine/scene/wire_format.h"

#include <random>
#include <string>

#include "gtest/gtest.h"
#include "texact/v1/scene.pb.h"

namespace texact {

namespace {

// Small steps stand before, between and after two large images.
v1::Scene LargeScene() {
  std::mt19937 random;
  v1::Scene scene;
  scene.set_width(7);
  for (const size_t size :
       {size_t{3}, size_t{5'000'001}, size_t{9}, size_t{1 << 20}, size_t{2}}) {
    v1::TexImage& image = *scene.add_steps()->mutable_tex_image();
    image.set_width(static_cast<int>(size));
    image.mutable_data()->resize(size);
    for (char& each : *image.mutable_data()) each = static_cast<char>(random());
    image.set_mipmaps(true);
  }
  scene.set_judge_refusals(true);
  return scene;
}

void ExpectAsTheLibraryParses(const std::string& bytes) {
  v1::Scene expected;
  v1::Scene scene;
  const bool valid = expected.ParseFromString(bytes);
  ASSERT_EQ(ParseWireFormat(bytes, scene), valid);
  if (!valid) return;
  EXPECT_TRUE(scene.SerializeAsString() == expected.SerializeAsString());
}

TEST(WireFormatTest, LargeImagesArriveWholeAndInOrder) {
  const std::string bytes = LargeScene().SerializeAsString();
  v1::Scene scene;
  ASSERT_TRUE(ParseWireFormat(bytes, scene));
  EXPECT_TRUE(scene.SerializeAsString() == bytes);
  // Messages that follow each other merge.
  ExpectAsTheLibraryParses(bytes + bytes);
}

TEST(WireFormatTest, DamageIsTakenAsTheLibraryTakesIt) {
  const std::string bytes = LargeScene().SerializeAsString();
  for (const size_t size : {size_t{5}, size_t{2'000'000}, bytes.size() - 1})
    ExpectAsTheLibraryParses(bytes.substr(0, size));
  // The first bytes have the tags and lengths that lead to the first image.
  for (size_t i = 0; i < 40; ++i) {
    for (const int flip : {1, 2, 4, 0x80}) {
      SCOPED_TRACE(testing::Message() << i << " ^ " << flip);
      std::string damaged = bytes;
      damaged[i] = static_cast<char>(damaged[i] ^ flip);
      ExpectAsTheLibraryParses(damaged);
    }
  }
}

}  // namespace

}  // namespace texact
