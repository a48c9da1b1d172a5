#include "conformance/drivers/loaded_driver.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <unordered_map>
#include <utility>
#include <variant>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"
#include "conformance/drivers/c_calls.h"
#include "conformance/drivers/in_flight.h"
#include "conformance/drivers/texact_invoke.h"
#include "engine/base/status_macros.h"
#include "engine/base/text.h"
#include "engine/gl/entry_points.h"

namespace texact {

namespace {

// An implementation may keep several error flags (section 2.5).
constexpr int kMostErrorFlags = 16;
// Bytes beyond the end of an image that is read back.
constexpr size_t kLeastSlack = size_t{1} << 14;
constexpr size_t kMostSlack = size_t{1} << 20;

class ArgumentConverter {
 public:
  ArgumentConverter(std::vector<CBuffer>& buffers, const texact_memory& memory)
      : buffers_(buffers), memory_(memory) {}

  texact_argument operator()(int value) const { return {.i = value}; }
  texact_argument operator()(gl::Enum value) const {
    return {.i = static_cast<int>(value)};
  }
  texact_argument operator()(CConstant constant) const {
    return {.i = constant.value};
  }
  texact_argument operator()(CName name) const {
    return {.i = texact_name(&memory_, name.offset)};
  }
  texact_argument operator()(CSize size) const { return {.z = size.value}; }
  texact_argument operator()(float value) const { return {.f = value}; }
  texact_argument operator()(double value) const { return {.d = value}; }
  texact_argument operator()(CPointer pointer) const {
    if (pointer.block != nullptr)
      return {.p = texact_place(&memory_, pointer.block->id, pointer.offset)};
    // NOLINTNEXTLINE(performance-no-int-to-ptr): GL takes offsets as pointers.
    void* offset = reinterpret_cast<void*>(pointer.offset);
    if (pointer.buffer < 0) return {.p = offset};
    return {.p = buffers_[pointer.buffer].bytes.data() + pointer.offset};
  }

 private:
  std::vector<CBuffer>& buffers_;
  const texact_memory& memory_;
};

// Starting makes many queries through one function, and has no steps to tell
// them apart by.
std::string TellingArguments(const gl::Call& call) {
  const auto* query = std::get_if<gl::GetParameter>(&call);
  return query == nullptr ? "" : "GL_" + gl::Name(query->pname);
}

std::shared_ptr<const gl::Implementation> OfVersion(
    const std::string& version) {
  return std::make_shared<gl::Implementation>(
      gl::Implementation(version, {}, {}));
}

class LoadedApi final : public gl::Api {
 public:
  // Without `known`, it goes by the context's version alone.
  static absl::StatusOr<std::unique_ptr<LoadedApi>> Make(
      std::unique_ptr<CurrentContext> context,
      std::shared_ptr<const gl::Implementation> known = nullptr) {
    auto api = std::make_unique<LoadedApi>();
    api->context_ = std::move(context);
    ASSIGN_OR_RETURN(void* get_error, api->Find("glGetError"));
    ASSIGN_OR_RETURN(void* get_string, api->Find("glGetString"));
    api->get_error_ = reinterpret_cast<decltype(get_error_)>(get_error);
    api->get_string_ = reinterpret_cast<decltype(get_string_)>(get_string);
    api->implementation_ =
        known ? std::move(known) : OfVersion(api->String(kVersion));
    api->TakeError();
    return api;
  }

  ~LoadedApi() override {
    context_.reset();
    texact_release(&memory_);
  }

  bool is_driver() const override { return true; }

  v1::DriverInfo Describe() {
    v1::DriverInfo info = MakeDriverInfo(String(kVendor), String(kRenderer),
                                         String(kVersion), String(kExtensions));
    AddLimits(*this, info);
    return info;
  }

  absl::StatusOr<gl::Reply> Execute(const gl::Call& call) override {
    if (const auto* use = std::get_if<gl::UseContext>(&call)) {
      RETURN_IF_ERROR(context_->Use(use->index));
      return gl::Reply{};
    }
    ASSIGN_OR_RETURN(CSequence sequence,
                     ToCCalls(call, implementation_->is_es()));
    for (CBuffer& buffer : sequence.buffers)
      buffer.bytes.append(buffer.spare, '\0');
    // A driver that writes too much must not spoil the heap, and so crash in
    // some later call that is not to blame.
    if (sequence.answer == CSequence::Answer::kData)
      sequence.buffers.back().bytes.append(
          std::clamp(sequence.answer_size, kLeastSlack, kMostSlack), '\0');
    absl::Status made = absl::UnimplementedError("");
    if (const auto* read = std::get_if<gl::ReadTarget>(&call)) {
      made = context_->ReadPixels(
          read->width, read->height,
          reinterpret_cast<unsigned char*>(sequence.buffers[0].bytes.data()));
    }
    int returned = 0;
    if (absl::IsUnimplemented(made))
      made = Invoke(sequence, TellingArguments(call), returned);
    RETURN_IF_ERROR(made);
    if (const gl::Enum error = TakeError(); error != gl::ZERO)
      return gl::Reply{.error = gl::Error(error)};
    return gl::Reply{
        .answer = sequence.ReadAnswer(
            returned, sequence.buffers.empty()
                          ? ""
                          : std::move(sequence.buffers.back().bytes))};
  }

 private:
  static constexpr CConstant kVendor = {"GL_VENDOR", 0x1F00};
  static constexpr CConstant kRenderer = {"GL_RENDERER", 0x1F01};
  static constexpr CConstant kVersion = {"GL_VERSION", 0x1F02};
  static constexpr CConstant kExtensions = {"GL_EXTENSIONS", 0x1F03};

  std::string String(CConstant which) const {
    NoteCall("glGetString", which.name);
    const char* text = get_string_(which.value);
    return text == nullptr ? "" : text;
  }

  absl::StatusOr<void*> Find(const std::string& function) {
    void*& address = functions_[function];
    if (address == nullptr)
      address = context_->Find(
          gl::EntryPointName(function, *implementation_).c_str());
    for (const char* suffix : {"", "ARB", "EXT", "OES"}) {
      if (address == nullptr)
        address = context_->Find((function + suffix).c_str());
    }
    if (address == nullptr)
      return absl::UnimplementedError(
          absl::StrCat("the driver has no entry point ", function));
    return address;
  }

  absl::Status Invoke(CSequence& sequence, absl::string_view telling,
                      int& returned) {
    // All are found first, so that none is made if one is missing.
    for (const CCall& call : sequence.calls) {
      if (!call.is_own()) RETURN_IF_ERROR(Find(call.function).status());
    }
    std::vector<texact_argument> arguments;
    for (const CCall& call : sequence.calls) {
      arguments.clear();
      for (const CArgument& argument : call.arguments)
        arguments.push_back(
            std::visit(ArgumentConverter(sequence.buffers, memory_), argument));
      NoteCall(call.function, telling);
      if (texact_invoke(&memory_, call.function.c_str(),
                        functions_[call.function], call.Signature().c_str(),
                        arguments.data(), &returned) == 0)
        return absl::InternalError(absl::StrCat(
            "texact cannot call ", call.function, "(", call.Signature(), ")"));
    }
    return absl::OkStatus();
  }

  // The first error, with the rest cleared.
  gl::Enum TakeError() {
    const PassingCall noted("glGetError");
    const unsigned first = get_error_();
    for (int i = 0; first != 0 && i < kMostErrorFlags && get_error_() != 0;)
      ++i;
    return static_cast<gl::Enum>(first);
  }

  std::unique_ptr<CurrentContext> context_;
  std::unordered_map<std::string, void*> functions_;
  unsigned (*get_error_)() = nullptr;
  const char* (*get_string_)(unsigned) = nullptr;
  std::shared_ptr<const gl::Implementation> implementation_ = OfVersion("");
  texact_memory memory_ = {};
};

class LoadedDriver final : public Driver {
 public:
  LoadedDriver(ContextMaker make_context, v1::DriverInfo info)
      : make_context_(std::move(make_context)),
        info_(std::move(info)),
        implementation_(
            std::make_shared<gl::Implementation>(ToImplementation(info_))) {}

  absl::StatusOr<v1::DriverInfo> Describe() override { return info_; }

  absl::StatusOr<std::unique_ptr<gl::Api>> Open(int width,
                                                int height) override {
    ASSIGN_OR_RETURN(std::unique_ptr<CurrentContext> context,
                     make_context_(width, height));
    ASSIGN_OR_RETURN(std::unique_ptr<LoadedApi> api,
                     LoadedApi::Make(std::move(context), implementation_));
    RETURN_IF_ERROR(
        api->Execute(gl::Clear{gl::COLOR_BUFFER_BIT | gl::DEPTH_BUFFER_BIT})
            .status());
    return api;
  }

 private:
  ContextMaker make_context_;
  v1::DriverInfo info_;
  std::shared_ptr<const gl::Implementation> implementation_;
};

}  // namespace

absl::StatusOr<std::unique_ptr<Driver>> MakeLoadedDriver(
    ContextMaker make_context) {
  ASSIGN_OR_RETURN(std::unique_ptr<CurrentContext> context,
                   make_context(16, 16));
  ASSIGN_OR_RETURN(const std::unique_ptr<LoadedApi> api,
                   LoadedApi::Make(std::move(context)));
  v1::DriverInfo info = api->Describe();
  if (info.version().empty())
    return absl::UnavailableError(
        "glGetString(GL_VERSION) gave nothing, so no context is current");
  return std::make_unique<LoadedDriver>(std::move(make_context),
                                        std::move(info));
}

void AddLimits(gl::Api& api, v1::DriverInfo& info) {
  for (const gl::LimitRule& rule : gl::LimitRules()) {
    const absl::StatusOr<gl::Reply> reply = api.Execute(
        gl::GetParameter{.family = gl::Family::kState,
                         .pname = rule.pname,
                         .integer = rule.pname != gl::MAX_TEXTURE_LOD_BIAS &&
                                    gl::ValueCount(rule.pname) == 1});
    if (reply.ok() && reply->answer)
      (*info.mutable_limits())[gl::Name(rule.pname)] =
          reply->answer->values.back();
  }
  info.mutable_limits()->insert({gl::Name(gl::STENCIL_BITS), 0});
}

v1::DriverInfo MakeDriverInfo(absl::string_view vendor,
                              absl::string_view renderer,
                              absl::string_view version,
                              absl::string_view extensions) {
  v1::DriverInfo info;
  info.set_vendor(ToValidUtf8(vendor));
  info.set_renderer(ToValidUtf8(renderer));
  info.set_version(ToValidUtf8(version));
  for (const absl::string_view name :
       absl::StrSplit(extensions, ' ', absl::SkipEmpty()))
    info.add_extensions(ToValidUtf8(name));
  return info;
}

}  // namespace texact
