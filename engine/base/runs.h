// A set of pixels as pairs of numbers: how many to pass over, and how many to
// take.
//
//   RunWriter writer(*mark.mutable_runs());
//   writer.Add(7);
//   ForEachInRuns(mark.runs(), area, [](size_t index) { ... });

#ifndef TEXACT_ENGINE_BASE_RUNS_H_
#define TEXACT_ENGINE_BASE_RUNS_H_

#include <cstddef>
#include <cstdint>

namespace texact {

// About the most that a rendering's `changes` hold together.
inline constexpr int kMostChangeBytes = 256 << 20;

// False, after some or none, if the runs are not pairs or reach past `size`.
bool ForEachInRuns(const auto& runs, size_t size, auto visit) {
  size_t index = 0;
  for (int i = 0; i < runs.size(); i += 2) {
    if (i + 1 == runs.size() || index + runs[i] + runs[i + 1] > size)
      return false;
    index += runs[i];
    for (const size_t end = index + runs[i + 1]; index < end; ++index)
      visit(index);
  }
  return true;
}

// `Runs` is a repeated field. It starts empty, and must outlive this.
template <typename Runs>
class RunWriter {
 public:
  explicit RunWriter(Runs& runs) : runs_(&runs) {}

  // Indices come in rising order.
  void Add(size_t index) {
    if (runs_->empty() || index != end_) {
      runs_->Add(static_cast<uint32_t>(index - end_));
      runs_->Add(0);
    }
    ++(*runs_)[runs_->size() - 1];
    end_ = index + 1;
  }

 private:
  Runs* runs_;
  size_t end_ = 0;
};

}  // namespace texact

#endif  // TEXACT_ENGINE_BASE_RUNS_H_
