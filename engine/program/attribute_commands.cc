// ProgramContext's share of the attribute stacks (section 6.1.15).
#include <utility>
#include <variant>

#include "engine/gl/calls.h"
#include "engine/gl/scalar_calls.h"
#include "engine/program/program_context.h"
#include "engine/state/attribute_stack.h"

namespace texact {

void ProgramContext::StackOwnAttributes(const gl::Call& call) {
  if (const auto* push = std::get_if<gl::PushAttrib>(&call))
    own_stack_.push_back(
        {push->mask, lists_.base(),
         static_cast<GLenum>(*framebuffers_.Get(GL_DRAW_BUFFER)),
         static_cast<GLenum>(*framebuffers_.Get(GL_READ_BUFFER)), hints_});
  if (!std::holds_alternative<gl::PopAttrib>(call)) return;
  const OwnAttributes& saved = own_stack_.back();
  if ((saved.mask & GL_LIST_BIT) != 0) lists_.base() = saved.list_base;
  if ((saved.mask & GL_HINT_BIT) != 0) hints_ = saved.hints;
  // Another framebuffer may be bound by now, which has no buffer of that name.
  if ((saved.mask & GL_COLOR_BUFFER_BIT) != 0 &&
      framebuffers_.CanSelect(GL_DRAW_FRAMEBUFFER, saved.draw_buffer))
    framebuffers_.SelectBuffer(GL_DRAW_FRAMEBUFFER, saved.draw_buffer);
  if ((saved.mask & GL_PIXEL_MODE_BIT) != 0 &&
      framebuffers_.CanSelect(GL_READ_FRAMEBUFFER, saved.read_buffer))
    framebuffers_.SelectBuffer(GL_READ_FRAMEBUFFER, saved.read_buffer);
  own_stack_.pop_back();
}

void ProgramContext::PushClientAttrib(GLbitfield mask) {
  if (errors_.RaiseIf(client_stack_.size() == kAttributeStackDepth,
                      GL_STACK_OVERFLOW))
    return;
  ClientAttributes saved = {mask, arrays_, state().unpack, state().pack};
  for (const auto& [group, target] :
       {std::pair(GL_CLIENT_VERTEX_ARRAY_BIT, GL_ARRAY_BUFFER),
        std::pair(GL_CLIENT_VERTEX_ARRAY_BIT, GL_ELEMENT_ARRAY_BUFFER),
        std::pair(GL_CLIENT_PIXEL_STORE_BIT, GL_PIXEL_PACK_BUFFER),
        std::pair(GL_CLIENT_PIXEL_STORE_BIT, GL_PIXEL_UNPACK_BUFFER)}) {
    if ((mask & group) != 0)
      saved.bindings[target] = buffers_.BoundName(target);
  }
  client_stack_.push_back(std::move(saved));
}

void ProgramContext::PopClientAttrib() {
  if (errors_.RaiseIf(client_stack_.empty(), GL_STACK_UNDERFLOW)) return;
  const ClientAttributes& saved = client_stack_.back();
  if ((saved.mask & GL_CLIENT_VERTEX_ARRAY_BIT) != 0) arrays_ = saved.arrays;
  if ((saved.mask & GL_CLIENT_PIXEL_STORE_BIT) != 0) {
    SetUnpack(saved.unpack);
    state().pack = saved.pack;
  }
  for (const auto& [target, name] : saved.bindings)
    buffers_.BindBuffer(target, buffers_.IsBuffer(name) ? name : 0);
  client_stack_.pop_back();
}

}  // namespace texact
