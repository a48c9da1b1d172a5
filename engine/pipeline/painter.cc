#include "engine/pipeline/painter.h"

#include <algorithm>
#include <span>
#include <utility>

#include "engine/gl/version_rules.h"

namespace texact {

template <typename N>
Painter<N>::Painter(Arithmetic<N>& arithmetic, const Stages<N>& stages,
                    const State& state, Target<N>& framebuffer)
    : arithmetic_(&arithmetic),
      stages_(&stages),
      state_(&state),
      active_(state),
      processor_(arithmetic, stages, state, active_),
      operations_(arithmetic, state.operations, framebuffer) {
  if (state.given_non_finite)
    Doubt(
        "an earlier command was given a value that is not finite (section "
        "2.1.1)");
}

template <typename N>
RasterLatitude Painter<N>::Latitude(double slack) const {
  if (arithmetic_->ideal()) return {};
  return {slack, arithmetic_->precision().relative,
          gl::Follows(arithmetic_->implementation(), gl::Rule::kAffineColors)};
}

template <typename N>
bool Painter<N>::Begin(const Surface& surface, const Fragment& fragment) {
  shaded_.fragment = fragment;
  shaded_.depth = arithmetic_->Load(
      surface.data.At(fragment.x, fragment.y).Depth().range());
  shaded_.depth_source = surface.depth_source;
  shaded_.back = surface.back;
  return !operations_.may_hide() || !operations_.Hides(shaded_);
}

template <typename N>
void Painter<N>::Queue(const Surface& surface, const Fragment& fragment) {
  if (!operations_.InFocus(fragment.x, fragment.y)) return;
  if (!batch_painter_) batch_painter_ = stages_->Batched(*this);
  if (!*batch_painter_) return Paint(surface, fragment);
  if (operations_.may_hide() && !Begin(surface, fragment)) return;
  queue_[queued_++] = fragment;
  if (queued_ == kMostBatch) Flush(surface);
}

template <typename N>
void Painter<N>::Flush(const Surface& surface) {
  const std::span<const Fragment> fragments(queue_.data(),
                                            std::exchange(queued_, 0));
  if (arithmetic_->cancellation().requested()) return;
  if (fragments.size() >= kLeastBatch && batch_painter_)
    return (*batch_painter_)->Paint(surface, fragments);
  for (const Fragment& fragment : fragments) Paint(surface, fragment);
}

template <typename N>
void Painter<N>::Paint(const Surface& surface, const Fragment& fragment) {
  if (arithmetic_->cancellation().requested() ||
      !operations_.InFocus(fragment.x, fragment.y) || !Begin(surface, fragment))
    return;
  const Interpolator::Sample sample = surface.data.At(fragment.x, fragment.y);
  if (surface.doubtful) shaded_.fragment.coverage = {.certain = false};
  for (int plane = 0; surface.doubtful_planes >> plane != 0; ++plane) {
    if ((surface.doubtful_planes >> plane & 1) == 0) continue;
    if (!(sample.Get(VertexData::kClipDistance + plane).range().lo >= 0))
      shaded_.fragment.coverage = {.certain = false};
  }

  stages_->BeginFragment(fragment.x, fragment.y);
  processor_.Process(sample, surface.footprints, shaded_.colors);
  shaded_.undefined = active_.undefined;
  for (const char* reason : {arithmetic_->TakeUndefined(), surface.undefined}) {
    if (reason == nullptr) continue;
    shaded_.undefined = true;
    Note(reason);
  }
  operations_.Write(shaded_);
}

template <typename N>
void Painter<N>::Spoil(const PixelRect& rect, const char* reason) {
  Note(reason);
  if constexpr (Arithmetic<N>::kBounds) operations_.Spoil(rect);
}

template <typename N>
void Painter<N>::Note(const char* reason) {
  if (std::ranges::find(noted_, reason) != noted_.end()) return;
  noted_.push_back(reason);
  active_.diagnostics.push_back(
      {gl::Diagnostic::Kind::kUndefinedResult, reason});
}

template class Painter<double>;
template class Painter<Interval>;

}  // namespace texact
