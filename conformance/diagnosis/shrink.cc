#include "conformance/diagnosis/shrink.h"

#include <algorithm>
#include <map>
#include <utility>
#include <vector>

#include "conformance/diagnosis/shrink_images.h"

namespace texact {

namespace {

using google::protobuf::FieldDescriptor;
using google::protobuf::Message;

// A whole number of points, lines or triangles.
constexpr int kVertexGroup = 6;

std::vector<const FieldDescriptor*> FieldsOf(const Message& message) {
  std::vector<const FieldDescriptor*> fields;
  message.GetReflection()->ListFields(message, &fields);
  return fields;
}

int SizeOf(const v1::Attribute& attribute, int fallback) {
  return attribute.size() > 0 ? attribute.size() : fallback;
}

int VertexCount(const v1::Draw& draw) {
  return draw.indices().empty()
             ? draw.positions().values_size() / SizeOf(draw.positions(), 1)
             : draw.indices_size();
}

// Drops `count` vertices, and the elements that no other uses.
void DropVertices(int first, int count, v1::Draw& draw) {
  std::map<uint32_t, uint32_t> renumbered;
  std::vector<uint32_t> elements;
  std::vector<uint32_t> indices;
  for (int i = 0; i < VertexCount(draw); ++i) {
    if (i >= first && i < first + count) continue;
    const uint32_t element = draw.indices().empty() ? i : draw.indices(i);
    if (renumbered.emplace(element, elements.size()).second)
      elements.push_back(element);
    indices.push_back(renumbered[element]);
  }
  if (!draw.indices().empty())
    draw.mutable_indices()->Assign(indices.begin(), indices.end());
  const auto keep = [&](v1::Attribute& attribute, int default_size) {
    const int size = SizeOf(attribute, default_size);
    if (attribute.values_size() <= size) return;
    const auto old = attribute.values();
    attribute.clear_values();
    for (const int64_t element : elements)
      attribute.mutable_values()->Add(old.begin() + (element * size),
                                      old.begin() + ((element + 1) * size));
  };
  keep(*draw.mutable_positions(), 1);
  if (draw.has_colors()) keep(*draw.mutable_colors(), 1);
  if (draw.has_normals()) keep(*draw.mutable_normals(), 3);
  if (draw.has_secondary_colors()) keep(*draw.mutable_secondary_colors(), 3);
  if (draw.has_fog_coords()) keep(*draw.mutable_fog_coords(), 1);
  for (v1::Attribute& coords : *draw.mutable_tex_coords()) keep(coords, 1);
}

class Shrinker {
 public:
  Shrinker(v1::Scene scene,
           const std::function<bool(const v1::Scene&)>& still_fails,
           const Deadline& deadline)
      : scene_(std::move(scene)),
        still_fails_(still_fails),
        deadline_(deadline) {}

  v1::Scene Run() && {
    ShrinkImages();
    DropSteps();
    for (int step = 0; step < scene_.steps_size() && !deadline_.passed();
         ++step) {
      DropFields(step);
      if (!scene_.steps(step).draw().has_positions()) continue;
      Halve(
          [&] { return VertexCount(scene_.steps(step).draw()) / kVertexGroup; },
          [&](int first, int count, v1::Scene& scene) {
            DropVertices(first * kVertexGroup, count * kVertexGroup,
                         *scene.mutable_steps(step)->mutable_draw());
          });
    }
    ShrinkImages();
    DropSteps();
    return std::move(scene_);
  }

 private:
  bool Try(const std::function<void(v1::Scene&)>& change) {
    if (deadline_.passed()) return false;
    v1::Scene changed = scene_;
    change(changed);
    if (!still_fails_(changed)) return false;
    scene_ = std::move(changed);
    return true;
  }

  // Tries to drop runs of items, from the end, in ever shorter runs.
  void Halve(const std::function<int()>& size,
             const std::function<void(int, int, v1::Scene&)>& drop) {
    for (int run = size() / 2; run >= 1; run /= 2) {
      for (int first = size() - run; first >= 0 && run < size(); first -= run)
        Try([&](v1::Scene& scene) { drop(first, run, scene); });
    }
  }

  // A cube map's faces and a mipmap's levels can only shrink together.
  void ShrinkImages() {
    const auto halve = [&](unsigned axes, int first, int count) {
      const auto steps = scene_.steps().begin() + first;
      if (deadline_.passed() ||
          std::none_of(steps, steps + count, [](const v1::Step& step) {
            return step.has_tex_image() || step.has_draw_pixels();
          }))
        return false;
      v1::Scene changed = scene_;
      bool any = false;
      for (int step = first; step < first + count; ++step)
        any = HalveImage(axes, *changed.mutable_steps(step)) || any;
      return any && Try([&](v1::Scene& scene) { scene = std::move(changed); });
    };
    for (const unsigned axes : {7, 4, 2, 1}) {
      while (halve(axes, 0, scene_.steps_size())) {
      }
      for (int step = 0; step < scene_.steps_size(); ++step) {
        while (halve(axes, step, 1)) {
        }
      }
    }
  }

  void DropSteps() {
    Halve([&] { return scene_.steps_size(); },
          [](int first, int count, v1::Scene& scene) {
            scene.mutable_steps()->DeleteSubrange(first, count);
          });
  }

  void DropFields(int step) {
    const FieldDescriptor* command = FieldsOf(scene_.steps(step)).at(0);
    if (command->message_type() == nullptr) return;
    const bool draws =
        std::ranges::any_of(scene_.steps(), [](const v1::Step& each) {
          return each.draw().has_positions() || each.draw().has_shape() ||
                 each.has_draw_pixels() || each.has_bitmap();
        });
    const auto body = [&](v1::Scene& scene) {
      return v1::Step::GetReflection()->MutableMessage(
          scene.mutable_steps(step), command);
    };
    for (const FieldDescriptor* field : FieldsOf(*body(scene_))) {
      // Without its data an image holds anything, and a picture could differ
      // from run to run.
      if (draws && (field->name() == "values" ||
                    field->type() == FieldDescriptor::TYPE_BYTES))
        continue;
      Try([&](v1::Scene& scene) {
        body(scene)->GetReflection()->ClearField(body(scene), field);
      });
    }
  }

  v1::Scene scene_;
  const std::function<bool(const v1::Scene&)>& still_fails_;
  const Deadline& deadline_;
};

}  // namespace

v1::Scene Shrink(v1::Scene scene,
                 const std::function<bool(const v1::Scene&)>& still_fails,
                 const Deadline& deadline) {
  return Shrinker(std::move(scene), still_fails, deadline).Run();
}

}  // namespace texact
