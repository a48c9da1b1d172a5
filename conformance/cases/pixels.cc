// pixels.*: how images in client memory are read (section 3.6).

#include <string>

#include "conformance/cases/groups.h"
#include "engine/pixels/formats.h"
#include "engine/pixels/internal_formats.h"
#include "engine/pixels/layout.h"

namespace texact {

namespace {

// Any value of the type. Reals reach outside [0, 1], to be clamped.
std::vector<double> Elements(Random& random, const DataType& type, int count) {
  std::vector<double> values(count);
  for (double& value : values) {
    if (type.kind == DataType::Kind::kReal) {
      value = random.Between(-0.25, 1.25);
      continue;
    }
    value = 0;
    for (int byte = 0; byte < type.bytes; ++byte)
      value = (256 * value) + random.Below(256);
    // Three in four are positive.
    if (type.kind == DataType::Kind::kSigned)
      value = std::floor(value / 2) * (random.OneIn(4) ? -1 : 1);
  }
  return values;
}

void Present(Sketch& sketch, gl::Enum target = gl::TEXTURE_2D) {
  sketch.Set({.target = target});
  sketch.Show(target == gl::TEXTURE_3D ? 32 : 16);
}

void Upload(Sketch& sketch, const PixelFormat& format, const DataType& type) {
  const bool depth = format.kind == PixelFormat::Kind::kDepth;
  // OpenGL ES stores a format as it is given.
  const bool as_given = depth || (sketch.implementation().is_es() &&
                                  FindInternalFormat(format.name) != nullptr);
  const int elements = type.name == gl::BITMAP
                           ? 8
                           : 64 * (type.packed() ? 1 : format.components);
  sketch.Bind({});
  sketch.Do(
      "tex_image { internal_format: $0 width: 8 height: 8 format: $1 type: $2 "
      "values: $3 }",
      as_given ? format.name : gl::RGBA, format.name, type.name,
      Elements(sketch.random(), type, elements));
  Present(sketch);
}

// Maps of different sizes, so that each masks the index in its own way.
void SetMaps(Sketch& sketch, gl::Enum first) {
  for (int c = 0; c < 4; ++c) {
    std::vector<double> entries(first == gl::PIXEL_MAP_I_TO_R ? 32 >> c
                                                              : 3 + (2 * c));
    for (double& entry : entries) entry = sketch.random().Color()[0];
    sketch.Do("pixel_map { map: $0 values: $1 }", gl::Nth(first, c), entries);
  }
}

void AddFormatsAndTypes(Cases& cases) {
  for (const PixelFormat& format : PixelFormats()) {
    for (const DataType& type : DataTypes()) {
      if (format.name == gl::STENCIL_INDEX ||
          ValidateFormatAndType(format.name, type.name))
        continue;
      cases.Add({"pixels", format.name, type.name}, [&](Sketch& sketch) {
        if (format.kind != PixelFormat::Kind::kIndex) {
          Upload(sketch, format, type);
          return;
        }
        SetMaps(sketch, gl::PIXEL_MAP_I_TO_R);
        // Rows of bits are long enough to need no padding.
        const bool bits = type.name == gl::BITMAP;
        std::vector<int> indices(bits ? 32 : 64);
        for (int& index : indices)
          index = sketch.random().Below(bits ? 256 : 128);
        sketch.Bind({});
        sketch.Do(
            "tex_image { width: $0 height: 8 format: COLOR_INDEX type: $1 "
            "values: $2 }",
            bits ? 32 : 8, type.name, indices);
        Present(sketch);
      });
    }
  }
}

struct StoreSetting {
  const char* name;
  PixelStore store;
  gl::Enum format = gl::RGB;
  gl::Enum type = gl::UNSIGNED_BYTE;
};

// Rows of 1, 2 and 4 RGB bytes tell every alignment from the others.
constexpr StoreSetting kStoreSettings[] = {
    {"alignment1", {.alignment = 1}},
    {"alignment2", {.alignment = 2}},
    {"alignment4", {.alignment = 4}},
    {"alignment8", {.alignment = 8}},
    {"alignment8_shorts", {.alignment = 8}, gl::RGB, gl::UNSIGNED_SHORT},
    {"alignment8_packed", {.alignment = 8}, gl::RGB, gl::UNSIGNED_SHORT_5_6_5},
    {"row_length", {.row_length = 7}},
    {"skip_pixels", {.row_length = 9, .skip_pixels = 3}},
    {"skip_rows", {.skip_rows = 2}},
    {"image_height", {.image_height = 7}},
    {"skip_images", {.skip_images = 2}},
    {"together",
     {.row_length = 7,
      .skip_rows = 1,
      .skip_pixels = 2,
      .alignment = 8,
      .image_height = 6,
      .skip_images = 1},
     gl::RGBA,
     gl::UNSIGNED_SHORT},
    {"swap_shorts", {.swap_bytes = true}, gl::RGBA, gl::UNSIGNED_SHORT},
    {"swap_ints", {.swap_bytes = true}, gl::RGBA, gl::UNSIGNED_INT},
    {"swap_packed_shorts",
     {.swap_bytes = true},
     gl::RGBA,
     gl::UNSIGNED_SHORT_4_4_4_4},
    {"swap_packed_ints",
     {.swap_bytes = true},
     gl::RGBA,
     gl::UNSIGNED_INT_8_8_8_8},
    {"swap_single_bytes", {.swap_bytes = true}, gl::RGBA},
};

// Sets the alignment, and whatever else is off its default. `side` is "pack" or
// "unpack".
void SetStore(Sketch& sketch, const char* side, const PixelStore& store) {
  const std::vector<std::pair<const char*, int>> fields = {
      {"swap_bytes", store.swap_bytes},     {"lsb_first", store.lsb_first},
      {"row_length", store.row_length},     {"skip_rows", store.skip_rows},
      {"skip_pixels", store.skip_pixels},   {"alignment", store.alignment},
      {"image_height", store.image_height}, {"skip_images", store.skip_images}};
  for (const auto& [name, value] : fields) {
    if (value != 0) sketch.Do("pixel_store { $0_$1: $2 }", side, name, value);
  }
}

void AddUnpack(Cases& cases, const StoreSetting& setting, gl::Enum target) {
  cases.Add({"pixels", "unpack", setting.name, target}, [=](Sketch& sketch) {
    const DataType& type = *FindDataType(setting.type);
    SetStore(sketch, "unpack", setting.store);
    for (const int width : {1, 2, 4}) {
      const gl::Int3 size = SizeOf({.target = target, .size = {width, 4, 4}});
      const std::string shape =
          Text("target: $0 width: $1 height: $2 depth: $3 format: $4 type: $5",
               target, size[0], size[1], size[2], setting.format, setting.type);
      const PixelLayout layout(*FindPixelFormat(setting.format), type,
                               setting.store, size, DimensionsOf(target));
      sketch.Bind({.target = target});
      for (const char* step : {"tex_image", "tex_sub_image"}) {
        sketch.Do("$0 { $1 values: $2 }", step, shape,
                  Elements(sketch.random(), type,
                           static_cast<int>(layout.ByteCount()) / type.bytes));
        Present(sketch, target);
      }
    }
  });
}

void AddPack(Cases& cases, const StoreSetting& setting, gl::Enum target) {
  cases.Add({"pixels", "pack", setting.name, target}, [=](Sketch& sketch) {
    SetStore(sketch, "pack", setting.store);
    for (const int width : {1, 2, 4}) {
      sketch.Image({.target = target, .size = {width, 4, 2}});
      sketch.Do("get_tex_image { target: $0 format: $1 type: $2 fill: 165 }",
                target, setting.format, setting.type);
    }
  });
}

void AddBitOrder(Cases& cases) {
  const auto add = [&](const char* name, const PixelStore& store) {
    cases.Add({"pixels", "unpack", name}, [=](Sketch& sketch) {
      const PixelLayout layout(*FindPixelFormat(gl::COLOR_INDEX),
                               *FindDataType(gl::BITMAP), store, {16, 8, 1}, 2);
      SetMaps(sketch, gl::PIXEL_MAP_I_TO_R);
      SetStore(sketch, "unpack", store);
      sketch.Bind({});
      sketch.Do(
          "tex_image { width: 16 height: 8 format: COLOR_INDEX type: BITMAP "
          "values: $0 }",
          sketch.Bytes(static_cast<int>(layout.ByteCount())));
      Present(sketch);
    });
  };
  add("lsb_first", {.lsb_first = true, .alignment = 2});
  add("padded_bits", {.alignment = 4});
  add("skip_bits", {.row_length = 24, .skip_pixels = 3, .alignment = 1});
  add("skip_bits_lsb_first", {.lsb_first = true,
                              .row_length = 21,
                              .skip_rows = 1,
                              .skip_pixels = 5,
                              .alignment = 2});
}

void AddTransfer(Cases& cases) {
  const auto add = [&](const std::string& name, const std::string& fields,
                       const TextureSpec& spec) {
    cases.Add({"pixels", "transfer", name}, [=](Sketch& sketch) {
      SetMaps(sketch, gl::PIXEL_MAP_R_TO_R);
      sketch.Do("pixel_transfer { $0 }", fields);
      sketch.Texture(spec);
      sketch.Show();
      sketch.Upload("tex_sub_image", spec, spec.target, 0, SizeOf(spec));
      sketch.Show();
    });
  };
  for (const char* channel : {"red", "green", "blue", "alpha", "depth"}) {
    const TextureSpec spec = {.format = channel[0] == 'd' ? gl::DEPTH_COMPONENT
                                                          : gl::RGBA};
    add(Text("$0_scale", channel), Text("$0_scale: 1.5", channel), spec);
    add(Text("$0_bias", channel), Text("$0_bias: -0.25", channel), spec);
    add(Text("$0_inverted", channel),
        Text("$0_scale: -0.75 $0_bias: 0.875", channel), spec);
  }
  const std::string both =
      "red_scale: -0.5 red_bias: 0.75 green_scale: 2 green_bias: -0.5 "
      "alpha_scale: 0.5 alpha_bias: 0.25";
  add("scale_then_bias", both, {});
  add("luminance", both, {.format = gl::LUMINANCE_ALPHA});
  add("1d", both, {.target = gl::TEXTURE_1D});
  add("3d", both, {.target = gl::TEXTURE_3D});
  add("map_color", "map_color: true", {});
  add("scale_then_map", "map_color: true " + both, {});
  // An implementation may take another route for images that it must convert.
  cases.Add({"pixels", "transfer", "with_skips"}, [=](Sketch& sketch) {
    sketch.Do("pixel_transfer { $0 }", both);
    SetStore(sketch, "unpack",
             {.row_length = 11, .skip_rows = 1, .skip_pixels = 2});
    sketch.Bind({});
    sketch.Do("tex_image { width: 8 height: 8 values: $0 }",
              sketch.Bytes(4 * 11 * 9));
    Present(sketch);
  });
  // Absent components are filled in first, and then scaled.
  cases.Add({"pixels", "transfer", "absent_components"}, [](Sketch& sketch) {
    sketch.Do(
        "pixel_transfer { green_bias: 0.5 blue_scale: 0.25 alpha_scale: 0.5 }");
    Upload(sketch, *FindPixelFormat(gl::RED), *FindDataType(gl::UNSIGNED_BYTE));
    Upload(sketch, *FindPixelFormat(gl::LUMINANCE),
           *FindDataType(gl::UNSIGNED_BYTE));
  });
  const std::vector<std::array<const char*, 2>> index_settings = {
      {"index_shift_left", "index_shift: 1"},
      {"index_shift_right", "index_shift: -2"},
      {"index_offset", "index_offset: 5"},
      {"index_shift_then_offset", "index_shift: 1 index_offset: -3"},
      {"index_unscaled", "red_scale: 0.5 green_bias: 0.5"}};
  for (const auto& setting : index_settings) {
    cases.Add({"pixels", "transfer", setting[0]}, [=](Sketch& sketch) {
      SetMaps(sketch, gl::PIXEL_MAP_I_TO_R);
      sketch.Bind({});
      sketch.Do(
          "pixel_transfer { $0 }; tex_image { width: 8 height: 8 format: "
          "COLOR_INDEX values: $1 }",
          setting[1], sketch.Bytes(64));
      Present(sketch);
    });
  }
}

}  // namespace

void AddPixelCases(Cases& cases) {
  AddFormatsAndTypes(cases);
  for (const StoreSetting& setting : kStoreSettings) {
    for (const gl::Enum target :
         {gl::TEXTURE_1D, gl::TEXTURE_2D, gl::TEXTURE_3D}) {
      // A 1D image has one row, so little of the store shows.
      const bool within_row =
          setting.store.swap_bytes ||
          (setting.store.skip_pixels > 0 && setting.store.skip_rows == 0);
      if (target == gl::TEXTURE_1D && !within_row) continue;
      AddUnpack(cases, setting, target);
      AddPack(cases, setting, target);
    }
  }
  // Nothing in the scene sets it: the player pads the rows to 4.
  cases.Add({"pixels", "unpack", "default_alignment"}, [](Sketch& sketch) {
    for (const int width : {1, 2}) {
      sketch.Bind({});
      sketch.Do("tex_image { width: $0 height: 4 format: RGB values: $1 }",
                width, sketch.Bytes(12 * width));
      Present(sketch);
    }
  });
  // The two stores are separate.
  cases.Add({"pixels", "pack", "does_not_unpack"}, [](Sketch& sketch) {
    sketch.Do(
        "pixel_store { pack_alignment: 8 pack_row_length: 11 pack_skip_rows: 1 "
        "pack_swap_bytes: true }");
    Upload(sketch, *FindPixelFormat(gl::RGB),
           *FindDataType(gl::UNSIGNED_SHORT));
  });
  AddBitOrder(cases);
  AddTransfer(cases);
}

}  // namespace texact
