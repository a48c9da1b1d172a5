// OpenGL as a program sees it: the engine, with the client's memory, Begin and
// End, display lists, buffers and framebuffer objects around it.
//
// A public command is what an entry point calls. It reads the program's memory
// at once, and then runs, or joins the open display list.

#ifndef TEXACT_ENGINE_PROGRAM_PROGRAM_CONTEXT_H_
#define TEXACT_ENGINE_PROGRAM_PROGRAM_CONTEXT_H_

#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "engine/gl/calls.h"
#include "engine/pipeline/context.h"
#include "engine/program/buffers.h"
#include "engine/program/client_arrays.h"
#include "engine/program/display_lists.h"
#include "engine/program/errors.h"
#include "engine/program/framebuffers.h"
#include "engine/program/pixel_reads.h"
#include "engine/program/recorder.h"
#include "engine/program/vertex_batch.h"

namespace texact {

class ProgramContext {
 public:
  // `version` is for GL_VERSION, and changes nothing else. `make_recorder` may
  // give null.
  ProgramContext(const std::string& version,
                 const std::function<std::unique_ptr<Recorder>(const State&)>&
                     make_recorder);
  ProgramContext(const ProgramContext&) = delete;
  ProgramContext& operator=(const ProgramContext&) = delete;

  // For the window system. Both may be null.
  void SetSurfaces(std::shared_ptr<Drawable> draw,
                   std::shared_ptr<Drawable> read);
  void FinishRecording();

  Errors& errors() { return errors_; }
  Buffers& buffers() { return buffers_; }
  ClientArrays& arrays() { return arrays_; }
  DisplayLists& lists() { return lists_; }
  Framebuffers& framebuffers() { return framebuffers_; }

  // Raises an error between Begin and End. An entry point that display lists do
  // not take asks this first.
  bool IsOutsidePrimitive() {
    return !errors_.RaiseIf(batch_.has_value(), GL_INVALID_OPERATION);
  }

  // In program_context.cc.
  void Submit(gl::Call call);
  // For a call that display lists do not take.
  gl::Reply Execute(const gl::Call& call);
  void Hint(GLenum target, GLenum mode);
  void PolygonMode(GLenum face, GLenum mode);
  void SelectBuffer(GLenum target, GLenum buffer);
  void PushClientAttrib(GLbitfield mask);
  void PopClientAttrib();
  void DeleteBuffers(GLsizei count, const GLuint* names);

  // In vertex_commands.cc.
  void Begin(GLenum mode);
  void End();
  void SetAttribute(AttributeId id, const Vec4& value);
  void Rect(double x1, double y1, double x2, double y2);
  void ArrayElement(GLint index);
  void Draw(std::optional<gl::Draw> draw);

  // In image_commands.cc.
  void TexImage(const gl::Region& region, GLenum format, GLenum type,
                const void* pixels);
  void CompressedTexImage(const gl::Region& region, GLsizei size,
                          const void* blocks);
  void DrawPixels(GLsizei width, GLsizei height, GLenum format, GLenum type,
                  const void* pixels);
  void Bitmap(gl::Bitmap call, const void* bits);
  void PixelMap(GLenum map, GLsizei size, GLenum type, const void* values);
  void GetPixelMap(GLenum map, GLenum type, void* values);
  void GetTexImage(GLenum target, GLint level, GLenum format, GLenum type,
                   void* pixels);
  void GetCompressedTexImage(GLenum target, GLint level, void* blocks);
  void ReadPixels(GLint x, GLint y, GLsizei width, GLsizei height,
                  GLenum format, GLenum type, void* pixels);
  void CopyPixels(GLint x, GLint y, GLsizei width, GLsizei height, GLenum type);
  void BlitFramebuffer(const std::array<int, 4>& from,
                       const std::array<int, 4>& to, GLbitfield mask,
                       GLenum filter);

  // In queries.cc. Values are empty after an error.
  std::vector<double> Get(const gl::GetParameter& query);
  GLboolean IsEnabled(GLenum cap);
  void GetClipPlane(GLenum plane, GLdouble* equation);
  const GLubyte* GetString(GLenum name);
  const GLubyte* GetStringi(GLenum name, GLuint index);

 private:
  struct ClientAttributes {
    GLbitfield mask;
    ClientArrays arrays;
    PixelStore unpack;
    PixelStore pack;
    std::map<GLenum, GLuint> bindings;
  };

  // Of the state that PushAttrib saves, what the engine does not have.
  struct OwnAttributes {
    GLbitfield mask;
    GLuint list_base;
    GLenum draw_buffer;
    GLenum read_buffer;
    std::map<GLenum, GLenum> hints;
  };

  State& state() { return engine_.state(); }

  // Raises an error and gives null if the framebuffer is not complete.
  Drawable* Acquire(GLenum target);
  gl::Reply Forward(const gl::Call& call, Drawable* drawable);
  void ExecuteDrawing(const gl::Call& call);
  gl::Reply ExecuteOnImage(const gl::Call& call, gl::Enum target);
  void StackOwnAttributes(const gl::Call& call);
  void SetUnpack(const PixelStore& store);
  void FlushBatch();
  bool Matters(AttributeId id);

  // False after an error. Leaves `bytes` out for a null pointer, or for a
  // format that the engine will reject.
  bool Unpack(const gl::Int3& size, int dimensions, const void* pointer,
              gl::Pixels& pixels);
  // The call is made under the store that holds now.
  void SubmitUnpacking(gl::Call call);
  // Lets `fill` change `size` bytes of the program's memory.
  void Pack(double size, void* pointer,
            const std::function<void(std::string&)>& fill);
  Drawable* AcquireSource(gl::Enum format);

  std::optional<std::vector<double>> OwnState(GLenum pname);

  std::string version_;
  // That of the drawable in use.
  gl::Implementation implementation_ = gl::Implementation::Reference();
  Context<double> engine_;
  std::unique_ptr<Recorder> recorder_;
  Errors errors_;
  Buffers buffers_;
  ClientArrays arrays_;
  DisplayLists lists_;
  Framebuffers framebuffers_;
  bool has_had_surface_ = false;
  // Between Begin and End.
  std::optional<VertexBatch> batch_;
  std::map<GLenum, GLenum> hints_;
  std::vector<ClientAttributes> client_stack_;
  std::vector<OwnAttributes> own_stack_;
};

}  // namespace texact

#endif  // TEXACT_ENGINE_PROGRAM_PROGRAM_CONTEXT_H_
