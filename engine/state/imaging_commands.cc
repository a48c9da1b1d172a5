// The commands that define colour tables and convolution filters (section
// 3.6.3).

#include <algorithm>
#include <bit>
#include <utility>
#include <vector>

#include "engine/pixels/internal_formats.h"
#include "engine/pixels/transfer.h"
#include "engine/state/commands.h"
#include "engine/state/slots.h"

namespace texact {

namespace {

using TableKind = gl::ImagingTable::Kind;

constexpr int kMostTableEntries = 4096;
constexpr int kWidestFilter = 11;

gl::Error ValidateTable(const gl::ImagingTable& call,
                        const InternalFormat* format) {
  gl::Error error = ValidateFormatAndType(call.pixels.format, call.pixels.type);
  const bool colors = call.kind == TableKind::kColors;
  if (colors ? gl::IndexOf(call.target, gl::COLOR_TABLE, 3) < 0
             : call.target !=
                   gl::Nth(gl::CONVOLUTION_1D, static_cast<int>(call.kind) - 1))
    error.Add(gl::BadEnum("target", call.target));
  for (const gl::Enum other :
       {gl::COLOR_INDEX, gl::STENCIL_INDEX, gl::DEPTH_COMPONENT}) {
    if (call.pixels.format != other) continue;
    // The text names no error.
    error.Add(gl::BadEnum("format", other));
    error.Add(gl::INVALID_OPERATION, "");
  }
  if (format == nullptr || format->base == BaseFormat::DEPTH_COMPONENT ||
      format->compression != InternalFormat::Compression::kNone)
    error.Add(gl::BadEnum("the internal format", call.internal_format));
  error.Add(gl::ValidateSize(call.width, call.height));
  if (colors && call.width > 0 &&
      !std::has_single_bit(static_cast<unsigned>(call.width)))
    error.Add(gl::INVALID_VALUE, "a table's width must be a power of two, not ",
              call.width);
  const int most = colors ? kMostTableEntries : kWidestFilter;
  if (std::max(call.width, call.height) > most)
    error.AddUnless(/*lifted=*/true,
                    colors ? gl::TABLE_TOO_LARGE : gl::INVALID_VALUE,
                    "it is more than ", most, " wide or high");
  return error;
}

std::vector<Vec4> ReadEntries(const State& state, const gl::ImagingTable& call,
                              const ImagingStage& stage, BaseFormat format,
                              absl::string_view memory, const gl::Int3& size) {
  const PixelLayout layout(*FindPixelFormat(call.pixels.format),
                           *FindDataType(call.pixels.type), state.unpack, size,
                           2);
  Arithmetic<double> arithmetic;
  std::vector<Vec4> entries;
  ForEachPixel(size, [&](const gl::Int3& pixel) {
    const Vec4 given =
        ExpandGroup(arithmetic, layout, layout.Read(memory, pixel));
    const Vec4 entry = PerComponent([&](int c) {
      // Table 3.15 takes luminance and intensity from red.
      const bool own = format == BaseFormat::RGB ||
                       format == BaseFormat::RGBA ||
                       (c == kAlpha && format != BaseFormat::INTENSITY);
      const int from = own ? c : 0;
      return (given[from] * stage.scale[from]) + stage.bias[from];
    });
    entries.push_back(call.kind == TableKind::kColors ? Saturate(entry)
                                                      : entry);
  });
  return entries;
}

}  // namespace

ImagingStage* FindImagingStage(Imaging& imaging, gl::Enum target) {
  if (const int i = gl::IndexOf(target, gl::COLOR_TABLE, 3); i >= 0)
    return &imaging.tables[i];
  const int i = gl::IndexOf(target, gl::CONVOLUTION_1D, 3);
  return i < 0 ? nullptr : &imaging.filters[i];
}

gl::Error Apply(State& state, const gl::ImagingTable& call) {
  const InternalFormat* format = FindInternalFormat(call.internal_format);
  if (gl::Error error = ValidateTable(call, format)) return error;
  ImagingStage& stage = *FindImagingStage(state.imaging, call.target);
  const bool separable = call.kind == TableKind::kSeparable;
  Kernel kernel = {format->base, call.width, call.height,
                   ReadEntries(state, call, stage, format->base,
                               call.pixels.bytes.value_or(""),
                               {call.width, separable ? 1 : call.height, 1})};
  for (const int bits : format->bits)
    kernel.step =
        Max(kernel.step, bits == 0 ? 0 : 1 / FixedOne(std::min(bits, 8)));
  if (separable) {
    const std::vector<Vec4> row = std::exchange(kernel.entries, {});
    for (const Vec4& down : ReadEntries(state, call, stage, format->base,
                                        call.column, {call.height, 1, 1})) {
      for (const Vec4& across : row)
        kernel.entries.push_back(
            PerComponent([&](int c) { return across[c] * down[c]; }));
    }
  }
  stage.kernel = std::move(kernel);
  return {};
}

Slot ImagingSlot(Imaging& imaging, gl::Family family, gl::Enum target,
                 gl::Enum pname) {
  const bool table = family == gl::Family::kColorTableParameter;
  const int index =
      gl::IndexOf(target, table ? gl::COLOR_TABLE : gl::CONVOLUTION_1D, 3);
  if (index < 0) return BadTarget(gl::BadEnum("target", target));
  ImagingStage& stage = *FindImagingStage(imaging, target);
  if (pname == (table ? gl::COLOR_TABLE_SCALE : gl::CONVOLUTION_FILTER_SCALE))
    return SlotMaker::Vector(stage.scale);
  if (pname == (table ? gl::COLOR_TABLE_BIAS : gl::CONVOLUTION_FILTER_BIAS))
    return SlotMaker::Vector(stage.bias);
  if (!table && pname == gl::CONVOLUTION_BORDER_COLOR)
    return SlotMaker::Vector(imaging.filters[index].border_color);
  if (!table && pname == gl::CONVOLUTION_BORDER_MODE)
    return SlotMaker(pname).Enum(imaging.filters[index].border_mode);
  return {};
}

Slot PostConvolutionSlot(Imaging& imaging, gl::Enum pname) {
  const int index = gl::IndexOf(pname, gl::POST_CONVOLUTION_RED_SCALE, 8);
  if (index < 0) return {};
  return SlotMaker(pname).Any((index < 4
                                   ? imaging.post_convolution_scale
                                   : imaging.post_convolution_bias)[index % 4]);
}

}  // namespace texact
