#include "engine/capture/commands.h"

#include <algorithm>
#include <span>

#include "absl/strings/str_join.h"
#include "engine/script/call_text.h"

namespace texact {

gl::Command CommandOf(const Arguments& a, std::vector<Access>& accesses,
                      const std::function<gl::Given(const void*)>& point) {
  gl::Command command = {&a.function()};
  for (int i = 0; i < a.count(); ++i) {
    const gl::Parameter& parameter = a.parameter(i);
    gl::Given& given =
        command.arguments.emplace_back(gl::Given{.number = a.Number(i)});
    if (parameter.depth == 0) continue;
    if (parameter.depth == 1 && parameter.type == gl::ZERO) {
      given = point(a.Pointer(i));
      continue;
    }
    const auto access =
        std::ranges::find(accesses, a.Pointer(i), &Access::first);
    const size_t size = access == accesses.end() ? 0 : access->size;
    if (access != accesses.end()) accesses.erase(access);
    if (parameter.depth == 1) {
      given = {.kind = gl::Given::Kind::kBytes,
               .bytes = std::string(absl::string_view(a.Output<char>(i), size)),
               .type = parameter.type};
      continue;
    }
    given.kind = gl::Given::Kind::kPointers;
    for (const void* each :
         std::span(a.Output<const void*>(i), size / sizeof(void*)))
      given.pointers.push_back(point(each));
  }
  return command;
}

std::string FormatCalls(const std::vector<gl::Command>& commands) {
  return absl::StrJoin(commands, "; ",
                       [](std::string* out, const gl::Command& each) {
                         *out += FormatCall(each);
                       });
}

bool ChoosesWindowBuffer(const gl::Call& call, uint32_t read_framebuffer) {
  if (const auto* draw = std::get_if<gl::DrawBuffer>(&call))
    return draw->buffer != gl::NONE && draw->buffer < GL_COLOR_ATTACHMENT0;
  return gl::Is<gl::ReadBuffer>(call) && read_framebuffer == 0;
}

}  // namespace texact
