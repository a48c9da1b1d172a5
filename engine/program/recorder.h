// Hears what a program does to its context, one command at a time.

#ifndef TEXACT_ENGINE_PROGRAM_RECORDER_H_
#define TEXACT_ENGINE_PROGRAM_RECORDER_H_

#include <cstddef>
#include <span>

#include "engine/framebuffer/drawable.h"
#include "engine/gl/calls.h"
#include "engine/gl/entry_points.h"
#include "engine/program/arguments.h"

namespace texact {

class Recorder {
 public:
  virtual ~Recorder() = default;

  // Before each command.
  virtual void Begin() = 0;

  // These come while a command is made.

  // The command stands for that call, which will run or join a list.
  virtual void NoteCall(const gl::Call& call) = 0;
  // As in Backend::Covers and Backend::Calls.
  virtual void NoteMemory(const void* first, size_t size, bool read) = 0;
  virtual void NoteList(uint32_t list) = 0;
  // The engine is about to make that call, and has made it without an error.
  virtual void NoteComing(const gl::Call& call) = 0;
  virtual void NoteRun(const gl::Call& call) = 0;
  // The command draws, in a render mode in which that changes no pixel.
  virtual void NoteDiscarded() = 0;

  // After the command. With `failed`, it raised an error.
  virtual void Add(const Arguments& command, bool failed) = 0;
  // A command was not carried out, since it is not implemented.
  virtual void NoteRefusal(absl::string_view why) = 0;

  // The call of a trace that is about to be replayed.
  virtual void NoteTraceCall(uint64_t number) = 0;
  // The program has shown a frame, which is on that drawable.
  virtual void EndFrame(const Drawable<double>& drawable) = 0;

  // Before the drawable goes away, and before Finish.
  virtual void NotePicture(const Drawable<double>& drawable) = 0;
  // The context is going away, or the program is ending.
  virtual void Finish() = 0;
};

}  // namespace texact

#endif  // TEXACT_ENGINE_PROGRAM_RECORDER_H_
