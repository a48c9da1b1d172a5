// What the service's methods do, apart from how requests travel.

#ifndef TEXACT_SERVER_HANDLERS_H_
#define TEXACT_SERVER_HANDLERS_H_

#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "absl/status/statusor.h"
#include "conformance/cases/suite.h"
#include "engine/base/cancellation.h"
#include "engine/script/script.h"
#include "server/options.h"
#include "texact/v1/render_service.pb.h"

namespace texact {

// One thread at a time may use one of these. It makes its own renderers, when
// they are first needed.
class Handlers {
 public:
  // `served` is made by `make_served`, and may be null. The options must
  // outlive this.
  Handlers(std::unique_ptr<Renderer> served, RendererMaker make_served,
           const v1::DriverInfo& info, const ServerOptions& options);

  // The request may be left without its images.
  absl::StatusOr<v1::RenderResponse> Render(v1::RenderRequest& request,
                                            Cancellation cancellation);
  // The same, if that is certain to be brief and to succeed.
  std::optional<v1::RenderResponse> RenderBriefly(v1::RenderRequest& request);
  absl::StatusOr<v1::ExplainResponse> Explain(const v1::ExplainRequest& request,
                                              Cancellation cancellation);
  absl::StatusOr<v1::VerifyResponse> Verify(const v1::VerifyRequest& request,
                                            Cancellation cancellation);
  absl::StatusOr<v1::ListCasesResponse> ListCases(
      const v1::ListCasesRequest& request, Cancellation cancellation);
  absl::StatusOr<v1::GetCaseResponse> GetCase(const v1::GetCaseRequest& request,
                                              Cancellation cancellation);

 private:
  // Compiles the request's scene, if it is within the limits. One that is
  // not const gives up its images.
  template <typename Request>
  absl::StatusOr<Script> Admit(Request& request,
                               const gl::Implementation& implementation,
                               Cancellation cancellation) const;
  absl::StatusOr<Renderer*> RendererFor(v1::Engine engine);

  RendererMaker make_served_;
  gl::Implementation served_implementation_;
  const ServerOptions* options_;
  // The limits of the request in hand.
  const Limits* limits_;
  Limits brief_limits_;
  std::map<v1::Engine, std::unique_ptr<Renderer>> renderers_;
};

v1::DescribeResponse Describe(const v1::DriverInfo& info,
                              const ServerOptions& options);

}  // namespace texact

#endif  // TEXACT_SERVER_HANDLERS_H_
