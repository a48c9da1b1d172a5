// The stencil half of each DEPTH_STENCIL image. The engine has the depth half.
// It can be given and read back, but not drawn on.

#ifndef TEXACT_ENGINE_PROGRAM_STENCIL_PLANES_H_
#define TEXACT_ENGINE_PROGRAM_STENCIL_PLANES_H_

#include <cstdint>
#include <map>
#include <string>
#include <tuple>

#include "engine/gl/calls.h"
#include "engine/pixels/layout.h"
#include "engine/state/state.h"

namespace texact {

class StencilPlanes {
 public:
  // After a command has defined that image.
  void Define(State& state, const gl::Region& region, bool has_stencil);
  // Both take pixels of UNSIGNED_INT_24_8, and pass over an image without
  // stencil.
  void Update(State& state, const gl::Region& region,
              const std::string& memory);
  void ReadInto(State& state, gl::Enum target, int level,
                const PixelLayout& layout, std::string& memory) const;

  // The target must be valid.
  bool Has(State& state, gl::Enum target, int level) const;

 private:
  // The texture, the face and the level.
  using Key = std::tuple<const Texture*, int, int>;

  static Key KeyOf(State& state, gl::Enum target, int level);

  // The values that are not zero.
  std::map<Key, std::map<gl::Int3, uint8_t>> planes_;
};

}  // namespace texact

#endif  // TEXACT_ENGINE_PROGRAM_STENCIL_PLANES_H_
