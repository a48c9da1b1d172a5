#include "conformance/device/export.h"

#include <algorithm>
#include <array>
#include <bit>
#include <map>
#include <utility>
#include <vector>

#include "absl/strings/str_replace.h"
#include "conformance/device/export_folder.h"
#include "conformance/device/format.h"
#include "conformance/drivers/c_calls.h"
#include "conformance/drivers/loaded_driver.h"
#include "conformance/drivers/storage_probes.h"
#include "engine/base/status_macros.h"
#include "engine/gl/entry_points.h"
#include "engine/math/hash.h"
#include "engine/pipeline/context.h"
#include "engine/pixels/formats.h"
#include "engine/play/player.h"
#include "engine/script/compile.h"

namespace texact {

namespace {

// A driver may compress what the reference does not.
constexpr size_t kSpareCompressedBytes = 1 << 20;
constexpr size_t kMostInstructions = 0xFFFF;

constexpr std::pair<const char*, const char*> kPlayerSources[] = {
#include "conformance/device/player_sources.inc"
};

void PutWord(uint32_t word, std::string& out) {
  for (int i = 0; i < 4; ++i) out.push_back(static_cast<char>(word >> (8 * i)));
}

void PutBlock(absl::string_view bytes, std::string& out) {
  PutWord(bytes.size(), out);
  out.append(bytes.data(), bytes.size());
}

struct ArgumentBits {
  uint64_t operator()(int value) const { return static_cast<uint32_t>(value); }
  uint64_t operator()(gl::Enum value) const { return value; }
  uint64_t operator()(CConstant constant) const {
    return (*this)(constant.value);
  }
  uint64_t operator()(CName name) const {
    return name.offset + (uint64_t{1} << 32);
  }
  uint64_t operator()(CSize size) const { return size.value; }
  uint64_t operator()(float value) const {
    return std::bit_cast<uint32_t>(value);
  }
  uint64_t operator()(double value) const {
    return std::bit_cast<uint64_t>(value);
  }
  uint64_t operator()(CPointer pointer) const {
    return (*this)(pointer.block == nullptr ? pointer.buffer
                                            : -2 - pointer.block->id) +
           (uint64_t{pointer.offset} << 32);
  }
};

void PutSequence(const CSequence& sequence, std::string& out) {
  PutWord(sequence.buffers.size(), out);
  for (const CBuffer& buffer : sequence.buffers) {
    PutWord(buffer.bytes.size() + buffer.spare, out);
    PutBlock(buffer.bytes.substr(0, buffer.bytes.find_last_not_of('\0') + 1),
             out);
  }
  PutWord(sequence.calls.size(), out);
  for (const CCall& call : sequence.calls) {
    PutBlock(call.function + '\0', out);
    PutBlock(call.Signature() + '\0', out);
    for (const CArgument& argument : call.arguments) {
      const uint64_t bits = std::visit(ArgumentBits(), argument);
      PutWord(bits, out);
      PutWord(bits >> 32, out);
    }
  }
}

// A record with one buffer and no calls, which any player can pass over.
void PutNote(uint32_t key, uint32_t flags, absl::string_view contents,
             std::string& out) {
  for (const size_t word :
       std::array<size_t, 5>{key, flags, kNoLimit, 1, contents.size()})
    PutWord(word, out);
  PutBlock(contents, out);
  PutWord(0, out);
}

// For a big-endian processor.
void PutLayout(const CSequence& sequence, bool untyped, std::string& out) {
  std::string layout;
  for (size_t i = 0; i < sequence.buffers.size(); ++i) {
    const CBuffer& buffer = sequence.buffers[i];
    const size_t element = FindDataType(buffer.type)->bytes;
    for (const auto& [offset, size, count, stride] :
         buffer.numbers.empty() ? std::vector{CNumbers{0, element, 1, element}}
                                : buffer.numbers) {
      if (size < 2) continue;
      for (const size_t word : {i, offset, size, count, stride})
        PutWord(word, layout);
    }
  }
  if (untyped || !layout.empty())
    PutNote(kLayoutKey, kLayout | (untyped ? kUntyped : 0), layout, out);
}

// Whether the call gives bytes that GL may read as wider numbers, as those of a
// captured program are.
bool HasUntypedBytes(const gl::Call& call) {
  const auto* verbatim = std::get_if<gl::Verbatim>(&call);
  if (verbatim == nullptr) return false;
  return std::ranges::any_of(
      verbatim->commands, [](const gl::Command& command) {
        for (size_t i = 0; i < command.arguments.size(); ++i) {
          const gl::Given& given = command.arguments[i];
          if (given.type == gl::UNSIGNED_BYTE && given.bytes.size() > 1 &&
              (command.function == nullptr ||
               command.function->parameters[i].type != gl::UNSIGNED_BYTE))
            return true;
        }
        return false;
      });
}

// Writes down each call, while the reference answers in the device's place.
class Recorder final : public gl::Api {
 public:
  // With `typed`, bytes are known to be read as bytes.
  Recorder(const gl::Implementation& device, int width, int height,
           bool typed = true)
      : context_(Arithmetic<double>(device), width, height),
        device_(&device),
        typed_(typed) {
    PutWord(width, records_);
    PutWord(height, records_);
    Execute(gl::Clear{gl::COLOR_BUFFER_BIT | gl::DEPTH_BUFFER_BIT})
        .IgnoreError();
  }

  bool is_driver() const override { return true; }

  void Begin(const Instruction& instruction) {
    keys_.NextInstruction();
    for_engine_ = instruction.is_for_engine();
    if (!instruction.is_for_drivers()) Follow(instruction.call).IgnoreError();
    reads_image_ =
        std::holds_alternative<gl::GetTexImage>(instruction.call) ||
        std::holds_alternative<gl::GetCompressedTexImage>(instruction.call);
  }

  absl::StatusOr<gl::Reply> Execute(const gl::Call& call) override {
    if (gl::Is<gl::UseContext>(call)) return absl::OutOfRangeError("");
    ASSIGN_OR_RETURN(CSequence sequence, ToCCalls(call, device_->is_es()));
    ASSIGN_OR_RETURN(gl::Reply reply, for_engine_ ? Follow(call) : gl::Reply());
    const auto* query = std::get_if<gl::GetParameter>(&call);
    uint32_t limit = kNoLimit;
    if (reads_image_ && query != nullptr) {
      limit = reply.answer ? ToInt(reply.answer->values.at(0)) : 0;
      if (query->pname == gl::TEXTURE_COMPRESSED_IMAGE_SIZE)
        limit += kSpareCompressedBytes;
    }
    if (std::holds_alternative<gl::GetCompressedTexImage>(call))
      sequence.buffers.back().bytes.append(kSpareCompressedBytes, '\0');
    for (CCall& made : sequence.calls) {
      // Few desktop drivers have an OES name, and the player tries it anyway.
      std::string name = gl::EntryPointName(made.function, *device_);
      if (device_->is_es() || name != made.function + "OES")
        made.function = std::move(name);
    }
    PutLayout(sequence, !typed_ && HasUntypedBytes(call), records_);
    PutWord(keys_.Of(call), records_);
    PutWord(
        (sequence.answer == CSequence::Answer::kNone ? 0 : kAnswers) |
            (std::holds_alternative<gl::ReadTarget>(call) ? kReadsTarget : 0) |
            (reads_image_ && query == nullptr ? kNeedsRoom : 0),
        records_);
    PutWord(limit, records_);
    PutSequence(sequence, records_);
    return reply;
  }

  const std::string& records() const { return records_; }

 private:
  absl::StatusOr<gl::Reply> Follow(const gl::Call& call) {
    // The picture is of no interest here.
    return gl::Is<gl::Draw>(call) ? gl::Reply() : context_.Execute(call);
  }

  Context<double> context_;
  const gl::Implementation* device_;
  bool typed_;
  bool for_engine_ = true;
  bool reads_image_ = false;
  RecordKeys keys_;
  std::string records_;
};

// Release 1.0's player cannot make a Verbatim's calls. To it, this case is one
// record that makes none.
std::string Nested(const std::string& records) {
  constexpr size_t kSizeBytes = 8;
  std::string nested = records.substr(0, kSizeBytes);
  PutNote(kNestKey, kNested, absl::string_view(records).substr(kSizeBytes),
          nested);
  return nested;
}

absl::Status PutCase(const v1::Scene& scene, bool built_in,
                     const gl::Implementation& device, std::string& out) {
  ASSIGN_OR_RETURN(const Script script, Compile(scene));
  if (script.instructions.size() > kMostInstructions)
    return Invalid("a scene of more than ", kMostInstructions,
                   " calls cannot be exported");
  Recorder recorder(device, script.width, script.height, /*typed=*/built_in);
  absl::Status played =
      Play(script, recorder,
           {.before = [&](const Instruction& next) { recorder.Begin(next); }})
          .status();
  // OpenGL ES or the player lacks a command. The case is left empty, and will
  // be skipped.
  if ((absl::IsUnimplemented(played) && device.is_es()) ||
      absl::IsOutOfRange(played)) {
    PutBlock(Recorder(device, 1, 1).records(), out);
    return absl::OkStatus();
  }
  const bool verbatim = std::ranges::any_of(
      script.instructions,
      [](const Instruction& each) { return gl::Is<gl::Verbatim>(each.call); });
  PutBlock(verbatim ? Nested(recorder.records()) : recorder.records(), out);
  return played;
}

}  // namespace

absl::Status ExportCases(std::span<const Case> cases,
                         const gl::Implementation& device, v1::Export header,
                         const std::string& folder) {
  std::string body;
  Recorder description(device, 16, 16);
  v1::DriverInfo unused;
  AddLimits(description, unused);
  PutBlock(description.records(), body);
  // They come first, so that results that are cut short have them.
  for (v1::Scene& scene :
       device.is_es() ? StorageProbes() : std::vector<v1::Scene>()) {
    RETURN_IF_ERROR(PutCase(scene, /*built_in=*/true, device, body));
    v1::ExportedCase& exported = *header.add_cases();
    exported.set_probe(true);
    *exported.mutable_scene() = std::move(scene);
  }
  for (const Case& each : cases) {
    v1::ExportedCase& exported = *header.add_cases();
    exported.set_name(each.name);
    exported.set_built_in(each.built_in);
    ASSIGN_OR_RETURN(*exported.mutable_scene(),
                     At(each.name, each.make(device)));
    RETURN_IF_ERROR(
        At(each.name, PutCase(exported.scene(), each.built_in, device, body)));
  }
  header.set_format_version(kExportFormatVersion);
  header.set_id(HashBytes(0, body));

  std::string start;
  PutWord(kCasesMagic, start);
  PutWord(header.id(), start);
  std::map<std::string, std::string> files(std::begin(kPlayerSources),
                                           std::end(kPlayerSources));
  // The player stays three files, which users' own builds may name.
  absl::StrReplaceAll({{"#include \"texact_signatures.h\"\n",
                        files.extract("texact_signatures.h").mapped()}},
                      &files["texact_invoke.h"]);
  files[kCasesFile] = start + body;
  files[kScenesFile] = header.SerializeAsString();
  return WriteExport(folder, header.id(), files);
}

}  // namespace texact
