#include "conformance/faults/fault.h"

#include <algorithm>

#include "engine/base/status_macros.h"
#include "engine/gl/targets.h"
#include "engine/pipeline/context.h"
#include "engine/play/player.h"

namespace texact {

namespace {

gl::Enum BindingTarget(gl::Enum target) {
  const std::optional<ImageTarget> found = FindImageTarget(target);
  return found ? gl::Untyped(found->texture) : target;
}

int UnitCount(const gl::Implementation& implementation) {
  return std::min(implementation.Limit(gl::MAX_TEXTURE_UNITS), gl::kUnitCount);
}

}  // namespace

const gl::SetParameter* Tap::Sets(gl::Enum pname) const {
  const auto* set = Is<gl::SetParameter>();
  return set != nullptr && set->pname == pname ? set : nullptr;
}

gl::Call& Tap::EditCall() {
  touched_ = true;
  return changed_ ? *changed_ : changed_.emplace(*original_);
}

void Tap::Drop() { touched_ = dropped_ = true; }

void Tap::Before(gl::Call call) {
  touched_ = true;
  before_.push_back(std::move(call));
}

void Tap::After(gl::Call call) {
  touched_ = true;
  after_.push_back(std::move(call));
}

void Tap::SendTo(int unit) {
  if (unit == unit_) return;
  Before(gl::ActiveTexture{gl::Nth(gl::TEXTURE0, unit)});
  After(gl::ActiveTexture{gl::Nth(gl::TEXTURE0, unit_)});
}

void Tap::ChangeReply(std::function<void(gl::Reply&)> change) {
  touched_ = true;
  change_reply_ = [earlier = std::move(change_reply_),
                   change = std::move(change)](gl::Reply& reply) {
    if (earlier) earlier(reply);
    change(reply);
  };
}

uint32_t Tap::Bound(gl::Enum target) const {
  const auto found = bound_.find({unit_, BindingTarget(target)});
  return found == bound_.end() ? 0 : found->second;
}

class TappedApi final : public gl::Api {
 public:
  // Without `next`, the calls go nowhere.
  TappedApi(Rewrite rewrite, gl::Api* next, int unit_count,
            std::unique_ptr<gl::Api> owned = nullptr)
      : rewrite_(std::move(rewrite)), next_(next), owned_(std::move(owned)) {
    tap_.unit_count_ = unit_count;
  }

  void StopOn(Cancellation cancellation) override {
    if (next_ != nullptr) next_->StopOn(cancellation);
  }

  bool is_driver() const override {
    return next_ != nullptr && next_->is_driver();
  }

  bool touched() const { return tap_.touched_; }

  absl::StatusOr<gl::Reply> Execute(const gl::Call& call) override {
    tap_.original_ = &call;
    tap_.changed_.reset();
    tap_.dropped_ = false;
    tap_.before_.clear();
    tap_.after_.clear();
    tap_.change_reply_ = nullptr;
    rewrite_(tap_);
    Track(call);
    gl::Reply reply;
    if (next_ == nullptr) return reply;
    // What a fault adds is its own business, and so are the errors of that.
    for (const gl::Call& added : tap_.before_)
      next_->Execute(added).IgnoreError();
    if (!tap_.dropped_) {
      ASSIGN_OR_RETURN(reply, next_->Execute(tap_.call()));
    }
    for (const gl::Call& added : tap_.after_)
      next_->Execute(added).IgnoreError();
    if (tap_.change_reply_) tap_.change_reply_(reply);
    return reply;
  }

 private:
  void Track(const gl::Call& call) {
    ++tap_.count_;
    if (std::holds_alternative<gl::Draw>(call)) tap_.has_drawn_ = true;
    if (const auto* bind = std::get_if<gl::BindTexture>(&call))
      tap_.bound_[{tap_.unit_, bind->target}] = bind->name;
    if (const auto* active = std::get_if<gl::ActiveTexture>(&call)) {
      if (const int unit =
              gl::IndexOf(active->texture, gl::TEXTURE0, gl::kUnitCount);
          unit >= 0)
        tap_.unit_ = unit;
    }
  }

  Rewrite rewrite_;
  gl::Api* next_;
  std::unique_ptr<gl::Api> owned_;
  Tap tap_;
};

namespace {

class FaultyDriver final : public Driver {
 public:
  FaultyDriver(std::unique_ptr<Driver> driver, Rewrite rewrite)
      : driver_(std::move(driver)), rewrite_(std::move(rewrite)) {}

  absl::StatusOr<v1::DriverInfo> Describe() override {
    return driver_->Describe();
  }

  absl::StatusOr<std::unique_ptr<gl::Api>> Open(int width,
                                                int height) override {
    ASSIGN_OR_RETURN(const v1::DriverInfo info, Describe());
    ASSIGN_OR_RETURN(std::unique_ptr<gl::Api> context,
                     driver_->Open(width, height));
    gl::Api* next = context.get();
    return std::make_unique<TappedApi>(
        rewrite_, next, UnitCount(ToImplementation(info)), std::move(context));
  }

 private:
  std::unique_ptr<Driver> driver_;
  Rewrite rewrite_;
};

}  // namespace

Fault Together(std::span<const Fault* const> faults) {
  Fault all;
  std::vector<Rewrite> rewrites;
  std::vector<Rewrite> bounding;
  for (const Fault* fault : faults) {
    if (fault->rewrite) {
      rewrites.push_back(fault->rewrite);
      bounding.push_back(fault->bounding_rewrite ? fault->bounding_rewrite
                                                 : fault->rewrite);
    }
    if (fault->stages) {
      all.stages = fault->stages->Over(all.stages);
      all.bounding_stages = fault->bounding_stages->Over(all.bounding_stages);
    }
    all.vague = all.vague || fault->vague;
    all.tolerance = std::max(all.tolerance, fault->tolerance);
  }
  const auto in_turn = [](std::vector<Rewrite> parts) -> Rewrite {
    if (parts.empty()) return nullptr;
    return [parts = std::move(parts)](Tap& tap) {
      for (const Rewrite& part : parts) part(tap);
    };
  };
  all.rewrite = in_turn(std::move(rewrites));
  all.bounding_rewrite = in_turn(std::move(bounding));
  return all;
}

bool Touches(const Fault& fault, const Script& script) {
  if (fault.stages) return true;
  TappedApi dry_run(fault.rewrite, nullptr, gl::kUnitCount);
  return std::ranges::any_of(
      script.instructions, [&](const Instruction& instruction) {
        return instruction.is_for_engine() &&
               dry_run.Execute(instruction.call).ok() && dry_run.touched();
      });
}

Assumption Assume(const Fault& fault,
                  const gl::Implementation& implementation) {
  Assumption assumption = {.stages = fault.bounding_stages.get()};
  if (fault.rewrite) {
    assumption.wrap = [&fault,
                       units = UnitCount(implementation)](gl::Api& next) {
      return std::make_unique<TappedApi>(
          fault.bounding_rewrite ? fault.bounding_rewrite : fault.rewrite,
          &next, units);
    };
  }
  return assumption;
}

absl::StatusOr<v1::Rendering> PlayWithFault(const Script& script,
                                            const Fault& fault) {
  Context<double> context(Arithmetic<double>(), script.width, script.height,
                          fault.stages.get());
  if (!fault.rewrite) return Play(script, context);
  TappedApi tapped(fault.rewrite, &context, gl::kUnitCount);
  return Play(script, tapped);
}

std::unique_ptr<Driver> WithFault(std::unique_ptr<Driver> driver,
                                  const Fault& fault) {
  return fault.rewrite
             ? std::make_unique<FaultyDriver>(std::move(driver), fault.rewrite)
             : std::move(driver);
}

}  // namespace texact
