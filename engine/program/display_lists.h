// Display lists (section 5.4). Each command is named after GL's.
//
//   lists.NewList(1, GL_COMPILE);
//   lists.Submit([&](FrontEnd&) { ++count; });  // Kept for later.
//   lists.EndList();
//   lists.CallList(1);               // Now it runs.

#ifndef TEXACT_ENGINE_PROGRAM_DISPLAY_LISTS_H_
#define TEXACT_ENGINE_PROGRAM_DISPLAY_LISTS_H_

#include <functional>
#include <map>
#include <vector>

#include "engine/program/backend.h"
#include "engine/program/buffers.h"
#include "engine/program/errors.h"

namespace texact {

class FrontEnd;

class DisplayLists {
 public:
  // It holds copies of whatever client memory it needs, and runs on the front
  // end of whichever context calls the list.
  using Command = std::function<void(FrontEnd&)>;

  static constexpr int kMostNesting = 64;

  // All four must outlive this.
  DisplayLists(FrontEnd& owner, Errors& errors, const Buffers& buffers,
               Backend& backend)
      : owner_(&owner),
        errors_(&errors),
        buffers_(&buffers),
        backend_(&backend) {}

  // Takes the lists of a context that shares them.
  void TakeFrom(DisplayLists& other) { lists_.swap(other.lists_); }

  // Compiles the command, runs it, or both, as the present mode says.
  template <typename Function>
  void Submit(Function command) {
    if (mode_ != GL_COMPILE) command(*owner_);
    if (mode_ != 0) compiled_.emplace_back(std::move(command));
  }

  void NewList(GLuint name, GLenum mode);
  void EndList();
  GLuint GenLists(GLsizei range);
  void DeleteLists(GLuint first, GLsizei range);
  bool IsList(GLuint name) const { return lists_.contains(name); }
  void CallList(GLuint name);
  void CallLists(GLsizei count, GLenum type, const void* offsets);

  GLuint name() const { return name_; }
  GLenum mode() const { return mode_; }
  GLuint base() const { return base_; }
  GLuint& base() { return base_; }

 private:
  void Execute(GLuint name);

  FrontEnd* owner_;
  Errors* errors_;
  const Buffers* buffers_;
  Backend* backend_;
  std::map<GLuint, std::vector<Command>> lists_;
  // Of the list that is being compiled, or zero.
  GLuint name_ = 0;
  GLenum mode_ = 0;
  std::vector<Command> compiled_;
  GLuint base_ = 0;
  int nesting_ = 0;
};

}  // namespace texact

#endif  // TEXACT_ENGINE_PROGRAM_DISPLAY_LISTS_H_
