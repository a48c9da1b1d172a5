#include "engine/script/transcribe.h"

#include <algorithm>
#include <type_traits>
#include <variant>

#include "engine/gl/entry_points.h"
#include "engine/pixels/stipple.h"
#include "engine/script/call_text.h"
#include "engine/script/fields.h"
#include "engine/script/parameter_steps.h"
#include "engine/script/table_steps.h"
#include "engine/state/parameters.h"

namespace texact {

namespace {

using google::protobuf::FieldDescriptor;
using google::protobuf::Message;

v1::GlEnum Named(gl::Enum name) { return static_cast<v1::GlEnum>(name); }

class Transcriber {
 public:
  Transcriber(const PixelStore& unpack, v1::Step& step)
      : unpack_(unpack), step_(step) {}

  // Whether the step calls another entry point than the call does.
  bool changed_form() const { return changed_form_; }

  template <typename Other>
  void operator()(const Other& /*call*/) {}

  void operator()(const gl::LoadMatrix& call) {
    Copy(call.values, *step_.mutable_load_matrix()->mutable_values());
  }
  void operator()(const gl::MultMatrix& call) {
    Copy(call.values, *step_.mutable_mult_matrix()->mutable_values());
  }
  void operator()(const gl::DeleteTextures& call) {
    Copy(call.names, *step_.mutable_delete_textures()->mutable_names());
  }

  void operator()(const gl::UseContext& call) {
    step_.set_use_context(call.index);
  }

  void operator()(const gl::PolygonStipple& call) {
    std::string bytes(static_cast<size_t>(StippleBytes(unpack_)), '\0');
    PackStipple(call, unpack_, bytes);
    step_.set_call(FormatCall({gl::FindEntryPoint("glPolygonStipple"),
                               {{.kind = gl::Given::Kind::kBytes,
                                 .bytes = bytes,
                                 .type = gl::UNSIGNED_BYTE}}}));
  }

  void operator()(const gl::ClipPlane& call) {
    step_.mutable_clip_plane()->set_plane(Named(call.plane));
    Copy(call.equation, *step_.mutable_clip_plane()->mutable_equation());
  }

  void operator()(const gl::PixelMap& call) {
    step_.mutable_pixel_map()->set_map(Named(call.map));
    Copy(call.values, *step_.mutable_pixel_map()->mutable_values());
  }

  void operator()(const gl::PrioritizeTextures& call) {
    Copy(call.names, *step_.mutable_prioritize_textures()->mutable_names());
    Copy(call.priorities,
         *step_.mutable_prioritize_textures()->mutable_priorities());
  }

  void operator()(const gl::SetParameter& call) {
    if (call.family >= gl::Family::kColorTableParameter) return;
    Message& body = BodyOf(call);
    const auto& type = *body.GetDescriptor();
    for (int i = 0; i < type.field_count(); ++i) {
      if (ParameterOf(call.family, *type.field(i)) != call.pname) continue;
      for (const double value : call.values)
        StoreNumber(call.integer && gl::IsNormalized(call.pname)
                        ? NormalizedOfInteger(value)
                        : value,
                    *type.field(i), body);
      return SetForm(call, UsualForm(call.family, *type.field(i)), body);
    }
    auto& other = static_cast<v1::Parameter&>(*body.GetReflection()->AddMessage(
        &body, type.FindFieldByName("other")));
    other.set_pname(Named(call.pname));
    Copy(call.values, *other.mutable_values());
    SetForm(call, call.values.size() > 1 ? v1::FORM_FV : v1::FORM_F, body);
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
    v1::Bitmap& bitmap = *step_.mutable_bitmap();
    bitmap.set_width(call.width);
    bitmap.set_height(call.height);
    bitmap.set_xorig(call.xorig);
    bitmap.set_yorig(call.yorig);
    bitmap.set_xmove(call.xmove);
    bitmap.set_ymove(call.ymove);
    step_.mutable_bitmap()->set_data(Covered(call.bits,
                                             {gl::COLOR_INDEX, gl::BITMAP},
                                             {call.width, call.height, 1}, 2));
  }

  void operator()(const gl::SetCurrent& call) {
    if (call.value.attribute == gl::Attribute::kEdgeFlag) {
      step_.set_call(call.value.values[0] != 0 ? "glEdgeFlag(GL_TRUE)"
                                               : "glEdgeFlag(GL_FALSE)");
    } else if (call.value.attribute != gl::Attribute::kPointSize) {
      AddArray(call.value);
    }
  }

  void operator()(const gl::Draw& call) {
    // The short form has no fields for these.
    if (!call.materials.empty() ||
        std::ranges::any_of(call.arrays, [](const gl::VertexArray& each) {
          return each.attribute == gl::Attribute::kPointSize ||
                 each.attribute == gl::Attribute::kEdgeFlag;
        }))
      return;
    v1::Draw& draw = *step_.mutable_draw();
    draw.set_feedback(call.feedback);
    draw.set_mode(static_cast<v1::Primitive>(call.mode));
    draw.set_submission(static_cast<v1::Submission>(call.submission));
    Copy(call.indices, *draw.mutable_indices());
    for (const gl::VertexArray& array : call.arrays) AddArray(array);
  }

 private:
  static void Copy(const auto& from, auto& to) {
    to.Assign(from.begin(), from.end());
  }

  void SetForm(const gl::SetParameter& call, v1::Form usual, Message& body) {
    const v1::Form form = call.integer
                              ? (call.vector ? v1::FORM_IV : v1::FORM_I)
                              : (call.vector ? v1::FORM_FV : v1::FORM_F);
    if (form == usual) return;
    const FieldDescriptor* field =
        body.GetDescriptor()->FindFieldByName("form");
    changed_form_ = field == nullptr;
    if (field != nullptr) StoreNumber(form, *field, body);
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
    const std::optional<PixelLayout> layout =
        LayoutOf({pixels.format, pixels.type, size, dimensions, unpack_});
    return layout ? bytes.substr(0, static_cast<size_t>(layout->ByteCount()))
                  : bytes;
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
    // The short form has only the desktop's types.
    const bool widens = array.type == gl::BYTE &&
                        (array.attribute == gl::Attribute::kPosition ||
                         array.attribute == gl::Attribute::kTexCoord);
    if (array.type != gl::FLOAT)
      attribute.set_type(Named(widens ? gl::SHORT : array.type));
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
      case gl::Attribute::kPointSize:
      case gl::Attribute::kEdgeFlag:
      case gl::Attribute::kTexCoord:
        break;
    }
    return *draw.add_tex_coords();
  }

  const PixelStore& unpack_;
  v1::Step& step_;
  bool changed_form_ = false;
};

// Whether the short form of a call that came from `function` calls that too.
bool HasUsualTypes(const gl::EntryPoint& function) {
  const gl::Parameter& last = function.parameters.back();
  switch (function.behaviour) {
    case gl::Behaviour::kSet:
      return last.use != gl::Use::kFixed && last.type != gl::DOUBLE;
    case gl::Behaviour::kLoadMatrix:
    case gl::Behaviour::kMultMatrix:
      return last.type == gl::FLOAT && function.detail == 0;
    case gl::Behaviour::kClipPlane:
      return last.type == gl::DOUBLE;
    case gl::Behaviour::kPrioritizeTextures:
      return last.type == gl::FLOAT;
    default:
      return function.behaviour == gl::Behaviour::kDeleteTextures;
  }
}

std::optional<v1::Step> ScalarStep(const gl::Command& command) {
  if (command.function != &gl::EntryPoints()[gl::ActiveTexture::kEntryPoint])
    return StepOf(command);
  v1::Step step;
  step.set_active_texture(
      ToInt(command.arguments[0].number - double{gl::TEXTURE0}));
  return step;
}

}  // namespace

std::optional<v1::Step> Transcribe(const gl::Call& call,
                                   const PixelStore& unpack) {
  v1::Step step;
  if (const std::optional<gl::Command> command = gl::CommandOf(call)) {
    if (std::optional<v1::Step> plain = ScalarStep(*command)) return plain;
    step.set_call(FormatCall(*command));
    return step;
  }
  std::visit(Transcriber(unpack, step), call);
  if (step.command_case() == v1::Step::COMMAND_NOT_SET) return std::nullopt;
  return step;
}

std::optional<v1::Step> ShortForm(const gl::Command& command,
                                  const gl::Call* call) {
  if (call == nullptr || command.function->behaviour == gl::Behaviour::kCall)
    return ScalarStep(command);
  if (!HasUsualTypes(*command.function)) return std::nullopt;
  v1::Step step;
  const PixelStore unused;
  Transcriber transcriber(unused, step);
  std::visit(transcriber, *call);
  if (transcriber.changed_form() ||
      step.command_case() == v1::Step::COMMAND_NOT_SET)
    return std::nullopt;
  return step;
}

}  // namespace texact
