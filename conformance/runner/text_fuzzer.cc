// Any bytes, read as a scene, a baseline and a list, give a value or an error
// with a message.
#include <sys/mman.h>
#include <unistd.h>

#include "conformance/runner/known_results.h"
#include "engine/base/files.h"
#include "engine/base/text.h"
#include "engine/scene/scene_file.h"
#include "engine/testing/fuzz_input.h"

namespace texact {
namespace {

void Fuzz(const std::string& bytes) {
  const std::string text = NormalizeText(bytes);
  test::Require(ToValidUtf8(ToValidUtf8(text)) == ToValidUtf8(text),
                "valid text stays as it is");
  for (const Syntax syntax : {Syntax::kText, Syntax::kJson}) {
    const absl::StatusOr<v1::Scene> scene = ParseScene(text, syntax);
    test::Require(scene.ok() || !scene.status().message().empty(),
                  "an error has a message");
    if (!scene.ok()) continue;
    const std::string formatted = FormatScene(*scene);
    test::Require(
        FormatScene(ParseScene(formatted).value_or(v1::Scene())) == formatted,
        "a scene that is written reads back");
  }

  static const int kFile = memfd_create("text", 0);
  test::Require(
      ftruncate(kFile, 0) == 0 &&
          pwrite(kFile, bytes.data(), bytes.size(), 0) == std::ssize(bytes),
      "the file is written");
  const std::string path = "/proc/self/fd/" + std::to_string(kFile);
  LoadBaseline(path).IgnoreError();
  if (const absl::StatusOr<PatternList> list = PatternList::Load(path);
      list.ok())
    list->Matches("env.blend.rgb");
}

}  // namespace
}  // namespace texact

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  texact::Fuzz(texact::test::FuzzInput(data, size).Rest());
  return 0;
}
