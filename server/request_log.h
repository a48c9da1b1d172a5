// Lines for an operator. A reader that falls behind loses lines, and is told
// how many; it never holds up a request.

#ifndef TEXACT_SERVER_REQUEST_LOG_H_
#define TEXACT_SERVER_REQUEST_LOG_H_

#include <condition_variable>
#include <cstdint>
#include <mutex>
#include <string>
#include <thread>

#include "absl/strings/string_view.h"

namespace texact {

class RequestLog {
 public:
  // With -1, nothing is written.
  explicit RequestLog(int descriptor);
  RequestLog(const RequestLog&) = delete;
  RequestLog& operator=(const RequestLog&) = delete;
  // Writes what is left, if the reader takes it.
  ~RequestLog();

  // `line` has no newline.
  void Add(absl::string_view line);

 private:
  void Run();
  void Write(absl::string_view text);

  int descriptor_;
  std::mutex mutex_;
  std::condition_variable changed_;
  std::string pending_;
  int64_t lost_ = 0;
  bool closing_ = false;
  std::thread thread_;
};

}  // namespace texact

#endif  // TEXACT_SERVER_REQUEST_LOG_H_
