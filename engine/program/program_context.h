// OpenGL as a program sees it: the engine behind a front end, and the commands
// that only a program has a use for.
//
//   ProgramContext context("1.5", /*make_recorder=*/nullptr);
//   context.SetSurfaces(surface, surface);
//   context.Enter(*gl::FindEntryPoint("glClear"), {{{GL_COLOR_BUFFER_BIT}}});
//
// What is not implemented raises INVALID_OPERATION, and the first time says so
// on stderr.

#ifndef TEXACT_ENGINE_PROGRAM_PROGRAM_CONTEXT_H_
#define TEXACT_ENGINE_PROGRAM_PROGRAM_CONTEXT_H_

#include <functional>
#include <memory>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "engine/gl/calls.h"
#include "engine/pipeline/context.h"
#include "engine/program/backend.h"
#include "engine/program/front_end.h"
#include "engine/program/recorder.h"

namespace texact {

class ProgramContext final : private Backend {
 public:
  // It may give null.
  using RecorderMaker = std::unique_ptr<Recorder> (*)(Context<double>& engine,
                                                      FrontEnd& front_end);

  // `version` is for GL_VERSION, and changes nothing else.
  ProgramContext(const std::string& version, RecorderMaker make_recorder);

  // For the window system. Both may be null.
  void SetSurfaces(std::shared_ptr<Drawable<double>> draw,
                   std::shared_ptr<Drawable<double>> read);
  void FinishRecording();

  // What an entry point calls, as FrontEnd::Run.
  Passed Enter(const gl::EntryPoint& function, std::span<const Passed> given);
  // For a function that commands.txt does not have.
  void EnterMissing(const char* function);

 private:
  bool is_strict() const override { return false; }
  const State& state() const override { return engine_.state(); }
  bool Takes(const gl::Call& call) override;
  gl::Reply Run(const gl::Call& call, int origin) override;
  bool Covers(const void* first, double size, bool read) override;

  Errors& errors() { return front_end_.errors(); }
  void TellRefusal();
  void SetBoxes(int width, int height);
  Passed RunOwn(const Arguments& a);
  void GenObjects(const Arguments& a);
  void PolygonMode(GLenum face, GLenum mode);

  // In image_commands.cc. False if the command is of another kind.
  bool RunOnImages(const Arguments& a);
  void TexImage(const Arguments& a);
  void CompressedTexImage(const Arguments& a);
  void Bitmap(const Arguments& a);
  void PixelMap(const Arguments& a);
  void GetPixelMap(const Arguments& a);
  void GetTexImage(const Arguments& a);
  void ReadPixels(const Arguments& a);
  // False after an error. Leaves `bytes` out for a null pointer, or for a
  // format that the engine will reject.
  bool Unpack(const gl::Int3& size, int dimensions, const void* pointer,
              gl::Pixels& pixels);
  // Lets `fill` change `size` bytes of the program's memory.
  void Pack(double size, const void* pointer,
            const std::function<void(std::string&)>& fill);

  // In queries.cc. Nothing if the engine can answer.
  std::optional<gl::Reply> OwnAnswer(const gl::Call& call);
  void GetClipPlane(const Arguments& a);
  const char* GetString(const Arguments& a);

  std::string version_;
  Context<double> engine_;
  FrontEnd front_end_;
  std::unique_ptr<Recorder> recorder_;
  bool has_had_surface_ = false;
  GLuint last_object_name_ = 0;
  std::set<std::string> told_;
};

}  // namespace texact

#endif  // TEXACT_ENGINE_PROGRAM_PROGRAM_CONTEXT_H_
