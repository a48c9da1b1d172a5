// ProgramContext's answers about its state (section 6.1).
#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"
#include "engine/program/idle_state.h"
#include "engine/program/program_context.h"
#include "engine/state/attribute_stack.h"
#include "engine/state/parameters.h"

namespace texact {

namespace {

// The engine's own, and the names under which OpenGL 1.1 to 2.1 and this layer
// have the rest.
const std::vector<std::string>& DesktopExtensions() {
  static const auto* const kAll = [] {
    std::set<std::string> all = gl::Implementation::Reference().extensions();
    // The library has only those of their functions that the engine has.
    std::erase_if(all, [](const std::string& name) {
      return name.starts_with("GL_OES_");
    });
    for (const char* name : {"ARB_depth_texture",
                             "ARB_multitexture",
                             "ARB_pixel_buffer_object",
                             "ARB_point_parameters",
                             "ARB_point_sprite",
                             "ARB_shadow",
                             "ARB_texture_border_clamp",
                             "ARB_texture_compression",
                             "ARB_texture_cube_map",
                             "ARB_texture_env_add",
                             "ARB_texture_env_combine",
                             "ARB_texture_env_crossbar",
                             "ARB_texture_env_dot3",
                             "ARB_texture_mirrored_repeat",
                             "ARB_texture_non_power_of_two",
                             "ARB_transpose_matrix",
                             "ARB_vertex_buffer_object",
                             "ARB_window_pos",
                             "ATI_texture_mirror_once",
                             "EXT_bgra",
                             "EXT_blend_color",
                             "EXT_blend_equation_separate",
                             "EXT_blend_func_separate",
                             "EXT_blend_minmax",
                             "EXT_blend_subtract",
                             "EXT_copy_texture",
                             "EXT_draw_range_elements",
                             "EXT_fog_coord",
                             "EXT_framebuffer_blit",
                             "EXT_multi_draw_arrays",
                             "EXT_packed_pixels",
                             "EXT_rescale_normal",
                             "EXT_secondary_color",
                             "EXT_separate_specular_color",
                             "EXT_shadow_funcs",
                             "EXT_stencil_wrap",
                             "EXT_subtexture",
                             "EXT_texture3D",
                             "EXT_texture_edge_clamp",
                             "EXT_texture_env_add",
                             "EXT_texture_env_combine",
                             "EXT_texture_lod_bias",
                             "EXT_texture_object",
                             "EXT_texture_rectangle",
                             "NV_blend_square",
                             "NV_texgen_reflection",
                             "NV_texture_rectangle",
                             "SGIS_generate_mipmap",
                             "SGIS_texture_border_clamp",
                             "SGIS_texture_edge_clamp",
                             "SGIS_texture_lod"}) {
      all.insert(absl::StrCat("GL_", name));
    }
    return new std::vector<std::string>(all.begin(), all.end());
  }();
  return *kAll;
}

// What never changes.
const std::map<GLenum, std::vector<double>>& Constants() {
  static const auto* const kAll = new std::map<GLenum, std::vector<double>>{
      {GL_RGBA_MODE, {1}},
      {GL_INDEX_MODE, {0}},

      {GL_STEREO, {0}},
      {GL_AUX_BUFFERS, {0}},
      {GL_SAMPLE_BUFFERS, {0}},
      {GL_SAMPLES, {0}},
      {GL_MAX_SAMPLES, {0}},
      {GL_INDEX_BITS, {0}},

      {GL_ACCUM_RED_BITS, {0}},
      {GL_ACCUM_GREEN_BITS, {0}},
      {GL_ACCUM_BLUE_BITS, {0}},
      {GL_ACCUM_ALPHA_BITS, {0}},
      {GL_CURRENT_PROGRAM, {0}},
      {GL_POINT_SIZE_GRANULARITY, {1}},
      {GL_LINE_WIDTH_GRANULARITY, {1}},
      {GL_MAX_NAME_STACK_DEPTH, {0}},
      {GL_MAX_EVAL_ORDER, {kMostEvaluatorOrder}},
      {GL_IMPLEMENTATION_COLOR_READ_FORMAT, {GL_RGBA}},
      {GL_IMPLEMENTATION_COLOR_READ_TYPE, {GL_UNSIGNED_BYTE}},
      {GL_RENDER_MODE, {GL_RENDER}},

      {GL_MAX_COLOR_ATTACHMENTS, {1}},
      {GL_MAX_DRAW_BUFFERS, {1}},
      {GL_MAX_RENDERBUFFER_SIZE, {kLargestRenderbuffer}},
      {GL_MAX_TEXTURE_IMAGE_UNITS, {gl::kUnitCount}},
      {GL_MAX_ATTRIB_STACK_DEPTH, {kAttributeStackDepth}},
      {GL_MAX_CLIENT_ATTRIB_STACK_DEPTH, {kAttributeStackDepth}},
      {GL_MAX_LIST_NESTING, {DisplayLists::kMostNesting}},
      {GL_MAX_ELEMENTS_VERTICES, {1 << 20}},
      {GL_MAX_ELEMENTS_INDICES, {1 << 20}},
      {GL_POINT_SIZE_RANGE, {1, 255}},
      {GL_LINE_WIDTH_RANGE, {1, 255}},

      {GL_COMPRESSED_TEXTURE_FORMATS,
       {GL_COMPRESSED_RGB_S3TC_DXT1_EXT, GL_COMPRESSED_RGBA_S3TC_DXT3_EXT,
        GL_COMPRESSED_RGBA_S3TC_DXT5_EXT}}};
  return *kAll;
}

}  // namespace

std::vector<std::string> ProgramContext::Extensions(const Options& options) {
  std::vector<std::string> all = DesktopExtensions();
  // The engine has these for an upload only.
  std::erase(all, "GL_EXT_convolution");
  std::erase(all, "GL_HP_convolution_border_modes");
  std::erase(all, "GL_SGI_color_table");
  // A program that used it would leave its frames little to judge.
  std::erase(all, "GL_EXT_texture_filter_anisotropic");
  if (options.es)
    all = absl::StrSplit(
        "GL_EXT_blend_minmax GL_EXT_multi_draw_arrays "
        "GL_EXT_texture_lod_bias "
        "GL_OES_blend_equation_separate GL_OES_blend_func_separate "
        "GL_OES_blend_subtract GL_OES_byte_coordinates "
        "GL_OES_compressed_ETC1_RGB8_texture "
        "GL_OES_compressed_paletted_texture GL_OES_depth24 GL_OES_draw_texture "
        "GL_OES_element_index_uint GL_OES_fbo_render_mipmap GL_OES_fixed_point "
        "GL_OES_framebuffer_object GL_OES_mapbuffer "
        "GL_OES_point_size_array GL_OES_point_sprite GL_OES_read_format "
        "GL_OES_rgb8_rgba8 GL_OES_single_precision "
        "GL_OES_stencil_wrap GL_OES_texture_cube_map "
        "GL_OES_texture_env_crossbar GL_OES_texture_mirrored_repeat "
        "GL_OES_texture_npot",
        ' ');
  if (options.takes_markers) all.emplace_back("GL_KHR_debug");
  return all;
}

std::optional<std::vector<double>> ProgramContext::OwnValues(
    GLenum pname) const {
  const auto& [one, two] = front_end_.evaluators().grids;
  switch (pname) {
    case GL_DOUBLEBUFFER:
      return {{draw_ && draw_->format().double_buffered ? 1.0 : 0.0}};
    case GL_MAX_DEBUG_MESSAGE_LENGTH:
      // Only a marker's number is read.
      if (!options_.takes_markers) return std::nullopt;
      return {{256}};
    case GL_NUM_EXTENSIONS:
      return {{static_cast<double>(extensions_.size())}};
    case GL_MAP1_GRID_DOMAIN:
      return {{one.from[0], one.to[0]}};
    case GL_MAP1_GRID_SEGMENTS:
      return {{1.0 * one.steps[0]}};
    case GL_MAP2_GRID_DOMAIN:
      return {{two.from[0], two.to[0], two.from[1], two.to[1]}};
    case GL_MAP2_GRID_SEGMENTS:
      return {{1.0 * two.steps[0], 1.0 * two.steps[1]}};
    default:
      if (!Constants().contains(pname)) return std::nullopt;
      return Constants().at(pname);
  }
}

void ProgramContext::GetMap(const Arguments& a) {
  const bool two = MapIndex(a.Enum(0), true) >= 0;
  const int index = MapIndex(a.Enum(0), two);
  const GLenum query = a.Uint(1);
  if (errors().RaiseIf(index < 0 || query < GL_COEFF || query > GL_DOMAIN,
                       GL_INVALID_ENUM, "there is no such map or value"))
    return;
  const EvaluatorMap& map = front_end_.evaluators().maps[two ? 1 : 0][index];
  std::vector<double> values;
  for (int axis = 0; axis < (two ? 2 : 1); ++axis) {
    if (query == GL_ORDER) values.push_back(map.order[axis]);
    if (query == GL_DOMAIN)
      values.insert(values.end(), {map.from[axis], map.to[axis]});
  }
  for (const Vec4& point : map.points) {
    if (query == GL_COEFF)
      values.insert(values.end(), point.begin(), point.begin() + map.size);
  }
  for (double& value : values) {
    if (a.parameter(2).type == gl::INT) value = Round(value);
  }
  a.Answer(std::move(values));
}

std::optional<gl::Reply> ProgramContext::OwnAnswer(const gl::Call& call) {
  if (const auto* asked = std::get_if<gl::IsEnabled>(&call);
      asked != nullptr && IsNeverOn(asked->cap))
    return ExactAnswer(0);
  if (gl::Is<gl::CheckFramebufferStatus>(call) &&
      engine_.framebuffers().draw_name() == 0 &&
      engine_.framebuffers().read_name() == 0 &&
      engine_.drawables().draw_surface() == nullptr)
    return ExactAnswer(GL_FRAMEBUFFER_UNDEFINED);
  const auto* query = std::get_if<gl::GetParameter>(&call);
  if (query == nullptr) return std::nullopt;
  const auto instead = [&](gl::Enum pname) {
    gl::GetParameter other = *query;
    other.pname = pname;
    return Run(other, kDirect);
  };
  if (query->family == gl::Family::kTexLevelParameter &&
      query->pname == GL_TEXTURE_STENCIL_SIZE) {
    // The target and the level must be valid.
    const gl::Reply depth = instead(gl::TEXTURE_DEPTH_SIZE);
    return depth.error
               ? depth
               : ExactAnswer(group_->stencil_planes.Has(
                                 engine_.state(), query->target, query->level)
                                 ? 8
                                 : 0);
  }
  if (query->family != gl::Family::kState) return std::nullopt;
  if (const int matrix =
          gl::IndexOf(query->pname, AsEnum(GL_TRANSPOSE_MODELVIEW_MATRIX), 3);
      matrix >= 0) {
    Matrix plain;
    std::ranges::copy(instead(gl::Nth(gl::MODELVIEW_MATRIX, matrix))
                          .answer.value_or(gl::Answer())
                          .values,
                      plain.values.begin());
    const Matrix transposed = plain.Transposed();
    return gl::Reply{.answer = gl::Answer{
                         {transposed.values.begin(), transposed.values.end()}}};
  }
  gl::Reply reply;
  if (std::optional<std::vector<double>> values = OwnValues(query->pname)) {
    reply.answer = {*std::move(values)};
  } else if (const std::optional<double> idle = IdleValue(query->pname)) {
    reply = ExactAnswer(*idle);
  } else {
    return std::nullopt;
  }
  Convert(*query, reply);
  return reply;
}

void ProgramContext::GetClipPlane(const Arguments& a) {
  const int index = gl::IndexOf(a.Enum(0), gl::CLIP_PLANE0, kUserClipPlanes);
  if (errors().RaiseIf(index < 0, GL_INVALID_ENUM, "there is no such plane"))
    return;
  const Vec4& plane = state().transformation.clip_planes[index].value;
  a.Answer({plane.begin(), plane.end()});
}

const char* ProgramContext::GetString(const Arguments& a) {
  const GLenum name = a.Uint(0);
  if (a.count() == 2) {
    if (errors().RaiseIf(name != GL_EXTENSIONS, GL_INVALID_ENUM,
                         "there is no such list") ||
        errors().RaiseIf(a.Uint(1) >= extensions_.size(), GL_INVALID_VALUE,
                         "there are fewer extensions"))
      return nullptr;
    return extensions_[a.Uint(1)].c_str();
  }
  if (name == GL_VENDOR) return "texact";
  if (name == GL_RENDERER) return options_.renderer.c_str();
  if (name == GL_VERSION) return version_.c_str();
  if (name == GL_EXTENSIONS) return extension_string_.c_str();
  // A program that has been told of version 2.0 may not be ready for a null.
  if (name == GL_SHADING_LANGUAGE_VERSION && !options_.es && version_[0] >= '2')
    return "0.00 none";
  errors().Raise(gl::Error(gl::INVALID_ENUM, "there is no such string"));
  return nullptr;
}

}  // namespace texact
