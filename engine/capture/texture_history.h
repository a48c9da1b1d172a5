// Keeps, for each texture, the image commands that it still owes its texels to.
//
//   history.Note(state, call);  // After each call.
//   for (const TextureKey& key : TexturesOf(state, draw))
//     std::vector<v1::Step> steps = history.StepsFor(context, key);

#ifndef TEXACT_ENGINE_CAPTURE_TEXTURE_HISTORY_H_
#define TEXACT_ENGINE_CAPTURE_TEXTURE_HISTORY_H_

#include <compare>
#include <map>
#include <vector>

#include "engine/pipeline/context.h"
#include "texact/v1/scene.pb.h"

namespace texact {

struct TextureKey {
  auto operator<=>(const TextureKey&) const = default;

  uint32_t name;
  TextureTarget target;
};

// Those that the call would sample, change or attach, in that state.
std::vector<TextureKey> TexturesOf(const State& state, const gl::Call& call);

class TextureHistory {
 public:
  // The call has been made without an error, and has left that state.
  void Note(const State& state, const gl::Call& call);

  // What defines the texture as it is now, from GL's initial state and back to
  // it. One that was copied to or drawn on is given as the texels that came of
  // that.
  std::vector<v1::Step> StepsFor(Context<double>& engine,
                                 const TextureKey& key) const;

 private:
  struct Upload {
    gl::Call call;
    PixelStore unpack;
    TextureParameters parameters;
    size_t bytes = 0;
  };

  struct Log {
    std::vector<Upload> uploads;
    bool only_texels = false;
  };

  static void Append(Upload upload, Log& log);

  std::map<TextureKey, Log> logs_;
};

}  // namespace texact

#endif  // TEXACT_ENGINE_CAPTURE_TEXTURE_HISTORY_H_
