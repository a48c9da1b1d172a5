// The results that make up a table, found by their names.

#ifndef TEXACT_CONFORMANCE_REPORT_MATRICES_H_
#define TEXACT_CONFORMANCE_REPORT_MATRICES_H_

#include <string>
#include <vector>

#include "texact/v1/results.pb.h"

namespace texact {

struct Matrix2D {
  // Whether no cell has a result.
  bool empty() const;

  std::string title;
  std::vector<std::string> rows;
  std::vector<std::string> columns;
  // By row, then column. Null where the run has no such case.
  std::vector<std::vector<const v1::CaseResult*>> cells;
};

// Base formats by texture functions.
Matrix2D FunctionMatrix(const v1::Results& results);

// That, wrap modes by targets and filters, and the combiners'. None is empty.
std::vector<Matrix2D> AllMatrices(const v1::Results& results);

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_REPORT_MATRICES_H_
