// Each piece of state, with two values that look different. Groups of cases
// cross these with the ways in which state can change.
//
//   sketch.Texture(SpecOf(knob));
//   sketch.Do(knob.context);
//   sketch.Do(knob.step, knob.second);
//   Probe(sketch, knob);

#ifndef TEXACT_CONFORMANCE_CASES_KNOBS_H_
#define TEXACT_CONFORMANCE_CASES_KNOBS_H_

#include <cstdint>
#include <span>
#include <vector>

#include "conformance/cases/sketch.h"

namespace texact {

struct Knob {
  const char* name;
  // The step, with $0 for the value.
  const char* step;
  const char* first;
  const char* second;
  // What makes it matter.
  const char* context = "";
  gl::Enum target = gl::TEXTURE_2D;
  gl::Enum format = gl::RGBA;
  // The attribute group that it belongs to, if any.
  uint32_t group = gl::TEXTURE_BIT;
  // For one that the usual patches would not show: the steps that draw it in
  // the viewport.
  const char* figure = nullptr;
};

// Those that act before the texture function, and those of that function.
std::span<const Knob> LookupKnobs();
std::span<const Knob> EnvironmentKnobs();
// Those of the pipeline around texturing.
std::span<const Knob> PipelineKnobs();

TextureSpec SpecOf(const Knob& knob, int unit = 0);

// Draws what shows the knob's value.
void Probe(Sketch& sketch, const Knob& knob,
           const std::vector<double>& lambdas = {-1.65, -1, 1, 2});

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_CASES_KNOBS_H_
