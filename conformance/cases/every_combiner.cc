// combine.all.*: every state of a single unit's combiners, on every base
// format.

#include <string>
#include <vector>

#include "conformance/cases/groups.h"
#include "engine/fragment/combine.h"

namespace texact {

namespace {

constexpr std::array kScales = {1, 2, 4};
constexpr std::array kAllSources = {
    gl::TEXTURE, gl::CONSTANT, gl::PRIMARY_COLOR, gl::PREVIOUS, gl::TEXTURE0};
constexpr int kSourceCount = kAllSources.size();

struct Half {
  const char* name;
  int operand_count;

  int argument_choices() const { return kSourceCount * operand_count; }

  int StateCount(gl::Enum function) const {
    int count = 1;
    for (int n = 0; n < ArgumentCount(EnvMode::COMBINE,
                                      static_cast<CombineFunction>(function));
         ++n)
      count *= argument_choices();
    return count;
  }

  // The fields of one state. Without `crossbar`, TEXTURE stands in for
  // TEXTURE0.
  std::string Fields(gl::Enum function, int scale, int state,
                     bool crossbar) const {
    std::string fields =
        Text("combine_$0: $1 $0_scale: $2", name, function, scale);
    for (int n = 0; n < ArgumentCount(EnvMode::COMBINE,
                                      static_cast<CombineFunction>(function));
         ++n, state /= argument_choices()) {
      const gl::Enum source = kAllSources[state % kSourceCount];
      fields += Text(" src$1_$0: $2 operand$1_$0: $3", name, n,
                     source == gl::TEXTURE0 && !crossbar ? gl::TEXTURE : source,
                     kOperands[state / kSourceCount % operand_count]);
    }
    return fields;
  }
};

constexpr Half kRgb = {"rgb", 4};
constexpr Half kAlphaHalf = {"alpha", 2};

// The alpha states in a row that repeats. They ride along with the RGB states,
// which are more.
std::string AlphaFields(int index, bool crossbar) {
  while (true) {
    for (int i = 0; i < kAlphaFunctionCount; ++i) {
      const int count = kAlphaHalf.StateCount(kCombineFunctions[i]);
      if (index < count * std::ssize(kScales))
        return kAlphaHalf.Fields(kCombineFunctions[i], kScales[index / count],
                                 index % count, crossbar);
      index -= count * static_cast<int>(kScales.size());
    }
  }
}

struct Batch {
  gl::Enum format;
  gl::Enum function;
  int scale;
  int first_rgb;
  int count;
  int first_alpha;
};

void DrawBatch(Sketch& sketch, const Batch& batch) {
  const gl::Implementation& implementation = sketch.implementation();
  const bool crossbar = implementation.AtLeast(1, 4) ||
                        implementation.Has("ARB_texture_env_crossbar") ||
                        implementation.Has("OES_texture_env_crossbar");
  sketch.Texture(
      {.format = batch.format, .size = {32, 32}, .env = "mode: COMBINE"});
  for (int i = 0; i < batch.count; ++i) {
    sketch.Do(
        "tex_env { $0 $1 color: $2 }",
        kRgb.Fields(batch.function, batch.scale, batch.first_rgb + i, crossbar),
        AlphaFields(batch.first_alpha + i, crossbar), sketch.random().Color());
    const double s = sketch.random().Below(32) / 32.0;
    const double t = sketch.random().Below(32) / 32.0;
    sketch.Draw(Mapped(Span({s, s + 0.25}, {t, t + 0.125}), 8, 4));
  }
}

}  // namespace

void AddEveryCombiner(Cases& cases) {
  const int most = kRgb.StateCount(gl::MODULATE);
  for (const gl::Enum format : kColorFormats) {
    // DOT3_RGBA hides the alpha state, and comes after all have been seen.
    int alpha = 0;
    for (const gl::Enum function : kCombineFunctions) {
      const int count = kRgb.StateCount(function);
      for (const int scale : kScales) {
        for (int first = 0; first < count; first += most) {
          const Batch batch = {
              format, function, scale, first, std::min(count, most), alpha};
          alpha += batch.count;
          cases.Add({"combine", "all", format, function, Text("x$0", scale),
                     Text("part$0", first / most)},
                    [=](Sketch& sketch) { DrawBatch(sketch, batch); });
        }
      }
    }
  }
}

}  // namespace texact
