#include "engine/scene/emitter.h"

#include <array>
#include <variant>

#include "engine/state/slots.h"

namespace texact {

Instruction& Emitter::Emit(gl::Call call, absl::string_view field) {
  if (const auto* set = std::get_if<gl::SetParameter>(&call)) Track(*set);
  script_->bytes += 2 * sizeof(Instruction);
  std::string label = field.empty() ? name_ : absl::StrCat(name_, ".", field);
  return script_->instructions.emplace_back(
      Instruction{step_, std::move(label), std::move(call), pack_});
}

absl::Status Emitter::Reserve(double bytes) const {
  script_->bytes += bytes;
  return CheckLimit("the scene's size in bytes", script_->bytes, "scene_bytes",
                    limits_.scene_bytes);
}

void Emitter::Track(const gl::SetParameter& call) {
  if (call.family == gl::Family::kPixelTransfer)
    changed_transfer_.insert(call.pname);
  if (call.family != gl::Family::kPixelStore) return;
  // The engine's own rules say which values take effect.
  const gl::Error error =
      PixelStoreSlot(unpack_, pack_, call.pname).write({call.values[0]});
  if (!error && call.pname == gl::UNPACK_ALIGNMENT) scene_set_alignment_ = true;
}

// Six of a store's constants follow `first`, and two `first_3d`.
void Emitter::ChangeStore(PixelStore from, PixelStore to, gl::Enum first,
                          gl::Enum first_3d) {
  for (int i = 0; i < 8; ++i) {
    const gl::Enum pname = i < 6 ? gl::Nth(first, i) : gl::Nth(first_3d, i - 6);
    std::vector<double> wanted = PixelStoreSlot(to, to, pname).read();
    if (wanted == PixelStoreSlot(from, from, pname).read()) continue;
    Emit(gl::SetParameter{.family = gl::Family::kPixelStore,
                          .pname = pname,
                          .values = std::move(wanted),
                          .integer = true},
         "pixel_store");
  }
}

void Emitter::SetUnpack(const PixelStore& store) {
  ChangeStore(unpack_, store, gl::UNPACK_SWAP_BYTES, gl::UNPACK_SKIP_IMAGES);
}

void Emitter::ResetReadState() {
  ChangeStore(pack_, {}, gl::PACK_SWAP_BYTES, gl::PACK_SKIP_IMAGES);
  PixelTransfer initial;
  for (const gl::Enum pname : std::set(changed_transfer_)) {
    if (const Slot slot = PixelTransferSlot(initial, pname); slot.read) {
      Emit(gl::SetParameter{.family = gl::Family::kPixelTransfer,
                            .pname = pname,
                            .values = slot.read()});
    }
  }
}

}  // namespace texact
