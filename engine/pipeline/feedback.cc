#include "engine/pipeline/feedback.h"

#include <utility>

#include "engine/geometry/viewport.h"
#include "engine/pipeline/active_units.h"
#include "engine/pipeline/draw.h"
#include "engine/pipeline/primitives.h"
#include "engine/pipeline/vertex_processor.h"

namespace texact {

template <typename N>
gl::Reply FeedBack(Arithmetic<N>& arithmetic, const Stages<N>& stages,
                   const State& state, const gl::Draw& call) {
  constexpr double kPointToken = 0x0701;
  gl::Answer answer;
  gl::AnswerBounds bounds = {.unconstrained = state.given_non_finite};
  const auto add = [&](const Datum& datum, double more = 0) {
    // Each is rounded to a float.
    const double error = datum.error + more + (Abs(datum.value) / (1 << 23));
    answer.values.push_back(datum.value);
    bounds.low.values.push_back(datum.value - error);
    bounds.high.values.push_back(datum.value + error);
  };
  VertexProcessor<N> processor(arithmetic, stages, state, {0},
                               ActiveUnits(state).separate_specular);
  VertexAttributes attributes = state.current;
  for (size_t i = 0; i < call.vertex_count(); ++i) {
    for (const gl::VertexArray& array : call.arrays)
      Fetch(arithmetic, array, call.element(i), attributes);
    const VertexData data = processor.Process(attributes);
    const Containment containment = Contain(data);
    if (!HasPosition(data) || data.undefined != nullptr ||
        (containment.may_be_inside && containment.may_be_outside))
      bounds.unconstrained = true;
    const Datum& w = data[VertexData::kPosition + 3];
    if (!HasPosition(data) || !containment.may_be_inside || !(w.value > 0))
      continue;
    const WindowPosition position =
        ToWindow(arithmetic, state.transformation, data);
    const double relative = arithmetic.precision().relative;
    add({kPointToken});
    add({position.x, 2 * position.error});
    add({position.y, 2 * position.error});
    add(position.z, relative);
    add(w, relative * w.value);
    for (int c = 0; c < 4; ++c) add(data[VertexData::kPrimary + c], kStep);
    for (int c = 0; c < 4; ++c) add(data[VertexData::kTexCoord + c], relative);
  }
  while (answer.values.size() < call.feedback_size()) add({});
  gl::Reply reply = {.answer = std::move(answer)};
  if (Arithmetic<N>::kBounds) reply.bounds = std::move(bounds);
  return reply;
}

template gl::Reply FeedBack(Arithmetic<double>&, const Stages<double>&,
                            const State&, const gl::Draw&);
template gl::Reply FeedBack(Arithmetic<Interval>&, const Stages<Interval>&,
                            const State&, const gl::Draw&);

}  // namespace texact
