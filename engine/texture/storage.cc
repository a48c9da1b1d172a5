#include "engine/texture/storage.h"

#include "engine/pixels/s3tc.h"

namespace texact {

namespace {

using Compression = InternalFormat::Compression;

// Decoded blocks are kept at this precision.
constexpr int kDecodedBits = 16;

bool IsLegalName(const InternalFormat& requested, const gl::Region& region,
                 const StorageChoice& choice) {
  const InternalFormat* stored = FindInternalFormat(choice.internal_format);
  if (stored == nullptr) {
    // Any extension's format may stand in for a generic one.
    return requested.compression == Compression::kGeneric && choice.compressed;
  }
  if (stored->compression == Compression::kGeneric ||
      stored->base != requested.base)
    return false;
  if (stored->compression == Compression::kS3tc) {
    return choice.compressed && region.dimensions == 2 && region.border == 0 &&
           (stored == &requested ||
            requested.compression == Compression::kGeneric);
  }
  if (choice.compressed) return false;
  return stored == &requested ||
         (!requested.sized && requested.compression != Compression::kS3tc);
}

}  // namespace

ImageShape ChooseShape(const gl::Region& region,
                       const std::optional<StorageChoice>& reported) {
  const InternalFormat& format = *FindInternalFormat(region.internal_format);
  ImageShape shape = {.format = &format,
                      .stored_format = region.internal_format,
                      .bits = format.bits,
                      .size = region.size};
  for (int axis = 0; axis < region.dimensions; ++axis)
    shape.border[axis] = region.border;

  const bool rectangle = region.target == gl::TEXTURE_RECTANGLE ||
                         region.target == gl::PROXY_TEXTURE_RECTANGLE;
  shape.compressed = format.compression == Compression::kS3tc &&
                     region.dimensions == 2 && region.border == 0 && !rectangle;
  if (format.compression != Compression::kNone && !shape.compressed) {
    shape.stored_format = gl::Untyped(format.base);
    shape.bits = FindInternalFormat(shape.stored_format)->bits;
  }
  if (!reported) return shape;
  shape.may_be_finer = reported->at_least;

  if (IsLegalName(format, region, *reported)) {
    shape.stored_format = reported->internal_format;
    shape.compressed = reported->compressed;
  } else if (format.compression == Compression::kGeneric) {
    // The name is wrong, which a query will show, but the texels are lossy.
    shape.compressed = reported->compressed;
  }
  for (size_t i = 0; i < kSizeQueries.size(); ++i) {
    const int channel = ChannelOfSizeQuery(format.base, kSizeQueries[i]);
    if (channel >= 0 && reported->sizes[i] >= 1 && reported->sizes[i] <= 32)
      shape.bits[channel] = reported->sizes[i];
  }
  return shape;
}

Image Allocate(const ImageShape& shape, const gl::SharedBytes& rgba) {
  ChannelBits bits = shape.bits;
  for (int& channel : bits) {
    if (shape.compressed && channel > 0) channel = kDecodedBits;
  }
  const bool shares =
      rgba && !shape.compressed && bits == ChannelBits{8, 8, 8, 8} &&
      static_cast<double>(rgba->size()) >= TexelArray::ByteCount(shape.size);
  Image image = {
      shape, TexelArray(shape.size, bits, shares ? rgba : gl::SharedBytes())};
  if (image.is_s3tc()) {
    image.blocks.resize(static_cast<size_t>(
        S3tcImageBytes(shape.stored_format, shape.size[0], shape.size[1])));
  }
  return image;
}

}  // namespace texact
