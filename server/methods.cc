#include "server/methods.h"

#include <utility>

#include "absl/strings/strip.h"
#include "engine/base/status_macros.h"
#include "engine/base/text.h"
#include "server/overload.h"
#include "server/wire.h"

namespace texact {

namespace {

template <typename Request>
absl::StatusOr<Request> Parse(const Limits& limits, Item& item) {
  Request request;
  RETURN_IF_ERROR(ParseRequest(std::exchange(item.bytes, {}), limits, request));
  return request;
}

absl::StatusOr<std::string> Serialize(
    const google::protobuf::Message& response) {
  if (response.ByteSizeLong() > INT32_MAX)
    return absl::ResourceExhaustedError("the answer is larger than 2 GiB");
  return response.SerializeAsString();
}

template <typename Request, auto kHandler>
absl::StatusOr<std::string> Answer(Handlers& handlers, const Limits& limits,
                                   Item& item, Cancellation cancellation) {
  ASSIGN_OR_RETURN(const Request request, Parse<Request>(limits, item));
  ASSIGN_OR_RETURN(const auto response,
                   (handlers.*kHandler)(request, cancellation));
  return Serialize(response);
}

absl::StatusOr<std::string> AnswerItem(Handlers& handlers, const Limits& limits,
                                       Item& item, Cancellation cancellation) {
  ASSIGN_OR_RETURN(const auto request,
                   Parse<v1::RenderBatchRequest>(limits, item));
  ASSIGN_OR_RETURN(v1::RenderResponse rendered,
                   handlers.Render(request.request(), cancellation));
  v1::RenderBatchResponse response;
  response.set_index(item.index);
  response.mutable_rendering()->Swap(rendered.mutable_rendering());
  return Serialize(response);
}

std::string ReportItem(int64_t index, const absl::Status& status) {
  v1::RenderBatchResponse response;
  response.set_index(index);
  response.set_code(static_cast<int>(status.code()));
  response.set_overloaded(IsOverloaded(status));
  response.set_message(ToValidUtf8(status.message()));
  return response.SerializeAsString();
}

}  // namespace

const Method* FindMethod(absl::string_view path) {
  static constexpr Method kMethods[] = {
      {"Render", Answer<v1::RenderRequest, &Handlers::Render>},
      {"RenderBatch", AnswerItem, ReportItem},
      {"Explain", Answer<v1::ExplainRequest, &Handlers::Explain>},
      {"Verify", Answer<v1::VerifyRequest, &Handlers::Verify>},
      {"ListCases", Answer<v1::ListCasesRequest, &Handlers::ListCases>},
      {"GetCase", Answer<v1::GetCaseRequest, &Handlers::GetCase>},
  };
  if (!absl::ConsumePrefix(&path, "/texact.v1.RenderService/")) return nullptr;
  for (const Method& method : kMethods) {
    if (method.name == path) return &method;
  }
  return nullptr;
}

}  // namespace texact
