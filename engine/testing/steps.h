// For tests: scenes as steps with semicolons between them, played on the
// reference.
//
//   EXPECT_EQ(ColorOf(Texel("RGB", "200, 100, 50, 128") + Quad()), "200 100 50
//   255");

#ifndef TEXACT_ENGINE_TESTING_STEPS_H_
#define TEXACT_ENGINE_TESTING_STEPS_H_

#include <string>
#include <vector>

#include "absl/status/status.h"

namespace texact::test {

struct Outcome {
  // "R G B A". (0, 0) is the lower left, as in GL.
  std::string At(int x, int y = 0) const;
  // One channel of each pixel, bottom row first.
  std::vector<int> Channel(int channel) const;

  absl::Status status;
  int width = 0;
  int height = 0;
  // Top row first.
  std::string rgba;
  std::vector<std::string> errors;
  std::vector<std::vector<double>> answers;
  std::vector<std::string> diagnostics;
};

std::string SceneText(const std::string& steps, int width, int height);

Outcome Try(const std::string& steps, int width = 1, int height = 1);

// These fail the test if the scene is refused; all but the first, also if it
// raises a GL error.
std::string ErrorOf(const std::string& steps);
Outcome Render(const std::string& steps, int width = 1, int height = 1);
std::string ColorOf(const std::string& steps);
int RedOf(const std::string& steps);
std::vector<int> RedsOf(const std::string& steps, int width, int height = 1);
// Of the last query.
std::vector<double> AnswerOf(const std::string& steps);

// Enables the target on the active unit, with both filters set to `filter` and
// the mode to REPLACE.
std::string Use(const std::string& target = "TEXTURE_2D",
                const std::string& filter = "NEAREST");

// Defines and uses a 2D texture of one RGBA texel.
std::string Texel(const std::string& internal_format,
                  const std::string& values);

// Defines a LUMINANCE image; `fields` gives its size and whatever else.
std::string Grey(const std::string& fields, const std::string& values);

// Covers the viewport. The corners are in the order of a strip, from the lower
// left.
std::string Quad(const std::string& fields = "");
// With the same (s, t, r, q) everywhere on unit 0; trailing ones may be left
// out.
std::string QuadAt(const std::string& coordinates);
// With (s, t) from 0 to these.
std::string QuadTo(double s, double t);

// One `call` step.
std::string Calls(const std::string& text);

// Sets the current colour.
std::string Tint(const std::string& rgba);

}  // namespace texact::test

#endif  // TEXACT_ENGINE_TESTING_STEPS_H_
