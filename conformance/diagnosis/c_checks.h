// The statements that end a C program: each checks the one value that the
// driver got wrong. The functions that they call are in runtime/common.h.

#ifndef TEXACT_CONFORMANCE_DIAGNOSIS_C_CHECKS_H_
#define TEXACT_CONFORMANCE_DIAGNOSIS_C_CHECKS_H_

#include <string>

#include "conformance/diagnosis/c_printer.h"
#include "conformance/judge/expectation.h"
#include "engine/script/script.h"
#include "texact/v1/rendering.pb.h"
#include "texact/v1/verdict.pb.h"

namespace texact {

std::string PixelCheck(const v1::WrongPixel& pixel, int target_height);

// Empty if the driver raised an error that is due, or none where none is.
std::string ErrorCheck(const Instruction& instruction,
                       const Expectation& expected,
                       const v1::Rendering& observed, CConstants& constants);

// For the instruction that was printed last. Empty if its answer was right.
std::string AnswerCheck(const Instruction& instruction,
                        const Expectation& expected,
                        const v1::Rendering& observed, CPrinter& printer);

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_DIAGNOSIS_C_CHECKS_H_
