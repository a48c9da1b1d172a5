// A scene in; a picture, GL errors and query answers out. The reference, a real
// driver, a worker process and a remote server are all renderers.
//
//   std::unique_ptr<Renderer> renderer = MakeReferenceRenderer();
//   absl::StatusOr<v1::Rendering> rendering = renderer->Render(scene);

#ifndef TEXACT_ENGINE_PLAY_RENDERER_H_
#define TEXACT_ENGINE_PLAY_RENDERER_H_

#include <functional>
#include <memory>

#include "absl/status/statusor.h"
#include "engine/gl/api.h"
#include "engine/gl/implementation.h"
#include "texact/v1/rendering.pb.h"
#include "texact/v1/scene.pb.h"

namespace texact {

struct Script;

struct RenderOptions {
  // Ends the rendering with CANCELLED.
  Cancellation cancellation;
  // What Compile makes of the scene, if the caller has it already.
  const Script* compiled = nullptr;
  // In place of that, if the caller has no more use for it. Its images are
  // freed as they are played.
  Script* spent = nullptr;
};

// One thread at a time may use a renderer, unless its maker says otherwise.
class Renderer {
 public:
  virtual ~Renderer() = default;

  virtual absl::StatusOr<v1::DriverInfo> Describe() = 0;

  // The errors are those of RenderService.Render, and UNAVAILABLE if the
  // implementation can no longer be reached.
  absl::StatusOr<v1::Rendering> Render(const v1::Scene& scene,
                                       const RenderOptions& options = {}) {
    return DoRender(scene, options);
  }

  // Whether it looks only at the script, when the options have one.
  virtual bool plays_scripts() const { return false; }

  // Drops whatever the implementation may have kept from earlier scenes, if
  // that can be done.
  virtual void Restart() {}

 private:
  virtual absl::StatusOr<v1::Rendering> DoRender(
      const v1::Scene& scene, const RenderOptions& options) = 0;
};

// Makes another renderer of the same implementation. Any thread may call it.
using RendererMaker =
    std::function<absl::StatusOr<std::unique_ptr<Renderer>>()>;

// An implementation that runs in this process.
class Driver {
 public:
  virtual ~Driver() = default;

  virtual absl::StatusOr<v1::DriverInfo> Describe() = 0;

  // A context in GL's initial state, with a cleared target of that size. It
  // must be destroyed before the next is opened, and before the driver.
  virtual absl::StatusOr<std::unique_ptr<gl::Api>> Open(int width,
                                                        int height) = 0;
};

// Plays each scene on a fresh context of `driver`.
std::unique_ptr<Renderer> MakeRenderer(std::unique_ptr<Driver> driver);

gl::Implementation ToImplementation(const v1::DriverInfo& info);

// 16 hexadecimal digits, which are the same for drivers that report the same.
std::string Fingerprint(const v1::DriverInfo& info);

// "llvmpipe (LLVM 15.0.6, 256 bits), OpenGL 4.5 Mesa 22.3.6".
std::string DescribeDriver(const v1::DriverInfo& info);

// "RGBA 4-4-4-4, RGB 5-6-5, RGB as UNSIGNED_SHORT_5_6_5 5-6-5", from
// `texel_sizes`. Empty without them.
std::string DescribeTexelSizes(const v1::DriverInfo& info);

}  // namespace texact

#endif  // TEXACT_ENGINE_PLAY_RENDERER_H_
