// walk.*: random walks over the state machine, with a draw every few moves.

#include <string>
#include <vector>

#include "conformance/cases/groups.h"
#include "conformance/cases/knobs.h"

namespace texact {

namespace {

constexpr int kWalkNames = 4;
constexpr int kLists = 3;

// Every move leaves a scene whose result is defined, and none depends on an
// earlier one being there. So any steps can be dropped to shrink a failure.
class Walker {
 public:
  explicit Walker(Sketch& sketch) : sketch_(sketch), random_(sketch.random()) {
    for (const auto knobs :
         {LookupKnobs(), EnvironmentKnobs(), PipelineKnobs()}) {
      for (const Knob& knob : knobs) {
        if (Suits(knob)) knobs_.push_back(&knob);
      }
    }
    units_ = {0};
    if (sketch.Can("active_texture: 1"))
      units_.push_back(1 + random_.Below(sketch.unit_count() - 1));
    for (const int unit : units_)
      sketch.Texture({.unit = unit,
                      .mipmaps = true,
                      .parameters = kNearestMipmap,
                      .env = ""});
  }

  void Walk(int draws) {
    for (int i = 0; i < draws; ++i) {
      for (int moves = 1 + random_.Below(4); moves > 0; --moves) Move();
      sketch_.Draw(LodProbe({}, {-1, 1, 2}, random_),
                   random_.OneIn(4) && desktop_ ? "submission: IMMEDIATE" : "");
    }
  }

 private:
  // It leaves out what could make a pixel's bounds wide, or hide all of them.
  bool Suits(const Knob& knob) const {
    constexpr std::array kAround = {"shade_model", "alpha_test", "blend",
                                    "blend_source", "color_mask"};
    const std::string name = knob.name;
    return knob.target == gl::TEXTURE_2D && knob.format == gl::RGBA &&
           (knob.figure == nullptr || std::ranges::count(kAround, name) != 0) &&
           name != "texgen_q" && !name.ends_with("_lod") &&
           !name.ends_with("_bias") && name != "mag_filter" &&
           sketch_.Can(Text(knob.step, knob.second) + ";" + knob.context);
  }

  void Turn() {
    const Knob& knob = *random_.Among(knobs_);
    if (random_.OneIn(2)) sketch_.Do(knob.context);
    // DECAL is undefined for most formats.
    if (knob.second == std::string("DECAL"))
      return sketch_.Do(knob.step, random_.OneIn(2) ? "MODULATE" : "BLEND");
    sketch_.Do(knob.step, random_.OneIn(2) ? knob.first : knob.second);
  }

  void Define() {
    constexpr std::array kFormats = {gl::RGBA, gl::RGB, gl::LUMINANCE_ALPHA,
                                     gl::ALPHA, gl::LUMINANCE};
    sketch_.Do("tex_parameters { $0 }", kNearestMipmap);
    // OpenGL ES takes a sub-image only in the image's own format.
    sketch_.Images({.format = desktop_ ? random_.Among(kFormats) : gl::RGBA,
                    .size = {4 << random_.Below(2), 4 << random_.Below(2)},
                    .mipmaps = true});
  }

  // A move that a list can hold.
  void Change() {
    switch (random_.Below(10)) {
      case 0:
      case 1:
        if (units_.size() > 1)
          sketch_.Do("active_texture: $0", random_.Among(units_));
        break;
      case 2:
      case 3:
        sketch_.Do(
            "bind_texture { name: $0 }; tex_parameters { mag_filter: NEAREST "
            "min_filter: NEAREST_MIPMAP_NEAREST }",
            random_.Below(kWalkNames));
        break;
      case 4:
        Define();
        break;
      case 5:
        sketch_.Upload("tex_sub_image", {}, gl::TEXTURE_2D, random_.Below(2),
                       {2, 2, 1});
        break;
      default:
        Turn();
    }
  }

  void Move() {
    switch (random_.Below(desktop_ ? 16 : 11)) {
      case 0:
        // No text says what PopAttrib binds in place of a deleted texture.
        if (depth_ > 0) return;
        return sketch_.Do("delete_textures { names: $0 }",
                          random_.Below(kWalkNames));
      case 1:
        return sketch_.Do(random_.OneIn(2) ? "flush {}" : "finish {}");
      case 2:
        return sketch_.Do(
            "copy_tex_sub_image { xoffset: 1 x: 1 y: 1 width: 3 height: 3 }");
      case 11:
      case 12:
        if (depth_ > 0 && random_.OneIn(2)) {
          --depth_;
          return sketch_.Do("pop_attrib {}");
        }
        if (depth_ == kMostDepth) return;
        ++depth_;
        return sketch_.Do("push_attrib: $0",
                          random_.Among(std::array{gl::TEXTURE_BIT,
                                                   gl::ENABLE_BIT, 0xFFFFFU}));
      case 13:
        sketch_.Do("new_list { list: $0 mode: $1 }", 1 + random_.Below(kLists),
                   random_.OneIn(3) ? gl::COMPILE_AND_EXECUTE : gl::COMPILE);
        for (int i = 1 + random_.Below(3); i > 0; --i) Change();
        return sketch_.Do("end_list {}");
      case 14:
      case 15:
        return sketch_.Do("call_list: $0", 1 + random_.Below(kLists));
      default:
        Change();
    }
  }

  static constexpr int kMostDepth = 8;

  Sketch& sketch_;
  Random& random_;
  bool desktop_ = !sketch_.implementation().is_es();
  std::vector<const Knob*> knobs_;
  std::vector<int> units_;
  int depth_ = 0;
};

void AddWalks(Cases& cases, int first, int end, uint32_t seed) {
  for (int i = first; i < end; ++i)
    cases.Add(
        {"walk", absl::StrFormat("%03d", i)},
        [](Sketch& sketch) { Walker(sketch).Walk(20); }, seed);
}

constexpr int kQuickWalks = 8;

}  // namespace

void AddWalkCases(Cases& cases) { AddWalks(cases, 0, kQuickWalks, 0); }

void AddMoreWalks(Cases& cases, uint32_t seed) {
  AddWalks(cases, kQuickWalks, 200, seed);
}

}  // namespace texact
