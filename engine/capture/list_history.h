// Keeps each display list as the steps that would compile it again, with none
// of the client's memory or arrays.

#ifndef TEXACT_ENGINE_CAPTURE_LIST_HISTORY_H_
#define TEXACT_ENGINE_CAPTURE_LIST_HISTORY_H_

#include <map>
#include <vector>

#include "engine/capture/commands.h"
#include "engine/program/front_end.h"
#include "texact/v1/scene.pb.h"

namespace texact {

// A context's own part: the list that it is compiling.
class ListCompiler {
 public:
  using Lists = std::map<uint32_t, std::vector<v1::Step>>;

  // Both must outlive this.
  ListCompiler(FrontEnd& front_end, Lists& lists)
      : front_end_(front_end), lists_(lists) {}

  // After a command that raised no error, and stood for `calls`.
  void Add(const Arguments& a, const std::vector<gl::Call>& calls,
           std::vector<Access> accesses, const PixelStore& unpack);

 private:
  void AddElement(int index);
  void AddText(const std::string& text, bool joins);

  FrontEnd& front_end_;
  Lists& lists_;
  uint32_t name_ = 0;
  std::vector<v1::Step> steps_;
};

}  // namespace texact

#endif  // TEXACT_ENGINE_CAPTURE_LIST_HISTORY_H_
