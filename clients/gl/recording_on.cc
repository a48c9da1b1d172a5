#include <cstdlib>

#include "clients/gl/environment.h"
#include "clients/gl/recording.h"
#include "engine/program/capture.h"

namespace texact {

std::unique_ptr<Recorder> MakeRecorder(const State& state) {
  const char* path =
      std::getenv(kCaptureVariable);  // NOLINT(concurrency-mt-unsafe)
  return path == nullptr ? nullptr : std::make_unique<Capture>(state, path);
}

}  // namespace texact
