#include "engine/pixels/layout.h"

#include <algorithm>
#include <cmath>

namespace texact {

namespace {

double Field(const DataType& type, double element, int component) {
  const auto mask = static_cast<uint32_t>(FixedOne(type.fields[component]));
  return static_cast<uint32_t>(element) >> type.FieldShift(component) & mask;
}

}  // namespace

PixelLayout::PixelLayout(const PixelFormat& format, const DataType& type,
                         const PixelStore& store, const gl::Int3& size,
                         int dimensions)
    : format_(&format),
      type_(&type),
      store_(store),
      size_(size),
      group_bytes_(type.name == gl::BITMAP
                       ? 1.0 / 8
                       : type.bytes * (type.packed() ? 1 : format.components)) {
  if (dimensions < 3) store_.skip_images = 0;
  const int row_length = store.row_length > 0 ? store.row_length : size[0];
  // Where an element is at least as large as the alignment, its row is aligned
  // already, so one formula serves both branches of equation 3.13.
  row_stride_ =
      store.alignment * std::ceil(group_bytes_ * row_length / store.alignment);
  image_stride_ =
      row_stride_ * (store.image_height > 0 ? store.image_height : size[1]);
}

double PixelLayout::Offset(const gl::Int3& pixel) const {
  const auto from = [](int skipped, int index) {
    return static_cast<double>(skipped) + index;
  };
  return (from(store_.skip_images, pixel[2]) * image_stride_) +
         (from(store_.skip_rows, pixel[1]) * row_stride_) +
         (from(store_.skip_pixels, pixel[0]) * group_bytes_);
}

double PixelLayout::ByteCount() const {
  if (std::ranges::min(size_) <= 0) return 0;
  return std::ceil(Offset({size_[0] - 1, size_[1] - 1, size_[2] - 1}) +
                   group_bytes_);
}

PixelLayout::Group PixelLayout::Read(absl::string_view memory,
                                     const gl::Int3& pixel) const {
  Group group = {};
  const double offset = Offset(pixel);
  if (offset >= static_cast<double>(memory.size())) return group;
  const auto start = static_cast<uint64_t>(offset);
  const auto element = [&](uint64_t index) {
    return ReadElement(*type_, memory, start + (index * type_->bytes),
                       store_.swap_bytes);
  };
  if (type_->name == gl::BITMAP) {
    const int bit = static_cast<int>((offset - std::floor(offset)) * 8);
    group[0] = static_cast<unsigned>(element(0)) >>
                   (store_.lsb_first ? bit : 7 - bit) &
               1;
    return group;
  }
  for (int c = 0; c < format_->components; ++c) {
    group[c] = type_->packed() ? Field(*type_, element(0), c) : element(c);
  }
  return group;
}

void PixelLayout::Write(const Group& group, const gl::Int3& pixel,
                        std::string& memory) const {
  const double offset = Offset(pixel);
  if (offset >= static_cast<double>(memory.size())) return;
  const auto start = static_cast<uint64_t>(offset);
  double packed = 0;
  for (int c = 0; c < format_->components; ++c) {
    if (type_->packed()) {
      packed += std::ldexp(group[c], type_->FieldShift(c));
    } else {
      WriteElement(*type_, group[c], memory,
                   start + (static_cast<uint64_t>(c) * type_->bytes),
                   store_.swap_bytes);
    }
  }
  if (type_->packed())
    WriteElement(*type_, packed, memory, start, store_.swap_bytes);
}

std::optional<PixelLayout> LayoutOf(const PixelRequest& request) {
  if (ValidateFormatAndType(request.format, request.type)) return std::nullopt;
  return PixelLayout(*FindPixelFormat(request.format),
                     *FindDataType(request.type), request.store, request.size,
                     request.dimensions);
}

std::vector<double> SplitComponents(const DataType& type,
                                    absl::string_view memory, bool swap_bytes) {
  std::vector<double> components;
  for (size_t offset = 0; offset + type.bytes <= memory.size();
       offset += type.bytes) {
    const double element = ReadElement(type, memory, offset, swap_bytes);
    if (!type.packed()) {
      components.push_back(element);
      continue;
    }
    for (int c = 0; c < type.field_count(); ++c)
      components.push_back(Field(type, element, c));
  }
  return components;
}

}  // namespace texact
