#include "engine/base/spelling.h"

#include <algorithm>
#include <numeric>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"

namespace texact {

namespace {

size_t EditDistance(absl::string_view a, absl::string_view b) {
  std::vector<size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    size_t diagonal = row[0]++;
    for (size_t j = 1; j <= b.size(); ++j) {
      const bool same =
          absl::ascii_tolower(letter) == absl::ascii_tolower(b[j - 1]);
      const size_t best =
          std::min({row[j] + 1, row[j - 1] + 1, diagonal + (same ? 0 : 1)});
      diagonal = row[j];
      row[j] = best;
    }
  }
  return row.back();
}

}  // namespace

std::string DidYouMean(absl::string_view typed,
                       std::span<const std::string> names) {
  size_t best = std::max<size_t>(2, typed.size() / 3) + 1;
  std::string suggestion;
  for (const std::string& name : names) {
    if (const size_t distance = EditDistance(typed, name); distance < best) {
      best = distance;
      suggestion = absl::StrCat("; did you mean ", name, "?");
    }
  }
  return suggestion;
}

}  // namespace texact
