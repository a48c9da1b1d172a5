// Bytes that their copies share, so that an image is in memory once however
// many calls and textures have it.

#ifndef TEXACT_ENGINE_GL_SHARED_BYTES_H_
#define TEXACT_ENGINE_GL_SHARED_BYTES_H_

#include <memory>
#include <optional>
#include <string>
#include <utility>

namespace texact::gl {

// It reads like std::optional<const std::string>.
class SharedBytes {
 public:
  SharedBytes() = default;
  // NOLINTBEGIN(google-explicit-constructor): as std::optional converts.
  SharedBytes(std::string bytes)
      : bytes_(std::make_shared<std::string>(std::move(bytes))) {}
  SharedBytes(std::optional<std::string> bytes)
      : SharedBytes(bytes ? SharedBytes(*std::move(bytes)) : SharedBytes()) {}
  // NOLINTEND(google-explicit-constructor)

  explicit operator bool() const { return bytes_ != nullptr; }
  const std::string& operator*() const { return *bytes_; }
  const std::string* operator->() const { return bytes_.get(); }
  std::string value_or(const char* other) const {
    return bytes_ ? *bytes_ : other;
  }
  void reset() { bytes_.reset(); }

  // For changing them, which no copy of this will see. There must be some.
  std::string& Own() {
    if (bytes_.use_count() > 1) bytes_ = std::make_shared<std::string>(*bytes_);
    return *bytes_;
  }

 private:
  std::shared_ptr<std::string> bytes_;
};

}  // namespace texact::gl

#endif  // TEXACT_ENGINE_GL_SHARED_BYTES_H_
