#include "conformance/faults/rewrites.h"

#include <algorithm>
#include <set>
#include <type_traits>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_split.h"
#include "conformance/drivers/c_calls.h"
#include "engine/gl/targets.h"

namespace texact {

namespace {

gl::Enum EnumIn(const gl::SetParameter& set) {
  return static_cast<gl::Enum>(ToInt(set.values[0]));
}

template <typename Scalar>
void ReplaceArgument(Tap& tap, const Scalar& call, gl::Enum given,
                     gl::Enum taken) {
  bool found = false;
  const auto replaced = [&]<typename Argument>(Argument argument) {
    if constexpr (std::is_same_v<Argument, gl::Enum>) {
      found = found || argument == given;
      return argument == given ? taken : argument;
    } else {
      return argument;
    }
  };
  const Scalar changed = gl::WithArguments(
      call, [&](auto... arguments) { return Scalar{replaced(arguments)...}; });
  if (found) tap.EditCall() = changed;
}

// Each texture is given the values when a call first concerns it.
Rewrite StartTexturesWith(const gl::SetParameter& initial) {
  return [initial,
          seen = std::set<std::pair<gl::Enum, uint32_t>>()](Tap& tap) mutable {
    gl::Enum target = gl::ZERO;
    if (const gl::Region* region = gl::RegionOf(tap.call()))
      target = region->target;
    if (const auto* set = tap.Is<gl::SetParameter>();
        set != nullptr && set->family == initial.family)
      target = set->target;
    if (const auto* get = tap.Is<gl::GetParameter>();
        get != nullptr && get->family == initial.family)
      target = get->target;
    if (const std::optional<ImageTarget> image = FindImageTarget(target))
      target = gl::Untyped(image->texture);
    if (!gl::As<TextureTarget>(target) ||
        !seen.emplace(target, tap.Bound(target)).second)
      return;
    gl::SetParameter call = initial;
    call.target = target;
    tap.Before(std::move(call));
  };
}

}  // namespace

const gl::SetParameter* Parameters::SetBy(const Tap& tap) const {
  const auto* set = tap.Is<gl::SetParameter>();
  return set != nullptr && set->family == family &&
                 std::ranges::count(pnames, set->pname) != 0
             ? set
             : nullptr;
}

gl::SetParameter Setting(gl::Family family, gl::Enum target, gl::Enum pname,
                         double value) {
  return {family,
          target,
          pname,
          {value},
          /*integer=*/family == gl::Family::kPixelStore};
}

Rewrite Ignore(Parameters parameters) {
  return [parameters = std::move(parameters)](Tap& tap) {
    if (parameters.SetBy(tap) != nullptr) tap.Drop();
  };
}

Rewrite ActAs(Parameters parameters, gl::Enum given, gl::Enum taken) {
  return [=, parameters = std::move(parameters)](Tap& tap) {
    const gl::SetParameter* set = parameters.SetBy(tap);
    if (set != nullptr && EnumIn(*set) == given)
      tap.Edit<gl::SetParameter>().values[0] = taken;
  };
}

Rewrite Exchange(Parameters parameters, gl::Enum one, gl::Enum other) {
  return [=, parameters = std::move(parameters)](Tap& tap) {
    const gl::SetParameter* set = parameters.SetBy(tap);
    if (set == nullptr) return;
    const gl::Enum given = EnumIn(*set);
    if (given == one || given == other)
      tap.Edit<gl::SetParameter>().values[0] = given == one ? other : one;
  };
}

Rewrite Redirect(Parameters parameters, gl::Enum taken) {
  return [=, parameters = std::move(parameters)](Tap& tap) {
    if (parameters.SetBy(tap) != nullptr)
      tap.Edit<gl::SetParameter>().pname = taken;
  };
}

Rewrite ChangeValues(Parameters parameters,
                     std::function<void(std::vector<double>&)> change) {
  return [parameters = std::move(parameters),
          change = std::move(change)](Tap& tap) {
    const gl::SetParameter* set = parameters.SetBy(tap);
    if (set == nullptr || std::ssize(set->values) != gl::ValueCount(set->pname))
      return;
    std::vector<double> values = set->values;
    change(values);
    if (values != set->values)
      tap.Edit<gl::SetParameter>().values = std::move(values);
  };
}

Rewrite ToUnitZero(Parameters parameters) {
  return [parameters = std::move(parameters)](Tap& tap) {
    if (parameters.SetBy(tap) != nullptr) tap.SendTo(0);
  };
}

Rewrite StartWith(gl::Family family, gl::Enum target, gl::Enum pname,
                  std::vector<double> values) {
  gl::SetParameter initial = Setting(family, target, pname, 0);
  initial.vector = values.size() > 1;
  initial.values = std::move(values);
  if (family == gl::Family::kTexParameter) return StartTexturesWith(initial);
  const bool per_unit =
      family == gl::Family::kTexEnv || family == gl::Family::kTexGen;
  return [=](Tap& tap) {
    if (!tap.is_first()) return;
    for (int unit = per_unit ? tap.unit_count() - 1 : 0; unit >= 0; --unit) {
      if (per_unit) tap.Before(gl::ActiveTexture{gl::Nth(gl::TEXTURE0, unit)});
      tap.Before(initial);
    }
  };
}

Rewrite ArgumentActsAs(std::string function, gl::Enum given, gl::Enum taken) {
  return [=, function = std::move(function)](Tap& tap) {
    std::visit(
        [&]<typename Kind>(const Kind& call) {
          if constexpr (gl::ScalarCall<Kind>) {
            if (function == Kind::kFunction)
              ReplaceArgument(tap, call, given, taken);
          }
        },
        tap.call());
  };
}

Rewrite IgnoreCall(std::string function) {
  return [function = std::move(function)](Tap& tap) {
    if (CallName(tap.call()) == function) tap.Drop();
  };
}

Rewrite IgnoreSwitch(gl::Enum cap, bool enable) {
  return [=](Tap& tap) {
    const auto* on = tap.Is<gl::Enable>();
    const auto* off = tap.Is<gl::Disable>();
    if (enable ? on != nullptr && on->cap == cap
               : off != nullptr && off->cap == cap)
      tap.Drop();
  };
}

Rewrite ChangeRegion(std::function<bool(const gl::Region&)> applies,
                     std::function<void(gl::Region&)> change) {
  return [applies = std::move(applies), change = std::move(change)](Tap& tap) {
    const gl::Region* region = gl::RegionOf(tap.call());
    if (region != nullptr && applies(*region))
      change(*gl::RegionOf(tap.EditCall()));
  };
}

Rewrite StoreAs(gl::Enum given, gl::Enum taken) {
  return ChangeRegion(
      [=](const gl::Region& region) { return region.internal_format == given; },
      [=](gl::Region& region) { region.internal_format = taken; });
}

Rewrite ReadPixelsAs(gl::Enum given, gl::Enum taken) {
  return [=](Tap& tap) {
    const auto* image = tap.Is<gl::TexImage>();
    if (image != nullptr && image->pixels.format == given)
      tap.Edit<gl::TexImage>().pixels.format = taken;
    if (image != nullptr && image->pixels.type == given)
      tap.Edit<gl::TexImage>().pixels.type = taken;
  };
}

Rewrite When(std::function<bool(const Tap&)> condition, Rewrite rewrite) {
  return [condition = std::move(condition),
          rewrite = std::move(rewrite)](Tap& tap) {
    if (condition(tap)) rewrite(tap);
  };
}

Rewrite BeyondFirstUnit(Rewrite rewrite) {
  return When([](const Tap& tap) { return tap.unit() > 0; },
              std::move(rewrite));
}

Rewrite AfterFirstDraw(Rewrite rewrite) {
  return When(&Tap::has_drawn, std::move(rewrite));
}

Rewrite Both(Rewrite first, Rewrite second) {
  return [first = std::move(first), second = std::move(second)](Tap& tap) {
    first(tap);
    second(tap);
  };
}

std::string CallName(const gl::Call& call) {
  if (const gl::Region* region = gl::RegionOf(call)) {
    const char* kind = std::holds_alternative<gl::TexImage>(call) ? ""
                       : std::holds_alternative<gl::CopyTexImage>(call)
                           ? "Copy"
                           : "Compressed";
    return absl::StrCat("gl", kind, region->offset ? "TexSubImage" : "TexImage",
                        region->dimensions, "D");
  }
  if (const auto* set = std::get_if<gl::SetParameter>(&call))
    return absl::StrCat("gl", gl::FamilyName(set->family));
  if (const auto* get = std::get_if<gl::GetParameter>(&call))
    return absl::StrCat("glGet", gl::FamilyName(get->family));
  if (const auto* draw = std::get_if<gl::Draw>(&call)) {
    if (draw->submission == gl::Submission::kImmediate) return "glBegin";
    return draw->indices.empty() ? "glDrawArrays" : "glDrawElements";
  }
  const absl::StatusOr<CSequence> sequence = ToCCalls(call, /*es=*/false);
  if (!sequence.ok() || sequence->calls.empty()) return "";
  const std::string& last = sequence->calls.back().function;
  return last == "glEnd" ? "glBegin" : last;
}

std::string GlName(gl::Enum name) {
  // Only primitives have these names, and 3 is more often an internal format.
  if (name > gl::ONE && name <= gl::POLYGON) return std::to_string(name);
  return gl::HasName(name) ? "GL_" + gl::Name(name) : gl::Name(name);
}

std::vector<gl::Enum> ConstantsOf(const gl::Call& call) {
  std::vector<gl::Enum> constants;
  std::visit(
      [&]<typename Kind>(const Kind& each) {
        const auto add = [&]<typename Value>(Value value) {
          if constexpr (std::is_same_v<Value, gl::Enum>)
            constants.push_back(value);
        };
        if constexpr (gl::ScalarCall<Kind>)
          gl::WithArguments(each,
                            [&](auto... arguments) { (add(arguments), ...); });
      },
      call);
  if (const auto* set = std::get_if<gl::SetParameter>(&call)) {
    constants.push_back(set->pname);
    const auto value =
        static_cast<gl::Enum>(std::max(ToInt(set->values[0]), 0));
    if (set->values.size() == 1 && value > 0x100 && gl::HasName(value))
      constants.push_back(value);
  }
  if (const auto* get = std::get_if<gl::GetParameter>(&call))
    constants.push_back(get->pname);
  if (const gl::Region* region = gl::RegionOf(call)) {
    constants.push_back(region->target);
    if (!region->offset) constants.push_back(region->internal_format);
  }
  if (const auto* image = std::get_if<gl::TexImage>(&call))
    constants.insert(constants.end(),
                     {image->pixels.format, image->pixels.type});
  return constants;
}

std::string NameFrom(const std::string& summary) {
  return absl::StrJoin(
      absl::StrSplit(absl::AsciiStrToLower(summary), absl::ByAnyChar(" ,()'"),
                     absl::SkipEmpty()),
      "_");
}

}  // namespace texact
