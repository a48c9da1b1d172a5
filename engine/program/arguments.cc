#include "engine/program/arguments.h"

#include <algorithm>
#include <string>

#include "engine/pixels/formats.h"
#include "engine/pixels/layout.h"

namespace texact {

std::optional<std::vector<double>> Arguments::Numbers(int i,
                                                      size_t size) const {
  if (parameter(i).depth == 0) return std::vector{Number(i)};
  const DataType& type = *FindDataType(parameter(i).type);
  const char* first = buffers_->Find({.pointer = Pointer(i)},
                                     static_cast<double>(size) * type.bytes);
  if (first == nullptr) return std::nullopt;
  return SplitComponents(type, {first, size * type.bytes},
                         /*swap_bytes=*/false);
}

std::optional<std::vector<double>> Arguments::Reals(int i, size_t size) const {
  std::optional<std::vector<double>> values = Numbers(i, size);
  if (!values) return std::nullopt;
  for (double& value : *values) value = Unscaled(i, value);
  return values;
}

std::optional<AttributeValue> Arguments::Attribute(int first, int size) const {
  const gl::Parameter& given = parameter(first);
  AttributeValue value = {
      given.use == gl::Use::kFixed ? gl::DOUBLE : given.type, size};
  if (given.depth == 0) {
    for (int c = 0; c < size; ++c) value.values[c] = Real(first + c);
    return value;
  }
  const std::optional<std::vector<double>> values = Reals(first, size);
  if (!values) return std::nullopt;
  std::ranges::copy(*values, value.values.begin());
  return value;
}

std::optional<std::string> Arguments::Pixels(int i, double size) const {
  if (size <= 0) return "";
  const char* first =
      buffers_->Find(buffers_->At(GL_PIXEL_UNPACK_BUFFER, Pointer(i)), size);
  if (first == nullptr) return std::nullopt;
  return std::string(first, static_cast<size_t>(size));
}

void Arguments::Answer(std::vector<double> values) const {
  const DataType& type = *FindDataType(parameter(count() - 1).type);
  for (double& value : values) {
    if (type.name == gl::INT) value = ToInt(value);
  }
  if (char* room = Output<char>(count() - 1))
    std::ranges::copy(EncodeElements(type, values), room);
}

}  // namespace texact
