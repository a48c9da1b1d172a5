// Lends each request a renderer that no other is using.

#ifndef TEXACT_SERVER_RENDERER_POOL_H_
#define TEXACT_SERVER_RENDERER_POOL_H_

#include <condition_variable>
#include <functional>
#include <memory>
#include <mutex>
#include <vector>

#include "absl/status/statusor.h"
#include "engine/scene/renderer.h"

namespace texact {

class RendererPool {
 public:
  // Gives the renderer back when it goes.
  using Loan = std::unique_ptr<Renderer, std::function<void(Renderer*)>>;

  // Holds `first`, and makes more as they are needed, up to `size` in all.
  RendererPool(std::unique_ptr<Renderer> first, RendererMaker make, int size);

  // Waits for one to be free. It must be given back before the pool is
  // destroyed.
  absl::StatusOr<Loan> Borrow();

 private:
  void Return(std::unique_ptr<Renderer> renderer);

  RendererMaker make_;
  std::mutex mutex_;
  std::condition_variable returned_;
  // A null entry is one that has not been made yet.
  std::vector<std::unique_ptr<Renderer>> idle_;
};

}  // namespace texact

#endif  // TEXACT_SERVER_RENDERER_POOL_H_
