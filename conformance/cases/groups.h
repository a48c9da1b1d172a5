// How the groups of cases are declared.
//
//   cases.Add({"wrap", target, mode}, [=](Sketch& sketch) { ... });

#ifndef TEXACT_CONFORMANCE_CASES_GROUPS_H_
#define TEXACT_CONFORMANCE_CASES_GROUPS_H_

#include <cstdint>
#include <functional>
#include <initializer_list>
#include <string>
#include <type_traits>
#include <vector>

#include "absl/strings/match.h"
#include "absl/strings/str_replace.h"
#include "conformance/cases/probes.h"
#include "conformance/cases/sketch.h"
#include "engine/gl/typed_enums.h"

namespace texact {

// One dotted part of a name. TEXTURE_CUBE_MAP becomes "cube_map".
struct NamePart {
  template <typename Value>
  // NOLINTNEXTLINE(google-explicit-constructor): names are lists of anything.
  NamePart(const Value& value) : text(Lower(Written(value))) {}

  static std::string Lower(const std::string& name);

  std::string text;
};

using Recipe = std::function<void(Sketch&)>;

class Cases {
 public:
  struct Entry {
    std::string name;
    Recipe recipe;
    // Mixed with the name, for the sketch's random numbers.
    uint32_t seed;
  };

  void Add(std::initializer_list<NamePart> name, Recipe recipe,
           uint32_t seed = 0);

  std::vector<Entry>& entries() { return entries_; }

 private:
  std::vector<Entry> entries_;
};

inline constexpr std::array kColorFormats = {
    gl::ALPHA,     gl::LUMINANCE, gl::LUMINANCE_ALPHA,
    gl::INTENSITY, gl::RGB,       gl::RGBA};
inline constexpr std::array kFunctions = {gl::REPLACE, gl::MODULATE, gl::DECAL,
                                          gl::BLEND, gl::ADD};
inline constexpr std::array kTargets = {gl::TEXTURE_1D, gl::TEXTURE_2D,
                                        gl::TEXTURE_3D, gl::TEXTURE_CUBE_MAP,
                                        gl::TEXTURE_RECTANGLE};
inline constexpr std::array kMipmapTargets = {
    gl::TEXTURE_1D, gl::TEXTURE_2D, gl::TEXTURE_3D, gl::TEXTURE_CUBE_MAP};
inline constexpr std::array kSources = {gl::TEXTURE, gl::CONSTANT,
                                        gl::PRIMARY_COLOR, gl::PREVIOUS};
inline constexpr std::array kOperands = {gl::SRC_ALPHA, gl::ONE_MINUS_SRC_ALPHA,
                                         gl::SRC_COLOR,
                                         gl::ONE_MINUS_SRC_COLOR};
// The first six serve for alpha too.
inline constexpr std::array kCombineFunctions = {
    gl::REPLACE,     gl::MODULATE, gl::ADD,      gl::ADD_SIGNED,
    gl::INTERPOLATE, gl::SUBTRACT, gl::DOT3_RGB, gl::DOT3_RGBA};
inline constexpr int kAlphaFunctionCount = 6;

// The quick level.
void AddBasicCases(Cases& cases);
void AddEnvironmentCases(Cases& cases);
void AddCombineCases(Cases& cases);
void AddMultitextureCases(Cases& cases);
void AddWrapCases(Cases& cases);
void AddFilterCases(Cases& cases);
void AddMipmapCases(Cases& cases);
void AddFormatCases(Cases& cases);
void AddPixelCases(Cases& cases);
void AddUpdateCases(Cases& cases);
void AddLargeCases(Cases& cases);
void AddCompressionCases(Cases& cases);
void AddCoordinateCases(Cases& cases);
void AddCurrentCases(Cases& cases);
void AddTexGenCases(Cases& cases);
void AddDepthCases(Cases& cases);
void AddStateCases(Cases& cases);
void AddObjectCases(Cases& cases);
void AddQueryCases(Cases& cases);
void AddErrorCases(Cases& cases);
void AddLightingCases(Cases& cases);
void AddFragmentCases(Cases& cases);
void AddPrimitiveCases(Cases& cases);
void AddSequenceCases(Cases& cases);
void AddCrossingCases(Cases& cases);
void AddBindingCases(Cases& cases);
void AddWalkCases(Cases& cases);
void AddEntryPointCases(Cases& cases);
void AddArrayCases(Cases& cases);
void AddBatchCases(Cases& cases);
void AddListCases(Cases& cases);
void AddUploadCases(Cases& cases);
void AddFramebufferCases(Cases& cases);
void AddEmbeddedCases(Cases& cases);
void AddExtensionCases(Cases& cases);

// The full level.
void AddPairCases(Cases& cases);
void AddAliasCases(Cases& cases);
void AddMoreWalks(Cases& cases, uint32_t seed);
void AddRandomCases(Cases& cases, uint32_t seed);

// The exhaustive level.
void AddEveryCombiner(Cases& cases);

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_CASES_GROUPS_H_
