// Groups the vertices between Begin and End into primitives (section 2.6.1).

#ifndef TEXACT_ENGINE_GEOMETRY_ASSEMBLY_H_
#define TEXACT_ENGINE_GEOMETRY_ASSEMBLY_H_

#include <cstddef>
#include <span>

#include "absl/functional/function_ref.h"
#include "engine/gl/typed_enums.h"

namespace texact {

// `vertices` are positions in the sequence: one for a point, two for a segment,
// and for a polygon its corners in order. `provoking` gives a flat-shaded
// primitive its colours (table 2.12).
using PrimitiveSink =
    absl::FunctionRef<void(std::span<const size_t> vertices, size_t provoking)>;

// Vertices that do not complete a primitive are ignored.
void Assemble(PrimitiveMode mode, size_t count, PrimitiveSink sink);

}  // namespace texact

#endif  // TEXACT_ENGINE_GEOMETRY_ASSEMBLY_H_
