// The recording of the library that captures.

#include <cstdlib>
#include <string>
#include <utility>

#include "absl/strings/numbers.h"
#include "absl/strings/str_split.h"
#include "clients/gl/environment.h"
#include "clients/gl/recording.h"
#include "engine/capture/capture.h"
#include "engine/fast/fast_driver.h"
#include "engine/play/reference.h"

namespace texact {

// NOLINTBEGIN(concurrency-mt-unsafe): nothing here changes the environment.
std::unique_ptr<Recorder> MakeRecorder(Context<double>& engine,
                                       FrontEnd& front_end, Recorder* shared) {
  const char* path = std::getenv(kCaptureVariable);
  if (path == nullptr) return nullptr;
  CaptureOptions options = {.path = path,
                            .then_exit = std::getenv(kExitVariable) != nullptr,
                            .make_renderer = MakeReferenceRenderer};
  if (std::getenv(kFastVariable) != nullptr)
    options.make_renderer = [] { return MakeFastRenderer(); };
  if (const char* frame = std::getenv(kFrameVariable);
      frame != nullptr && !absl::SimpleAtoi(frame, &options.frame))
    options.frame = 0;
  if (const char* calls = std::getenv(kCallsVariable)) {
    const std::pair<std::string, std::string> ends = absl::StrSplit(calls, '-');
    std::array<uint64_t, 2> range = {};
    if (absl::SimpleAtoi(ends.first, range.data()) &&
        absl::SimpleAtoi(ends.second, &range[1]))
      options.calls = range;
  }
  return std::make_unique<Capture>(engine, front_end, std::move(options),
                                   static_cast<Capture*>(shared));
}
// NOLINTEND(concurrency-mt-unsafe)

}  // namespace texact
