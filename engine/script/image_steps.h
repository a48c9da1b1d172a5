// The steps that carry pixels.

#ifndef TEXACT_ENGINE_SCRIPT_IMAGE_STEPS_H_
#define TEXACT_ENGINE_SCRIPT_IMAGE_STEPS_H_

#include "absl/status/status.h"
#include "engine/script/emitter.h"
#include "texact/v1/draw_steps.pb.h"
#include "texact/v1/texture_steps.pb.h"

namespace texact {

// `sub` selects the SubImage command.
absl::Status EmitImage(Emitter& emitter, const v1::TexImage& step, bool sub);
absl::Status EmitImage(Emitter& emitter, const v1::CopyTexImage& step,
                       bool sub);
absl::Status EmitImage(Emitter& emitter, const v1::CompressedTexImage& step,
                       bool sub);

absl::Status EmitImage(Emitter& emitter, const v1::DrawPixels& step);
absl::Status EmitImage(Emitter& emitter, const v1::Bitmap& step);

// For a step's `buffer_offset`.
absl::StatusOr<gl::InBuffer> PlaceInBuffer(uint32_t offset, double size);

}  // namespace texact

#endif  // TEXACT_ENGINE_SCRIPT_IMAGE_STEPS_H_
