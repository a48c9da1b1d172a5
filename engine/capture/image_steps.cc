#include "engine/capture/image_steps.h"

#include <string>
#include <utility>

#include "engine/pixels/transfer.h"
#include "engine/script/transcribe.h"
#include "engine/state/parameters.h"

namespace texact {

namespace {

// The image's texels, in a type that holds them exactly, under GL's default
// store.
gl::Pixels PixelsOf(const Image& image) {
  const bool depth = image.format->base == BaseFormat::DEPTH_COMPONENT;
  const PixelLayout layout(
      *FindPixelFormat(depth ? gl::DEPTH_COMPONENT : gl::RGBA),
      *FindDataType(depth                               ? gl::UNSIGNED_INT
                    : image.texels.channel_bytes() == 1 ? gl::UNSIGNED_BYTE
                                                        : gl::UNSIGNED_SHORT),
      {}, image.size, 3);
  std::string bytes(static_cast<size_t>(layout.ByteCount()), '\0');
  Arithmetic<double> arithmetic;
  ForEachPixel(image.size, [&](const gl::Int3& at) {
    layout.Write(
        PackGroup(arithmetic, layout, image.texels.Load(arithmetic, at)), at,
        bytes);
  });
  return {layout.format().name, layout.type().name, std::move(bytes)};
}

}  // namespace

v1::Step StepForImage(const Image& image, TextureTarget target, int face,
                      int level) {
  const gl::Enum name = target == TextureTarget::TEXTURE_CUBE_MAP
                            ? gl::Nth(gl::TEXTURE_CUBE_MAP_POSITIVE_X, face)
                            : gl::Untyped(target);
  return Transcribe(
             gl::TexImage{{Dimensions(target), name, level, image.size,
                           std::nullopt, image.format->name, image.border[0]},
                          PixelsOf(image)},
             {})
      .value_or(v1::Step());
}

std::vector<v1::Step> StepsForImage(const State& state,
                                    const gl::Region& region) {
  const ImageTarget kind =
      FindImageTarget(region.target).value_or(ImageTarget{});
  const Image& image = state.Bound(state.active_texture, kind.texture)
                           .image(kind.face, region.level);
  std::vector<v1::Step> steps;
  const auto add = [&](const gl::Call& call) {
    steps.push_back(Transcribe(call, {}).value_or(v1::Step()));
  };
  const bool transfers = !state.transfer.is_neutral();
  if (transfers) {
    add(gl::PushAttrib{gl::PIXEL_MODE_BIT});
    for (const gl::Enum pname :
         {gl::MAP_COLOR, gl::RED_SCALE, gl::GREEN_SCALE, gl::BLUE_SCALE,
          gl::ALPHA_SCALE, gl::DEPTH_SCALE, gl::RED_BIAS, gl::GREEN_BIAS,
          gl::BLUE_BIAS, gl::ALPHA_BIAS, gl::DEPTH_BIAS})
      add(*ResetTransferCall(pname));
  }
  for (const gl::SetParameter& call : UnpackCalls(state.unpack, {})) add(call);
  steps.push_back(StepForImage(image, kind.texture, kind.face, region.level));
  for (const gl::SetParameter& call : UnpackCalls({}, state.unpack)) add(call);
  if (transfers) add(gl::PopAttrib{});
  return steps;
}

}  // namespace texact
