// GL calls as the statements of a C function.

#ifndef TEXACT_CONFORMANCE_DIAGNOSIS_C_PRINTER_H_
#define TEXACT_CONFORMANCE_DIAGNOSIS_C_PRINTER_H_

#include <map>
#include <set>
#include <string>
#include <vector>

#include "conformance/diagnosis/c_arrays.h"
#include "conformance/diagnosis/c_constants.h"
#include "conformance/drivers/c_calls.h"
#include "engine/gl/calls.h"
#include "engine/gl/implementation.h"

namespace texact {

class CPrinter {
 public:
  // `implementation` must outlive this. With `guard_images`, a driver that
  // writes too much of an image crashes there and then. In texact that spoils
  // the heap, but beside a static array it would go unnoticed.
  CPrinter(const gl::Implementation& implementation, bool guard_images);

  // Prints the calls of `sequence`, which stands for `call`, with their arrays.
  // With `keep_result`, what the last call returns becomes `last_answer()`.
  void Print(const gl::Call& call, const CSequence& sequence, bool keep_result);

  // Adds whole lines as they are.
  void Append(const std::string& lines) { text_ += lines; }

  const std::string& text() const { return text_; }
  // The array or the variable that holds the last query's answer.
  const std::string& last_answer() const { return last_answer_; }
  bool kept_result() const { return last_answer_ == "result"; }
  CConstants& constants() { return constants_; }

  // The macros for the constants and the functions that the text uses.
  std::string Definitions() const;

 private:
  // Declares the array, unless an equal one has been, and gives its name.
  std::string Declare(const CArray& array);
  // The name to call it by.
  std::string Function(const std::string& core, const std::string& signature);
  // Declares the lasting memory that the call is the first to use.
  void DeclareBlocks(const CCall& made);
  std::string Scalar(const gl::Call& call, const CCall& made, size_t index);

  const gl::Implementation* implementation_;
  bool guard_images_;
  CConstants constants_;
  // By name, each with its definition.
  std::map<std::string, std::string> functions_;
  std::map<std::string, std::vector<CArray>> arrays_;
  // The ids of the blocks that have been declared.
  std::set<int> blocks_;
  std::string text_;
  std::string last_answer_;
};

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_DIAGNOSIS_C_PRINTER_H_
