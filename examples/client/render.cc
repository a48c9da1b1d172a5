// Renders a scene on a server, writes the picture, and has the server judge it.
//   bazel run //examples/client:render -- HOST:PORT $PWD/SCENE $PWD/OUT.png
#include <iostream>
#include <string>

#include "clients/cpp/client.h"
#include "engine/base/files.h"
#include "engine/base/status_macros.h"
#include "engine/scene/scene_file.h"

namespace {

absl::Status Run(const std::string& address, const std::string& path,
                 const std::string& out) {
  ASSIGN_OR_RETURN(const texact::Client client,
                   texact::Client::Connect(address));
  texact::v1::RenderRequest request;
  ASSIGN_OR_RETURN(*request.mutable_scene(), texact::LoadScene(path));
  request.set_encoding(texact::v1::ENCODING_PNG);
  ASSIGN_OR_RETURN(const texact::v1::Rendering rendering,
                   client.Render(request));
  RETURN_IF_ERROR(texact::WriteFile(out, rendering.image().png()));

  ASSIGN_OR_RETURN(const texact::v1::Verdict verdict,
                   client.Verify(request.scene(), rendering.image()));
  std::cout << client.Describe().driver_info().renderer() << ": "
            << texact::v1::Verdict::Status_Name(verdict.status()) << '\n';
  return absl::OkStatus();
}

}  // namespace

int main(int argc, char** argv) {
  const absl::Status status =
      argc == 4
          ? Run(argv[1], argv[2], argv[3])
          : absl::InvalidArgumentError("usage: render HOST:PORT SCENE PNG");
  if (!status.ok()) std::cerr << status.message() << '\n';
  return status.ok() ? 0 : 2;
}
