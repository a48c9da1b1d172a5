// A program that uses all of the C++ client of release 1.0.
#include "clients/cpp/client.h"

#include <atomic>
#include <iostream>
#include <string>
#include <vector>

#include "engine/base/cancellation.h"
#include "engine/scene/scene_file.h"

int main(int /*argc*/, char** argv) {
  namespace v1 = texact::v1;
  const std::atomic<bool> stop = false;
  const texact::ClientOptions options = {.timeout = absl::Seconds(60),
                                         .queue_timeout = absl::Seconds(60),
                                         .cancellation = &stop,
                                         .tls = false,
                                         .tls_ca_pem = "",
                                         .tls_cert_pem = "",
                                         .tls_key_pem = "",
                                         .token = "",
                                         .insecure = false};
  const texact::Client client =
      texact::Client::Connect(argv[1], options).value();
  std::cout << client.Describe().driver_info().vendor() << '\n';

  const std::string path = argv[2];
  const v1::Scene scene = texact::LoadScene(path).value();
  const v1::Image image = client.Render(scene, &stop).value().image();
  std::cout << v1::Verdict::Status_Name(
                   client.Verify(scene, image).value().status())
            << '\n';
  std::cout << client.Explain(scene, 0, 0).value().empty() << '\n';

  v1::GetCaseRequest wanted;
  wanted.set_name(client.ListCases("quick", "env.blend.rgb").value().at(0));
  std::vector<v1::RenderRequest> requests(2);
  *requests[0].mutable_scene() = client.GetCase(wanted).value().scene();
  requests[0].set_engine(v1::ENGINE_FAST);
  for (const absl::StatusOr<v1::Rendering>& each : client.RenderBatch(requests))
    std::cout << absl::StatusCodeToString(each.status().code()) << '\n';

  v1::VerifyRequest claim;
  *claim.mutable_scene() =
      texact::ParseScene(texact::FormatScene(requests[0].scene())).value();
  *claim.mutable_rendering() = client.Render(requests[0]).value();
  std::cout << v1::Verdict::Status_Name(client.Verify(claim).value().status())
            << '\n';
  return texact::SaveScene(argv[3], scene).ok() ? 0 : 1;
}
