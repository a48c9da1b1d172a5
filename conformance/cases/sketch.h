// Builds a case's scene in a few lines.
//
//   sketch.Texture({.format = gl::INTENSITY, .env = "mode: BLEND"});
//   sketch.Do("tex_env { color: $0 }", sketch.random().Color());
//   sketch.Show();
//
// Each thing drawn gets a tile of the picture to itself. Textures and colours
// are random unless given, and each unit has coordinates unlike the others'.

#ifndef TEXACT_CONFORMANCE_CASES_SKETCH_H_
#define TEXACT_CONFORMANCE_CASES_SKETCH_H_

#include <array>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <type_traits>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"
#include "absl/strings/substitute.h"
#include "conformance/cases/random.h"
#include "engine/gl/calls.h"
#include "engine/gl/implementation.h"
#include "engine/gl/typed_enums.h"
#include "engine/math/vector.h"

namespace texact::v1 {
class Scene;
}  // namespace texact::v1

namespace texact {

// Values at a patch's lower left, lower right, upper left and upper right.
using Corners = std::array<Vec4, 4>;

// `origin` at the lower left, changing by `right` across and by `up` upwards.
Corners Ramp(const Vec4& origin, const Vec4& right = {}, const Vec4& up = {});

// (s, t) over a range each, with r and q at their defaults.
Corners Span(Interval s, Interval t);

// A rectangle of pixels.
struct Patch {
  // As a key of `coords`: every unit that has no entry of its own.
  static constexpr int kEveryUnit = -1;

  int width = 16;
  int height = 16;
  std::map<int, Corners> coords;
  std::optional<Corners> colors;
  std::optional<Corners> normals;
  std::optional<Corners> secondary_colors;
  std::optional<Corners> fog_coords;
  // At the four corners, in normalised device coordinates, and the clip w.
  Vec4 z = {};
  Vec4 w = {1, 1, 1, 1};
};

// A patch on which every unit has the same coordinates.
inline Patch Mapped(const Corners& coords, int width = 16, int height = 16) {
  return {width, height, {{Patch::kEveryUnit, coords}}};
}

inline constexpr auto kNearest = "min_filter: NEAREST mag_filter: NEAREST";
inline constexpr auto kLinear = "min_filter: LINEAR mag_filter: LINEAR";
inline constexpr auto kNearestMipmap =
    "min_filter: NEAREST_MIPMAP_NEAREST mag_filter: NEAREST";
inline constexpr auto kTrilinear =
    "min_filter: LINEAR_MIPMAP_LINEAR mag_filter: LINEAR";

struct TextureSpec {
  int unit = 0;
  gl::Enum target = gl::TEXTURE_2D;
  gl::Enum format = gl::RGBA;
  // Without the border. By default 8 a side, or 4 for a 3D texture.
  gl::Int3 size = {};
  int border = 0;
  // Whether to define every level, and not only the first.
  bool mipmaps = false;
  // The fields of a `tex_parameters` and a `tex_env` step. Empty makes no step.
  std::string parameters = kNearest;
  std::string env = "mode: REPLACE";
  // The colour of the texel (i, j, k), border included.
  std::function<Vec4(const gl::Int3&)> paint;
};

struct Tile {
  int x;
  int y;
};

// An argument of Sketch::Do, as the scene format writes it.
template <typename Value>
std::string Written(const Value& value) {
  if constexpr (std::is_enum_v<Value>) {
    return gl::Name(static_cast<gl::Enum>(value));
  } else if constexpr (std::is_arithmetic_v<Value>) {
    return absl::StrFormat("%.10g", static_cast<double>(value));
  } else if constexpr (std::is_convertible_v<Value, std::string>) {
    return value;
  } else {
    return "[" +
           absl::StrJoin(value, ", ",
                         [](std::string* out, const auto& each) {
                           out->append(Written(each));
                         }) +
           "]";
  }
}

// "{1, 2}", as a `call` step writes an array.
template <typename Range>
std::string Braced(const Range& values) {
  const std::string list = Written(values);
  return "{" + list.substr(1, list.size() - 2) + "}";
}

// `format` with $0, $1 and so on replaced.
template <typename... Values>
std::string Text(const std::string& format, const Values&... values) {
  return absl::Substitute(format, Written(values)...);
}

class Sketch {
 public:
  Sketch(const gl::Implementation& implementation, uint64_t seed);
  Sketch(const Sketch&) = delete;
  Sketch& operator=(const Sketch&) = delete;
  ~Sketch();

  const gl::Implementation& implementation() const { return *implementation_; }
  int unit_count() const;
  Random& random() { return random_; }

  // Adds steps in the scene's text format, with semicolons between them.
  template <typename... Values>
  void Do(const std::string& steps, const Values&... values) {
    Parse(Text(steps, values...));
  }

  // Adds one `call` step.
  template <typename... Values>
  void Call(const std::string& calls, const Values&... values) {
    Parse("call: '" + Text(calls, values...) + "'");
  }

  // Whether the implementation claims all that those steps need.
  bool Can(const std::string& steps) const;

  // Adds the steps only if it does, and says whether it did.
  template <typename... Values>
  bool DoIfAble(const std::string& steps, const Values&... values) {
    const std::string text = Text(steps, values...);
    const bool able = Can(text);
    if (able) Parse(text);
    return able;
  }

  // Writes numbers of that type, given as their bytes, to the memory of that
  // name. Unlike `data`, they suit a processor of either byte order.
  void Store(const std::string& name, size_t offset, gl::Enum type,
             absl::string_view bytes);

  // Gives the last step, an image, these bytes as its `data`.
  void Give(std::string bytes);

  // The same with random bytes, as many as the image's pixels take under the
  // store that the steps so far have set.
  void GiveAny();

  void JudgeRefusals();

  // Makes the unit active, unless it is.
  void Select(int unit);

  // Binds a new texture, defines it, sets it up and enables it. Returns its
  // name.
  uint32_t Texture(const TextureSpec& spec);

  // The parts of that. Image defines one level of every face of what is bound.
  uint32_t Bind(const TextureSpec& spec);
  void Image(const TextureSpec& spec, int level = 0);
  void Images(const TextureSpec& spec);
  void Set(const TextureSpec& spec);

  // One image, of any size, with `fields` added to its step.
  void Upload(const char* step, const TextureSpec& spec, gl::Enum face,
              int level, const gl::Int3& size, const std::string& fields = "");

  // Random bytes, written for a `values` field.
  std::string Bytes(int count);
  // The same, as they are.
  std::string RawBytes(size_t count);

  // One draw, with `fields` added to it.
  void Draw(const std::vector<Patch>& patches, const std::string& fields = "");
  void Draw(const Patch& patch) { Draw(std::vector{patch}); }

  // Draws enough to show every texel of the textures made so far.
  void Show(int size = 16);

  Tile Allocate(int width, int height);

  // Gives the viewport a new tile, for geometry that goes through matrices.
  void Stage(int size = 32);

  // After a step that has set the viewport: the next Draw sets it back.
  void RestoreViewport() { on_stage_ = true; }

  // Draws the patch from (-1, -1) to (1, 1) in object coordinates.
  void DrawOnStage(const Patch& patch);

  absl::StatusOr<v1::Scene> Finish() &&;

 private:
  struct Unit {
    gl::Enum target;
    gl::Int3 size;
  };

  void Parse(const std::string& steps);
  Corners DefaultCoords(int unit, int face) const;
  void AddDraw(const std::vector<Patch>& patches, const std::string& fields,
               bool on_stage);

  const gl::Implementation* implementation_;
  Random random_;
  std::unique_ptr<v1::Scene> scene_;
  absl::Status status_;
  std::map<int, Unit> units_;
  int active_unit_ = 0;
  uint32_t last_name_ = 0;
  // Tiles fill rows from the bottom.
  Tile next_ = {0, 0};
  int used_width_ = 1;
  int used_height_ = 1;
  bool on_stage_ = false;
  // Steps that are finished once the picture's size is known.
  std::vector<int> pending_;
};

int DimensionsOf(gl::Enum target);

// `spec.size` with its defaults filled in.
gl::Int3 SizeOf(const TextureSpec& spec);

// A direction that meets the cube map's face at (sc, tc), each from -1 to 1.
Vec4 CubeDirection(int face, double sc, double tc);

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_CASES_SKETCH_H_
