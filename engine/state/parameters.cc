#include "engine/state/parameters.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/gl/version_rules.h"
#include "engine/state/slots.h"

namespace texact {

namespace {

Slot FindSlot(State& state, gl::Family family, gl::Enum target, int level,
              gl::Enum pname) {
  switch (family) {
    case gl::Family::kState:
      return StateSlot(state, pname);
    case gl::Family::kTexParameter:
      return TexParameterSlot(state, target, pname);
    case gl::Family::kTexLevelParameter:
      return TexLevelParameterSlot(state, target, level, pname);
    case gl::Family::kTexEnv:
      return TexEnvSlot(state, target, pname);
    case gl::Family::kTexGen:
      return TexGenSlot(state, target, pname);
    case gl::Family::kLight:
      return LightSlot(state, target, pname);
    case gl::Family::kLightModel:
      return LightModelSlot(state.lighting, pname);
    case gl::Family::kMaterial:
      return MaterialSlot(state, target, pname);
    case gl::Family::kFog:
      return FogSlot(state.fog, pname);
    case gl::Family::kPointParameter:
      return PointParameterSlot(state.rasterization, pname);
    case gl::Family::kPixelStore:
      return PixelStoreSlot(state.unpack, state.pack, pname);
    case gl::Family::kPixelTransfer:
      if (Slot slot = PostConvolutionSlot(state.imaging, pname); slot.read)
        return slot;
      return PixelTransferSlot(state.transfer, pname);
    case gl::Family::kColorTableParameter:
    case gl::Family::kConvolutionParameter:
      return ImagingSlot(state.imaging, family, target, pname);
    case gl::Family::kRenderbufferParameter:
    case gl::Family::kFramebufferAttachmentParameter:
      break;
  }
  return {};
}

// Six of a store's constants follow `first`, and two `first_3d`.
std::vector<gl::SetParameter> StoreCalls(PixelStore from, PixelStore to,
                                         gl::Enum first, gl::Enum first_3d) {
  std::vector<gl::SetParameter> calls;
  for (int i = 0; i < 8 && from != to; ++i) {
    const gl::Enum pname = i < 6 ? gl::Nth(first, i) : gl::Nth(first_3d, i - 6);
    std::vector<double> wanted = PixelStoreSlot(to, to, pname).read();
    if (wanted != PixelStoreSlot(from, from, pname).read())
      calls.push_back({.family = gl::Family::kPixelStore,
                       .pname = pname,
                       .values = std::move(wanted),
                       .integer = true});
  }
  return calls;
}

// `error`, with any further code that the driver's version has for it.
gl::Error WithLaterCodes(const State& state, gl::Family family,
                         gl::Error error) {
  if (error && family == gl::Family::kTexEnv &&
      gl::Follows(*state.implementation,
                  gl::Rule::kTexEnvMayRaiseInvalidOperation))
    error.AddUnless(/*lifted=*/true, gl::INVALID_OPERATION, "");
  return error;
}

double AsInteger(gl::Enum pname, double value) {
  return gl::IsNormalized(pname) ? IntegerOfNormalized(value)
                                 : ToInt(Round(value));
}

}  // namespace

gl::Error Apply(State& state, const gl::SetParameter& call) {
  const Slot slot = FindSlot(state, call.family, call.target, 0, call.pname);
  if (slot.error) return slot.error;
  if (!slot.write)
    return WithLaterCodes(state, call.family, gl::BadEnum("pname", call.pname));
  if (!call.vector && gl::ValueCount(call.pname) > 1) {
    return gl::Error(gl::INVALID_ENUM, gl::Name(call.pname),
                     " has several values, so it needs a vector command");
  }
  Vec4 values = {};
  for (size_t i = 0; i < std::min(values.size(), call.values.size()); ++i) {
    const bool normalized = call.integer && gl::IsNormalized(call.pname);
    values[i] =
        normalized ? NormalizedOfInteger(call.values[i]) : call.values[i];
    if (!std::isfinite(values[i])) state.given_non_finite = true;
  }
  gl::Error error = slot.write(values);
  state.TrackCurrentColor();
  return WithLaterCodes(state, call.family, std::move(error));
}

gl::Reply Query(State& state, const gl::GetParameter& call,
                const Precision& precision) {
  const Slot slot =
      FindSlot(state, call.family, call.target, call.level, call.pname);
  if (slot.error) return {.error = slot.error};
  if (!slot.read)
    return {.error = WithLaterCodes(state, call.family,
                                    gl::BadEnum("pname", call.pname))};
  gl::Answer answer = {.values = slot.read()};
  answer.values.resize(gl::ValueCount(call.pname));

  double magnitude = 0;
  for (const double value : answer.values)
    magnitude = Max(magnitude, Abs(value));
  // A single whole number, such as a name or an enum, is exact.
  const bool exact = answer.values.size() == 1 &&
                     magnitude == std::floor(magnitude) &&
                     !gl::IsNormalized(call.pname);
  const double shared_error =
      slot.error_bound + (exact ? 0 : precision.relative * magnitude) +
      (gl::IsNormalized(call.pname) ? precision.color : 0);
  gl::AnswerBounds bounds = {.unconstrained =
                                 slot.unconstrained || state.given_non_finite};
  for (size_t i = 0; i < answer.values.size(); ++i) {
    double& value = answer.values[i];
    double error = shared_error;
    if (i < slot.transformation_errors.size())
      error += precision.relative * slot.transformation_errors[i];
    if (!std::isfinite(value + error)) bounds.unconstrained = true;
    Interval range(value - error, value + error);
    if (call.integer && call.pname == gl::TEXTURE_PRIORITY) {
      // Section 6.1.2 rounds it. Many scale it instead, as section 3.8.4 does
      // to set it.
      bounds.unconstrained = true;
      value = Round(value);
    } else if (call.integer) {
      // Table 4.7 does not say how its results are rounded.
      const double slack = gl::IsNormalized(call.pname) ? 1 : 0;
      if (slack != 0 && Abs(value) > 1) bounds.unconstrained = true;
      range = {AsInteger(call.pname, range.lo) - slack,
               AsInteger(call.pname, range.hi) + slack};
      value = AsInteger(call.pname, value);
    } else {
      // The answer is rounded to a float.
      const auto as_float = [](double x) -> double {
        return static_cast<float>(Clamp(x, -kLargestFloat, kLargestFloat));
      };
      value = as_float(value);
      range = Hull(range, {as_float(range.lo), as_float(range.hi)});
    }
    bounds.low.values.push_back(range.lo);
    bounds.high.values.push_back(range.hi);
  }
  return {.answer = std::move(answer), .bounds = std::move(bounds)};
}

void Convert(const gl::GetParameter& call, gl::Reply& reply) {
  using enum gl::GetParameter::Conversion;
  if (call.conversion == kNone || !reply.answer ||
      (call.conversion == kToFixed && gl::TakesConstant(call.pname)))
    return;
  if (!reply.bounds) reply.bounds = {*reply.answer, *reply.answer};
  for (size_t i = 0; i < reply.answer->values.size(); ++i) {
    double& value = reply.answer->values[i];
    double& low = reply.bounds->low.values[i];
    double& high = reply.bounds->high.values[i];
    if (call.conversion == kToFixed) {
      constexpr double kOne = 65536;
      value = ToInt(Round(value * kOne));
      // The text scales a boolean for GetFixedv, and is silent on the rest.
      const bool boolean =
          call.pname == gl::GENERATE_MIPMAP || call.pname == gl::COORD_REPLACE;
      low = boolean ? low : ToInt(std::floor(low * kOne));
      high = ToInt(std::ceil(high * kOne));
    } else {
      const bool may_be_zero = low <= 0 && high >= 0;
      value = value == 0 ? 0 : 1;
      high = low == 0 && high == 0 ? 0 : 1;
      low = may_be_zero ? 0 : 1;
    }
  }
}

gl::Reply Query(State& state, const gl::IsEnabled& call) {
  const bool* flag = FindCapability(state, call.cap);
  if (flag == nullptr) return {.error = gl::BadEnum("cap", call.cap)};
  return ExactAnswer(*flag ? 1 : 0);
}

std::vector<gl::SetParameter> UnpackCalls(const PixelStore& from,
                                          const PixelStore& to) {
  return StoreCalls(from, to, gl::UNPACK_SWAP_BYTES, gl::UNPACK_SKIP_IMAGES);
}

std::vector<gl::SetParameter> PackCalls(const PixelStore& from,
                                        const PixelStore& to) {
  return StoreCalls(from, to, gl::PACK_SWAP_BYTES, gl::PACK_SKIP_IMAGES);
}

std::optional<gl::SetParameter> ResetTransferCall(gl::Enum pname) {
  PixelTransfer initial;
  const Slot slot = PixelTransferSlot(initial, pname);
  if (!slot.read) return std::nullopt;
  return gl::SetParameter{.family = gl::Family::kPixelTransfer,
                          .pname = pname,
                          .values = slot.read()};
}

gl::Reply ExactAnswer(double value) {
  return {.answer = gl::Answer{.values = {value}}};
}

}  // namespace texact
