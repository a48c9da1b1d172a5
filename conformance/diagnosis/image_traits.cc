// The traits of a scene's images: their targets, formats and sizes.

#include <algorithm>
#include <bit>
#include <cmath>
#include <functional>
#include <set>
#include <vector>

#include "absl/strings/str_cat.h"
#include "conformance/diagnosis/trait_walk.h"
#include "conformance/faults/rewrites.h"
#include "engine/gl/targets.h"
#include "engine/math/hash.h"
#include "engine/pixels/formats.h"
#include "engine/pixels/internal_formats.h"
#include "engine/pixels/layout.h"

namespace texact {

namespace {

using v1::Step;

// Of the plainest image.
constexpr int kPlainImageSide = 8;
// Beyond this, an image is there for its size, and has no pixels.
constexpr double kMostPixels = 1 << 22;

gl::Int3 SizeOf(const v1::TexImage& image) {
  return {image.width(), image.has_height() ? image.height() : 1,
          image.has_depth() ? image.depth() : 1};
}

double CountOf(const gl::Int3& size) {
  return std::ranges::min(size) <= 0 ? 0 : 1.0 * size[0] * size[1] * size[2];
}

int DimensionsOf(const v1::TexImage& image) {
  const std::optional<ImageTarget> target =
      FindImageTarget(AsGl(image.target()));
  return target ? Dimensions(target->texture) : 2;
}

// Any pixels will do, since the reference knows what to make of them.
void Repaint(v1::TexImage& image, gl::Enum format) {
  const bool given = !image.values().empty() || !image.data().empty();
  image.clear_values();
  image.clear_data();
  image.set_format(static_cast<v1::GlEnum>(format));
  image.clear_type();
  const double count =
      CountOf(SizeOf(image)) * FindPixelFormat(format)->components;
  for (int i = 0; given && i < Min(count, kMostPixels); ++i)
    image.add_values(static_cast<double>(
        Hash(image.target(), {1.0 * image.level(), 1.0 * i}) % 256));
}

template <typename Values>
void Repeat(Values& values, double count) {
  const Values old = values;
  std::vector<typename Values::value_type> repeated;
  for (int i = 0; !old.empty() && i < Min(count, kMostPixels); ++i)
    repeated.push_back(old[i % static_cast<int>(old.size())]);
  values = Values(repeated.begin(), repeated.end());
}

void Resize(v1::TexImage& image, const gl::Int3& size) {
  const bool grows = CountOf(size) > CountOf(SizeOf(image));
  const double scale = CountOf(size) / Max(CountOf(SizeOf(image)), 1.0);
  Repeat(*image.mutable_values(), std::round(image.values_size() * scale));
  Repeat(*image.mutable_data(),
         std::round(static_cast<double>(image.data().size()) * scale));
  image.set_width(size[0]);
  image.set_height(size[1]);
  image.set_depth(size[2]);
  // Texels that repeat would hide a wrong coordinate.
  if (const gl::Enum format =
          image.has_format() ? AsGl(image.format()) : gl::RGBA;
      grows && FindPixelFormat(format) != nullptr &&
      (!image.has_type() || image.type() == v1::UNSIGNED_BYTE))
    Repaint(image, format);
}

void WalkPixels(TraitWalk& walk, v1::TexImage& image) {
  const gl::Enum format = image.has_format() ? AsGl(image.format()) : gl::RGBA;
  if (FindPixelFormat(format) == nullptr) return;
  if (image.has_type() && image.type() != v1::UNSIGNED_BYTE &&
      walk.Has("the pixel type " + GlName(AsGl(image.type())),
               "GL_UNSIGNED_BYTE"))
    Repaint(image, format);
  if (format != gl::RGBA &&
      walk.Has("the pixel format " + GlName(format), "GL_RGBA"))
    Repaint(image, gl::RGBA);
}

// `Definition` is a TexImage or a CopyTexImage. True if it is now RGBA.
template <typename Definition>
bool WalkInternalFormat(TraitWalk& walk, Definition& image, gl::Enum name) {
  const InternalFormat* format = FindInternalFormat(name);
  if (format == nullptr) return false;
  const gl::Enum base = gl::Untyped(format->base);
  const char* kind = format->name != name
                         ? "an internal format given as a count"
                     : format->compression != InternalFormat::Compression::kNone
                         ? "a compressed internal format"
                     : format->srgb ? "an sRGB internal format"
                                    : "a sized internal format";
  if (name != base) {
    const bool any = walk.Has(kind, "its base format");
    const std::string spelt = format->name != name
                                  ? absl::StrCat(static_cast<int>(name))
                                  : GlName(name);
    if (walk.Has("the internal format " + spelt, GlName(base)) || any)
      image.set_internal_format(static_cast<v1::GlEnum>(base));
  }
  if (base == gl::RGBA ||
      !walk.Has("the base format " + GlName(base), "GL_RGBA"))
    return false;
  image.set_internal_format(v1::RGBA);
  return true;
}

void WalkSize(TraitWalk& walk, v1::TexImage& image) {
  const int dimensions = DimensionsOf(image);
  const int border = std::clamp(image.border(), 0, 1);
  const int level = std::clamp(image.level(), 0, 30);
  const gl::Int3 given = SizeOf(image);
  if (CountOf(given) == 0) return;
  gl::Int3 size = given;
  for (int axis = 0; axis < dimensions; ++axis) {
    int side = std::max(given[axis] - (2 * border), 1);
    const auto at_level = [level](int whole) {
      return std::max(whole >> level, 1);
    };
    const int plain =
        at_level(dimensions == 3 ? kPlainImageSide / 2 : kPlainImageSide);
    if (!std::has_single_bit(static_cast<unsigned>(side)) &&
        walk.Has("a size that is not a power of two", "one that is"))
      side = static_cast<int>(std::bit_floor(static_cast<unsigned>(side)));
    for (const int most : {256, 64, kPlainImageSide}) {
      if (side > at_level(most) &&
          walk.Has(
              absl::StrCat("an image of more than ", most, " texels a side"),
              "a smaller one"))
        side = at_level(most);
    }
    if (side < plain && walk.Has("a very small image", "a larger one"))
      side = plain;
    if (axis == 2 && side > 1 && walk.Has("more than one slice", "one slice"))
      side = 1;
    size[axis] = side + (2 * border);
  }
  if (dimensions > 1 && given[0] != given[1] &&
      walk.Has("an image that is not square", "a square one"))
    size[0] = size[1] = std::min(given[0], given[1]);
  if (border == 1 && walk.Has("border texels")) {
    for (int axis = 0; axis < dimensions; ++axis) size[axis] -= 2;
    image.clear_border();
  }
  if (size != given) Resize(image, size);
}

void WalkDefinition(TraitWalk& walk, Step& step) {
  v1::TexImage& image = *step.mutable_tex_image();
  const gl::Enum format = image.has_format() ? AsGl(image.format()) : gl::RGBA;
  const gl::Enum internal =
      image.has_internal_format() ? AsGl(image.internal_format()) : format;
  // OpenGL ES and depth textures take only their own kind of pixels.
  if (WalkInternalFormat(walk, image, internal) && format != gl::RGBA)
    Repaint(image, gl::RGBA);
  WalkPixels(walk, image);
  if (AsGl(image.format()) != format && !image.has_internal_format() &&
      image.has_format())
    image.set_internal_format(static_cast<v1::GlEnum>(internal));
  if (internal == gl::RGBA && format == gl::RGBA &&
      walk.Has("an RGBA image", "GL_RGB pixels and the internal format 3",
               Trait::Kind::kLastResort)) {
    image.set_internal_format(static_cast<v1::GlEnum>(3));
    Repaint(image, gl::RGB);
  }
  if (image.values().empty() && image.data().empty() && image.png().empty())
    walk.Note("a null image");
  WalkSize(walk, image);
  if (image.level() > 0 || image.mipmaps()) {
    if (!walk.Has("mipmap levels that the program supplies")) return;
    image.clear_mipmaps();
    if (image.level() > 0) step.Clear();
  }
}

// Makes every use of `target` one of TEXTURE_2D.
void Retarget(TextureTarget target, v1::Scene& scene) {
  const auto is_it = [target](int name) {
    const std::optional<ImageTarget> image = FindImageTarget(AsGl(name));
    return AsGl(name) == gl::Untyped(target) ||
           (image && image->texture == target);
  };
  for (Step& step : *scene.mutable_steps()) {
    const auto* command =
        Step::descriptor()->FindFieldByNumber(step.command_case());
    if (command == nullptr) continue;
    if (command->enum_type() != nullptr &&
        is_it(Step::GetReflection()->GetEnumValue(step, command)))
      Step::GetReflection()->SetEnumValue(&step, command, v1::TEXTURE_2D);
    if (command->message_type() == nullptr) continue;
    google::protobuf::Message& body =
        *Step::GetReflection()->MutableMessage(&step, command);
    const auto* field = body.GetDescriptor()->FindFieldByName("target");
    if (field == nullptr ||
        !is_it(body.GetReflection()->GetEnumValue(body, field)))
      continue;
    body.GetReflection()->ClearField(&body, field);
    for (const char* name : {"zoffset", "dimensions"}) {
      if (const auto* other = body.GetDescriptor()->FindFieldByName(name))
        body.GetReflection()->ClearField(&body, other);
    }
    if (step.has_tex_image() || step.has_tex_sub_image()) {
      auto& image = static_cast<v1::TexImage&>(body);
      const gl::Int3 size = SizeOf(image);
      const bool grow =
          target == TextureTarget::TEXTURE_1D && step.has_tex_image();
      Resize(image, {size[0], grow ? size[0] : size[1], 1});
    }
  }
}

void WalkTargets(TraitWalk& walk, v1::Scene& scene) {
  std::set<TextureTarget> targets;
  for (const Step& step : scene.steps()) {
    if (const auto enabled = gl::As<TextureTarget>(AsGl(step.enable())))
      targets.insert(*enabled);
    for (const int name :
         {step.tex_image().target(), step.copy_tex_image().target()}) {
      if (const std::optional<ImageTarget> image = FindImageTarget(AsGl(name)))
        targets.insert(image->texture);
    }
  }
  targets.erase(TextureTarget::TEXTURE_2D);
  for (const TextureTarget target : targets) {
    if (walk.Has(GlName(gl::Untyped(target)), "GL_TEXTURE_2D"))
      Retarget(target, scene);
  }
}

}  // namespace

std::vector<Step> NamesForDefaults(const v1::Scene& scene) {
  // Small enough for any table of names, and above those that cases use.
  constexpr int kFirstName = 100;
  std::set<TextureTarget> targets;
  std::set<int, std::greater<>> units = {0};
  std::set<int> bound;
  int active = 0;
  for (const Step& step : scene.steps()) {
    if (step.has_active_texture()) active = step.active_texture();
    units.insert(active);
    if (step.has_bind_texture()) bound.insert(active);
    const int name =
        step.has_tex_image()              ? step.tex_image().target()
        : step.has_copy_tex_image()       ? step.copy_tex_image().target()
        : step.has_compressed_tex_image() ? step.compressed_tex_image().target()
                                          : -1;
    const std::optional<ImageTarget> image =
        FindImageTarget(name == 0 ? gl::TEXTURE_2D : AsGl(name));
    if (image && !image->proxy && !bound.contains(active))
      targets.insert(image->texture);
  }
  std::vector<Step> steps;
  if (targets.empty() || std::ranges::none_of(scene.steps(), Draws))
    return steps;
  // All units share the default objects.
  for (const int unit : units) {
    if (units.size() > 1) steps.emplace_back().set_active_texture(unit);
    int name = kFirstName;
    for (const TextureTarget target : targets) {
      v1::BindTexture& bind = *steps.emplace_back().mutable_bind_texture();
      bind.set_target(static_cast<v1::GlEnum>(gl::Untyped(target)));
      bind.set_name(name++);
    }
  }
  return steps;
}

void FitImagesToStore(v1::Scene& scene) {
  v1::PixelStore given;
  for (v1::Step& step : *scene.mutable_steps()) {
    given.MergeFrom(step.pixel_store());
    if (!step.has_tex_image() && !step.has_tex_sub_image()) continue;
    v1::TexImage& image = step.has_tex_image() ? *step.mutable_tex_image()
                                               : *step.mutable_tex_sub_image();
    const PixelStore store = {
        .row_length = given.unpack_row_length(),
        .skip_rows = given.unpack_skip_rows(),
        .skip_pixels = given.unpack_skip_pixels(),
        .alignment = std::max(given.unpack_alignment(), 1),
        .image_height = given.unpack_image_height(),
        .skip_images = given.unpack_skip_images()};
    const std::optional<PixelLayout> layout =
        LayoutOf({image.has_format() ? AsGl(image.format()) : gl::RGBA,
                  image.has_type() ? AsGl(image.type()) : gl::UNSIGNED_BYTE,
                  SizeOf(image), DimensionsOf(image), store});
    if (!layout) continue;
    Repeat(*image.mutable_data(), layout->ByteCount());
    Repeat(*image.mutable_values(), layout->ByteCount() / layout->type().bytes);
  }
}

void WalkImages(TraitWalk& walk, v1::Scene& scene) {
  if (const std::vector<Step> names = NamesForDefaults(scene);
      !names.empty() &&
      walk.Has(kDefaultTexture, "a named one", Trait::Kind::kLastResort)) {
    for (int i = 0; i < std::ssize(names); ++i) Insert(names[i], i, scene);
  }
  WalkTargets(walk, scene);
  for (Step& step : *scene.mutable_steps()) {
    if (step.has_tex_image() && step.tex_image().png().empty())
      WalkDefinition(walk, step);
    if (step.has_tex_sub_image() && step.tex_sub_image().png().empty())
      WalkPixels(walk, *step.mutable_tex_sub_image());
    if (step.copy_tex_image().has_internal_format())
      WalkInternalFormat(walk, *step.mutable_copy_tex_image(),
                         AsGl(step.copy_tex_image().internal_format()));
  }
}

}  // namespace texact
