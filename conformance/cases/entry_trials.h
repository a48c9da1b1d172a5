// How the cases of entry.* try one function.
//
//   AddTrial(cases, function, {.prepare = ..., .change = ..., .show = ...});

#ifndef TEXACT_CONFORMANCE_CASES_ENTRY_TRIALS_H_
#define TEXACT_CONFORMANCE_CASES_ENTRY_TRIALS_H_

#include <span>
#include <string>
#include <vector>

#include "conformance/cases/groups.h"
#include "engine/gl/entry_points.h"

namespace texact {

struct Trial {
  // It may be null.
  Recipe prepare;
  // Calls the function.
  Recipe change;
  // Draws in the viewport, in a way that shows the change. It may be null.
  Recipe show;
};

// Adds entry.FUNCTION, and entry.listed.FUNCTION if a display list takes it. In
// that one, the change must wait until the list is called.
void AddTrial(Cases& cases, const gl::EntryPoint& function, const Trial& trial);

// A call with those arguments first, and then `values` in the function's own
// type. `normalized` says how integers stand for them.
std::string CallOf(const gl::EntryPoint& function, const std::string& first,
                   std::span<const double> values, bool normalized = false);

// Whether its last parameter holds only whole numbers.
bool TakesWholeNumbers(const gl::EntryPoint& function);

// Each passes over a function of another kind.
void AddVertexTrial(Cases& cases, const gl::EntryPoint& function);
void AddParameterTrials(Cases& cases, const gl::EntryPoint& function);

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_CASES_ENTRY_TRIALS_H_
