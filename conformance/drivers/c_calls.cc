#include "conformance/drivers/c_calls.h"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <type_traits>
#include <utility>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "engine/base/status_macros.h"
#include "engine/gl/entry_points.h"
#include "engine/pixels/es_formats.h"
#include "engine/pixels/formats.h"
#include "engine/pixels/layout.h"

namespace texact {

namespace {

constexpr double kMostBlockBytes = 1 << 30;

// The short steps that take memory keep to the core of OpenGL ES.
bool IsInEs(const gl::Call& call, const CCall& made) {
  const gl::EntryPoint* function = gl::FindEntryPoint(made.function);
  if (function == nullptr) return made.is_own();
  const auto* query = std::get_if<gl::GetParameter>(&call);
  return function->support.in_es ||
         ((function->behaviour == gl::Behaviour::kCall ||
           gl::Is<gl::Verbatim, gl::DeleteObjects>(call) ||
           (query != nullptr &&
            query->family == gl::Family::kRenderbufferParameter)) &&
          (made.function.ends_with("OES") ||
           gl::FindEntryPoint(made.function + "OES") != nullptr));
}

template <typename Range>
std::vector<double> Doubles(const Range& range) {
  return {range.begin(), range.end()};
}

class Lowering {
 public:
  Lowering(bool es, CSequence& out) : es_(es), out_(out) {}

  absl::Status operator()(const gl::ScalarCall auto& call) {
    gl::WithArguments(call, [&](auto... arguments) {
      AddScalars(gl::EntryPoints()[call.kEntryPoint], {Scalar(arguments)...});
    });
    return absl::OkStatus();
  }

  absl::Status operator()(const gl::Verbatim& call) {
    AddVerbatimCalls(call, out_);
    return absl::OkStatus();
  }

  absl::Status operator()(const gl::Outcome& /*call*/) {
    return absl::OkStatus();
  }

  absl::Status operator()(const gl::DeleteObjects& call) {
    return Plain(call.kind == gl::FRAMEBUFFER ? "glDeleteFramebuffers"
                                              : "glDeleteRenderbuffers",
                 Count(call.names), Names(call.names));
  }

  absl::Status operator()(const gl::SetParameter& call) {
    CCall& made = out_.Call(absl::StrCat("gl", gl::FamilyName(call.family),
                                         call.integer ? "i" : "f",
                                         call.vector ? "v" : ""));
    if (gl::TakesTarget(call.family)) made.arguments.emplace_back(call.target);
    made.arguments.emplace_back(call.pname);
    if (call.vector) {
      std::vector<double> values = call.values;
      values.resize(kMostGivenValues);
      made.arguments.emplace_back(
          out_.Hold(values, call.integer ? gl::INT : gl::FLOAT));
    } else if (!call.integer) {
      made.arguments.emplace_back(static_cast<float>(call.values[0]));
    } else if (const auto name = static_cast<gl::Enum>(ToInt(call.values[0]));
               name > 0x100 && gl::HasName(name)) {
      made.arguments.emplace_back(name);
    } else {
      made.arguments.emplace_back(ToInt(call.values[0]));
    }
    return absl::OkStatus();
  }

  absl::Status operator()(const gl::GetParameter& call) {
    const bool state = call.family == gl::Family::kState;
    const char* integer = state ? "Integerv" : "iv";
    const char* real = state ? "Floatv" : "fv";
    CCall& made = out_.Call(absl::StrCat("glGet", gl::FamilyName(call.family),
                                         call.integer ? integer : real));
    if (gl::TakesTarget(call.family)) made.arguments.emplace_back(call.target);
    if (call.family == gl::Family::kTexLevelParameter ||
        call.family == gl::Family::kFramebufferAttachmentParameter)
      made.arguments.emplace_back(call.level);
    made.arguments.emplace_back(call.pname);
    const size_t room =
        gl::HasName(call.pname) ? kMostGivenValues : kMostAnswerValues;
    made.arguments.emplace_back(out_.Hold(std::vector<double>(room),
                                          call.integer ? gl::INT : gl::FLOAT));
    return Answer(CSequence::Answer::kValues, gl::ValueCount(call.pname));
  }

  absl::Status operator()(const gl::AreTexturesResident& call) {
    const CPointer names = Names(call.names);
    return Returned(out_.Call("glAreTexturesResident", Count(call.names), names,
                              out_.Hold(std::string(call.names.size(), '\0'))));
  }

  absl::Status operator()(const gl::GenTextures& call) {
    const size_t count = std::max(call.count, 0);
    out_.Call("glGenTextures", call.count, Names(std::vector<uint32_t>(count)));
    return Answer(CSequence::Answer::kValues, count);
  }

  absl::Status operator()(const gl::DeleteTextures& call) {
    return Plain("glDeleteTextures", Count(call.names), Names(call.names));
  }

  absl::Status operator()(const gl::PrioritizeTextures& call) {
    const CPointer names = Names(call.names);
    return Plain("glPrioritizeTextures", Count(call.names), names,
                 Floats(call.priorities));
  }

  absl::Status operator()(const gl::PixelMap& call) {
    if (call.type == gl::FLOAT)
      return Plain("glPixelMapfv", call.map, Count(call.values),
                   Floats(call.values));
    const bool shorts = call.type == gl::UNSIGNED_SHORT;
    std::vector<double> values = Doubles(call.values);
    for (double& value : values) {
      if (gl::IndexOf(call.map, gl::PIXEL_MAP_I_TO_I, 2) < 0)
        value = Round(value * UINT16_MAX) * (shorts ? 1 : 0x10001);
    }
    return Plain(shorts ? "glPixelMapusv" : "glPixelMapuiv", call.map,
                 Count(values), out_.Hold(values, call.type));
  }

  // Only a Verbatim gives a driver one of these two.
  absl::Status operator()(const gl::PolygonStipple& /*call*/) {
    return absl::OkStatus();
  }
  absl::Status operator()(const gl::ImagingTable& /*call*/) {
    return absl::OkStatus();
  }

  absl::Status operator()(const gl::UseContext& call) {
    return Plain("texact_use_context", call.index);
  }

  absl::Status operator()(const gl::LoadMatrix& call) {
    return Plain("glLoadMatrixf", Floats(call.values));
  }

  absl::Status operator()(const gl::MultMatrix& call) {
    return Plain("glMultMatrixf", Floats(call.values));
  }

  absl::Status operator()(const gl::ClipPlane& call) {
    return Plain(
        es_ ? "glClipPlanef" : "glClipPlane", call.plane,
        out_.Hold(Doubles(call.equation), es_ ? gl::FLOAT : gl::DOUBLE));
  }

  absl::Status operator()(const gl::TexImage& call) {
    std::vector<CArgument>& arguments = BeginImage("", call.region);
    AddSize(call.region, call.region.dimensions, arguments);
    arguments.insert(arguments.end(), {call.pixels.format, call.pixels.type,
                                       Memory(call.pixels)});
    ThroughBuffer(call.pixels.buffer, /*pack=*/false);
    return absl::OkStatus();
  }

  absl::Status operator()(const gl::CopyTexImage& call) {
    std::vector<CArgument>& arguments = BeginImage("Copy", call.region);
    arguments.insert(arguments.end(), {call.x, call.y});
    AddSize(call.region, std::min(call.region.dimensions, 2), arguments);
    return absl::OkStatus();
  }

  absl::Status operator()(const gl::CompressedTexImage& call) {
    const gl::Region& region = call.region;
    // A driver that overlooks a short imageSize must still find memory there.
    const auto blocks = [&](int axis) {
      return std::ceil(std::max(region.size[axis], 0) / 4.0);
    };
    const double most =
        (16 * blocks(0) * blocks(1) * std::max(region.size[2], 0)) +
        (FindEsFormat(region.internal_format) == nullptr
             ? 0
             : 1024 + (16 * blocks(0) * blocks(1)));
    if (most > kMostBlockBytes)
      return absl::ResourceExhaustedError(
          "the image would take more than 1 GiB");
    std::string bytes = call.blocks;
    bytes.resize(std::max(bytes.size(), static_cast<size_t>(most)));
    std::vector<CArgument>& arguments = BeginImage("Compressed", region);
    AddSize(region, region.dimensions, arguments);
    if (region.offset) arguments.emplace_back(region.internal_format);
    arguments.insert(arguments.end(),
                     {Count(call.blocks), out_.Hold(std::move(bytes))});
    // A palette's entries are pixels like any others.
    if (const EsFormat* format = FindEsFormat(region.internal_format);
        format != nullptr && format->type != gl::UNSIGNED_BYTE)
      out_.buffers.back().numbers = {{0, 2, size_t{1} << format->index_bits,
                                      out_.buffers.back().bytes.size()}};
    ThroughBuffer(call.buffer, /*pack=*/false);
    return absl::OkStatus();
  }

  absl::Status operator()(const gl::GetTexImage& call) {
    out_.Call("glGetTexImage", call.target, call.level, call.memory.format,
              call.memory.type, Memory(call.memory));
    if (call.memory.bytes) ThroughBuffer(call.memory.buffer, /*pack=*/true);
    return Answer(CSequence::Answer::kData,
                  call.memory.bytes ? call.memory.bytes->size() : 0);
  }

  absl::Status operator()(const gl::GetCompressedTexImage& call) {
    out_.Call("glGetCompressedTexImage", call.target, call.level,
              out_.Hold(std::string(call.size, '\0')));
    return Answer(CSequence::Answer::kData, call.size);
  }

  absl::Status operator()(const gl::SetCurrent& call) {
    return AddVertexCalls(call, es_, out_);
  }

  absl::Status operator()(const gl::Draw& call) {
    RETURN_IF_ERROR(AddVertexCalls(call, es_, out_));
    if (!call.feedback) return absl::OkStatus();
    const std::vector<double> room(call.feedback_size());
    out_.Call("glFeedbackBuffer", Count(room),
              CConstant{"GL_4D_COLOR_TEXTURE", 0x0604},
              out_.Hold(room, gl::FLOAT));
    out_.Call("glRenderMode", gl::FEEDBACK);
    std::rotate(out_.calls.begin(), out_.calls.end() - 2, out_.calls.end());
    out_.Call("glRenderMode", gl::RENDER);
    return Answer(CSequence::Answer::kValues, room.size());
  }

  absl::Status operator()(const gl::DrawPixels& call) {
    return Plain("glDrawPixels", call.width, call.height, call.pixels.format,
                 call.pixels.type, Memory(call.pixels));
  }

  absl::Status operator()(const gl::Bitmap& call) {
    return Plain("glBitmap", call.width, call.height, call.xorig, call.yorig,
                 call.xmove, call.ymove, out_.Hold(call.bits));
  }

  absl::Status operator()(const gl::ReadTarget& call) {
    const size_t size = size_t{4} * call.width * call.height;
    out_.Call("glReadPixels", 0, 0, call.width, call.height, gl::RGBA,
              gl::UNSIGNED_BYTE, out_.Hold(std::string(size, '\0')));
    return Answer(CSequence::Answer::kData, size);
  }

 private:
  template <typename Number>
  CArgument Scalar(Number value) const {
    if constexpr (std::is_same_v<Number, double>) {
      return es_ ? CArgument(static_cast<float>(value)) : CArgument(value);
    } else if constexpr (std::is_integral_v<Number>) {
      return static_cast<int>(value);
    } else {
      return value;
    }
  }

  void AddScalars(const gl::EntryPoint& function,
                  std::vector<CArgument> arguments) {
    // OpenGL ES has no doubles, and adds an f to the names that had them.
    const bool narrowed = es_ && absl::StrContains(function.signature, 'd');
    CCall& made = out_.Call(absl::StrCat(function.name, narrowed ? "f" : ""));
    made.arguments = std::move(arguments);
    made.result = ResultOf(function);
    if (made.result != 0) out_.answer = CSequence::Answer::kReturned;
  }

  // Sends the pixels of the only call so far through a buffer object.
  void ThroughBuffer(const std::optional<gl::InBuffer>& place, bool pack) {
    // A scene is unlikely to choose this name.
    constexpr int kName = 40961;
    if (!place) return;
    const CConstant target = pack ? CConstant{"GL_PIXEL_PACK_BUFFER", 0x88EB}
                                  : CConstant{"GL_PIXEL_UNPACK_BUFFER", 0x88EC};
    const CConstant usage = pack ? CConstant{"GL_STREAM_READ", 0x88E1}
                                 : CConstant{"GL_STREAM_DRAW", 0x88E0};
    // An answer is in the last buffer, so the name goes before the pixels.
    Names({kName});
    std::swap(out_.buffers[0], out_.buffers[1]);
    const CSize offset = {static_cast<ptrdiff_t>(place->offset)};
    const CSize size = {static_cast<ptrdiff_t>(
        place->size != 0 ? place->size : out_.buffers[1].bytes.size())};
    const CPointer pixels = {1};
    out_.calls[0].arguments.back() = CPointer{.offset = place->offset};
    out_.Call("glBindBuffer", target, kName);
    out_.Call("glBufferData", target, CSize{offset.value + size.value},
              CPointer{}, usage);
    out_.Call("glBufferSubData", target, offset, size, pixels);
    std::rotate(out_.calls.begin(), out_.calls.begin() + 1, out_.calls.end());
    if (pack) out_.Call("glGetBufferSubData", target, offset, size, pixels);
    out_.Call("glBindBuffer", target, 0);
    out_.Call("glDeleteBuffers", 1, CPointer{0});
  }

  static int Count(const auto& range) { return static_cast<int>(range.size()); }
  CPointer Floats(const auto& range) {
    return out_.Hold(Doubles(range), gl::FLOAT);
  }
  CPointer Names(const std::vector<uint32_t>& names) {
    return out_.Hold(Doubles(names), gl::UNSIGNED_INT);
  }
  CPointer Memory(const gl::Pixels& pixels) {
    if (!pixels.bytes) return {};
    const CPointer held = out_.Hold(*pixels.bytes);
    if (const DataType* type = FindDataType(pixels.type)) {
      const size_t size = type->bytes;
      out_.buffers.back().numbers = {{0, size, 1, size}};
    }
    return held;
  }

  template <typename... Arguments>
  absl::Status Plain(const char* function, Arguments... arguments) {
    out_.Call(function, arguments...);
    return absl::OkStatus();
  }

  absl::Status Answer(CSequence::Answer kind, size_t size) {
    out_.answer = kind;
    out_.answer_size = size;
    return absl::OkStatus();
  }

  absl::Status Returned(CCall& call) {
    call.result = 'b';
    return Answer(CSequence::Answer::kReturned, 0);
  }

  std::vector<CArgument>& BeginImage(const char* kind,
                                     const gl::Region& region) {
    const std::string function =
        absl::StrCat("gl", kind, region.offset ? "TexSubImage" : "TexImage",
                     region.dimensions, "D");
    std::vector<CArgument>& arguments =
        out_.Call(function, region.target, region.level).arguments;
    if (region.offset) {
      arguments.insert(arguments.end(), region.offset->begin(),
                       region.offset->begin() + region.dimensions);
    } else {
      arguments.emplace_back(region.internal_format);
    }
    return arguments;
  }

  static void AddSize(const gl::Region& region, int count,
                      std::vector<CArgument>& arguments) {
    arguments.insert(arguments.end(), region.size.begin(),
                     region.size.begin() + count);
    if (!region.offset) arguments.emplace_back(region.border);
  }

  bool es_;
  CSequence& out_;
};

}  // namespace

char ResultOf(const gl::EntryPoint& function) {
  return std::strlen(function.signature) > function.parameters.size()
             ? function.signature[0]
             : '\0';
}

std::string CCall::Signature() const {
  // In the order of CArgument's types.
  constexpr absl::string_view kLetters = "iiiizfdp";
  std::string signature(result != 0 ? 1 : 0, result);
  for (const CArgument& argument : arguments)
    signature.push_back(kLetters[argument.index()]);
  return signature;
}

CPointer CSequence::Hold(std::string bytes, gl::Enum type) {
  buffers.push_back({std::move(bytes), type});
  return {static_cast<int>(buffers.size()) - 1};
}

CPointer CSequence::Hold(const std::vector<double>& values, gl::Enum type) {
  return Hold(EncodeElements(*FindDataType(type), values), type);
}

std::optional<gl::Answer> CSequence::ReadAnswer(int returned,
                                                std::string last_buffer) const {
  gl::Answer result;
  switch (answer) {
    case Answer::kNone:
      return std::nullopt;
    case Answer::kReturned:
      result.values = {static_cast<double>(returned)};
      break;
    case Answer::kValues:
      result.values = SplitComponents(*FindDataType(buffers.back().type),
                                      last_buffer, /*swap_bytes=*/false);
      result.values.resize(answer_size);
      break;
    case Answer::kData:
      result.data = std::move(last_buffer);
      result.data.resize(answer_size);
      break;
  }
  return result;
}

absl::StatusOr<CSequence> ToCCalls(const gl::Call& call, bool es) {
  CSequence sequence;
  RETURN_IF_ERROR(std::visit(Lowering(es, sequence), call));
  for (const CCall& made : sequence.calls) {
    // A loader may hand out a desktop function that an ES context does not
    // have.
    if (es && !IsInEs(call, made)) {
      return absl::UnimplementedError(
          absl::StrCat("OpenGL ES has no ", made.function));
    }
  }
  return sequence;
}

}  // namespace texact
