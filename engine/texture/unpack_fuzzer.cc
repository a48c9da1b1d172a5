// Any memory, under any format, type, store and transfer, becomes a texture
// whose ideal texels lie within their bounds, and can be read back.
#include <cmath>

#include "engine/testing/fuzz_input.h"
#include "engine/texture/images.h"

namespace texact {
namespace {

PixelStore TakeStore(test::FuzzInput& input) {
  const auto length = [&] {
    return input.Below(8) == 1 ? input.Take<int>() & INT32_MAX
                               : input.Below(12) * input.Below(2);
  };
  return {input.Below(2) == 1,
          input.Below(2) == 1,
          length(),
          length(),
          length(),
          1 << input.Below(4),
          length(),
          length()};
}

PixelTransfer TakeTransfer(test::FuzzInput& input) {
  if (input.Below(2) == 0) return {};
  const auto real = [&](int /*channel*/ = 0) -> double {
    const auto value = input.Take<float>();
    return std::isfinite(value) ? value : 1;
  };
  PixelTransfer transfer = {input.Below(2) == 1,
                            input.Take<int>(),
                            input.Take<int>(),
                            PerComponent(real),
                            PerComponent(real),
                            real(),
                            real()};
  for (std::vector<double>& map : transfer.maps) {
    map.resize(1 << input.Below(3));
    for (double& entry : map) entry = input.Below(256) / 255.0;
  }
  return transfer;
}

template <typename N>
Image Upload(Arithmetic<N> arithmetic, State state, const gl::TexImage& call) {
  ImageCommands<N> commands(arithmetic, state, std::nullopt);
  commands.Execute(call).IgnoreError();
  commands.Execute(gl::GetTexImage{call.region.target, 0, call.pixels});
  return state.TextureOf(*FindImageTarget(call.region.target)).image(0, 0);
}

void Fuzz(test::FuzzInput input) {
  State state(gl::Implementation::Reference(), 1, 1);
  state.unpack = TakeStore(input);
  state.pack = TakeStore(input);
  state.transfer = TakeTransfer(input);
  gl::Region region = {.dimensions = 1 + input.Below(3),
                       .size = {1, 1, 1},
                       .internal_format = input.Pick(InternalFormats()).name,
                       .border = input.Below(2)};
  region.target = std::array{gl::TEXTURE_1D, gl::TEXTURE_2D,
                             gl::TEXTURE_3D}[region.dimensions - 1];
  for (int axis = 0; axis < region.dimensions; ++axis)
    region.size[axis] = input.Below(7);
  const gl::TexImage call = {region,
                             {input.Pick(PixelFormats()).name,
                              input.Pick(DataTypes()).name, input.Rest()}};

  const Image ideal = Upload(Arithmetic<double>(), state, call);
  const Image legal = Upload(
      Arithmetic<Interval>(*state.implementation, kLenient), state, call);
  ForEachPixel(ideal.size, [&](const gl::Int3& at) {
    test::Require(
        ideal.compressed || std::ranges::equal(ideal.texels.Get(at),
                                               legal.texels.Get(at), Overlap),
        "the ideal texel is legal");
  });
}

}  // namespace
}  // namespace texact

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  texact::Fuzz({data, size});
  return 0;
}
