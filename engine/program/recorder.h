// Hears what a program does to its context.

#ifndef TEXACT_ENGINE_PROGRAM_RECORDER_H_
#define TEXACT_ENGINE_PROGRAM_RECORDER_H_

#include "engine/gl/calls.h"
#include "engine/program/attachment.h"
#include "engine/program/drawable.h"

namespace texact {

class Recorder {
 public:
  virtual ~Recorder() = default;

  // For a call that has just been made without an error. `drawable` is the one
  // that it drew on or read, if any.
  virtual void Add(const gl::Call& call, const Drawable* drawable) = 0;
  // For a texture image that has been drawn on.
  virtual void AddImage(const Attachment& attachment) = 0;
  // For a change to the drawable that no call stands for.
  virtual void NoteDrawing(const Drawable& drawable) = 0;
  // Before the drawable goes away, and before Finish.
  virtual void NotePicture(const Drawable& drawable) = 0;
  // The context is going away, or the program is ending.
  virtual void Finish() = 0;
};

}  // namespace texact

#endif  // TEXACT_ENGINE_PROGRAM_RECORDER_H_
