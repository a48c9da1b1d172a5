#include "conformance/judge/expectation.h"

#include <algorithm>
#include <map>
#include <set>
#include <utility>
#include <variant>

#include "engine/base/status_macros.h"
#include "engine/lanes/lanes.h"
#include "engine/pipeline/context.h"
#include "engine/pixels/es_formats.h"
#include "engine/pixels/formats.h"
#include "engine/play/player.h"
#include "engine/state/attribute_stack.h"

namespace texact {

namespace {

// How OpenGL ES, which cannot say, stores the image that `call` defines.
gl::TexelSizes EsTexelSizes(const gl::Implementation& implementation,
                            const gl::Call& call, gl::Enum format) {
  const auto* image = std::get_if<gl::TexImage>(&call);
  const gl::Enum type =
      image == nullptr ? gl::UNSIGNED_BYTE : image->pixels.type;
  gl::TexelSizes sizes = {.bits = {8, 8, 8, 8}};
  if (const auto known = implementation.texel_sizes().find({format, type});
      known != implementation.texel_sizes().end()) {
    sizes = known->second;
  } else if (const DataType* given = FindDataType(type);
             given != nullptr && given->packed()) {
    sizes = {.bits = given->fields, .at_least = true};
  }
  if (image != nullptr) return sizes;
  // A copy may be stored as bytes are, or as the target is.
  for (int c = 0; c < 4; ++c) {
    const int target = implementation.Limit(gl::Nth(gl::RED_BITS, c));
    if (target > 0) sizes.bits[c] = std::min(sizes.bits[c], target);
  }
  sizes.at_least = true;
  return sizes;
}

void AssumeEsStorage(const Script& script,
                     const gl::Implementation& implementation,
                     std::map<int, Choices>& choices) {
  for (const Instruction& instruction : script.instructions) {
    const gl::Region* region = gl::RegionOf(instruction.call);
    if (region == nullptr || region->offset) continue;
    const EsFormat* expanded = FindEsFormat(region->internal_format);
    if (gl::Is<gl::CompressedTexImage>(instruction.call) && expanded == nullptr)
      continue;
    std::optional<StorageChoice>& storage = choices[instruction.step].storage;
    if (storage) continue;
    const gl::Enum format =
        expanded != nullptr ? expanded->format : region->internal_format;
    const auto [bits, at_least] =
        expanded == nullptr
            ? EsTexelSizes(implementation, instruction.call, format)
            : EsTexelSizes(implementation,
                           gl::TexImage{.pixels = {format, expanded->type}},
                           format);
    // Hardware may decode such an image as it samples it.
    storage = {.sizes = {bits[0], bits[1], bits[2], bits[3], bits[0]},
               .internal_format = format,
               .at_least = at_least || expanded != nullptr};
  }
}

StorageChoice ChoiceOf(const v1::Storage& storage) {
  StorageChoice choice = {
      .internal_format = static_cast<gl::Enum>(storage.internal_format()),
      .compressed = storage.compressed()};
  std::copy_n(storage.sizes().begin(),
              std::min<size_t>(storage.sizes_size(), choice.sizes.size()),
              choice.sizes.begin());
  return choice;
}

// A step may define several renderbuffers. Those of `taken` came before.
Choices NextRenderbuffer(const v1::Rendering& observed, int step,
                         std::set<const v1::Storage*>& taken) {
  for (const v1::Storage& storage : observed.storage()) {
    if (storage.step() == step && taken.insert(&storage).second)
      return {ChoiceOf(storage)};
  }
  return {};
}

template <typename... Kinds>
bool Makes(const Script& script) {
  return std::ranges::any_of(script.instructions, [](const Instruction& each) {
    return gl::Is<Kinds...>(each.call);
  });
}

// One command may stand for several calls. It may raise any of their errors.
void AddError(const Instruction& instruction, const gl::Error& error,
              std::vector<ExpectedError>& errors) {
  if (!instruction.is_for_drivers() && !errors.empty() &&
      errors.back().step == instruction.step &&
      errors.back().call == instruction.label) {
    errors.back().error.Add(error);
  } else {
    errors.push_back({instruction.step, instruction.label, error});
  }
}

std::map<int, Choices> ChoicesByStep(const Script& script,
                                     const v1::Rendering& observed) {
  std::map<int, Choices> choices;
  for (const v1::Storage& storage : observed.storage())
    choices[storage.step()].storage = ChoiceOf(storage);
  std::set<int> generating;
  for (const Instruction& instruction : script.instructions) {
    if (std::holds_alternative<gl::GenTextures>(instruction.call))
      generating.insert(instruction.step);
  }
  for (const v1::Answer& answer : observed.answers()) {
    if (generating.erase(answer.step()) != 0)
      choices[answer.step()].generated_names.assign(answer.values().begin(),
                                                    answer.values().end());
  }
  return choices;
}

ExpectedAnswer ToExpected(const Instruction& instruction,
                          const gl::Answer& answer,
                          const std::optional<gl::AnswerBounds>& bounds) {
  return {instruction.step, instruction.label,
          AnswerValues(instruction, bounds ? bounds->low : answer),
          AnswerValues(instruction, bounds ? bounds->high : answer),
          bounds && bounds->unconstrained};
}

void LeaveUnjudged(const Script& script, Framebuffer& pixels) {
  const PixelValue anything = {
      .high = {255, 255, 255, 255}, .drawn = true, .undefined = true};
  for (int i = 0; i < std::ssize(script.unjudged); ++i) {
    if (script.unjudged[i])
      pixels.Set(i % script.width, script.height - 1 - (i / script.width),
                 {&anything, 1});
  }
}

}  // namespace

bool CopiesFromTarget(const Script& script) {
  return Makes<gl::CopyTexImage, gl::CopyPixels, gl::BlitFramebuffer>(script);
}

absl::StatusOr<Expectation> Expect(const Script& script,
                                   const gl::Implementation& implementation,
                                   const Precision& precision,
                                   const v1::Rendering& observed,
                                   const Assumption& assumption,
                                   Cancellation cancellation) {
  Context<Interval> context(
      Arithmetic<Interval>(implementation, precision), script.width,
      script.height,
      assumption.stages != nullptr ? assumption.stages : &LaneStages());
  if (!CopiesFromTarget(script)) context.target().FocusOn(assumption.focus);
  if (assumption.on_read) context.target().Watch();
  const std::unique_ptr<gl::Api> wrapped =
      assumption.wrap ? assumption.wrap(context) : nullptr;
  std::map<int, Choices> choices = ChoicesByStep(script, observed);
  if (implementation.is_es()) AssumeEsStorage(script, implementation, choices);
  std::set<const v1::Storage*> renderbuffers;
  std::multimap<int, const v1::GeneratedLevel*> levels;
  for (const v1::GeneratedLevel& each : observed.generated())
    levels.emplace(each.step(), &each);
  int last_defined_step = INT_MAX;
  std::vector<ExpectedError> errors;
  std::vector<ExpectedAnswer> answers;
  const PlayOptions observer = {
      .before =
          [&](const Instruction& instruction) {
            const auto found = choices.find(instruction.defining_step());
            Choices chosen = gl::Is<gl::RenderbufferStorage>(instruction.call)
                                 ? NextRenderbuffer(observed, instruction.step,
                                                    renderbuffers)
                             : found == choices.end() ? Choices{}
                                                      : found->second;
            for (auto [each, end] = levels.equal_range(instruction.step);
                 each != end; ++each) {
              const v1::GeneratedLevel& level = *each->second;
              if (level.call() == instruction.label)
                chosen.levels.push_back({static_cast<gl::Enum>(level.target()),
                                         level.level(), level.rgba()});
            }
            context.Adopt(std::move(chosen));
            if (instruction.is_for_engine() &&
                gl::Is<gl::PopAttrib>(instruction.call) &&
                WouldRestoreDeleted(context.state()))
              last_defined_step = std::min(last_defined_step, instruction.step);
          },
      .after =
          [&](const Instruction& instruction, const gl::Reply& reply) {
            if (const auto* read =
                    std::get_if<gl::ReadTarget>(&instruction.call);
                read != nullptr && assumption.on_read)
              assumption.on_read(read->interim ? instruction.origin : kLastRead,
                                 context.target());
            if (instruction.step < 0) return;
            if (reply.error) {
              AddError(instruction, reply.error, errors);
            } else if (reply.answer) {
              answers.push_back(
                  ToExpected(instruction, *reply.answer, reply.bounds));
            }
          },
      .cancellation = cancellation};
  ASSIGN_OR_RETURN(const v1::Rendering rendering,
                   Play(script, wrapped ? *wrapped : context, observer));
  const auto undefined = std::ranges::find(rendering.diagnostics(),
                                           v1::Diagnostic::UNDEFINED_RESULT,
                                           &v1::Diagnostic::kind);
  LeaveUnjudged(script, context.target());
  return Expectation{
      std::move(context.target()),
      std::move(errors),
      std::move(answers),
      undefined == rendering.diagnostics().end() || !script.unjudged.empty()
          ? script.why_unjudged
          : undefined->message(),
      Makes<gl::BindFramebuffer>(script),
      last_defined_step};
}

}  // namespace texact
