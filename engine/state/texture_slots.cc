// The named state of texture objects, images, environments and texgen.

#include <algorithm>
#include <array>
#include <bit>
#include <optional>
#include <utility>

#include "engine/gl/targets.h"
#include "engine/gl/version_rules.h"
#include "engine/state/slots.h"

namespace texact {

namespace {

// CombineFunction lists the DOT3 functions last, and alpha cannot take them.
constexpr size_t kAlphaFunctions = gl::Ordinal(CombineFunction::DOT3_RGB);

Slot CombinerSlot(TextureEnvironment& environment, gl::Enum pname) {
  const SlotMaker make(pname);
  const auto scale = [&](double& state) {
    return make.Checked(
        state,
        [](double value) { return value == 1 || value == 2 || value == 4; },
        "1, 2 or 4");
  };
  if (pname == gl::COMBINE_RGB) return make.Enum(environment.rgb.function);
  if (pname == gl::COMBINE_ALPHA)
    return make.Enum(environment.alpha.function, kAlphaFunctions);
  if (pname == gl::RGB_SCALE) return scale(environment.rgb.scale);
  if (pname == gl::ALPHA_SCALE) return scale(environment.alpha.scale);
  for (int n = 0; n < 4; ++n) {
    if (pname == gl::Nth(gl::SRC0_RGB, n))
      return make.Enum(environment.rgb.source[n]);
    if (pname == gl::Nth(gl::SRC0_ALPHA, n))
      return make.Enum(environment.alpha.source[n]);
    if (pname == gl::Nth(gl::OPERAND0_RGB, n))
      return make.Enum(environment.rgb.operand[n]);
    if (pname == gl::Nth(gl::OPERAND0_ALPHA, n)) {
      return make.Enum(environment.alpha.operand[n],
                       {Operand::SRC_ALPHA, Operand::ONE_MINUS_SRC_ALPHA});
    }
  }
  return {};
}

// For a rule that a later version lifts, for the values that `lifted` picks.
Slot LiftedLater(Slot slot, bool (*lifted)(double value)) {
  slot.write = [write = std::move(slot.write), lifted](Slot::Values values) {
    const gl::Error strict = write(values);
    gl::Error error;
    if (strict)
      error.AddUnless(lifted(values[0]) || !strict.binding(), strict.code(),
                      strict.reason());
    return error;
  };
  return slot;
}

// Section 3.3 takes TRUE or FALSE, and does not say what anything else does.
Slot CoordReplaceSlot(bool& state) {
  Slot slot = SlotMaker::Boolean(state);
  slot.write = [write = std::move(slot.write)](Slot::Values values) {
    if (values[0] == 0 || values[0] == 1) return write(values);
    gl::Error error;
    for (const gl::Enum code : {gl::INVALID_VALUE, gl::INVALID_ENUM})
      error.AddUnless(/*lifted=*/true, code, "COORD_REPLACE cannot be ",
                      values[0], "; it takes 0 or 1");
    return error;
  };
  return slot;
}

// EXT_texture_swizzle names INVALID_OPERATION, and OpenGL 3.3 INVALID_ENUM.
Slot SwizzleSlot(std::array<Swizzle, 4>& swizzle, int first, int count) {
  return {
      .read =
          [=, &swizzle] {
            std::vector<double> values(count);
            for (int i = 0; i < count; ++i)
              values[i] = gl::Untyped(swizzle[first + i]);
            return values;
          },
      .write =
          [=, &swizzle](Slot::Values values) {
            std::array<Swizzle, 4> changed = swizzle;
            gl::Error error;
            for (int i = 0; i < count; ++i)
              error.Add(gl::Assign(changed[first + i], "a swizzle",
                                   static_cast<gl::Enum>(ToInt(values[i]))));
            if (error) {
              error.Add(gl::INVALID_OPERATION, "");
            } else {
              swizzle = changed;
            }
            return error;
          }};
}

// OES_texture_cube_map sets the mode of s, t and r at once.
Slot StrModeSlot(std::array<TexGen, 4>& generation) {
  Slot slot = SlotMaker(gl::TEXTURE_GEN_MODE)
                  .Enum(generation[0].mode,
                        {TexGenMode::REFLECTION_MAP, TexGenMode::NORMAL_MAP});
  slot.write = [write = std::move(slot.write),
                &generation](Slot::Values values) {
    gl::Error error = write(values);
    if (!error) generation[1].mode = generation[2].mode = generation[0].mode;
    return error;
  };
  return slot;
}

// ARB_texture_rectangle allows only these values.
Slot RectangleSlot(TextureParameters& parameters, gl::Enum pname) {
  const SlotMaker make(pname);
  const auto wrap = [&](int axis) {
    return make.Enum(parameters.wrap[axis],
                     {Wrap::CLAMP, Wrap::CLAMP_TO_EDGE, Wrap::CLAMP_TO_BORDER});
  };
  switch (pname) {
    case gl::TEXTURE_WRAP_S:
      return wrap(0);
    case gl::TEXTURE_WRAP_T:
      return wrap(1);
    case gl::TEXTURE_WRAP_R:
      return LiftedLater(wrap(2), [](double value) {
        return value == +gl::REPEAT || value == +gl::MIRRORED_REPEAT;
      });
    case gl::TEXTURE_MIN_FILTER:
      return make.Enum(parameters.min_filter,
                       {Filter::NEAREST, Filter::LINEAR});
    case gl::TEXTURE_BASE_LEVEL: {
      Slot slot = SlotMaker::Constant(0);
      slot.write = [](Slot::Values values) {
        gl::Error error;
        if (values[0] == 0) return error;
        // The extension names the first two in different places, and later
        // versions the third.
        for (const gl::Enum code :
             {gl::INVALID_VALUE, gl::INVALID_ENUM, gl::INVALID_OPERATION}) {
          error.Add(code, "a rectangle texture's TEXTURE_BASE_LEVEL must be 0");
        }
        return error;
      };
      return slot;
    }
    default:
      return {};
  }
}

Slot CompressedSizeSlot(const Image& image, bool proxy) {
  if (proxy || !image.compressed) {
    return BadTarget(gl::Error(
        gl::INVALID_OPERATION,
        "only a compressed image has a TEXTURE_COMPRESSED_IMAGE_SIZE"));
  }
  const Slot slot = SlotMaker::Constant(image.blocks.size());
  return image.is_s3tc() ? slot : SlotMaker::Unconstrained(slot);
}

Slot ImageSlot(const State& state, const Image& image, bool proxy,
               gl::Enum pname) {
  if (std::ranges::count(kSizeQueries, pname) != 0) {
    const int channel = image.format == nullptr
                            ? -1
                            : ChannelOfSizeQuery(image.format->base, pname);
    const Slot slot =
        SlotMaker::Constant(channel < 0 ? 0 : image.bits[channel]);
    // A compressed image's sizes are rough (section 6.1.3).
    return image.compressed ? SlotMaker::Unconstrained(slot) : slot;
  }
  switch (pname) {
    case gl::TEXTURE_WIDTH:
      return SlotMaker::Constant(image.size[0]);
    case gl::TEXTURE_HEIGHT:
      return SlotMaker::Constant(image.size[1]);
    case gl::TEXTURE_DEPTH:
      return SlotMaker::Constant(image.size[2]);
    case gl::TEXTURE_BORDER:
      return SlotMaker::Constant(image.border[0]);
    case gl::TEXTURE_INTERNAL_FORMAT: {
      const Slot slot = SlotMaker::Constant(image.stored_format);
      const bool open =
          image.format == nullptr &&
          (proxy || gl::Follows(*state.implementation,
                                gl::Rule::kNullImageFormatIsOpen));
      return open ? SlotMaker::Unconstrained(slot) : slot;
    }
    case gl::TEXTURE_COMPRESSED:
      return SlotMaker::Constant(image.compressed);
    case gl::TEXTURE_COMPRESSED_IMAGE_SIZE:
      return CompressedSizeSlot(image, proxy);
    default:
      return {};
  }
}

}  // namespace

Slot TexParameterSlot(State& state, gl::Enum target, gl::Enum pname) {
  TextureTarget kind{};
  if (gl::Error error = gl::Assign(kind, "target", target))
    return BadTarget(error);
  TextureParameters& parameters =
      state.Bound(state.active_texture, kind).parameters;
  if (kind == TextureTarget::TEXTURE_RECTANGLE) {
    if (Slot slot = RectangleSlot(parameters, pname); slot.read) return slot;
  }
  const SlotMaker make(pname);
  switch (pname) {
    case gl::TEXTURE_WRAP_S:
      return make.Enum(parameters.wrap[0]);
    case gl::TEXTURE_WRAP_T:
      return make.Enum(parameters.wrap[1]);
    case gl::TEXTURE_WRAP_R:
      return make.Enum(parameters.wrap[2]);
    case gl::TEXTURE_MIN_FILTER:
      return make.Enum(parameters.min_filter);
    case gl::TEXTURE_MAG_FILTER:
      return make.Enum(parameters.mag_filter,
                       {Filter::NEAREST, Filter::LINEAR});
    case gl::TEXTURE_BORDER_COLOR:
      return SlotMaker::Converted<Vec4>(
          parameters.border_color, [&parameters](Slot::Values values) {
            parameters.given_border_color = values;
            return Saturate(values);
          });
    case gl::TEXTURE_PRIORITY:
      return SlotMaker::Converted<double>(
          parameters.priority,
          [](Slot::Values values) { return Clamp(values[0], 0, 1); });
    case gl::TEXTURE_RESIDENT:
      return SlotMaker::Unconstrained(SlotMaker::Constant(true));
    case gl::TEXTURE_MIN_LOD:
      return make.Any(parameters.min_lod);
    case gl::TEXTURE_MAX_LOD:
      return make.Any(parameters.max_lod);
    case gl::TEXTURE_BASE_LEVEL:
      return make.NonNegative(parameters.base_level);
    case gl::TEXTURE_MAX_LEVEL:
      return make.NonNegative(parameters.max_level);
    case gl::TEXTURE_LOD_BIAS:
      return make.Any(parameters.lod_bias);
    case gl::DEPTH_TEXTURE_MODE:
      return LiftedLater(make.Enum(parameters.depth_mode,
                                   {BaseFormat::LUMINANCE,
                                    BaseFormat::INTENSITY, BaseFormat::ALPHA}),
                         [](double value) { return value == +gl::RED; });
    case gl::TEXTURE_COMPARE_MODE:
      return make.Enum(parameters.compare_mode);
    case gl::TEXTURE_COMPARE_FUNC:
      return make.Enum(parameters.compare_function);
    case gl::GENERATE_MIPMAP:
      return SlotMaker::Boolean(parameters.generate_mipmap);
    case gl::TEXTURE_MAX_ANISOTROPY_EXT: {
      Slot slot = make.Checked(
          parameters.max_anisotropy, [](double value) { return value >= 1; },
          "1 or more");
      // Implementations clamp it to their limit, which is 2 or more.
      slot.unconstrained = parameters.max_anisotropy > 2;
      return slot;
    }
    case gl::TEXTURE_CROP_RECT_OES:
      return SlotMaker::Converted<Vec4>(
          parameters.crop, [](Slot::Values values) {
            return PerComponent([&](int i) { return Round(values[i]); });
          });
    case gl::TEXTURE_SWIZZLE_RGBA:
      return SwizzleSlot(parameters.swizzle, 0, 4);
    default: {
      const int channel = gl::IndexOf(pname, gl::TEXTURE_SWIZZLE_R, 4);
      return channel < 0 ? Slot{} : SwizzleSlot(parameters.swizzle, channel, 1);
    }
  }
}

Slot TexLevelParameterSlot(State& state, gl::Enum target, int level,
                           gl::Enum pname) {
  const std::optional<ImageTarget> found = FindImageTarget(target);
  if (!found) return BadTarget(gl::BadEnum("target", target));
  if (gl::Error error = ValidateLevel(state, found->texture, level))
    return BadTarget(error);
  const Image& image = state.TextureOf(*found).image(found->face, level);
  Slot slot = ImageSlot(state, image, found->proxy, pname);
  // Within the limits, a proxy may still fail for want of memory
  // (section 3.8.1).
  constexpr double kModestTexels = 2048 * 2048;
  if (found->proxy &&
      1.0 * image.size[0] * image.size[1] * image.size[2] > kModestTexels)
    slot.unconstrained = true;
  return slot;
}

Slot TexEnvSlot(State& state, gl::Enum target, gl::Enum pname) {
  TextureEnvironment& environment = state.active_unit().environment;
  const SlotMaker make(pname);
  if (target == gl::TEXTURE_FILTER_CONTROL)
    return pname == gl::TEXTURE_LOD_BIAS ? make.Any(environment.lod_bias)
                                         : Slot{};
  if (target == gl::POINT_SPRITE)
    return pname == gl::COORD_REPLACE
               ? CoordReplaceSlot(environment.coord_replace)
               : Slot{};
  if (target != gl::TEXTURE_ENV) {
    return BadTarget(
        gl::BadEnum("target", target,
                    std::array{gl::TEXTURE_ENV, gl::TEXTURE_FILTER_CONTROL,
                               gl::POINT_SPRITE}));
  }
  switch (pname) {
    case gl::TEXTURE_ENV_MODE:
      return make.Enum(environment.mode);
    case gl::TEXTURE_ENV_COLOR:
      return SlotMaker::ClampedColor(environment.color);
    case gl::TEXTURE_LIGHTING_MODE_HP:
      return make.Enum(environment.lighting_mode);
    default:
      return CombinerSlot(environment, pname);
  }
}

Slot TexGenSlot(State& state, gl::Enum coord, gl::Enum pname) {
  if (coord == gl::TEXTURE_GEN_STR_OES)
    return pname == gl::TEXTURE_GEN_MODE
               ? StrModeSlot(state.active_unit().generation)
               : Slot{};
  const int index = gl::IndexOf(coord, gl::S, 4);
  if (index < 0)
    return BadTarget(
        gl::BadEnum("coord", coord, std::array{gl::S, gl::T, gl::R, gl::Q}));
  TexGen& generation = state.active_unit().generation[index];
  // TexGenMode lists the modes for every coordinate, then for s, t and r, then
  // for s and t.
  constexpr std::array<size_t, 4> kModeCounts = {5, 5, 4, 2};
  switch (pname) {
    case gl::TEXTURE_GEN_MODE:
      return SlotMaker(pname).Enum(generation.mode, kModeCounts[index]);
    case gl::OBJECT_PLANE:
      return SlotMaker::Vector(generation.object_plane);
    case gl::EYE_PLANE:
      return SlotMaker::Transformed(
          generation.eye_plane, [&state](Slot::Values plane) {
            return state.transformation.modelview.back().TransformPlane(plane);
          });
    default:
      return {};
  }
}

gl::Error ValidateLevel(const State& state, TextureTarget target, int level) {
  const auto largest =
      static_cast<unsigned>(state.implementation->Limit(SizeLimit(target)));
  const int last = target == TextureTarget::TEXTURE_RECTANGLE
                       ? 0
                       : static_cast<int>(std::bit_width(largest)) - 1;
  if (level >= 0 && level <= last) return {};
  return gl::Error(gl::INVALID_VALUE, "level cannot be ", level,
                   "; it must be from 0 to ", last);
}

}  // namespace texact
