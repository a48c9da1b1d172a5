#include "engine/pipeline/context.h"

#include <cmath>
#include <type_traits>
#include <utility>
#include <variant>

#include "engine/base/status_macros.h"
#include "engine/fragment/operations.h"
#include "engine/framebuffer/blit.h"
#include "engine/pipeline/draw.h"
#include "engine/pipeline/feedback.h"
#include "engine/pipeline/invariance.h"
#include "engine/pipeline/painter.h"
#include "engine/pipeline/pixel_rectangles.h"
#include "engine/pipeline/raster_position.h"
#include "engine/state/attribute_stack.h"
#include "engine/state/commands.h"
#include "engine/state/objects.h"
#include "engine/state/parameters.h"
#include "engine/state/unimplemented.h"
#include "engine/texture/images.h"
#include "engine/texture/validation.h"

namespace texact {

namespace {

constexpr double kMostCopiedPixels = 1 << 28;

template <typename T, typename... Candidates>
constexpr bool kIsOneOf = (std::is_same_v<T, Candidates> || ...);

template <typename N>
const Stages<N>* SpecifiedStages() {
  static const auto* const kStages = new Stages<N>;
  return kStages;
}

// Matrices are left out: they show where they are used.
template <typename Call>
bool HasNonFiniteArgument(const Call& call) {
  if constexpr (std::is_same_v<Call, gl::Bitmap>) {
    return !std::isfinite(static_cast<double>(call.xorig) + call.yorig +
                          call.xmove + call.ymove);
  } else if constexpr (gl::ScalarCall<Call> &&
                       !kIsOneOf<Call, gl::Translate, gl::Scale, gl::Rotate,
                                 gl::Ortho, gl::Frustum, gl::RasterPos>) {
    return gl::WithArguments(call, [](auto... arguments) {
      return (!std::isfinite(static_cast<double>(arguments)) || ...);
    });
  }
  return false;
}

}  // namespace

template <typename N>
Context<N>::Context(Arithmetic<N> arithmetic, int width, int height,
                    const Stages<N>* stages)
    : arithmetic_(std::move(arithmetic)),
      stages_(stages != nullptr ? stages : SpecifiedStages<N>()),
      state_(arithmetic_.implementation(), width, height),
      framebuffers_(state_),
      drawables_(state_, framebuffers_, width, height) {}

template <typename N>
void Context<N>::Use(const gl::Implementation& implementation) {
  arithmetic_.Use(implementation);
  state_.implementation = &implementation;
}

template <typename N>
gl::Reply Context<N>::OnDrawable(
    const std::function<gl::Reply(Drawable<N>&)>& draw) {
  gl::Error error;
  Drawable<N>* drawable = drawables_.ForDrawing(error);
  if (drawable == nullptr) return {.error = error};
  Use(drawable->implementation());
  const std::array<bool, 4> mask = state_.operations.color_mask;
  if (framebuffers_.drawn().draw_buffer == gl::NONE)
    state_.operations.color_mask = {};
  gl::Reply reply = draw(*drawable);
  state_.operations.color_mask = mask;
  if (!reply.error) drawn_ = drawable;
  return reply;
}

template <typename N>
gl::Reply Context<N>::DrawWith(
    const std::function<gl::Reply(Drawable<N>&)>& draw) {
  const gl::Implementation& driver = *state_.implementation;
  FragmentOperations& operations = state_.operations;
  const bool depth_test = operations.depth_test;
  drawn_ = nullptr;
  drawables_.ReleaseSampled();
  gl::Reply reply = OnDrawable([&](Drawable<N>& drawable) {
    if (drawable.implementation().Limit(gl::ALPHA_BITS) == 0)
      operations.color_mask[kAlpha] = false;
    operations.depth_test = depth_test && drawable.depth_bits() > 0;
    return draw(drawable);
  });
  operations.depth_test = depth_test;
  Use(driver);
  return reply;
}

template <typename N>
gl::Reply Context<N>::Paint(const std::function<gl::Error(Painter<N>&)>& draw) {
  drawables_.ReleaseSampled();
  return OnDrawable([&](Drawable<N>& drawable) -> gl::Reply {
    Painter<N> painter(arithmetic_, *stages_, state_, drawable.pixels());
    if (drawables_.FeedsBack())
      painter.Doubt(
          "a texture is sampled while it is drawn on (ARB_framebuffer_object)");
    if (gl::Error error = draw(painter)) return {.error = error};
    return {.diagnostics = painter.TakeDiagnostics()};
  });
}

template <typename N>
void Context<N>::ReleaseBound(gl::Enum target, bool changing) {
  const std::optional<ImageTarget> image = FindImageTarget(target);
  if (const std::optional<TextureTarget> kind =
          image ? image->texture : gl::As<TextureTarget>(target))
    drawables_.Release(state_.active_unit().binding[gl::Ordinal(*kind)],
                       changing);
}

template <typename N>
gl::Reply Context<N>::DrawVertices(const gl::Draw& call) {
  // Those that hold before each change, and then after the last.
  std::vector<Materials> materials;
  gl::Error error;
  for (const auto& [vertex, change] : call.materials) {
    materials.push_back(state_.lighting.materials);
    error.Add(Apply(state_, change));
  }
  if (!materials.empty()) materials.push_back(state_.lighting.materials);
  gl::Reply reply = call.feedback
                        ? FeedBack(arithmetic_, *stages_, state_, call)
                        : Paint([&](Painter<N>& painter) {
                            return Draw(painter, call, materials);
                          });
  reply.error.Add(error);
  if (!Arithmetic<N>::kBounds || reply.error) return reply;
  for (const gl::VertexArray& array : call.arrays) {
    if (array.attribute != gl::Attribute::kPosition)
      state_.current.Of(array.attribute, array.unit)
          .fill(VertexAttributes::kAnything);
  }
  state_.TrackCurrentColor();
  return reply;
}

template <typename N>
gl::Reply Context<N>::Clear(const gl::Clear& call) {
  if ((call.mask & ~(gl::COLOR_BUFFER_BIT | gl::DEPTH_BUFFER_BIT |
                     gl::STENCIL_BUFFER_BIT | gl::ACCUM_BUFFER_BIT)) != 0)
    return {.error = gl::Error(gl::INVALID_VALUE,
                               "the mask has a bit that is no buffer's")};
  return OnDrawable([&](Drawable<N>& drawable) {
    Operations<N>(arithmetic_, state_.operations, drawable.pixels())
        .Clear(call.mask);
    return gl::Reply{};
  });
}

template <typename N>
absl::StatusOr<gl::Reply> Context<N>::CopyImage(const gl::CopyTexImage& call) {
  const gl::Region& region = call.region;
  const std::optional<ImageTarget> target = FindImageTarget(region.target);
  const InternalFormat* format =
      region.offset && target
          ? state_.TextureOf(*target).image(target->face, region.level).format
          : FindInternalFormat(region.internal_format);
  ReleaseBound(region.target, /*changing=*/true);
  gl::Error unreadable;
  Drawable<N>* drawable = drawables_.ForReading(
      format != nullptr && format->base == BaseFormat::DEPTH_COMPONENT,
      unreadable);
  if (drawable == nullptr) {
    unreadable.Add(Validate(state_, call));
    return gl::Reply{.error = unreadable};
  }
  const gl::Implementation& driver = *state_.implementation;
  Use(drawable->implementation());
  Operations<N> source(arithmetic_, state_.operations, drawable->pixels());
  absl::StatusOr<gl::Reply> reply =
      ImageCommands<N>(arithmetic_, state_, choices_.storage, choices_.levels)
          .Execute(call, [&](int x, int y, bool depth) {
            return source.Read(x, y, depth);
          });
  Use(driver);
  // The source may be a copy of the image that has just changed.
  ReleaseBound(region.target, /*changing=*/true);
  return reply;
}

// Section 4.3.3: as if all the pixels were read, and then drawn.
template <typename N>
absl::StatusOr<gl::Reply> Context<N>::CopyPixels(const gl::CopyPixels& call) {
  gl::Error error = gl::ValidateSize(call.width, call.height);
  if (call.type != gl::COLOR && call.type != gl::DEPTH)
    error.Add(gl::BadEnum("type", call.type));
  const bool depth = call.type == gl::DEPTH;
  const Drawable<N>* drawable = drawables_.ForReading(depth, error);
  if (error) return gl::Reply{.error = error};
  if (1.0 * call.width * call.height > kMostCopiedPixels)
    return absl::ResourceExhaustedError(
        absl::StrCat("it copies more than ", kMostCopiedPixels, " pixels"));
  Target<N> before = drawable->pixels();
  const gl::Implementation& driver = *state_.implementation;
  Use(drawable->implementation());
  Operations<N> source(arithmetic_, state_.operations, before);
  Use(driver);
  return Paint([&](Painter<N>& painter) {
    if (depth && state_.implementation->Limit(gl::DEPTH_BITS) == 0)
      return gl::Error(gl::INVALID_OPERATION, "there is no depth buffer");
    Draw<N>(painter, call,
            [&](int x, int y) { return source.Read(x, y, depth); });
    return gl::Error();
  });
}

template <typename N>
gl::Reply Context<N>::BlitPixels(gl::BlitFramebuffer call) {
  gl::Error error = Validate(call);
  const bool colors = framebuffers_.read().read_buffer != gl::NONE;
  gl::Error unreadable;
  const Drawable<N>* drawable =
      drawables_.ForReading(/*depth=*/!colors, unreadable);
  // A buffer that either framebuffer lacks is passed over.
  if (unreadable && unreadable.code() != gl::INVALID_OPERATION)
    error.Add(unreadable);
  if (error || drawable == nullptr) return {.error = error};
  Target<N> before = drawable->pixels();
  const int depth_bits = drawable->depth_bits();
  const uint64_t id = drawable->id();
  const gl::Implementation& driver = *state_.implementation;
  Use(drawable->implementation());
  Operations<N> source(arithmetic_, state_.operations, before);
  Use(driver);
  return OnDrawable([&](Drawable<N>& destination) -> gl::Reply {
    if (!colors || framebuffers_.drawn().draw_buffer == gl::NONE)
      call.mask &= ~gl::COLOR_BUFFER_BIT;
    if (depth_bits == 0 || destination.depth_bits() == 0)
      call.mask &= ~gl::DEPTH_BUFFER_BIT;
    if ((call.mask & gl::DEPTH_BUFFER_BIT) != 0 &&
        depth_bits != destination.depth_bits())
      return {.error = gl::Error(gl::INVALID_OPERATION,
                                 "the depth buffers' formats differ")};
    Blit(arithmetic_, call, state_.operations, source, before.rect(),
         id == destination.id() && Overlaps(call), destination);
    return {};
  });
}

template <typename N>
gl::Reply Context<N>::Get(const gl::GetParameter& call) {
  std::optional<gl::Reply> reply = framebuffers_.Query(call);
  if (!reply) {
    if (const Drawable<N>* surface = drawables_.draw_surface())
      Use(surface->implementation());
    reply = Query(state_, call, arithmetic_.precision());
  }
  Convert(call, *reply);
  return *std::move(reply);
}

template <typename N>
gl::Reply Context<N>::ReadTarget(bool last) {
  gl::Answer answer;
  if constexpr (Arithmetic<N>::kBounds) {
    const Framebuffer& pixels = target();
    answer.data.resize(size_t{4} * pixels.width() * pixels.height());
    pixels.rect().ForEach([&, to = answer.data.data()](int x, int y) mutable {
      to = std::ranges::copy(pixels.At(x, y).front().low, to).out;
    });
  } else if (last) {
    answer.data = std::move(target()).bytes();
  } else {
    answer.data = target().bytes();
  }
  return {.answer = std::move(answer)};
}

template <typename N>
template <typename Call>
absl::StatusOr<gl::Reply> Context<N>::Run(const Call& call) {
  if (HasNonFiniteArgument(call)) state_.given_non_finite = true;
  if constexpr (std::is_same_v<Call, gl::Draw>) {
    return DrawVertices(call);
  } else if constexpr (kIsOneOf<Call, gl::DrawPixels, gl::Bitmap,
                                gl::DrawTex>) {
    gl::Reply reply =
        Paint([&](Painter<N>& painter) { return Draw(painter, call); });
    if constexpr (std::is_same_v<Call, gl::Bitmap>) {
      if (reply.error) return reply;
      state_.raster_position.vertex.position.x += call.xmove;
      state_.raster_position.vertex.position.y += call.ymove;
    }
    return reply;
  } else if constexpr (kIsOneOf<Call, gl::TexImage, gl::CompressedTexImage>) {
    ReleaseBound(call.region.target, /*changing=*/true);
    return ImageCommands<N>(arithmetic_, state_, choices_.storage,
                            choices_.levels)
        .Execute(call);
  } else if constexpr (kIsOneOf<Call, gl::GenerateMipmap, gl::GetTexImage,
                                gl::GetCompressedTexImage>) {
    ReleaseBound(call.target, std::is_same_v<Call, gl::GenerateMipmap>);
    return ImageCommands<N>(arithmetic_, state_, choices_.storage,
                            choices_.levels)
        .Execute(call);
  } else if constexpr (std::is_same_v<Call, gl::CopyTexImage>) {
    return CopyImage(call);
  } else if constexpr (std::is_same_v<Call, gl::CopyPixels>) {
    return CopyPixels(call);
  } else if constexpr (std::is_same_v<Call, gl::BlitFramebuffer>) {
    return BlitPixels(call);
  } else if constexpr (std::is_same_v<Call, gl::RenderbufferStorage>) {
    drawables_.ReleaseAll();
    return gl::Reply{
        framebuffers_.Allocate(call, choices_.storage, Arithmetic<N>::kBounds)};
  } else if constexpr (requires { framebuffers_.Apply(call); }) {
    return gl::Reply{framebuffers_.Apply(call)};
  } else if constexpr (kIsOneOf<Call, gl::CheckFramebufferStatus,
                                gl::IsFramebuffer, gl::IsRenderbuffer>) {
    return framebuffers_.Query(call);
  } else if constexpr (std::is_same_v<Call, gl::DeleteTextures>) {
    for (const uint32_t name : call.names) {
      drawables_.Release(name, /*changing=*/true);
      framebuffers_.Detach(name);
    }
    return gl::Reply{Apply(state_, call)};
  } else if constexpr (kIsOneOf<Call, gl::PushAttrib, gl::PopAttrib>) {
    gl::Reply reply = {Apply(state_, call)};
    framebuffers_.FollowAttributeStack();
    return reply;
  } else if constexpr (std::is_same_v<Call, gl::Outcome>) {
    if (call.values.empty()) return gl::Reply{call.error};
    return gl::Reply{.answer = gl::Answer{call.values}};
  } else if constexpr (kIsOneOf<Call, gl::Flush, gl::Finish, gl::Verbatim>) {
    // Every command has finished by the time that it returns.
  } else if constexpr (kIsOneOf<Call, gl::IsEnabled, gl::IsTexture,
                                gl::AreTexturesResident>) {
    return Query(state_, call);
  } else if constexpr (std::is_same_v<Call, gl::GetParameter>) {
    return Get(call);
  } else if constexpr (std::is_same_v<Call, gl::GenTextures>) {
    return GenTextures(state_, call, choices_.generated_names);
  } else if constexpr (std::is_same_v<Call, gl::ReadTarget>) {
    if (!call.interim || !Arithmetic<N>::kBounds) return ReadTarget(call.last);
  } else if constexpr (std::is_same_v<Call, gl::Clear>) {
    return Clear(call);
  } else if constexpr (std::is_same_v<Call, gl::SetCurrent>) {
    Fetch(arithmetic_, call.value, 0, state_.current);
    state_.TrackCurrentColor();
  } else if constexpr (std::is_same_v<Call, gl::RasterPos>) {
    SetRasterPosition(arithmetic_, *stages_, state_, call);
  } else if constexpr (std::is_same_v<Call, gl::WindowPos>) {
    state_.raster_position = {.vertex = VertexAt(state_, call)};
  } else {
    return gl::Reply{.error = Apply(state_, call)};
  }
  return gl::Reply{};
}

template <typename N>
absl::StatusOr<gl::Reply> Context<N>::Execute(const gl::Call& call) {
  RETURN_IF_ERROR(RefuseUnimplemented(call));
  if (gl::Is<gl::DrawPixels, gl::CopyPixels>(call))
    RETURN_IF_ERROR(RefuseImaging(state_.imaging));
  if (MayChangeFragments(call)) ++state_.changes;
  const gl::Implementation& driver = *state_.implementation;
  drawn_ = nullptr;
  absl::StatusOr<gl::Reply> done =
      std::visit([this](const auto& each) { return Run(each); }, call);
  Use(driver);
  ASSIGN_OR_RETURN(gl::Reply reply, std::move(done));
  RETURN_IF_ERROR(arithmetic_.cancellation().Check());
  if (const char* reason = arithmetic_.TakeUndefined())
    reply.diagnostics.push_back(
        {gl::Diagnostic::Kind::kUndefinedResult, reason});
  return reply;
}

template class Context<double>;
template class Context<Interval>;

}  // namespace texact
