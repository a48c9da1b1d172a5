// Text from outside, made fit to store and show.

#ifndef TEXACT_ENGINE_BASE_TEXT_H_
#define TEXACT_ENGINE_BASE_TEXT_H_

#include <string>

#include "absl/strings/string_view.h"

namespace texact {

// Replaces each byte that is not part of a UTF-8 character, and each control
// character but tab and newline, with U+FFFD.
std::string ToValidUtf8(absl::string_view bytes);

// Converts UTF-16 to UTF-8, drops a byte-order mark, and turns CRLF and CR into
// LF. Other bytes are kept, so comments in a legacy encoding do no harm.
std::string NormalizeText(absl::string_view bytes);

}  // namespace texact

#endif  // TEXACT_ENGINE_BASE_TEXT_H_
