// OpenGL as a program sees it: the engine behind a front end, and the commands
// that only a program has a use for.
//
//   ProgramContext context({.version = "1.5"});
//   context.SetSurfaces(surface, surface);
//   context.Enter(*gl::FindEntryPoint("glClear"), {{{GL_COLOR_BUFFER_BIT}}});
//
// What is not implemented raises INVALID_OPERATION, and the first time says so
// on stderr.

#ifndef TEXACT_ENGINE_PROGRAM_PROGRAM_CONTEXT_H_
#define TEXACT_ENGINE_PROGRAM_PROGRAM_CONTEXT_H_

#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "engine/gl/calls.h"
#include "engine/pipeline/context.h"
#include "engine/program/backend.h"
#include "engine/program/feedback_buffer.h"
#include "engine/program/front_end.h"
#include "engine/program/program_surface.h"
#include "engine/program/recorder.h"
#include "engine/program/stencil_planes.h"

namespace texact {

class ProgramContext final : private Backend {
 public:
  struct Options {
    // For GL_VERSION. It changes nothing else.
    std::string version = "1.5";
    // OpenGL ES 1.1, whatever the version.
    bool es = false;
    // The context whose textures, lists and buffers it shares, or null.
    ProgramContext* shared = nullptr;
    // Whether a trace's replay may give its calls' numbers, through KHR_debug.
    bool takes_markers = false;
    // Each may be null. The first makes another engine over the reference.
    std::unique_ptr<gl::Api> (*make_engine)(Context<double>& reference) =
        nullptr;
    std::string renderer = "texact reference";
    // Its last argument is the recorder of `shared`. It may give null.
    std::unique_ptr<Recorder> (*make_recorder)(Context<double>& engine,
                                               FrontEnd& front_end,
                                               Recorder* shared) = nullptr;
  };

  explicit ProgramContext(const Options& options);
  ~ProgramContext() override;

  bool is_es() const { return options_.es; }

  // For the window system. Both may be null.
  void SetSurfaces(std::shared_ptr<ProgramSurface> draw,
                   std::shared_ptr<ProgramSurface> read);
  // Also ends a frame, if the context draws on that surface.
  void Swap(ProgramSurface& surface);
  void FinishRecording();

  // What an entry point calls, as FrontEnd::Run.
  Passed Enter(const gl::EntryPoint& function, std::span<const Passed> given);
  // For a function that commands.txt does not have.
  void EnterMissing(const char* function);

 private:
  // The contexts that share objects. The one that ran a command last holds
  // them.
  struct ShareGroup {
    std::recursive_mutex mutex;
    std::vector<ProgramContext*> members;
    ProgramContext* holder = nullptr;
    StencilPlanes stencil_planes;
  };

  bool is_strict() const override { return false; }
  const State& state() const override { return engine_.state(); }
  bool Takes(const gl::Call& call) override;
  gl::Reply Run(const gl::Call& call, int origin) override;
  void Calls(uint32_t list) override;
  bool Covers(const void* first, double size, bool read) override;

  Errors& errors() { return front_end_.errors(); }
  void TellRefusal();
  void SetBoxes(int width, int height);
  Passed RunOwn(const Arguments& a);
  void GenObjects(const Arguments& a);
  void TakeShared();
  // Lets the other engine finish, before pixels or images are touched without
  // it.
  void Settle();
  void FollowWindows();
  // Loads the colour buffer that the call uses. False if it is to be dropped.
  bool Prepare(const gl::Call& call);
  void SelectForReading();
  void FeedBack(const gl::Call& call);

  // In image_commands.cc. False if the command is of another kind.
  bool RunOnImages(const Arguments& a);
  void TexImage(const Arguments& a);
  void CompressedTexImage(const Arguments& a);
  void Bitmap(const Arguments& a);
  void PixelMap(const Arguments& a);
  void GetPixelMap(const Arguments& a);
  void GetPolygonStipple(const Arguments& a);
  void GetTexImage(const Arguments& a);
  void ReadPixels(const Arguments& a);
  // False after an error. Leaves `bytes` out for a null pointer, or for a
  // format that the engine will reject.
  bool Unpack(const gl::Int3& size, int dimensions, const void* pointer,
              gl::Pixels& pixels);
  // Lets `fill` change `size` bytes of the program's memory, which has numbers
  // of `unit` bytes.
  void Pack(double size, int unit, const void* pointer,
            const std::function<void(std::string&)>& fill);

  // In queries.cc.
  static std::vector<std::string> Extensions(const Options& options);
  std::optional<std::vector<double>> OwnValues(GLenum pname) const;
  // Nothing if the engine can answer.
  std::optional<gl::Reply> OwnAnswer(const gl::Call& call);
  void GetClipPlane(const Arguments& a);
  void GetMap(const Arguments& a);
  const char* GetString(const Arguments& a);

  Options options_;
  std::string version_;
  std::vector<std::string> extensions_;
  std::string extension_string_;
  std::shared_ptr<ShareGroup> group_;
  Context<double> engine_;
  std::unique_ptr<gl::Api> other_engine_;
  // Of the surface, at the last draw.
  uint32_t drawn_buffer_ = gl::NONE;
  FrontEnd front_end_;
  std::unique_ptr<Recorder> recorder_;
  std::shared_ptr<ProgramSurface> draw_;
  std::shared_ptr<ProgramSurface> read_;
  GLenum render_mode_ = GL_RENDER;
  FeedbackBuffer feedback_;
  bool has_had_surface_ = false;
  GLuint last_object_name_ = 0;
  std::set<std::string> told_;
};

}  // namespace texact

#endif  // TEXACT_ENGINE_PROGRAM_PROGRAM_CONTEXT_H_
