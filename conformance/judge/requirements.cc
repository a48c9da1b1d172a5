#include "conformance/judge/requirements.h"

#include <algorithm>
#include <bit>
#include <map>
#include <type_traits>
#include <variant>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "conformance/drivers/c_calls.h"
#include "conformance/judge/features.h"
#include "engine/gl/constants.h"
#include "engine/gl/typed_enums.h"
#include "engine/math/interval.h"
#include "engine/pixels/internal_formats.h"
#include "engine/pixels/s3tc.h"

namespace texact {

namespace {

constexpr auto kFixed = static_cast<gl::Enum>(0x140C);

template <typename... Candidates>
bool IsAmong(gl::Enum name, Candidates... candidates) {
  return ((name == candidates) || ...);
}

// Finds the first thing that the implementation lacks.
class Checker {
 public:
  Checker(const gl::Implementation& implementation, bool judge_refusals)
      : implementation_(implementation), judge_refusals_(judge_refusals) {}

  const std::string& missing() const { return missing_; }

  void Check(const Instruction& instruction) {
    const gl::Call& call = instruction.call;
    sent_ = instruction.is_for_drivers();
    if (const gl::Region* region = gl::RegionOf(call)) CheckRegion(*region);
    std::visit([this](const auto& each) { Visit(each); }, call);
    if (!sent_) return;
    if (const std::optional<gl::Command> command = gl::CommandOf(call);
        command && !implementation_.is_es())
      NeedFunction(*command->function);
    if (!implementation_.is_es()) return;
    if (const absl::Status status = ToCCalls(call, /*es=*/true).status();
        absl::IsUnimplemented(status)) {
      Lack(absl::StrCat("needs desktop OpenGL: ", status.message()));
    }
  }

 private:
  void Lack(std::string reason) {
    if (missing_.empty()) missing_ = std::move(reason);
  }

  void Need(const gl::Support& feature, absl::string_view what) {
    NeedAny({&feature, 1}, what);
  }

  void NeedAny(std::span<const gl::Support> ways, absl::string_view what) {
    if (!ways.empty() && std::ranges::none_of(ways, [&](const auto& each) {
          return each.IsIn(implementation_);
        }))
      Lack(absl::StrCat("needs ", gl::Describe(ways, implementation_), ", for ",
                        what));
  }

  void NeedFunction(const gl::EntryPoint& function) {
    if (function.support.IsIn(implementation_)) return;
    std::vector<gl::Support> ways;
    for (const gl::EntryPoint* alias : gl::Aliases(function))
      ways.push_back(alias->support);
    NeedAny(ways, function.name);
  }

  void NeedConstant(double number, const gl::Parameter& parameter) {
    const std::vector<const gl::Constant*> meanings =
        gl::Meanings(static_cast<uint32_t>(number), parameter);
    std::vector<gl::Support> ways;
    ways.reserve(meanings.size());
    for (const gl::Constant* each : meanings) ways.push_back(each->support);
    if (!ways.empty()) NeedAny(ways, meanings[0]->name);
  }

  // The engine takes the arrays of both desktop OpenGL and OpenGL ES.
  void CheckPointer(const gl::Command& command) {
    const auto attribute = static_cast<gl::Attribute>(command.function->detail);
    const bool sized = command.arguments.size() == 4;
    const auto type =
        static_cast<gl::Enum>(command.arguments[sized ? 1 : 0].number);
    const bool coordinates = attribute == gl::Attribute::kPosition ||
                             attribute == gl::Attribute::kTexCoord;
    CheckEsArray(attribute, sized ? ToInt(command.arguments[0].number) : 3,
                 type);
    if (type == kFixed)
      Need({gl::Support::kNever, true, "OES_fixed_point"},
           "fixed-point arrays");
    if (coordinates && type == gl::BYTE)
      Need({gl::Support::kNever, true, "OES_byte_coordinates"},
           "coordinates as bytes");
  }

  void CheckEsArray(gl::Attribute attribute, int size, gl::Enum type) {
    const bool color = attribute == gl::Attribute::kColor;
    const bool es_type = type == gl::FLOAT || type == kFixed ||
                         (color ? type == gl::UNSIGNED_BYTE
                                : IsAmong(type, gl::BYTE, gl::SHORT));
    NeedDesktop(!es_type || size < (color ? 4 : 2),
                "an array of that size and type");
  }

  void Need(gl::Enum name) {
    if (LinearS3tc(name) != name) Need(LinearS3tc(name));
    const gl::Support* feature = FeatureOf(name);
    if (feature != nullptr && !feature->IsIn(implementation_))
      Need(*feature, gl::Name(name));
  }

  // What needs the same as `name` does.
  void NeedLike(gl::Enum name, absl::string_view what) {
    Need(*FeatureOf(name), what);
  }

  void NeedDesktop(bool condition, absl::string_view what) {
    if (condition) Need(gl::Support{}, what);
  }

  void NeedCount(gl::Enum limit, int index, absl::string_view things) {
    if (index < implementation_.Limit(limit)) return;
    Lack(absl::StrCat("needs ", index + 1, " ", things, ", and the driver has ",
                      implementation_.Limit(limit)));
  }

  void NeedUnit(int unit) {
    NeedLike(gl::ACTIVE_TEXTURE, "several texture units");
    NeedCount(gl::MAX_TEXTURE_UNITS, unit, "texture units");
  }

  void NeedBuffer(const std::optional<gl::InBuffer>& buffer) {
    if (buffer)
      Need({21, false, "ARB_pixel_buffer_object EXT_pixel_buffer_object"},
           "pixel buffer objects");
  }

  void NeedClipPlane(gl::Enum name) {
    NeedCount(gl::MAX_CLIP_PLANES, gl::IndexOf(name, gl::CLIP_PLANE0, 6),
              "clip planes");
  }

  void Visit(const auto& call) {
    if constexpr (gl::ScalarCall<std::decay_t<decltype(call)>>) {
      gl::WithArguments(
          call, [this](auto... arguments) { (NeedIfEnum(arguments), ...); });
    }
  }

  template <typename Argument>
  void NeedIfEnum(Argument argument) {
    if constexpr (std::is_same_v<Argument, gl::Enum>) Need(argument);
  }

  void Visit(const gl::Enable& call) {
    Need(call.cap);
    NeedClipPlane(call.cap);
    if (call.cap == gl::DEPTH_TEST &&
        implementation_.Limit(gl::DEPTH_BITS) == 0)
      Lack("needs a depth buffer");
    if (call.cap == gl::STENCIL_TEST &&
        implementation_.Limit(gl::STENCIL_BITS) == 0)
      Lack("needs a stencil buffer");
  }

  void Visit(const gl::IsEnabled& call) { Need(call.cap); }
  void Visit(const gl::ClipPlane& call) { NeedClipPlane(call.plane); }
  void Visit(const gl::ActiveTexture& call) {
    NeedUnit(gl::IndexOf(call.texture, gl::TEXTURE0, gl::kUnitCount));
  }
  void Visit(const gl::GenerateMipmap& call) {
    if (sent_)
      Need({30, false, "ARB_framebuffer_object EXT_framebuffer_object"},
           "generate_mipmap");
    Need(call.target);
  }
  void Visit(const gl::BlendColor& /*call*/) {
    NeedLike(gl::BLEND_COLOR, "blend_color");
  }
  void Visit(const gl::FramebufferTexture2D& call) {
    Need(call.texture_target);
    if (call.level != 0)
      Need({11, false, "OES_fbo_render_mipmap"}, "drawing on a level above 0");
  }

  void Visit(const gl::Verbatim& call) {
    for (const gl::Command& command : call.commands) {
      if (command.function == nullptr) continue;
      NeedFunction(*command.function);
      const gl::Behaviour behaviour = command.function->behaviour;
      if (behaviour == gl::Behaviour::kPointer) CheckPointer(command);
      if (behaviour == gl::Behaviour::kClientActiveTexture)
        NeedUnit(gl::IndexOf(static_cast<gl::Enum>(command.arguments[0].number),
                             gl::TEXTURE0, gl::kUnitCount));
      for (size_t i = 0; i < command.arguments.size(); ++i) {
        const gl::Parameter& parameter = command.function->parameters[i];
        if (parameter.use == gl::Use::kConstant && parameter.depth == 0)
          NeedConstant(command.arguments[i].number, parameter);
      }
    }
  }

  void Visit(const gl::BlendFunc& call) {
    Need(call.src);
    Need(call.dst);
    if (IsAmong(call.src, gl::SRC_COLOR, gl::ONE_MINUS_SRC_COLOR) ||
        IsAmong(call.dst, gl::DST_COLOR, gl::ONE_MINUS_DST_COLOR)) {
      Need({14, false, "NV_blend_square"}, "a colour as its own blend factor");
    }
  }

  void Visit(const gl::BlendFuncSeparate& call) {
    NeedLike(gl::BLEND_SRC_ALPHA, "separate alpha factors");
    Visit(gl::BlendFunc{call.src, call.dst});
    Visit(gl::BlendFunc{call.src_alpha, call.dst_alpha});
  }

  void Visit(const gl::BlendEquationSeparate& call) {
    NeedLike(gl::BLEND_EQUATION_ALPHA, "a separate alpha equation");
    Need(call.mode);
    Need(call.mode_alpha);
  }

  void NeedParameter(gl::Family family, gl::Enum target, gl::Enum pname) {
    Need(target);
    Need(pname);
    if (family == gl::Family::kTexParameter && pname == gl::TEXTURE_LOD_BIAS)
      Need({14}, "a texture's own lod_bias");
    if (pname == gl::ALPHA_SCALE && family == gl::Family::kTexEnv)
      NeedLike(gl::COMBINE, "alpha_scale");
  }

  void Visit(const gl::GetParameter& call) {
    NeedParameter(call.family, call.target, call.pname);
  }

  void Visit(const gl::SetParameter& call) {
    NeedParameter(call.family, call.target, call.pname);
    NeedDesktop(call.family == gl::Family::kMaterial &&
                    call.target != gl::FRONT_AND_BACK,
                "a material of one face");
    const bool source = gl::IndexOf(call.pname, gl::SRC0_RGB, 12) >= 0;
    const bool named =
        source || gl::IndexOf(call.pname, gl::TEXTURE_WRAP_S, 2) >= 0 ||
        IsAmong(call.pname, gl::TEXTURE_WRAP_R, gl::TEXTURE_ENV_MODE,
                gl::COMBINE_RGB, gl::COMBINE_ALPHA, gl::TEXTURE_GEN_MODE,
                gl::TEXTURE_COMPARE_FUNC);
    if (!named) return;
    const auto value = static_cast<gl::Enum>(ToInt(call.values[0]));
    Need(value);
    if (call.pname == gl::TEXTURE_COMPARE_FUNC &&
        !IsAmong(value, gl::LEQUAL, gl::GEQUAL))
      Need({15, false, "EXT_shadow_funcs"}, gl::Name(value));
    if (!source) return;
    if (value == gl::ZERO)
      Need({gl::Support::kNever, false,
            "ATI_texture_env_combine3 "
            "NV_texture_env_combine4"},
           "the source ZERO");
    if (value == gl::ONE) NeedLike(gl::MODULATE_ADD_ATI, "the source ONE");
    if (const int unit = gl::IndexOf(value, gl::TEXTURE0, gl::kUnitCount);
        unit >= 0)
      NeedUnit(unit);
  }

  void CheckRegion(const gl::Region& region) {
    Need(region.target);
    if (region.dimensions == 3) NeedLike(gl::TEXTURE_3D, "a 3D image");
    if (region.offset) return;
    Need(region.internal_format);
    if (region.internal_format == gl::DEPTH_COMPONENT)
      NeedLike(gl::DEPTH_TEXTURE_MODE, "a depth texture");
    const InternalFormat* format = FindInternalFormat(region.internal_format);
    NeedDesktop(format != nullptr &&
                    (format->sized || format->name != region.internal_format),
                "that internal format");
    if (judge_refusals_) return;
    NeedDesktop(region.border == 1, "border texels");
    if (IsAmong(region.target, gl::TEXTURE_RECTANGLE,
                gl::PROXY_TEXTURE_RECTANGLE) ||
        region.border < 0 || region.border > 1)
      return;
    for (int axis = 0; axis < region.dimensions; ++axis) {
      const int64_t size =
          int64_t{region.size[axis]} - (int64_t{2} * region.border);
      if (size > 0 && !std::has_single_bit(static_cast<uint64_t>(size))) {
        Need({20, false,
              "ARB_texture_non_power_of_two "
              "OES_texture_npot"},
             "a size that is not a power of two");
      }
    }
  }

  void Visit(const gl::TexImage& call) {
    const auto& [format, type, bytes, buffer] = call.pixels;
    NeedBuffer(buffer);
    Need(format);
    Need(type);
    if (format == gl::DEPTH_COMPONENT)
      NeedLike(gl::DEPTH_TEXTURE_MODE, "depths in an image");
    NeedDesktop(format == gl::DEPTH_COMPONENT ||
                    IsAmong(type, gl::BYTE, gl::SHORT, gl::UNSIGNED_SHORT,
                            gl::INT, gl::UNSIGNED_INT, gl::FLOAT),
                "that format and type");
    // ES converts nothing. A sub-image is taken to be for the image defined
    // last.
    if (!call.region.offset) last_format_ = call.region.internal_format;
    NeedDesktop(
        format != last_format_ && (!judge_refusals_ || call.region.offset),
        "pixels in a format other than the texture's");
  }

  void Visit(const gl::CopyTexImage& call) {
    if (!call.region.offset) last_format_ = call.region.internal_format;
    const InternalFormat* format = FindInternalFormat(last_format_);
    if (format == nullptr) return;
    NeedDesktop(
        format->bits[3] > 0 && implementation_.Limit(gl::ALPHA_BITS) == 0,
        "copying alpha from a target that has none");
    if (format->base == BaseFormat::DEPTH_COMPONENT &&
        implementation_.Limit(gl::DEPTH_BITS) == 0)
      Lack("needs a depth buffer");
  }

  void Visit(const gl::CompressedTexImage& call) {
    Need({13, true, "ARB_texture_compression"}, "compressed images");
    Need(call.region.internal_format);
    NeedBuffer(call.buffer);
  }

  void Visit(const gl::ImagingTable& call) {
    Need(call.target);
    if (call.kind != gl::ImagingTable::Kind::kColors &&
        std::max(call.width, call.height) > 3)
      Lack(
          "needs a convolution filter wider than 3, which no driver need take");
  }

  void Visit(const gl::GetTexImage& call) {
    NeedBuffer(call.memory.buffer);
    // Through 2.0, section 6.1.4 refuses the format even for a depth texture.
    if (call.memory.format == gl::DEPTH_COMPONENT)
      Need({21, false, "ARB_depth_texture"}, "reading depths from an image");
    for (const gl::Enum name :
         {call.target, call.memory.format, call.memory.type})
      Need(name);
  }

  void Visit(const gl::GetCompressedTexImage& call) {
    NeedLike(gl::TEXTURE_COMPRESSED, "compressed images");
    Need(call.target);
  }

  void Visit(const gl::DrawPixels& call) {
    Need(call.pixels.format);
    Need(call.pixels.type);
  }

  void CheckAttribute(const gl::VertexArray& array) {
    if (array.unit > 0) NeedUnit(array.unit);
    if (array.attribute == gl::Attribute::kSecondaryColor)
      NeedLike(gl::COLOR_SUM, "secondary colours");
    if (array.attribute == gl::Attribute::kFogCoord)
      NeedLike(gl::FOG_COORD_SRC, "fog coordinates");
  }

  void Visit(const gl::SetCurrent& call) { CheckAttribute(call.value); }

  void Visit(const gl::Draw& call) {
    NeedDesktop(IsAmong(call.mode, gl::QUADS, gl::QUAD_STRIP, gl::POLYGON),
                gl::Name(call.mode));
    for (const gl::VertexArray& array : call.arrays) CheckAttribute(array);
    if (!sent_) return;
    if (call.submission == gl::Submission::kBufferObjects)
      Need({15, true, "ARB_vertex_buffer_object"}, "buffer objects");
    if (!call.indices.empty() && call.arrays.front().element_count() > 65536)
      Need({11, false, "OES_element_index_uint"}, "32-bit indices");
    for (const gl::VertexArray& array : call.arrays)
      CheckEsArray(array.attribute, array.size, array.type);
  }

  const gl::Implementation& implementation_;
  bool judge_refusals_;
  // Whether a driver is given the call itself, and not a command that implies
  // it.
  bool sent_ = true;
  gl::Enum last_format_ = gl::RGBA;
  std::string missing_;
};

}  // namespace

std::string MissingRequirement(const Script& script,
                               const gl::Implementation& implementation) {
  if (absl::StartsWith(implementation.version(), "OpenGL ES-CL"))
    return "needs the Common profile: Common-Lite has no floating-point "
           "commands";
  Checker checker(implementation, script.judge_refusals);
  for (const Instruction& instruction : script.instructions) {
    checker.Check(instruction);
    if (!checker.missing().empty()) break;
  }
  return checker.missing();
}

}  // namespace texact
