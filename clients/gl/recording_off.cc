#include "clients/gl/recording.h"

namespace texact {

std::unique_ptr<Recorder> MakeRecorder(const State& /*state*/) {
  return nullptr;
}

}  // namespace texact
