// Says what a driver did where the specification lets it do anything.

#ifndef TEXACT_CONFORMANCE_JUDGE_UNDEFINED_H_
#define TEXACT_CONFORMANCE_JUDGE_UNDEFINED_H_

#include <string>

#include "engine/fragment/framebuffer.h"
#include "engine/script/script.h"
#include "texact/v1/rendering.pb.h"

namespace texact {

// "the driver passes the incoming colour through". `legal` marks the undefined
// pixels, of which there is at least one.
std::string DescribeUndefined(const Script& script, const Framebuffer& legal,
                              const v1::Image& observed);

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_JUDGE_UNDEFINED_H_
