#include "conformance/explain/explain.h"

#include <array>
#include <span>
#include <utility>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "conformance/explain/formulas.h"
#include "conformance/judge/expectation.h"
#include "conformance/judge/legal_pixels.h"
#include "engine/base/status_macros.h"
#include "engine/pipeline/context.h"
#include "engine/play/player.h"

namespace texact {

namespace {

template <typename Typed>
std::string NameOf(Typed value) {
  return gl::Name(gl::Untyped(value));
}

// The specification's own stages, narrated for one pixel.
class Narrator final : public Stages<double> {
 public:
  Narrator(int x, int y, std::string& story) : x_(x), y_(y), story_(&story) {}

  void BeginFragment(int x, int y) const override {
    constexpr size_t kLongest = 1 << 20;
    here_ = x == x_ && y == y_ && !cut_short_;
    if (here_ && story_->size() > kLongest) {
      Say(0, "\nThe pixel has too many fragments to tell of the rest.");
      cut_short_ = true;
      here_ = false;
    }
    Say(0, "\nA fragment of ", place);
  }

  Location<double> Place(Math& math, const Sampler& sampler,
                         const TexCoords& coords) const override {
    const Location<double> location = Stages::Place(math, sampler, coords);
    if (!here_) return location;
    const bool cube = sampler.target == TextureTarget::TEXTURE_CUBE_MAP;
    Say(2, "Unit ", sampler.unit, " samples ", NameOf(sampler.target),
        " of base format ", NameOf(sampler.format));
    Say(4, "(s, t, r, q) = ", FormatReals(PerComponent([&](int i) {
          return coords[i].datum.value / coords[3].datum.value;
        })),
        " after the divide by q (section 3.8)");
    if (cube)
      Say(4, "face ",
          gl::Name(gl::Nth(gl::TEXTURE_CUBE_MAP_POSITIVE_X, location.face)),
          " at (s, t) = ",
          FormatReals({location.coordinate[0], location.coordinate[1]}, 2),
          " (table 3.19)");
    if (!NeedsLevelOfDetail(sampler))
      Say(4, "both filters are ", NameOf(sampler.parameters.mag_filter),
          ", so rho and lambda play no part (section 3.8.8)");
    level_weights_ = {1, 0};
    level_ = -1;
    return location;
  }

  double Lambda(Math& math, const Sampler& sampler,
                const Location<double>& location,
                Footprint footprint) const override {
    const double lambda = Stages::Lambda(math, sampler, location, footprint);
    if (!here_) return lambda;
    const bool measured =
        footprint == Footprint::kPolygon || footprint == Footprint::kLine;
    const double rho = measured ? ScaleFactor(math, sampler, location,
                                              footprint == Footprint::kLine)
                                : 1;
    Say(4, "rho = ", rho, "; lambda = log2(rho) + ", sampler.bias, ", within [",
        sampler.parameters.min_lod, ", ", sampler.parameters.max_lod,
        "] = ", lambda, " (equations 3.18 to 3.22)");
    return lambda;
  }

  LevelChoice<double> Levels(Math& math, const Sampler& sampler,
                             double lambda) const override {
    const LevelChoice<double> choice = Stages::Levels(math, sampler, lambda);
    if (!here_) return choice;
    const double c = SwitchOverPoint(math, sampler.parameters);
    Say(4, lambda > c ? "minified" : "magnified", ", since c = ", c, ": ",
        NameOf(lambda > c ? sampler.parameters.min_filter
                          : sampler.parameters.mag_filter),
        " (section 3.8.9)");
    level_weights_ = {1 - choice.weight, choice.weight};
    first_level_ = choice.level;
    return choice;
  }

  Taps<double> AxisTaps(Math& math, const Sampler& sampler, int axis,
                        bool linear, double u, int size) const override {
    const Taps<double> taps =
        Stages::AxisTaps(math, sampler, axis, linear, u, size);
    if (!here_) return taps;
    if (axis == 0) {
      ++level_;
      texel_ = 0;
      weights_ = {};
      Say(4, "level ",
          sampler.parameters.base_level +
              (NeedsLevelOfDetail(sampler) ? first_level_ : 0) + level_,
          ", weight ", level_weights_.at(level_));
    }
    weights_[axis] = taps.weight;
    Say(6, std::string(1, "uvw"[axis]), " = ", u, " of ", size, " texels, ",
        NameOf(sampler.parameters.wrap[axis]), ": index ", taps.first,
        linear ? absl::StrCat(" and ", taps.second) : "",
        " (sections 3.8.7 and 3.8.8)");
    return taps;
  }

  Color<double> Texel(Math& math, const Sampler& sampler, const Image& image,
                      const gl::Int3& index) const override {
    const Color<double> texel = Stages::Texel(math, sampler, image, index);
    if (!here_) return texel;
    // Texels come with i changing fastest.
    double weight = 1;
    for (int axis = 0; axis < 3; ++axis)
      weight *= (texel_ >> axis) % 2 == 1 ? weights_[axis] : 1 - weights_[axis];
    ++texel_;
    Say(6,
        IsBorderColor(image, index) ? "the border colour, for texel ("
                                    : "texel (",
        absl::StrJoin(std::span(index).first(sampler.dimensions), ", "),
        ") = ", FormatReals(SourceColor(sampler, texel)), ", weight ", weight);
    return texel;
  }

  Color<double> TextureSource(const Sampler& sampler,
                              const Color<double>& tau) const override {
    const Color<double> source = Stages::TextureSource(sampler, tau);
    if (!here_) return source;
    if (sampler.srgb)
      Say(4, "each texel is decoded from sRGB (section 3.8.15)");
    if (sampler.depth && sampler.parameters.compare_mode != CompareMode::NONE)
      Say(4, "r is compared with each texel by ",
          NameOf(sampler.parameters.compare_function), " (section 3.8.14)");
    Say(4, "(Cs, As) = ", FormatReals(source), " (table 3.20)");
    return source;
  }

  Color<double> TextureFunction(Math& math,
                                const TextureEnvironment& environment,
                                const UnitInputs<double>& in) const override {
    const Color<double> result = Stages::TextureFunction(math, environment, in);
    if (!here_) return result;
    Say(2, "Unit ", in.unit, " applies ", NameOf(environment.mode),
        " (section 3.8.13)");
    for (const std::string& line : WriteOut(environment, in)) Say(4, line);
    Say(4, "clamped: ", FormatReals(Saturate(result)));
    return result;
  }

  Color<double> AfterTexturing(Math& math, Color<double> color,
                               const Color<double>* secondary, const Fog* fog,
                               double fog_factor) const override {
    const Color<double> result =
        Stages::AfterTexturing(math, color, secondary, fog, fog_factor);
    if (!here_) return result;
    if (secondary != nullptr)
      Say(2, "The secondary colour ", FormatReals(*secondary, 3),
          " is added (section 3.9)");
    if (fog != nullptr)
      Say(2, "Fog applies with f = ", fog_factor, " (section 3.10)");
    Say(2, "The fragment's colour is ", FormatReals(result));
    return result;
  }

  std::string place;

 private:
  template <typename... Parts>
  void Say(int indent, const Parts&... parts) const {
    if (here_)
      absl::StrAppend(story_, std::string(indent, ' '), parts..., "\n");
  }

  int x_;
  int y_;
  std::string* story_;
  mutable bool here_ = false;
  mutable bool cut_short_ = false;
  mutable int first_level_ = 0;
  // Which of the lookup's levels, and which of that level's texels, is next.
  mutable int level_ = -1;
  mutable int texel_ = 0;
  mutable std::array<double, 2> level_weights_ = {};
  mutable std::array<double, 3> weights_ = {};
};

}  // namespace

absl::StatusOr<std::string> ExplainPixel(const Script& script, int x, int y,
                                         Cancellation cancellation) {
  if (x < 0 || y < 0 || x >= script.width || y >= script.height)
    return Invalid("the pixel (", x, ", ", y, ") is outside the ", script.width,
                   "x", script.height, " picture");
  const int window_y = script.height - 1 - y;
  std::string story = absl::StrCat("Pixel (", x, ", ", y,
                                   ") from the top left is window pixel (", x,
                                   ", ", window_y, ").\n");
  Narrator narrator(x, window_y, story);
  Context<double> context(Arithmetic<double>(), script.width, script.height,
                          &narrator);
  size_t told = 0;
  Rgba8 color = {};
  const PlayOptions observer = {
      .before =
          [&](const Instruction& instruction) {
            narrator.place = Place(instruction.step, instruction.label);
            told = story.size();
          },
      .after =
          [&](const Instruction&, const gl::Reply& reply) {
            const Rgba8 before =
                std::exchange(color, context.target().At(x, window_y)[0].low);
            if (story.size() != told) {
              for (const gl::Diagnostic& each : reply.diagnostics)
                absl::StrAppend(&story, "  Note: ", each.message, "\n");
              absl::StrAppend(
                  &story,
                  "  After the tests and blending (section 4.1) the pixel is ",
                  FormatColor(color), "\n");
            } else if (color != before) {
              absl::StrAppend(&story, "\n", narrator.place,
                              " sets the pixel to ", FormatColor(color), "\n");
            }
            if (reply.error)
              absl::StrAppend(&story, "\n", narrator.place, " raises ",
                              gl::Name(reply.error.code()),
                              " and has no effect: ", reply.error.reason(),
                              "\n");
          },
      .cancellation = cancellation};
  RETURN_IF_ERROR(Play(script, context, observer).status());
  absl::StrAppend(&story, "\nIdeal: ", FormatColor(color), "\n");
  std::vector<bool> focus(static_cast<size_t>(script.width) * script.height);
  focus[(window_y * script.width) + x] = true;
  for (const auto& [precision, label] :
       {std::pair(kStrict, "Legal under the strict profile (Pass): "),
        std::pair(kLenient, "Legal under the lenient profile (Warn): ")}) {
    ASSIGN_OR_RETURN(const Expectation expected,
                     Expect(script, gl::Implementation::Reference(), precision,
                            {}, {.focus = focus}, cancellation));
    const std::span<const PixelValue> legal = expected.pixels.At(x, window_y);
    absl::StrAppend(&story, label,
                    std::ranges::any_of(legal, &PixelValue::undefined)
                        ? "anything; the pixel is undefined"
                        : FormatLegal(legal),
                    "\n");
  }
  return story;
}

}  // namespace texact
