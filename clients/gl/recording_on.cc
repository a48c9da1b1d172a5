#include <cstdlib>

#include "clients/gl/environment.h"
#include "clients/gl/recording.h"
#include "engine/capture/capture.h"

namespace texact {

std::unique_ptr<Recorder> MakeRecorder(Context<double>& engine,
                                       FrontEnd& front_end) {
  const char* path =
      std::getenv(kCaptureVariable);  // NOLINT(concurrency-mt-unsafe)
  return path == nullptr ? nullptr
                         : std::make_unique<Capture>(engine, front_end, path);
}

}  // namespace texact
