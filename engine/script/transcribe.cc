#include "engine/script/transcribe.h"

#include <type_traits>
#include <variant>

#include "engine/script/parameter_steps.h"
#include "engine/state/parameters.h"

namespace texact {

namespace {

using google::protobuf::FieldDescriptor;
using google::protobuf::Message;

v1::GlEnum Named(gl::Enum name) { return static_cast<v1::GlEnum>(name); }

// Sets a field of one number, or adds to a repeated one of floats.
void Store(double value, const FieldDescriptor& field, Message& message) {
  const google::protobuf::Reflection& reflection = *message.GetReflection();
  if (field.is_repeated())
    return reflection.AddFloat(&message, &field, static_cast<float>(value));
  switch (field.cpp_type()) {
    case FieldDescriptor::CPPTYPE_ENUM:
      return reflection.SetEnumValue(&message, &field, ToInt(value));
    case FieldDescriptor::CPPTYPE_INT32:
      return reflection.SetInt32(&message, &field, ToInt(Round(value)));
    case FieldDescriptor::CPPTYPE_UINT32:
      return reflection.SetUInt32(&message, &field,
                                  static_cast<uint32_t>(value));
    case FieldDescriptor::CPPTYPE_BOOL:
      return reflection.SetBool(&message, &field, value != 0);
    case FieldDescriptor::CPPTYPE_DOUBLE:
      return reflection.SetDouble(&message, &field, value);
    default:
      return reflection.SetFloat(&message, &field, static_cast<float>(value));
  }
}

// The step that a command's arguments fill, in the order of its fields.
const char* StepName(const gl::Call& call) {
  static const auto* const kNames = new std::map<std::string, const char*>{
      {"glEnable", "enable"},
      {"glDisable", "disable"},
      {"glBindTexture", "bind_texture"},
      {"glMatrixMode", "matrix_mode"},
      {"glTranslatef", "translate"},
      {"glScalef", "scale"},
      {"glRotatef", "rotate"},
      {"glOrtho", "ortho"},
      {"glFrustum", "frustum"},
      {"glViewport", "viewport"},
      {"glDepthRange", "depth_range"},
      {"glColorMaterial", "color_material"},
      {"glShadeModel", "shade_model"},
      {"glCullFace", "cull_face"},
      {"glFrontFace", "front_face"},
      {"glPointSize", "point_size"},
      {"glLineWidth", "line_width"},
      {"glPolygonOffset", "polygon_offset"},
      {"glPixelZoom", "pixel_zoom"},
      {"glScissor", "scissor"},
      {"glAlphaFunc", "alpha_func"},
      {"glDepthFunc", "depth_func"},
      {"glDepthMask", "depth_mask"},
      {"glColorMask", "color_mask"},
      {"glBlendFunc", "blend_func"},
      {"glBlendFuncSeparate", "blend_func"},
      {"glBlendEquation", "blend_equation"},
      {"glBlendEquationSeparate", "blend_equation"},
      {"glBlendColor", "blend_color"},
      {"glRasterPos4f", "raster_pos"},
      {"glWindowPos3f", "window_pos"},
      {"glPushAttrib", "push_attrib"},
      {"glPopAttrib", "pop_attrib"},
      {"glGenerateMipmap", "generate_mipmap"}};
  return std::visit(
      []<typename Call>(const Call& /*each*/) -> const char* {
        if constexpr (gl::ScalarCall<Call>) {
          if (const auto found = kNames->find(Call::kFunction);
              found != kNames->end())
            return found->second;
        }
        return nullptr;
      },
      call);
}

class Transcriber {
 public:
  Transcriber(const char* name, const State& state, v1::Step& step)
      : name_(name), state_(state), step_(step) {}

  template <typename Call>
  void operator()(const Call& call) {
    if constexpr (gl::ScalarCall<Call>) {
      if (name_ != nullptr)
        Fill(gl::WithArguments(call, [](auto... arguments) {
          return std::vector<double>{static_cast<double>(arguments)...};
        }));
    }
  }

  void operator()(const gl::ActiveTexture& /*call*/) {
    step_.set_active_texture(state_.active_texture);
  }
  void operator()(const gl::LoadIdentity& /*call*/) {
    step_.set_load_identity(MatrixMode());
  }
  void operator()(const gl::PushMatrix& /*call*/) {
    step_.set_push_matrix(MatrixMode());
  }
  void operator()(const gl::PopMatrix& /*call*/) {
    step_.set_pop_matrix(MatrixMode());
  }
  void operator()(const gl::LoadMatrix& call) {
    Copy(call.values, *step_.mutable_load_matrix()->mutable_values());
  }
  void operator()(const gl::MultMatrix& call) {
    Copy(call.values, *step_.mutable_mult_matrix()->mutable_values());
  }
  void operator()(const gl::DeleteTextures& call) {
    Copy(call.names, *step_.mutable_delete_textures()->mutable_names());
  }

  void operator()(const gl::ClipPlane& call) {
    step_.mutable_clip_plane()->set_plane(Named(call.plane));
    Copy(call.equation, *step_.mutable_clip_plane()->mutable_equation());
  }

  void operator()(const gl::PixelMap& call) {
    step_.mutable_pixel_map()->set_map(Named(call.map));
    Copy(call.values, *step_.mutable_pixel_map()->mutable_values());
  }

  void operator()(const gl::Clear& call) {
    if ((call.mask & gl::Clear::kColorBufferBit) != 0)
      Copy(state_.operations.clear_color,
           *step_.mutable_clear()->mutable_color());
    if ((call.mask & gl::Clear::kDepthBufferBit) != 0)
      step_.mutable_clear()->set_depth(state_.operations.clear_depth);
  }

  void operator()(const gl::SetParameter& call) {
    Message& body = BodyOf(call);
    const auto& type = *body.GetDescriptor();
    for (int i = 0; i < type.field_count(); ++i) {
      if (ParameterOf(call.family, *type.field(i)) != call.pname) continue;
      for (const double value : call.values)
        Store(call.integer && gl::IsNormalized(call.pname)
                  ? NormalizedOfInteger(value)
                  : value,
              *type.field(i), body);
      return;
    }
    auto& other = static_cast<v1::Parameter&>(*body.GetReflection()->AddMessage(
        &body, type.FindFieldByName("other")));
    other.set_pname(Named(call.pname));
    Copy(call.values, *other.mutable_values());
  }

  void operator()(const gl::TexImage& call) {
    v1::TexImage& image = call.region.offset ? *step_.mutable_tex_sub_image()
                                             : *step_.mutable_tex_image();
    SetRegion(call.region, image);
    if (call.region.dimensions == 3) image.set_depth(call.region.size[2]);
    SetPixels(call.pixels, image);
  }

  void operator()(const gl::CopyTexImage& call) {
    v1::CopyTexImage& image = call.region.offset
                                  ? *step_.mutable_copy_tex_sub_image()
                                  : *step_.mutable_copy_tex_image();
    SetRegion(call.region, image);
    image.set_x(call.x);
    image.set_y(call.y);
  }

  void operator()(const gl::CompressedTexImage& call) {
    v1::CompressedTexImage& image =
        call.region.offset ? *step_.mutable_compressed_tex_sub_image()
                           : *step_.mutable_compressed_tex_image();
    SetRegion(call.region, image);
    image.set_internal_format(Named(call.region.internal_format));
    image.set_data(call.blocks);
  }

  void operator()(const gl::DrawPixels& call) {
    v1::DrawPixels& image = *step_.mutable_draw_pixels();
    image.set_width(call.width);
    image.set_height(call.height);
    SetPixels(call.pixels, image);
  }

  void operator()(const gl::Bitmap& call) {
    name_ = "bitmap";
    Fill({1.0 * call.width, 1.0 * call.height, call.xorig, call.yorig,
          call.xmove, call.ymove});
    step_.mutable_bitmap()->set_data(Covered(call.bits,
                                             {gl::COLOR_INDEX, gl::BITMAP},
                                             {call.width, call.height, 1}, 2));
  }

  void operator()(const gl::SetCurrent& call) { AddArray(call.value); }

  void operator()(const gl::Draw& call) {
    v1::Draw& draw = *step_.mutable_draw();
    draw.set_mode(static_cast<v1::Primitive>(call.mode));
    draw.set_submission(static_cast<v1::Submission>(call.submission));
    Copy(call.indices, *draw.mutable_indices());
    for (const gl::VertexArray& array : call.arrays) AddArray(array);
  }

 private:
  static void Copy(const auto& from, auto& to) {
    to.Assign(from.begin(), from.end());
  }

  v1::GlEnum MatrixMode() const {
    return Named(gl::Untyped(state_.transformation.matrix_mode));
  }

  void Fill(const std::vector<double>& arguments) {
    const FieldDescriptor& command =
        *v1::Step::descriptor()->FindFieldByName(name_);
    if (command.message_type() == nullptr)
      return Store(arguments[0], command, step_);
    Message& body =
        *v1::Step::GetReflection()->MutableMessage(&step_, &command);
    // A matrix step's first field is the mode, which the command lacks.
    const int first = command.number() >= v1::Step::kTranslate &&
                              command.number() <= v1::Step::kFrustum
                          ? 1
                          : 0;
    for (int i = 0; i < std::ssize(arguments); ++i)
      Store(arguments[i], *command.message_type()->field(first + i), body);
  }

  Message& BodyOf(const gl::SetParameter& call) {
    switch (call.family) {
      case gl::Family::kTexParameter:
        step_.mutable_tex_parameters()->set_target(Named(call.target));
        return *step_.mutable_tex_parameters();
      case gl::Family::kTexGen:
        step_.mutable_tex_gen()->set_coord(Named(call.target));
        return *step_.mutable_tex_gen();
      case gl::Family::kLight:
        step_.mutable_light()->set_light(Named(call.target));
        return *step_.mutable_light();
      case gl::Family::kMaterial:
        step_.mutable_material()->set_face(Named(call.target));
        return *step_.mutable_material();
      case gl::Family::kTexEnv:
        return *step_.mutable_tex_env();
      case gl::Family::kLightModel:
        return *step_.mutable_light_model();
      case gl::Family::kFog:
        return *step_.mutable_fog();
      case gl::Family::kPointParameter:
        return *step_.mutable_point_parameters();
      case gl::Family::kPixelStore:
        return *step_.mutable_pixel_store();
      default:
        return *step_.mutable_pixel_transfer();
    }
  }

  template <typename Image>
  static void SetRegion(const gl::Region& region, Image& image) {
    image.set_target(Named(region.target));
    image.set_level(region.level);
    image.set_width(region.size[0]);
    if (region.dimensions > 1) image.set_height(region.size[1]);
    image.set_border(region.border);
    if (!region.offset)
      return image.set_internal_format(Named(region.internal_format));
    image.set_xoffset((*region.offset)[0]);
    image.set_yoffset((*region.offset)[1]);
    image.set_zoffset((*region.offset)[2]);
  }

  // A scene takes no more bytes than GL reads.
  std::string Covered(const std::string& bytes, const gl::Pixels& pixels,
                      const gl::Int3& size, int dimensions) const {
    const PixelLayout layout(*FindPixelFormat(pixels.format),
                             *FindDataType(pixels.type), state_.unpack, size,
                             dimensions);
    return bytes.substr(0, static_cast<size_t>(layout.ByteCount()));
  }

  template <typename Image>
  void SetPixels(const gl::Pixels& pixels, Image& image) const {
    image.set_format(Named(pixels.format));
    image.set_type(Named(pixels.type));
    if (!pixels.bytes) return;
    gl::Int3 size = {image.width(), image.has_height() ? image.height() : 1, 1};
    int dimensions = 2;
    if constexpr (std::is_same_v<Image, v1::TexImage>) {
      if (image.has_depth())
        std::tie(size[2], dimensions) = std::pair(image.depth(), 3);
    }
    image.set_data(Covered(*pixels.bytes, pixels, size, dimensions));
  }

  void AddArray(const gl::VertexArray& array) {
    v1::Attribute& attribute = AttributeOf(array.attribute);
    attribute.set_size(array.size);
    attribute.set_unit(array.unit);
    if (array.type != gl::FLOAT) attribute.set_type(Named(array.type));
    Copy(array.values, *attribute.mutable_values());
  }

  v1::Attribute& AttributeOf(gl::Attribute attribute) {
    v1::Draw& draw = *step_.mutable_draw();
    switch (attribute) {
      case gl::Attribute::kPosition:
        return *draw.mutable_positions();
      case gl::Attribute::kColor:
        return *draw.mutable_colors();
      case gl::Attribute::kSecondaryColor:
        return *draw.mutable_secondary_colors();
      case gl::Attribute::kNormal:
        return *draw.mutable_normals();
      case gl::Attribute::kFogCoord:
        return *draw.mutable_fog_coords();
      case gl::Attribute::kTexCoord:
        break;
    }
    return *draw.add_tex_coords();
  }

  const char* name_;
  const State& state_;
  v1::Step& step_;
};

}  // namespace

std::optional<v1::Step> Transcribe(const gl::Call& call, const State& state) {
  v1::Step step;
  std::visit(Transcriber(StepName(call), state, step), call);
  if (step.command_case() == v1::Step::COMMAND_NOT_SET) return std::nullopt;
  return step;
}

}  // namespace texact
