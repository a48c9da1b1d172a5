#include "server/renderer_pool.h"

#include <utility>

namespace texact {

RendererPool::RendererPool(std::unique_ptr<Renderer> first, RendererMaker make,
                           int size)
    : make_(std::move(make)), idle_(size) {
  idle_.back() = std::move(first);
}

absl::StatusOr<RendererPool::Loan> RendererPool::Borrow() {
  std::unique_lock lock(mutex_);
  returned_.wait(lock, [this] { return !idle_.empty(); });
  std::unique_ptr<Renderer> renderer = std::move(idle_.back());
  idle_.pop_back();
  lock.unlock();
  if (!renderer) {
    absl::StatusOr<std::unique_ptr<Renderer>> made = make_();
    if (!made.ok()) {
      Return(nullptr);
      return made.status();
    }
    renderer = *std::move(made);
  }
  return Loan(renderer.release(), [this](Renderer* lent) {
    Return(std::unique_ptr<Renderer>(lent));
  });
}

void RendererPool::Return(std::unique_ptr<Renderer> renderer) {
  const std::scoped_lock lock(mutex_);
  idle_.push_back(std::move(renderer));
  returned_.notify_one();
}

}  // namespace texact
