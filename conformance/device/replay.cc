#include "conformance/device/replay.h"

#include <algorithm>
#include <array>
#include <map>
#include <memory>
#include <optional>
#include <utility>

#include "absl/strings/str_cat.h"
#include "conformance/device/format.h"
#include "conformance/drivers/c_calls.h"
#include "conformance/drivers/loaded_driver.h"
#include "conformance/drivers/storage_probes.h"
#include "engine/base/files.h"
#include "engine/base/status_macros.h"
#include "engine/base/text.h"
#include "engine/play/player.h"
#include "engine/script/compile.h"
#include "texact/v1/export.pb.h"

namespace texact {

namespace {

class Reader {
 public:
  explicit Reader(absl::string_view bytes) : rest_(bytes) {}

  bool done() const { return rest_.empty(); }
  bool cut_short() const { return cut_short_; }

  uint32_t Word() {
    uint32_t word = 0;
    const absl::string_view bytes = Take(4);
    for (size_t i = 0; i < bytes.size(); ++i)
      word |= uint32_t{static_cast<unsigned char>(bytes[i])} << (8 * i);
    return word;
  }

  absl::string_view Block() { return Take(Word()); }

 private:
  absl::string_view Take(size_t size) {
    cut_short_ = cut_short_ || size > rest_.size();
    const absl::string_view taken = rest_.substr(0, size);
    rest_.remove_prefix(taken.size());
    return taken;
  }

  absl::string_view rest_;
  bool cut_short_ = false;
};

// " in glTexImage2D". The results cannot tell the calls of one sequence apart.
std::string Within(const CSequence& sequence) {
  if (sequence.calls.size() == 1) return " in " + sequence.calls[0].function;
  for (const CCall& call : sequence.calls) {
    if (call.function.starts_with("glDraw"))
      return absl::StrCat(" in ", call.function, " or a call beside it");
  }
  return "";
}

// Answers each call as the device did.
class ReplayApi final : public gl::Api {
 public:
  // `device` must outlive this.
  ReplayApi(Reader in, const gl::Implementation& device) : device_(device) {
    while (!in.done()) {
      const uint32_t key = in.Word();
      if (in.done()) {
        last_key_ = key;
        break;
      }
      records_[key] = {in.Word(), in.Word(), in.Word(), in.Block()};
    }
  }

  bool is_driver() const override { return true; }

  RecordKeys& keys() { return keys_; }
  // Of the record from which the driver did not come back, if any.
  std::optional<uint32_t> last_key() const { return last_key_; }
  // " in glTexImage2D" or the like for that record, once it has been reached.
  const std::string& stop() const { return stop_; }

  absl::StatusOr<gl::Reply> Execute(const gl::Call& call) override {
    ASSIGN_OR_RETURN(const CSequence sequence, ToCCalls(call, device_.is_es()));
    const auto found = records_.find(keys_.Of(call));
    if (const auto skip = records_.find(kSkipKey); skip != records_.end())
      return absl::OutOfRangeError(ToValidUtf8(skip->second.answer));
    // An earlier release's player lacks some signatures, and nested records.
    if (records_.contains(kNestKey) ||
        (found != records_.end() && found->second.returned == UINT32_MAX &&
         !gl::Is<gl::Verbatim>(call)))
      return absl::OutOfRangeError(
          "the player is too old for this case; build it from the sources in "
          "the export");
    if (keys_.Of(call) == last_key_ && stop_.empty()) stop_ = Within(sequence);
    if (found == records_.end())
      return absl::FailedPreconditionError(
          "the results lack this call; was the export made with the right "
          "--api?");
    const Record& record = found->second;
    if (record.outcome == kMissingFunction)
      return Lacks(ToValidUtf8(record.answer));
    if (record.outcome == kNoRoom)
      return absl::InternalError(
          "the driver reports a larger image than it was given");
    if (record.outcome != kPlayed)
      return absl::InternalError("the plug-in's read_pixels failed");
    if (record.error != 0)
      return gl::Reply{.error = gl::Error(static_cast<gl::Enum>(record.error))};
    std::string memory(record.answer);
    if (!sequence.buffers.empty())
      memory.resize(sequence.buffers.back().bytes.size());
    return gl::Reply{.answer = sequence.ReadAnswer(
                         static_cast<int>(record.returned), std::move(memory))};
  }

 private:
  struct Record {
    uint32_t outcome;
    uint32_t error;
    uint32_t returned;
    absl::string_view answer;
  };

  // The player has tried that name, with and without a suffix after it.
  absl::Status Lacks(const std::string& function) const {
    const std::string claimed = gl::EntryPointName(function, device_);
    if (claimed.starts_with(function))
      return absl::UnimplementedError("the driver has no entry point " +
                                      function);
    return absl::OutOfRangeError(absl::StrCat(
        "the export calls ", function, ", which this driver has as ", claimed,
        "; export again with --like"));
  }

  const gl::Implementation& device_;
  std::optional<uint32_t> last_key_;
  std::string stop_;
  RecordKeys keys_;
  std::map<uint32_t, Record> records_;
};

struct PlayedCase {
  std::string records;
  bool finished = false;
};

struct DeviceResults {
  uint32_t id = 0;
  v1::DriverInfo info;
  // By number, from 1.
  std::map<uint32_t, PlayedCase> cases;
  // By the scene's bytes.
  std::map<std::string, uint32_t> numbers;
};

absl::StatusOr<DeviceResults> LoadDeviceResults(const std::string& path) {
  ASSIGN_OR_RETURN(const std::string file, ReadFile(path));
  Reader in(file);
  if (in.Word() != kResultsMagic)
    return Invalid(path, ": this is not the output of texact_player.c");
  DeviceResults results = {.id = in.Word()};
  while (!in.done()) {
    const uint32_t kind = in.Word();
    const uint32_t number = in.Word();
    const absl::string_view contents = in.Block();
    if (in.cut_short()) {
      // The file ends here, which says nothing about the driver.
      if (!results.cases.empty() && !results.cases.rbegin()->second.finished)
        results.cases.erase(results.cases.rbegin()->first);
    } else {
      PlayedCase& played = results.cases[number];
      if (kind == kBegun) played.records.clear();
      absl::StrAppend(&played.records, contents);
      played.finished = kind == kFinished;
    }
  }
  if (!results.cases[0].finished)
    return Invalid(path,
                   ": the player did not get as far as describing the driver");
  Reader description(results.cases[0].records);
  const std::array strings = {description.Block(), description.Block(),
                              description.Block(), description.Block()};
  results.info = MakeDriverInfo(strings[0], strings[1], strings[2], strings[3]);
  const gl::Implementation device = ToImplementation(results.info);
  ReplayApi limits(description, device);
  AddLimits(limits, results.info);
  return results;
}

class ReplayRenderer final : public Renderer {
 public:
  explicit ReplayRenderer(std::shared_ptr<const DeviceResults> results)
      : results_(std::move(results)),
        device_(ToImplementation(results_->info)) {}

  absl::StatusOr<v1::DriverInfo> Describe() override { return results_->info; }

  absl::StatusOr<v1::Rendering> DoRender(
      const v1::Scene& scene, const RenderOptions& /*options*/) override {
    const auto number = results_->numbers.find(scene.SerializeAsString());
    if (number == results_->numbers.end())
      return absl::NotFoundError("the device did not play this scene");
    const auto& [records, finished] = results_->cases.at(number->second);
    ASSIGN_OR_RETURN(const Script script, Compile(scene));
    if (std::ranges::any_of(script.instructions, [](const Instruction& each) {
          return gl::Is<gl::UseContext>(each.call);
        }))
      return absl::OutOfRangeError(
          "needs a second context, which the player lacks");
    ReplayApi api(Reader(records), device_);
    absl::StatusOr<v1::Rendering> rendering = Play(
        script, api,
        {.before = [&](const Instruction&) { api.keys().NextInstruction(); }});
    // The player goes on past a missing function, where a direct run would end.
    if (finished ||
        (api.stop().empty() && absl::IsUnimplemented(rendering.status())))
      return rendering;
    const size_t index = RecordKeys::InstructionOf(api.last_key().value_or(0));
    if (index == 0 || index > script.instructions.size())
      return absl::AbortedError(
          "the player began this case and did not finish it");
    const Instruction& last = script.instructions[index - 1];
    return absl::AbortedError(absl::StrCat("the driver hung or crashed",
                                           api.stop(), ", at ",
                                           Place(last.step, last.label)));
  }

 private:
  std::shared_ptr<const DeviceResults> results_;
  gl::Implementation device_;
};

}  // namespace

absl::StatusOr<Replay> LoadReplay(const std::string& folder,
                                  const std::string& results_path) {
  const std::string path = folder + "/" + kScenesFile;
  ASSIGN_OR_RETURN(const std::string bytes, ReadFile(path));
  const auto exported = std::make_shared<v1::Export>();
  if (!exported->ParseFromString(bytes) || exported->format_version() == 0)
    return Invalid(path, ": the file is damaged; run `texact export` again");
  if (exported->format_version() > kExportFormatVersion)
    return Invalid(path, ": it has format version ", exported->format_version(),
                   ", which needs a newer texact");
  ASSIGN_OR_RETURN(DeviceResults results, LoadDeviceResults(results_path));
  if (results.id != exported->id())
    return Invalid(results_path, " holds the results of another export than ",
                   folder);

  Replay replay = {exported->level(), exported->seed()};
  for (int i = 0; i < exported->cases_size(); ++i) {
    const v1::ExportedCase& each = exported->cases(i);
    if (!results.cases.contains(i + 1)) {
      if (!each.probe()) ++replay.not_played;
      continue;
    }
    // Of two cases with the same scene, one that did not finish speaks for
    // both.
    uint32_t& number = results.numbers[each.scene().SerializeAsString()];
    if (number == 0 || !results.cases[i + 1].finished) number = i + 1;
    if (each.probe()) continue;
    replay.cases.push_back({each.name(),
                            [exported, i](const gl::Implementation&) {
                              return exported->cases(i).scene();
                            },
                            each.built_in()});
  }
  replay.make_renderer =
      [shared = std::make_shared<const DeviceResults>(std::move(results))] {
        return WithStorageProbes(std::make_unique<ReplayRenderer>(shared));
      };
  return replay;
}

absl::StatusOr<v1::DriverInfo> LoadDeviceInfo(const std::string& results_path) {
  ASSIGN_OR_RETURN(DeviceResults results, LoadDeviceResults(results_path));
  return std::move(results.info);
}

}  // namespace texact
