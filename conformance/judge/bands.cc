#include "conformance/judge/bands.h"

#include <algorithm>
#include <thread>
#include <utility>

#include "engine/base/status_macros.h"
#include "engine/base/thread_pool.h"

namespace texact {

namespace {

// Smaller pictures are not worth a second thread.
constexpr int64_t kLeastSharedArea = int64_t{256} * 256;
// Each part has its own textures and its own target.
constexpr double kMostBytesInAll = 4e9;
constexpr double kBytesForAPixel = 64;
constexpr int kBandRows = 8;

int PartOfRow(int y, int parts) { return y / kBandRows % parts; }

}  // namespace

int PartsFor(const Script& script) {
  const int64_t area = int64_t{script.width} * script.height;
  if (area < kLeastSharedArea || CopiesFromTarget(script)) return 1;
  const double room =
      kMostBytesInAll /
      ((2 * script.bytes) + (kBytesForAPixel * static_cast<double>(area)));
  return std::max(
      1, std::min({static_cast<int>(std::thread::hardware_concurrency()),
                   static_cast<int>(room), script.height / kBandRows}));
}

std::vector<bool> BandsOf(const Script& script, int part, int parts) {
  std::vector<bool> focus;
  for (int y = 0; y < script.height; ++y)
    focus.insert(focus.end(), script.width, PartOfRow(y, parts) == part);
  return focus;
}

absl::StatusOr<Expectation> ExpectInParts(
    const Script& script, const gl::Implementation& implementation,
    const Precision& precision, const v1::Rendering& observed, int parts,
    Cancellation cancellation) {
  std::vector<absl::StatusOr<Expectation>> each(parts);
  ThreadPool(parts).ForEach(parts, [&](int part, int /*thread*/) {
    each[part] = Expect(script, implementation, precision, observed,
                        {.focus = BandsOf(script, part, parts)}, cancellation);
  });
  for (const absl::StatusOr<Expectation>& part : each)
    RETURN_IF_ERROR(part.status());
  Expectation all = *std::move(each[0]);
  all.pixels.FocusOn({});
  all.pixels.rect().ForEach([&](int x, int y) {
    if (const int part = PartOfRow(y, parts); part > 0)
      all.pixels.Set(x, y, each[part]->pixels.At(x, y));
  });
  for (int part = 1; part < parts && all.why_undefined.empty(); ++part)
    all.why_undefined = each[part]->why_undefined;
  return all;
}

}  // namespace texact
