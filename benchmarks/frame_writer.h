// What the game-like frames are written with.

#ifndef TEXACT_BENCHMARKS_FRAME_WRITER_H_
#define TEXACT_BENCHMARKS_FRAME_WRITER_H_

#include <array>
#include <random>
#include <string>
#include <vector>

#include "absl/strings/substitute.h"
#include "texact/v1/scene.pb.h"

namespace texact {

class FrameWriter {
 public:
  using Place = std::array<double, 3>;
  enum class Look : uint8_t { kSolid, kCutOut, kGlow };

  FrameWriter();

  // Steps in the text format, with a semicolon between them.
  template <typename... Arguments>
  void Do(absl::string_view steps, const Arguments&... arguments) {
    Append(absl::Substitute(steps, arguments...));
  }

  double Random(double low, double high);

  // Defines it, and leaves it bound.
  void Texture(int name, int size, Look look, const char* min_filter);

  // Clears, and looks along -z from that height, tilted down by `pitch`.
  void Begin(double height, double pitch, double far);
  // A parallelogram from `corner`. `more` has further fields of its draw.
  void Quad(const Place& corner, const Place& across, const Place& up,
            double repeats = 1, const std::string& more = "");
  // An upright square, moved to its place by the matrix.
  void Billboard(const Place& foot, double side);
  // A lit shape, with a material of its own.
  void Model(const Place& centre, double radius, const char* kind,
             int divisions);
  // Lines of blended glyphs over the picture, from that texture.
  void Text(int texture, int glyphs);

  const v1::Scene& scene() const { return scene_; }

 private:
  void Append(const std::string& steps);

  v1::Scene scene_;
  std::minstd_rand random_;
};

// "positions { size: 3 values: [...] }".
std::string ArrayText(const char* field, int size,
                      const std::vector<double>& values);

}  // namespace texact

#endif  // TEXACT_BENCHMARKS_FRAME_WRITER_H_
