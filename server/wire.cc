#include "server/wire.h"

#include <cstdint>
#include <utility>

#include "engine/base/status_macros.h"
#include "engine/scene/wire_format.h"
#include "google/protobuf/descriptor.h"
#include "google/protobuf/io/coded_stream.h"
#include "google/protobuf/wire_format_lite.h"

namespace texact {

namespace {

using google::protobuf::Descriptor;
using google::protobuf::FieldDescriptor;
using google::protobuf::internal::WireFormatLite;

// Below this, even the worst message takes only some tens of megabytes.
constexpr size_t kHarmlessBytes = 256 << 10;
// No less than one of the schema's messages takes, or one string.
constexpr double kObjectBytes = 256;

class Census {
 public:
  explicit Census(const Limits& limits) : limits_(limits) {}

  // Stops without an error at what is malformed, which the parser then reports.
  absl::Status Count(const Descriptor& type, absl::string_view bytes) {
    google::protobuf::io::CodedInputStream input(
        reinterpret_cast<const uint8_t*>(bytes.data()),
        static_cast<int>(bytes.size()));
    while (const uint32_t tag = input.ReadTag()) {
      const FieldDescriptor* field =
          type.FindFieldByNumber(WireFormatLite::GetTagFieldNumber(tag));
      const WireFormatLite::WireType wire_type =
          WireFormatLite::GetTagWireType(tag);
      if (wire_type == WireFormatLite::WIRETYPE_START_GROUP)
        return Invalid(type.full_name(), " has no groups");
      if (wire_type == WireFormatLite::WIRETYPE_LENGTH_DELIMITED) {
        uint32_t size = 0;
        if (!input.ReadVarint32(&size)) break;
        const absl::string_view body =
            bytes.substr(input.CurrentPosition(), size);
        if (!input.Skip(static_cast<int>(size))) break;
        RETURN_IF_ERROR(CountBody(field, body));
      } else {
        if (!WireFormatLite::SkipField(&input, tag)) break;
        bytes_ += 32;
      }
      RETURN_IF_ERROR(CheckLimit("the parsed request's size in bytes", bytes_,
                                 "scene_bytes", limits_.scene_bytes));
    }
    return absl::OkStatus();
  }

 private:
  absl::Status CountBody(const FieldDescriptor* field, absl::string_view body) {
    bytes_ += kObjectBytes;
    if (field == nullptr || field->message_type() == nullptr) {
      const bool varints = field != nullptr &&
                           field->cpp_type() == FieldDescriptor::CPPTYPE_UINT32;
      bytes_ +=
          static_cast<double>(body.size()) *
          (varints || (field != nullptr &&
                       field->cpp_type() == FieldDescriptor::CPPTYPE_INT32)
               ? 4
               : 1);
      return absl::OkStatus();
    }
    if (field->name() == "steps" && ++steps_ > limits_.steps)
      return absl::ResourceExhaustedError(absl::StrCat(
          "the number of steps is above the limit steps, which is ",
          limits_.steps));
    return Count(*field->message_type(), body);
  }

  const Limits& limits_;
  int64_t steps_ = 0;
  double bytes_ = 0;
};

}  // namespace

absl::Status ParseRequest(std::string bytes, const Limits& limits,
                          google::protobuf::Message& request) {
  if (bytes.size() > kHarmlessBytes)
    RETURN_IF_ERROR(Census(limits).Count(*request.GetDescriptor(), bytes));
  if (!ParseWireFormat(std::move(bytes), request))
    return Invalid("the request is not a ", request.GetTypeName());
  return absl::OkStatus();
}

}  // namespace texact
