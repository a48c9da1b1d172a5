// Writes down a program's commands as a scene, each through the entry point
// that the program called. Queries and commands that fail are left out.
//
//   ProgramContext context("1.5", [](Context<double>& engine, FrontEnd&
//   front_end) {
//     return std::unique_ptr<Recorder>(new Capture(engine, front_end,
//     "a.txtpb"));
//   });
//
// A scene has one target. It stands for the surface that was current at the
// program's last drawing. What the program drew on other surfaces is masked,
// and what it copied from them appears as the images that came of it.

#ifndef TEXACT_ENGINE_CAPTURE_CAPTURE_H_
#define TEXACT_ENGINE_CAPTURE_CAPTURE_H_

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "engine/capture/captured_memory.h"
#include "engine/gl/calls.h"
#include "engine/pipeline/context.h"
#include "engine/program/front_end.h"
#include "engine/program/recorder.h"
#include "texact/v1/scene.pb.h"

namespace texact {

class Capture final : public Recorder {
 public:
  // Both references must outlive this.
  Capture(Context<double>& engine, FrontEnd& front_end, std::string path)
      : engine_(engine), front_end_(front_end), path_(std::move(path)) {}

  void NoteCall(const gl::Call& call) override { call_ = call; }
  void NoteMemory(const void* first, size_t size, bool read) override;
  void NoteRun(const gl::Call& call) override;
  void Add(const Arguments& command, bool failed) override;
  void NotePicture(const Drawable<double>& drawable) override;

  // Writes the file, unless nothing was drawn. It says so on stderr if that
  // fails, or if the scene does not replay to the program's last picture.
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
    // Whether it draws with a depth test that the surface has no buffer for.
    bool untested = false;
    // What a copy came to, in case that surface is not the target.
    std::vector<v1::Step> copied;
  };

  struct Access {
    const void* first;
    size_t size;
    bool read;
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

  bool IsWanted(const Arguments& a, bool failed);
  void Keep(const Arguments& a);
  void KeepUnmapping(const Arguments& a);
  gl::Command CommandOf(const Arguments& a);
  gl::Given PointerOf(const Arguments& a, const void* pointer);
  void Write(Entry& entry, v1::Scene& scene) const;

  // Empty if there is none.
  std::string Discrepancy(const v1::Scene& scene) const;

  Context<double>& engine_;
  FrontEnd& front_end_;
  std::string path_;
  CapturedMemory memory_;
  std::vector<Entry> entries_;

  // Of the command that is being made.
  std::optional<gl::Call> call_;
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
