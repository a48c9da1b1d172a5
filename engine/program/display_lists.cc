#include "engine/program/display_lists.h"

#include <cstdint>

#include "engine/pixels/formats.h"
#include "engine/program/front_end.h"

namespace texact {

void DisplayLists::NewList(GLuint name, GLenum mode) {
  if (errors_->RaiseIf(name == 0, GL_INVALID_VALUE, "no list has the name 0") ||
      errors_->RaiseIf(mode != GL_COMPILE && mode != GL_COMPILE_AND_EXECUTE,
                       GL_INVALID_ENUM,
                       "the mode must be COMPILE or COMPILE_AND_EXECUTE") ||
      errors_->RaiseIf(mode_ != 0, GL_INVALID_OPERATION,
                       "a list is open already"))
    return;
  name_ = name;
  mode_ = mode;
}

void DisplayLists::EndList() {
  if (errors_->RaiseIf(mode_ == 0, GL_INVALID_OPERATION, "no list is open"))
    return;
  lists_[name_] = std::exchange(compiled_, {});
  name_ = mode_ = 0;
}

GLuint DisplayLists::GenLists(GLsizei range) {
  if (errors_->RaiseIf(range < 0, GL_INVALID_VALUE, "the range is negative") ||
      range == 0)
    return 0;
  int64_t first = 1;
  for (const auto& [name, commands] : lists_) {
    if (name >= first + range) break;
    first = int64_t{name} + 1;
  }
  if (first + range > UINT32_MAX) return 0;
  for (int i = 0; i < range; ++i) lists_.try_emplace(first + i);
  return first;
}

void DisplayLists::DeleteLists(GLuint first, GLsizei range) {
  if (errors_->RaiseIf(range < 0, GL_INVALID_VALUE, "the range is negative"))
    return;
  for (auto each = lists_.lower_bound(first);
       each != lists_.end() &&
       each->first - first < static_cast<GLuint>(range);)
    each = lists_.erase(each);
}

void DisplayLists::CallList(GLuint name) {
  Submit([name](FrontEnd& in) { in.lists().Execute(name); });
}

void DisplayLists::CallLists(GLsizei count, GLenum type, const void* offsets) {
  if (errors_->RaiseIf(count < 0, GL_INVALID_VALUE, "the count is negative") ||
      errors_->RaiseIf(type < GL_BYTE || type > GL_4_BYTES, GL_INVALID_ENUM,
                       "names cannot have that type"))
    return;
  const DataType* plain =
      type <= GL_FLOAT ? FindDataType(AsEnum(type)) : nullptr;
  const size_t size = plain != nullptr ? plain->bytes : 2 + (type - GL_2_BYTES);
  const char* first =
      buffers_->Find({.pointer = offsets}, static_cast<double>(count * size));
  if (first == nullptr || !backend_->Affords(4.0 * count)) return;
  const absl::string_view memory(first, count * size);
  std::vector<GLuint> names(count);
  for (size_t i = 0; i < names.size(); ++i) {
    if (plain != nullptr)
      names[i] = static_cast<int64_t>(
          Clamp(ReadElement(*plain, memory, i * size), INT32_MIN, UINT32_MAX));
    for (size_t byte = 0; plain == nullptr && byte < size; ++byte)
      names[i] =
          names[i] << 8 | static_cast<unsigned char>(memory[(i * size) + byte]);
  }
  Submit([names = std::move(names)](FrontEnd& in) {
    const GLuint base = in.lists().base();
    for (const GLuint name : names) in.lists().Execute(base + name);
  });
}

void DisplayLists::Execute(GLuint name) {
  const auto found = lists_.find(name);
  if (!backend_->Affords(sizeof(Command)) || found == lists_.end()) return;
  if (nesting_ == kMostNesting) {
    errors_->RefuseIf(backend_->is_strict(), "lists nest more than ",
                      kMostNesting, " deep, where implementations differ");
    return;
  }
  backend_->Calls(name);
  ++nesting_;
  for (const Command& command : found->second) {
    if (!backend_->Affords(sizeof(Command))) break;
    command(*owner_);
  }
  --nesting_;
}

}  // namespace texact
