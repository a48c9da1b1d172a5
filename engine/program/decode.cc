#include "engine/program/decode.h"

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include "absl/strings/match.h"
#include "engine/pixels/stipple.h"

namespace texact {

namespace {

float ToFloat(double value) {
  return static_cast<float>(std::isfinite(value)
                                ? Clamp(value, -kLargestFloat, kLargestFloat)
                                : value);
}

std::optional<gl::Call> Scalars(const Arguments& a) {
  const int entry_point = a.function().detail;
  std::vector<double> numbers;
  if (gl::EntryPoints()[entry_point].size > 2 &&
      a.parameter(0).use != gl::Use::kConstant) {
    // A position, which may have fewer components, or be a vector.
    const std::optional<AttributeValue> position =
        a.Attribute(0, a.function().size);
    if (!position) return std::nullopt;
    return gl::MakeScalarCall(entry_point, position->values);
  }
  if (a.count() == 1 && a.parameter(0).depth > 0) {
    const std::optional<std::vector<double>> vector =
        a.Reals(0, gl::EntryPoints()[entry_point].parameters.size());
    if (!vector) return std::nullopt;
    return gl::MakeScalarCall(entry_point, *vector);
  }
  numbers.reserve(a.count());
  for (int i = 0; i < a.count(); ++i) numbers.push_back(a.Real(i));
  return gl::MakeScalarCall(entry_point, numbers);
}

std::optional<gl::Call> Set(const Arguments& a) {
  const int last = a.count() - 1;
  const gl::Parameter& given = a.parameter(last);
  gl::SetParameter call = {
      .family = static_cast<gl::Family>(a.function().detail),
      .target = last == 2 ? a.Enum(0) : gl::ZERO,
      .pname = a.Enum(last - 1),
      .integer = given.type == gl::INT && given.use != gl::Use::kFixed,
      .vector = given.depth > 0};
  // OpenGL ES does not scale a constant, and TRUE is one.
  const bool constant = gl::TakesConstant(call.pname) ||
                        call.pname == gl::GENERATE_MIPMAP ||
                        call.pname == gl::COORD_REPLACE;
  const int size = gl::ValueCount(call.pname);
  std::optional<std::vector<double>> values =
      constant ? a.Numbers(last, size) : a.Reals(last, size);
  if (!values) return std::nullopt;
  call.values = *std::move(values);
  return call;
}

gl::Call Get(const Arguments& a) {
  using enum gl::GetParameter::Conversion;
  const int last = a.count() - 1;
  const gl::Parameter& room = a.parameter(last);
  return gl::GetParameter{
      .family = static_cast<gl::Family>(a.function().detail),
      .target = last >= 2 ? a.Enum(0) : gl::ZERO,
      .level = last == 3 ? a.Int(1) : 0,
      .pname = a.Enum(last - 1),
      .integer = room.type == gl::INT && room.use != gl::Use::kFixed,
      .conversion = room.use == gl::Use::kFixed     ? kToFixed
                    : room.use == gl::Use::kBoolean ? kToBoolean
                                                    : kNone};
}

template <typename Call>
std::optional<gl::Call> MatrixCall(const Arguments& a) {
  const std::optional<std::vector<double>> values = a.Reals(0, 16);
  if (!values) return std::nullopt;
  const bool transposed = a.function().detail != 0;
  Call call = {};
  for (int i = 0; i < 16; ++i)
    call.values[i] =
        ToFloat((*values)[transposed ? (4 * (i % 4)) + (i / 4) : i]);
  return call;
}

// Section 2.10.
std::optional<gl::Call> Rect(const Arguments& a) {
  const std::optional<AttributeValue> from = a.Attribute(0, 2);
  const std::optional<AttributeValue> to = a.Attribute(a.count() / 2, 2);
  if (!from || !to) return std::nullopt;
  const auto [x1, y1, x2, y2] =
      Vec4{from->values[0], from->values[1], to->values[0], to->values[1]};
  return gl::Draw{.mode = gl::POLYGON,
                  .arrays = {{gl::Attribute::kPosition,
                              0,
                              2,
                              gl::DOUBLE,
                              {x1, y1, x2, y1, x2, y2, x1, y2}}},
                  .submission = gl::Submission::kImmediate};
}

std::optional<gl::Call> Table(const Arguments& a, const PixelStore& unpack) {
  using enum gl::ImagingTable::Kind;
  const bool high = a.count() > 6;
  const int first = high ? 6 : 5;
  gl::ImagingTable call = {
      .kind = a.count() == 8                                   ? kSeparable
              : high                                           ? kFilter2D
              : absl::StartsWith(a.function().name, "glColor") ? kColors
                                                               : kFilter1D,
      .target = a.Enum(0),
      .internal_format = a.Enum(1),
      .width = a.Int(2),
      .height = high ? a.Int(3) : 1,
      .pixels = {a.Enum(first - 2), a.Enum(first - 1)}};
  const auto read = [&](int argument, int width, int height) {
    const std::optional<PixelLayout> layout = LayoutOf(
        {call.pixels.format, call.pixels.type, {width, height, 1}, 2, unpack});
    return a.Pixels(argument, layout ? layout->ByteCount() : 0);
  };
  const bool separable = call.kind == kSeparable;
  call.pixels.bytes = read(first, call.width, separable ? 1 : call.height);
  const std::optional<std::string> column =
      separable ? read(first + 1, call.height, 1) : "";
  if (!call.pixels.bytes || !column) return std::nullopt;
  call.column = *column;
  return call;
}

std::optional<gl::Call> OfNames(const Arguments& a, Errors& errors) {
  std::optional<std::vector<uint32_t>> names = NamesOf(a, errors);
  if (!names) return std::nullopt;
  if (a.function().behaviour == gl::Behaviour::kDeleteTextures)
    return gl::DeleteTextures{*std::move(names)};
  if (a.function().behaviour == gl::Behaviour::kDeleteObjects)
    return gl::DeleteObjects{AsEnum(a.function().detail), *std::move(names)};
  const std::optional<std::vector<double>> priorities =
      a.Reals(2, names->size());
  if (!priorities) return std::nullopt;
  return gl::PrioritizeTextures{*std::move(names),
                                {priorities->begin(), priorities->end()}};
}

}  // namespace

std::optional<std::vector<uint32_t>> NamesOf(const Arguments& arguments,
                                             Errors& errors) {
  if (errors.RaiseIf(arguments.Int(0) < 0, GL_INVALID_VALUE,
                     "the count is negative"))
    return std::nullopt;
  const std::optional<std::vector<double>> names =
      arguments.Numbers(1, arguments.Int(0));
  if (!names) return std::nullopt;
  return std::vector<uint32_t>(names->begin(), names->end());
}

std::optional<gl::Call> Decode(const Arguments& arguments,
                               const PixelStore& unpack, Errors& errors) {
  using enum gl::Behaviour;
  const Arguments& a = arguments;
  switch (a.function().behaviour) {
    case kCall:
      return Scalars(a);
    case kSet:
      return Set(a);
    case kGet:
      return Get(a);
    case kLoadMatrix:
      return MatrixCall<gl::LoadMatrix>(a);
    case kMultMatrix:
      return MatrixCall<gl::MultMatrix>(a);
    case kClipPlane:
      if (const std::optional<AttributeValue> equation = a.Attribute(1, 4))
        return gl::ClipPlane{a.Enum(0), equation->values};
      return std::nullopt;
    case kImagingTable:
      return Table(a, unpack);
    case kPolygonStipple:
      if (const std::optional<std::string> bytes =
              a.Pixels(0, StippleBytes(unpack)))
        return UnpackStipple(unpack, *bytes);
      return std::nullopt;
    case kRect:
      return Rect(a);
    case kFramebufferTextureLayer:
      return gl::FramebufferTexture3D{a.Enum(0), a.Enum(1), gl::TEXTURE_3D,
                                      a.Uint(2), a.Int(3),  a.Int(4)};
    default:
      return OfNames(a, errors);
  }
}

}  // namespace texact
