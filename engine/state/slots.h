// Finds the state that a family of commands calls `pname`. A slot that can be
// neither read nor written means that there is none.

#ifndef TEXACT_ENGINE_STATE_SLOTS_H_
#define TEXACT_ENGINE_STATE_SLOTS_H_

#include "engine/gl/calls.h"
#include "engine/state/slot.h"
#include "engine/state/state.h"

namespace texact {

// In texture_slots.cc.
Slot TexParameterSlot(State& state, gl::Enum target, gl::Enum pname);
Slot TexLevelParameterSlot(State& state, gl::Enum target, int level,
                           gl::Enum pname);
Slot TexEnvSlot(State& state, gl::Enum target, gl::Enum pname);
Slot TexGenSlot(State& state, gl::Enum coord, gl::Enum pname);

// INVALID_VALUE unless the target can have an image at that level.
gl::Error ValidateLevel(const State& state, TextureTarget target, int level);

// In pipeline_slots.cc.
Slot LightSlot(State& state, gl::Enum light, gl::Enum pname);
Slot LightModelSlot(Lighting& lighting, gl::Enum pname);
Slot MaterialSlot(State& state, gl::Enum face, gl::Enum pname);
Slot FogSlot(Fog& fog, gl::Enum pname);
Slot PointParameterSlot(Rasterization& rasterization, gl::Enum pname);
Slot PixelStoreSlot(PixelStore& unpack, PixelStore& pack, gl::Enum pname);
Slot PixelTransferSlot(PixelTransfer& transfer, gl::Enum pname);

// In get_slots.cc: whatever GetFloatv can read.
Slot StateSlot(State& state, gl::Enum pname);

// The flag that Enable sets, or null.
bool* FindCapability(State& state, gl::Enum cap);

// In imaging_commands.cc. The first is null for any other constant.
ImagingStage* FindImagingStage(Imaging& imaging, gl::Enum target);
Slot ImagingSlot(Imaging& imaging, gl::Family family, gl::Enum target,
                 gl::Enum pname);
Slot PostConvolutionSlot(Imaging& imaging, gl::Enum pname);

}  // namespace texact

#endif  // TEXACT_ENGINE_STATE_SLOTS_H_
