#include "clients/gl/recording.h"

namespace texact {

std::unique_ptr<Recorder> MakeRecorder(Context<double>& /*engine*/,
                                       FrontEnd& /*front_end*/,
                                       Recorder* /*shared*/) {
  return nullptr;
}

}  // namespace texact
