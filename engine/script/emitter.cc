#include "engine/script/emitter.h"

#include <array>
#include <variant>

#include "engine/state/parameters.h"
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

void Emitter::SetUnpack(const PixelStore& store) {
  for (gl::SetParameter& call : UnpackCalls(unpack_, store))
    Emit(std::move(call), "pixel_store");
}

void Emitter::ResetReadState() {
  for (gl::SetParameter& call : PackCalls(pack_, {}))
    Emit(std::move(call), "pixel_store");
  for (const gl::Enum pname : std::set(changed_transfer_)) {
    if (std::optional<gl::SetParameter> call = ResetTransferCall(pname))
      Emit(*std::move(call));
  }
}

}  // namespace texact
