// The part of the report that shows where in its frame each wrong draw is.

#ifndef TEXACT_CONFORMANCE_REPORT_PAGE_DRAWS_H_
#define TEXACT_CONFORMANCE_REPORT_PAGE_DRAWS_H_

#include <string>

#include "texact/v1/results.pb.h"

namespace texact {

// Empty if no unexpected failure names a draw.
std::string WrongDrawsSection(const v1::Results& results);

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_REPORT_PAGE_DRAWS_H_
