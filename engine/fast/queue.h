// Draws chunks in order, band by band, on as many threads as it may have. The
// caller goes on with the next chunk meanwhile, and helps when it is ahead.
//
//   queue.open().Add(job);
//   queue.SubmitIfDue();
//   queue.Finish();  // The target now has it all.

#ifndef TEXACT_ENGINE_FAST_QUEUE_H_
#define TEXACT_ENGINE_FAST_QUEUE_H_

#include <atomic>
#include <condition_variable>
#include <cstdint>
#include <mutex>
#include <thread>
#include <vector>

#include "engine/fast/batch.h"
#include "engine/fast/chunk.h"

namespace texact::fast {

// One thread at a time may call it.
class Queue {
 public:
  // `threads` counts the caller's. The others start when there is work for
  // them.
  explicit Queue(int threads);
  ~Queue();

  // The chunk to add to. It lasts until the next call of the others.
  Chunk& open() { return chunks_[submitted_ % chunks_.size()]; }

  void SubmitIfDue();
  void Finish();

 private:
  struct Band {
    // The number of the first chunk that it has yet to draw.
    uint64_t next;
    bool busy = false;
  };

  void Submit();
  // Draws until the chunks before that one are done.
  void HelpUpTo(uint64_t chunk, std::unique_lock<std::mutex>& lock);
  // Draws what one band has waiting. False if none is both free and behind.
  bool DrawOneBand(int thread, std::unique_lock<std::mutex>& lock);
  void AwaitNews(std::unique_lock<std::mutex>& lock);
  void Announce();
  void Serve(int thread);

  std::vector<Batch> batches_;
  // A ring, by the chunks' numbers.
  std::vector<Chunk> chunks_;
  std::vector<std::thread> threads_;
  // Whether everything submitted is known to be drawn.
  bool finished_ = true;

  // Guards the rest, but for the caller's reading of `submitted_`.
  std::mutex mutex_;
  std::condition_variable changed_;
  std::atomic<uint64_t> news_ = 0;
  uint64_t submitted_ = 0;
  std::vector<Band> bands_;
  bool closing_ = false;
};

}  // namespace texact::fast

#endif  // TEXACT_ENGINE_FAST_QUEUE_H_
