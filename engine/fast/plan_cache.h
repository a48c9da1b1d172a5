// The plans of the states that have been drawn with. A program goes back and
// forth between a few.

#ifndef TEXACT_ENGINE_FAST_PLAN_CACHE_H_
#define TEXACT_ENGINE_FAST_PLAN_CACHE_H_

#include <array>
#include <cstddef>
#include <unordered_map>
#include <vector>

#include "engine/fast/plan.h"

namespace texact::fast {

// The units that have a target enabled, whether or not they are complete.
class EnabledUnits {
 public:
  struct Unit {
    int index;
    TextureTarget target;
    const Texture* texture;
  };

  // `state` must outlive this.
  explicit EnabledUnits(const State& state);

  const Unit* begin() const { return units_.data(); }
  const Unit* end() const { return begin() + count_; }

 private:
  std::array<Unit, gl::kUnitCount> units_;
  int count_ = 0;
};

class PlanCache {
 public:
  class Entry {
   public:
    Entry(const State& state, const EnabledUnits& enabled, const Terms& terms);
    Entry(const Entry&) = delete;
    Entry& operator=(const Entry&) = delete;

    // Whether the state would give the same entry. It compares everything that
    // the plan was made from, so no call has to announce a change.
    bool Suits(const State& state, const EnabledUnits& enabled,
               const Terms& terms) const;

    const ActiveUnits& active() const { return active_; }
    const Plan& plan() const { return plan_; }

   private:
    struct SeenImage {
      int face;
      int level;
      const Image* image;
      const uint8_t* codes;
      ImageShape shape;
    };

    struct SeenUnit {
      bool Suits(const State& state, const EnabledUnits::Unit& enabled) const;

      int index;
      TextureTarget target;
      uint32_t name;
      bool stale;
      TextureEnvironment environment;
      TextureParameters parameters;
      std::vector<SeenImage> images;
    };

    Terms terms_;
    Fog fog_;
    int color_sum_;
    std::vector<SeenUnit> units_;
    ActiveUnits active_;
    Plan plan_;
  };

  // It lasts until Clear.
  const Entry& Find(const State& state, const EnabledUnits& enabled,
                    const Terms& terms);

  bool full() const { return entries_.size() >= kMostEntries; }
  void Clear() { entries_.clear(); }

 private:
  static constexpr size_t kMostEntries = 2048;

  std::unordered_multimap<size_t, Entry> entries_;
};

}  // namespace texact::fast

#endif  // TEXACT_ENGINE_FAST_PLAN_CACHE_H_
