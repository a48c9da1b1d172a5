#include "clients/gl/contexts.h"

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <thread>
#include <utility>

#include "absl/strings/str_cat.h"
#include "clients/gl/entry_points.h"
#include "clients/gl/environment.h"
#include "clients/gl/recording.h"
#include "engine/fast/fast_context.h"

namespace texact {

namespace {

const char* Variable(const char* name) {
  return std::getenv(name);  // NOLINT(concurrency-mt-unsafe)
}

class FastEngine final : public gl::Api {
 public:
  explicit FastEngine(Context<double>& reference)
      : workshop_(static_cast<int>(
            std::clamp(std::thread::hardware_concurrency(), 1U, 8U))),
        context_(reference, workshop_) {}

  absl::StatusOr<gl::Reply> Execute(const gl::Call& call) override {
    return context_.Execute(call);
  }

 private:
  fast::Workshop workshop_;
  fast::FastContext context_;
};

}  // namespace

Contexts& Contexts::Get() {
  static auto* const kContexts = new Contexts;
  return *kContexts;
}

Contexts::Contexts() {
  if (const char* version = Variable(kVersionVariable))
    options_.version = version;
  options_.takes_markers = Variable(kCallsVariable) != nullptr;
  options_.make_recorder = MakeRecorder;
  if (Variable(kFastVariable) == nullptr) return;
  options_.renderer = "texact fast";
  options_.make_engine =
      [](Context<double>& reference) -> std::unique_ptr<gl::Api> {
    return std::make_unique<FastEngine>(reference);
  };
}

bool Contexts::HasVersion(bool es, int major, int minor) {
  if (es ? major == 1 && minor <= 1
         : gl::Implementation(options_.version, {}, {}).AtLeast(major, minor))
    return true;
  // Programs try one version after another.
  if (!std::exchange(told_of_version_, true))
    Tell(absl::StrCat(
        "the program asks for OpenGL ", es ? "ES " : "", major, ".", minor,
        ", and this is ",
        es ? "ES 1.1, which has no shaders"
           : options_.version + "; --gl_version changes what is reported"));
  return false;
}

ProgramContext* Contexts::Create(bool es, ProgramContext* shared) {
  // Handlers run in reverse, so this one runs before the libraries that it
  // needs are torn down.
  static const int kRegistered = std::atexit([] {
    const std::scoped_lock lock(Get().mutex_);
    for (auto& [handle, entry] : Get().entries_)
      entry.context->FinishRecording();
  });
  static_cast<void>(kRegistered);
  // A program may outlive `texact run`, which has then removed the file.
  if (const char* witness = Variable(kWitnessVariable))
    std::fstream(witness, std::ios::in | std::ios::out) << '.';
  ProgramContext::Options options = options_;
  options.es = es;
  options.shared = shared;
  auto context = std::make_unique<ProgramContext>(options);
  ProgramContext* handle = context.get();
  entries_[handle] = {std::move(context)};
  return handle;
}

ProgramContext* Contexts::Find(const void* handle) const {
  const auto found = entries_.find(handle);
  return found == entries_.end() || found->second.destroyed
             ? nullptr
             : found->second.context.get();
}

void Contexts::Destroy(ProgramContext* context) {
  entries_.at(context).destroyed = true;
  Sweep();
}

void Contexts::Sweep() {
  std::erase_if(entries_, [](const auto& each) {
    const Entry& entry = each.second;
    if (entry.current || !entry.destroyed) return false;
    entry.context->FinishRecording();
    return true;
  });
}

bool Contexts::IsCurrentElsewhere(const ProgramContext* context) const {
  return context != nullptr && context != current_context &&
         entries_.at(context).current;
}

void Contexts::MakeCurrent(ProgramContext* context,
                           std::shared_ptr<ProgramSurface> draw,
                           std::shared_ptr<ProgramSurface> read) {
  if (current_context != nullptr && current_context != context) {
    current_context->SetSurfaces(nullptr, nullptr);
    entries_.at(current_context).current = false;
  }
  current_context = context;
  if (context != nullptr) {
    entries_.at(context).current = true;
    context->SetSurfaces(std::move(draw), std::move(read));
  }
  Sweep();
}

void Contexts::Swap(ProgramSurface& surface) {
  if (current_context != nullptr) {
    current_context->Swap(surface);
  } else {
    surface.Swap();
  }
}

}  // namespace texact
