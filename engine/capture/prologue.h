// What a capture needs from before it began: the state, and each object as it
// was when the capture first used it.
//
//   Prologue prologue(engine, front_end, history, memory);
//   prologue.Need(call);  // Before each call that is captured.
//   prologue.WriteTo(scene);

#ifndef TEXACT_ENGINE_CAPTURE_PROLOGUE_H_
#define TEXACT_ENGINE_CAPTURE_PROLOGUE_H_

#include <set>
#include <vector>

#include "engine/capture/captured_memory.h"
#include "engine/capture/list_history.h"
#include "engine/capture/texture_history.h"
#include "engine/pipeline/context.h"
#include "engine/program/front_end.h"

namespace texact {

// Of the objects that contexts share.
struct History {
  TextureHistory textures;
  ListCompiler::Lists lists;
};

class Prologue {
 public:
  // It takes the state as it is now. The references must outlive this.
  Prologue(Context<double>& engine, FrontEnd& front_end, const History& history,
           CapturedMemory& memory);

  // Each is for an object that is about to be used.
  void Need(const gl::Call& call);
  void NeedList(uint32_t name);
  void NeedBuffer(uint32_t name);
  // After a command that is captured.
  void Follow(const Arguments& a);

  // The memory must have made its blocks.
  void WriteTo(v1::Scene& scene);

 private:
  // Whether the object is new to the capture.
  bool IsNew(gl::Enum kind, uint32_t name) {
    return name != 0 && known_.emplace(kind, name).second;
  }
  void NeedTexture(const TextureKey& key);
  void NeedFramebuffer(uint32_t name);
  void NeedRenderbuffer(uint32_t name);
  void Attach(gl::Enum point, const Attachment& attachment,
              std::vector<gl::Call>& calls);
  void TakeArrays();
  void TakeEvaluators();
  void Command(const char* function, const std::vector<double>& numbers);

  Context<double>& engine_;
  FrontEnd& front_end_;
  const History& history_;
  CapturedMemory& memory_;
  std::set<std::pair<gl::Enum, uint32_t>> known_;
  std::vector<v1::Step> objects_;
  std::vector<v1::Step> state_;
  // Of the front end's state.
  std::vector<gl::Command> commands_;
};

}  // namespace texact

#endif  // TEXACT_ENGINE_CAPTURE_PROLOGUE_H_
