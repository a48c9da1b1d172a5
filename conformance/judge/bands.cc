#include "conformance/judge/bands.h"

#include <algorithm>
#include <atomic>
#include <thread>
#include <utility>

namespace texact {

namespace {

// Smaller pictures are not worth a second thread.
constexpr int64_t kLeastSharedArea = int64_t{256} * 256;
// Each part has its own textures and its own target.
constexpr double kMostBytesInAll = 4e9;
constexpr double kBytesForAPixel = 64;
constexpr int kBandRows = 8;

int PartOfRow(int y, int parts) { return y / kBandRows % parts; }

std::atomic<int>& CoresTaken() {
  static std::atomic<int> count = 0;
  return count;
}

int PartsFor(const Script& script) {
  const int64_t area = int64_t{script.width} * script.height;
  if (area < kLeastSharedArea || CopiesFromTarget(script)) return 1;
  const double room =
      kMostBytesInAll /
      ((2 * script.bytes) + (kBytesForAPixel * static_cast<double>(area)));
  return std::min(static_cast<int>(room), script.height / kBandRows);
}

}  // namespace

Cores::Cores(const Script& script) {
  static const auto kAll =
      static_cast<int>(std::thread::hardware_concurrency());
  const int wanted = PartsFor(script);
  int taken = CoresTaken();
  do {
    count_ = std::max(1, std::min(wanted, kAll - taken));
  } while (!CoresTaken().compare_exchange_weak(taken, taken + count_));
}

Cores::~Cores() { CoresTaken() -= count_; }

std::vector<bool> BandsOf(const Script& script, int part, int parts) {
  std::vector<bool> focus;
  for (int y = 0; y < script.height; ++y)
    focus.insert(focus.end(), script.width, PartOfRow(y, parts) == part);
  return focus;
}

Expectation JoinParts(std::vector<Expectation> parts, bool pixels) {
  Expectation all = std::move(parts[0]);
  const auto count = static_cast<int>(parts.size());
  for (int part = 1; part < count && all.why_undefined.empty(); ++part)
    all.why_undefined = parts[part].why_undefined;
  if (!pixels || count == 1) return all;
  all.pixels.FocusOn({});
  all.pixels.rect().ForEach([&](int x, int y) {
    if (const int part = PartOfRow(y, count); part > 0)
      all.pixels.Set(x, y, parts[part].pixels.At(x, y));
  });
  return all;
}

}  // namespace texact
