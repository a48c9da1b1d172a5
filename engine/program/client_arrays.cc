#include "engine/program/client_arrays.h"

#include <algorithm>
#include <numeric>

#include "engine/gl/attribute_rules.h"
#include "engine/pixels/formats.h"

namespace texact {

namespace {

using gl::Attribute;

// The names of tables 6.7 and 6.8.
struct Kind {
  gl::Attribute attribute;
  GLenum cap, size, type, stride, pointer, binding;
};

constexpr Kind kKinds[] = {
    {Attribute::kPosition, GL_VERTEX_ARRAY, GL_VERTEX_ARRAY_SIZE,
     GL_VERTEX_ARRAY_TYPE, GL_VERTEX_ARRAY_STRIDE, GL_VERTEX_ARRAY_POINTER,
     GL_VERTEX_ARRAY_BUFFER_BINDING},
    {Attribute::kColor, GL_COLOR_ARRAY, GL_COLOR_ARRAY_SIZE,
     GL_COLOR_ARRAY_TYPE, GL_COLOR_ARRAY_STRIDE, GL_COLOR_ARRAY_POINTER,
     GL_COLOR_ARRAY_BUFFER_BINDING},
    {Attribute::kSecondaryColor, GL_SECONDARY_COLOR_ARRAY,
     GL_SECONDARY_COLOR_ARRAY_SIZE, GL_SECONDARY_COLOR_ARRAY_TYPE,
     GL_SECONDARY_COLOR_ARRAY_STRIDE, GL_SECONDARY_COLOR_ARRAY_POINTER,
     GL_SECONDARY_COLOR_ARRAY_BUFFER_BINDING},
    {Attribute::kNormal, GL_NORMAL_ARRAY, 0, GL_NORMAL_ARRAY_TYPE,
     GL_NORMAL_ARRAY_STRIDE, GL_NORMAL_ARRAY_POINTER,
     GL_NORMAL_ARRAY_BUFFER_BINDING},
    {Attribute::kFogCoord, GL_FOG_COORD_ARRAY, 0, GL_FOG_COORD_ARRAY_TYPE,
     GL_FOG_COORD_ARRAY_STRIDE, GL_FOG_COORD_ARRAY_POINTER,
     GL_FOG_COORD_ARRAY_BUFFER_BINDING},
    {Attribute::kPointSize, gl::POINT_SIZE_ARRAY_OES, 0,
     gl::POINT_SIZE_ARRAY_TYPE_OES, gl::POINT_SIZE_ARRAY_STRIDE_OES,
     gl::POINT_SIZE_ARRAY_POINTER_OES, gl::POINT_SIZE_ARRAY_BUFFER_BINDING_OES},
    {Attribute::kEdgeFlag, GL_EDGE_FLAG_ARRAY, 0, 0, GL_EDGE_FLAG_ARRAY_STRIDE,
     GL_EDGE_FLAG_ARRAY_POINTER, GL_EDGE_FLAG_ARRAY_BUFFER_BINDING},
    {Attribute::kTexCoord, GL_TEXTURE_COORD_ARRAY, GL_TEXTURE_COORD_ARRAY_SIZE,
     GL_TEXTURE_COORD_ARRAY_TYPE, GL_TEXTURE_COORD_ARRAY_STRIDE,
     GL_TEXTURE_COORD_ARRAY_POINTER, GL_TEXTURE_COORD_ARRAY_BUFFER_BINDING},
};

// Table 2.5, from V2F on: the sizes of the texture coordinate, colour, normal
// and position. A colour of -4 is four unsigned bytes.
constexpr int kInterleaved[][4] = {
    {0, 0, 0, 2}, {0, 0, 0, 3}, {0, -4, 0, 2}, {0, -4, 0, 3}, {0, 3, 0, 3},
    {0, 0, 3, 3}, {0, 4, 3, 3}, {2, 0, 0, 3},  {4, 0, 0, 4},  {2, -4, 0, 3},
    {2, 3, 0, 3}, {2, 0, 3, 3}, {2, 4, 3, 3},  {4, 4, 3, 4}};

// How far beyond its indices a program's range is taken at its word.
constexpr uint32_t kMostSpareElements = 1024;

const DataType& ElementType(GLenum type) {
  return *FindDataType(type == GL_FIXED ? gl::INT : AsEnum(type));
}

}  // namespace

GLenum ArrayCapability(gl::Attribute attribute) {
  return std::ranges::find(kKinds, attribute, &Kind::attribute)->cap;
}

ClientArrays::ClientArrays(Errors& errors, const Buffers& buffers,
                           Backend& backend)
    : errors_(&errors), buffers_(&buffers), backend_(&backend) {
  for (const Kind& kind : kKinds)
    arrays_[IndexOf(kind.attribute)].size =
        gl::RuleOf(kind.attribute).most_size;
}

int ClientArrays::IndexOf(gl::Attribute attribute) const {
  return gl::AttributeId{attribute,
                         attribute == Attribute::kTexCoord ? unit_ : 0}
      .index();
}

void ClientArrays::ClientActiveTexture(GLenum texture) {
  const int unit = gl::IndexOf(AsEnum(texture), gl::TEXTURE0, gl::kUnitCount);
  if (!errors_->MayRaiseIf(unit < 0, GL_INVALID_ENUM, "there is no such unit"))
    unit_ = unit;
}

void ClientArrays::SetEnabled(GLenum cap, bool enabled) {
  // It has no effect in RGBA mode.
  if (cap == GL_INDEX_ARRAY) return;
  const Kind* kind = std::ranges::find(kKinds, cap, &Kind::cap);
  if (!errors_->RaiseIf(kind == std::end(kKinds), GL_INVALID_ENUM,
                        "there is no such array"))
    arrays_[IndexOf(kind->attribute)].enabled = enabled;
}

void ClientArrays::SetPointer(gl::Attribute attribute, GLint size, GLenum type,
                              GLsizei stride, const void* pointer) {
  const gl::AttributeRule& rule = gl::RuleOf(attribute);
  if (size == GL_BGRA || type == GL_UNSIGNED_INT_2_10_10_10_REV)
    return errors_->Unimplemented("packed and BGRA vertex arrays");
  // Whether a driver has these two is for its requirements to say.
  const bool es_type =
      (backend_->is_strict() || backend_->state().implementation->is_es()) &&
      attribute != Attribute::kFogCoord &&
      attribute != Attribute::kSecondaryColor &&
      (type == GL_FIXED ||
       (type == GL_BYTE && attribute != Attribute::kPointSize));
  if (errors_->RaiseIf(size < rule.least_size || size > rule.most_size,
                       GL_INVALID_VALUE, "the array cannot have that size") ||
      errors_->RaiseIf(stride < 0, GL_INVALID_VALUE,
                       "the stride is negative") ||
      errors_->RaiseIf(
          !es_type && std::ranges::count(rule.types, AsEnum(type)) == 0,
          GL_INVALID_ENUM, "the array cannot have that type"))
    return;
  Array& array = arrays_[IndexOf(attribute)];
  array = {array.enabled, size, type, stride,
           buffers_->At(GL_ARRAY_BUFFER, pointer)};
}

void ClientArrays::InterleavedArrays(GLenum format, GLsizei stride,
                                     const void* pointer) {
  if (errors_->RaiseIf(stride < 0, GL_INVALID_VALUE,
                       "the stride is negative") ||
      errors_->RaiseIf(format - GL_V2F >= std::size(kInterleaved),
                       GL_INVALID_ENUM, "table 2.5 has no such format"))
    return;
  const auto& sizes = kInterleaved[format - GL_V2F];
  const auto bytes = [](int size) { return size < 0 ? 4 : 4 * size; };
  if (stride == 0)
    stride = std::transform_reduce(sizes, sizes + 4, 0, std::plus(), bytes);
  arrays_[IndexOf(Attribute::kEdgeFlag)].enabled = false;
  arrays_[IndexOf(Attribute::kSecondaryColor)].enabled =
      arrays_[IndexOf(Attribute::kFogCoord)].enabled = false;
  auto address = reinterpret_cast<uintptr_t>(pointer);
  constexpr std::array kOrder = {Attribute::kTexCoord, Attribute::kColor,
                                 Attribute::kNormal, Attribute::kPosition};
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

void ClientArrays::Lock(GLint first, GLsizei count) {
  if (errors_->RaiseIf(first < 0 || count <= 0, GL_INVALID_VALUE,
                       "the range has no elements") ||
      errors_->RaiseIf(locked_, GL_INVALID_OPERATION,
                       "the arrays are locked already"))
    return;
  locked_ = true;
  Gather(
      {static_cast<uint32_t>(first), static_cast<uint32_t>(first) + count - 1});
}

void ClientArrays::Unlock() {
  errors_->RaiseIf(!std::exchange(locked_, false), GL_INVALID_OPERATION,
                   "the arrays are not locked");
}

void ClientArrays::Forget(const Buffer* buffer) {
  for (Array& array : arrays_) {
    if (buffer != nullptr && array.memory.buffer.get() == buffer)
      array.memory = {};
  }
}

void ClientArrays::Abandon(gl::AttributeId id) {
  arrays_[id.index()] = {.abandoned = true};
}

GLenum ClientArrays::AnyEnabled() const {
  for (int i = 0; i < gl::AttributeId::kCount; ++i) {
    if (arrays_[i].enabled)
      return ArrayCapability(gl::AttributeId::Nth(i).attribute);
  }
  return 0;
}

std::optional<std::pair<double, bool>> ClientArrays::Get(GLenum pname) const {
  if (pname == GL_CLIENT_ACTIVE_TEXTURE)
    return std::pair(GL_TEXTURE0 + unit_, true);
  for (const Kind& kind : kKinds) {
    const Array& array = arrays_[IndexOf(kind.attribute)];
    if (pname == kind.cap) return std::pair(array.enabled, false);
    if (array.abandoned) continue;
    if (pname == kind.size && pname != 0) return std::pair(array.size, false);
    if (pname == kind.type && pname != 0) return std::pair(array.type, true);
    if (pname == kind.stride) return std::pair(array.stride, false);
    if (pname == kind.binding)
      return std::pair(array.memory.buffer ? array.memory.buffer->name : 0,
                       false);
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
  if (!errors_->RaiseIf(kind == std::end(kKinds), GL_INVALID_ENUM,
                        "there is no such pointer"))
    *value =
        const_cast<void*>(arrays_[IndexOf(kind->attribute)].memory.pointer);
}

std::optional<gl::VertexArray> ClientArrays::Read(
    int index, const Elements& elements) const {
  const Array& array = arrays_[index];
  const gl::AttributeId id = gl::AttributeId::Nth(index);
  const DataType& type = ElementType(array.type);
  const size_t bytes = static_cast<size_t>(array.size) * type.bytes;
  const size_t stride = array.stride != 0 ? array.stride : bytes;
  const Memory memory = array.memory.After(elements.first * stride);
  const size_t size = ((elements.last - elements.first) * stride) + bytes;
  if (errors_->RefuseIf(array.memory.is_null(),
                        "an enabled array points nowhere"))
    return std::nullopt;
  const char* first = buffers_->Find(memory, static_cast<double>(size));
  if (first == nullptr || !backend_->Affords(static_cast<double>(
                              elements.count() * array.size * sizeof(double))))
    return std::nullopt;
  const bool fixed = array.type == GL_FIXED;
  gl::VertexArray read = {id.attribute, id.unit, array.size,
                          fixed ? gl::DOUBLE : type.name};
  read.values.reserve(elements.count() * array.size);
  for (size_t i = 0; i < elements.count(); ++i) {
    const size_t offset =
        (elements.list.empty() ? i : elements.list[i] - elements.first) *
        stride;
    if (errors_->RefuseIf(!memory.IsDefined(offset, bytes) &&
                              backend_->state().Reads(id.attribute, id.unit),
                          "it reads a part of a buffer that was never given"))
      return std::nullopt;
    for (size_t at = offset; at < offset + bytes; at += type.bytes)
      read.values.push_back(ReadElement(type, {first, size}, at) /
                            (fixed ? 65536 : 1));
  }
  return read;
}

std::optional<std::vector<gl::VertexArray>> ClientArrays::Gather(
    const Elements& elements) {
  std::vector<gl::VertexArray> read;
  for (int i = 0; i < gl::AttributeId::kCount; ++i) {
    const Array& array = arrays_[i];
    if (!array.enabled) continue;
    const gl::AttributeId id = gl::AttributeId::Nth(i);
    const bool wanted = listing_ || id.attribute == Attribute::kPointSize ||
                        backend_->is_strict() ||
                        backend_->state().Reads(id.attribute, id.unit);
    if (wanted) {
      std::optional<gl::VertexArray> values = Read(i, elements);
      if (!values) return std::nullopt;
      read.push_back(*std::move(values));
    }
    const double bytes = array.size * ElementType(array.type).bytes;
    const double last = array.memory.buffer ? elements.last : elements.reach;
    if (buffers_->Reaches(
            array.memory,
            (last * (array.stride != 0 ? array.stride : bytes)) + bytes))
      continue;
    if (errors_->RefuseIf(
            wanted, "an enabled array does not have the elements up to ", last))
      return std::nullopt;
    liberties_.stale.push_back(id);
  }
  return read;
}

std::vector<std::pair<gl::AttributeId, AttributeValue>> ClientArrays::Element(
    GLint index) {
  std::vector<std::pair<gl::AttributeId, AttributeValue>> values;
  if (errors_->MayRaiseIf(index < 0, GL_INVALID_VALUE, "the index is negative"))
    return values;
  const auto element = static_cast<uint32_t>(index);
  for (const gl::VertexArray& array :
       Gather({element, element}).value_or(std::vector<gl::VertexArray>())) {
    AttributeValue value = {array.type, array.size};
    std::ranges::copy(array.values, value.values.begin());
    values.emplace(values.begin(), gl::AttributeId{array.attribute, array.unit},
                   value);
  }
  return values;
}

std::optional<gl::Draw> ClientArrays::DrawArrays(GLenum mode, GLint first,
                                                 GLsizei count) {
  if (errors_->RaiseIf(count < 0, GL_INVALID_VALUE, "the count is negative") ||
      errors_->MayRaiseIf(first < 0, GL_INVALID_VALUE,
                          "the first element is negative") ||
      errors_->RaiseIf(mode > GL_POLYGON, GL_INVALID_ENUM,
                       "there is no such mode") ||
      count == 0 || !arrays_[0].enabled)
    return std::nullopt;
  const auto start = static_cast<uint32_t>(first);
  std::optional<std::vector<gl::VertexArray>> read =
      Gather({start, start + count - 1});
  if (!read) return std::nullopt;
  return gl::Draw{AsEnum(mode), *std::move(read)};
}

std::optional<gl::Draw> ClientArrays::DrawElements(
    GLenum mode, GLsizei count, GLenum type, const void* indices,
    std::optional<std::pair<GLuint, GLuint>> range) {
  if (errors_->RaiseIf(count < 0, GL_INVALID_VALUE, "the count is negative") ||
      errors_->RaiseIf(range && range->second < range->first, GL_INVALID_VALUE,
                       "the range ends before it starts") ||
      errors_->RaiseIf(type != GL_UNSIGNED_BYTE && type != GL_UNSIGNED_SHORT &&
                           type != GL_UNSIGNED_INT,
                       GL_INVALID_ENUM, "indices cannot have that type") ||
      errors_->RaiseIf(mode > GL_POLYGON, GL_INVALID_ENUM,
                       "there is no such mode") ||
      count == 0)
    return std::nullopt;
  const DataType& element = *FindDataType(AsEnum(type));
  const size_t size = static_cast<size_t>(count) * element.bytes;
  const Memory memory = buffers_->At(GL_ELEMENT_ARRAY_BUFFER, indices);
  const char* first = buffers_->Find(memory, static_cast<double>(size));
  if (first == nullptr || !arrays_[0].enabled ||
      !backend_->Affords(8.0 * count) ||
      errors_->RefuseIf(!memory.IsDefined(0, size),
                        "it reads indices that were never given"))
    return std::nullopt;
  std::vector<uint32_t> order(count);
  for (size_t i = 0; i < order.size(); ++i)
    order[i] = static_cast<uint32_t>(
        ReadElement(element, {first, size}, i * element.bytes));

  // Only the elements that are named are copied.
  std::vector<uint32_t> used = order;
  std::ranges::sort(used);
  used.erase(std::unique(used.begin(), used.end()), used.end());
  Elements elements = {used.front(), used.back(), used};
  if (range) {
    const bool outside =
        elements.first < range->first || elements.last > range->second;
    if (errors_->RefuseIf(outside && backend_->is_strict(),
                          "its indices run from ", elements.first, " to ",
                          elements.last, ", which is beyond its range"))
      return std::nullopt;
    liberties_.wrong_range =
        outside || (!backend_->is_strict() &&
                    range->second - elements.last > kMostSpareElements);
    if (!liberties_.wrong_range) elements.reach = range->second;
  }
  std::optional<std::vector<gl::VertexArray>> read = Gather(elements);
  if (!read) return std::nullopt;
  for (uint32_t& index : order)
    index = std::ranges::lower_bound(used, index) - used.begin();
  return gl::Draw{AsEnum(mode), *std::move(read), std::move(order)};
}

}  // namespace texact
