// Reading a drawable's pixels (section 4.3.2).

#ifndef TEXACT_ENGINE_PROGRAM_PIXEL_READS_H_
#define TEXACT_ENGINE_PROGRAM_PIXEL_READS_H_

#include <string>

#include "engine/framebuffer/drawable.h"
#include "engine/pixels/layout.h"
#include "engine/pixels/transfer.h"

namespace texact {

// Packs the pixels from (x, y) on into `memory`. Those outside the drawable
// leave it as it is. The layout's format is a colour or a depth.
void ReadPixels(const Drawable<double>& source, int x, int y,
                const PixelLayout& layout, const PixelTransfer& transfer,
                std::string& memory);

}  // namespace texact

#endif  // TEXACT_ENGINE_PROGRAM_PIXEL_READS_H_
