// The release that this is.

#ifndef TEXACT_ENGINE_BASE_VERSION_H_
#define TEXACT_ENGINE_BASE_VERSION_H_

namespace texact {

inline constexpr char kVersion[] = "1.1.0";

}  // namespace texact

#endif  // TEXACT_ENGINE_BASE_VERSION_H_
