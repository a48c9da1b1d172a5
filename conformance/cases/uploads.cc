// upload.* and exact.*: the sizes, formats, contents and coordinates for which
// drivers have fast paths.

#include <algorithm>
#include <bit>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "conformance/cases/groups.h"

namespace texact {

namespace {

// The kinds of pixels that drivers give a path of their own.
struct Path {
  const char* name;
  gl::Enum internal_format;
  gl::Enum format;
  gl::Enum type;
  int bytes;
  // The internal format that matches it bit for bit.
  gl::Enum sized;
};

constexpr Path kPaths[] = {
    {"rgba", gl::RGBA, gl::RGBA, gl::UNSIGNED_BYTE, 4, gl::RGBA8},
    {"rgbx", gl::RGB, gl::RGBA, gl::UNSIGNED_BYTE, 4, gl::RGB8},
    {"bgra", gl::RGBA, gl::BGRA, gl::UNSIGNED_BYTE, 4, gl::RGBA8},
    {"bgrx", gl::RGB, gl::BGRA, gl::UNSIGNED_BYTE, 4, gl::RGB8},
    {"bgra_8888_rev", gl::RGBA, gl::BGRA, gl::UNSIGNED_INT_8_8_8_8_REV, 4,
     gl::RGBA8},
    {"rgb", gl::RGB, gl::RGB, gl::UNSIGNED_BYTE, 3, gl::RGB8},
    {"rgb_to_rgba", gl::RGBA, gl::RGB, gl::UNSIGNED_BYTE, 3, gl::RGBA8},
    {"bgr", gl::RGB, gl::BGR, gl::UNSIGNED_BYTE, 3, gl::RGB8},
    {"565", gl::RGB, gl::RGB, gl::UNSIGNED_SHORT_5_6_5, 2, gl::RGB5},
    {"4444", gl::RGBA, gl::RGBA, gl::UNSIGNED_SHORT_4_4_4_4, 2, gl::RGBA4},
    {"5551", gl::RGBA, gl::RGBA, gl::UNSIGNED_SHORT_5_5_5_1, 2, gl::RGB5_A1},
    {"bgra_1555_rev", gl::RGBA, gl::BGRA, gl::UNSIGNED_SHORT_1_5_5_5_REV, 2,
     gl::RGB5_A1},
    {"luminance_alpha", gl::LUMINANCE_ALPHA, gl::LUMINANCE_ALPHA,
     gl::UNSIGNED_BYTE, 2, gl::LUMINANCE8_ALPHA8},
    {"luminance", gl::LUMINANCE, gl::LUMINANCE, gl::UNSIGNED_BYTE, 1,
     gl::LUMINANCE8},
    {"alpha", gl::ALPHA, gl::ALPHA, gl::UNSIGNED_BYTE, 1, gl::ALPHA8},
};

class Uploader {
 public:
  Uploader(Sketch& sketch, const Path& path, gl::Enum internal_format)
      : sketch_(sketch), path_(path), internal_format_(internal_format) {
    sketch.Bind({});
    sketch.Set({});
  }

  Sketch& sketch() const { return sketch_; }
  int pixel_bytes() const { return path_.bytes; }

  // Without `bytes`, they are random.
  void Send(const std::string& step, int width, int height,
            const std::string& fields = "", std::string bytes = "") const {
    sketch_.Do("$0 { format: $1 type: $2 width: $3 height: $4 $5 $6 }", step,
               path_.format, path_.type, width, height,
               step == "tex_image"
                   ? Text("internal_format: $0", internal_format_)
                   : "",
               fields);
    if (bytes.empty()) return sketch_.GiveAny();
    sketch_.Give(std::move(bytes));
  }

  void Show(int width, int height) const {
    ShowEveryTexel(sketch_, gl::TEXTURE_2D, {width, height, 1});
  }

  // Nothing if it is more than the implementation takes.
  void Try(int width, int height, const std::string& fields = "") const {
    if (std::max(width, height) >
        sketch_.implementation().Limit(gl::MAX_TEXTURE_SIZE))
      return;
    Send("tex_image", width, height, fields);
    Show(width, height);
  }

 private:
  Sketch& sketch_;
  const Path& path_;
  gl::Enum internal_format_;
};

constexpr std::array kAlignments = {1, 2, 8, 4};

void Widths(const Uploader& up) {
  for (const int width : {1, 2, 4, 8, 16, 32, 64})
    up.Try(width, width == 1 ? 1 : 4);
  up.Try(1, 8);
  up.Try(2, 64);
}

void Wide(const Uploader& up) {
  for (const int width : {64, 256, 2048, 4096}) up.Try(width, 2);
}

void OddWidths(const Uploader& up) {
  for (const int width : {3, 5, 6, 7, 9, 15, 17, 31, 33, 63, 65, 257, 2049})
    up.Try(width, width > 64 ? 2 : 3);
}

void Alignments(const Uploader& up, std::initializer_list<int> widths) {
  for (const int alignment : kAlignments) {
    up.sketch().Do("pixel_store { unpack_alignment: $0 }", alignment);
    for (const int width : widths) up.Try(width, 4);
  }
}

// Each by itself, and then all together.
constexpr std::array kStores = {
    "unpack_row_length: 11",
    "unpack_row_length: 0 unpack_skip_rows: 2",
    "unpack_row_length: 8 unpack_skip_rows: 0",
    "unpack_row_length: 0 unpack_skip_pixels: 3",
    "unpack_row_length: 13 unpack_skip_rows: 1 unpack_alignment: 8",
    "unpack_alignment: 1",
    "unpack_row_length: 0 unpack_skip_rows: 0 unpack_skip_pixels: 0 "
    "unpack_swap_bytes: true"};

void Stores(const Uploader& up) {
  for (const char* store : kStores) {
    up.sketch().Do("pixel_store { $0 }", store);
    up.Try(8, 4);
  }
}

// The whole, whole rows, a part within, one column, one row and one texel.
void SubImages(const Uploader& up) {
  for (const auto [x, y, width, height] : {std::array{0, 0, 8, 8},
                                           {0, 3, 8, 2},
                                           {1, 2, 5, 3},
                                           {0, 0, 3, 5},
                                           {7, 0, 1, 8},
                                           {2, 7, 6, 1},
                                           {5, 6, 1, 1},
                                           {2, 2, 0, 3}}) {
    up.Send("tex_sub_image", width, height,
            Text("xoffset: $0 yoffset: $1", x, y));
    up.Show(8, 8);
  }
}

void AlignedSubImages(const Uploader& up) {
  up.Try(8, 8);
  for (const int alignment : kAlignments) {
    up.sketch().Do("pixel_store { unpack_alignment: $0 }", alignment);
    SubImages(up);
  }
}

void StoredSubImages(const Uploader& up) {
  up.Try(8, 8);
  for (const char* store : kStores) {
    up.sketch().Do("pixel_store { $0 }", store);
    SubImages(up);
  }
}

// An image with no pixels yet, filled before its first draw.
void Filled(const Uploader& up, gl::Enum format, gl::Enum pixels,
            gl::Enum type) {
  up.sketch().Do(
      "tex_image { internal_format: $0 format: $1 type: $2 width: 16 height: 8 "
      "}",
      format, pixels, type);
  up.Send("tex_sub_image", 16, 3, "yoffset: 5");
  up.Send("tex_sub_image", 7, 5);
  up.Send("tex_sub_image", 9, 5, "xoffset: 7");
  up.Show(16, 8);
}

// Drivers look at the texels to choose a smaller format, or to skip work.
void Contents(const Uploader& up) {
  const size_t size = size_t{64} * up.pixel_bytes();
  std::string opaque = up.sketch().RawBytes(size);
  std::string clear = opaque;
  for (size_t i = up.pixel_bytes() - 1; i < size; i += up.pixel_bytes())
    std::tie(opaque[i], clear[i]) = std::pair('\xFF', '\0');
  for (std::string bytes :
       {opaque, clear, std::string(size, '\xFF'), std::string(size, '\0'),
        std::string(size, '\x6B')}) {
    up.Send("tex_image", 8, 8, "", bytes);
    up.Show(8, 8);
    up.Send("tex_sub_image", 4, 2, "xoffset: 2 yoffset: 3");
    up.Show(8, 8);
    bytes.back() ^= 0x55;
    up.Send("tex_image", 8, 8, "", bytes);
    up.Show(8, 8);
  }
}

// Level 0 is all ones, and tells nothing of the others.
void Levels(const Uploader& up) {
  up.sketch().Do("tex_parameters { $0 }", kNearestMipmap);
  for (const bool uniform : {false, true}) {
    for (int level = 0; level <= 4; ++level)
      up.Send("tex_image", 16 >> level, std::max(8 >> level, 1),
              Text("level: $0", level),
              uniform && level == 0
                  ? std::string(size_t{128} * up.pixel_bytes(), '\xFF')
                  : "");
    up.Send("tex_sub_image", 3, 1, "level: 2 xoffset: 1 yoffset: 1");
    for (int level = 0; level <= 4; ++level)
      up.Show(16 >> level, std::max(8 >> level, 1));
  }
}

// Each half has one colour, so that the levels do too, away from the middle.
void Generated(const Uploader& up,
               std::initializer_list<std::array<int, 2>> sizes) {
  Sketch& sketch = up.sketch();
  sketch.Do(
      "pixel_store { unpack_alignment: 1 }; tex_parameters { $0 "
      "generate_mipmap: true }",
      kNearestMipmap);
  for (const auto [width, height] : sizes) {
    if (std::max(width, height) >
        sketch.implementation().Limit(gl::MAX_TEXTURE_SIZE))
      continue;
    const std::array halves = {sketch.RawBytes(up.pixel_bytes()),
                               sketch.RawBytes(up.pixel_bytes())};
    std::string bytes;
    for (int i = 0; i < width * height; ++i)
      bytes += halves[std::max(width, height) >= 64 &&
                      (width >= height ? 2 * (i % width) >= width
                                       : 2 * (i / width) >= height)];
    up.Send("tex_image", width, height, "", bytes);
    for (int level = 1; std::max(width, height) >> level > 0; ++level)
      up.Show(std::max(width >> level, 1), std::max(height >> level, 1));
  }
}

void AddPath(Cases& cases, const Path& path) {
  const auto add = [&](const char* name,
                       const std::function<void(const Uploader&)>& run) {
    cases.Add({"upload", path.name, name}, [=, &path](Sketch& sketch) {
      run(Uploader(sketch, path, path.internal_format));
    });
  };
  add("widths", Widths);
  add("wide", Wide);
  add("odd_widths", OddWidths);
  add("alignment", [](const Uploader& up) { Alignments(up, {1, 2, 4}); });
  add("odd_alignment", [](const Uploader& up) { Alignments(up, {3, 5, 6}); });
  add("store", Stores);
  add("sub_image", AlignedSubImages);
  add("sub_image_store", StoredSubImages);
  add("filled", [&path](const Uploader& up) {
    Filled(up, path.internal_format, path.format, path.type);
  });
  add("contents", Contents);
  add("levels", Levels);
  add("generated", [](const Uploader& up) {
    Generated(up,
              {{{2, 1}}, {{1, 4}}, {{2, 8}}, {{8, 8}}, {{64, 16}}, {{4, 128}}});
  });
  add("generated_wide", [](const Uploader& up) {
    Generated(up, {{{64, 2}}, {{512, 2}}, {{4096, 2}}});
  });
  add("generated_odd", [](const Uploader& up) {
    Generated(up, {{{3, 1}}, {{5, 7}}, {{67, 9}}});
  });
  add("buffer", [](const Uploader& up) {
    for (const int offset : {0, 12}) {
      up.Try(2, 4, Text("buffer_offset: $0", offset));
      up.sketch().Do("pixel_store { $0 }", kStores[offset == 0 ? 4 : 0]);
      up.Try(8, 4, Text("buffer_offset: $0", offset));
      up.Send("tex_sub_image", 5, 3,
              Text("xoffset: 1 buffer_offset: $0", offset));
      up.Show(8, 4);
    }
  });
  cases.Add({"upload", path.name, "sized"}, [&path](Sketch& sketch) {
    const Uploader up(sketch, path, path.sized);
    Widths(up);
    AlignedSubImages(up);
    Stores(up);
  });
  // The image came by another path than its update does.
  cases.Add({"upload", path.name, "into_other"}, [&path](Sketch& sketch) {
    const Uploader up(sketch, path, path.internal_format);
    for (const Path& other : kPaths) {
      const std::string image = Text(
          "tex_image { internal_format: $0 format: $1 type: $2 width: 4 "
          "height: 4 }",
          other.internal_format, other.format, other.type);
      if (!sketch.Can(image) ||
          (sketch.implementation().is_es() && other.format != path.format))
        continue;
      sketch.Do(image);
      sketch.GiveAny();
      up.Send("tex_sub_image", 3, 2, "xoffset: 1 yoffset: 1");
      up.Show(4, 4);
    }
  });
}

// A pixel for each texel, or for two or a half of one, as 2D programs draw.
void AddExact(Cases& cases, gl::Enum wrap, gl::Enum filter) {
  for (const double shift : {0.0, 0.5}) {
    cases.Add(
        {"exact", wrap, filter, shift == 0 ? "centres" : "edges"},
        [=](Sketch& sketch) {
          for (const gl::Int3& size : {gl::Int3{4, 4}, gl::Int3{16, 2}}) {
            sketch.Texture(
                {.size = size,
                 .parameters =
                     Text("min_filter: $0 mag_filter: $0 wrap_s: $1 wrap_t: $1",
                          filter, wrap)});
            std::vector<Patch> patches;
            for (int period = -2; period <= 2; ++period) {
              const double s = period + (shift / size[0]);
              const double t = period + (shift / size[1]);
              const auto [width, height, depth] = size;
              patches.insert(
                  patches.end(),
                  {Mapped(Span({s, s + 1}, {0, 1}), width, height),
                   Mapped(Span({0, 1}, {t, t + 1}), width, height),
                   Mapped(Span({s + 1, s}, {t + 1, t}), width, height),
                   Mapped(Span({s, s + 1}, {t, t + 1}), 2 * width, 2 * height),
                   Mapped(Span({s, s + 1}, {t, t + 1}), width / 2,
                          height / 2)});
            }
            sketch.Draw(patches);
          }
        });
  }
}

}  // namespace

void AddUploadCases(Cases& cases) {
  for (const Path& path : kPaths) AddPath(cases, path);
  for (const gl::Enum wrap :
       {gl::REPEAT, gl::CLAMP, gl::CLAMP_TO_EDGE, gl::CLAMP_TO_BORDER,
        gl::MIRRORED_REPEAT, gl::MIRROR_CLAMP_TO_EDGE_EXT}) {
    for (const gl::Enum filter : {gl::NEAREST, gl::LINEAR})
      AddExact(cases, wrap, filter);
  }
  // Fine detail leaves generated levels almost free, until they are read back.
  for (const gl::Enum target : {gl::TEXTURE_1D, gl::TEXTURE_2D}) {
    cases.Add({"generate_mipmap", target, "detailed"}, [=](Sketch& sketch) {
      const TextureSpec spec = {
          .target = target,
          .size = {32, 32},
          .parameters = Text("$0 generate_mipmap: true", kNearestMipmap)};
      sketch.Bind(spec);
      sketch.Set(spec);
      sketch.Image(spec);
      sketch.Draw(LodProbe(spec, {0, 1, 1, 2, 2, 3, 4, 5}, sketch.random()));
    });
  }
}

}  // namespace texact
