// The traits of the steps that set state.

#include <algorithm>
#include <map>
#include <set>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"
#include "conformance/diagnosis/trait_walk.h"
#include "conformance/faults/rewrites.h"
#include "engine/gl/targets.h"
#include "engine/sampling/sampler.h"
#include "engine/script/parameter_steps.h"

namespace texact {

namespace {

using google::protobuf::FieldDescriptor;
using google::protobuf::Message;
using v1::Step;

constexpr auto kAfterADraw = " after a draw";

std::optional<gl::Family> FamilyOf(const Step& step) {
  using enum gl::Family;
  static const auto* const kFamilies =
      new std::map<Step::CommandCase, gl::Family>{
          {Step::kTexParameters, kTexParameter},
          {Step::kTexEnv, kTexEnv},
          {Step::kTexGen, kTexGen},
          {Step::kLight, kLight},
          {Step::kLightModel, kLightModel},
          {Step::kMaterial, kMaterial},
          {Step::kFog, kFog},
          {Step::kPointParameters, kPointParameter},
          {Step::kPixelStore, kPixelStore},
          {Step::kPixelTransfer, kPixelTransfer}};
  const auto found = kFamilies->find(step.command_case());
  return found == kFamilies->end() ? std::nullopt
                                   : std::optional(found->second);
}

const FieldDescriptor& CommandOf(const Step& step) {
  return *Step::descriptor()->FindFieldByNumber(step.command_case());
}

std::vector<const FieldDescriptor*> FieldsOf(const Message& message) {
  std::vector<const FieldDescriptor*> fields;
  message.GetReflection()->ListFields(message, &fields);
  return fields;
}

// "glPolygonOffset" for polygon_offset.
std::string FunctionOf(const Step& step) {
  std::string name = "gl";
  for (const absl::string_view word :
       absl::StrSplit(CommandOf(step).name(), '_'))
    absl::StrAppend(&name, absl::AsciiStrToUpper(word.substr(0, 1)),
                    word.substr(1));
  return name;
}

// A minification filter is three choices.
void WalkMinFilter(TraitWalk& walk, v1::TexParameters& parameters) {
  const std::optional<Filter> filter =
      gl::As<Filter>(AsGl(parameters.min_filter()));
  if (!filter) return;
  const bool linear = IsLinear(*filter);
  const bool blends = *filter == Filter::NEAREST_MIPMAP_LINEAR ||
                      *filter == Filter::LINEAR_MIPMAP_LINEAR;
  if (UsesMipmaps(*filter) &&
      walk.Has("a mipmap filter", "a filter without mipmaps"))
    parameters.set_min_filter(linear ? v1::LINEAR : v1::NEAREST);
  if (blends && walk.Has("a min filter that blends two levels",
                         "one that takes the nearest level"))
    parameters.set_min_filter(linear ? v1::LINEAR_MIPMAP_NEAREST
                                     : v1::NEAREST_MIPMAP_NEAREST);
  if (linear && walk.Has("a linear min filter", "a nearest one")) {
    parameters.set_min_filter(blends ? v1::NEAREST_MIPMAP_LINEAR
                              : UsesMipmaps(*filter)
                                  ? v1::NEAREST_MIPMAP_NEAREST
                                  : v1::NEAREST);
  }
}

void WalkForm(TraitWalk& walk, gl::Family family, Message& body) {
  const FieldDescriptor* field = body.GetDescriptor()->FindFieldByName("form");
  if (field == nullptr) return;
  const auto& reflection = *body.GetReflection();
  const std::string stem = absl::StrCat("gl", gl::FamilyName(family));
  bool vectors = false;
  bool constants = false;
  for (const FieldDescriptor* each : FieldsOf(body)) {
    if (ParameterOf(family, *each) == gl::ZERO) continue;
    vectors = vectors || each->is_repeated();
    constants = constants || each->enum_type() != nullptr;
  }
  const std::string usual = stem + (vectors ? "fv" : constants ? "i" : "f");
  const int form = reflection.GetEnumValue(body, field);
  if (form >= v1::FORM_I && form <= v1::FORM_FV) {
    constexpr std::array kSuffixes = {"i", "f", "iv", "fv"};
    const std::string name = stem + kSuffixes[form - v1::FORM_I];
    if (walk.Has(name, usual)) reflection.ClearField(&body, field);
  } else if (vectors || constants) {
    if (walk.Has(usual, stem + (vectors ? "iv" : "f"), Trait::Kind::kManner))
      reflection.SetEnumValue(&body, field, vectors ? v1::FORM_IV : v1::FORM_F);
  }
}

bool OutOfRange(const Message& body, const FieldDescriptor& field) {
  for (int i = 0; i < body.GetReflection()->FieldSize(body, &field); ++i) {
    const float value = body.GetReflection()->GetRepeatedFloat(body, &field, i);
    if (value < 0 || value > 1) return true;
  }
  return false;
}

void WalkParameter(TraitWalk& walk, gl::Family family, Message& body,
                   const FieldDescriptor& field, bool late) {
  const gl::Enum pname = ParameterOf(family, field);
  const auto& reflection = *body.GetReflection();
  // These families have names in common with each other.
  const bool shared = family == gl::Family::kLight ||
                      family == gl::Family::kMaterial ||
                      pname == gl::TEXTURE_LOD_BIAS;
  const std::string name = absl::StrCat(
      shared ? absl::StrCat("gl", gl::FamilyName(family), "'s ") : "",
      GlName(pname));
  if (late && walk.Has(name + " set" + kAfterADraw)) {
    reflection.ClearField(&body, &field);
  } else if (pname == gl::TEXTURE_MIN_FILTER) {
    WalkMinFilter(walk, static_cast<v1::TexParameters&>(body));
  } else if (field.enum_type() != nullptr) {
    const gl::Enum value = AsGl(reflection.GetEnumValue(body, &field));
    const gl::Enum plain = pname == gl::TEXTURE_MAG_FILTER ? gl::NEAREST
                           : pname == gl::TEXTURE_ENV_MODE ? gl::REPLACE
                                                           : gl::ZERO;
    if ((plain != gl::ZERO && value == plain) ||
        !walk.Has(absl::StrCat(name, " = ", GlName(value)),
                  plain == gl::ZERO ? kItsDefault : GlName(plain)))
      return;
    if (plain == gl::ZERO) {
      reflection.ClearField(&body, &field);
    } else {
      reflection.SetEnumValue(&body, &field, static_cast<int>(plain));
    }
  } else if (walk.Has(name, kItsDefault)) {
    reflection.ClearField(&body, &field);
  } else if (field.is_repeated() && gl::IsNormalized(pname) &&
             OutOfRange(body, field) &&
             walk.Has(name + " outside [0, 1]", "one inside")) {
    for (int i = 0; i < reflection.FieldSize(body, &field); ++i)
      reflection.SetRepeatedFloat(
          &body, &field, i,
          std::clamp(reflection.GetRepeatedFloat(body, &field, i), 0.0F, 1.0F));
  }
}

void WalkParameters(TraitWalk& walk, gl::Family family, Step& step, bool late) {
  Message& body =
      *Step::GetReflection()->MutableMessage(&step, &CommandOf(step));
  for (const FieldDescriptor* field : FieldsOf(body)) {
    if (ParameterOf(family, *field) != gl::ZERO)
      WalkParameter(walk, family, body, *field, late);
  }
  WalkForm(walk, family, body);
  if (step.material().has_face() &&
      step.material().face() != v1::FRONT_AND_BACK &&
      walk.Has("a material for one face", "one for both"))
    step.mutable_material()->clear_face();
}

// The steps whose traits other files have, or that every scene needs.
bool IsWalkedElsewhere(const Step& step) {
  return step.has_tex_image() || step.has_draw() ||
         (step.has_enable() && gl::As<TextureTarget>(AsGl(step.enable()))) ||
         step.has_active_texture() || step.has_call() || step.has_memory() ||
         step.has_new_list() || step.has_end_list() || step.has_call_list() ||
         step.has_use_context();
}

// A step that is one call is a trait, and so is each constant that it takes.
void WalkCall(TraitWalk& walk, Step& step, bool late) {
  const FieldDescriptor& command = CommandOf(step);
  std::string name = FunctionOf(step);
  std::vector<std::string> details;
  const bool switches = step.has_enable() || step.has_disable();
  if (command.enum_type() != nullptr) {
    absl::StrAppend(
        &name, "(",
        GlName(AsGl(Step::GetReflection()->GetEnumValue(step, &command))), ")");
  } else if (command.message_type() != nullptr) {
    const Message& body = Step::GetReflection()->GetMessage(step, &command);
    for (const FieldDescriptor* field : FieldsOf(body)) {
      if (field->enum_type() == nullptr || field->is_repeated() ||
          field->name() == "target")
        continue;
      details.push_back(absl::StrCat(
          name, " with ", field->name(), " ",
          GlName(AsGl(body.GetReflection()->GetEnumValue(body, field)))));
    }
  }
  if (late && (switches || step.has_bind_texture() ||
               step.has_tex_sub_image() || step.has_pop_matrix()))
    details.push_back(name + kAfterADraw);
  if (!step.has_bind_texture()) details.push_back(name);
  bool unwanted = false;
  for (const std::string& each : details) unwanted = walk.Has(each) || unwanted;
  if (unwanted) step.Clear();
}

// What a texture is drawn with where the scene says nothing.
void WalkDefaults(TraitWalk& walk, v1::Scene& scene) {
  std::set<int> with_mode;
  std::set<int> with_min;
  std::set<int> with_mag;
  std::vector<std::pair<int, int>> enables;
  int unit = 0;
  for (int i = 0; i < scene.steps_size(); ++i) {
    const Step& step = scene.steps(i);
    if (step.has_active_texture()) unit = step.active_texture();
    if (step.tex_env().has_mode()) with_mode.insert(unit);
    if (step.tex_parameters().has_min_filter()) with_min.insert(unit);
    if (step.tex_parameters().has_mag_filter()) with_mag.insert(unit);
    if (step.has_enable() && gl::As<TextureTarget>(AsGl(step.enable())))
      enables.emplace_back(i, unit);
  }
  // From the end, so that what is inserted moves no step that is still to come.
  for (const auto& [index, owner] :
       std::vector(enables.rbegin(), enables.rend())) {
    Step added;
    if (!with_mode.contains(owner)) {
      if (walk.Has("GL_TEXTURE_ENV_MODE = GL_MODULATE", "GL_REPLACE"))
        added.mutable_tex_env()->set_mode(v1::REPLACE);
      if (walk.Has("GL_TEXTURE_ENV_MODE left at its default",
                   "the default set explicitly", Trait::Kind::kManner))
        added.mutable_tex_env()->set_mode(v1::MODULATE);
    }
    if (!with_min.contains(owner) &&
        walk.Has("GL_TEXTURE_MIN_FILTER left at its default", "GL_NEAREST"))
      added.mutable_tex_parameters()->set_min_filter(v1::NEAREST);
    if (!with_mag.contains(owner) &&
        walk.Has("GL_TEXTURE_MAG_FILTER = GL_LINEAR", "GL_NEAREST"))
      added.mutable_tex_parameters()->set_mag_filter(v1::NEAREST);
    if (added.has_tex_parameters())
      added.mutable_tex_parameters()->set_target(scene.steps(index).enable());
    if (added.command_case() != Step::COMMAND_NOT_SET)
      Insert(added, index, scene);
  }
}

void WalkUnits(TraitWalk& walk, v1::Scene& scene) {
  std::set<int> enabled;
  int unit = 0;
  for (const Step& step : scene.steps()) {
    if (step.has_active_texture()) unit = step.active_texture();
    if (step.has_enable() && gl::As<TextureTarget>(AsGl(step.enable())))
      enabled.insert(unit);
  }
  if (enabled.empty()) return;
  const int last = *enabled.rbegin();
  const bool none = walk.Has(kATexture, "no texture");
  const bool one = enabled.size() > 1 && walk.Has("several units", "one unit");
  const bool first = last > 0 && walk.Has("a unit other than 0", "unit 0");
  if (!none && !one && !first) return;
  unit = 0;
  for (Step& step : *scene.mutable_steps()) {
    if (step.has_active_texture()) unit = step.active_texture();
    const bool enables =
        step.has_enable() && gl::As<TextureTarget>(AsGl(step.enable()));
    if (enables && (none || unit != last)) step.Clear();
    if (!first) continue;
    // The last unit and unit 0 change places.
    const auto exchanged = [last](int each) {
      return each == last ? 0 : each == 0 ? last : each;
    };
    if (step.has_active_texture()) step.set_active_texture(exchanged(unit));
    if (!step.has_draw()) continue;
    auto& coords = *step.mutable_draw()->mutable_tex_coords();
    coords.erase(std::remove_if(coords.begin(), coords.end(),
                                [last](const v1::Attribute& each) {
                                  return each.unit() != last;
                                }),
                 coords.end());
    for (v1::Attribute& each : coords) each.clear_unit();
  }
  const auto selects = [](const Step& step) {
    return step.has_active_texture();
  };
  // What came before the first selection was for unit 0.
  if (first && std::ranges::any_of(scene.steps().begin(),
                                   std::ranges::find_if(scene.steps(), selects),
                                   [](const Step& step) {
                                     return step.has_tex_image() ||
                                            step.has_tex_env();
                                   })) {
    Step select;
    select.set_active_texture(last);
    Insert(select, 0, scene);
  }
}

}  // namespace

void WalkState(TraitWalk& walk, v1::Scene& scene) {
  WalkUnits(walk, scene);
  WalkDefaults(walk, scene);
  const bool textured =
      std::ranges::any_of(scene.steps(), [](const Step& step) {
        return gl::As<TextureTarget>(AsGl(step.enable())).has_value();
      });
  bool late = false;
  for (Step& step : *scene.mutable_steps()) {
    if (step.command_case() == Step::COMMAND_NOT_SET) continue;
    const bool draws = Draws(step);
    if (const std::optional<gl::Family> family = FamilyOf(step)) {
      WalkParameters(walk, *family, step, late);
    } else if (!IsWalkedElsewhere(step)) {
      WalkCall(walk, step, late);
    } else if (step.has_tex_image() &&
               ((late && walk.Has(absl::StrCat("glTexImage", kAfterADraw))) ||
                (!textured && walk.Has("an image that is not drawn with", "",
                                       Trait::Kind::kLastResort)))) {
      step.Clear();
    }
    late = late || draws;
  }
}

}  // namespace texact
