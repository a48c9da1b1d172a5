#include "engine/capture/texture_history.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "engine/capture/image_steps.h"
#include "engine/capture/state_calls.h"
#include "engine/pipeline/active_units.h"
#include "engine/script/transcribe.h"
#include "engine/state/parameters.h"

namespace texact {

namespace {

// Beyond these, the texels are shorter than the commands.
constexpr size_t kMostUploads = 512;
constexpr size_t kMostTimesTheLargest = 16;

std::vector<TextureKey> BoundTo(const State& state, gl::Enum target) {
  const std::optional<ImageTarget> image = FindImageTarget(target);
  const std::optional<TextureTarget> kind =
      image ? image->texture : gl::As<TextureTarget>(target);
  if (!kind || (image && image->proxy)) return {};
  return {
      {state.units[state.active_texture].binding[gl::Ordinal(*kind)], *kind}};
}

uint32_t AttachedBy(const gl::Call& call) {
  return std::visit(
      [](const auto& each) -> uint32_t {
        if constexpr (requires { each.texture_target; }) return each.texture;
        return 0;
      },
      call);
}

// Whether nothing of `earlier` is left after `later`.
bool Replaces(const gl::Call& later, const gl::Call& earlier) {
  const gl::Region* a = gl::RegionOf(later);
  const gl::Region* b = gl::RegionOf(earlier);
  if (a == nullptr || b == nullptr) return a == b;
  return a->target == b->target && a->level == b->level &&
         (!a->offset || (a->offset == b->offset && a->size == b->size));
}

}  // namespace

std::vector<TextureKey> TexturesOf(const State& state, const gl::Call& call) {
  if (const gl::Region* region = gl::RegionOf(call))
    return BoundTo(state, region->target);
  if (const auto* generate = std::get_if<gl::GenerateMipmap>(&call))
    return BoundTo(state, generate->target);
  if (const auto* set = std::get_if<gl::SetParameter>(&call);
      set != nullptr && set->family == gl::Family::kTexParameter)
    return BoundTo(state, set->target);
  if (const auto found = state.textures.named.find(AttachedBy(call));
      found != state.textures.named.end())
    return {{found->first, found->second.target}};
  std::vector<TextureKey> keys;
  if (!gl::IsDrawing(call) || gl::Is<gl::Clear, gl::BlitFramebuffer>(call))
    return keys;
  for (const TextureUnit& unit : state.units) {
    if (const std::optional<TextureTarget> target = EnabledTarget(unit))
      keys.push_back({unit.binding[gl::Ordinal(*target)], *target});
  }
  return keys;
}

void TextureHistory::Note(const State& state, const gl::Call& call) {
  if (const auto* deleted = std::get_if<gl::DeleteTextures>(&call)) {
    for (const uint32_t name : deleted->names) {
      for (const TextureTarget target : gl::All<TextureTarget>()) {
        if (name != 0) logs_.erase({name, target});
      }
    }
  }
  if (gl::IsDrawing(call) || gl::Is<gl::SetParameter>(call)) return;
  for (const TextureKey& key : TexturesOf(state, call)) {
    Log& log = logs_[key];
    const auto* image = std::get_if<gl::TexImage>(&call);
    const auto* blocks = std::get_if<gl::CompressedTexImage>(&call);
    log.only_texels = log.only_texels || gl::Is<gl::CopyTexImage>(call) ||
                      AttachedBy(call) != 0 ||
                      (image != nullptr && (!state.transfer.is_neutral() ||
                                            state.imaging.is_enabled()));
    if (!log.only_texels)
      Append({call, state.unpack,
              state.Bound(state.active_texture, key.target).parameters,
              blocks != nullptr ? blocks->blocks.size()
              : image != nullptr && image->pixels.bytes
                  ? image->pixels.bytes->size()
                  : 0},
             log);
    if (log.only_texels) log.uploads.clear();
  }
}

void TextureHistory::Append(Upload upload, Log& log) {
  // The levels that an upload generated outlast its own.
  const bool generated =
      std::ranges::any_of(log.uploads, [](const Upload& each) {
        return each.parameters.generate_mipmap ||
               gl::Is<gl::GenerateMipmap>(each.call);
      });
  const bool replaces = std::ranges::any_of(
      log.uploads,
      [&](const Upload& each) { return Replaces(upload.call, each.call); });
  if (replaces && (!generated || upload.parameters.generate_mipmap))
    std::erase_if(log.uploads, [&](const Upload& each) {
      return Replaces(upload.call, each.call);
    });
  log.uploads.push_back(std::move(upload));
  size_t bytes = 0;
  size_t largest = size_t{1} << 16;
  for (const Upload& each : log.uploads) {
    bytes += each.bytes;
    largest = std::max(largest, each.bytes);
  }
  log.only_texels = log.uploads.size() > kMostUploads ||
                    bytes > kMostTimesTheLargest * largest;
}

std::vector<v1::Step> TextureHistory::StepsFor(Context<double>& engine,
                                               const TextureKey& key) const {
  const TextureObjects& textures = engine.state().textures;
  if (key.name != 0 && !textures.named.contains(key.name)) return {};
  engine.drawables().Release(key.name, /*changing=*/false);
  const Texture& texture = key.name == 0
                               ? textures.defaults[gl::Ordinal(key.target)]
                               : textures.named.at(key.name);
  const Log none;
  const Log& log = logs_.contains(key) ? logs_.at(key) : none;
  std::vector<v1::Step> steps;
  TextureParameters parameters = Texture(key.target).parameters;
  PixelStore unpack;
  for (const Upload& upload : log.uploads) {
    AddSteps(
        ParameterCalls(key.target, std::exchange(parameters, upload.parameters),
                       upload.parameters),
        steps);
    AddSteps(UnpackCalls(std::exchange(unpack, upload.unpack), upload.unpack),
             steps);
    if (std::optional<v1::Step> step = Transcribe(upload.call, unpack))
      steps.push_back(*std::move(step));
  }
  AddSteps(UnpackCalls(unpack, {}), steps);
  for (int face = 0; log.only_texels && face < kCubeFaces; ++face) {
    for (const auto& [level, image] : texture.faces[face]) {
      if (image.format != nullptr)
        steps.push_back(StepForImage(image, key.target, face, level));
    }
  }
  AddSteps(ParameterCalls(key.target, parameters, texture.parameters), steps);
  if (key.name == 0 || steps.empty()) return steps;
  std::vector<v1::Step> binds;
  AddSteps<gl::Call>({gl::BindTexture{gl::Untyped(key.target), key.name},
                      gl::BindTexture{gl::Untyped(key.target), 0}},
                     binds);
  steps.insert(steps.begin(), binds[0]);
  steps.push_back(binds[1]);
  return steps;
}

}  // namespace texact
