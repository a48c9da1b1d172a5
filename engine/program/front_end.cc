#include "engine/program/front_end.h"

#include <algorithm>
#include <variant>

#include "engine/program/decode.h"
#include "engine/state/attribute_stack.h"
#include "engine/state/parameters.h"

namespace texact {

namespace {

constexpr std::pair<GLenum, GLenum> kBindings[] = {
    {GL_ARRAY_BUFFER, GL_ARRAY_BUFFER_BINDING},
    {GL_ELEMENT_ARRAY_BUFFER, GL_ELEMENT_ARRAY_BUFFER_BINDING},
    {GL_PIXEL_PACK_BUFFER, GL_PIXEL_PACK_BUFFER_BINDING},
    {GL_PIXEL_UNPACK_BUFFER, GL_PIXEL_UNPACK_BUFFER_BINDING}};

}  // namespace

FrontEnd::FrontEnd(Backend& backend)
    : backend_(&backend),
      buffers_(errors_, backend),
      arrays_(errors_, buffers_, backend),
      lists_(*this, errors_, buffers_, backend) {}

bool FrontEnd::IsOutsidePrimitive(bool binding) {
  constexpr auto kReason = "it cannot come between Begin and End";
  return binding ? !errors_.RaiseIf(is_in_primitive(), GL_INVALID_OPERATION,
                                    kReason)
                 : !errors_.MayRaiseIf(is_in_primitive(), GL_INVALID_OPERATION,
                                       kReason);
}

Passed FrontEnd::Run(const gl::EntryPoint& function,
                     std::span<const Passed> given) {
  if (function.when == gl::When::kNow && !IsOutsidePrimitive(/*binding=*/false))
    return {};
  const Arguments a(function, given, buffers_);
  const int errors_before = errors_.count();
  arrays_.SetListing(lists_.mode() != 0);
  Passed result;
  if (IsOneCall(function.behaviour)) {
    if (std::optional<gl::Call> call =
            Decode(a, backend_->state().unpack, errors_))
      result = Answer(a, Take(*std::move(call)));
  } else if (!RunOnVertices(a) && !RunOnEvaluators(a)) {
    result = RunOnObjects(a);
  }
  errors_.RefuseIf(backend_->is_strict() && lists_.mode() == GL_COMPILE &&
                       function.when != gl::When::kNow &&
                       errors_.count() != errors_before,
                   "it is in error, and drivers differ on whether that shows "
                   "as the list is compiled or as it is called");
  return result;
}

Passed FrontEnd::Answer(const Arguments& a, const gl::Reply& reply) {
  if (!reply.answer || reply.answer->values.empty()) return {};
  if (a.parameter(a.count() - 1).output) a.Answer(reply.answer->values);
  return {reply.answer->values[0]};
}

Passed FrontEnd::Answer(const Arguments& a, std::optional<double> value) {
  return value ? Answer(a, backend_->Run(gl::Outcome{.values = {*value}},
                                         Backend::kDirect))
               : Passed{};
}

Passed FrontEnd::RunOnObjects(const Arguments& a) {
  using enum gl::Behaviour;
  switch (a.function().behaviour) {
    case kPushClientAttrib:
      PushClientAttrib(a.Uint(0));
      break;
    case kPopClientAttrib:
      PopClientAttrib();
      break;
    case kBindBuffer:
      buffers_.BindBuffer(a.Uint(0), a.Uint(1));
      break;
    case kBufferData:
      buffers_.BufferData(a.Uint(0), a.Number(1), a.Pointer(2), a.Uint(3));
      break;
    case kBufferSubData:
      buffers_.BufferSubData(a.Uint(0), a.Number(1), a.Number(2), a.Pointer(3));
      break;
    case kMapBuffer:
      return {.pointer = buffers_.MapBuffer(a.Uint(0), a.Uint(1))};
    case kUnmapBuffer:
      return {buffers_.UnmapBuffer(a.Uint(0)) ? 1.0 : 0.0};
    case kDeleteBuffers:
      for (const GLuint name :
           NamesOf(a, errors_).value_or(std::vector<GLuint>()))
        arrays_.Forget(buffers_.Delete(name).get());
      break;
    case kIsBuffer:
      return Answer(a, buffers_.IsBuffer(a.Uint(0)) ? 1.0 : 0.0);
    case kGetBufferParameter:
      return Answer(a, buffers_.GetBufferParameter(a.Uint(0), a.Uint(1)));
    case kNewList:
      lists_.NewList(a.Uint(0), a.Uint(1));
      break;
    case kEndList:
      lists_.EndList();
      break;
    case kCallList:
      lists_.CallList(a.Uint(0));
      break;
    case kCallLists:
      lists_.CallLists(a.Int(0), a.Uint(1), a.Pointer(2));
      break;
    case kListBase:
      lists_.Submit([base = a.Uint(0)](FrontEnd& in) {
        if (in.IsOutsidePrimitive()) in.lists_.base() = base;
      });
      break;
    case kDeleteLists:
      lists_.DeleteLists(a.Uint(0), a.Int(1));
      break;
    case kIsList:
      return Answer(a, lists_.IsList(a.Uint(0)) ? 1.0 : 0.0);
    default:
      errors_.Unimplemented(a.function().name);
  }
  return {};
}

bool FrontEnd::HandsOn(const gl::Call& call) const {
  return !is_in_primitive() && (lists_.mode() == 0 || !gl::IsListed(call)) &&
         !OwnAnswer(call);
}

gl::Reply FrontEnd::Take(gl::Call call) {
  if (!backend_->Takes(call)) return {};
  if (lists_.mode() == 0 || !gl::IsListed(call))
    return Execute(call, Backend::kDirect);
  // A list's images are unpacked under the store that held when it took them.
  std::optional<PixelStore> store;
  if (gl::Is<gl::TexImage, gl::DrawPixels, gl::Bitmap, gl::ImagingTable>(call))
    store = backend_->state().unpack;
  lists_.Submit(
      [call = std::move(call), store, origin = origin_](FrontEnd& in) {
        const State& state = in.backend_->state();
        const PixelStore present = state.unpack;
        if (store) in.SetStores(*store, state.pack);
        in.Execute(call, origin);
        if (store) in.SetStores(present, state.pack);
      });
  return {};
}

gl::Reply FrontEnd::Execute(const gl::Call& call, int origin) {
  const auto* set = std::get_if<gl::SetParameter>(&call);
  if (batch_ && set != nullptr && set->family == gl::Family::kMaterial) {
    if (!batch_->is_between_primitives()) {
      if (backend_->Affords(2 * sizeof(Materials))) batch_->SetMaterial(*set);
      return {};
    }
    FlushBatch();
  } else if (!IsOutsidePrimitive()) {
    return {};
  }
  if (std::optional<gl::Outcome> own = OwnAnswer(call))
    return backend_->Run(*std::move(own), origin);
  gl::Reply reply = backend_->Run(call, origin);
  FollowAttributeStack();
  return reply;
}

bool FrontEnd::IsAtRest() const {
  return arrays_.AnyEnabled() == 0 && arrays_.unit() == 0 &&
         lists_.mode() == 0 && lists_.base() == 0 && client_stack_.empty() &&
         own_stack_.empty() &&
         std::ranges::all_of(kBindings, [this](const auto& each) {
           return buffers_.BoundName(each.first) == 0;
         });
}

void FrontEnd::FollowAttributeStack() {
  const std::vector<SavedAttributes>& stack = backend_->state().attribute_stack;
  if (stack.size() > own_stack_.size())
    own_stack_.push_back({stack.back().mask, lists_.base(), evaluators_.grids});
  if (stack.size() == own_stack_.size()) return;
  const OwnAttributes& saved = own_stack_.back();
  if ((saved.mask & GL_LIST_BIT) != 0) lists_.base() = saved.list_base;
  if ((saved.mask & GL_EVAL_BIT) != 0) evaluators_.grids = saved.grids;
  own_stack_.pop_back();
}

std::optional<gl::Outcome> FrontEnd::OwnAnswer(const gl::Call& call) const {
  if (const auto* asked = std::get_if<gl::IsEnabled>(&call)) {
    const std::optional<bool> enabled = arrays_.IsEnabled(asked->cap);
    if (!enabled) return std::nullopt;
    return gl::Outcome{.values = {*enabled ? 1.0 : 0.0}};
  }
  const auto* query = std::get_if<gl::GetParameter>(&call);
  if (query == nullptr || query->family != gl::Family::kState)
    return std::nullopt;
  const GLenum pname = query->pname;
  std::optional<std::pair<double, bool>> found = arrays_.Get(pname);
  for (const auto& [target, binding] : kBindings) {
    if (pname == binding) found = {buffers_.BoundName(target), false};
  }
  if (pname == GL_LIST_BASE) found = {lists_.base(), false};
  if (pname == GL_LIST_INDEX) found = {lists_.name(), false};
  if (pname == GL_LIST_MODE) found = {lists_.mode(), true};
  if (pname == GL_CLIENT_ATTRIB_STACK_DEPTH)
    found = {client_stack_.size(), false};
  if (!found) return std::nullopt;
  gl::Reply reply = ExactAnswer(found->first);
  if (!found->second ||
      query->conversion != gl::GetParameter::Conversion::kToFixed)
    Convert(*query, reply);
  return gl::Outcome{.values = reply.answer.value_or(gl::Answer()).values};
}

void FrontEnd::SetStores(const PixelStore& unpack, const PixelStore& pack) {
  const State& state = backend_->state();
  for (const auto& calls :
       {UnpackCalls(state.unpack, unpack), PackCalls(state.pack, pack)}) {
    for (const gl::SetParameter& call : calls)
      backend_->Run(call, Backend::kDirect);
  }
}

void FrontEnd::PushClientAttrib(GLbitfield mask) {
  if (errors_.MayRaiseIf(client_stack_.size() == kAttributeStackDepth,
                         GL_STACK_OVERFLOW,
                         "the client's attribute stack is full"))
    return;
  ClientAttributes saved = {mask, arrays_, backend_->state().unpack,
                            backend_->state().pack};
  for (const auto& [target, binding] : kBindings) {
    const bool pixels =
        target == GL_PIXEL_PACK_BUFFER || target == GL_PIXEL_UNPACK_BUFFER;
    if ((mask & (pixels ? GL_CLIENT_PIXEL_STORE_BIT
                        : GL_CLIENT_VERTEX_ARRAY_BIT)) != 0)
      saved.bindings[target] = buffers_.BoundName(target);
  }
  client_stack_.push_back(std::move(saved));
}

void FrontEnd::PopClientAttrib() {
  if (errors_.RaiseIf(client_stack_.empty(), GL_STACK_UNDERFLOW,
                      "the client's attribute stack is empty"))
    return;
  const ClientAttributes& saved = client_stack_.back();
  if ((saved.mask & GL_CLIENT_VERTEX_ARRAY_BIT) != 0) arrays_ = saved.arrays;
  if ((saved.mask & GL_CLIENT_PIXEL_STORE_BIT) != 0)
    SetStores(saved.unpack, saved.pack);
  for (const auto& [target, name] : saved.bindings)
    buffers_.BindBuffer(target, buffers_.IsBuffer(name) ? name : 0);
  client_stack_.pop_back();
}

}  // namespace texact
