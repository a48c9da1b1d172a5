// The pictures that the report shows beside a driver's.

#ifndef TEXACT_CONFORMANCE_REPORT_PICTURES_H_
#define TEXACT_CONFORMANCE_REPORT_PICTURES_H_

#include <optional>
#include <span>
#include <vector>

#include "conformance/cases/suite.h"
#include "conformance/report/page.h"
#include "engine/script/script.h"
#include "texact/v1/results.pb.h"

namespace texact {

// Nothing if the reference cannot play the script, or the picture is too large
// for a page.
std::optional<Pictures> PicturesOf(const Script& script,
                                   const gl::Implementation& implementation,
                                   const v1::Rendering& observed);

// For the results that have a rendering, as far as a page has room: first one
// of each finding, then the undefined, then the unexplained, then the other
// failures.
std::vector<Pictures> PicturesFor(std::span<const Case> cases,
                                  const v1::Results& results);

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_REPORT_PICTURES_H_
