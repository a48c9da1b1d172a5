// The process's contexts, whether GLX or EGL made them.
//
//   const std::scoped_lock lock(Contexts::Get().mutex());
//   ProgramContext* context = Contexts::Get().Create(/*es=*/false, nullptr);

#ifndef TEXACT_CLIENTS_GL_CONTEXTS_H_
#define TEXACT_CLIENTS_GL_CONTEXTS_H_

#include <map>
#include <memory>
#include <mutex>
#include <string>

#include "engine/program/program_context.h"

namespace texact {

class Contexts {
 public:
  // It is never destroyed, since other threads may draw on while the program
  // ends.
  static Contexts& Get();

  // It guards this and the window systems' own state.
  std::recursive_mutex& mutex() { return mutex_; }

  // If not, it says why on stderr.
  bool HasVersion(bool es, int major, int minor);
  ProgramContext* Create(bool es, ProgramContext* shared);
  // Null for a handle that is unknown or destroyed.
  ProgramContext* Find(const void* handle) const;
  // One that is current lives on until it no longer is.
  void Destroy(ProgramContext* context);

  bool IsCurrentElsewhere(const ProgramContext* context) const;
  // For the calling thread. All may be null.
  void MakeCurrent(ProgramContext* context,
                   std::shared_ptr<ProgramSurface> draw,
                   std::shared_ptr<ProgramSurface> read);
  // Through the thread's context, if it has one.
  static void Swap(ProgramSurface& surface);

 private:
  struct Entry {
    std::unique_ptr<ProgramContext> context;
    bool current = false;
    bool destroyed = false;
  };

  Contexts();
  void Sweep();

  std::recursive_mutex mutex_;
  ProgramContext::Options options_;
  std::map<const void*, Entry> entries_;
  bool told_of_version_ = false;
};

}  // namespace texact

#endif  // TEXACT_CLIENTS_GL_CONTEXTS_H_
