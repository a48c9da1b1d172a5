// GL commands as plain values. Commands that differ only in dimension or in
// argument type share one struct. Those that take only numbers are in
// scalar_calls.h.
//
//   gl::Call call = gl::SetParameter{gl::Family::kTexEnv, gl::TEXTURE_ENV,
//                                    gl::TEXTURE_ENV_MODE, {gl::DECAL}};
//   if (const auto* set = std::get_if<gl::SetParameter>(&call)) ...
//
// The maker of a call vouches for its sizes: pixel data covers what GL will
// read, and every vertex array covers every index.

#ifndef TEXACT_ENGINE_GL_CALLS_H_
#define TEXACT_ENGINE_GL_CALLS_H_

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "engine/gl/command.h"
#include "engine/gl/enum.h"
#include "engine/gl/error.h"
#include "engine/gl/scalar_calls.h"
#include "engine/gl/shared_bytes.h"

namespace texact::gl {

// The most texture units that a call may address.
inline constexpr int kUnitCount = 8;

// Width, height and depth; or x, y and z.
using Int3 = std::array<int, 3>;

// The families of commands that set or get state by name.
enum class Family : uint8_t {
  kState,  // Get alone.
  kTexParameter,
  kTexLevelParameter,
  kTexEnv,
  kTexGen,
  kLight,
  kLightModel,
  kMaterial,
  kFog,
  kPointParameter,
  kPixelStore,
  kPixelTransfer,
  // Get alone.
  kRenderbufferParameter,
  kFramebufferAttachmentParameter,
  // Set alone.
  kColorTableParameter,
  kConvolutionParameter,
};

// The part of the commands' names that they share: "TexEnv" for glTexEnvi.
const char* FamilyName(Family family);

// Whether the family's commands take an argument before the parameter's name.
bool TakesTarget(Family family);

// How many values the parameter has.
int ValueCount(Enum pname);

// Whether integer forms of the parameter span the range of GLint (table 2.9).
bool IsNormalized(Enum pname);

// Whether the parameter's value is a constant, and not a quantity.
bool TakesConstant(Enum pname);

// glTexEnvi, glLightfv and their like.
struct SetParameter {
  Family family;
  Enum target;
  Enum pname;
  std::vector<double> values;
  bool integer = false;
  bool vector = false;
};

// glGetFloatv, glGetTexEnviv and their like.
struct GetParameter {
  Family family;
  Enum target;
  // Or a framebuffer's attachment point.
  int level = 0;
  Enum pname;
  bool integer = false;
  // Of an answer in floats. Only a Verbatim can ask a driver for one.
  enum class Conversion : uint8_t { kNone, kToBoolean, kToFixed };
  Conversion conversion = Conversion::kNone;
};

struct GenTextures {
  int count;
};

struct DeleteTextures {
  std::vector<uint32_t> names;
};

// glDeleteFramebuffers and glDeleteRenderbuffers.
struct DeleteObjects {
  // FRAMEBUFFER or RENDERBUFFER.
  Enum kind;
  std::vector<uint32_t> names;
};

struct AreTexturesResident {
  std::vector<uint32_t> names;
};

struct PrioritizeTextures {
  std::vector<uint32_t> names;
  std::vector<float> priorities;
};

struct PixelMap {
  Enum map;
  std::vector<float> values;
  // Of the entry point that a driver is given.
  Enum type = FLOAT;
};

struct LoadMatrix {
  std::array<float, 16> values;
};

struct MultMatrix {
  std::array<float, 16> values;
};

struct ClipPlane {
  Enum plane;
  std::array<double, 4> equation;
};

// Where a driver is to have a call's pixels, in a pixel buffer object that
// lasts for that call.
struct InBuffer {
  size_t offset;
  // How many bytes the call reads. Zero for all of its memory.
  size_t size = 0;
};

// Pixels in client memory. Without bytes, a null pointer.
struct Pixels {
  Enum format;
  Enum type;
  SharedBytes bytes;
  std::optional<InBuffer> buffer;
};

// glColorTable, glConvolutionFilter*D and glSeparableFilter2D.
struct ImagingTable {
  enum class Kind : uint8_t { kColors, kFilter1D, kFilter2D, kSeparable };
  Kind kind;
  Enum target;
  Enum internal_format;
  int width, height;
  // For a separable filter, the row.
  Pixels pixels;
  std::string column;
};

// Bit x of row y is for the pixels at (x, y), modulo 32.
struct PolygonStipple {
  std::array<uint32_t, 32> rows;
};

// Makes context 0 or 1 current.
struct UseContext {
  int index;
};

// The texels that an image command writes.
struct Region {
  // The command's: 2 for glTexImage2D.
  int dimensions;
  Enum target;
  int level;
  // 1 beyond `dimensions`.
  Int3 size;
  // Set for the SubImage commands, which change an existing image.
  std::optional<Int3> offset;
  // For the commands that define an image, and for compressed blocks.
  Enum internal_format;
  int border = 0;
};

// glTexImage*D and glTexSubImage*D.
struct TexImage {
  Region region;
  Pixels pixels;
};

// glCopyTexImage*D and glCopyTexSubImage*D.
struct CopyTexImage {
  Region region;
  int x, y;
};

// glCompressedTexImage*D and glCompressedTexSubImage*D.
struct CompressedTexImage {
  Region region;
  std::string blocks;
  std::optional<InBuffer> buffer;
};

// `memory` holds the contents before the call. The answer's data is the same
// memory after it.
struct GetTexImage {
  Enum target;
  int level;
  Pixels memory;
};

struct GetCompressedTexImage {
  Enum target;
  int level;
  size_t size;
};

enum class Attribute : uint8_t {
  kPosition,
  kColor,
  kSecondaryColor,
  kNormal,
  kFogCoord,
  kPointSize,
  kEdgeFlag,
  kTexCoord
};

// One of the current values, or the position.
struct AttributeId {
  static constexpr int kCount =
      static_cast<int>(Attribute::kTexCoord) + kUnitCount;

  static AttributeId Nth(int index) {
    const int attribute =
        std::min(index, static_cast<int>(Attribute::kTexCoord));
    return {static_cast<Attribute>(attribute), index - attribute};
  }
  int index() const { return static_cast<int>(attribute) + unit; }

  Attribute attribute;
  int unit = 0;
};

struct VertexArray {
  Attribute attribute;
  int unit = 0;
  int size = 4;
  Enum type = FLOAT;
  // Each is representable in `type`.
  std::vector<double> values;
  // Whether its first elements are copies of what was the current value.
  bool inherits = false;

  size_t element_count() const { return values.size() / size; }
};

// glColor, glMultiTexCoord and their like: the array has one element.
struct SetCurrent {
  VertexArray value;
};

enum class Submission : uint8_t {
  kArrays,
  kImmediate,
  kInterleaved,
  kBufferObjects
};

// Positions are the first array. The other arrays' current values are
// indeterminate afterwards (section 2.8).
struct Draw {
  Enum mode;
  std::vector<VertexArray> arrays;
  // Empty to draw the elements in order.
  std::vector<uint32_t> indices;
  Submission submission = Submission::kArrays;
  // Whether it is a query: points in feedback mode, as 4D_COLOR_TEXTURE.
  bool feedback = false;
  // glMaterial between Begin and End, with how many vertices came before each.
  std::vector<std::pair<size_t, SetParameter>> materials;

  // The numbers that the feedback buffer has room for.
  size_t feedback_size() const { return (13 * vertex_count()) + 1; }
  size_t vertex_count() const {
    return indices.empty() ? arrays.front().element_count() : indices.size();
  }
  size_t element(size_t vertex) const {
    return indices.empty() ? vertex : indices[vertex];
  }
  // Whether every vertex has the attribute from the draw itself.
  bool Supplies(Attribute attribute, int unit) const;
};

struct DrawPixels {
  int width, height;
  Pixels pixels;
};

struct Bitmap {
  int width, height;
  float xorig, yorig, xmove, ymove;
  std::string bits;
};

// glReadPixels of the whole target as RGBA bytes, bottom row first. The pack
// and transfer state must be at their defaults.
struct ReadTarget {
  int width, height;
  // No call will follow, so the target itself may be given away.
  bool last = false;
  // It is for Scene.read_after, and more of the scene follows.
  bool interim = false;
};

// C calls for a driver, with no query for errors between them. They mean
// nothing to the engine, which is given the calls that they stand for.
struct Verbatim {
  std::vector<Command> commands;
  // How many values the last one answers with, through a pointer or as its
  // result.
  int answer_size = 0;
};

// What a command came to that needs no engine, such as EndList outside a list.
// The engine only passes it on as its reply.
struct Outcome {
  Error error;
  // The answer, unless it is empty.
  std::vector<double> values;
};

using CallVariant =
    std::variant<TEXACT_SCALAR_CALLS, SetParameter, GetParameter, GenTextures,
                 DeleteTextures, DeleteObjects, AreTexturesResident,
                 PrioritizeTextures, PixelMap, LoadMatrix, MultMatrix,
                 ClipPlane, TexImage, CopyTexImage, CompressedTexImage,
                 GetTexImage, GetCompressedTexImage, SetCurrent, Draw,
                 DrawPixels, Bitmap, ReadTarget, ImagingTable, PolygonStipple,
                 UseContext, Verbatim, Outcome>;

// Its special members are compiled once, since each of them visits every kind.
struct Call : CallVariant {
  using CallVariant::CallVariant;
  Call();
  Call(const Call& other);
  Call(Call&& other) noexcept;
  Call& operator=(const Call& other);
  Call& operator=(Call&& other) noexcept;
  ~Call();
};

// Whether the call is of one of those kinds.
template <typename... Kinds>
bool Is(const Call& call) {
  return (std::holds_alternative<Kinds>(call) || ...);
}

// The struct whose kEntryPoint that is, with a number for each member. A number
// that a member cannot hold gives the nearest that it can.
Call MakeScalarCall(int entry_point, std::span<const double> a);

// The inverse: the struct's function and members. Nothing for another call.
std::optional<Command> CommandOf(const Call& call);

// Whether a display list takes the call (section 5.4).
bool IsListed(const Call& call);

// Whether the call may change the pixels of the draw framebuffer.
bool IsDrawing(const Call& call);

// The region that the call writes, if it is one of the image commands.
const Region* RegionOf(const Call& call);
Region* RegionOf(Call& call);

}  // namespace texact::gl

#endif  // TEXACT_ENGINE_GL_CALLS_H_
