// The pictures that the report shows beside a driver's.

#ifndef TEXACT_CONFORMANCE_REPORT_PICTURES_H_
#define TEXACT_CONFORMANCE_REPORT_PICTURES_H_

#include <span>
#include <vector>

#include "conformance/cases/suite.h"
#include "conformance/report/page.h"
#include "texact/v1/results.pb.h"

namespace texact {

// For the results that have a rendering, as far as a page has room: first one
// of each finding, then the undefined, then the other failures.
std::vector<Pictures> PicturesFor(std::span<const Case> cases,
                                  const v1::Results& results);

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_REPORT_PICTURES_H_
