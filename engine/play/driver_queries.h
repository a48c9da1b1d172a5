// What the player asks an implementation beside a script's own calls: how it
// stores images, and which mipmaps it generates.

#ifndef TEXACT_ENGINE_PLAY_DRIVER_QUERIES_H_
#define TEXACT_ENGINE_PLAY_DRIVER_QUERIES_H_

#include <optional>

#include "absl/status/statusor.h"
#include "engine/gl/api.h"
#include "engine/script/script.h"
#include "texact/v1/rendering.pb.h"

namespace texact {

// Nothing if the implementation cannot say.
std::optional<int> LevelParameter(gl::Api& api, gl::Enum target, int level,
                                  gl::Enum pname);

// Makes the call with memory that is sized by what the implementation itself
// says of the image.
absl::StatusOr<gl::Reply> ReadImage(gl::Api& api,
                                    const Instruction& instruction,
                                    gl::GetTexImage call);

// Each is for an instruction that has just been made without an error.
void RecordStorage(gl::Api& api, int step, const gl::Region& region,
                   v1::Rendering& rendering);
void RecordRenderbuffer(gl::Api& api, int step, v1::Rendering& rendering);
// `room` is how many more bytes of texels may be recorded.
void RecordGenerated(gl::Api& api, const Instruction& instruction, size_t& room,
                     v1::Rendering& rendering);

}  // namespace texact

#endif  // TEXACT_ENGINE_PLAY_DRIVER_QUERIES_H_
