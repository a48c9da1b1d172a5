// Writes down a program's commands as a scene, each through the entry point
// that the program called. Queries and commands that fail are left out.
//
//   auto recorder = std::make_unique<Capture>(engine, front_end, options,
//   nullptr);
//
// A scene has one target. It stands for the surface that was current at the
// program's last drawing. What the program drew on other surfaces is masked,
// and what it copied from them appears as the images that came of it.

#ifndef TEXACT_ENGINE_CAPTURE_CAPTURE_H_
#define TEXACT_ENGINE_CAPTURE_CAPTURE_H_

#include <array>
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "engine/capture/captured_memory.h"
#include "engine/capture/commands.h"
#include "engine/capture/prologue.h"
#include "engine/gl/calls.h"
#include "engine/pipeline/context.h"
#include "engine/play/renderer.h"
#include "engine/program/front_end.h"
#include "engine/program/recorder.h"
#include "texact/v1/scene.pb.h"

namespace texact {

// All the contexts of a program have the same.
struct CaptureOptions {
  std::string path;
  // Counted from 1. With zero, and no calls, the whole program is captured.
  int64_t frame = 0;
  // In place of `frame`: the first and the last call of a trace's frame.
  std::optional<std::array<uint64_t, 2>> calls;
  // Whether the program is ended once its frame is written.
  bool then_exit = false;
  // Gives the engine that the program runs on.
  std::unique_ptr<Renderer> (*make_renderer)() = nullptr;
};

class Capture final : public Recorder {
 public:
  // Both references must outlive this. `shared` is that of a context with which
  // this one shares objects, or null.
  Capture(Context<double>& engine, FrontEnd& front_end, CaptureOptions options,
          const Capture* shared);

  void Begin() override;
  void NoteCall(const gl::Call& call) override;
  void NoteMemory(const void* first, size_t size, bool read) override;
  void NoteList(uint32_t list) override;
  void NoteComing(const gl::Call& call) override;
  void NoteRun(const gl::Call& call) override;
  void NoteDiscarded() override;
  void Add(const Arguments& command, bool failed) override;
  void NoteRefusal(absl::string_view why) override;
  void NoteTraceCall(uint64_t number) override;
  void EndFrame(const Drawable<double>& drawable) override;
  void NotePicture(const Drawable<double>& drawable) override;

  // Writes the file, unless nothing was drawn or the frame has not ended. It
  // says so on stderr if that fails, or if the scene does not replay to the
  // program's last picture.
  void Finish() override;

 private:
  // One command, or all those from a Begin to its End.
  struct Entry {
    // Those that write the client's memory for it.
    std::vector<gl::Command> writes;
    std::optional<v1::Step> step;
    // In place of `step`.
    std::vector<gl::Command> commands;
    // The arrays that must be off meanwhile, and the client's unit.
    std::vector<gl::AttributeId> stale;
    int unit = 0;
    // The surface that it draws on or copies from, or zero.
    uint64_t surface = 0;
    // The tests that are on as it draws, and that the surface has no buffer
    // for.
    std::vector<gl::Enum> untested;
    std::optional<uint64_t> trace_call;
    // What a copy came to, in case that surface is not the target.
    std::vector<v1::Step> copied;
  };

  // What the last drawing was on.
  struct Picture {
    uint64_t drawable = 0;
    uint64_t surface = 0;
    uint32_t framebuffer = 0;
    int width = 0;
    int height = 0;
    bool has_alpha = true;
    std::vector<Rgba8> colors;
  };

  // Whether the program is now within what is to be captured.
  bool IsDue() const;
  void NoteDrawing(const Drawable<double>& drawn);
  void Record(const Arguments& command, bool failed);
  bool IsWanted(const Arguments& a, bool failed);
  void Keep(const Arguments& a);
  void KeepUnmapping(const Arguments& a);
  gl::Command CommandOf(const Arguments& a, std::vector<Access>& accesses);
  gl::Given PointerOf(const Arguments& a, const void* pointer);
  void Write(Entry& entry, v1::Scene& scene) const;

  void Save();

  Context<double>& engine_;
  FrontEnd& front_end_;
  CaptureOptions options_;
  std::shared_ptr<History> history_;
  ListCompiler list_compiler_;
  CapturedMemory memory_;
  // Once the capture has begun.
  std::optional<Prologue> prologue_;
  bool recording_ = false;
  bool has_used_imaging_ = false;
  std::vector<Entry> entries_;
  std::set<std::string> refusals_;
  std::vector<Rgba8> first_colors_;

  // Of the command that is being made.
  std::vector<gl::Call> calls_;
  std::vector<Access> accesses_;
  // The entry that it joins, and whether that has a Begin with no End yet.
  Entry open_;
  bool begun_ = false;

  // Of the last drawing: how many entries lead up to it, and its number among
  // those of all contexts.
  size_t end_ = 0;
  uint64_t drawing_ = 0;
  Picture picture_;
};

}  // namespace texact

#endif  // TEXACT_ENGINE_CAPTURE_CAPTURE_H_
