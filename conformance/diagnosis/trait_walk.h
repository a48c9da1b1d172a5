// One pass over a scene serves both to list its traits and to take one out, so
// that each trait is written once:
//
//   if (walk.Has("border texels")) image.clear_border();

#ifndef TEXACT_CONFORMANCE_DIAGNOSIS_TRAIT_WALK_H_
#define TEXACT_CONFORMANCE_DIAGNOSIS_TRAIT_WALK_H_

#include <optional>
#include <string>
#include <utility>

#include "conformance/diagnosis/traits.h"
#include "engine/gl/enum.h"
#include "texact/v1/scene.pb.h"

namespace texact {

class TraitWalk {
 public:
  // Without `unwanted`, it only lists.
  explicit TraitWalk(std::optional<std::string> unwanted = std::nullopt)
      : unwanted_(std::move(unwanted)) {}

  // Notes the trait, and says whether the caller is to take it out here.
  bool Has(const std::string& name, std::string plain = "",
           Trait::Kind kind = Trait::Kind::kDeparture) {
    if (unwanted_) return name == *unwanted_;
    found_.try_emplace(name, Trait{kind, std::move(plain)});
    return false;
  }

  void Note(const std::string& name) { Has(name, "", Trait::Kind::kFixed); }

  Traits Take() && { return std::move(found_); }

 private:
  std::optional<std::string> unwanted_;
  Traits found_;
};

inline gl::Enum AsGl(int value) { return static_cast<gl::Enum>(value); }

// A step is taken out by clearing it. Each of these has a file of its own.
void WalkCalls(TraitWalk& walk, v1::Scene& scene);
void WalkState(TraitWalk& walk, v1::Scene& scene);
void WalkImages(TraitWalk& walk, v1::Scene& scene);
void WalkDraws(TraitWalk& walk, v1::Scene& scene);
void WalkGeometry(TraitWalk& walk, v1::Scene& scene);

// Gives each image as much data as GL reads, after a change to the pixel store.
void FitImagesToStore(v1::Scene& scene);

inline constexpr auto kMatrices = "a modelview or projection matrix";
inline constexpr auto kFarCoordinates = "texture coordinates outside [0, 1]";

// Puts `step` before the one at `index`.
void Insert(v1::Step step, int index, v1::Scene& scene);

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_DIAGNOSIS_TRAIT_WALK_H_
