// Finds each pixel of an image in client memory (section 3.6.4, "Unpacking").

#ifndef TEXACT_ENGINE_PIXELS_LAYOUT_H_
#define TEXACT_ENGINE_PIXELS_LAYOUT_H_

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "absl/strings/string_view.h"
#include "engine/gl/calls.h"
#include "engine/pixels/formats.h"

namespace texact {

// Table 3.1, or table 4.5 for packing.
struct PixelStore {
  bool operator==(const PixelStore&) const = default;

  bool swap_bytes = false;
  bool lsb_first = false;
  int row_length = 0;
  int skip_rows = 0;
  int skip_pixels = 0;
  int alignment = 4;
  int image_height = 0;
  int skip_images = 0;
};

// Calls `visit` with each (i, j, k) inside `size`, in memory order.
template <typename Visit>
void ForEachPixel(const gl::Int3& size, Visit visit) {
  if (size[0] <= 0 || size[1] <= 0) return;
  for (int k = 0; k < size[2]; ++k) {
    for (int j = 0; j < size[1]; ++j) {
      for (int i = 0; i < size[0]; ++i) visit(gl::Int3{i, j, k});
    }
  }
}

class PixelLayout {
 public:
  // A pixel's components as memory holds them, before any conversion.
  using Group = std::array<double, 4>;

  // `dimensions` is the command's: only with 3 does the store skip images.
  PixelLayout(const PixelFormat& format, const DataType& type,
              const PixelStore& store, const gl::Int3& size, int dimensions);

  const PixelFormat& format() const { return *format_; }
  const DataType& type() const { return *type_; }
  const gl::Int3& size() const { return size_; }

  // Bytes from one row to the next: k of equations 3.13 and 3.14.
  double row_stride() const { return row_stride_; }

  // Bytes from the start of memory to the end of the last pixel. It is a real
  // number because a scene's sizes can multiply past any integer.
  double ByteCount() const;

  // Both pass over whatever lies beyond the end of `memory`. Write does not
  // take BITMAP.
  Group Read(absl::string_view memory, const gl::Int3& pixel) const;
  void Write(const Group& group, const gl::Int3& pixel,
             std::string& memory) const;

  // Bytes from the start of memory to the pixel.
  double Offset(const gl::Int3& pixel) const;

 private:
  const PixelFormat* format_;
  const DataType* type_;
  PixelStore store_;
  gl::Int3 size_;
  double group_bytes_;
  double row_stride_;
  double image_stride_;
};

// A rectangle of pixels as a call describes it.
struct PixelRequest {
  gl::Enum format;
  gl::Enum type;
  gl::Int3 size;
  int dimensions;
  PixelStore store;
};

// Null if GL must reject the format or the type.
std::optional<PixelLayout> LayoutOf(const PixelRequest& request);

// Every component in `memory`, in order, with packed elements split.
std::vector<double> SplitComponents(const DataType& type,
                                    absl::string_view memory, bool swap_bytes);

}  // namespace texact

#endif  // TEXACT_ENGINE_PIXELS_LAYOUT_H_
