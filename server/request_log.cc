#include "server/request_log.h"

#include <limits.h>
#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <utility>

#include "absl/strings/str_cat.h"

namespace texact {

namespace {

constexpr size_t kMostPending = 4 << 20;

}  // namespace

RequestLog::RequestLog(int descriptor)
    : descriptor_(descriptor), thread_(&RequestLog::Run, this) {}

RequestLog::~RequestLog() {
  {
    const std::scoped_lock lock(mutex_);
    closing_ = true;
  }
  changed_.notify_one();
  thread_.join();
}

void RequestLog::Add(absl::string_view line) {
  if (descriptor_ < 0) return;
  const std::scoped_lock lock(mutex_);
  if (pending_.size() > kMostPending) {
    ++lost_;
    return;
  }
  if (pending_.empty()) changed_.notify_one();
  absl::StrAppend(&pending_, line, "\n");
}

void RequestLog::Run() {
  std::unique_lock lock(mutex_);
  for (;;) {
    changed_.wait(lock, [this] { return closing_ || !pending_.empty(); });
    if (pending_.empty()) return;
    std::string text = std::exchange(pending_, {});
    if (lost_ > 0)
      absl::StrAppend(&text, std::exchange(lost_, 0),
                      " lines of the log were lost\n");
    lock.unlock();
    Write(text);
    lock.lock();
    // A busy server's lines are written together.
    changed_.wait_for(lock, std::chrono::milliseconds(10),
                      [this] { return closing_; });
  }
}

void RequestLog::Write(absl::string_view text) {
  while (!text.empty()) {
    pollfd ready = {descriptor_, POLLOUT, 0};
    if (poll(&ready, 1, 200) <= 0) {
      const std::scoped_lock lock(mutex_);
      if (closing_) return;
      continue;
    }
    // A pipe that is ready takes this much without blocking.
    const ssize_t count = write(descriptor_, text.data(),
                                std::min<size_t>(text.size(), PIPE_BUF));
    if (count <= 0) return;
    text.remove_prefix(count);
  }
}

}  // namespace texact
