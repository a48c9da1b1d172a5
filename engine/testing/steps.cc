#include "engine/testing/steps.h"

#include <algorithm>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/substitute.h"
#include "engine/play/reference.h"
#include "engine/scene/scene_file.h"
#include "gtest/gtest.h"

namespace texact::test {

std::string Outcome::At(int x, int y) const {
  if (rgba.empty()) return "no picture";
  const auto channel = [&](int i) {
    return static_cast<unsigned char>(
        rgba.at((4 * (((height - 1 - y) * width) + x)) + i));
  };
  return absl::StrCat(channel(0), " ", channel(1), " ", channel(2), " ",
                      channel(3));
}

std::vector<int> Outcome::Channel(int channel) const {
  std::vector<int> values;
  for (int y = height - 1; y >= 0; --y) {
    for (int x = 0; x < width; ++x)
      values.push_back(static_cast<unsigned char>(
          rgba.at((4 * ((y * width) + x)) + channel)));
  }
  return values;
}

std::string SceneText(const std::string& steps, int width, int height) {
  std::string text = absl::StrCat("width: ", width, " height: ", height, "\n");
  std::string step;
  bool quoted = false;
  for (const char c : steps + ";") {
    quoted = quoted != (c == '\'');
    if (c != ';' || quoted) {
      step += c;
    } else if (!absl::StripAsciiWhitespace(step).empty()) {
      absl::StrAppend(&text, "steps { ", std::exchange(step, ""), " }\n");
    }
  }
  return text;
}

Outcome Try(const std::string& steps, int width, int height) {
  const absl::StatusOr<v1::Scene> scene =
      ParseScene(SceneText(steps, width, height));
  if (!scene.ok()) return {.status = scene.status()};
  const absl::StatusOr<v1::Rendering> rendering =
      MakeReferenceRenderer()->Render(*scene);
  if (!rendering.ok()) return {.status = rendering.status()};
  Outcome outcome = {
      .width = width, .height = height, .rgba = rendering->image().rgba()};
  for (const v1::GlError& error : rendering->errors())
    outcome.errors.push_back(gl::Name(static_cast<gl::Enum>(error.error())));
  for (const v1::Answer& answer : rendering->answers())
    outcome.answers.emplace_back(answer.values().begin(),
                                 answer.values().end());
  for (const v1::Diagnostic& diagnostic : rendering->diagnostics())
    outcome.diagnostics.push_back(diagnostic.message());
  return outcome;
}

std::string ErrorOf(const std::string& steps) {
  const Outcome outcome = Try(steps);
  EXPECT_TRUE(outcome.status.ok()) << outcome.status << "\n" << steps;
  return outcome.errors.empty() ? "NO_ERROR" : outcome.errors.front();
}

Outcome Render(const std::string& steps, int width, int height) {
  Outcome outcome = Try(steps, width, height);
  EXPECT_TRUE(outcome.status.ok()) << outcome.status << "\n" << steps;
  EXPECT_EQ(outcome.errors, std::vector<std::string>()) << steps;
  return outcome;
}

std::string ColorOf(const std::string& steps) { return Render(steps).At(0); }

int RedOf(const std::string& steps) {
  const std::vector<int> reds = RedsOf(steps, 1);
  return reds.empty() ? -1 : reds[0];
}

std::vector<int> RedsOf(const std::string& steps, int width, int height) {
  return Render(steps, width, height).Channel(0);
}

std::vector<double> AnswerOf(const std::string& steps) {
  const Outcome outcome = Render(steps);
  return outcome.answers.empty() ? std::vector<double>()
                                 : outcome.answers.back();
}

std::string Use(const std::string& target, const std::string& filter) {
  return absl::Substitute(
      "; enable: $0; tex_parameters { target: $0 min_filter: $1 mag_filter: $1 "
      "}; tex_env { mode: REPLACE };",
      target, filter);
}

std::string Texel(const std::string& internal_format,
                  const std::string& values) {
  return absl::Substitute(
             "; tex_image { internal_format: $0 width: 1 values: [$1] }",
             internal_format, values) +
         Use();
}

std::string Grey(const std::string& fields, const std::string& values) {
  return absl::Substitute("; tex_image { format: LUMINANCE $0 values: [$1] };",
                          fields, values);
}

std::string Quad(const std::string& fields) {
  return "; draw { mode: TRIANGLE_STRIP positions { size: 2 values: [-1, -1, "
         "1, -1, -1, 1, 1, 1] } " +
         fields + " };";
}

std::string QuadAt(const std::string& coordinates) {
  return Quad(absl::Substitute("tex_coords { size: $0 values: [$1] }",
                               std::ranges::count(coordinates, ',') + 1,
                               coordinates));
}

std::string QuadTo(double s, double t) {
  return Quad(absl::Substitute(
      "tex_coords { size: 2 values: [0, 0, $0, 0, 0, $1, $0, $1] }", s, t));
}

std::string Calls(const std::string& text) { return "call: '" + text + "';"; }

std::string Tint(const std::string& rgba) {
  return "; draw { colors { size: 4 values: [" + rgba + "] } };";
}

}  // namespace texact::test
