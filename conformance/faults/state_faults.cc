// Faults in how texturing state is set, kept and queried.

#include <cmath>
#include <set>
#include <utility>

#include "conformance/faults/catalogue.h"
#include "conformance/faults/rewrites.h"
#include "conformance/faults/wrong_errors.h"

namespace texact {

namespace {

using enum gl::Family;

constexpr auto kEnvironment = "section 3.8.13 defines the texture environment";
constexpr auto kEnvironmentDefaults =
    "section 3.8.13 gives the environment's initial state";
constexpr auto kTextureDefaults =
    "section 3.8.11 gives a texture's initial state";
constexpr auto kWrapStateRule = "section 3.8.7 defines the wrap modes";
constexpr auto kFilterStateRule = "sections 3.8.8 and 3.8.9 define the filters";
constexpr auto kLodStateRule =
    "equations 3.18 to 3.20 define the level of detail";
constexpr auto kUnitRule = "section 3.8.16 gives each unit its own state";

Rewrite EnvStart(gl::Enum pname, gl::Enum value) {
  return StartWith(kTexEnv, gl::TEXTURE_ENV, pname,
                   {static_cast<double>(value)});
}

Rewrite TexStart(gl::Enum pname, gl::Enum value) {
  return StartWith(kTexParameter, gl::ZERO, pname,
                   {static_cast<double>(value)});
}

void Truncate(std::vector<double>& values) {
  values[0] = std::trunc(values[0]);
}

// A pop is lost if all that changed since its push did so under later pushes.
Rewrite ForgetNestedChanges() {
  struct Entry {
    bool changed = false;
    bool covered = false;
  };
  return [stack = std::vector<Entry>()](Tap& tap) mutable {
    if (tap.Is<gl::PushAttrib>() != nullptr) {
      if (!stack.empty()) stack.back().covered = true;
      stack.emplace_back();
    } else if (!stack.empty() && tap.Is<gl::PopAttrib>() != nullptr) {
      if (stack.back().covered && !stack.back().changed) tap.Drop();
      stack.pop_back();
    } else if (!stack.empty() && !gl::IsDrawing(tap.call())) {
      stack.back().changed = true;
    }
  };
}

// Switches targets off and on around each draw, by whether they have an image.
Rewrite AroundIncomplete(bool black) {
  const gl::Enum target = black ? gl::TEXTURE_2D : gl::TEXTURE_CUBE_MAP;
  return [=, defined = std::set<uint32_t>(), bound = std::map<int, uint32_t>(),
          enabled = std::set<int>()](Tap& tap) mutable {
    if (const gl::Region* region = gl::RegionOf(tap.call())) {
      const bool face =
          gl::IndexOf(region->target, gl::TEXTURE_CUBE_MAP_POSITIVE_X, 6) >= 0;
      if (black ? region->target == target : face)
        defined.insert(tap.Bound(target));
    }
    bound[tap.unit()] = tap.Bound(target);
    if (tap.Is<gl::Enable>() != nullptr && tap.Is<gl::Enable>()->cap == target)
      enabled.insert(tap.unit());
    if (tap.Is<gl::Disable>() != nullptr &&
        tap.Is<gl::Disable>()->cap == target)
      enabled.erase(tap.unit());
    if (tap.Is<gl::Draw>() == nullptr) return;
    for (const int unit : enabled) {
      if (defined.contains(bound[unit])) continue;
      tap.Before(gl::ActiveTexture{gl::Nth(gl::TEXTURE0, unit)});
      if (black) {
        tap.Before(
            gl::TexImage{{2, target, 0, {1, 1, 1}, std::nullopt, gl::RGBA},
                         {gl::RGBA, gl::UNSIGNED_BYTE,
                          std::string("\0\0\0\xFF\0\0\0\0", 8)}});
      } else {
        tap.Before(gl::Disable{target});
        tap.After(gl::ActiveTexture{gl::Nth(gl::TEXTURE0, unit)});
        tap.After(gl::Enable{target});
      }
      tap.After(gl::ActiveTexture{gl::Nth(gl::TEXTURE0, tap.unit())});
    }
  };
}

std::vector<Fault> Environment() {
  const Parameters mode = Env({gl::TEXTURE_ENV_MODE});
  const Parameters functions = Env({gl::COMBINE_RGB, gl::COMBINE_ALPHA});
  const Parameters sources =
      Env({gl::SRC0_RGB, gl::SRC1_RGB, gl::SRC2_RGB, gl::SRC0_ALPHA,
           gl::SRC1_ALPHA, gl::SRC2_ALPHA});
  const Parameters color = Env({gl::TEXTURE_ENV_COLOR});
  return {
      {"add_is_modulate", "the mode GL_ADD behaves as GL_MODULATE",
       kEnvironment, ActAs(mode, gl::ADD, gl::MODULATE)},
      {"blend_is_modulate", "the mode GL_BLEND behaves as GL_MODULATE",
       kEnvironment, ActAs(mode, gl::BLEND, gl::MODULATE)},
      {"dot3_rgb_is_modulate", "GL_DOT3_RGB behaves as GL_MODULATE",
       kEnvironment, ActAs(functions, gl::DOT3_RGB, gl::MODULATE)},
      {"dot3_rgba_is_dot3_rgb", "GL_DOT3_RGBA behaves as GL_DOT3_RGB",
       kEnvironment, ActAs(functions, gl::DOT3_RGBA, gl::DOT3_RGB)},
      {"add_signed_is_add", "GL_ADD_SIGNED behaves as GL_ADD", kEnvironment,
       ActAs(functions, gl::ADD_SIGNED, gl::ADD)},
      {"subtract_is_add", "GL_SUBTRACT behaves as GL_ADD", kEnvironment,
       ActAs(functions, gl::SUBTRACT, gl::ADD)},
      {"primary_is_previous", "GL_PRIMARY_COLOR behaves as GL_PREVIOUS",
       kEnvironment, ActAs(sources, gl::PRIMARY_COLOR, gl::PREVIOUS)},
      {"crossbar_reads_own_unit",
       "the source GL_TEXTURE0 behaves as GL_TEXTURE", kEnvironment,
       ActAs(sources, gl::TEXTURE0, gl::TEXTURE)},
      {"operand2_rgb_ignored",
       "GL_OPERAND2_RGB is ignored, as EXT_texture_env_combine allowed",
       kEnvironment, Ignore(Env({gl::OPERAND2_RGB}))},
      {"alpha_operands_ignored",
       "GL_ONE_MINUS_SRC_ALPHA behaves as GL_SRC_ALPHA in the alpha combiner",
       kEnvironment,
       ActAs(Env({gl::OPERAND0_ALPHA, gl::OPERAND1_ALPHA, gl::OPERAND2_ALPHA}),
             gl::ONE_MINUS_SRC_ALPHA, gl::SRC_ALPHA)},
      {"alpha_scale_ignored", "GL_ALPHA_SCALE is ignored", kEnvironment,
       Ignore(Env({gl::ALPHA_SCALE}))},
      {"scale_four_is_two", "a GL_RGB_SCALE of 4 behaves as 2", kEnvironment,
       ChangeValues(Env({gl::RGB_SCALE}),
                    [](std::vector<double>& values) {
                      values[0] = values[0] == 4 ? 2 : values[0];
                    })},
      {"environment_color_bgr",
       "GL_TEXTURE_ENV_COLOR has red and blue exchanged", kEnvironment,
       ChangeValues(color,
                    [](std::vector<double>& values) {
                      std::swap(values[0], values[2]);
                    })},
      {"default_combine_alpha_replace", "GL_COMBINE_ALPHA starts as GL_REPLACE",
       kEnvironmentDefaults, EnvStart(gl::COMBINE_ALPHA, gl::REPLACE)},
      {"default_mode_replace", "GL_TEXTURE_ENV_MODE starts as GL_REPLACE",
       kEnvironmentDefaults, EnvStart(gl::TEXTURE_ENV_MODE, gl::REPLACE)},
      {"default_operand2_color", "GL_OPERAND2_RGB starts as GL_SRC_COLOR",
       kEnvironmentDefaults, EnvStart(gl::OPERAND2_RGB, gl::SRC_COLOR)},
      {"default_color_white", "GL_TEXTURE_ENV_COLOR starts as white",
       kEnvironmentDefaults,
       StartWith(kTexEnv, gl::TEXTURE_ENV, gl::TEXTURE_ENV_COLOR,
                 {1, 1, 1, 1})},
      {"default_fourth_argument",
       "GL_COMBINE4_NV's fourth argument starts as the constant's alpha",
       "NV_texture_env_combine4 starts it as one minus GL_ZERO",
       Both(Both(EnvStart(gl::SOURCE3_RGB_NV, gl::CONSTANT),
                 EnvStart(gl::SOURCE3_ALPHA_NV, gl::CONSTANT)),
            Both(EnvStart(gl::OPERAND3_RGB_NV, gl::SRC_ALPHA),
                 EnvStart(gl::OPERAND3_ALPHA_NV, gl::SRC_ALPHA)))},
      {"stale_mode", "a change of GL_TEXTURE_ENV_MODE after a draw is lost",
       kEnvironment, AfterFirstDraw(Ignore(mode))},
      {"nested_pop_lost",
       "glPopAttrib does not restore what was changed under a later "
       "glPushAttrib",
       "section 6.1.15 restores every group that was pushed",
       ForgetNestedChanges()},
      {"stale_environment_color",
       "a change of GL_TEXTURE_ENV_COLOR after a draw is lost", kEnvironment,
       AfterFirstDraw(Ignore(color))},
      {"environment_color_on_unit_0",
       "GL_TEXTURE_ENV_COLOR goes to unit 0, whichever is active", kUnitRule,
       ToUnitZero(color)},
      {"unit_bias_on_unit_0",
       "the environment's GL_TEXTURE_LOD_BIAS goes to unit 0, whichever is "
       "active",
       kUnitRule, ToUnitZero(Env({gl::TEXTURE_LOD_BIAS}))},
      {"disable_only_unit_0",
       "glDisable(GL_TEXTURE_2D) is ignored on units other than 0", kUnitRule,
       BeyondFirstUnit(IgnoreSwitch(gl::TEXTURE_2D, false))},
  };
}

std::vector<Fault> Sampling() {
  const Parameters min = Tex({gl::TEXTURE_MIN_FILTER});
  return {
      {"clamp_is_clamp_to_edge", "GL_CLAMP behaves as GL_CLAMP_TO_EDGE",
       kWrapStateRule, ActAs(Wraps(), gl::CLAMP, gl::CLAMP_TO_EDGE)},
      {"clamp_to_border_is_edge",
       "GL_CLAMP_TO_BORDER behaves as GL_CLAMP_TO_EDGE", kWrapStateRule,
       ActAs(Wraps(), gl::CLAMP_TO_BORDER, gl::CLAMP_TO_EDGE)},
      {"clamp_to_edge_shows_border",
       "GL_CLAMP_TO_EDGE behaves as GL_CLAMP_TO_BORDER", kWrapStateRule,
       ActAs(Wraps(), gl::CLAMP_TO_EDGE, gl::CLAMP_TO_BORDER)},
      {"mirrored_repeat_is_repeat", "GL_MIRRORED_REPEAT behaves as GL_REPEAT",
       kWrapStateRule, ActAs(Wraps(), gl::MIRRORED_REPEAT, gl::REPEAT)},
      {"wrap_t_sets_s", "GL_TEXTURE_WRAP_T sets GL_TEXTURE_WRAP_S",
       kWrapStateRule, Redirect(Tex({gl::TEXTURE_WRAP_T}), gl::TEXTURE_WRAP_S)},
      {"wrap_r_ignored", "GL_TEXTURE_WRAP_R is ignored", kWrapStateRule,
       Ignore(Tex({gl::TEXTURE_WRAP_R}))},
      {"border_color_ignored", "GL_TEXTURE_BORDER_COLOR is ignored",
       kWrapStateRule, Ignore(Tex({gl::TEXTURE_BORDER_COLOR}))},
      {"border_color_opaque", "GL_TEXTURE_BORDER_COLOR's alpha is always 1",
       kWrapStateRule,
       ChangeValues(Tex({gl::TEXTURE_BORDER_COLOR}),
                    [](std::vector<double>& values) {
                      values[3] = Max(values[3], 1.0);
                    })},
      {"default_wrap_clamps", "GL_TEXTURE_WRAP_T starts as GL_CLAMP_TO_EDGE",
       kTextureDefaults, TexStart(gl::TEXTURE_WRAP_T, gl::CLAMP_TO_EDGE)},
      {"default_min_filter_linear", "GL_TEXTURE_MIN_FILTER starts as GL_LINEAR",
       kTextureDefaults, TexStart(gl::TEXTURE_MIN_FILTER, gl::LINEAR)},
      {"mipmap_filters_exchanged",
       "GL_LINEAR_MIPMAP_NEAREST and GL_NEAREST_MIPMAP_LINEAR are exchanged",
       kFilterStateRule,
       Exchange(min, gl::LINEAR_MIPMAP_NEAREST, gl::NEAREST_MIPMAP_LINEAR)},
      {"trilinear_is_bilinear",
       "GL_LINEAR_MIPMAP_LINEAR behaves as GL_LINEAR_MIPMAP_NEAREST",
       kFilterStateRule,
       ActAs(min, gl::LINEAR_MIPMAP_LINEAR, gl::LINEAR_MIPMAP_NEAREST)},
      {"min_and_mag_exchanged",
       "GL_TEXTURE_MIN_FILTER and GL_TEXTURE_MAG_FILTER are exchanged",
       kFilterStateRule,
       [](Tap& tap) {
         const gl::SetParameter* set =
             Tex({gl::TEXTURE_MIN_FILTER, gl::TEXTURE_MAG_FILTER}).SetBy(tap);
         if (set == nullptr ||
             gl::IndexOf(static_cast<gl::Enum>(ToInt(set->values[0])),
                         gl::NEAREST, 2) < 0)
           return;
         tap.Edit<gl::SetParameter>().pname =
             set->pname == gl::TEXTURE_MIN_FILTER ? gl::TEXTURE_MAG_FILTER
                                                  : gl::TEXTURE_MIN_FILTER;
       }},
      {"stale_filters",
       "a change of GL_TEXTURE_MAG_FILTER after a draw is lost",
       kFilterStateRule, AfterFirstDraw(Ignore(Tex({gl::TEXTURE_MAG_FILTER})))},
      {"object_bias_ignored", "a texture's own GL_TEXTURE_LOD_BIAS is ignored",
       kLodStateRule, Ignore(Tex({gl::TEXTURE_LOD_BIAS}))},
      {"unit_bias_truncated",
       "the environment's GL_TEXTURE_LOD_BIAS is truncated to a whole number",
       kLodStateRule, ChangeValues(Env({gl::TEXTURE_LOD_BIAS}), Truncate)},
      {"biases_clamped_apart",
       "the texture's and the unit's GL_TEXTURE_LOD_BIAS are each clamped "
       "before they are added",
       "equation 3.19 clamps the sum",
       [](Tap& tap) {
         if (tap.Sets(gl::TEXTURE_LOD_BIAS) == nullptr) return;
         std::vector<double>& values = tap.Edit<gl::SetParameter>().values;
         values[0] = Clamp(values[0], -16, 16);
       }},
      {"min_lod_truncated", "GL_TEXTURE_MIN_LOD is truncated to a whole number",
       kLodStateRule, ChangeValues(Tex({gl::TEXTURE_MIN_LOD}), Truncate)},
      {"max_lod_ignored", "GL_TEXTURE_MAX_LOD is ignored", kLodStateRule,
       Ignore(Tex({gl::TEXTURE_MAX_LOD}))},
      {"base_level_ignored", "GL_TEXTURE_BASE_LEVEL is ignored",
       kFilterStateRule, Ignore(Tex({gl::TEXTURE_BASE_LEVEL}))},
      {"max_level_ignored", "GL_TEXTURE_MAX_LEVEL is ignored", kFilterStateRule,
       Ignore(Tex({gl::TEXTURE_MAX_LEVEL}))},
      {"generate_mipmap_ignored", "GL_GENERATE_MIPMAP is ignored",
       "section 3.8.8 defines automatic mipmap generation",
       Ignore(Tex({gl::GENERATE_MIPMAP}))},
      {"compare_reversed", "depth comparison exchanges GL_LEQUAL and GL_GEQUAL",
       "table 3.26 compares R with Dt",
       Both(TexStart(gl::TEXTURE_COMPARE_FUNC, gl::GEQUAL),
            Exchange(Tex({gl::TEXTURE_COMPARE_FUNC}), gl::LEQUAL, gl::GEQUAL))},
      {"compare_less_is_lequal",
       "the depth comparison GL_LESS behaves as GL_LEQUAL",
       "table 3.26 compares R with Dt",
       ActAs(Tex({gl::TEXTURE_COMPARE_FUNC}), gl::LESS, gl::LEQUAL)},
      {"depth_mode_ignored", "GL_DEPTH_TEXTURE_MODE is ignored",
       "section 3.8.14 assigns the result by it",
       Ignore(Tex({gl::DEPTH_TEXTURE_MODE}))},
  };
}

std::vector<Fault> Objects() {
  constexpr auto kUnitOff = "sections 3.8.10 and 3.8.16 turn the unit off";
  return {
      {"incomplete_falls_back",
       "an incomplete cube map leaves the unit sampling the next enabled "
       "target",
       kUnitOff, AroundIncomplete(/*black=*/false)},
      {"missing_image_is_black",
       "an enabled texture with no image samples as black", kUnitOff,
       AroundIncomplete(/*black=*/true)},
      {"delete_ignored", "glDeleteTextures is ignored",
       "section 3.8.12 frees the name and rebinds the default texture",
       IgnoreCall("glDeleteTextures")},
      {"bind_zero_ignored", "binding texture 0 is ignored",
       "section 3.8.12 makes 0 the default texture",
       When(
           [](const Tap& tap) {
             return tap.Is<gl::BindTexture>() != nullptr &&
                    tap.Is<gl::BindTexture>()->name == 0;
           },
           &Tap::Drop)},
      {"priorities_ignored", "glPrioritizeTextures is ignored",
       "section 3.8.12 defines priorities", IgnoreCall("glPrioritizeTextures")},
      {"tex_env_raises_nothing", "glTexEnv raises no errors", kErrorRule,
       RaiseInstead("glTexEnv", gl::ZERO)},
      {"tex_image_raises_operation",
       "glTexImage2D raises GL_INVALID_OPERATION for every mistake", kErrorRule,
       RaiseInstead("glTexImage2D", gl::INVALID_OPERATION)},
      {"get_image_takes_indices", "glGetTexImage accepts GL_COLOR_INDEX",
       "section 6.1.4 makes that GL_INVALID_ENUM",
       When(
           [](const Tap& tap) {
             return tap.Is<gl::GetTexImage>() != nullptr &&
                    tap.Is<gl::GetTexImage>()->memory.format == gl::COLOR_INDEX;
           },
           &Tap::Drop)},
      {"query_reads_unit_0", "glGetTexEnv reads unit 0, whichever is active",
       kUnitRule,
       [](Tap& tap) {
         if (const auto* get = tap.Is<gl::GetParameter>();
             get != nullptr && get->family == kTexEnv)
           tap.SendTo(0);
       }},
      {"integer_matrix_scaled",
       "glGetIntegerv scales a matrix as if it were a colour",
       "section 6.1.2 rounds it to the nearest integer",
       [](Tap& tap) {
         const auto* get = tap.Is<gl::GetParameter>();
         if (get == nullptr || !get->integer ||
             gl::ValueCount(get->pname) != 16)
           return;
         tap.ChangeReply([](gl::Reply& reply) {
           for (size_t i = 0; reply.answer && i < reply.answer->values.size();
                ++i)
             reply.answer->values[i] =
                 ToInt(reply.answer->values[i] * FixedOne(31));
           // Beyond 1 the conversion overflows, and may give anything.
           if (reply.bounds) reply.bounds->unconstrained = true;
         });
       }},
  };
}

}  // namespace

std::vector<Fault> StateFaults() {
  std::vector<Fault> faults = Environment();
  for (const auto part : {Sampling, Objects}) {
    for (Fault& fault : part()) faults.push_back(std::move(fault));
  }
  return faults;
}

}  // namespace texact
