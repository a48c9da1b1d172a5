#include "engine/scene/wire_format.h"

#include <cstdint>
#include <span>

#include "engine/base/pages.h"
#include "google/protobuf/descriptor.h"
#include "google/protobuf/io/coded_stream.h"
#include "google/protobuf/stubs/common.h"
#include "google/protobuf/wire_format_lite.h"

namespace texact {

namespace {

using google::protobuf::FieldDescriptor;
using google::protobuf::Message;
using google::protobuf::internal::WireFormatLite;
using google::protobuf::io::CodedInputStream;

CodedInputStream StreamOf(std::span<const char> bytes) {
  return CodedInputStream(reinterpret_cast<const uint8_t*>(bytes.data()),
                          static_cast<int>(bytes.size()));
}

bool MergePlainly(std::span<const char> bytes, Message& message) {
  CodedInputStream input = StreamOf(bytes);
  return message.MergeFromCodedStream(&input) && input.ConsumedEntireMessage();
}

bool MayHoldImage(const FieldDescriptor* field) {
  if (field == nullptr || field->is_map()) return false;
  return field->type() == FieldDescriptor::TYPE_MESSAGE ||
         (field->type() == FieldDescriptor::TYPE_BYTES &&
          !field->is_repeated());
}

// The library's parser gets all that lies between the large fields, and so all
// that is malformed.
bool MergeSpending(std::span<char> bytes, Message& message) {
  const google::protobuf::Reflection& reflection = *message.GetReflection();
  CodedInputStream input = StreamOf(bytes);
  size_t merged = 0;
  while (bytes.size() - input.CurrentPosition() >= kLargeBytes) {
    const size_t start = input.CurrentPosition();
    const uint32_t tag = input.ReadTag();
    if (WireFormatLite::GetTagWireType(tag) !=
        WireFormatLite::WIRETYPE_LENGTH_DELIMITED) {
      if (WireFormatLite::SkipField(&input, tag)) continue;
      break;
    }
    int size = 0;
    if (!input.ReadVarintSizeAsInt(&size) || !input.Skip(size)) break;
    const std::span<char> body =
        bytes.subspan(input.CurrentPosition() - size, size);
    if (body.size() < kLargeBytes) continue;
    const FieldDescriptor* field = message.GetDescriptor()->FindFieldByNumber(
        WireFormatLite::GetTagFieldNumber(tag));
    if (!MayHoldImage(field)) continue;
    if (!MergePlainly(bytes.subspan(merged, start - merged), message))
      return false;
    merged = input.CurrentPosition();
    if (field->message_type() == nullptr) {
      reflection.SetString(&message, field, CopySpending(body));
    } else if (!MergeSpending(
                   body, field->is_repeated()
                             ? *reflection.AddMessage(&message, field)
                             : *reflection.MutableMessage(&message, field))) {
      return false;
    }
  }
  return MergePlainly(bytes.subspan(merged), message);
}

}  // namespace

bool ParseWireFormat(std::string bytes, Message& message) {
#if GOOGLE_PROTOBUF_VERSION < 4022000
  const google::protobuf::LogSilencer quiet;
#endif
  message.Clear();
  return bytes.size() <= INT32_MAX && MergeSpending(bytes, message);
}

}  // namespace texact
