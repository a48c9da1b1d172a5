// For fuzz targets: an input taken apart from the front. Past its end, every
// byte is zero.

#ifndef TEXACT_ENGINE_TESTING_FUZZ_INPUT_H_
#define TEXACT_ENGINE_TESTING_FUZZ_INPUT_H_

#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <string>

#include "absl/strings/string_view.h"

namespace texact::test {

class FuzzInput {
 public:
  FuzzInput(const uint8_t* data, size_t size)
      : rest_(reinterpret_cast<const char*>(data), size) {}

  template <typename Number>
  Number Take() {
    Number number = {};
    const size_t count = std::min(sizeof number, rest_.size());
    if (count > 0) std::memcpy(&number, rest_.data(), count);
    rest_.remove_prefix(count);
    return number;
  }

  int Below(size_t count) { return static_cast<int>(Take<uint8_t>() % count); }
  const auto& Pick(const auto& choices) {
    return choices[Below(std::size(choices))];
  }
  std::string Rest() const { return std::string(rest_); }

 private:
  absl::string_view rest_;
};

inline void Require(bool holds, const char* what) {
  if (holds) return;
  std::fprintf(stderr, "not so: %s\n", what);
  std::abort();
}

}  // namespace texact::test

#endif  // TEXACT_ENGINE_TESTING_FUZZ_INPUT_H_
