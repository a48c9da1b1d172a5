// Any scene that a server would admit plays on both engines, and can be judged.
#include <limits>
#include <random>
#include <vector>

#include "conformance/judge/judge.h"
#include "conformance/judge/requirements.h"
#include "engine/fast/fast_driver.h"
#include "engine/limits/survey.h"
#include "engine/play/reference.h"
#include "engine/script/compile.h"
#include "engine/testing/fuzz_input.h"

extern "C" size_t LLVMFuzzerMutate(uint8_t* data, size_t size, size_t most);

namespace texact {
namespace {

using google::protobuf::FieldDescriptor;
using google::protobuf::Message;

constexpr Limits kSmall = {.steps = 200,
                           .target_pixels = 1 << 13,
                           .texture_texels = 1 << 13,
                           .png_pixels = 1 << 13,
                           .texture_bytes = 1 << 18,
                           .scene_bytes = 1 << 21,
                           .fragment_work = 1 << 14};

void Fuzz(const v1::Scene& scene) {
  const gl::Implementation& implementation = gl::Implementation::Reference();
  const absl::StatusOr<Script> script = Compile(scene, kSmall);
  if (!script.ok() || !Survey(*script, implementation, kSmall).ok()) return;
  MissingRequirement(*script, implementation);
  const absl::StatusOr<v1::Rendering> ideal =
      MakeReferenceRenderer()->Render(scene, {.compiled = &*script});
  const absl::StatusOr<v1::Rendering> fast =
      MakeFastRenderer()->Render(scene, {.compiled = &*script});
  test::Require(ideal.status() == fast.status(),
                "the engines refuse the same scenes");
  if (ideal.ok())
    test::Require(Judge(*script, implementation, *ideal).ok(),
                  "what plays can be judged");
}

double InterestingNumber(std::minstd_rand& random) {
  constexpr double kNan = std::numeric_limits<double>::quiet_NaN();
  constexpr std::array kMagnitudes = {
      0.0,          1.0,     2.0,       3.0,          4.0,
      0.5,          7.0,     255.0,     1e-30,        1e-6,
      8192.0,       65536.0, 4194304.0, 2147483647.0, 2147483648.0,
      4294967295.0, 3e38,    1e300,     kInfinity,    kNan};
  return kMagnitudes[random() % kMagnitudes.size()] *
         (random() % 4 == 0 ? -1 : 1);
}

// Sets one field, somewhere within the message.
void Mutate(std::minstd_rand& random, Message& message) {
  const google::protobuf::Reflection& reflection = *message.GetReflection();
  const google::protobuf::Descriptor& type = *message.GetDescriptor();
  if (type.field_count() == 0) return;
  std::vector<const FieldDescriptor*> present;
  reflection.ListFields(message, &present);
  const FieldDescriptor* field =
      present.empty() || random() % 4 == 0
          ? type.field(static_cast<int>(random() % type.field_count()))
          : present[random() % present.size()];
  const int size =
      field->is_repeated() ? reflection.FieldSize(message, field) : 0;
  const int index = size == 0 ? -1 : static_cast<int>(random() % size);
  const double number = InterestingNumber(random);
  const auto set = [&](auto value, auto single, auto repeated, auto add) {
    if (!field->is_repeated())
      return (reflection.*single)(&message, field, value);
    index < 0 ? (reflection.*add)(&message, field, value)
              : (reflection.*repeated)(&message, field, index, value);
  };
  using R = google::protobuf::Reflection;
  switch (field->cpp_type()) {
    case FieldDescriptor::CPPTYPE_MESSAGE:
      if (!field->is_repeated())
        return Mutate(random, *reflection.MutableMessage(&message, field));
      return Mutate(random, index < 0 ? *reflection.AddMessage(&message, field)
                                      : *reflection.MutableRepeatedMessage(
                                            &message, field, index));
    case FieldDescriptor::CPPTYPE_ENUM: {
      // Constants that lie near each other are mostly of one kind.
      const google::protobuf::EnumDescriptor& values = *field->enum_type();
      const auto* old =
          values.FindValueByNumber(reflection.GetEnumValue(message, field));
      const size_t near =
          old != nullptr && random() % 4 != 0
              ? old->index() + values.value_count() + (random() % 9) - 4
              : random();
      return reflection.SetEnum(
          &message, field,
          values.value(static_cast<int>(near % values.value_count())));
    }
    case FieldDescriptor::CPPTYPE_DOUBLE:
      return set(number, &R::SetDouble, &R::SetRepeatedDouble, &R::AddDouble);
    case FieldDescriptor::CPPTYPE_FLOAT:
      return set(static_cast<float>(number), &R::SetFloat, &R::SetRepeatedFloat,
                 &R::AddFloat);
    case FieldDescriptor::CPPTYPE_INT32:
      return set(ToInt(number), &R::SetInt32, &R::SetRepeatedInt32,
                 &R::AddInt32);
    case FieldDescriptor::CPPTYPE_UINT32:
      return set(static_cast<uint32_t>(ToInt(number)), &R::SetUInt32,
                 &R::SetRepeatedUInt32, &R::AddUInt32);
    case FieldDescriptor::CPPTYPE_BOOL:
      return reflection.SetBool(&message, field, random() % 2 == 0);
    default:
      return reflection.ClearField(&message, field);
  }
}

v1::Scene Parse(const uint8_t* data, size_t size) {
  const google::protobuf::LogSilencer quiet;
  v1::Scene scene;
  return scene.ParseFromArray(data, static_cast<int>(size)) ? scene
                                                            : v1::Scene();
}

size_t Write(const v1::Scene& scene, uint8_t* data, size_t most) {
  return scene.SerializeToArray(data, static_cast<int>(most))
             ? scene.ByteSizeLong()
             : 0;
}

}  // namespace
}  // namespace texact

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  texact::Fuzz(texact::Parse(data, size));
  return 0;
}

// Changing bytes at random would mostly give messages that do not parse.
extern "C" size_t LLVMFuzzerCustomMutator(uint8_t* data, size_t size,
                                          size_t most, unsigned seed) {
  std::minstd_rand random(seed);
  if (random() % 8 == 0) return LLVMFuzzerMutate(data, size, most);
  texact::v1::Scene scene = texact::Parse(data, size);
  for (size_t count = 1 + (random() % 3); count > 0; --count) {
    texact::Mutate(random, scene.steps().empty() || random() % 16 == 0
                               ? static_cast<texact::Message&>(scene)
                               : *scene.mutable_steps(static_cast<int>(
                                     random() % scene.steps_size())));
  }
  return texact::Write(scene, data, most);
}

// The first steps of one scene, and then all of another.
extern "C" size_t LLVMFuzzerCustomCrossOver(const uint8_t* first,
                                            size_t first_size,
                                            const uint8_t* second,
                                            size_t second_size, uint8_t* out,
                                            size_t most, unsigned seed) {
  texact::v1::Scene scene = texact::Parse(first, first_size);
  scene.mutable_steps()->DeleteSubrange(
      scene.steps_size() - static_cast<int>(seed % (scene.steps_size() + 1)),
      static_cast<int>(seed % (scene.steps_size() + 1)));
  scene.MergeFrom(texact::Parse(second, second_size));
  return texact::Write(scene, out, most);
}
