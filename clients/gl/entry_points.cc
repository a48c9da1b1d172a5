#include "clients/gl/entry_points.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>
#include <type_traits>

namespace texact {

namespace {

template <typename T>
Passed ArgumentOf(T value) {
  if constexpr (std::is_pointer_v<T>) {
    return {.pointer = static_cast<const void*>(value)};
  } else {
    return {.number = static_cast<double>(value)};
  }
}

template <typename Result, typename... Types>
[[gnu::noinline]] Result Enter(int entry_point, Types... values) {
  const std::array<Passed, sizeof...(Types)> arguments = {
      ArgumentOf(values)...};
  [[maybe_unused]] const Passed result =
      current_context->Enter(gl::EntryPoints()[entry_point], arguments);
  if constexpr (std::is_pointer_v<Result>) {
    return static_cast<Result>(const_cast<void*>(result.pointer));
  } else {
    return static_cast<Result>(result.number);
  }
}

[[gnu::noinline]] intptr_t Missing(const char* name) {
  current_context->EnterMissing(name);
  return 0;
}

// The desktop headers lack it.
using GLclampx = GLfixed;

struct Entry {
  const char* name;
  void* address;
};

#include "engine/gl/library.inc"

}  // namespace

void* FindEntryPoint(const char* name) {
  const Entry* found = std::ranges::partition_point(
      kEntries,
      [=](const Entry& each) { return std::strcmp(each.name, name) < 0; });
  const bool known =
      found != std::end(kEntries) && std::strcmp(found->name, name) == 0;
  return known ? found->address : nullptr;
}

}  // namespace texact
