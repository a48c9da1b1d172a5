// Any blocks decode to colours, survive being stored, and can be updated and
// encoded again.
#include <algorithm>

#include "engine/pixels/s3tc.h"
#include "engine/testing/fuzz_input.h"
#include "engine/texture/images.h"

namespace texact {
namespace {

template <typename N>
void Update(Arithmetic<N> arithmetic, gl::Enum format, test::FuzzInput input) {
  State state(gl::Implementation::Reference(), 1, 1);
  ImageCommands<N> commands(arithmetic, state, std::nullopt);
  state.Bound(0, TextureTarget::TEXTURE_2D).parameters.generate_mipmap =
      input.Below(2) == 1;
  gl::Region region = {2,
                       gl::TEXTURE_2D,
                       0,
                       {input.Below(14), input.Below(14), 1},
                       std::nullopt,
                       format};
  const gl::Region part = {2,
                           gl::TEXTURE_2D,
                           0,
                           {input.Below(14), input.Below(14), 1},
                           gl::Int3{input.Below(13), input.Below(13), 0},
                           format};
  const auto blocks = [&](const gl::Region& of) {
    std::string bytes = input.Rest();
    bytes.resize(
        static_cast<size_t>(S3tcImageBytes(format, of.size[0], of.size[1])),
        'x');
    return bytes;
  };
  test::Require(
      !commands.Execute(gl::CompressedTexImage{region, blocks(region)})->error,
      "the blocks are taken");
  test::Require(commands.Execute(gl::GetCompressedTexImage{gl::TEXTURE_2D})
                        .answer->data == blocks(region),
                "they come back");
  commands.Execute(gl::CompressedTexImage{part, blocks(part)}).IgnoreError();
  commands.Execute(gl::CompressedTexImage{part, input.Rest()}).IgnoreError();
  commands
      .Execute(gl::TexImage{part, {gl::RGBA, gl::UNSIGNED_BYTE, input.Rest()}})
      .IgnoreError();
}

void Fuzz(test::FuzzInput input) {
  const gl::Enum format =
      gl::Nth(input.Below(2) == 0 ? gl::COMPRESSED_RGB_S3TC_DXT1_EXT
                                  : gl::COMPRESSED_SRGB_S3TC_DXT1_EXT,
              input.Below(4));
  std::string block = input.Rest();
  block.resize(S3tcBlockBytes(format));
  const TexelBlock texels = DecodeS3tcBlock(format, block);
  test::Require(
      std::ranges::all_of(
          texels, [](const Vec4& texel) { return texel == Saturate(texel); }),
      "texels lie from 0 to 1");
  test::Require(EncodeS3tcBlock(format, texels).size() == block.size(),
                "an encoded block has the format's size");
  Update(Arithmetic<double>(), format, input);
  Update(Arithmetic<Interval>(gl::Implementation::Reference(), kStrict), format,
         input);
}

}  // namespace
}  // namespace texact

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  texact::Fuzz({data, size});
  return 0;
}
