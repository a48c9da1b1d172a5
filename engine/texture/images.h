// The commands that write and read texture images (sections 3.8.1 to 3.8.3 and
// 6.1.4).

#ifndef TEXACT_ENGINE_TEXTURE_IMAGES_H_
#define TEXACT_ENGINE_TEXTURE_IMAGES_H_

#include <functional>
#include <optional>
#include <span>

#include "absl/status/statusor.h"
#include "engine/gl/api.h"
#include "engine/gl/calls.h"
#include "engine/math/arithmetic.h"
#include "engine/pixels/es_formats.h"
#include "engine/state/state.h"
#include "engine/texture/storage.h"

namespace texact {

template <typename N>
class ImageCommands {
 public:
  // The render target's colour at (x, y) or, with `depth`, its depth in red.
  using TargetReader = std::function<Color<N>(int x, int y, bool depth)>;

  // `storage` is how the implementation says it stored the image, if known.
  // `seen` has the levels that it generated for the call, and must outlive
  // this.
  ImageCommands(Arithmetic<N>& arithmetic, State& state,
                const std::optional<StorageChoice>& storage,
                std::span<const SeenLevel> seen = {})
      : arithmetic_(&arithmetic),
        state_(&state),
        storage_(storage),
        seen_(seen) {}

  // The first three give RESOURCE_EXHAUSTED if textures would outgrow the
  // engine's memory.
  absl::StatusOr<gl::Reply> Execute(const gl::TexImage& call);
  absl::StatusOr<gl::Reply> Execute(const gl::CopyTexImage& call,
                                    const TargetReader& read_target);
  absl::StatusOr<gl::Reply> Execute(const gl::CompressedTexImage& call);
  gl::Reply Execute(const gl::GenerateMipmap& call);
  gl::Reply Execute(const gl::GetTexImage& call);
  gl::Reply Execute(const gl::GetCompressedTexImage& call);

 private:
  // Fills the region of `image` that starts at `corner`.
  using Writer = std::function<void(Image& image, const gl::Int3& corner)>;

  // Defines or finds the valid region's image, writes it, and renews mipmaps.
  // `rgba` is as for Allocate. An image that shares it needs no writing.
  absl::StatusOr<gl::Reply> Update(const gl::Region& region,
                                   const Writer& write,
                                   const gl::SharedBytes& rgba = {});

  // Stores `source(pixel)` for each pixel of `size`.
  template <typename Source>
  void StorePixels(Image& image, const gl::Int3& corner, const gl::Int3& size,
                   Source source);

  // The same for `size` pixels that pass the imaging subset's stages first.
  // `source` must not clamp them.
  void StoreImaged(Image& image, const gl::Int3& corner, const gl::Int3& size,
                   const Convolution* filter,
                   const std::function<Color<N>(const gl::Int3&)>& source);

  absl::StatusOr<gl::Reply> Upload(const gl::Region& region,
                                   const gl::Pixels& pixels,
                                   const PixelStore& unpack,
                                   const PixelTransfer& transfer);
  absl::StatusOr<gl::Reply> Expand(const gl::CompressedTexImage& call,
                                   const EsFormat& format);
  void Generate(Texture& texture, int face, bool stop_at_max_level);

  const Image& ImageOf(gl::Enum target, int level);

  Arithmetic<N>* arithmetic_;
  State* state_;
  std::optional<StorageChoice> storage_;
  std::span<const SeenLevel> seen_;
};

}  // namespace texact

#endif  // TEXACT_ENGINE_TEXTURE_IMAGES_H_
