// The GL state that texturing and the pipeline around it depend on. Member
// initialisers are the specification's initial values.
//
//   State state(gl::Implementation::Reference(), 64, 64);
//   gl::Error error = Apply(state, gl::Enable{gl::FOG});  // From commands.h.
//   bool foggy = state.fog.enabled;

#ifndef TEXACT_ENGINE_STATE_STATE_H_
#define TEXACT_ENGINE_STATE_STATE_H_

#include <array>
#include <cstdint>
#include <map>
#include <memory>
#include <set>
#include <utility>
#include <vector>

#include "engine/gl/calls.h"
#include "engine/gl/implementation.h"
#include "engine/gl/typed_enums.h"
#include "engine/math/composed_matrix.h"
#include "engine/math/vector.h"
#include "engine/pixels/imaging.h"
#include "engine/pixels/layout.h"
#include "engine/pixels/transfer.h"
#include "engine/state/texture.h"
#include "engine/state/vertex_data.h"

namespace texact {

inline constexpr int kTargetCount = gl::All<TextureTarget>().size();
inline constexpr int kLightCount = 8;

// One half of COMBINE. The fourth argument is NV_texture_env_combine4's.
struct Combiner {
  bool operator==(const Combiner&) const = default;

  CombineFunction function = CombineFunction::MODULATE;
  std::array<Source, 4> source = {Source::TEXTURE, Source::PREVIOUS,
                                  Source::CONSTANT, Source::ZERO};
  std::array<Operand, 4> operand;
  double scale = 1;
};

// Section 3.8.13.
struct TextureEnvironment {
  bool operator==(const TextureEnvironment&) const = default;

  // Whether `rgb` and `alpha` apply.
  bool combines() const {
    return mode == EnvMode::COMBINE || mode == EnvMode::COMBINE4_NV;
  }

  EnvMode mode = EnvMode::MODULATE;
  Vec4 color = {};
  Combiner rgb = {.operand = {Operand::SRC_COLOR, Operand::SRC_COLOR,
                              Operand::SRC_ALPHA,
                              Operand::ONE_MINUS_SRC_COLOR}};
  Combiner alpha = {.operand = {Operand::SRC_ALPHA, Operand::SRC_ALPHA,
                                Operand::SRC_ALPHA,
                                Operand::ONE_MINUS_SRC_ALPHA}};
  double lod_bias = 0;
  bool coord_replace = false;
  LightingMode lighting_mode = LightingMode::TEXTURE_POST_SPECULAR_HP;
};

// Section 2.11.4, for one coordinate.
struct TexGen {
  bool enabled = false;
  TexGenMode mode = TexGenMode::EYE_LINEAR;
  Vec4 object_plane = {};
  InexactVector eye_plane;
};

constexpr bool UsesNormal(const TexGen& generation) {
  return generation.enabled && generation.mode != TexGenMode::OBJECT_LINEAR &&
         generation.mode != TexGenMode::EYE_LINEAR;
}

// The current matrix is the last.
using MatrixStack = std::vector<ComposedMatrix>;

struct TextureUnit {
  // Both by the target's ordinal.
  std::array<bool, kTargetCount> enabled = {};
  std::array<uint32_t, kTargetCount> binding = {};
  // Whether another context has been current since the texture was bound.
  std::array<bool, kTargetCount> stale = {};
  TextureEnvironment environment;
  std::array<TexGen, 4> generation = {
      TexGen{.object_plane = {1, 0, 0, 0},
             .eye_plane = {.value = {1, 0, 0, 0}}},
      TexGen{.object_plane = {0, 1, 0, 0},
             .eye_plane = {.value = {0, 1, 0, 0}}}};
  MatrixStack matrices = {ComposedMatrix()};
};

// Section 3.8.12.
struct TextureObjects {
  // Both by the target's ordinal.
  std::vector<Texture> defaults;
  std::vector<Texture> proxies;
  std::map<uint32_t, Texture> named;
  // Names that GenTextures has returned and that are not yet deleted.
  std::set<uint32_t> generated;
  // At least as many as all images hold.
  double most_texels = 0;
};

// Section 2.7. These are ranges because versions convert signed integers
// differently.
struct VertexAttributes {
  VertexAttributes() { tex_coords.fill({0, 0, 0, 1}); }

  const Vector<Interval>& Of(gl::Attribute attribute, int unit) const {
    const std::array all = {&position,  &color,           &secondary_color,
                            &normal,    &fog_coord,       &point_size,
                            &edge_flag, &tex_coords[unit]};
    return *all[static_cast<int>(attribute)];
  }
  Vector<Interval>& Of(gl::Attribute attribute, int unit) {
    return const_cast<Vector<Interval>&>(
        std::as_const(*this).Of(attribute, unit));
  }

  // What the bounds take a value to be that an array has left indeterminate
  // (section 2.8).
  static constexpr Interval kAnything = {-1e6, 1e6};

  Vector<Interval> position = {0, 0, 0, 1};
  Color<Interval> color = {1, 1, 1, 1};
  Color<Interval> secondary_color = {0, 0, 0, 1};
  Vector<Interval> normal = {0, 0, 1, 0};
  Vector<Interval> fog_coord = {0, 0, 0, 0};
  // From OES_point_size_array. While its w is zero, PointSize's holds.
  Vector<Interval> point_size = {0, 0, 0, 0};
  Vector<Interval> edge_flag = {1, 0, 0, 1};
  std::array<Vector<Interval>, gl::kUnitCount> tex_coords;
};

struct Box {
  int x = 0;
  int y = 0;
  int width = 0;
  int height = 0;
};

// Sections 2.11 and 2.12.
struct Transformation {
  MatrixMode matrix_mode = MatrixMode::MODELVIEW;
  MatrixStack modelview = {ComposedMatrix()};
  MatrixStack projection = {ComposedMatrix()};
  bool normalize = false;
  bool rescale_normal = false;
  Box viewport;
  std::array<double, 2> depth_range = {0, 1};
  std::array<bool, kUserClipPlanes> clip_plane_enabled = {};
  // In eye coordinates.
  std::array<InexactVector, kUserClipPlanes> clip_planes = {};
};

// Table 2.10. Positions and directions are in eye coordinates.
struct Light {
  bool enabled = false;
  Vec4 ambient = {0, 0, 0, 1};
  Vec4 diffuse = {0, 0, 0, 1};
  Vec4 specular = {0, 0, 0, 1};
  InexactVector position = {.value = {0, 0, 1, 0}};
  InexactVector spot_direction = {.value = {0, 0, -1, 0}};
  double spot_exponent = 0;
  double spot_cutoff = 180;
  // Constant, linear and quadratic.
  std::array<double, 3> attenuation = {1, 0, 0};
};

template <typename N>
struct Material {
  Color<N> ambient = {0.2, 0.2, 0.2, 1};
  Color<N> diffuse = {0.8, 0.8, 0.8, 1};
  Color<N> specular = {0, 0, 0, 1};
  Color<N> emission = {0, 0, 0, 1};
  double shininess = 0;
};

// Front and back.
using Materials = std::array<Material<double>, 2>;

struct Lighting {
  // Section 2.14.3: gives `color` to what tracks it on that side, 0 being
  // front.
  template <typename N>
  void Track(const Color<N>& color, int side, Material<N>& material) const {
    using enum MaterialColor;
    if (!color_material ||
        color_material_face == (side == 0 ? Face::BACK : Face::FRONT))
      return;
    const bool both = color_material_mode == AMBIENT_AND_DIFFUSE;
    if (both || color_material_mode == AMBIENT) material.ambient = color;
    if (both || color_material_mode == DIFFUSE) material.diffuse = color;
    if (color_material_mode == SPECULAR) material.specular = color;
    if (color_material_mode == EMISSION) material.emission = color;
  }

  bool enabled = false;
  std::array<Light, kLightCount> lights = {
      Light{.diffuse = {1, 1, 1, 1}, .specular = {1, 1, 1, 1}}};
  Materials materials;
  Vec4 ambient = {0.2, 0.2, 0.2, 1};
  bool local_viewer = false;
  bool two_side = false;
  ColorControl color_control = ColorControl::SINGLE_COLOR;
  bool color_material = false;
  Face color_material_face = Face::FRONT_AND_BACK;
  MaterialColor color_material_mode = MaterialColor::AMBIENT_AND_DIFFUSE;
  ShadeModel shade_model = ShadeModel::SMOOTH;
};

// Sections 3.3 to 3.6.
struct Rasterization {
  double point_size = 1;
  double point_size_min = 0;
  // Starts at the implementation's largest size.
  double point_size_max = 1;
  Vec4 point_attenuation = {1, 0, 0};
  bool point_sprite = false;
  SpriteOrigin sprite_origin = SpriteOrigin::UPPER_LEFT;
  bool point_smooth = false;
  double line_width = 1;
  bool line_smooth = false;
  bool line_stipple = false;
  uint16_t line_pattern = UINT16_MAX;
  int line_repeat = 1;
  bool polygon_smooth = false;
  bool polygon_stipple = false;
  // As in gl::PolygonStipple.
  std::array<uint32_t, 32> polygon_pattern = [] {
    std::array<uint32_t, 32> rows;
    rows.fill(UINT32_MAX);
    return rows;
  }();
  // Front and back.
  std::array<FillMode, 2> fill = {FillMode::FILL, FillMode::FILL};
  bool cull = false;
  Face cull_face = Face::BACK;
  Winding front_face = Winding::CCW;
  // For filled polygons, and for those of the other two modes.
  bool polygon_offset = false;
  bool line_offset = false;
  bool point_offset = false;
  double offset_factor = 0;
  double offset_units = 0;
  std::array<double, 2> zoom = {1, 1};
};

// Section 2.13.
struct RasterPosition {
  WindowVertex vertex;
  // Both are true if it lies too near a clip plane to tell.
  bool may_be_valid = true;
  bool may_be_invalid = false;
};

// Section 3.10.
struct Fog {
  bool operator==(const Fog&) const = default;

  bool enabled = false;
  FogMode mode = FogMode::EXP;
  double density = 1;
  double start = 0;
  double end = 1;
  Vec4 color = {};
  FogSource source = FogSource::FRAGMENT_DEPTH;
};

// One half of section 4.1.8.
struct Blender {
  bool operator==(const Blender&) const = default;

  BlendEquation equation = BlendEquation::FUNC_ADD;
  BlendFactor source = BlendFactor::ONE;
  BlendFactor destination = BlendFactor::ZERO;
};

// Section 4.1.5, for one face.
struct StencilFace {
  bool operator==(const StencilFace&) const = default;

  CompareFunction function = CompareFunction::ALWAYS;
  int reference = 0;
  uint32_t value_mask = UINT32_MAX;
  uint32_t write_mask = UINT32_MAX;
  StencilAction fail = StencilAction::KEEP;
  StencilAction depth_fail = StencilAction::KEEP;
  StencilAction pass = StencilAction::KEEP;
};

// Section 5.1. The maps and the grids are the front end's.
struct Evaluation {
  static constexpr int kMaps = 9;

  // For one and two dimensions, in the order of the maps' constants.
  std::array<std::array<bool, kMaps>, 2> enabled = {};
  bool auto_normal = false;
};

// Sections 4.1 and 4.2.
struct FragmentOperations {
  bool scissor_test = false;
  Box scissor;
  bool alpha_test = false;
  CompareFunction alpha_function = CompareFunction::ALWAYS;
  double alpha_reference = 0;
  bool stencil_test = false;
  // Front and back.
  std::array<StencilFace, 2> stencil;
  bool depth_test = false;
  CompareFunction depth_function = CompareFunction::LESS;
  bool depth_mask = true;
  bool blend = false;
  Blender blend_rgb;
  Blender blend_alpha;
  Vec4 blend_color = {};
  // Dithering picks one of a value's two neighbours, which is legal without it.
  bool dither = true;
  bool logic = false;
  LogicOperation logic_operation = LogicOperation::COPY;
  std::array<bool, 4> color_mask = {true, true, true, true};
  Vec4 clear_color = {};
  double clear_depth = 1;
  int clear_stencil = 0;
};

// The state that PushAttrib copies.
struct Attributes {
  std::array<TextureUnit, gl::kUnitCount> units;
  int active_texture = 0;
  VertexAttributes current;
  Transformation transformation;
  Lighting lighting;
  Rasterization rasterization;
  RasterPosition raster_position;
  PixelTransfer transfer;
  Imaging imaging;
  bool color_sum = false;
  Fog fog;
  FragmentOperations operations;
  Evaluation evaluation;
  // Section 5.6, by the target's ordinal. They change no picture.
  std::array<HintMode, gl::All<HintTarget>().size()> hints = [] {
    std::array<HintMode, gl::All<HintTarget>().size()> initial;
    initial.fill(HintMode::DONT_CARE);
    return initial;
  }();
};

// Section 6.1.15.
struct SavedAttributes {
  uint32_t mask;
  Attributes values;
  // Of the textures that were bound, by unit and then by the target's ordinal.
  std::array<std::array<TextureParameters, kTargetCount>, gl::kUnitCount> bound;
};

struct State : Attributes {
  // For a target of that size. `driver` must outlive the state.
  State(const gl::Implementation& driver, int width, int height);

  TextureUnit& active_unit() { return units[active_texture]; }

  // The texture bound to `target` of that unit.
  const Texture& Bound(int unit, TextureTarget target) const;
  Texture& Bound(int unit, TextureTarget target);

  // The texture that an image command with this target changes.
  Texture& TextureOf(const ImageTarget& target);

  // Whether the attribute has any effect on a draw.
  bool Reads(gl::Attribute attribute, int unit) const;

  // Keeps the materials in step with the current colour (section 2.14.3).
  void TrackCurrentColor();

  const gl::Implementation* implementation;
  TextureObjects textures;
  PixelStore unpack;
  PixelStore pack;
  std::vector<SavedAttributes> attribute_stack;
  // A command has been given a NaN or an infinity, so results are unspecified
  // (section 2.1.1).
  bool given_non_finite = false;
  // Whether the matrices keep their bounds, which takes most of the time of a
  // matrix command.
  bool bounds_matrices = true;
  // Counts the calls after which appendix A lets fragments differ.
  uint64_t changes = 0;
  // Which context this is, and the other one, whose named textures are here.
  int context = 0;
  std::shared_ptr<State> other;
  Box whole_target;
};

}  // namespace texact

#endif  // TEXACT_ENGINE_STATE_STATE_H_
