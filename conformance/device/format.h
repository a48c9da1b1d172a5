// What the export and the replay must agree on. texact_player.c has the
// formats.

#ifndef TEXACT_CONFORMANCE_DEVICE_FORMAT_H_
#define TEXACT_CONFORMANCE_DEVICE_FORMAT_H_

#include <cstdint>
#include <variant>

#include "engine/gl/calls.h"

namespace texact {

inline constexpr int kExportFormatVersion = 1;
inline constexpr auto kCasesFile = "cases.bin";
inline constexpr auto kScenesFile = "scenes.binpb";

// Of cases.bin.
inline constexpr uint32_t kCasesMagic = 0x31435854;
inline constexpr uint32_t kAnswers = 1;
inline constexpr uint32_t kReadsTarget = 2;
inline constexpr uint32_t kNeedsRoom = 4;
inline constexpr uint32_t kNested = 8;
inline constexpr uint32_t kLayout = 16;
inline constexpr uint32_t kUntyped = 32;
// Of a record that is kNested, and of one that is kLayout.
inline constexpr uint32_t kNestKey = UINT32_MAX;
inline constexpr uint32_t kLayoutKey = UINT32_MAX - 1;
inline constexpr uint32_t kNoLimit = UINT32_MAX;

// Of results.bin.
inline constexpr uint32_t kResultsMagic = 0x31525854;
enum ChunkKind : uint32_t { kBegun = 1, kFinished };
// Of a record that says why the player could not play its case.
inline constexpr uint32_t kSkipKey = UINT32_MAX - 2;
enum PlayOutcome : uint32_t { kPlayed, kMissingFunction, kNoRoom, kNoPicture };

// Names a call within its case. The player makes queries of its own around an
// instruction, and which of them it makes depends on the driver's answers.
class RecordKeys {
 public:
  void NextInstruction() { ++instruction_; }

  // Counted from 1.
  static uint32_t InstructionOf(uint32_t key) { return key >> 16; }

  uint32_t Of(const gl::Call& call) const {
    const auto* query = std::get_if<gl::GetParameter>(&call);
    return (instruction_ << 16) +
           (query == nullptr ? 0 : query->pname % 0x10000);
  }

 private:
  uint32_t instruction_ = 0;
};

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_DEVICE_FORMAT_H_
