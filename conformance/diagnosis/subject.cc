#include "conformance/diagnosis/subject.h"

#include <algorithm>
#include <bit>
#include <optional>
#include <utility>

#include "absl/strings/str_cat.h"
#include "conformance/drivers/c_calls.h"
#include "conformance/faults/rewrites.h"
#include "conformance/judge/requirements.h"
#include "engine/pipeline/context.h"
#include "engine/play/player.h"
#include "engine/script/compile.h"

namespace texact {

namespace {

void AddLevel(int level, Phrases& phrases) {
  phrases.insert(level < 0    ? "a negative level"
                 : level == 0 ? "level 0"
                              : "a level above 0");
}

void AddRegion(const gl::Region& region, Phrases& phrases) {
  phrases.insert(GlName(region.target));
  AddLevel(region.level, phrases);
  if (!region.offset) {
    const auto count = static_cast<uint32_t>(region.internal_format);
    phrases.insert(
        "the internal format " +
        (count <= 4 ? absl::StrCat(count) : GlName(region.internal_format)));
    if (region.border != 0) phrases.insert("a border");
    if (region.dimensions > 1 && region.size[0] != region.size[1])
      phrases.insert("an image that is not square");
  }
  for (int axis = 0; axis < region.dimensions; ++axis) {
    const int64_t side =
        int64_t{region.size[axis]} - (int64_t{2} * region.border);
    if (side <= 0) phrases.insert("an empty image");
    if (side > 0 && !std::has_single_bit(static_cast<uint64_t>(side)))
      phrases.insert("a size that is not a power of two");
    for (const int limit : {64, 256, 2048}) {
      if (side > limit)
        phrases.insert(absl::StrCat("a side of more than ", limit));
    }
  }
}

void AddPixels(const gl::Pixels& pixels, Phrases& phrases) {
  phrases.insert("the pixel format " + GlName(pixels.format));
  phrases.insert("the pixel type " + GlName(pixels.type));
  if (pixels.buffer) phrases.insert("a pixel buffer object");
}

void AddArray(const gl::VertexArray& array, Phrases& phrases) {
  constexpr std::array kNames = {"positions",         "colours",
                                 "secondary colours", "normals",
                                 "fog coordinates",   "point sizes",
                                 "edge flags",        "texture coordinates"};
  const std::string name = kNames[static_cast<int>(array.attribute)];
  phrases.insert({name, absl::StrCat(name, " of type ", GlName(array.type)),
                  absl::StrCat(name, " of size ", array.size)});
  if (array.unit > 0) phrases.insert("coordinates for a unit other than 0");
}

Phrases PhrasesOf(const gl::Call& call) {
  Phrases phrases;
  const auto add_target = [&](const auto& parameter) {
    if (gl::TakesTarget(parameter.family))
      phrases.insert(GlName(parameter.target));
  };
  if (const gl::Region* region = gl::RegionOf(call)) {
    AddRegion(*region, phrases);
  } else {
    for (const gl::Enum constant : ConstantsOf(call))
      phrases.insert(GlName(constant));
  }
  if (const auto* set = std::get_if<gl::SetParameter>(&call)) add_target(*set);
  if (const auto* get = std::get_if<gl::GetParameter>(&call)) {
    add_target(*get);
    if (get->level != 0) AddLevel(get->level, phrases);
  }
  if (const auto* asked = std::get_if<gl::IsEnabled>(&call))
    phrases.insert(GlName(asked->cap));
  if (const auto* map = std::get_if<gl::PixelMap>(&call))
    phrases.insert(GlName(map->map));
  if (const auto* pixels = std::get_if<gl::DrawPixels>(&call))
    AddPixels(pixels->pixels, phrases);
  if (const auto* current = std::get_if<gl::SetCurrent>(&call))
    AddArray(current->value, phrases);
  if (const auto* image = std::get_if<gl::TexImage>(&call)) {
    AddPixels(image->pixels, phrases);
    if (!image->pixels.bytes) phrases.insert("a null pointer");
  }
  if (const auto* read = std::get_if<gl::GetTexImage>(&call)) {
    AddPixels(read->memory, phrases);
    phrases.insert(GlName(read->target));
    AddLevel(read->level, phrases);
  }
  if (const auto* draw = std::get_if<gl::Draw>(&call)) {
    phrases.insert("GL_" + v1::Primitive_Name(static_cast<int>(draw->mode)));
    if (draw->feedback) phrases.insert("feedback mode");
    if (draw->submission == gl::Submission::kBufferObjects)
      phrases.insert("buffer objects");
    if (draw->submission == gl::Submission::kInterleaved)
      phrases.insert("interleaved arrays");
    for (const gl::VertexArray& array : draw->arrays) AddArray(array, phrases);
  }
  return phrases;
}

// What a call that defines a level finds in its texture.
void AddSiblings(const gl::Region& region, const Texture& texture, int face,
                 Phrases& phrases) {
  if (texture.image(face, region.level).format != nullptr)
    phrases.insert("a level that is already defined");
  if (region.level <= 0 || region.level > 30) return;
  const Image& base = texture.image(face, 0);
  if (base.format == nullptr) {
    phrases.insert("a level before level 0");
    return;
  }
  if (base.format != FindInternalFormat(region.internal_format))
    phrases.insert("a format other than level 0's");
  for (int axis = 0; axis < region.dimensions; ++axis) {
    if (region.size[axis] - (int64_t{2} * region.border) !=
        std::max(base.inner_size()[axis] >> region.level, 1))
      phrases.insert("a size that does not follow from level 0's");
  }
}

// The state that a call works on is as good as an argument.
void AddState(const gl::Call& call, const State& state, Phrases& phrases) {
  for (const int first : {1, 2, 4}) {
    if (state.active_texture >= first)
      phrases.insert(first == 1 ? "a unit other than 0"
                                : absl::StrCat("a unit from ", first, " on"));
  }
  const gl::Region* region = gl::RegionOf(call);
  const auto* read = std::get_if<gl::GetTexImage>(&call);
  const auto* get = std::get_if<gl::GetParameter>(&call);
  const auto [name, level] =
      region != nullptr ? std::pair(region->target, region->level)
      : read != nullptr ? std::pair(read->target, read->level)
      : get != nullptr && get->family == gl::Family::kTexLevelParameter
          ? std::pair(get->target, get->level)
          : std::pair(gl::ZERO, 0);
  const std::optional<ImageTarget> target = FindImageTarget(name);
  if (!target || target->proxy) return;
  const Texture& texture = state.Bound(state.active_texture, target->texture);
  if (region != nullptr && texture.parameters.generate_mipmap)
    phrases.insert("GL_GENERATE_MIPMAP on");
  if (region != nullptr && !region->offset) {
    AddSiblings(*region, texture, target->face, phrases);
    return;
  }
  const Image& image = texture.image(target->face, level);
  if (image.format == nullptr) {
    phrases.insert("an undefined image");
    return;
  }
  phrases.insert("an image of " + GlName(gl::Untyped(image.format->base)));
  if (image.format->sized) phrases.insert("an image of a sized format");
  if (image.border[0] != 0) phrases.insert("an image with a border");
}

CallInfo InfoOf(const gl::Call& call, bool es) {
  CallInfo info = {.function = CallName(call), .arguments = PhrasesOf(call)};
  const absl::StatusOr<CSequence> sequence = ToCCalls(call, es);
  if (!sequence.ok() || sequence->calls.empty()) return info;
  for (const CCall& made : sequence->calls) {
    if (!made.is_own()) info.entry_points.insert(made.function);
  }
  if (std::holds_alternative<gl::SetParameter>(call)) {
    info.arguments.insert("the form " + sequence->calls.back().function);
  } else if (sequence->calls.size() == 1) {
    info.function = sequence->calls.back().function;
  }
  return info;
}

}  // namespace

std::shared_ptr<const Subject> Subject::Make(
    v1::Scene scene, const gl::Implementation& implementation) {
  absl::StatusOr<Script> script = Compile(scene);
  if (!script.ok() || !MissingRequirement(*script, implementation).empty())
    return nullptr;
  auto subject = std::make_shared<Subject>();
  subject->script = *std::move(script);
  subject->traits = TraitsOf(scene);
  subject->scene = std::move(scene);
  // Errors and completeness do not depend on the picture, so one pixel will do.
  Context<double> context(Arithmetic<double>(implementation), 1, 1);
  // The last command that a driver is given in place of what it stands for.
  std::optional<size_t> sent;
  for (const Instruction& instruction : subject->script.instructions) {
    if (instruction.is_for_drivers()) sent.reset();
    if (!instruction.is_for_engine()) sent = subject->calls.size();
    subject->calls.push_back(
        instruction.is_for_drivers()
            ? InfoOf(instruction.call, implementation.is_es())
            : CallInfo());
    if (!instruction.is_for_engine()) continue;
    CallInfo& info = subject->calls[sent.value_or(subject->calls.size() - 1)];
    if (sent) info.arguments.merge(PhrasesOf(instruction.call));
    AddState(instruction.call, context.state(), info.arguments);
    const absl::StatusOr<gl::Reply> reply = context.Execute(instruction.call);
    if (!reply.ok()) return nullptr;
    if (reply->answer && !reply->answer->values.empty() &&
        info.function.starts_with("glIs"))
      info.arguments.insert(reply->answer->values[0] == 0 ? "GL_FALSE due"
                                                          : "GL_TRUE due");
    if (reply->error) {
      info.valid = false;
      subject->traits[kBadCall] = {Trait::Kind::kFixed};
      info.arguments.insert("what must raise " + GlName(reply->error.code()));
    }
    for (const gl::Diagnostic& diagnostic : reply->diagnostics) {
      if (diagnostic.kind == gl::Diagnostic::Kind::kIncompleteTexture)
        subject->traits[kIncomplete] = {Trait::Kind::kFixed};
    }
  }
  return subject;
}

}  // namespace texact
