// The one door through which commands reach the engine, from programs and from
// scenes alike. It has the state that needs no engine: Begin and End, vertex
// arrays, buffer objects, evaluators, display lists and the client's attribute
// stack. What the commands come to, it hands to a back end as the engine's
// calls.
//
//   FrontEnd front_end(backend);
//   front_end.Run(*gl::FindEntryPoint("glCallList"), {{{.number = 1}}});
//   // The back end has now been given each call that list 1 holds.
//   if (gl::Error error = front_end.errors().Take()) ...
//
// A command reads its memory at once, and then runs or joins the open list.

#ifndef TEXACT_ENGINE_PROGRAM_FRONT_END_H_
#define TEXACT_ENGINE_PROGRAM_FRONT_END_H_

#include <array>
#include <map>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "engine/gl/calls.h"
#include "engine/gl/entry_points.h"
#include "engine/program/arguments.h"
#include "engine/program/backend.h"
#include "engine/program/buffers.h"
#include "engine/program/client_arrays.h"
#include "engine/program/display_lists.h"
#include "engine/program/errors.h"
#include "engine/program/evaluators.h"
#include "engine/program/vertex_batch.h"

namespace texact {

// Whether Run takes it. commands.txt lists those before the rest.
inline bool IsForFrontEnd(gl::Behaviour behaviour) {
  return behaviour < gl::Behaviour::kTexImage;
}

class FrontEnd {
 public:
  // The back end must outlive this. It is not called before the first command.
  explicit FrontEnd(Backend& backend);
  FrontEnd(const FrontEnd&) = delete;
  FrontEnd& operator=(const FrontEnd&) = delete;

  // Makes the command, and gives its result. As for Arguments, there is one
  // argument for each parameter.
  Passed Run(const gl::EntryPoint& function, std::span<const Passed> given);

  // Makes a command whose memory has been read already.
  gl::Reply Take(gl::Call call);
  // Whether Take would only hand it on. If so, the caller may do that itself,
  // and then call FollowAttributeStack.
  bool HandsOn(const gl::Call& call) const;
  void FollowAttributeStack();

  // Takes the lists and buffers of a context that shares them.
  void TakeShared(FrontEnd& other) {
    lists_.TakeFrom(other.lists_);
    buffers_.TakeFrom(other.buffers_);
  }

  // Marks the calls that lists take from now on.
  void SetOrigin(int origin) { origin_ = origin; }

  // Whether no array is on, no buffer bound, no list open and no stack in use.
  bool IsAtRest() const;
  bool is_in_primitive() const { return batch_.has_value(); }
  // Raises an error between Begin and End. Whether the client's own commands do
  // is up to the implementation (section 2.6.3), so for those it is not
  // binding.
  bool IsOutsidePrimitive(bool binding = true);

  Errors& errors() { return errors_; }
  Buffers& buffers() { return buffers_; }
  ClientArrays& arrays() { return arrays_; }
  DisplayLists& lists() { return lists_; }
  const Evaluators& evaluators() const { return evaluators_; }

 private:
  struct ClientAttributes {
    GLbitfield mask;
    ClientArrays arrays;
    PixelStore unpack;
    PixelStore pack;
    std::map<GLenum, GLuint> bindings;
  };

  // What the attribute stack saves of the state that is here.
  struct OwnAttributes {
    GLbitfield mask;
    GLuint list_base;
    std::array<EvaluatorGrid, 2> grids;
  };

  gl::Reply Execute(const gl::Call& call, int origin);
  void SetStores(const PixelStore& unpack, const PixelStore& pack);
  // Nothing unless the call asks for state that is here.
  std::optional<gl::Outcome> OwnAnswer(const gl::Call& call) const;
  Passed Answer(const Arguments& a, const gl::Reply& reply);
  Passed Answer(const Arguments& a, std::optional<double> value);
  Passed RunOnObjects(const Arguments& a);
  void PushClientAttrib(GLbitfield mask);
  void PopClientAttrib();

  // In vertex_commands.cc. False if the command is of another kind.
  bool RunOnVertices(const Arguments& a);
  void Begin(GLenum mode);
  void End();
  void FlushBatch();
  void Attribute(const Arguments& a);
  void SetAttribute(gl::AttributeId id, const AttributeValue& value);
  void Draw(std::optional<gl::Draw> draw);
  void MultiDraw(const Arguments& a);

  // In evaluator_commands.cc. False if the command is of another kind.
  bool RunOnEvaluators(const Arguments& a);
  void Map(const Arguments& a);
  void MapGrid(const Arguments& a);
  void EvalCoord(bool two, double u, double v);
  void EvalPoint(bool two, int i, int j);
  void EvalMesh(bool two, GLenum mode, std::array<int, 2> i,
                std::array<int, 2> j);

  Backend* backend_;
  Errors errors_;
  Buffers buffers_;
  ClientArrays arrays_;
  DisplayLists lists_;
  Evaluators evaluators_;
  // Between Begin and End.
  std::optional<VertexBatch> batch_;
  std::vector<ClientAttributes> client_stack_;
  std::vector<OwnAttributes> own_stack_;
  int origin_ = Backend::kDirect;
};

}  // namespace texact

#endif  // TEXACT_ENGINE_PROGRAM_FRONT_END_H_
