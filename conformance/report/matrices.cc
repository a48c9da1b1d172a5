#include "conformance/report/matrices.h"

#include <algorithm>
#include <map>
#include <utility>

#include "absl/strings/str_split.h"
#include "absl/strings/substitute.h"

namespace texact {

namespace {

// In `pattern`, $0 is the row, $1 the column up to its space, and $2 the rest.
Matrix2D MakeMatrix(const v1::Results& results, const char* title,
                    const char* pattern, const char* rows,
                    const char* columns) {
  std::map<std::string, const v1::CaseResult*> by_name;
  for (const v1::CaseResult& result : results.cases())
    by_name[result.name()] = &result;
  Matrix2D matrix = {title, absl::StrSplit(rows, ','),
                     absl::StrSplit(columns, ',')};
  for (const std::string& row : matrix.rows) {
    matrix.cells.emplace_back();
    for (const std::string& column : matrix.columns) {
      const std::pair<std::string, std::string> words =
          absl::StrSplit(column, ' ');
      matrix.cells.back().push_back(
          by_name[absl::Substitute(pattern, row, words.first, words.second)]);
    }
  }
  return matrix;
}

}  // namespace

bool Matrix2D::empty() const {
  return std::ranges::all_of(cells, [](const auto& row) {
    return std::ranges::count(row, nullptr) == std::ssize(row);
  });
}

Matrix2D FunctionMatrix(const v1::Results& results) {
  return MakeMatrix(results, "Format by function", "env.$1.$0",
                    "alpha,luminance,luminance_alpha,intensity,rgb,rgba",
                    "replace,modulate,decal,blend,add");
}

std::vector<Matrix2D> AllMatrices(const v1::Results& results) {
  constexpr auto kArguments =
      "rgb arg0,rgb arg1,rgb arg2,alpha arg0,alpha arg1,alpha arg2";
  std::vector<Matrix2D> matrices = {
      FunctionMatrix(results),
      MakeMatrix(
          results, "Wrap by filter", "wrap.$1.$0.$2",
          "repeat,clamp,clamp_to_edge,clamp_to_border,mirrored_repeat,mirror_"
          "clamp,mirror_clamp_to_edge,mirror_clamp_to_border",
          "1d nearest,1d linear,2d nearest,2d linear,3d nearest,3d "
          "linear,cube_map linear,rectangle nearest,rectangle linear"),
      MakeMatrix(
          results, "Combiner functions", "combine.$1.$0",
          "replace,modulate,add,add_signed,interpolate,subtract,dot3_rgb,dot3_"
          "rgba",
          "rgb,alpha"),
      MakeMatrix(results, "Combiner sources", "combine.source.$1.$2.$0",
                 "texture,constant,primary_color,previous,texture0,texture1",
                 kArguments),
      MakeMatrix(results, "Combiner operands", "combine.operand.$1.$2.$0",
                 "src_color,one_minus_src_color,src_alpha,one_minus_src_alpha",
                 kArguments)};
  std::erase_if(matrices,
                [](const Matrix2D& matrix) { return matrix.empty(); });
  return matrices;
}

}  // namespace texact
