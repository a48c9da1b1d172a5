// A fixed number of threads, and a bounded queue of work for them.

#ifndef TEXACT_SERVER_WORK_QUEUE_H_
#define TEXACT_SERVER_WORK_QUEUE_H_

#include <atomic>
#include <condition_variable>
#include <deque>
#include <functional>
#include <memory>
#include <mutex>
#include <thread>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/time/time.h"

namespace texact {

class WorkQueue {
 public:
  struct Job {
    // Gets the index of its thread. It should end soon after `stop` is set.
    std::function<void(int)> run;
    // Called after `run`, once the thread counts as free.
    std::function<void()> finish;
    // From when it starts.
    absl::Duration timeout;
    std::atomic<bool> stop = false;
    // Set, before `stop` is, if it has run for too long.
    std::atomic<bool> timed_out = false;
  };

  WorkQueue(int threads, int most_waiting);
  WorkQueue(const WorkQueue&) = delete;
  WorkQueue& operator=(const WorkQueue&) = delete;
  // Runs what is waiting first.
  ~WorkQueue();

  // False if too many are waiting already.
  bool Submit(std::shared_ptr<Job> job);

  // Runs `work` here and now, in the place of an idle thread, whose index it
  // gets. False if there is none. It must be brief: nothing can stop it.
  bool RunInPlace(absl::FunctionRef<void(int)> work);

  // Stops the job. True if it had not started, and now never will.
  bool Withdraw(const std::shared_ptr<Job>& job);

 private:
  struct Running {
    bool is_idle() const { return !job && !lent; }

    std::shared_ptr<Job> job;
    absl::Time deadline;
    // Whether another thread works in this one's place.
    bool lent = false;
  };

  void Work(int index);
  void Watch();

  size_t most_waiting_;

  std::mutex mutex_;
  std::condition_variable submitted_;
  std::condition_variable closed_;
  bool closing_ = false;
  std::deque<std::shared_ptr<Job>> waiting_;
  std::vector<Running> running_;
  std::vector<std::thread> threads_;
};

}  // namespace texact

#endif  // TEXACT_SERVER_WORK_QUEUE_H_
