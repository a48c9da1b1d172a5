#include "engine/script/unread_values.h"

#include <utility>
#include <variant>

namespace texact {

void UnreadValues::Add(size_t index, gl::AttributeId id, const State& state) {
  if (id.attribute == gl::Attribute::kColor && state.lighting.color_material) {
    tracked_.push_back(index);
  } else {
    current_[id.index()] = index;
  }
}

void UnreadValues::Overwrite(gl::AttributeId id) {
  if (const std::optional<size_t> index =
          std::exchange(current_[id.index()], std::nullopt))
    unread_.push_back(*index);
}

void UnreadValues::ReadAll() {
  current_ = {};
  tracked_.clear();
}

void UnreadValues::See(const gl::Call& call, const State& state) {
  const auto* query = std::get_if<gl::GetParameter>(&call);
  const auto* enable = std::get_if<gl::Enable>(&call);
  if (const auto* set = std::get_if<gl::SetCurrent>(&call)) {
    Overwrite({set->value.attribute, set->value.unit});
  } else if (const auto* draw = std::get_if<gl::Draw>(&call)) {
    tracked_.clear();
    // A draw that GL rejects leaves the current values as they are.
    if (draw->mode > gl::POLYGON) return;
    for (int i = 1; i < gl::AttributeId::kCount; ++i) {
      const gl::AttributeId id = gl::AttributeId::Nth(i);
      if (draw->Supplies(id.attribute, id.unit)) {
        Overwrite(id);
      } else if (draw->feedback || state.Reads(id.attribute, id.unit)) {
        current_[i].reset();
      }
    }
  } else if (gl::Is<gl::RasterPos, gl::WindowPos, gl::PushAttrib, gl::DrawTex,
                    gl::UseContext>(call) ||
             (enable != nullptr && enable->cap == gl::COLOR_MATERIAL) ||
             (query != nullptr &&
              (query->family == gl::Family::kMaterial ||
               gl::Name(query->pname).starts_with("CURRENT_")))) {
    ReadAll();
  }
}

std::vector<size_t> UnreadValues::Take() && {
  for (int i = 0; i < gl::AttributeId::kCount; ++i)
    Overwrite(gl::AttributeId::Nth(i));
  unread_.insert(unread_.end(), tracked_.begin(), tracked_.end());
  return std::move(unread_);
}

}  // namespace texact
