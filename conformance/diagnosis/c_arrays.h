// The memory of a GL call as a C array that a person can read: named for its
// use, in its own type, and without the padding that guards against a driver
// which reads too far.

#ifndef TEXACT_CONFORMANCE_DIAGNOSIS_C_ARRAYS_H_
#define TEXACT_CONFORMANCE_DIAGNOSIS_C_ARRAYS_H_

#include <cstddef>
#include <optional>
#include <string>

#include "conformance/diagnosis/c_constants.h"
#include "conformance/drivers/c_calls.h"
#include "engine/gl/calls.h"
#include "engine/pixels/formats.h"

namespace texact {

struct CArray {
  // The statements that make it, under the name that it was given in the end.
  std::string Declaration(const std::string& final_name) const;

  bool operator==(const CArray&) const = default;

  // "positions". Two arrays may have the same.
  std::string name;
  // "GLfloat".
  std::string type;
  size_t element_bytes = 1;
  // "[] = {1, 2}".
  std::string rest;
  // Whether GL writes to it, and what each of its bytes must be before that.
  bool output = false;
  int fill = 0;
  bool large = false;
  // If set, it is this much memory with a forbidden page after it.
  std::optional<size_t> guarded_bytes;
};

// The array for `sequence.buffers[buffer]`, where `sequence` stands for `call`.
CArray ArrayOf(const gl::Call& call, const CSequence& sequence, int buffer,
               CConstants& constants);

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_DIAGNOSIS_C_ARRAYS_H_
