#include "engine/limits/survey.h"

#include <algorithm>
#include <optional>
#include <type_traits>
#include <variant>
#include <vector>

#include "engine/base/runs.h"
#include "engine/base/status_macros.h"
#include "engine/geometry/assembly.h"
#include "engine/script/client_memory.h"
#include "engine/state/attribute_stack.h"
#include "engine/state/commands.h"
#include "engine/state/objects.h"
#include "engine/state/parameters.h"
#include "engine/state/state.h"
#include "engine/texture/storage.h"
#include "engine/texture/validation.h"

namespace texact {

namespace {

constexpr double kVertexWork = 16;
// What the engine holds for each corner of one polygon, and for each texture
// name.
constexpr double kCornerBytes = 8192;
constexpr double kNameBytes = 64;

double Volume(const gl::Int3& size) {
  return Max(size[0], 0.0) * Max(size[1], 0.0) * Max(size[2], 0.0);
}

class Surveyor {
 public:
  Surveyor(const Script& script, const gl::Implementation& implementation,
           const Limits& limits)
      : state_(implementation, script.width, script.height),
        limits_(limits),
        width_(script.width),
        height_(script.height),
        bytes_(script.bytes) {}

  absl::Status Add(const Instruction& instruction) {
    if (!instruction.is_for_engine()) return absl::OkStatus();
    pack_ = &instruction.pack;
    std::visit([this](const auto& call) { Visit(call); }, instruction.call);
    if (uses_objects_) {
      width_ = Max(width_, largest_[0]);
      height_ = Max(height_, largest_[1]);
    }
    RETURN_IF_ERROR(CheckLimit("the image's size in texels", texture_texels_,
                               "texture_texels", limits_.texture_texels));
    RETURN_IF_ERROR(CheckLimit("the textures' size in bytes", texture_bytes_,
                               "texture_bytes", limits_.texture_bytes));
    RETURN_IF_ERROR(CheckLimit("the scene's size in bytes", bytes_,
                               "scene_bytes", limits_.scene_bytes));
    return CheckLimit("the fragment work", work_, "fragment_work",
                      limits_.fragment_work);
  }

 private:
  template <typename Call>
  void Visit(const Call& call) {
    if constexpr (requires { call.region; }) {
      // Where the reference may reject a call that a driver accepts, it is
      // charged.
      if (!Validate(state_, call).binding()) Write(call.region);
    } else if constexpr (requires { Apply(state_, call); }) {
      Apply(state_, call);
    }
  }

  void Visit(const gl::CompressedTexImage& call) {
    const EsFormat* format = FindEsFormat(call.region.internal_format);
    if (!(format == nullptr ? Validate(state_, call)
                            : Validate(state_, call, *format))
             .binding())
      Write(call.region);
  }

  // The rendering may hold each such picture whole.
  void Visit(const gl::ReadTarget& call) {
    if (!call.interim) return;
    const double area = 1.0 * call.width * call.height;
    work_ += area;
    const double kept = Min(4 * area, kMostChangeBytes - change_bytes_);
    change_bytes_ += kept;
    bytes_ += kept;
  }

  void Visit(const gl::DrawTex& call) {
    work_ += Passes() * Area(call.width + 1, call.height + 1);
  }

  void Write(const gl::Region& region) {
    const std::optional<ImageTarget> target = FindImageTarget(region.target);
    if (target && target->proxy) return;
    texture_texels_ = Volume(region.size);
    // A filter has up to 11 by 11 weights.
    work_ += (texture_texels_ * (state_.imaging.is_enabled() ? 121 : 1)) +
             CopyWork();
    largest_ = {Max(largest_[0], region.size[0]),
                Max(largest_[1], region.size[1])};
    largest_area_ = Max(largest_area_, texture_texels_);
    const bool known =
        target && FindInternalFormat(region.internal_format) != nullptr;
    if (!region.offset && !known) texture_bytes_ += 16 * texture_texels_;
    if (!target) return;
    Texture& texture = state_.TextureOf(*target);
    Image& image = texture.faces[target->face][region.level];
    if (!region.offset && known) {
      image = {ChooseShape(region, std::nullopt)};
      texture_bytes_ += Bytes(image);
    }
    if (texture.parameters.generate_mipmap &&
        region.level == texture.parameters.base_level)
      Generate(texture, target->face);
  }

  static double Bytes(const ImageShape& image) {
    const int channel_bytes =
        image.compressed ? 2 : (std::ranges::max(image.bits) + 7) / 8;
    return 4 * channel_bytes * Volume(image.size);
  }

  // The further levels are together no larger than the base.
  void Generate(Texture& texture, int face) {
    const Image& base = texture.image(face, texture.parameters.base_level);
    work_ += Volume(base.size);
    double& charged = mipmap_bytes_[{&texture, face}];
    texture_bytes_ += Max(Bytes(base) - charged, 0.0);
    charged = Max(charged, Bytes(base));
  }

  void Visit(const gl::GenerateMipmap& call) {
    if (Validate(state_, call)) return;
    work_ += CopyWork();
    for (int face = 0; face < kCubeFaces; ++face)
      Generate(state_.Bound(state_.active_texture,
                            static_cast<TextureTarget>(call.target)),
               face);
  }

  // An answer holds its memory, and a double for each component.
  void Read(gl::Enum name, int level, const gl::Pixels& memory) {
    const std::optional<ImageTarget> target = FindImageTarget(name);
    if (!target) return;
    const Texture& texture = state_.TextureOf(*target);
    // The level may be a generated one.
    gl::Int3 size = texture.image(target->face, level).size;
    for (const auto& [other, image] : texture.faces[target->face]) {
      for (int axis = 0; axis < 3 && other < level; ++axis)
        size[axis] = std::max(
            size[axis], (image.size[axis] >> std::min(level - other, 31)) + 2);
    }
    work_ += Volume(size);
    const DataType* type = FindDataType(memory.type);
    const double components =
        type == nullptr
            ? 1
            : (type->packed() ? type->field_count() : 1.0) / type->bytes;
    bytes_ +=
        (2 + (sizeof(double) * components)) *
        SafeByteCount({memory.format,
                       memory.type,
                       {size[0], std::max(size[1], 1), std::max(size[2], 1)},
                       3,
                       *pack_});
  }

  void Visit(const gl::GetTexImage& call) {
    Read(call.target, call.level, call.memory);
  }
  void Visit(const gl::GetCompressedTexImage& call) {
    Read(call.target, call.level, {gl::ALPHA, gl::UNSIGNED_BYTE});
  }

  void Visit(const gl::GenTextures& call) {
    names_ += Max(call.count, 0.0);
    bytes_ += kNameBytes * Max(call.count, 0.0);
    work_ += names_ + static_cast<double>(state_.textures.named.size());
  }

  // The engine draws on a copy of a framebuffer object's images, which it
  // stores and loads again when they are needed elsewhere.
  double CopyWork() const { return uses_objects_ ? 2 * largest_area_ : 0; }

  // Which image is attached is not followed, so it may be the largest.
  void Visit(const gl::BindFramebuffer& call) {
    uses_objects_ = uses_objects_ || call.framebuffer != 0;
    work_ += CopyWork();
  }
  void Visit(const gl::FramebufferTexture2D& /*call*/) { work_ += CopyWork(); }
  void Visit(const gl::FramebufferTexture3D& /*call*/) { work_ += CopyWork(); }
  void Visit(const gl::FramebufferRenderbuffer& /*call*/) {
    work_ += CopyWork();
  }

  void Visit(const gl::RenderbufferStorage& call) {
    if (std::max(call.width, call.height) <=
        state_.implementation->Limit(gl::MAX_VIEWPORT_DIMS))
      Write({.dimensions = 2,
             .target = gl::RENDERBUFFER,
             .size = {call.width, call.height, 1}});
  }

  void Visit(const gl::BlitFramebuffer& /*call*/) {
    work_ += CopyWork() + (2 * width_ * height_);
  }

  void Visit(const gl::CopyPixels& call) {
    work_ += CopyWork() + (width_ * height_);
    Visit(gl::DrawPixels{call.width, call.height});
  }

  void Visit(const gl::Clear& /*call*/) { work_ += Area(width_, height_); }

  void Visit(const gl::DrawPixels& call) {
    const auto [x, y] = state_.rasterization.zoom;
    // A zoomed pixel visits the pixels round it too.
    work_ += Passes() *
             (Volume({call.width, call.height, 1}) +
              Area(call.width * (Abs(x) + 1), call.height * (Abs(y) + 1)));
  }

  void Visit(const gl::Bitmap& call) {
    work_ += Passes() * Volume({call.width, call.height, 1});
  }

  void Visit(const gl::Draw& call) {
    const std::optional<PrimitiveMode> mode = gl::As<PrimitiveMode>(call.mode);
    if (!mode) return;
    const auto count = static_cast<double>(call.vertex_count());
    if (mode == PrimitiveMode::POLYGON) bytes_ += kCornerBytes * count;
    const Transformation& transformation = state_.transformation;
    const Matrix to_clip =
        transformation.projection.back() * transformation.modelview.back();
    const Rasterization& raster = state_.rasterization;
    const double point =
        raster.point_attenuation == Vec4{1, 0, 0} &&
                !call.Supplies(gl::Attribute::kPointSize, 0)
            ? Max(raster.point_size, raster.point_size_min)
            : Max(raster.point_size_max, raster.point_size_min);
    double work = kVertexWork * count;
    Assemble(
        *mode, call.vertex_count(),
        [&](std::span<const size_t> corners, size_t /*provoking*/) {
          if (corners.size() == 1) {
            work += Area(point + 1, point + 1);
          } else if (corners.size() == 2) {
            const auto [x, y] = Extent(call, to_clip, corners);
            work += Min((Min(x, width_) + Min(y, height_) + 2) *
                            (raster.line_width + 2),
                        4 * width_ * height_);
          }
          if (corners.size() > 2 && state_.Reads(gl::Attribute::kEdgeFlag, 0))
            work += 2.0 * static_cast<double>(corners.size()) *
                    Min(Max(Area(point + 1, point + 1),
                            (width_ + height_) * (raster.line_width + 2)),
                        4 * width_ * height_);
          for (size_t i = 2; i < corners.size(); ++i) {
            const auto [x, y] =
                Extent(call, to_clip,
                       std::array{corners[0], corners[i - 1], corners[i]});
            work += Area(x + 1, y + 1);
          }
        });
    work_ += Passes() * work;
  }

  // The width and height, in pixels, of the box round those vertices.
  std::array<double, 2> Extent(const gl::Draw& call, const Matrix& to_clip,
                               std::span<const size_t> corners) const {
    const gl::VertexArray& positions = call.arrays.front();
    std::array<Vec4, 3> clip = {};
    for (size_t i = 0; i < corners.size(); ++i) {
      Vec4 position = {0, 0, 0, 1};
      std::copy_n(&positions.values[call.element(corners[i]) * positions.size],
                  positions.size, position.begin());
      clip[i] = to_clip * position;
      if (!std::isfinite(clip[i][0] + clip[i][1] + clip[i][2] + clip[i][3]))
        return {width_, height_};
    }
    Interval x(kInfinity, -kInfinity);
    Interval y = x;
    const auto include = [&](const Vec4& point) {
      x = Hull(x, point[3] > 0 ? Interval(Clamp(point[0] / point[3], -1, 1))
                               : Interval(-1, 1));
      y = Hull(y, point[3] > 0 ? Interval(Clamp(point[1] / point[3], -1, 1))
                               : Interval(-1, 1));
    };
    // What lies beyond the near plane is cut off.
    for (size_t i = 0; i < corners.size(); ++i) {
      const Vec4& from = clip[i];
      const Vec4& to = clip[(i + 1) % corners.size()];
      const double a = from[3] + from[2];
      const double b = to[3] + to[2];
      if (a >= 0) include(from);
      if ((a >= 0) != (b >= 0))
        include(PerComponent(
            [&](int c) { return Lerp(from[c], to[c], a / (a - b)); }));
    }
    if (x.lo > x.hi) return {};
    const Box& viewport = state_.transformation.viewport;
    return {(x.hi - x.lo) * viewport.width / 2,
            (y.hi - y.lo) * viewport.height / 2};
  }

  // Within the scissor box. A size that is not a number counts as all of it.
  double Area(double x, double y) const {
    const FragmentOperations& operations = state_.operations;
    const double width = operations.scissor_test
                             ? Min(width_, operations.scissor.width)
                             : width_;
    const double height = operations.scissor_test
                              ? Min(height_, operations.scissor.height)
                              : height_;
    return (x < width ? Max(x, 0.0) : width) *
           (y < height ? Max(y, 0.0) : height);
  }

  double Passes() const {
    return 1.0 + static_cast<double>(std::ranges::count_if(
                     state_.units, [](const TextureUnit& unit) {
                       return std::ranges::count(unit.enabled, true) > 0;
                     }));
  }

  State state_;
  const Limits& limits_;
  double width_;
  double height_;
  const PixelStore* pack_ = nullptr;
  std::map<std::pair<const Texture*, int>, double> mipmap_bytes_;
  double bytes_;
  double change_bytes_ = 0;
  double texture_texels_ = 0;
  double texture_bytes_ = 0;
  // Of any image: the width, the height and the texels.
  std::array<double, 2> largest_ = {};
  double largest_area_ = 0;
  bool uses_objects_ = false;
  double names_ = 0;
  double work_ = 0;
};

}  // namespace

absl::Status Survey(const Script& script,
                    const gl::Implementation& implementation,
                    const Limits& limits, Cancellation cancellation) {
  Surveyor surveyor(script, implementation, limits);
  for (const Instruction& instruction : script.instructions) {
    RETURN_IF_ERROR(cancellation.Check());
    if (const absl::Status status = surveyor.Add(instruction); !status.ok())
      return At(Place(instruction.step, instruction.label), status);
  }
  return absl::OkStatus();
}

}  // namespace texact
