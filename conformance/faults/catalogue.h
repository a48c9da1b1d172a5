// Named, plausible faults: those that real implementations have shipped, the
// wrong tables in circulation, and slips of arithmetic.

#ifndef TEXACT_CONFORMANCE_FAULTS_CATALOGUE_H_
#define TEXACT_CONFORMANCE_FAULTS_CATALOGUE_H_

#include <string>
#include <vector>

#include "conformance/faults/fault.h"

namespace texact {

const std::vector<Fault>& Catalogue();

// Null if there is none.
const Fault* FindFault(const std::string& name);

// Its parts.
std::vector<Fault> StateFaults();
std::vector<Fault> ImageFaults();
std::vector<Fault> GeometryFaults();
std::vector<Fault> FunctionFaults();
std::vector<Fault> SamplingFaults();

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_FAULTS_CATALOGUE_H_
