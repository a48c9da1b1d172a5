#include "conformance/judge/undefined.h"

#include <algorithm>
#include <cstdlib>
#include <utility>
#include <variant>
#include <vector>

#include "absl/strings/str_cat.h"
#include "conformance/judge/legal_pixels.h"
#include "engine/pipeline/context.h"
#include "engine/play/player.h"

namespace texact {

namespace {

// Enough for rounding, and far less than what separates the guesses.
constexpr int kResemblance = 3;

using Settings = std::vector<std::pair<gl::Enum, gl::Enum>>;

struct Guess {
  const char* description;
  // What takes the place of the mode DECAL.
  Settings settings;
};

std::vector<Guess> Guesses() {
  return {
      {"passes the incoming colour through",
       {{gl::TEXTURE_ENV_MODE, gl::DECAL}}},
      {"blends by the texture's alpha, as for RGBA",
       {{gl::TEXTURE_ENV_MODE, gl::COMBINE},
        {gl::COMBINE_RGB, gl::INTERPOLATE},
        {gl::SRC2_RGB, gl::TEXTURE},
        {gl::COMBINE_ALPHA, gl::REPLACE},
        {gl::SRC0_ALPHA, gl::PREVIOUS}}},
      {"acts as for REPLACE", {{gl::TEXTURE_ENV_MODE, gl::REPLACE}}},
      {"acts as for MODULATE", {{gl::TEXTURE_ENV_MODE, gl::MODULATE}}},
  };
}

bool SetsDecal(const Instruction& instruction) {
  const auto* set = std::get_if<gl::SetParameter>(&instruction.call);
  return set != nullptr && set->pname == gl::TEXTURE_ENV_MODE &&
         ToInt(set->values[0]) == gl::DECAL;
}

Script Under(const Guess& guess, const Script& script) {
  Script result = {script.width, script.height};
  for (const Instruction& instruction : script.instructions) {
    if (!SetsDecal(instruction)) {
      result.instructions.push_back(instruction);
      continue;
    }
    const auto* set = std::get_if<gl::SetParameter>(&instruction.call);
    for (const auto& [pname, value] : guess.settings) {
      result.instructions.emplace_back(instruction).call = gl::SetParameter{
          set->family, set->target, pname, {static_cast<double>(value)}};
    }
  }
  return result;
}

bool Resembles(const Script& script, const Framebuffer& legal,
               const v1::Image& observed) {
  Context<double> context(Arithmetic<double>(), script.width, script.height);
  const absl::StatusOr<v1::Rendering> guessed = Play(script, context);
  bool alike = guessed.ok();
  legal.rect().ForEach([&](int x, int y) {
    if (!alike || !IsUndefined(legal.At(x, y))) return;
    alike = std::ranges::equal(
        PixelAt(guessed->image(), x, y), PixelAt(observed, x, y),
        [](int a, int b) { return std::abs(a - b) <= kResemblance; });
  });
  return alike;
}

}  // namespace

std::string DescribeUndefined(const Script& script, const Framebuffer& legal,
                              const v1::Image& observed) {
  if (std::ranges::any_of(script.instructions, SetsDecal)) {
    for (const Guess& guess : Guesses()) {
      if (Resembles(Under(guess, script), legal, observed))
        return absl::StrCat("the driver ", guess.description);
    }
  } else if (Resembles(script, legal, observed)) {
    return "the driver does as the reference does";
  }
  std::string example;
  legal.rect().ForEach([&](int x, int y) {
    if (!example.empty() || !IsUndefined(legal.At(x, y))) return;
    example =
        absl::StrCat("the driver gives ", FormatColor(PixelAt(observed, x, y)),
                     " at pixel (", x, ", ", legal.height() - 1 - y, ")");
  });
  return example;
}

}  // namespace texact
