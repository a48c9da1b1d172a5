// Writes each quick case's scene into a folder, as a fuzzer's first inputs:
// write_scenes FOLDER EXTENSION
#include <iostream>
#include <string>

#include "absl/strings/str_cat.h"
#include "conformance/cases/suite.h"
#include "engine/scene/scene_file.h"

int main(int argc, char** argv) {
  if (argc != 3) return 2;
  for (const texact::Case& each : texact::Suite(texact::Level::kQuick)) {
    const absl::Status status = texact::SaveScene(
        absl::StrCat(argv[1], "/", each.name, ".", argv[2]),
        each.make(texact::gl::Implementation::Reference()).value());
    if (status.ok()) continue;
    std::cerr << status.message() << '\n';
    return 2;
  }
  return 0;
}
