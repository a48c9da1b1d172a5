#include "engine/fast/lookup.h"

#include <algorithm>

#include "engine/sampling/level_of_detail.h"

namespace texact::fast {

namespace {

Lookup::Method FastestMethod(const Lookup& lookup) {
  const Sampler& sampler = *lookup.sampler;
  const TextureParameters& parameters = sampler.parameters;
  const Image& base = sampler.image(0, 0);
  const auto usual = [](Wrap wrap) {
    return wrap == Wrap::REPEAT || wrap == Wrap::MIRRORED_REPEAT ||
           wrap == Wrap::CLAMP_TO_EDGE || wrap == Wrap::CLAMP;
  };
  if (!lookup.is_plain() || lookup.coordinate_count != 2 ||
      base.border[0] != 0 || !usual(parameters.wrap[0]) ||
      !usual(parameters.wrap[1]) ||
      !std::ranges::all_of(base.texels.bits(),
                           [](int bits) { return bits == 8 || bits == 0; }))
    return Lookup::Method::kFloats;
  return !lookup.needs_lambda && parameters.mag_filter == Filter::NEAREST
             ? Lookup::Method::kBytes
             : Lookup::Method::kPairs;
}

}  // namespace

Lookup::Lookup(const Sampler& given)
    : sampler(&given),
      coordinate_count(is_cube() || given.depth ? 3 : given.dimensions),
      needs_lambda(NeedsLevelOfDetail(given)),
      level_count(given.last_level() + 1) {
  Arithmetic<double> arithmetic;
  switch_over =
      static_cast<float>(SwitchOverPoint(arithmetic, given.parameters));
  const TexelArray& base = given.image(0, 0).texels;
  channel_bytes = base.channel_bytes();
  one = PerComponent([&](int c) {
    return static_cast<float>(Max(FixedOne(base.bits()[c]), 1.0));
  });
  for (int c = 0; c < 4 && is_plain(); ++c)
    border_codes |=
        static_cast<uint32_t>(
            Round(given.parameters.border_color[c] * FixedOne(base.bits()[c])))
        << (8 * c);
  for (const std::vector<const Image*>& face : given.images) {
    for (const Image* image : face) {
      Level& level = levels.emplace_back(
          Level{image->texels.codes(), image->size, image->border});
      for (int axis = 0; axis < 3; ++axis)
        level.scale[axis] =
            static_cast<float>(TexelsPerUnit(given, *image, axis));
    }
  }
  levels.push_back(levels.back());
  method = FastestMethod(*this);
}

}  // namespace texact::fast
