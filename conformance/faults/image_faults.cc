// Faults in how images reach a texture.

#include <map>
#include <utility>

#include "absl/strings/match.h"
#include "conformance/faults/catalogue.h"
#include "conformance/faults/rewrites.h"
#include "engine/gl/targets.h"
#include "engine/pixels/internal_formats.h"
#include "engine/pixels/layout.h"
#include "engine/state/slots.h"

namespace texact {

namespace {

constexpr auto kFormatRule =
    "table 3.15 gives the components that each internal format keeps";
constexpr auto kUnpackRule = "section 3.6.4 defines unpacking";
constexpr auto kUpdateRule = "section 3.8.2 defines sub-images and copies";

// Changes each pixel of RGBA bytes that defines an image for which `applies`.
Rewrite ChangePixels(std::function<bool(BaseFormat)> applies,
                     std::function<void(unsigned char*)> change) {
  return [applies = std::move(applies), change = std::move(change)](Tap& tap) {
    const auto* image = tap.Is<gl::TexImage>();
    if (image == nullptr || image->region.offset || !image->pixels.bytes ||
        image->pixels.format != gl::RGBA ||
        image->pixels.type != gl::UNSIGNED_BYTE)
      return;
    const InternalFormat* format =
        FindInternalFormat(image->region.internal_format);
    if (format == nullptr || !applies(format->base)) return;
    std::string bytes = *image->pixels.bytes;
    for (size_t i = 0; i + 4 <= bytes.size(); i += 4)
      change(reinterpret_cast<unsigned char*>(&bytes[i]));
    tap.Edit<gl::TexImage>().pixels.bytes = std::move(bytes);
  };
}

Rewrite DropOffset(int axis) {
  return ChangeRegion(
      [=](const gl::Region& region) {
        return region.offset && (*region.offset)[axis] != 0;
      },
      [=](gl::Region& region) {
        if (region.offset) (*region.offset)[axis] = 0;
      });
}

// Keeps only the inside of an image with border texels.
void StripBorder(Tap& tap) {
  const auto* image = tap.Is<gl::TexImage>();
  if (image == nullptr || image->region.border != 1 ||
      image->region.size[0] < 2 ||
      image->region.target == gl::TEXTURE_RECTANGLE)
    return;
  const gl::Region& region = image->region;
  const std::array<std::pair<gl::Enum, int>, 5> store = {
      {{gl::UNPACK_ROW_LENGTH, region.size[0]},
       {gl::UNPACK_IMAGE_HEIGHT, region.size[1]},
       {gl::UNPACK_SKIP_PIXELS, 1},
       {gl::UNPACK_SKIP_ROWS, region.dimensions > 1 ? 1 : 0},
       {gl::UNPACK_SKIP_IMAGES, 1}}};
  for (const auto& [pname, value] : store) {
    tap.Before(Setting(gl::Family::kPixelStore, gl::ZERO, pname, value));
    tap.After(Setting(gl::Family::kPixelStore, gl::ZERO, pname, 0));
  }
  gl::Region& stripped = tap.Edit<gl::TexImage>().region;
  stripped.border = 0;
  for (int axis = 0; axis < stripped.dimensions; ++axis)
    stripped.size[axis] -= 2;
}

// Makes the rewritten call, and what follows it, under other values of some
// parameters.
void Suspend(Tap& tap, const std::map<gl::Enum, gl::SetParameter>& set,
             const std::function<double(gl::Enum)>& neutral) {
  for (const auto& [pname, call] : set) {
    tap.Before(Setting(call.family, gl::ZERO, pname, neutral(pname)));
    tap.After(call);
  }
}

// Looks up a run of indices with no gaps between the rows, and applies the row
// length and the skips to the colours that come of it. What lies beyond those
// is unspecified.
Rewrite IndexRowsMisplaced() {
  return [set = std::map<gl::Enum, gl::SetParameter>(), store = PixelStore(),
          pack = PixelStore()](Tap& tap) mutable {
    if (const auto* call = tap.Is<gl::SetParameter>();
        call != nullptr && call->family == gl::Family::kPixelStore) {
      if (const Slot slot = PixelStoreSlot(store, pack, call->pname);
          slot.write && !slot.write({call->values[0]}))
        set[call->pname] = *call;
    }
    const auto* image = tap.Is<gl::TexImage>();
    if (image == nullptr || image->pixels.format != gl::COLOR_INDEX ||
        ValidateFormatAndType(gl::COLOR_INDEX, image->pixels.type) ||
        !image->pixels.bytes || image->region.offset ||
        image->region.dimensions != 2 || set.empty())
      return;
    const gl::Region& region = image->region;
    const PixelLayout layout(*FindPixelFormat(gl::COLOR_INDEX),
                             *FindDataType(image->pixels.type), store,
                             region.size, 2);
    const int64_t count = int64_t{region.size[0]} * region.size[1];
    for (int row = 0; row < region.size[1] && count <= 1 << 16; ++row) {
      const int64_t first =
          ((int64_t{row} + store.skip_rows) *
           (store.row_length > 0 ? store.row_length : region.size[0])) +
          store.skip_pixels;
      std::vector<double> indices;
      for (int64_t i = first; i < std::min(count, first + region.size[0]); ++i)
        indices.push_back(
            layout.Read(*image->pixels.bytes, {static_cast<int>(i), 0, 0})[0]);
      tap.After(
          gl::TexImage{{2,
                        region.target,
                        region.level,
                        {static_cast<int>(indices.size()), 1, 1},
                        gl::Int3{0, row, 0}},
                       {gl::COLOR_INDEX, gl::FLOAT,
                        EncodeElements(*FindDataType(gl::FLOAT), indices)}});
    }
    tap.Edit<gl::TexImage>().pixels.bytes.reset();
    Suspend(tap, set, [](gl::Enum pname) {
      return pname == gl::UNPACK_ALIGNMENT || pname == gl::PACK_ALIGNMENT ? 1
                                                                          : 0;
    });
  };
}

Rewrite SkipsIgnoredInTransfer() {
  return [skips = std::map<gl::Enum, gl::SetParameter>(),
          transfers = false](Tap& tap) mutable {
    if (const auto* set = Store({gl::UNPACK_SKIP_PIXELS, gl::UNPACK_SKIP_ROWS,
                                 gl::UNPACK_SKIP_IMAGES})
                              .SetBy(tap))
      skips[set->pname] = *set;
    if (const auto* set = tap.Is<gl::SetParameter>())
      transfers = transfers || set->family == gl::Family::kPixelTransfer;
    if (transfers && tap.Is<gl::TexImage>() != nullptr)
      Suspend(tap, skips, [](gl::Enum /*pname*/) { return 0; });
  };
}

// Copies from outside the target, which gives any colour, once a scale or a
// bias is set. Garbage may lie outside [0, 1], so for the bounds these are not
// applied.
Rewrite GarbageCopies(bool bounds) {
  return
      [bounds, set = std::map<gl::Enum, gl::SetParameter>()](Tap& tap) mutable {
        if (const auto* call = tap.Is<gl::SetParameter>();
            call != nullptr && call->family == gl::Family::kPixelTransfer)
          set[call->pname] = *call;
        if (tap.Is<gl::CopyTexImage>() == nullptr || set.empty()) return;
        tap.Edit<gl::CopyTexImage>().x = -(1 << 20);
        if (bounds)
          Suspend(tap, set, [](gl::Enum pname) {
            return absl::EndsWith(gl::Name(pname), "_SCALE") ? 1 : 0;
          });
      };
}

}  // namespace

std::vector<Fault> ImageFaults() {
  const Parameters scales = {
      gl::Family::kPixelTransfer,
      {gl::RED_SCALE, gl::GREEN_SCALE, gl::BLUE_SCALE, gl::ALPHA_SCALE}};
  return {
      {"intensity_stored_as_rgba",
       "the internal format GL_INTENSITY is stored as GL_RGBA", kFormatRule,
       StoreAs(gl::INTENSITY, gl::RGBA)},
      {"intensity_stored_as_luminance",
       "the internal format GL_INTENSITY is stored as GL_LUMINANCE",
       kFormatRule, StoreAs(gl::INTENSITY, gl::LUMINANCE)},
      {"rgb_keeps_alpha", "the internal format GL_RGB is stored as GL_RGBA",
       kFormatRule, StoreAs(gl::RGB, gl::RGBA)},
      {"four_means_rgb4", "the internal format 4 is taken as GL_RGB4",
       "section 3.8.1 makes it GL_RGBA",
       StoreAs(static_cast<gl::Enum>(4), gl::RGB4)},
      {"srgb_not_decoded",
       "GL_SRGB8_ALPHA8 is stored as GL_RGBA8, and so not decoded",
       "section 3.8.15 decodes sRGB", StoreAs(gl::SRGB8_ALPHA8, gl::RGBA8)},
      {"dxt1_alpha_lost",
       "GL_COMPRESSED_RGBA_S3TC_DXT1_EXT is decoded as the RGB format",
       "EXT_texture_compression_s3tc makes code 3 transparent",
       StoreAs(gl::COMPRESSED_RGBA_S3TC_DXT1_EXT,
               gl::COMPRESSED_RGB_S3TC_DXT1_EXT)},
      {"luminance_is_weighted_sum",
       "GL_LUMINANCE is stored as a weighted sum of red, green and blue",
       "table 3.15 takes it from red",
       ChangePixels(
           [](BaseFormat base) {
             return base == BaseFormat::LUMINANCE ||
                    base == BaseFormat::LUMINANCE_ALPHA;
           },
           [](unsigned char* pixel) {
             pixel[0] = static_cast<unsigned char>(Round(
                 (0.299 * pixel[0]) + (0.587 * pixel[1]) + (0.114 * pixel[2])));
           })},
      {"intensity_from_alpha", "GL_INTENSITY is taken from alpha",
       "table 3.15 takes it from red",
       ChangePixels(
           [](BaseFormat base) { return base == BaseFormat::INTENSITY; },
           [](unsigned char* pixel) { pixel[0] = pixel[3]; })},
      {"alpha_premultiplied", "GL_RGBA texels are multiplied by their alpha",
       kFormatRule,
       ChangePixels([](BaseFormat base) { return base == BaseFormat::RGBA; },
                    [](unsigned char* pixel) {
                      for (int c = 0; c < 3; ++c)
                        pixel[c] = static_cast<unsigned char>(pixel[c] *
                                                              pixel[3] / 255);
                    })},
      {"border_texels_dropped",
       "an image's border texels are dropped, and the border colour is used "
       "instead",
       "sections 3.8.1 and 3.8.8 keep and sample them", StripBorder},
      {"bgra_is_rgba", "the pixel format GL_BGRA is read as GL_RGBA",
       kUnpackRule, ReadPixelsAs(gl::BGRA, gl::RGBA)},
      {"rev_ignored",
       "GL_UNSIGNED_SHORT_4_4_4_4_REV is read as GL_UNSIGNED_SHORT_4_4_4_4",
       kUnpackRule,
       ReadPixelsAs(gl::UNSIGNED_SHORT_4_4_4_4_REV,
                    gl::UNSIGNED_SHORT_4_4_4_4)},
      {"byte_is_unsigned", "the pixel type GL_BYTE is read as GL_UNSIGNED_BYTE",
       "table 2.9 converts signed components",
       ReadPixelsAs(gl::BYTE, gl::UNSIGNED_BYTE)},
      {"alignment_ignored", "GL_UNPACK_ALIGNMENT is ignored", kUnpackRule,
       Ignore(Store({gl::UNPACK_ALIGNMENT}))},
      {"default_alignment_one", "GL_UNPACK_ALIGNMENT starts as 1",
       "table 3.1 starts it at 4",
       StartWith(gl::Family::kPixelStore, gl::ZERO, gl::UNPACK_ALIGNMENT, {1})},
      {"row_length_ignored", "GL_UNPACK_ROW_LENGTH is ignored", kUnpackRule,
       Ignore(Store({gl::UNPACK_ROW_LENGTH}))},
      {"skip_rows_ignored", "GL_UNPACK_SKIP_ROWS is ignored", kUnpackRule,
       Ignore(Store({gl::UNPACK_SKIP_ROWS}))},
      {"image_height_ignored", "GL_UNPACK_IMAGE_HEIGHT is ignored", kUnpackRule,
       Ignore(Store({gl::UNPACK_IMAGE_HEIGHT}))},
      {"swap_bytes_ignored", "GL_UNPACK_SWAP_BYTES is ignored", kUnpackRule,
       Ignore(Store({gl::UNPACK_SWAP_BYTES}))},
      Vague({"index_rows_misplaced",
             "a GL_COLOR_INDEX image's rows are read back to back, and its row "
             "length and skips are applied after the lookup",
             "equations 3.13 and 3.14 space the rows in memory",
             IndexRowsMisplaced()}),
      {.name = "copy_transfer_garbage",
       .summary =
           "with a pixel transfer scale or bias, a copy can store garbage",
       .rule = "section 3.8.2 applies the pixel transfer operations to the "
               "pixels that are read",
       .rewrite = GarbageCopies(/*bounds=*/false),
       .vague = true,
       .bounding_rewrite = GarbageCopies(/*bounds=*/true)},
      {"transfer_ignores_skips",
       "with a pixel transfer scale or bias, GL_UNPACK_SKIP_PIXELS and its "
       "like are ignored",
       kUnpackRule, SkipsIgnoredInTransfer()},
      {"pack_alignment_ignored", "GL_PACK_ALIGNMENT is ignored",
       "section 6.1.4 applies the pack state",
       Ignore(Store({gl::PACK_ALIGNMENT}))},
      {"scales_ignored", "the pixel transfer scales are ignored",
       "section 3.6.5 scales each component", Ignore(scales)},
      {"sub_image_yoffset_ignored", "a sub-image's yoffset is ignored",
       kUpdateRule, DropOffset(1)},
      {"sub_image_zoffset_ignored", "a sub-image's zoffset is ignored",
       kUpdateRule, DropOffset(2)},
      {"sub_image_level_ignored", "a sub-image always goes to level 0",
       kUpdateRule,
       ChangeRegion(
           [](const gl::Region& region) {
             return region.offset && region.level > 0;
           },
           [](gl::Region& region) { region.level = 0; })},
      {"stale_sub_image", "glTexSubImage2D after a draw is lost", kUpdateRule,
       AfterFirstDraw(IgnoreCall("glTexSubImage2D"))},
      {"copy_origin_ignored", "a copy always reads from (0, 0)", kUpdateRule,
       [](Tap& tap) {
         if (tap.Is<gl::CopyTexImage>() != nullptr)
           tap.Edit<gl::CopyTexImage>().x = tap.Edit<gl::CopyTexImage>().y = 0;
       }},
      {"cube_y_faces_exchanged", "a cube map's +Y and -Y faces are exchanged",
       "table 3.19 selects the face",
       ChangeRegion(
           [](const gl::Region& region) {
             return gl::IndexOf(region.target, gl::TEXTURE_CUBE_MAP_POSITIVE_Y,
                                2) >= 0;
           },
           [](gl::Region& region) {
             region.target = region.target == gl::TEXTURE_CUBE_MAP_POSITIVE_Y
                                 ? gl::TEXTURE_CUBE_MAP_NEGATIVE_Y
                                 : gl::TEXTURE_CUBE_MAP_POSITIVE_Y;
           })},
  };
}

}  // namespace texact
