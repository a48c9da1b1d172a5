// Faults in vertices, primitives and the fixed pipeline around texturing.

#include <algorithm>
#include <utility>

#include "conformance/faults/catalogue.h"
#include "conformance/faults/rewrites.h"
#include "conformance/faults/staged.h"

namespace texact {

namespace {

constexpr auto kTexGenRule = "section 2.11.4 defines coordinate generation";
constexpr auto kMatrixRule =
    "section 2.11.2 gives each unit a texture matrix stack";

// Acts on the matrix calls that are made in the mode TEXTURE.
Rewrite OnTextureMatrix(Rewrite rewrite) {
  return [rewrite = std::move(rewrite),
          mode = gl::MODELVIEW](Tap& tap) mutable {
    if (const auto* select = tap.Is<gl::MatrixMode>();
        select != nullptr && gl::As<MatrixMode>(select->mode))
      mode = select->mode;
    const auto is = [&]<typename... Kinds>(std::tuple<Kinds...>* /*kinds*/) {
      return ((tap.Is<Kinds>() != nullptr) || ...);
    };
    using Kinds = std::tuple<gl::LoadIdentity, gl::LoadMatrix, gl::MultMatrix,
                             gl::Translate, gl::Scale, gl::Rotate, gl::Ortho,
                             gl::Frustum, gl::PushMatrix, gl::PopMatrix>;
    if (mode == gl::TEXTURE && is(static_cast<Kinds*>(nullptr))) rewrite(tap);
  };
}

// Makes the calls for which `applies` holds with no model-view matrix.
Rewrite UnderIdentity(bool (*applies)(const Tap&)) {
  return [applies, matrix_mode = gl::MODELVIEW](Tap& tap) mutable {
    if (const auto* select = tap.Is<gl::MatrixMode>())
      matrix_mode = select->mode;
    if (!applies(tap)) return;
    tap.Before(gl::MatrixMode{gl::MODELVIEW});
    tap.Before(gl::PushMatrix{});
    tap.Before(gl::LoadIdentity{});
    tap.After(gl::PopMatrix{});
    tap.After(gl::MatrixMode{matrix_mode});
  };
}

Rewrite ChangeCoordinates(
    std::function<void(gl::VertexArray&, const gl::Draw&)> change) {
  return [change = std::move(change)](Tap& tap) {
    if (tap.Is<gl::Draw>() == nullptr) return;
    auto& draw = tap.Edit<gl::Draw>();
    for (gl::VertexArray& array : draw.arrays) {
      if (array.attribute == gl::Attribute::kTexCoord) change(array, draw);
    }
  };
}

constexpr auto kRasterRule =
    "sections 3.6.4 and 3.7 take them from the raster position";

}  // namespace

std::vector<Fault> GeometryFaults() {
  const Parameters mode = Gen({gl::TEXTURE_GEN_MODE});
  return {
      Staged<ClipStage>(
          "affine_interpolation",
          "interpolation is affine, with no correction for perspective",
          "equation 3.8 divides by w",
          [](const State& /*state*/, auto& clip) {
            const auto w = clip[3];
            if (Lo(w) > 0) clip = {clip[0] / w, clip[1] / w, clip[2] / w, 1};
          }),
      {"q_divided_per_vertex",
       "the divide by q is done for each vertex, not for each fragment",
       "section 3.8 divides the fragment's coordinates",
       ChangeCoordinates([](gl::VertexArray& array, const gl::Draw&) {
         for (size_t i = 0; array.size == 4 && array.type == gl::FLOAT &&
                            i < array.values.size();
              ++i) {
           array.values[i] = static_cast<float>(array.values[i] /
                                                Max(array.values[i | 3], 1e-6));
         }
       })},
      {"units_share_coordinates", "every unit takes the first coordinate array",
       "section 2.8 gives each unit its own",
       ChangeCoordinates([](gl::VertexArray& array, const gl::Draw& draw) {
         const int unit = array.unit;
         array = gl::VertexArray(
             *std::ranges::find(draw.arrays, gl::Attribute::kTexCoord,
                                &gl::VertexArray::attribute));
         array.unit = unit;
       })},
      {"short_coordinates_normalized",
       "GL_SHORT texture coordinates are normalised",
       "table 2.4 does not normalise them",
       ChangeCoordinates([](gl::VertexArray& array, const gl::Draw&) {
         if (array.type != gl::SHORT) return;
         array.type = gl::DOUBLE;
         for (double& value : array.values) value /= 32767;
       })},
      {"texture_matrix_ignored", "the texture matrix is ignored", kMatrixRule,
       OnTextureMatrix(&Tap::Drop)},
      {"texture_matrix_on_unit_0",
       "texture matrix commands go to unit 0, whichever is active", kMatrixRule,
       OnTextureMatrix([](Tap& tap) { tap.SendTo(0); })},
      {"texture_matrix_lost_on_pop",
       "after a draw, glPopMatrix leaves the texture matrix unapplied",
       kMatrixRule, OnTextureMatrix(AfterFirstDraw([](Tap& tap) {
         if (tap.Is<gl::PopMatrix>() != nullptr) tap.After(gl::LoadIdentity{});
       }))},
      {"matrix_transposed", "glLoadMatrixf reads its numbers row by row",
       "section 2.11.2 has them column by column",
       [](Tap& tap) {
         if (tap.Is<gl::LoadMatrix>() == nullptr) return;
         std::array<float, 16>& values = tap.Edit<gl::LoadMatrix>().values;
         for (size_t i = 0; i < 4; ++i) {
           for (size_t j = 0; j < i; ++j)
             std::swap(values[(4 * i) + j], values[(4 * j) + i]);
         }
       }},
      {"texgen_mode_on_unit_0",
       "GL_TEXTURE_GEN_MODE goes to unit 0, whichever is active", kTexGenRule,
       ToUnitZero(mode)},
      {"texgen_q_ignored", "glEnable(GL_TEXTURE_GEN_Q) is ignored", kTexGenRule,
       IgnoreSwitch(gl::TEXTURE_GEN_Q, true)},
      {"normal_map_is_reflection", "GL_NORMAL_MAP behaves as GL_REFLECTION_MAP",
       kTexGenRule, ActAs(mode, gl::NORMAL_MAP, gl::REFLECTION_MAP)},
      {"default_texgen_object",
       "GL_TEXTURE_GEN_MODE starts as GL_OBJECT_LINEAR", kTexGenRule,
       StartWith(gl::Family::kTexGen, gl::S, gl::TEXTURE_GEN_MODE,
                 {static_cast<double>(gl::OBJECT_LINEAR)})},
      {"eye_plane_not_transformed",
       "GL_EYE_PLANE is not transformed when it is set", kTexGenRule,
       UnderIdentity(
           [](const Tap& tap) { return tap.Sets(gl::EYE_PLANE) != nullptr; })},
      {"clip_plane_not_transformed",
       "a clip plane is not transformed when it is set",
       "section 2.12 multiplies it by the inverse of the model-view matrix",
       UnderIdentity(
           [](const Tap& tap) { return tap.Is<gl::ClipPlane>() != nullptr; })},
      Staged<TexGenStage>(
          "sphere_map_from_normal",
          "GL_SPHERE_MAP uses the normal, not the reflection vector",
          kTexGenRule,
          [](auto& /*math*/, const TexGen& how, int coord, const auto& vertex,
             auto& value) {
            if (how.mode == TexGenMode::SPHERE_MAP)
              value = (vertex.normal[coord] * 0.5) + 0.5;
          }),
      Staged<TexGenStage>(
          "reflection_negated",
          "GL_REFLECTION_MAP gives the reflection vector negated", kTexGenRule,
          [](auto& /*math*/, const TexGen& how, int /*coord*/,
             const auto& /*vertex*/, auto& value) {
            if (how.mode == TexGenMode::REFLECTION_MAP) value = -value;
          }),
      Staged<NormalStage>(
          "normals_by_modelview",
          "normals go through the model-view matrix, not its inverse transpose",
          "section 2.11.3 uses the inverse",
          [](auto& math, NormalTransform how, const auto& normal,
             auto& result) {
            how.matrix = how.matrix.Transposed().Inverse();
            result = EyeNormal(math, how, normal);
          }),
      {"separate_specular_ignored",
       "GL_LIGHT_MODEL_COLOR_CONTROL is ignored, so highlights are textured",
       "section 2.14.1 makes specular the secondary colour",
       Ignore({gl::Family::kLightModel, {gl::LIGHT_MODEL_COLOR_CONTROL}})},
      {"color_sum_ignored", "glEnable(GL_COLOR_SUM) is ignored",
       "section 3.9 adds the secondary colour",
       IgnoreSwitch(gl::COLOR_SUM, true)},
      {"flat_is_smooth", "GL_FLAT behaves as GL_SMOOTH",
       "section 2.14.7 defines flat shading",
       ArgumentActsAs("glShadeModel", gl::FLAT, gl::SMOOTH)},
      {"exp2_is_exp", "the fog mode GL_EXP2 behaves as GL_EXP",
       "equation 3.32 squares the exponent",
       ActAs({gl::Family::kFog, {gl::FOG_MODE}}, gl::EXP2, gl::EXP)},
      {"alpha_test_greater_is_gequal",
       "the alpha test GL_GREATER behaves as GL_GEQUAL",
       "section 4.1.4 defines the test",
       ArgumentActsAs("glAlphaFunc", gl::GREATER, gl::GEQUAL)},
      Staged<ColorStage>("vertex_colors_unclamped",
                         "a vertex's colour is not clamped",
                         "section 2.14.6 clamps it to [0, 1]",
                         [](const auto& given, auto& color) { color = given; }),
      Staged<PointStage>(
          "wide_points_misplaced",
          "a wide point lies off its centre, and its size is truncated",
          "section 3.3.1 rounds the size, and centres the point on the nearest "
          "pixel centre or corner",
          [](bool sprite, const PointSquare& asked, PointSquare& square) {
            if (sprite || asked.size.lo <= 1) return;
            // A whole size may have come out a little short.
            const double size = std::floor(asked.size.hi);
            const double lost = (asked.size.hi - size) / 2;
            square = {asked.x + 0.25 - lost, asked.y + 0.25 + lost, size};
          }),
      Staged<PointStage>(
          "sprites_misplaced",
          "a point sprite lies an eighth of a pixel too high, and as far to "
          "the right",
          "section 3.3.1 centres it on the point itself",
          [](bool sprite, const PointSquare& /*asked*/, PointSquare& square) {
            if (sprite)
              square = {square.x + 0.125, square.y + 0.125, square.size};
          }),
      Staged<PointStage>("point_size_unrounded",
                         "a point's size is not rounded",
                         "section 3.3.1 rounds it to the nearest whole number, "
                         "unless the point is a sprite",
                         [](bool /*sprite*/, const PointSquare& asked,
                            PointSquare& square) { square = asked; }),
      Staged<DistanceStage>(
          "points_attenuated_by_depth",
          "a point's size is attenuated by its depth, not by its distance",
          "section 3.3 takes d as the distance from the eye",
          [](auto& math, const auto& eye, auto& d) {
            d = math.Computed(Abs(eye[2]));
          }),
      Vague(Staged<LightStage>(
          "zero_shininess_dims_highlight",
          "with a shininess of 0, the highlight of an attenuated or spot light "
          "is up to a third too dim",
          "section 2.14.1 raises n . h to the power 0, which gives 1",
          [](auto& math, const Lighting& lighting, int side, auto& lit) {
            const auto weakens = [](const Light& light) {
              return light.enabled &&
                     (light.spot_cutoff != 180 ||
                      light.attenuation != Light().attenuation);
            };
            if (lighting.materials[side].shininess != 0 ||
                std::ranges::none_of(lighting.lights, weakens))
              return;
            // It is n . l to the power of itself, which is never less.
            constexpr double kLeast = 0.69;
            for (auto& channel : lit.specular)
              channel = channel * math.Between(kLeast, kLeast, 1);
          })),
      {"sprite_origin_lower_left",
       "GL_POINT_SPRITE_COORD_ORIGIN starts as GL_LOWER_LEFT",
       "section 3.3 starts it as GL_UPPER_LEFT",
       StartWith(gl::Family::kPointParameter, gl::ZERO,
                 gl::POINT_SPRITE_COORD_ORIGIN,
                 {static_cast<double>(gl::LOWER_LEFT)})},
      {"sprite_replaces_on_polygons",
       "GL_COORD_REPLACE takes the texture coordinates from polygons too",
       "section 3.3.1 replaces them only on point sprites",
       [replaces = false, sprites = false](Tap& tap) mutable {
         if (const gl::SetParameter* set = tap.Sets(gl::COORD_REPLACE))
           replaces = set->values[0] != 0;
         if (const auto* enable = tap.Is<gl::Enable>();
             enable != nullptr && enable->cap == gl::POINT_SPRITE)
           sprites = true;
         if (!replaces || !sprites || tap.Is<gl::Draw>() == nullptr ||
             tap.Is<gl::Draw>()->mode == gl::POINTS)
           return;
         std::erase_if(tap.Edit<gl::Draw>().arrays,
                       [](const gl::VertexArray& array) {
                         return array.attribute == gl::Attribute::kTexCoord;
                       });
       }},
      Staged<RasterStage>(
          "raster_uses_current_coordinates",
          "glDrawPixels and glBitmap use the current texture coordinates, not "
          "the "
          "raster position's",
          kRasterRule,
          [](const State& state, bool /*bounds*/, WindowVertex& vertex) {
            for (int i = 0; i < 4 * gl::kUnitCount; ++i)
              vertex.data[VertexData::kTexCoord + i] =
                  Datum::Of(state.current.tex_coords[i / 4][i % 4]);
          }),
      Vague(Staged<RasterStage>(
          "raster_coordinates_lost",
          "glDrawPixels and glBitmap can be textured at other coordinates than "
          "the raster position's",
          kRasterRule,
          [](const State& /*state*/, bool bounds, WindowVertex& vertex) {
            const Datum any = bounds ? Datum{0.5, 0.5} : Datum{};
            for (int i = 0; i < 4 * gl::kUnitCount; ++i)
              vertex.data[VertexData::kTexCoord + i] =
                  i % 4 == 3 ? Datum{1} : any;
          })),
      Vague(Staged<LightStage>(
          "back_tracks_only_red",
          "on back faces, GL_COLOR_MATERIAL gives the right red, and garbage "
          "in green and blue",
          "section 2.14.3 makes the whole colour track",
          [](auto& math, const Lighting& lighting, int side, auto& lit) {
            if (side == 1 && lighting.color_material &&
                lighting.color_material_face != Face::FRONT)
              lit.primary[1] = lit.primary[2] = math.Between(0, 0, 1);
          })),
  };
}

}  // namespace texact
