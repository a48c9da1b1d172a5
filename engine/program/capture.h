// Writes down a program's calls as a scene.
//
// A scene has one target: here, the drawable that the program drew on last.
// What it drew on textures, or copied from other drawables, appears as the
// images that came of it.

#ifndef TEXACT_ENGINE_PROGRAM_CAPTURE_H_
#define TEXACT_ENGINE_PROGRAM_CAPTURE_H_

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "engine/gl/calls.h"
#include "engine/program/attachment.h"
#include "engine/program/drawable.h"
#include "engine/program/recorder.h"
#include "engine/state/state.h"
#include "texact/v1/scene.pb.h"

namespace texact {

class Capture final : public Recorder {
 public:
  // The state must outlive this.
  Capture(const State& state, std::string path)
      : state_(state), path_(std::move(path)) {}

  void Add(const gl::Call& call, const Drawable* drawable) override;
  void AddImage(const Attachment& attachment) override;
  void NoteDrawing(const Drawable& drawable) override;
  void NotePicture(const Drawable& drawable) override;

  // Writes the file, unless nothing was drawn. It says so on stderr if that
  // fails, or if the scene does not replay to the program's last picture.
  void Finish() override;

 private:
  // Which target a step is for.
  struct Condition {
    // Zero for any.
    uint64_t drawable = 0;
    bool is_target = true;
  };

  struct Entry {
    v1::Step step;
    Condition condition;
  };

  void Append(const gl::Call& call, Condition condition);
  void AppendImage(gl::Enum target, GLuint name, int level,
                   Condition condition);

  // Empty if there is none.
  std::string Discrepancy(const v1::Scene& scene) const;

  const State& state_;
  std::string path_;
  std::vector<Entry> entries_;
  // Of the last drawing.
  size_t end_ = 0;
  uint64_t drawing_ = 0;
  uint64_t target_ = 0;
  int width_ = 0;
  int height_ = 0;
  bool has_alpha_ = true;
  std::vector<Rgba8> picture_;
};

}  // namespace texact

#endif  // TEXACT_ENGINE_PROGRAM_CAPTURE_H_
