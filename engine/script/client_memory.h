// Lays out a step's pixels in memory for GL to read.

#ifndef TEXACT_ENGINE_SCRIPT_CLIENT_MEMORY_H_
#define TEXACT_ENGINE_SCRIPT_CLIENT_MEMORY_H_

#include <optional>
#include <span>
#include <string>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "engine/gl/calls.h"
#include "engine/pixels/layout.h"
#include "engine/scene/png.h"

namespace texact {

// The most that one call may read or write.
inline constexpr double kMostClientBytes = 1 << 30;

// The most that any implementation could touch, even one that accepts what it
// should reject or ignores the store.
double SafeByteCount(const PixelRequest& request);

// The same, or RESOURCE_EXHAUSTED above kMostClientBytes.
absl::StatusOr<size_t> ClientBytes(const PixelRequest& request);

// INVALID_ARGUMENT for the first of `values` that `type` cannot hold.
absl::Status CheckValues(const DataType& type, std::span<const double> values);

// `values` as elements of `type`, or as bytes if there is no such type.
absl::StatusOr<std::string> EncodeValues(gl::Enum type,
                                         std::span<const double> values);

// Checks that `bytes` covers the request. With `tight`, its rows are not yet
// padded to the store's alignment, and they will be. Errors call it `field`.
absl::StatusOr<std::string> Arrange(const PixelRequest& request,
                                    std::string bytes, bool tight,
                                    absl::string_view field);

// An image in memory under the default store, apart from its alignment.
struct ClientImage {
  PixelRequest request;
  std::string bytes;
};

// `png` as `slices` images, bottom row first. Format and type default to the
// file's own.
absl::StatusOr<ClientImage> FromPng(PngImage png, int slices,
                                    std::optional<gl::Enum> format,
                                    std::optional<gl::Enum> type,
                                    int alignment);

// The next mipmap level of an image of components.
ClientImage Halve(const PixelLayout& layout, absl::string_view bytes,
                  int alignment);

}  // namespace texact

#endif  // TEXACT_ENGINE_SCRIPT_CLIENT_MEMORY_H_
