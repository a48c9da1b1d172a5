#include "clients/gl/recording.h"

namespace texact {

std::unique_ptr<Recorder> MakeRecorder(Context<double>& /*engine*/,
                                       FrontEnd& /*front_end*/) {
  return nullptr;
}

}  // namespace texact
