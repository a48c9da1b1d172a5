// A way for an implementation to be wrong. The suite is proved against faults,
// and diagnosis tries them as hypotheses. A fault either rewrites GL calls or
// replaces one stage of the engine, which holds no switches of its own.

#ifndef TEXACT_CONFORMANCE_FAULTS_FAULT_H_
#define TEXACT_CONFORMANCE_FAULTS_FAULT_H_

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "conformance/faults/layer.h"
#include "conformance/judge/expectation.h"
#include "engine/gl/api.h"
#include "engine/play/renderer.h"
#include "engine/script/script.h"

namespace texact {

// One call on its way to an implementation, and what may be done to it.
class Tap {
 public:
  // Null unless the call is of that kind.
  template <typename Kind>
  const Kind* Is() const {
    return std::get_if<Kind>(&call());
  }

  // The same, for a call that sets `pname`.
  const gl::SetParameter* Sets(gl::Enum pname) const;

  const gl::Call& call() const { return changed_ ? *changed_ : *original_; }

  // A copy of the call that is made in its place. It must be of that kind.
  template <typename Kind>
  Kind& Edit() {
    return std::get<Kind>(EditCall());
  }
  gl::Call& EditCall();

  void Drop();
  void Before(gl::Call call);
  void After(gl::Call call);
  // Makes the call with another unit active.
  void SendTo(int unit);
  void ChangeReply(std::function<void(gl::Reply&)> change);

  // What the calls before this one have done.
  int unit() const { return unit_; }
  bool is_first() const { return count_ == 0; }
  bool has_drawn() const { return has_drawn_; }
  uint32_t Bound(gl::Enum target) const;
  int unit_count() const { return unit_count_; }

 private:
  friend class TappedApi;

  const gl::Call* original_ = nullptr;
  std::optional<gl::Call> changed_;
  bool dropped_ = false;
  std::vector<gl::Call> before_;
  std::vector<gl::Call> after_;
  std::function<void(gl::Reply&)> change_reply_;
  bool touched_ = false;

  int unit_ = 0;
  int unit_count_ = gl::kUnitCount;
  int count_ = 0;
  bool has_drawn_ = false;
  std::map<std::pair<int, gl::Enum>, uint32_t> bound_;
};

// It is copied for each context, so it may keep state in its captures.
using Rewrite = std::function<void(Tap&)>;

struct Fault {
  // Lower case, with underscores.
  std::string name;
  // What the implementation does: "GL_CLAMP behaves as GL_CLAMP_TO_EDGE".
  std::string summary;
  // What it should do, and where the specification says so.
  std::string rule;

  Rewrite rewrite;
  std::shared_ptr<const Layer<double>> stages;
  std::shared_ptr<const Layer<Interval>> bounding_stages;
  // Whether its bounds also admit the right result, as they do for a fault that
  // reads stale memory or shows only now and then. No pass can contradict it.
  bool vague = false;
  // In place of `rewrite` for the bounds, if that is not vague enough.
  Rewrite bounding_rewrite;
  // How many steps of 1/255 the picture may lie outside its bounds, for a fault
  // whose numbers are only known roughly.
  int tolerance = 0;
};

inline Fault Vague(Fault fault) {
  fault.vague = true;
  return fault;
}

// One fault that has all of these, with no name.
Fault Together(std::span<const Fault* const> faults);

// False if the fault surely changes nothing about the script.
bool Touches(const Fault& fault, const Script& script);

// For the legal bounds of an implementation that has the fault, which must
// outlive the result.
Assumption Assume(const Fault& fault, const gl::Implementation& implementation);

// The reference with the fault.
absl::StatusOr<v1::Rendering> PlayWithFault(const Script& script,
                                            const Fault& fault);

// `driver` with the fault's calls rewritten. Its stages cannot be replaced.
std::unique_ptr<Driver> WithFault(std::unique_ptr<Driver> driver,
                                  const Fault& fault);

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_FAULTS_FAULT_H_
