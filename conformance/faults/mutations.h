// The generic faults that a script could show: this call is ignored, this
// constant acts as that one, this went to another unit, and so on.

#ifndef TEXACT_CONFORMANCE_FAULTS_MUTATIONS_H_
#define TEXACT_CONFORMANCE_FAULTS_MUTATIONS_H_

#include <vector>

#include "conformance/faults/fault.h"
#include "engine/script/script.h"

namespace texact {

// Broader ones come before narrower. A name always stands for the same fault.
std::vector<Fault> MutationsOf(const Script& script);

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_FAULTS_MUTATIONS_H_
