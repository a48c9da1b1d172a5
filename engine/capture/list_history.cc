#include "engine/capture/list_history.h"

#include <algorithm>
#include <utility>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "engine/capture/state_calls.h"
#include "engine/gl/attribute_rules.h"
#include "engine/program/decode.h"
#include "engine/script/call_text.h"
#include "engine/script/transcribe.h"
#include "engine/state/parameters.h"

namespace texact {

void ListCompiler::AddText(const std::string& text, bool joins) {
  if (joins && !steps_.empty() && steps_.back().has_call()) {
    absl::StrAppend(steps_.back().mutable_call(), "; ", text);
  } else {
    steps_.emplace_back().set_call(text);
  }
}

void ListCompiler::AddElement(int index) {
  // In the order of gl::Attribute. Point sizes have no command.
  constexpr std::array kFunctions = {
      "glVertex4d(",  "glColor4d(", "glSecondaryColor3d(", "glNormal3d(",
      "glFogCoordd(", "",           "glEdgeFlag(",         "glTexCoord4d("};
  for (const auto& [id, value] : front_end_.arrays().Element(index)) {
    if (id.attribute == gl::Attribute::kPointSize) continue;
    const Vec4 real = RealValue(id.attribute, value);
    AddText(
        absl::StrCat(
            id.unit == 0
                ? kFunctions[static_cast<int>(id.attribute)]
                : absl::StrCat("glMultiTexCoord4d(GL_TEXTURE", id.unit, ", "),
            absl::StrJoin(
                real.begin(), real.begin() + gl::RuleOf(id.attribute).most_size,
                ", ", [](std::string* out, double x) { *out += CNumber(x); }),
            ")"),
        /*joins=*/true);
  }
}

void ListCompiler::Add(const Arguments& a, const std::vector<gl::Call>& calls,
                       std::vector<Access> accesses, const PixelStore& unpack) {
  using enum gl::Behaviour;
  const gl::Behaviour behaviour = a.function().behaviour;
  if (behaviour == kNewList) name_ = a.Uint(0);
  if (behaviour == kEndList)
    lists_[std::exchange(name_, 0)] = std::exchange(steps_, {});
  if (behaviour == kDeleteLists)
    std::erase_if(lists_, [&](const auto& each) {
      return each.first - a.Uint(0) < a.Uint(1);
    });
  if (name_ == 0 || a.function().when == gl::When::kNow ||
      std::ranges::any_of(calls, [](const gl::Call& call) {
        return !gl::IsListed(call) || ChoosesWindowBuffer(call, 0);
      }))
    return;
  if (behaviour == kArrayElement) return AddElement(a.Int(0));
  const bool takes_pixels = !IsForFrontEnd(behaviour) ||
                            behaviour == kPolygonStipple ||
                            behaviour == kImagingTable;
  if (takes_pixels) AddSteps(UnpackCalls({}, unpack), steps_);
  if (!IsForFrontEnd(behaviour) ||
      (behaviour >= kDrawArrays && behaviour <= kMultiDrawElements)) {
    for (gl::Call call : calls) {
      if (auto* draw = std::get_if<gl::Draw>(&call))
        std::erase_if(draw->arrays, [](const gl::VertexArray& each) {
          return each.attribute == gl::Attribute::kEdgeFlag;
        });
      if (std::optional<v1::Step> step = Transcribe(call, unpack))
        steps_.push_back(*std::move(step));
    }
  } else if (!IsOneCall(behaviour) || !calls.empty()) {
    AddText(
        FormatCall(CommandOf(
            a, accesses,
            [&](const void* pointer) {
              const auto found =
                  std::ranges::find(accesses, pointer, &Access::first);
              return gl::Given{
                  .kind = gl::Given::Kind::kBytes,
                  .bytes = found == accesses.end()
                               ? ""
                               : std::string(static_cast<const char*>(pointer),
                                             found->size)};
            })),
        a.function().when == gl::When::kVertex);
  }
  if (takes_pixels) AddSteps(UnpackCalls(unpack, {}), steps_);
}

}  // namespace texact
