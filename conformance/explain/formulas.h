// A texture function written out with its numbers.

#ifndef TEXACT_CONFORMANCE_EXPLAIN_FORMULAS_H_
#define TEXACT_CONFORMANCE_EXPLAIN_FORMULAS_H_

#include <string>
#include <vector>

#include "engine/fragment/texture_function.h"

namespace texact {

// "(0.784, 0.392, 0.196, 0.502)".
std::string FormatReals(const Color<double>& values, int count = 4);

// Lines such as "Cv = Cp * Cs = (1, 1, 1) * (0.2, 0.4, 0.6)".
std::vector<std::string> WriteOut(const TextureEnvironment& environment,
                                  const UnitInputs<double>& in);

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_EXPLAIN_FORMULAS_H_
