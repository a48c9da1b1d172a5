// Scenes with hostile numbers in them.

#ifndef TEXACT_ENGINE_TESTING_FILLER_H_
#define TEXACT_ENGINE_TESTING_FILLER_H_

#include <array>
#include <random>
#include <string>
#include <vector>

#include "absl/strings/str_split.h"

namespace texact::test {

// Fills in a template: `?` is a real, `#` a whole number, and `<a|b>` one of
// those.
class Filler {
 public:
  std::string operator()(const std::string& text) {
    static constexpr std::array kReals = {
        "0",    "-0",  "1",    "-1",    "0.5", "0.3",  "2",  "1e-40",
        "1e-9", "1e9", "3e38", "-3e38", "inf", "-inf", "nan"};
    static constexpr std::array kWholes = {
        "0", "0", "0", "1",  "1",     "1",          "2",          "2",
        "3", "4", "8", "-1", "65536", "2147483647", "-2147483648"};
    std::string out;
    for (size_t i = 0; i < text.size(); ++i) {
      if (text[i] == '?') {
        out += kReals[random_() % (random_() % 2 == 0 ? 7 : kReals.size())];
      } else if (text[i] == '#') {
        out += kWholes[random_() % (random_() % 4 != 0 ? 8 : kWholes.size())];
      } else if (text[i] == '<') {
        const size_t end = text.find('>', i);
        const std::vector<std::string> options =
            absl::StrSplit(text.substr(i + 1, end - i - 1), '|');
        out += options[random_() % options.size()];
        i = end;
      } else {
        out += text[i];
      }
    }
    return out;
  }

 private:
  std::mt19937 random_{7};
};

}  // namespace texact::test

#endif  // TEXACT_ENGINE_TESTING_FILLER_H_
