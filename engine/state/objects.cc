#include "engine/state/objects.h"

#include <algorithm>
#include <set>
#include <utility>

#include "engine/state/parameters.h"

namespace texact {

gl::Error Apply(State& state, const gl::BindTexture& call) {
  TextureTarget target{};
  if (gl::Error error = gl::Assign(target, "target", call.target)) return error;
  if (call.name != 0) {
    const Texture& texture =
        state.textures.named.try_emplace(call.name, target).first->second;
    if (texture.target != target) {
      return gl::Error(gl::INVALID_OPERATION, "texture ", call.name, " is a ",
                       gl::Name(gl::Untyped(texture.target)));
    }
  }
  state.active_unit().binding[gl::Ordinal(target)] = call.name;
  state.active_unit().stale[gl::Ordinal(target)] = false;
  return {};
}

gl::Error Apply(State& state, const gl::DeleteTextures& call) {
  for (const uint32_t name : call.names) {
    state.textures.named.erase(name);
    state.textures.generated.erase(name);
    for (TextureUnit& unit : state.units)
      std::ranges::replace(unit.binding, name, 0U);
    if (!state.other) continue;
    for (TextureUnit& unit : state.other->units)
      std::ranges::replace(unit.binding, name, 0U);
  }
  return {};
}

gl::Error Apply(State& state, const gl::UseContext& call) {
  if (std::exchange(state.context, call.index) == call.index) return {};
  if (!state.other)
    state.other =
        std::make_shared<State>(*state.implementation, state.whole_target.width,
                                state.whole_target.height);
  State& other = *state.other;
  std::swap<Attributes>(state, other);
  std::swap(state.textures.defaults, other.textures.defaults);
  std::swap(state.textures.proxies, other.textures.proxies);
  std::swap(state.unpack, other.unpack);
  std::swap(state.pack, other.pack);
  std::swap(state.attribute_stack, other.attribute_stack);
  for (TextureUnit& unit : state.units) unit.stale.fill(true);
  return {};
}

gl::Error Apply(State& state, const gl::PrioritizeTextures& call) {
  for (size_t i = 0; i < call.names.size(); ++i) {
    if (const auto found = state.textures.named.find(call.names[i]);
        found != state.textures.named.end()) {
      found->second.parameters.priority = Clamp(call.priorities[i], 0, 1);
    }
  }
  return {};
}

gl::Reply Query(State& state, const gl::IsTexture& call) {
  return ExactAnswer(state.textures.named.contains(call.name) ? 1 : 0);
}

gl::Reply Query(State& state, const gl::AreTexturesResident& call) {
  for (const uint32_t name : call.names) {
    if (state.textures.named.contains(name)) continue;
    // A name that was generated but never bound is used "for the purposes of
    // GenTextures only", yet implementations make its object early.
    gl::Reply reply;
    reply.error.AddUnless(state.textures.generated.contains(name),
                          gl::INVALID_VALUE, name,
                          " is not the name of a texture");
    return reply;
  }
  gl::Reply reply = ExactAnswer(1);
  reply.bounds = {.low = {.values = {0}}, .high = {.values = {1}}};
  return reply;
}

gl::Reply GenTextures(State& state, const gl::GenTextures& call,
                      std::span<const double> preferred) {
  if (call.count < 0)
    return {.error = gl::Error(gl::INVALID_VALUE, "the count is ", call.count,
                               ", and cannot be negative")};
  TextureObjects& textures = state.textures;
  const auto unused = [&](double name) {
    if (!(name >= 1 && name <= FixedOne(32))) return false;
    return !textures.named.contains(static_cast<uint32_t>(name)) &&
           !textures.generated.contains(static_cast<uint32_t>(name));
  };
  gl::Answer answer;
  if (std::ssize(preferred) == call.count &&
      std::ranges::all_of(preferred, unused) &&
      std::set<double>(preferred.begin(), preferred.end()).size() ==
          preferred.size()) {
    answer.values.assign(preferred.begin(), preferred.end());
  }
  for (uint32_t name = 1; std::ssize(answer.values) < call.count; ++name) {
    if (unused(name)) answer.values.push_back(name);
  }
  for (const double name : answer.values)
    textures.generated.insert(static_cast<uint32_t>(name));
  return {.answer = std::move(answer)};
}

}  // namespace texact
