// GL calls as the statements of a C program.

#ifndef TEXACT_CONFORMANCE_DIAGNOSIS_C_PRINTER_H_
#define TEXACT_CONFORMANCE_DIAGNOSIS_C_PRINTER_H_

#include <string>

#include "absl/status/statusor.h"
#include "absl/strings/str_cat.h"
#include "conformance/drivers/c_calls.h"
#include "engine/gl/api.h"
#include "engine/gl/calls.h"
#include "engine/gl/implementation.h"
#include "engine/math/arithmetic.h"
#include "engine/pipeline/context.h"
#include "engine/pixels/formats.h"
#include "engine/scene/script.h"

namespace texact {

// Prints each instruction's call, while the reference sizes the memory of
// reads.
class CPrinter final : public gl::Api {
 public:
  CPrinter(const Script& script, const gl::Implementation& implementation)
      : context_(Arithmetic<double>(implementation), script.width,
                 script.height),
        implementation_(&implementation) {}

  absl::StatusOr<gl::Reply> Execute(const gl::Call& call) override;

  std::string LastBuffer() const {
    return absl::StrCat("data", buffer_count_ - 1);
  }
  std::string LastReturned() const {
    return absl::StrCat("answer", answer_count_);
  }

  // Null once there is no more to print.
  const Instruction* current = nullptr;
  CSequence last;
  std::string text;

 private:
  Context<double> context_;
  const gl::Implementation* implementation_;
  int buffer_count_ = 0;
  int answer_count_ = 0;
};

// The shortest literal that gives `value`, as a float if `single`.
std::string CNumber(double value, bool single = false);

// "GLubyte".
std::string CType(const DataType& type);

// "GL_LINEAR", or a number.
std::string CName(gl::Enum value);

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_DIAGNOSIS_C_PRINTER_H_
