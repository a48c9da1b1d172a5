#include "server/methods.h"

#include <memory>
#include <optional>
#include <utility>

#include "absl/strings/strip.h"
#include "engine/base/status_macros.h"
#include "engine/base/text.h"
#include "engine/scene/wire_format.h"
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

template <typename Message>
absl::StatusOr<Response> Share(Message response) {
  if (response.ByteSizeLong() > INT32_MAX)
    return absl::ResourceExhaustedError("the answer is larger than 2 GiB");
  return std::make_shared<decltype(response)>(std::move(response));
}

template <typename Request, auto kHandler>
absl::StatusOr<Response> Answer(Handlers& handlers, const Limits& limits,
                                Item& item, Cancellation cancellation) {
  ASSIGN_OR_RETURN(Request request, Parse<Request>(limits, item));
  ASSIGN_OR_RETURN(auto response, (handlers.*kHandler)(request, cancellation));
  return Share(std::move(response));
}

v1::RenderBatchResponse AsItem(const Item& item, v1::RenderResponse& rendered) {
  v1::RenderBatchResponse response;
  response.set_index(item.index);
  response.mutable_rendering()->Swap(rendered.mutable_rendering());
  return response;
}

absl::StatusOr<Response> AnswerItem(Handlers& handlers, const Limits& limits,
                                    Item& item, Cancellation cancellation) {
  ASSIGN_OR_RETURN(auto request, Parse<v1::RenderBatchRequest>(limits, item));
  ASSIGN_OR_RETURN(v1::RenderResponse rendered,
                   handlers.Render(*request.mutable_request(), cancellation));
  return Share(AsItem(item, rendered));
}

Response RenderBriefly(Handlers& handlers, const Item& item) {
  v1::RenderRequest request;
  if (!ParseWireFormat(item.bytes, request)) return nullptr;
  std::optional<v1::RenderResponse> response = handlers.RenderBriefly(request);
  return response ? Share(*std::move(response)).value_or(nullptr) : nullptr;
}

Response RenderItemBriefly(Handlers& handlers, const Item& item) {
  v1::RenderBatchRequest request;
  if (!ParseWireFormat(item.bytes, request)) return nullptr;
  std::optional<v1::RenderResponse> response =
      handlers.RenderBriefly(*request.mutable_request());
  return response ? Share(AsItem(item, *response)).value_or(nullptr) : nullptr;
}

Response ReportItem(int64_t index, const absl::Status& status) {
  v1::RenderBatchResponse response;
  response.set_index(index);
  response.set_code(static_cast<int>(status.code()));
  response.set_overloaded(IsOverloaded(status));
  response.set_message(ToValidUtf8(status.message()));
  return std::make_shared<decltype(response)>(std::move(response));
}

}  // namespace

const Method* FindMethod(absl::string_view path) {
  static constexpr Method kMethods[] = {
      {"Render", Answer<v1::RenderRequest, &Handlers::Render>, nullptr,
       RenderBriefly},
      {"RenderBatch", AnswerItem, ReportItem, RenderItemBriefly},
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
