#include "engine/pixels/formats.h"

#include <algorithm>
#include <bit>
#include <cmath>

namespace texact {

namespace {

template <typename Entry>
const Entry* FindByName(std::span<const Entry> table, gl::Enum name) {
  const auto entry = std::ranges::find(table, name, &Entry::name);
  return entry == table.end() ? nullptr : &*entry;
}

int ByteShift(const DataType& type, int byte, bool swap_bytes) {
  return 8 * (swap_bytes ? type.bytes - 1 - byte : byte);
}

}  // namespace

static_assert(std::endian::native == std::endian::little,
              "Scenes and drivers exchange little-endian pixels.");

int DataType::FieldShift(int component) const {
  int before = 0;
  for (int c = 0; c < component; ++c) before += fields[c];
  return reversed ? before : (8 * bytes) - before - fields[component];
}

bool DataType::CanHold(double value) const {
  if (kind == Kind::kReal) {
    return bytes == 8 || !std::isfinite(value) ||
           std::abs(value) <= kLargestFloat;
  }
  const double least =
      kind == Kind::kSigned ? -FixedOne((8 * bytes) - 1) - 1 : 0;
  return value == std::floor(value) && value >= least &&
         value <= least + FixedOne(8 * bytes);
}

std::span<const PixelFormat> PixelFormats() {
  using enum PixelFormat::Kind;
  static constexpr PixelFormat kFormats[] = {
      {gl::COLOR_INDEX, kIndex, 1, {0}},
      {gl::STENCIL_INDEX, kIndex, 1, {0}},
      {gl::DEPTH_COMPONENT, kDepth, 1, {0}},
      {gl::RED, kColor, 1, {0}},
      {gl::GREEN, kColor, 1, {1}},
      {gl::BLUE, kColor, 1, {2}},
      {gl::ALPHA, kColor, 1, {3}},
      {gl::RGB, kColor, 3, {0, 1, 2}},
      {gl::RGBA, kColor, 4, {0, 1, 2, 3}},
      {gl::BGR, kColor, 3, {2, 1, 0}},
      {gl::BGRA, kColor, 4, {2, 1, 0, 3}},
      {gl::LUMINANCE, kLuminance, 1, {0}},
      {gl::LUMINANCE_ALPHA, kLuminance, 2, {0, 3}},
  };
  return kFormats;
}

std::span<const DataType> DataTypes() {
  using enum DataType::Kind;
  static constexpr DataType kTypes[] = {
      {gl::UNSIGNED_BYTE, kUnsigned, 1},
      {gl::BITMAP, kUnsigned, 1},
      {gl::BYTE, kSigned, 1},
      {gl::UNSIGNED_SHORT, kUnsigned, 2},
      {gl::SHORT, kSigned, 2},
      {gl::UNSIGNED_INT, kUnsigned, 4},
      {gl::INT, kSigned, 4},
      {gl::FLOAT, kReal, 4},
      {gl::DOUBLE, kReal, 8},
      {gl::UNSIGNED_BYTE_3_3_2, kUnsigned, 1, {3, 3, 2}},
      {gl::UNSIGNED_BYTE_2_3_3_REV, kUnsigned, 1, {3, 3, 2}, true},
      {gl::UNSIGNED_SHORT_5_6_5, kUnsigned, 2, {5, 6, 5}},
      {gl::UNSIGNED_SHORT_5_6_5_REV, kUnsigned, 2, {5, 6, 5}, true},
      {gl::UNSIGNED_SHORT_4_4_4_4, kUnsigned, 2, {4, 4, 4, 4}},
      {gl::UNSIGNED_SHORT_4_4_4_4_REV, kUnsigned, 2, {4, 4, 4, 4}, true},
      {gl::UNSIGNED_SHORT_5_5_5_1, kUnsigned, 2, {5, 5, 5, 1}},
      {gl::UNSIGNED_SHORT_1_5_5_5_REV, kUnsigned, 2, {5, 5, 5, 1}, true},
      {gl::UNSIGNED_INT_8_8_8_8, kUnsigned, 4, {8, 8, 8, 8}},
      {gl::UNSIGNED_INT_8_8_8_8_REV, kUnsigned, 4, {8, 8, 8, 8}, true},
      {gl::UNSIGNED_INT_10_10_10_2, kUnsigned, 4, {10, 10, 10, 2}},
      {gl::UNSIGNED_INT_2_10_10_10_REV, kUnsigned, 4, {10, 10, 10, 2}, true},
  };
  return kTypes;
}

const PixelFormat* FindPixelFormat(gl::Enum name) {
  return FindByName(PixelFormats(), name);
}

const DataType* FindDataType(gl::Enum name) {
  return FindByName(DataTypes(), name);
}

gl::Error ValidateFormatAndType(gl::Enum format, gl::Enum type) {
  const PixelFormat* pixel_format = FindPixelFormat(format);
  const DataType* data_type = type == gl::DOUBLE ? nullptr : FindDataType(type);
  gl::Error error;
  if (pixel_format == nullptr) error.Add(gl::BadEnum("format", format));
  if (data_type == nullptr) error.Add(gl::BadEnum("type", type));
  if (pixel_format == nullptr || data_type == nullptr) return error;
  if (type == gl::BITMAP && pixel_format->kind != PixelFormat::Kind::kIndex) {
    error.Add(gl::INVALID_ENUM, "type BITMAP needs an index format, not ",
              gl::Name(format));
  }
  if (data_type->packed()) {
    const bool three = data_type->field_count() == 3;
    if (three ? format != gl::RGB : pixel_format->components != 4) {
      error.Add(gl::INVALID_OPERATION, "type ", gl::Name(type),
                " needs format ", three ? "RGB" : "RGBA or BGRA", ", not ",
                gl::Name(format));
    }
  }
  return error;
}

double ReadElement(const DataType& type, absl::string_view memory,
                   uint64_t offset, bool swap_bytes) {
  if (offset + type.bytes > memory.size()) return 0;
  uint64_t bits = 0;
  for (int i = 0; i < type.bytes; ++i) {
    bits |= uint64_t{static_cast<unsigned char>(memory[offset + i])}
            << ByteShift(type, i, swap_bytes);
  }
  if (type.kind == DataType::Kind::kReal) {
    return type.bytes == 8 ? std::bit_cast<double>(bits)
                           : std::bit_cast<float>(static_cast<uint32_t>(bits));
  }
  const auto value = static_cast<double>(bits);
  const bool negative = type.kind == DataType::Kind::kSigned &&
                        value > FixedOne((8 * type.bytes) - 1);
  return negative ? value - FixedOne(8 * type.bytes) - 1 : value;
}

void WriteElement(const DataType& type, double value, std::string& memory,
                  uint64_t offset, bool swap_bytes) {
  if (offset + type.bytes > memory.size()) return;
  uint64_t bits = 0;
  if (type.kind != DataType::Kind::kReal) {
    bits = static_cast<uint64_t>(static_cast<int64_t>(value));
  } else if (type.bytes == 8) {
    bits = std::bit_cast<uint64_t>(value);
  } else {
    bits = std::bit_cast<uint32_t>(static_cast<float>(value));
  }
  for (int i = 0; i < type.bytes; ++i) {
    memory[offset + i] =
        static_cast<char>(bits >> ByteShift(type, i, swap_bytes));
  }
}

std::string EncodeElements(const DataType& type,
                           std::span<const double> values) {
  std::string memory(values.size() * type.bytes, '\0');
  for (size_t i = 0; i < values.size(); ++i)
    WriteElement(type, values[i], memory, i * type.bytes);
  return memory;
}

}  // namespace texact
