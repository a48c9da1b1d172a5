#include "engine/scene/png.h"

#include <png.h>
#include <zlib.h>

#include <csetjmp>
#include <cstring>
#include <vector>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "engine/base/pages.h"
#include "engine/base/status_macros.h"

namespace texact {

namespace {

// libpng reports errors by longjmp, so everything with a destructor lives here,
// outside the functions that it unwinds.
class Decoder {
 public:
  explicit Decoder(absl::string_view file)
      : rest_(file),
        png_(png_create_read_struct(PNG_LIBPNG_VER_STRING, this, OnError,
                                    OnWarning)),
        info_(png_create_info_struct(png_)) {}
  Decoder(const Decoder&) = delete;
  Decoder& operator=(const Decoder&) = delete;
  ~Decoder() { png_destroy_read_struct(&png_, &info_, nullptr); }

  bool ReadHeader(PngImage& image) {
    if (info_ == nullptr || setjmp(png_jmpbuf(png_)) != 0)
      return false;  // NOLINT(cert-err52-cpp)
    png_set_read_fn(png_, this, OnRead);
    // Text and profiles could inflate to gigabytes, and nothing here reads
    // them.
    png_set_keep_unknown_chunks(png_, PNG_HANDLE_CHUNK_NEVER, nullptr, -1);
    png_read_info(png_, info_);
    png_set_expand(png_);
    png_set_swap(png_);
    png_set_interlace_handling(png_);
    png_read_update_info(png_, info_);
    image.width = static_cast<int>(png_get_image_width(png_, info_));
    image.height = static_cast<int>(png_get_image_height(png_, info_));
    image.channels = png_get_channels(png_, info_);
    image.sample_bytes = png_get_bit_depth(png_, info_) / 8;
    return true;
  }

  bool ReadRows(std::vector<png_bytep>& rows) {
    if (setjmp(png_jmpbuf(png_)) != 0) return false;  // NOLINT(cert-err52-cpp)
    // By default a wrong checksum of the pixels is only a warning.
    png_set_benign_errors(png_, 0);
    png_read_image(png_, rows.data());
    return true;
  }

  absl::Status error() const {
    return Invalid("not a readable PNG file: ", message_);
  }

 private:
  static void OnError(png_structp png, png_const_charp message) {
    static_cast<Decoder*>(png_get_error_ptr(png))->message_ = message;
    png_longjmp(png, 1);
  }

  // libpng would drop a damaged tRNS, and with it the picture's alpha.
  static void OnWarning(png_structp png, png_const_charp message) {
    if (absl::StartsWith(message, "tRNS: CRC")) OnError(png, message);
  }

  static void OnRead(png_structp png, png_bytep out, size_t count) {
    absl::string_view& rest = static_cast<Decoder*>(png_get_io_ptr(png))->rest_;
    if (count > rest.size()) png_error(png, "it ends too soon");
    std::memcpy(out, rest.data(), count);
    rest.remove_prefix(count);
  }

  absl::string_view rest_;
  std::string message_ = "libpng did not start";
  png_structp png_;
  png_infop info_;
};

class Encoder {
 public:
  Encoder()
      : png_(png_create_write_struct(PNG_LIBPNG_VER_STRING, nullptr, nullptr,
                                     nullptr)),
        info_(png_create_info_struct(png_)) {}
  Encoder(const Encoder&) = delete;
  Encoder& operator=(const Encoder&) = delete;
  ~Encoder() { png_destroy_write_struct(&png_, &info_); }

  bool Write(int width, int height, absl::string_view rgba, std::string& file) {
    if (info_ == nullptr || setjmp(png_jmpbuf(png_)) != 0)
      return false;  // NOLINT(cert-err52-cpp)
    png_set_write_fn(png_, &file, OnWrite, [](png_structp /*png*/) {});
    // docs/performance.md has the measurements that chose these.
    png_set_filter(png_, PNG_FILTER_TYPE_BASE, PNG_FILTER_SUB);
    png_set_compression_level(png_, 1);
    png_set_compression_strategy(png_, Z_DEFAULT_STRATEGY);
    png_set_IHDR(png_, info_, width, height, 8, PNG_COLOR_TYPE_RGBA,
                 PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_BASE,
                 PNG_FILTER_TYPE_BASE);
    png_write_info(png_, info_);
    for (size_t row = 0; row < rgba.size(); row += size_t{4} * width)
      png_write_row(png_, reinterpret_cast<png_const_bytep>(&rgba[row]));
    png_write_end(png_, nullptr);
    return true;
  }

 private:
  static void OnWrite(png_structp png, png_bytep bytes, size_t count) {
    static_cast<std::string*>(png_get_io_ptr(png))
        ->append(reinterpret_cast<const char*>(bytes), count);
  }

  png_structp png_;
  png_infop info_;
};

}  // namespace

absl::StatusOr<PngImage> DecodePng(
    absl::string_view file,
    const std::function<absl::Status(const PngImage&)>& admit) {
  Decoder decoder(file);
  PngImage image;
  if (!decoder.ReadHeader(image)) return decoder.error();
  if (admit) RETURN_IF_ERROR(admit(image));

  if (static_cast<double>(image.width) * image.height > kMostPngPixels) {
    return absl::ResourceExhaustedError(
        absl::StrCat("the PNG is ", image.width, "x", image.height,
                     "; the most is ", kMostPngPixels, " pixels"));
  }
  const size_t row_bytes =
      static_cast<size_t>(image.width) * image.channels * image.sample_bytes;
  image.samples.reserve(RoomForImage(row_bytes * image.height));
  image.samples.resize(row_bytes * image.height);
  std::vector<png_bytep> rows(image.height);
  for (size_t y = 0; y < rows.size(); ++y)
    rows[y] = reinterpret_cast<png_bytep>(&image.samples[y * row_bytes]);
  if (!decoder.ReadRows(rows)) return decoder.error();
  return image;
}

std::string ToRgba(const PngImage& image) {
  const auto sample = [&](size_t index) {
    const auto* bytes = reinterpret_cast<const unsigned char*>(
        &image.samples[index * image.sample_bytes]);
    return static_cast<char>(image.sample_bytes == 1
                                 ? bytes[0]
                                 : (bytes[0] + (256 * bytes[1]) + 128) / 257);
  };
  std::string rgba(size_t{4} * image.width * image.height, '\xFF');
  for (size_t pixel = 0; 4 * pixel < rgba.size(); ++pixel) {
    const size_t first = pixel * image.channels;
    for (int c = 0; c < 3; ++c)
      rgba[(4 * pixel) + c] = sample(first + (image.channels >= 3 ? c : 0));
    if (image.channels % 2 == 0)
      rgba[(4 * pixel) + 3] = sample(first + image.channels - 1);
  }
  return rgba;
}

absl::StatusOr<std::string> EncodePng(int width, int height,
                                      absl::string_view rgba) {
  if (width <= 0 || height <= 0 || rgba.size() != size_t{4} * width * height) {
    return Invalid("a ", width, "x", height, " image cannot have ", rgba.size(),
                   " bytes");
  }
  std::string file;
  if (!Encoder().Write(width, height, rgba, file))
    return absl::InternalError("libpng cannot encode the picture");
  return file;
}

}  // namespace texact
