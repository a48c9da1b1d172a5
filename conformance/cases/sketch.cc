#include "conformance/cases/sketch.h"

#include <algorithm>
#include <bit>
#include <utility>

#include "absl/strings/ascii.h"
#include "conformance/judge/requirements.h"
#include "engine/base/status_macros.h"
#include "engine/gl/targets.h"
#include "engine/pixels/box_filter.h"
#include "engine/pixels/formats.h"
#include "engine/pixels/internal_formats.h"
#include "engine/pixels/layout.h"
#include "engine/script/compile.h"
#include "google/protobuf/text_format.h"
#include "texact/v1/scene.pb.h"

namespace texact {

namespace {

constexpr int kRowWidth = 128;

// Semicolons part the steps, except within single quotes.
absl::Status AddSteps(const std::string& steps, v1::Scene& scene) {
  bool quoted = false;
  size_t start = 0;
  for (size_t i = 0; i <= steps.size(); ++i) {
    if (i < steps.size() && steps[i] == '\'') quoted = !quoted;
    if (i < steps.size() && (quoted || steps[i] != ';')) continue;
    const std::string step = steps.substr(start, i - start);
    start = i + 1;
    if (!absl::StripAsciiWhitespace(step).empty() &&
        !google::protobuf::TextFormat::ParseFromString(step, scene.add_steps()))
      return absl::InternalError(
          absl::StrCat("the case has a malformed step: ", step));
  }
  return absl::OkStatus();
}

// Writes as few components as give the same values under GL's defaults.
void Fill(const std::vector<Corners>& patches, int least_size, int most_size,
          v1::Attribute& attribute) {
  constexpr Vec4 kDefaults = {0, 0, 0, 1};
  int size = least_size;
  for (const Corners& corners : patches) {
    for (const Vec4& corner : corners) {
      for (int i = size; i < most_size; ++i)
        size = corner[i] == kDefaults[i] ? size : i + 1;
    }
  }
  attribute.set_size(size);
  for (const Corners& corners : patches) {
    for (const Vec4& corner : corners)
      attribute.mutable_values()->Add(corner.begin(), corner.begin() + size);
  }
}

// From pixels to normalised device coordinates.
void Place(int width, int height, v1::Attribute& positions) {
  for (int i = 0; i < positions.values_size(); i += positions.size()) {
    const double w = positions.size() == 4 ? positions.values(i + 3) : 1;
    positions.set_values(i, ((2 * positions.values(i) / width) - 1) * w);
    positions.set_values(i + 1,
                         ((2 * positions.values(i + 1) / height) - 1) * w);
  }
}

}  // namespace

Corners Ramp(const Vec4& origin, const Vec4& right, const Vec4& up) {
  return PerComponent([&](int corner) {
    return PerComponent([&](int i) {
      return origin[i] + (corner % 2 == 1 ? right[i] : 0) +
             (corner >= 2 ? up[i] : 0);
    });
  });
}

Corners Span(Interval s, Interval t) {
  return Ramp({s.lo, t.lo, 0, 1}, {s.hi - s.lo}, {0, t.hi - t.lo});
}

int DimensionsOf(gl::Enum target) {
  return Dimensions(static_cast<TextureTarget>(target));
}

gl::Int3 SizeOf(const TextureSpec& spec) {
  const int dimensions = DimensionsOf(spec.target);
  gl::Int3 size = {1, 1, 1};
  for (int axis = 0; axis < dimensions; ++axis)
    size[axis] = spec.size[axis] > 0 ? spec.size[axis]
                 : dimensions == 3   ? 4
                                     : 8;
  if (spec.target == gl::TEXTURE_CUBE_MAP) size[1] = size[0];
  return size;
}

Vec4 CubeDirection(int face, double sc, double tc) {
  // Any orientation will do: the reference says which texel is there.
  Vec4 direction = {0, 0, 0, 1};
  direction[face / 2] = face % 2 == 0 ? 1 : -1;
  direction[face / 2 == 0 ? 2 : 0] = sc;
  direction[face / 2 == 1 ? 2 : 1] = tc;
  return direction;
}

Sketch::Sketch(const gl::Implementation& implementation, uint64_t seed)
    : implementation_(&implementation),
      random_(seed),
      scene_(std::make_unique<v1::Scene>()) {}

Sketch::~Sketch() = default;

int Sketch::unit_count() const {
  return std::clamp(implementation_->Limit(gl::MAX_TEXTURE_UNITS), 2,
                    gl::kUnitCount);
}

void Sketch::Parse(const std::string& steps) {
  status_.Update(AddSteps(steps, *scene_));
}

bool Sketch::Can(const std::string& steps) const {
  v1::Scene scene;
  scene.set_width(1);
  scene.set_height(1);
  // A malformed step is for Parse to report.
  AddSteps(steps, scene).IgnoreError();
  const absl::StatusOr<Script> script = Compile(scene);
  return !script.ok() || MissingRequirement(*script, *implementation_).empty();
}

void Sketch::Store(const std::string& name, size_t offset, gl::Enum type,
                   absl::string_view bytes) {
  if (bytes.empty()) return;
  v1::Memory& step = *scene_->add_steps()->mutable_memory();
  step.set_name(name);
  step.set_offset(offset);
  step.set_type(static_cast<v1::GlEnum>(type));
  const std::vector<double> values =
      SplitComponents(*FindDataType(type), bytes, /*swap_bytes=*/false);
  step.mutable_values()->Assign(values.begin(), values.end());
}

void Sketch::Give(std::string bytes) {
  v1::Step& step = *scene_->mutable_steps()->rbegin();
  google::protobuf::Message& body = *v1::Step::GetReflection()->MutableMessage(
      &step, v1::Step::descriptor()->FindFieldByNumber(step.command_case()));
  body.GetReflection()->SetString(
      &body, body.GetDescriptor()->FindFieldByName("data"), std::move(bytes));
}

void Sketch::GiveAny() {
  std::vector<v1::PixelStore> stores(1);
  std::vector<uint32_t> masks;
  for (const v1::Step& step : scene_->steps()) {
    stores.back().MergeFrom(step.pixel_store());
    if (step.has_push_client_attrib())
      masks.push_back(step.push_client_attrib() & gl::CLIENT_PIXEL_STORE_BIT);
    if (step.has_push_client_attrib() && masks.back() != 0)
      stores.push_back(stores.back());
    if (!step.has_pop_client_attrib() || masks.empty()) continue;
    if (masks.back() != 0) stores.pop_back();
    masks.pop_back();
  }
  const v1::PixelStore& set = stores.back();
  const v1::Step& step = *scene_->steps().rbegin();
  const v1::TexImage& image =
      step.has_tex_image() ? step.tex_image() : step.tex_sub_image();
  const std::optional<PixelLayout> layout = LayoutOf(
      {image.has_format() ? static_cast<gl::Enum>(image.format()) : gl::RGBA,
       image.has_type() ? static_cast<gl::Enum>(image.type())
                        : gl::UNSIGNED_BYTE,
       {image.width(), image.has_height() ? image.height() : 1,
        image.has_depth() ? image.depth() : 1},
       image.has_depth() ? 3 : 2,
       {.row_length = set.unpack_row_length(),
        .skip_rows = set.unpack_skip_rows(),
        .skip_pixels = set.unpack_skip_pixels(),
        .alignment = set.has_unpack_alignment() ? set.unpack_alignment() : 4}});
  Give(RawBytes(layout ? static_cast<size_t>(layout->ByteCount()) : 0));
}

void Sketch::JudgeRefusals() { scene_->set_judge_refusals(true); }

void Sketch::Select(int unit) {
  if (std::exchange(active_unit_, unit) != unit) Do("active_texture: $0", unit);
}

uint32_t Sketch::Bind(const TextureSpec& spec) {
  Select(spec.unit);
  Do("bind_texture { target: $0 name: $1 }", spec.target, ++last_name_);
  units_[spec.unit] = {spec.target, SizeOf(spec)};
  return last_name_;
}

void Sketch::Upload(const char* step, const TextureSpec& spec, gl::Enum face,
                    int level, const gl::Int3& size,
                    const std::string& fields) {
  const InternalFormat& internal = *FindInternalFormat(spec.format);
  const bool depth = internal.base == BaseFormat::DEPTH_COMPONENT;
  // Desktop GL is given all four channels, and must pick those that it stores.
  const bool exact = depth || (implementation_->is_es() &&
                               internal.base != BaseFormat::INTENSITY);
  const PixelFormat& format =
      *FindPixelFormat(exact ? gl::Untyped(internal.base) : gl::RGBA);
  const DataType& type =
      *FindDataType(depth ? gl::UNSIGNED_SHORT : gl::UNSIGNED_BYTE);
  std::vector<double> values;
  ForEachPixel(size, [&](const gl::Int3& texel) {
    const Vec4 color = spec.paint ? spec.paint(texel) : random_.Color();
    for (int c = 0; c < format.components; ++c)
      values.push_back(
          Round(color[format.channels[c]] * FixedOne(8 * type.bytes)));
  });
  Do("$0 { target: $1 level: $2 width: $3 height: $4 depth: $5 format: $6 "
     "type: $7 $8 }",
     step, face, level, size[0], size[1], size[2], format.name, type.name,
     fields);
  v1::Step& added = *scene_->mutable_steps()->rbegin();
  v1::TexImage& image = added.has_tex_sub_image()
                            ? *added.mutable_tex_sub_image()
                            : *added.mutable_tex_image();
  if (added.has_tex_image())
    image.set_internal_format(static_cast<v1::GlEnum>(spec.format));
  image.mutable_values()->Assign(values.begin(), values.end());
}

void Sketch::Image(const TextureSpec& spec, int level) {
  gl::Int3 size = SizeOf(spec);
  for (int i = 0; i < level; ++i) size = HalfSize(size);
  for (int axis = 0; axis < DimensionsOf(spec.target); ++axis)
    size[axis] += 2 * spec.border;
  const bool cube = spec.target == gl::TEXTURE_CUBE_MAP;
  for (int face = 0; face < (cube ? kCubeFaces : 1); ++face) {
    Upload("tex_image", spec,
           cube ? gl::Nth(gl::TEXTURE_CUBE_MAP_POSITIVE_X, face) : spec.target,
           level, size, Text("border: $0", spec.border));
  }
}

void Sketch::Images(const TextureSpec& spec) {
  const auto largest = static_cast<unsigned>(std::ranges::max(SizeOf(spec)));
  for (int level = 0;
       level < (spec.mipmaps ? static_cast<int>(std::bit_width(largest)) : 1);
       ++level)
    Image(spec, level);
}

void Sketch::Set(const TextureSpec& spec) {
  if (!spec.parameters.empty())
    Do("tex_parameters { target: $0 $1 }", spec.target, spec.parameters);
  if (!spec.env.empty()) Do("tex_env { $0 }", spec.env);
  Do("enable: $0", spec.target);
}

uint32_t Sketch::Texture(const TextureSpec& spec) {
  const uint32_t name = Bind(spec);
  Images(spec);
  Set(spec);
  return name;
}

std::string Sketch::Bytes(int count) {
  std::vector<int> bytes(count);
  for (int& byte : bytes) byte = random_.Below(256);
  return Written(bytes);
}

std::string Sketch::RawBytes(size_t count) {
  std::string bytes(count, '\0');
  for (char& byte : bytes) byte = static_cast<char>(random_.Below(256));
  return bytes;
}

// Pixel centres fall between texel edges on a patch of 16 or 32.
Corners Sketch::DefaultCoords(int unit, int face) const {
  const auto [target, size] = units_.at(unit);
  const double shift = unit / 8.0;
  if (target == gl::TEXTURE_RECTANGLE)
    return Span({0.0, size[0] + 0.0}, {0.0, size[1] + 0.0});
  if (target == gl::TEXTURE_3D)
    return Ramp({shift, 3 * shift, 0, 1}, {1, 0, 1}, {0, 1, 2});
  if (target != gl::TEXTURE_CUBE_MAP)
    return Span({shift, shift + 1}, {3 * shift, (3 * shift) + 1});
  return PerComponent([&](int corner) {
    return CubeDirection((face + unit) % kCubeFaces, corner % 2 == 0 ? -1 : 1,
                         corner < 2 ? -1 : 1);
  });
}

void Sketch::AddDraw(const std::vector<Patch>& patches,
                     const std::string& fields, bool on_stage) {
  Do("draw { mode: $0 $1 }",
     patches.size() == 1 ? gl::TRIANGLE_STRIP : gl::TRIANGLES, fields);
  v1::Draw& draw = *scene_->mutable_steps()->rbegin()->mutable_draw();
  const auto each =
      [&](const std::function<Corners(const Patch&)>& corners_of) {
        std::vector<Corners> all;
        all.reserve(patches.size());
        for (const Patch& patch : patches) all.push_back(corners_of(patch));
        return all;
      };
  const auto place = [&](const Patch& patch) {
    const Tile tile =
        on_stage ? Tile{-1, -1} : Allocate(patch.width, patch.height);
    Corners corners =
        Ramp({tile.x + 0.0, tile.y + 0.0}, {on_stage ? 2.0 : patch.width},
             {0, on_stage ? 2.0 : patch.height});
    for (int i = 0; i < 4; ++i)
      corners[i] = {corners[i][0], corners[i][1], patch.z[i] * patch.w[i],
                    patch.w[i]};
    return corners;
  };
  Fill(each(place), 2, 4, *draw.mutable_positions());
  if (!on_stage) pending_.push_back(scene_->steps_size() - 1);

  const auto colors = [&](const Patch& patch) {
    return patch.colors.value_or(
        PerComponent([&](int) { return random_.Color(); }));
  };
  if (!draw.has_colors()) Fill(each(colors), 4, 4, *draw.mutable_colors());
  const Patch& first = patches.front();
  const auto optional = [&](std::optional<Corners> Patch::* member) {
    return each([&](const Patch& patch) {
      return (patch.*member).value_or(Corners{});
    });
  };
  if (first.normals)
    Fill(optional(&Patch::normals), 3, 3, *draw.mutable_normals());
  if (first.secondary_colors)
    Fill(optional(&Patch::secondary_colors), 3, 3,
         *draw.mutable_secondary_colors());
  if (first.fog_coords)
    Fill(optional(&Patch::fog_coords), 1, 1, *draw.mutable_fog_coords());
  for (const auto& entry : units_) {
    const int unit = entry.first;
    if (std::ranges::count(draw.tex_coords(), unit, &v1::Attribute::unit) != 0)
      continue;
    int index = 0;
    const auto coords = [&](const Patch& patch) {
      const Corners fallback = DefaultCoords(unit, index++);
      const auto given = patch.coords.find(
          patch.coords.contains(unit) ? unit : Patch::kEveryUnit);
      return given == patch.coords.end() ? fallback : given->second;
    };
    v1::Attribute& attribute = *draw.add_tex_coords();
    attribute.set_unit(unit);
    Fill(each(coords), 2, 4, attribute);
  }
  for (uint32_t patch = 0; patches.size() > 1 && patch < patches.size();
       ++patch) {
    for (const uint32_t corner : {0, 1, 2, 2, 1, 3})
      draw.add_indices((4 * patch) + corner);
  }
}

void Sketch::Draw(const std::vector<Patch>& patches,
                  const std::string& fields) {
  if (std::exchange(on_stage_, false)) {
    Do("viewport {}");
    pending_.push_back(scene_->steps_size() - 1);
  }
  AddDraw(patches, fields, /*on_stage=*/false);
}

void Sketch::DrawOnStage(const Patch& patch) {
  AddDraw({patch}, "", /*on_stage=*/true);
}

void Sketch::Show(int size) {
  const bool cube = std::ranges::any_of(units_, [](const auto& entry) {
    return entry.second.target == gl::TEXTURE_CUBE_MAP;
  });
  Draw(std::vector(cube ? kCubeFaces : 1, Patch{size, size}));
}

Tile Sketch::Allocate(int width, int height) {
  if (next_.x + width > kRowWidth) next_ = {0, used_height_};
  const Tile tile = next_;
  next_.x += width;
  used_width_ = std::max(used_width_, next_.x);
  used_height_ = std::max(used_height_, tile.y + height);
  return tile;
}

void Sketch::Stage(int size) {
  const Tile tile = Allocate(size, size);
  Do("viewport { x: $0 y: $1 width: $2 height: $2 }", tile.x, tile.y, size);
  on_stage_ = true;
}

absl::StatusOr<v1::Scene> Sketch::Finish() && {
  RETURN_IF_ERROR(status_);
  // With powers of two, every tile's corners are exact in floating point.
  const auto width =
      static_cast<int>(std::bit_ceil(static_cast<unsigned>(used_width_)));
  const auto height =
      static_cast<int>(std::bit_ceil(static_cast<unsigned>(used_height_)));
  scene_->set_width(width);
  scene_->set_height(height);
  for (const int index : pending_) {
    v1::Step& step = *scene_->mutable_steps(index);
    if (step.has_draw()) {
      Place(width, height, *step.mutable_draw()->mutable_positions());
    } else {
      step.mutable_viewport()->set_width(width);
      step.mutable_viewport()->set_height(height);
    }
  }
  return std::move(*scene_);
}

}  // namespace texact
