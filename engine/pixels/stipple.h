// The polygon stipple in the client's memory (section 3.5.2).

#ifndef TEXACT_ENGINE_PIXELS_STIPPLE_H_
#define TEXACT_ENGINE_PIXELS_STIPPLE_H_

#include <string>

#include "absl/strings/string_view.h"
#include "engine/gl/calls.h"
#include "engine/pixels/layout.h"

namespace texact {

double StippleBytes(const PixelStore& store);

// Both pass over whatever lies beyond the end of `memory`.
gl::PolygonStipple UnpackStipple(const PixelStore& store,
                                 absl::string_view memory);
void PackStipple(const gl::PolygonStipple& stipple, const PixelStore& store,
                 std::string& memory);

}  // namespace texact

#endif  // TEXACT_ENGINE_PIXELS_STIPPLE_H_
