#include "server/work_queue.h"

#include <algorithm>
#include <chrono>
#include <utility>

#include "absl/time/clock.h"

namespace texact {

namespace {

// A worker's own timeout comes first, since it tells what the driver printed.
constexpr absl::Duration kGrace = absl::Milliseconds(500);

}  // namespace

WorkQueue::WorkQueue(int threads, int most_waiting)
    : most_waiting_(most_waiting), running_(threads) {
  for (int index = 0; index < threads; ++index)
    threads_.emplace_back(&WorkQueue::Work, this, index);
  threads_.emplace_back(&WorkQueue::Watch, this);
}

WorkQueue::~WorkQueue() {
  {
    const std::scoped_lock lock(mutex_);
    closing_ = true;
  }
  submitted_.notify_all();
  closed_.notify_all();
  for (std::thread& thread : threads_) thread.join();
}

bool WorkQueue::Submit(std::shared_ptr<Job> job) {
  bool lent = false;
  {
    const std::scoped_lock lock(mutex_);
    // A place that is lent will be free in a moment.
    const size_t idle = std::ranges::count(running_, nullptr, &Running::job);
    lent = std::ranges::any_of(running_, &Running::lent);
    if (waiting_.size() >= most_waiting_ + idle) return false;
    waiting_.push_back(std::move(job));
  }
  if (lent) {
    submitted_.notify_all();
  } else {
    submitted_.notify_one();
  }
  return true;
}

bool WorkQueue::RunInPlace(absl::FunctionRef<void(int)> work) {
  std::unique_lock lock(mutex_);
  const auto place = std::ranges::find_if(running_, &Running::is_idle);
  if (!waiting_.empty() || place == running_.end()) return false;
  place->lent = true;
  lock.unlock();
  work(static_cast<int>(place - running_.begin()));
  lock.lock();
  place->lent = false;
  if (closing_ || !waiting_.empty()) submitted_.notify_all();
  return true;
}

bool WorkQueue::Withdraw(const std::shared_ptr<Job>& job) {
  job->stop = true;
  const std::scoped_lock lock(mutex_);
  return std::erase(waiting_, job) != 0;
}

void WorkQueue::Work(int index) {
  std::unique_lock lock(mutex_);
  for (;;) {
    submitted_.wait(lock, [&] {
      return !running_[index].lent && (closing_ || !waiting_.empty());
    });
    if (waiting_.empty()) return;
    const std::shared_ptr<Job> job = std::move(waiting_.front());
    waiting_.pop_front();
    running_[index] = {job, absl::Now() + job->timeout + kGrace};
    lock.unlock();
    job->run(index);
    lock.lock();
    running_[index] = {};

    lock.unlock();
    job->finish();
    lock.lock();
  }
}

void WorkQueue::Watch() {
  std::unique_lock lock(mutex_);
  while (!closed_.wait_for(lock, std::chrono::milliseconds(100),
                           [this] { return closing_; })) {
    for (const auto& [job, deadline, lent] : running_) {
      if (!job || absl::Now() < deadline) continue;
      job->timed_out = true;
      job->stop = true;
    }
  }
}

}  // namespace texact
