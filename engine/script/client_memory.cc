#include "engine/script/client_memory.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>
#include <utility>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "engine/base/status_macros.h"
#include "engine/pixels/box_filter.h"
#include "engine/pixels/transfer.h"
#include "engine/script/fields.h"

namespace texact {

namespace {

std::string Describe(const PixelRequest& request) {
  std::string size = absl::StrCat(request.size[0]);
  for (int axis = 1; axis < request.dimensions; ++axis)
    absl::StrAppend(&size, "x", request.size[axis]);
  return absl::StrCat("a ", size, " ", gl::Name(request.format), " ",
                      gl::Name(request.type), " image");
}

// An image whose pixels are `color(pixel)`.
template <typename ColorOf>
ClientImage Build(const PixelFormat& format, const DataType& type,
                  const gl::Int3& size, int alignment, ColorOf color) {
  ClientImage image = {
      {format.name, type.name, size, 3, {.alignment = alignment}}};
  const PixelLayout layout(format, type, image.request.store, size, 3);
  image.bytes.resize(static_cast<size_t>(SafeByteCount(image.request)));
  Arithmetic<double> arithmetic;
  ForEachPixel(size, [&](const gl::Int3& pixel) {
    layout.Write(PackGroup(arithmetic, layout, color(pixel)), pixel,
                 image.bytes);
  });
  return image;
}

// The PNG's own rows, last first.
ClientImage UpsideDown(PngImage png, const PixelRequest& request) {
  const size_t length = png.samples.size() / png.height;
  const auto stride = static_cast<size_t>(LayoutOf(request)->row_stride());
  ClientImage image = {request, std::move(png.samples)};
  image.bytes.resize(static_cast<size_t>(SafeByteCount(request)));
  char* const first = image.bytes.data();
  for (size_t low = 0, high = png.height - 1; low < high; ++low, --high)
    std::swap_ranges(first + (low * length), first + ((low + 1) * length),
                     first + (high * length));
  for (int row = png.height - 1; row >= 0 && stride != length; --row) {
    std::memmove(first + (row * stride), first + (row * length), length);
    std::fill_n(first + (row * stride) + length, stride - length, '\0');
  }
  return image;
}

Vec4 ColorAt(const PixelLayout& layout, absl::string_view bytes,
             const gl::Int3& pixel) {
  Arithmetic<double> arithmetic;
  return ExpandGroup(arithmetic, layout, layout.Read(bytes, pixel));
}

}  // namespace

double SafeByteCount(const PixelRequest& request) {
  const PixelLayout layout = LayoutOf(request).value_or(PixelLayout(
      *FindPixelFormat(gl::RGBA), *FindDataType(gl::DOUBLE), {}, {}, 0));
  double most = 0;
  for (PixelStore store : {request.store, PixelStore{}}) {
    store.alignment = 8;
    // Some implementations touch the padding of the last row too.
    most = Max(most, PixelLayout(layout.format(), layout.type(), store,
                                 request.size, request.dimensions)
                             .ByteCount() +
                         8);
  }
  return most;
}

absl::StatusOr<size_t> ClientBytes(const PixelRequest& request) {
  const double safe = SafeByteCount(request);
  if (safe > kMostClientBytes)
    return absl::ResourceExhaustedError(
        absl::StrCat(Describe(request), " takes more than 1 GiB"));
  return static_cast<size_t>(safe);
}

absl::Status CheckValues(const DataType& type, std::span<const double> values) {
  for (size_t i = 0; i < values.size(); ++i) {
    if (!type.CanHold(values[i]))
      return BadField(absl::StrCat("values[", i, "]"), "is ", values[i],
                      ", which ", gl::Name(type.name), " cannot hold");
  }
  return absl::OkStatus();
}

absl::StatusOr<std::string> EncodeValues(gl::Enum type,
                                         std::span<const double> values) {
  const DataType* known = FindDataType(type);
  const DataType& element =
      known != nullptr ? *known : *FindDataType(gl::UNSIGNED_BYTE);
  RETURN_IF_ERROR(CheckValues(element, values));
  return EncodeElements(element, values);
}

absl::StatusOr<std::string> Arrange(const PixelRequest& request,
                                    std::string bytes, bool tight,
                                    absl::string_view field) {
  PixelRequest given = request;
  if (tight) given.store.alignment = 1;
  const std::optional<PixelLayout> from = LayoutOf(given);
  const std::optional<PixelLayout> to = LayoutOf(request);
  if (from && to && from->ByteCount() > 0) {
    const auto count = static_cast<double>(bytes.size());
    // Under the default store there is no reason to give more than whole rows.
    const bool plain =
        request.store == PixelStore{.alignment = request.store.alignment};
    const double whole_rows =
        from->row_stride() * request.size[1] * request.size[2];
    if (count < from->ByteCount() || (plain && count > whole_rows)) {
      const int unit = field == "values" ? from->type().bytes : 1;
      return BadField(field, "has ", bytes.size() / unit,
                      field == "values" ? " numbers" : " bytes", ", but ",
                      Describe(request), " takes ",
                      absl::StrFormat("%.0f", from->ByteCount() / unit),
                      plain ? "" : " under the scene's unpack state");
    }
  }
  ASSIGN_OR_RETURN(const size_t safe, ClientBytes(request));
  if (from && to && from->ByteCount() > 0 &&
      from->row_stride() != to->row_stride()) {
    const auto stride = static_cast<size_t>(from->row_stride());
    std::string padded;
    for (size_t row = 0; row * stride < bytes.size(); ++row) {
      padded.resize(row * static_cast<size_t>(to->row_stride()));
      padded.append(bytes, row * stride, stride);
    }
    bytes = std::move(padded);
  }
  bytes.resize(std::max(bytes.size(), safe));
  return bytes;
}

absl::StatusOr<ClientImage> FromPng(PngImage png, int slices,
                                    std::optional<gl::Enum> format,
                                    std::optional<gl::Enum> type,
                                    int alignment) {
  if (slices < 1 || png.height % slices != 0) {
    return BadField("depth", "is ", slices,
                    ", which does not divide the PNG's ", png.height, " rows");
  }
  constexpr std::array kFormats = {gl::LUMINANCE, gl::LUMINANCE_ALPHA, gl::RGB,
                                   gl::RGBA};
  const gl::Enum own_type =
      png.sample_bytes == 1 ? gl::UNSIGNED_BYTE : gl::UNSIGNED_SHORT;
  const gl::Int3 size = {png.width, png.height / slices, slices};
  const PixelRequest wanted = {format.value_or(kFormats[png.channels - 1]),
                               type.value_or(own_type), size, 3};
  const std::optional<PixelLayout> target = LayoutOf(wanted);
  if (!target || target->format().kind == PixelFormat::Kind::kIndex) {
    return BadField("format", gl::Name(wanted.format), " with type ",
                    gl::Name(wanted.type),
                    " cannot hold a PNG; leave both out");
  }
  RETURN_IF_ERROR(ClientBytes(wanted).status());
  if (wanted.format == kFormats[png.channels - 1] && wanted.type == own_type)
    return UpsideDown(
        std::move(png),
        {wanted.format, wanted.type, size, 3, {.alignment = alignment}});
  // Grey can stand for any single component, such as alpha or depth.
  const bool grey_as_other =
      png.channels == 1 && target->format().components == 1;
  const PixelLayout source(
      grey_as_other ? target->format()
                    : *FindPixelFormat(kFormats[png.channels - 1]),
      *FindDataType(own_type), {.alignment = 1}, {png.width, png.height, 1}, 2);
  return Build(
      target->format(), target->type(), size, alignment,
      [&](const gl::Int3& pixel) {
        return ColorAt(
            source, png.samples,
            {pixel[0], png.height - 1 - ((pixel[2] * size[1]) + pixel[1]), 0});
      });
}

ClientImage Halve(const PixelLayout& layout, absl::string_view bytes,
                  int alignment) {
  return Build(layout.format(), layout.type(), HalfSize(layout.size()),
               alignment, [&](const gl::Int3& pixel) {
                 return BoxFilter(layout.size(), pixel,
                                  [&](const gl::Int3& from) {
                                    return ColorAt(layout, bytes, from);
                                  });
               });
}

}  // namespace texact
