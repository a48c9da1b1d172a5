#include "server/buffers.h"

#include <malloc.h>

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "engine/base/pages.h"
#include "google/protobuf/io/coded_stream.h"
#include "google/protobuf/io/zero_copy_stream.h"

namespace texact {

namespace {

using KeptMessage = std::shared_ptr<const google::protobuf::Message>;

class SliceWriter final : public google::protobuf::io::ZeroCopyOutputStream {
 public:
  explicit SliceWriter(KeptMessage message) : message_(std::move(message)) {}

  bool Next(void** data, int* size) override {
    constexpr int kSliceBytes = 64 << 10;
    const grpc::Slice& slice = slices_.emplace_back(size_t{kSliceBytes});
    // NOLINTNEXTLINE(cppcoreguidelines-pro-type-const-cast): it is new.
    *data = const_cast<uint8_t*>(slice.begin());
    *size = kSliceBytes;
    count_ += kSliceBytes;
    return true;
  }

  void BackUp(int count) override {
    if (count == 0) return;
    slices_.back() = slices_.back().sub(0, slices_.back().size() - count);
    count_ -= count;
  }

  int64_t ByteCount() const override { return count_; }
  bool AllowsAliasing() const override { return true; }

  bool WriteAliasedRaw(const void* data, int size) override {
    // NOLINTNEXTLINE(cppcoreguidelines-pro-type-const-cast): gRPC only reads.
    slices_.emplace_back(
        const_cast<void*>(data), size,
        [](void* kept) { delete static_cast<KeptMessage*>(kept); },
        new KeptMessage(message_));
    count_ += size;
    return true;
  }

  grpc::ByteBuffer Finish() const { return {slices_.data(), slices_.size()}; }

 private:
  KeptMessage message_;
  std::vector<grpc::Slice> slices_;
  int64_t count_ = 0;
};

}  // namespace

std::string Flatten(grpc::ByteBuffer& buffer) {
  constexpr size_t kTrimmedBytes = 2 * kLargeBytes;
  std::vector<grpc::Slice> slices;
  std::string bytes;
  if (buffer.Dump(&slices).ok()) bytes.reserve(buffer.Length());
  buffer.Clear();
  size_t trimmed = 0;
  for (grpc::Slice& slice : slices) {
    bytes.append(reinterpret_cast<const char*>(slice.begin()), slice.size());
    slice = {};
    if (bytes.size() - trimmed < kTrimmedBytes) continue;
    trimmed = bytes.size();
#ifdef __GLIBC__
    // The slices are small, so the allocator would keep their pages.
    malloc_trim(0);
#endif
  }
  return bytes;
}

grpc::ByteBuffer ToBuffer(const KeptMessage& message) {
  if (const size_t size = message->ByteSizeLong(); size < kLargeBytes) {
    // A small slice holds its bytes itself.
    grpc::Slice slice(size);  // NOLINT(misc-const-correctness)
    // NOLINTNEXTLINE(cppcoreguidelines-pro-type-const-cast): it is new.
    auto* const start = const_cast<uint8_t*>(slice.begin());
    static_cast<void>(message->SerializeWithCachedSizesToArray(start));
    return {&slice, 1};
  }
  SliceWriter writer(message);
  {
    google::protobuf::io::CodedOutputStream output(&writer);
    output.EnableAliasing(true);
    message->SerializeWithCachedSizes(&output);
  }
  return writer.Finish();
}

}  // namespace texact
