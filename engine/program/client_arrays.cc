#include "engine/program/client_arrays.h"

#include <algorithm>
#include <numeric>

#include "engine/gl/attribute_rules.h"
#include "engine/pixels/formats.h"

namespace texact {

namespace {

using enum gl::Attribute;

// The names of tables 6.7 and 6.8.
struct Kind {
  gl::Attribute attribute;

  GLenum cap, size, type, stride, pointer, binding;
};

constexpr Kind kKinds[] = {
    {kPosition, GL_VERTEX_ARRAY, GL_VERTEX_ARRAY_SIZE, GL_VERTEX_ARRAY_TYPE,
     GL_VERTEX_ARRAY_STRIDE, GL_VERTEX_ARRAY_POINTER,
     GL_VERTEX_ARRAY_BUFFER_BINDING},
    {kColor, GL_COLOR_ARRAY, GL_COLOR_ARRAY_SIZE, GL_COLOR_ARRAY_TYPE,
     GL_COLOR_ARRAY_STRIDE, GL_COLOR_ARRAY_POINTER,
     GL_COLOR_ARRAY_BUFFER_BINDING},
    {kSecondaryColor, GL_SECONDARY_COLOR_ARRAY, GL_SECONDARY_COLOR_ARRAY_SIZE,
     GL_SECONDARY_COLOR_ARRAY_TYPE, GL_SECONDARY_COLOR_ARRAY_STRIDE,
     GL_SECONDARY_COLOR_ARRAY_POINTER, GL_SECONDARY_COLOR_ARRAY_BUFFER_BINDING},
    {kNormal, GL_NORMAL_ARRAY, 0, GL_NORMAL_ARRAY_TYPE, GL_NORMAL_ARRAY_STRIDE,
     GL_NORMAL_ARRAY_POINTER, GL_NORMAL_ARRAY_BUFFER_BINDING},
    {kFogCoord, GL_FOG_COORD_ARRAY, 0, GL_FOG_COORD_ARRAY_TYPE,
     GL_FOG_COORD_ARRAY_STRIDE, GL_FOG_COORD_ARRAY_POINTER,
     GL_FOG_COORD_ARRAY_BUFFER_BINDING},
    {kTexCoord, GL_TEXTURE_COORD_ARRAY, GL_TEXTURE_COORD_ARRAY_SIZE,
     GL_TEXTURE_COORD_ARRAY_TYPE, GL_TEXTURE_COORD_ARRAY_STRIDE,
     GL_TEXTURE_COORD_ARRAY_POINTER, GL_TEXTURE_COORD_ARRAY_BUFFER_BINDING},
};

// Table 2.5, from V2F on: the sizes of the texture coordinate, colour, normal
// and position. A colour of -4 is four unsigned bytes.
constexpr int kInterleaved[][4] = {
    {0, 0, 0, 2}, {0, 0, 0, 3}, {0, -4, 0, 2}, {0, -4, 0, 3}, {0, 3, 0, 3},
    {0, 0, 3, 3}, {0, 4, 3, 3}, {2, 0, 0, 3},  {4, 0, 0, 4},  {2, -4, 0, 3},
    {2, 3, 0, 3}, {2, 0, 3, 3}, {2, 4, 3, 3},  {4, 4, 3, 4}};

}  // namespace

ClientArrays::ClientArrays(Errors& errors, const Buffers& buffers,
                           std::function<bool(AttributeId)> matters)
    : errors_(&errors), buffers_(&buffers), matters_(std::move(matters)) {
  for (const Kind& kind : kKinds)
    arrays_[IndexOf(kind.attribute)].size =
        gl::RuleOf(kind.attribute).most_size;
}

int ClientArrays::IndexOf(gl::Attribute attribute) const {
  return AttributeId{attribute, attribute == kTexCoord ? unit_ : 0}.index();
}

void ClientArrays::ClientActiveTexture(GLenum texture) {
  const int unit = gl::IndexOf(AsEnum(texture), gl::TEXTURE0, gl::kUnitCount);
  if (!errors_->RaiseIf(unit < 0, GL_INVALID_ENUM)) unit_ = unit;
}

void ClientArrays::SetEnabled(GLenum cap, bool enabled) {
  // Neither has an effect on filled polygons in RGBA mode.
  if (cap == GL_EDGE_FLAG_ARRAY || cap == GL_INDEX_ARRAY) return;
  const Kind* kind = std::ranges::find(kKinds, cap, &Kind::cap);
  if (!errors_->RaiseIf(kind == std::end(kKinds), GL_INVALID_ENUM))
    arrays_[IndexOf(kind->attribute)].enabled = enabled;
}

void ClientArrays::SetPointer(gl::Attribute attribute, GLint size, GLenum type,
                              GLsizei stride, const void* pointer) {
  const gl::AttributeRule& rule = gl::RuleOf(attribute);
  if (errors_->RaiseIf(
          size < rule.least_size || size > rule.most_size || stride < 0,
          GL_INVALID_VALUE) ||
      errors_->RaiseIf(std::ranges::count(rule.types, AsEnum(type)) == 0,
                       GL_INVALID_ENUM))
    return;
  Array& array = arrays_[IndexOf(attribute)];
  array = {array.enabled, size, type, stride,
           buffers_->At(GL_ARRAY_BUFFER, pointer)};
}

void ClientArrays::InterleavedArrays(GLenum format, GLsizei stride,
                                     const void* pointer) {
  if (errors_->RaiseIf(stride < 0, GL_INVALID_VALUE) ||
      errors_->RaiseIf(format - GL_V2F >= std::size(kInterleaved),
                       GL_INVALID_ENUM))
    return;
  const auto& sizes = kInterleaved[format - GL_V2F];
  const auto bytes = [](int size) { return size < 0 ? 4 : 4 * size; };
  if (stride == 0)
    stride = std::transform_reduce(sizes, sizes + 4, 0, std::plus(), bytes);
  arrays_[IndexOf(kSecondaryColor)].enabled =
      arrays_[IndexOf(kFogCoord)].enabled = false;
  auto address = reinterpret_cast<uintptr_t>(pointer);
  constexpr std::array kOrder = {kTexCoord, kColor, kNormal, kPosition};
  for (int i = 0; i < 4; ++i) {
    arrays_[IndexOf(kOrder[i])].enabled = sizes[i] != 0;
    // NOLINTNEXTLINE(performance-no-int-to-ptr): it may be an offset.
    const auto* first = reinterpret_cast<const void*>(address);
    if (sizes[i] != 0)
      SetPointer(kOrder[i], std::abs(sizes[i]),
                 sizes[i] < 0 ? GL_UNSIGNED_BYTE : GL_FLOAT, stride, first);
    address += bytes(sizes[i]);
  }
}

void ClientArrays::Forget(const Buffer* buffer) {
  for (Array& array : arrays_) {
    if (buffer != nullptr && array.memory.buffer.get() == buffer)
      array.memory = {};
  }
}

std::optional<double> ClientArrays::Get(GLenum pname) const {
  if (pname == GL_CLIENT_ACTIVE_TEXTURE) return GL_TEXTURE0 + unit_;
  for (const Kind& kind : kKinds) {
    const Array& array = arrays_[IndexOf(kind.attribute)];
    if (pname == kind.cap) return array.enabled;
    if (pname == kind.size && pname != 0) return array.size;
    if (pname == kind.type) return array.type;
    if (pname == kind.stride) return array.stride;
    if (pname == kind.binding)
      return array.memory.buffer ? array.memory.buffer->name : 0;
  }
  return std::nullopt;
}

std::optional<bool> ClientArrays::IsEnabled(GLenum cap) const {
  const Kind* kind = std::ranges::find(kKinds, cap, &Kind::cap);
  return kind == std::end(kKinds)
             ? std::nullopt
             : std::optional(arrays_[IndexOf(kind->attribute)].enabled);
}

void ClientArrays::GetPointerv(GLenum pname, void** value) const {
  const Kind* kind = std::ranges::find(kKinds, pname, &Kind::pointer);
  if (!errors_->RaiseIf(kind == std::end(kKinds), GL_INVALID_ENUM))
    *value =
        const_cast<void*>(arrays_[IndexOf(kind->attribute)].memory.pointer);
}

std::vector<Vec4> ClientArrays::Read(int index,
                                     std::span<const uint32_t> elements) const {
  const Array& array = arrays_[index];
  const DataType& type = *FindDataType(AsEnum(array.type));
  const size_t stride =
      array.stride != 0 ? array.stride : array.size * type.bytes;
  const size_t size =
      (std::ranges::max(elements) * stride) + (array.size * type.bytes);
  const char* first = array.memory.Find(static_cast<double>(size), *errors_);
  if (errors_->RaiseIf(first == nullptr, GL_INVALID_OPERATION)) return {};
  std::vector<Vec4> values;
  values.reserve(elements.size());
  for (const uint32_t element : elements) {
    Vec4 given = {};
    for (int c = 0; c < array.size; ++c)
      given[c] = ReadElement(type, {first, size},
                             (element * stride) + (c * type.bytes));
    values.push_back(ConvertAttribute(AttributeId::Nth(index).attribute,
                                      type.name, array.size, given));
  }
  return values;
}

std::vector<std::pair<AttributeId, Vec4>> ClientArrays::Element(
    GLint index) const {
  std::vector<std::pair<AttributeId, Vec4>> values;
  if (errors_->RaiseIf(index < 0, GL_INVALID_VALUE)) return values;
  for (int i = AttributeId::kCount - 1; i >= 0; --i) {
    if (!arrays_[i].enabled || !matters_(AttributeId::Nth(i))) continue;
    for (const Vec4& value : Read(i, std::array{static_cast<uint32_t>(index)}))
      values.emplace_back(AttributeId::Nth(i), value);
  }
  return values;
}

std::optional<gl::Draw> ClientArrays::Gather(
    GLenum mode, std::span<const uint32_t> elements) const {
  if (errors_->RaiseIf(mode > GL_POLYGON, GL_INVALID_ENUM) ||
      elements.empty() || !arrays_[0].enabled)
    return std::nullopt;
  gl::Draw draw = {AsEnum(mode)};
  for (int i = 0; i < AttributeId::kCount; ++i) {
    if (!arrays_[i].enabled || !matters_(AttributeId::Nth(i))) continue;
    const std::vector<Vec4> values = Read(i, elements);
    if (values.empty()) return std::nullopt;
    draw.arrays.push_back(MakeArray(AttributeId::Nth(i), values));
  }
  return draw;
}

std::optional<gl::Draw> ClientArrays::DrawArrays(GLenum mode, GLint first,
                                                 GLsizei count) const {
  if (errors_->RaiseIf(first < 0 || count < 0, GL_INVALID_VALUE))
    return std::nullopt;
  std::vector<uint32_t> elements(count);
  std::iota(elements.begin(), elements.end(), static_cast<uint32_t>(first));
  return Gather(mode, elements);
}

std::optional<gl::Draw> ClientArrays::DrawElements(GLenum mode, GLsizei count,
                                                   GLenum type,
                                                   const void* indices) const {
  if (errors_->RaiseIf(count < 0, GL_INVALID_VALUE) ||
      errors_->RaiseIf(type != GL_UNSIGNED_BYTE && type != GL_UNSIGNED_SHORT &&
                           type != GL_UNSIGNED_INT,
                       GL_INVALID_ENUM))
    return std::nullopt;
  const DataType& element = *FindDataType(AsEnum(type));
  const size_t size = static_cast<size_t>(count) * element.bytes;
  const char* first = buffers_->At(GL_ELEMENT_ARRAY_BUFFER, indices)
                          .Find(static_cast<double>(size), *errors_);
  std::vector<uint32_t> order(first == nullptr ? 0 : count);
  for (size_t i = 0; i < order.size(); ++i)
    order[i] = static_cast<uint32_t>(
        ReadElement(element, {first, size}, i * element.bytes));

  // Only the elements that are named need exist.
  std::vector<uint32_t> used = order;
  std::ranges::sort(used);
  used.erase(std::unique(used.begin(), used.end()), used.end());
  std::optional<gl::Draw> draw = Gather(mode, used);
  for (uint32_t& index : order)
    index = std::ranges::lower_bound(used, index) - used.begin();
  if (draw) draw->indices = std::move(order);
  return draw;
}

}  // namespace texact
