#include "conformance/diagnosis/model.h"

#include <algorithm>
#include <utility>

#include "conformance/judge/comparison.h"
#include "conformance/judge/legal_pixels.h"

namespace texact {

namespace {

using Kind = Symptom::Kind;

// How far a picture may lie outside its bounds.
struct Leeway {
  bool operator==(const Leeway&) const = default;

  int steps = 0;
  bool any_alpha = false;
  bool any_border = false;
};

void Widen(const Leeway& leeway, const Script& script, Framebuffer& pixels) {
  if (leeway == Leeway()) return;
  std::vector<PixelValue> values;
  pixels.rect().ForEach([&](int x, int y) {
    if (!pixels.InFocus(x, y)) return;
    const bool any =
        leeway.any_border &&
        (x == 0 || y == 0 || x == script.width - 1 || y == script.height - 1);
    values.assign(pixels.At(x, y).begin(), pixels.At(x, y).end());
    for (PixelValue& value : values) {
      for (int c = 0; c < 4; ++c) {
        const int by =
            any || (c == kAlpha && leeway.any_alpha) ? 255 : leeway.steps;
        value.low[c] = std::max(value.low[c] - by, 0);
        value.high[c] = std::min(value.high[c] + by, 255);
      }
    }
    pixels.Set(x, y, values);
  });
}

double LooseShare(const Framebuffer& pixels) {
  constexpr int kLoose = 64;
  double loose = 0;
  double all = 0;
  pixels.rect().ForEach([&](int x, int y) {
    bool any = false;
    for (int c = 0; c < 3; ++c) {
      int low = 255;
      int high = 0;
      for (const PixelValue& value : pixels.At(x, y)) {
        low = std::min<int>(low, value.low[c]);
        high = std::max<int>(high, value.high[c]);
      }
      any = any || high - low > kLoose;
    }
    loose += any ? 1 : 0;
    ++all;
  });
  return loose / std::max(all, 1.0);
}

bool AdmitsBlank(const Framebuffer& pixels) {
  bool admits = true;
  pixels.rect().ForEach([&](int x, int y) {
    admits = admits &&
             std::ranges::any_of(pixels.At(x, y), [](const PixelValue& value) {
               return value.Admits({}) || value.Admits({0, 0, 0, 255});
             });
  });
  return admits;
}

std::vector<bool> FocusOn(const v1::WrongPixel* pixel, const Script& script) {
  if (pixel == nullptr || pixel->x() >= script.width ||
      pixel->y() >= script.height)
    return {};
  std::vector<bool> focus(static_cast<size_t>(script.width) * script.height);
  focus[(static_cast<size_t>(script.height - 1 - pixel->y()) * script.width) +
        pixel->x()] = true;
  return focus;
}

// The beliefs that hold for one scene.
class Examination {
 public:
  Examination(const Subject& subject, const gl::Implementation& implementation)
      : subject_(subject), implementation_(implementation) {}

  void Add(const Belief& belief) {
    if (!Meets(subject_.traits, belief.condition)) return;
    if (belief.fault) faults_.push_back(&*belief.fault);
    if (belief.fact) facts_.push_back(&*belief.fact);
    if (belief.undo) undos_.push_back(&belief.undo);
    if (belief.fault && belief.fault->tolerance > 0 &&
        (belief.basic || Touches(*belief.fault, subject_.script)))
      leeway_.steps = std::max(leeway_.steps, belief.fault->tolerance);
    leeway_.any_alpha = leeway_.any_alpha || belief.loses_alpha;
    leeway_.any_border = leeway_.any_border || belief.spoils_border;
  }

  Symptom Run(const Observation& observed, const v1::WrongPixel* only) const {
    if (!observed.ok()) {
      const Symptom symptom = SymptomOf(subject_, observed.status());
      return IsKnown(symptom) ? Symptom{} : symptom;
    }
    v1::Rendering rendering = *observed;
    for (const auto* undo : undos_) (*undo)(*rendering.mutable_image());
    const Fault all = Together(faults_);
    Assumption assumption = Assume(all, implementation_);
    assumption.focus = FocusOn(only, subject_.script);
    std::optional<Script> shortened;
    for (int excused = 0;; ++excused) {
      absl::StatusOr<Expectation> expected =
          Expect(shortened ? *shortened : subject_.script, implementation_,
                 kLenient, rendering, assumption);
      if (!expected.ok()) return {.kind = Kind::kUntestable};
      const int undefined =
          only == nullptr ? CountUndefined(expected->pixels) : 0;
      Widen(leeway_, subject_.script, expected->pixels);
      Symptom symptom = FirstUnknown(*expected, rendering);
      // The model is wrong about this scene, and the driver is not.
      if (symptom.failed() && symptom.instruction >= 0 && !faults_.empty() &&
          RepliesRightly(symptom, rendering))
        return {.kind = Kind::kUntestable};
      symptom.undefined_pixels = undefined;
      symptom.excused_calls = excused;
      symptom.loose_share = only == nullptr ? LooseShare(expected->pixels) : 0;
      symptom.admits_blank = only == nullptr && AdmitsBlank(expected->pixels);
      if (symptom.kind != Kind::kRefusal || !IsKnown(symptom)) return symptom;
      // Nobody can say what is left of an image or a draw that was refused.
      if (const gl::Call& call =
              subject_.script.instructions[symptom.instruction].call;
          gl::RegionOf(call) != nullptr || gl::Is<gl::Draw, gl::Verbatim>(call))
        return {.excused_calls = excused + 1};
      // Another call that was refused has no effect, so the reference goes
      // without it.
      const Instruction& refused =
          subject_.script.instructions[symptom.instruction];
      if (!shortened) shortened = subject_.script;
      std::erase_if(shortened->instructions, [&](const Instruction& each) {
        return each.step == refused.step && each.label == refused.label;
      });
      auto& errors = *rendering.mutable_errors();
      errors.erase(std::remove_if(errors.begin(), errors.end(),
                                  [&](const v1::GlError& each) {
                                    return each.step() == refused.step &&
                                           (each.call() == refused.label ||
                                            each.call().empty());
                                  }),
                   errors.end());
    }
  }

 private:
  bool IsKnown(const Symptom& symptom) const {
    return std::ranges::any_of(facts_, [&](const Fact* fact) {
      return fact->Explains(subject_, symptom);
    });
  }

  // Whether the call has the answer or the error that the specification gives
  // it.
  bool RepliesRightly(const Symptom& symptom, v1::Rendering rendering) const {
    const int step = subject_.script.instructions[symptom.instruction].step;
    // No pixel is of interest.
    const Assumption assumption = {
        .focus = std::vector<bool>(static_cast<size_t>(subject_.script.width) *
                                   subject_.script.height)};
    absl::StatusOr<Expectation> plain = Expect(subject_.script, implementation_,
                                               kLenient, rendering, assumption);
    if (!plain.ok()) return false;
    std::erase_if(plain->answers, [step](const ExpectedAnswer& each) {
      return each.step != step;
    });
    std::erase_if(plain->errors, [step](const ExpectedError& each) {
      return each.step != step;
    });
    auto& errors = *rendering.mutable_errors();
    errors.erase(std::remove_if(errors.begin(), errors.end(),
                                [step](const v1::GlError& each) {
                                  return each.step() != step;
                                }),
                 errors.end());
    const std::optional<Discrepancy> wrong = FindDiscrepancy(*plain, rendering);
    return !wrong || wrong->step < 0 || wrong->step > step;
  }

  // Passes over the wrong answers and errors that are known, by expecting them.
  Symptom FirstUnknown(Expectation& expected,
                       const v1::Rendering& rendering) const {
    for (;;) {
      const std::optional<Discrepancy> wrong =
          FindDiscrepancy(expected, rendering);
      if (!wrong || wrong->beyond_reference) return {};
      Symptom symptom = SymptomOf(subject_, *wrong);
      if (symptom.kind == Kind::kRefusal || !IsKnown(symptom)) return symptom;
      if (symptom.kind == Kind::kAnswer) {
        std::erase_if(expected.answers, [&](const ExpectedAnswer& each) {
          return each.step == wrong->step;
        });
        continue;
      }
      // Nobody can say what a bad call that was accepted has done.
      if (symptom.raised == gl::ZERO) return {};
      for (ExpectedError& each : expected.errors) {
        if (each.step == wrong->step) each.error.Add(symptom.raised, "");
      }
    }
  }

  const Subject& subject_;
  const gl::Implementation& implementation_;
  std::vector<const Fault*> faults_;
  std::vector<const Fact*> facts_;
  std::vector<const std::function<void(v1::Image&)>*> undos_;
  Leeway leeway_;
};

// False if the belief surely has no bearing on the scene.
bool MayMatter(const Belief& belief, const Subject& subject) {
  if (!Meets(subject.traits, belief.condition)) return false;
  if (belief.fault)
    return belief.basic || Touches(*belief.fault, subject.script);
  return !belief.fact || belief.fact->symptom.instruction < 0 ||
         std::ranges::any_of(
             subject.calls,
             [&](const CallInfo& call) {
               const std::string& function = belief.fact->symptom.function;
               return call.function == function ||
                      call.entry_points.contains(function) ||
                      belief.fact->symptom.kind < Kind::kRefusal;
             });
}

}  // namespace

Symptom Model::Examine(const Subject& subject, const Observation& observed,
                       const Supposition& supposition) const {
  Examination examination(subject, *implementation_);
  for (const Belief& belief : beliefs_) {
    if (belief.finding != supposition.without &&
        (belief.basic || !supposition.basics_alone))
      examination.Add(belief);
  }
  if (supposition.with != nullptr) examination.Add(*supposition.with);
  return examination.Run(observed, supposition.only);
}

std::set<int> Model::Needed(const Subject& subject, const Observation& observed,
                            const std::map<int, int>& weights) const {
  std::set<int> candidates;
  for (const Belief& belief : beliefs_) {
    if (MayMatter(belief, subject)) candidates.insert(belief.finding);
  }
  const Symptom left = Examine(subject, observed);
  // What is left can be a wrong picture either way, with more of it wrong.
  const auto worse = [&](const Symptom& other) {
    return other.failed() && (!left.failed() || other.kind != left.kind ||
                              other.instruction != left.instruction ||
                              (other.pixel && left.pixel &&
                               other.pixel->count() > left.pixel->count()));
  };
  Model rest = *this;
  const auto drop = [&](const std::set<int>& findings) {
    Model less = rest;
    std::erase_if(less.beliefs_, [&](const Belief& belief) {
      return findings.contains(belief.finding);
    });
    if (worse(less.Examine(subject, observed))) return false;
    rest = std::move(less);
    return true;
  };
  // A stage may matter to any scene, and seldom does, so those go together.
  std::set<int> stages;
  std::set<int> minor;
  for (const Belief& belief : beliefs_) {
    if (!candidates.contains(belief.finding)) continue;
    if (belief.is_minor()) minor.insert(belief.finding);
    if (belief.fault && belief.fault->stages && !belief.basic &&
        belief.finding != beliefs_.back().finding)
      stages.insert(belief.finding);
  }
  if (weights.empty() && stages.size() > 2 && drop(stages))
    std::erase_if(candidates, [&](int each) { return stages.contains(each); });
  std::vector order(candidates.begin(), candidates.end());
  std::ranges::sort(order, {}, [&](int each) {
    return std::pair(minor.contains(each)     ? -1
                     : weights.contains(each) ? weights.at(each)
                                              : 0,
                     -each);
  });
  std::set<int> needed;
  for (const int finding : order) {
    if (!drop({finding})) needed.insert(finding);
  }
  return needed;
}

v1::Image Model::Drawn(v1::Image image) const {
  for (const Belief& belief : beliefs_) {
    if (belief.undo) belief.undo(image);
  }
  return image;
}

}  // namespace texact
