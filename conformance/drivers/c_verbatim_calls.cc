// The C calls of commands that a scene wrote out itself.

#include <set>
#include <string>
#include <utility>
#include <vector>

#include "conformance/drivers/c_calls.h"

namespace texact {

namespace {

using Kind = gl::Given::Kind;

class VerbatimLowering {
 public:
  explicit VerbatimLowering(CSequence& out) : out_(out) {}

  void Add(const gl::Command& command) {
    if (command.function == nullptr) {
      Pointer(command.arguments[0], gl::ZERO);
      return;
    }
    // The calls that prepare its memory come before it.
    CCall made = {.function = command.function->name,
                  .result = ResultOf(*command.function)};
    for (size_t i = 0; i < command.arguments.size(); ++i)
      made.arguments.push_back(
          Argument(command.arguments[i], command.function->parameters[i]));
    out_.calls.push_back(std::move(made));
  }

 private:
  CArgument Argument(const gl::Given& given, const gl::Parameter& parameter) {
    if (parameter.depth > 0) return Pointer(given, parameter.type);
    if (given.kind == Kind::kName)
      return CName{static_cast<size_t>(given.number)};
    if (parameter.type == gl::DOUBLE) return given.number;
    if (parameter.type == gl::FLOAT) return static_cast<float>(given.number);
    const auto whole = static_cast<int64_t>(given.number);
    if (parameter.use == gl::Use::kSize) return CSize{whole};
    return static_cast<int>(whole);
  }

  CPointer Pointer(const gl::Given& given, gl::Enum answer_type) {
    switch (given.kind) {
      case Kind::kBytes: {
        const CPointer held = out_.Hold(given.bytes, given.type);
        out_.buffers.back().spare = kMostGivenValues * sizeof(double);
        return held;
      }
      case Kind::kPlace:
        return Place(given);
      case Kind::kPointers:
        return Table(given.pointers);
      case Kind::kAnswer: {
        const CPointer room =
            out_.Hold(std::vector<double>(kMostGivenValues), answer_type);
        out_.buffers.back().spare = kMostAnswerValues * sizeof(double);
        return room;
      }
      default:
        return {.offset = static_cast<size_t>(given.number)};
    }
  }

  CPointer Place(const gl::Given& given) {
    const gl::Block& block = *given.block;
    if (block.id != gl::Block::kMapped && reserved_.insert(block.id).second)
      out_.Call("texact_reserve", block.id,
                CSize{static_cast<ptrdiff_t>(block.size)});
    const CPointer place = {.offset = static_cast<size_t>(given.number),
                            .block = &block};
    if (!given.bytes.empty())
      out_.Call("texact_copy", place, out_.Hold(given.bytes, given.type),
                CSize{std::ssize(given.bytes)});
    return place;
  }

  CPointer Table(const std::vector<gl::Given>& pointers) {
    const CPointer table = out_.Hold(std::string(8 * pointers.size(), '\0'));
    out_.buffers.back().holds_pointers = true;
    for (int i = 0; i < std::ssize(pointers); ++i)
      out_.Call("texact_point", table, i, Pointer(pointers[i], gl::ZERO));
    return table;
  }

  CSequence& out_;
  std::set<int> reserved_;
};

}  // namespace

void AddVerbatimCalls(const gl::Verbatim& call, CSequence& sequence) {
  VerbatimLowering lowering(sequence);
  for (const gl::Command& command : call.commands) lowering.Add(command);
  if (call.answer_size == 0) return;
  sequence.answer = sequence.calls.back().result != 0
                        ? CSequence::Answer::kReturned
                        : CSequence::Answer::kValues;
  sequence.answer_size = call.answer_size;
}

}  // namespace texact
