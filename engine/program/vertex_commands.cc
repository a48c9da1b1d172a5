// FrontEnd's commands that give vertices (sections 2.6 to 2.8).

#include <algorithm>
#include <cstring>
#include <utility>

#include "engine/gl/attribute_rules.h"
#include "engine/program/front_end.h"

namespace texact {

bool FrontEnd::RunOnVertices(const Arguments& a) {
  using enum gl::Behaviour;
  const int last = a.count() - 1;
  const auto attribute = static_cast<gl::Attribute>(a.function().detail);
  switch (a.function().behaviour) {
    case kBegin:
      Begin(a.Uint(0));
      break;
    case kEnd:
      End();
      break;
    case kAttribute:
      Attribute(a);
      break;
    case kLockArrays:
      arrays_.Lock(a.Int(0), a.Int(1));
      break;
    case kUnlockArrays:
      arrays_.Unlock();
      break;
    case kPointer:
      arrays_.SetPointer(attribute,
                         last == 3 ? a.Int(0) : gl::RuleOf(attribute).most_size,
                         last == 1 ? GL_UNSIGNED_BYTE : a.Uint(last - 2),
                         a.Int(last - 1), a.Pointer(last));
      break;
    case kInterleavedArrays:
      arrays_.InterleavedArrays(a.Uint(0), a.Int(1), a.Pointer(2));
      break;
    case kClientState:
      arrays_.SetEnabled(a.Uint(0), a.function().detail != 0);
      break;
    case kClientActiveTexture:
      arrays_.ClientActiveTexture(a.Uint(0));
      break;
    case kArrayElement:
      for (const auto& [id, value] : arrays_.Element(a.Int(0)))
        SetAttribute(id, value);
      break;
    case kDrawArrays:
      Draw(arrays_.DrawArrays(a.Uint(0), a.Int(1), a.Int(2)));
      break;
    case kDrawElements:
      Draw(arrays_.DrawElements(a.Uint(0), a.Int(1), a.Uint(2), a.Pointer(3)));
      break;
    case kDrawRangeElements:
      Draw(arrays_.DrawElements(a.Uint(0), a.Int(3), a.Uint(4), a.Pointer(5),
                                std::pair(a.Uint(1), a.Uint(2))));
      break;
    case kMultiDrawArrays:
    case kMultiDrawElements:
      MultiDraw(a);
      break;
    default:
      return false;
  }
  return true;
}

void FrontEnd::Begin(GLenum mode) {
  lists_.Submit([=](FrontEnd& in) {
    if (in.IsOutsidePrimitive() &&
        !in.errors_.RaiseIf(mode > GL_POLYGON, GL_INVALID_ENUM,
                            "there is no such mode"))
      in.batch_.emplace(AsEnum(mode));
  });
}

void FrontEnd::FlushBatch() {
  const VertexBatch batch = *std::exchange(batch_, std::nullopt);
  for (const gl::Call& call : batch.Calls())
    backend_->Run(call, Backend::kDirect);
  batch_.emplace(batch.mode());
}

void FrontEnd::End() {
  lists_.Submit([](FrontEnd& in) {
    if (in.errors_.RaiseIf(!in.batch_, GL_INVALID_OPERATION,
                           "there was no Begin"))
      return;
    in.FlushBatch();
    in.batch_.reset();
  });
}

void FrontEnd::Attribute(const Arguments& a) {
  const bool multi = a.parameter(0).use == gl::Use::kConstant;
  const gl::AttributeId id = {
      static_cast<gl::Attribute>(a.function().detail),
      multi ? gl::IndexOf(a.Enum(0), gl::TEXTURE0, gl::kUnitCount) : 0};
  // Section 2.7 leaves the result undefined, and asks for no error.
  if (errors_.RefuseIf(id.unit < 0 && backend_->is_strict(),
                       "its unit is not one of the first ", gl::kUnitCount) ||
      errors_.RaiseIf(id.unit < 0, GL_INVALID_ENUM, "there is no such unit"))
    return;
  if (const std::optional<AttributeValue> value =
          a.Attribute(multi ? 1 : 0, a.function().size))
    SetAttribute(id, *value);
}

void FrontEnd::SetAttribute(gl::AttributeId id, const AttributeValue& value) {
  lists_.Submit([=](FrontEnd& in) {
    if (in.batch_) {
      // A position copies the latest value of every attribute.
      if (in.backend_->Affords(sizeof value *
                               (id.attribute == gl::Attribute::kPosition
                                    ? gl::AttributeId::kCount
                                    : 1)))
        in.batch_->Set(id, value, in.backend_->state().current);
    } else if (id.attribute != gl::Attribute::kPosition) {
      in.backend_->Run(gl::SetCurrent{MakeArray(id, {&value, 1})},
                       Backend::kDirect);
    } else {
      in.errors_.RefuseIf(
          in.backend_->is_strict(),
          "a vertex outside Begin and End is undefined (section 2.6.3)");
    }
  });
}

void FrontEnd::Draw(std::optional<gl::Draw> draw) {
  if (draw) {
    Take(*std::move(draw));
  } else if (lists_.mode() != GL_COMPILE) {
    IsOutsidePrimitive();
  }
}

void FrontEnd::MultiDraw(const Arguments& a) {
  const bool indexed =
      a.function().behaviour == gl::Behaviour::kMultiDrawElements;
  const int draws = a.Int(a.count() - 1);
  if (errors_.RaiseIf(draws < 0, GL_INVALID_VALUE, "the count is negative"))
    return;
  const std::optional<std::vector<double>> counts =
      a.Numbers(indexed ? 1 : 2, draws);
  const std::optional<std::vector<double>> firsts =
      indexed ? counts : a.Numbers(1, draws);
  const char* pointers = indexed ? buffers_.Find({.pointer = a.Pointer(3)},
                                                 1.0 * draws * sizeof(void*))
                                 : "";
  // OpenGL 1.4 passes over such a count, and later versions draw nothing at
  // all.
  if (!counts || !firsts || pointers == nullptr ||
      errors_.MayRaiseIf(
          std::ranges::any_of(*counts, [](double count) { return count < 0; }),
          GL_INVALID_VALUE, "a count is negative"))
    return;
  for (int i = 0; i < draws && !errors_.has_refusal(); ++i) {
    const int count = ToInt((*counts)[i]);
    const void* indices = nullptr;
    if (indexed)
      std::memcpy(static_cast<void*>(&indices), pointers + (i * sizeof(void*)),
                  sizeof(void*));
    Draw(indexed ? arrays_.DrawElements(a.Uint(0), count, a.Uint(2), indices)
                 : arrays_.DrawArrays(a.Uint(0), ToInt((*firsts)[i]), count));
  }
}

}  // namespace texact
