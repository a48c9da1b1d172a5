#include "engine/fast/queue.h"

#include <algorithm>
#include <chrono>

#include "engine/fast/kernels.h"

namespace texact::fast {

namespace {

constexpr size_t kSharedChunks = 8;
// Less than this takes no longer than waking a thread.
constexpr int64_t kLeastSharedCost = 16384;
// Once a chunk has this much, other threads should get on with it.
constexpr int64_t kDueCost = 1 << 18;
// More work mostly comes this soon, and waking takes as long.
constexpr std::chrono::microseconds kAlertTime(100);

}  // namespace

Queue::Queue(int threads)
    : batches_(threads), chunks_(threads == 1 ? 1 : kSharedChunks) {}

Queue::~Queue() {
  {
    const std::scoped_lock lock(mutex_);
    closing_ = true;
    Announce();
  }
  for (std::thread& thread : threads_) thread.join();
}

void Queue::SubmitIfDue() {
  if (open().full() || (batches_.size() > 1 && open().cost() >= kDueCost))
    Submit();
}

void Queue::Finish() {
  if (!open().empty()) Submit();
  if (finished_) return;
  std::unique_lock lock(mutex_);
  HelpUpTo(submitted_, lock);
  finished_ = true;
}

void Queue::Submit() {
  Chunk& chunk = open();
  if (batches_.size() == 1 || (finished_ && chunk.cost() < kLeastSharedCost)) {
    for (int band = 0; band < std::ssize(chunk.bands()); ++band)
      DrawBand(chunk, band, batches_[0]);
    chunk.Clear();
    return;
  }
  finished_ = false;
  while (threads_.size() + 1 < batches_.size())
    threads_.emplace_back(&Queue::Serve, this,
                          static_cast<int>(threads_.size()) + 1);
  std::unique_lock lock(mutex_);
  bands_.resize(std::max(bands_.size(), chunk.bands().size()), {submitted_});
  for (size_t i = 0; i < bands_.size(); ++i) {
    if (bands_[i].next == submitted_ &&
        (i >= chunk.bands().size() || chunk.bands()[i].empty()))
      ++bands_[i].next;
  }
  ++submitted_;
  Announce();
  if (submitted_ >= chunks_.size())
    HelpUpTo(submitted_ + 1 - chunks_.size(), lock);
  open().Clear();
}

void Queue::HelpUpTo(uint64_t chunk, std::unique_lock<std::mutex>& lock) {
  while (std::ranges::any_of(
      bands_, [chunk](const Band& band) { return band.next < chunk; })) {
    if (!DrawOneBand(0, lock)) AwaitNews(lock);
  }
}

// The band that is furthest behind goes first. Each thread looks from a place
// of its own, so that a band tends to stay in one core's cache.
bool Queue::DrawOneBand(int thread, std::unique_lock<std::mutex>& lock) {
  size_t best = 0;
  uint64_t first = submitted_;
  size_t index = thread * bands_.size() / batches_.size();
  for (size_t seen = 0; seen < bands_.size(); ++seen, ++index) {
    if (index == bands_.size()) index = 0;
    if (bands_[index].busy || bands_[index].next >= first) continue;
    best = index;
    first = bands_[index].next;
  }
  const uint64_t end = submitted_;
  if (first == end) return false;
  bands_[best].busy = true;
  lock.unlock();
  for (uint64_t number = first; number < end; ++number) {
    const Chunk& chunk = chunks_[number % chunks_.size()];
    if (best < chunk.bands().size())
      DrawBand(chunk, static_cast<int>(best), batches_[thread]);
  }
  lock.lock();
  bands_[best] = {end};
  Announce();
  return true;
}

void Queue::Announce() {
  ++news_;
  changed_.notify_all();
}

void Queue::AwaitNews(std::unique_lock<std::mutex>& lock) {
  const uint64_t seen = news_;
  const auto has_news = [&] { return news_ != seen; };
  lock.unlock();
  const auto until = std::chrono::steady_clock::now() + kAlertTime;
  while (!has_news() && std::chrono::steady_clock::now() < until)
    std::this_thread::yield();
  lock.lock();
  changed_.wait(lock, has_news);
}

void Queue::Serve(int thread) {
  std::unique_lock lock(mutex_);
  while (!closing_) {
    if (!DrawOneBand(thread, lock)) AwaitNews(lock);
  }
}

}  // namespace texact::fast
