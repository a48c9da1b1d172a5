#include "engine/program/capture.h"

#include <atomic>
#include <cstring>
#include <utility>
#include <variant>

#include "engine/pixels/transfer.h"
#include "engine/play/reference.h"
#include "engine/program/errors.h"
#include "engine/program/vertex_batch.h"
#include "engine/scene/scene_file.h"
#include "engine/script/transcribe.h"
#include "engine/state/parameters.h"

namespace texact {

namespace {

// Drawings are counted over all contexts, which share one file.
std::atomic<uint64_t> drawing_count = 0;
std::atomic<uint64_t> written_drawing = 0;

// The image's texels, in a type that holds them exactly, under GL's default
// store.
gl::Pixels PixelsOf(const Image& image) {
  const bool depth = image.format->base == BaseFormat::DEPTH_COMPONENT;
  const PixelLayout layout(
      *FindPixelFormat(depth ? gl::DEPTH_COMPONENT : gl::RGBA),
      *FindDataType(depth                               ? gl::UNSIGNED_INT
                    : image.texels.channel_bytes() == 1 ? gl::UNSIGNED_BYTE
                                                        : gl::UNSIGNED_SHORT),
      {}, image.size, 3);
  std::string bytes(static_cast<size_t>(layout.ByteCount()), '\0');
  Arithmetic<double> arithmetic;
  ForEachPixel(image.size, [&](const gl::Int3& at) {
    layout.Write(
        PackGroup(arithmetic, layout, image.texels.Load(arithmetic, at)), at,
        bytes);
  });
  return {layout.format().name, layout.type().name, std::move(bytes)};
}

}  // namespace

void Capture::Append(const gl::Call& call, Condition condition) {
  if (std::optional<v1::Step> step = Transcribe(call, state_))
    entries_.push_back({*std::move(step), condition});
}

void Capture::Add(const gl::Call& call, const Drawable* drawable) {
  if (drawable == nullptr) return Append(call, {});
  const Condition here = {drawable->id};
  const Condition elsewhere = {drawable->id, false};
  // A scene's target always has depth.
  const bool untested = state_.operations.depth_test &&
                        drawable->implementation.Limit(gl::DEPTH_BITS) == 0;
  if (untested) Append(gl::Disable{gl::DEPTH_TEST}, here);
  Append(call, here);
  if (untested) Append(gl::Enable{gl::DEPTH_TEST}, here);
  if (const auto* copy = std::get_if<gl::CopyTexImage>(&call)) {
    const gl::Region& region = copy->region;
    return AppendImage(
        region.target,
        state_.units[state_.active_texture]
            .binding[gl::Ordinal(FindImageTarget(region.target)->texture)],
        region.level, elsewhere);
  }
  NoteDrawing(*drawable);
  if (const auto* bitmap = std::get_if<gl::Bitmap>(&call))
    Append(gl::Bitmap{0, 0, 0, 0, bitmap->xmove, bitmap->ymove}, elsewhere);
  // Between Begin and End the program sets the current values itself.
  if (const auto* draw = std::get_if<gl::Draw>(&call);
      draw != nullptr && draw->submission != gl::Submission::kImmediate) {
    for (const gl::VertexArray& array : std::span(draw->arrays).subspan(1)) {
      const AttributeId id = {array.attribute, array.unit};
      Append(gl::SetCurrent{MakeArray(id, {CurrentValue(state_.current, id)})},
             here);
    }
  }
}

void Capture::AddImage(const Attachment& attachment) {
  const TextureTarget target =
      state_.textures.named.at(attachment.texture).target;
  AppendImage(target == TextureTarget::TEXTURE_CUBE_MAP
                  ? gl::Nth(gl::TEXTURE_CUBE_MAP_POSITIVE_X, attachment.face)
                  : gl::Untyped(target),
              attachment.texture, attachment.level, {});
}

void Capture::AppendImage(gl::Enum target, GLuint name, int level,
                          Condition condition) {
  const ImageTarget kind = *FindImageTarget(target);
  const int ordinal = gl::Ordinal(kind.texture);
  const Image& image = (name == 0 ? state_.textures.defaults[ordinal]
                                  : state_.textures.named.at(name))
                           .image(kind.face, level);
  const bool transfers = !state_.transfer.is_neutral();
  if (transfers) {
    Append(gl::PushAttrib{gl::PushAttrib::kPixelMode}, condition);
    for (const gl::Enum pname :
         {gl::MAP_COLOR, gl::RED_SCALE, gl::GREEN_SCALE, gl::BLUE_SCALE,
          gl::ALPHA_SCALE, gl::DEPTH_SCALE, gl::RED_BIAS, gl::GREEN_BIAS,
          gl::BLUE_BIAS, gl::ALPHA_BIAS, gl::DEPTH_BIAS})
      Append(*ResetTransferCall(pname), condition);
  }
  for (const gl::SetParameter& call : UnpackCalls(state_.unpack, {}))
    Append(call, condition);
  Append(gl::BindTexture{gl::Untyped(kind.texture), name}, condition);

  const gl::Region region = {
      Dimensions(kind.texture), target,         level, image.size, std::nullopt,
      image.format->name,       image.border[0]};
  // The present store must not decide how many of its bytes are kept.
  const State plain(*state_.implementation, 0, 0);
  // A copy renews generated mipmaps, and drawing does not.
  const bool suspended =
      condition.drawable == 0 &&
      state_.textures.named.at(name).parameters.generate_mipmap;
  const auto generate = [&](double on) {
    Append(gl::SetParameter{gl::Family::kTexParameter,
                            gl::Untyped(kind.texture),
                            gl::GENERATE_MIPMAP,
                            {on}},
           condition);
  };
  if (suspended) generate(0);
  entries_.push_back(
      {*Transcribe(gl::TexImage{region, PixelsOf(image)}, plain), condition});
  if (suspended) generate(1);

  Append(gl::BindTexture{gl::Untyped(kind.texture),
                         state_.units[state_.active_texture].binding[ordinal]},
         condition);
  for (const gl::SetParameter& call : UnpackCalls({}, state_.unpack))
    Append(call, condition);
  if (transfers) Append(gl::PopAttrib{}, condition);
}

void Capture::NoteDrawing(const Drawable& drawable) {
  end_ = entries_.size();
  drawing_ = ++drawing_count;
  target_ = drawable.id;
  has_alpha_ = drawable.implementation.Limit(gl::ALPHA_BITS) > 0;
  picture_.clear();
  width_ = drawable.canvas.width();
  height_ = drawable.canvas.height();
}

void Capture::NotePicture(const Drawable& drawable) {
  if (drawable.id == target_ && picture_.empty())
    picture_.assign(drawable.canvas.colors().begin(),
                    drawable.canvas.colors().end());
}

void Capture::Finish() {
  if (width_ == 0 || height_ == 0) return;
  if (written_drawing != 0)
    Tell("several contexts drew; the scene is that of the last to draw");
  if (drawing_ < written_drawing) return;
  written_drawing = drawing_;
  v1::Scene scene;
  scene.set_width(width_);
  scene.set_height(height_);
  for (const auto& [step, condition] : std::span(entries_).first(end_)) {
    if (condition.drawable == 0 ||
        (condition.drawable == target_) == condition.is_target)
      *scene.add_steps() = step;
  }
  if (const absl::Status saved = SaveScene(path_, scene); !saved.ok())
    return Tell(saved.message());
  if (const std::string why = Discrepancy(scene); !why.empty())
    Tell(absl::StrCat(path_,
                      " does not replay to the program's picture: ", why));
  width_ = 0;
}

std::string Capture::Discrepancy(const v1::Scene& scene) const {
  const absl::StatusOr<v1::Rendering> replayed =
      MakeReferenceRenderer()->Render(scene);
  if (!replayed.ok()) return std::string(replayed.status().message());
  const std::string& rgba = replayed->image().rgba();
  int wrong = 0;
  for (size_t i = 0; i < picture_.size(); ++i) {
    const size_t flipped =
        ((height_ - 1 - (i / width_)) * width_) + (i % width_);
    wrong +=
        static_cast<int>(std::memcmp(&rgba[4 * flipped], picture_[i].data(),
                                     has_alpha_ ? 4 : 3) != 0);
  }
  if (wrong == 0) return "";
  return absl::StrCat(wrong,
                      " pixels differ. A scene's target is RGBA8, "
                      "starts empty, and takes no blit");
}

}  // namespace texact
