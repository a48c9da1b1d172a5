// The errors of the commands that write and read texture images (sections
// 3.8.1 to 3.8.3 and 6.1.4).

#ifndef TEXACT_ENGINE_TEXTURE_VALIDATION_H_
#define TEXACT_ENGINE_TEXTURE_VALIDATION_H_

#include "engine/gl/calls.h"
#include "engine/gl/error.h"
#include "engine/pixels/es_formats.h"
#include "engine/state/state.h"

namespace texact {

gl::Error Validate(State& state, const gl::TexImage& call);
gl::Error Validate(State& state, const gl::CopyTexImage& call);
gl::Error Validate(State& state, const gl::CompressedTexImage& call);
gl::Error Validate(State& state, const gl::CompressedTexImage& call,
                   const EsFormat& format);
gl::Error Validate(State& state, const gl::GenerateMipmap& call);
gl::Error Validate(State& state, const gl::GetTexImage& call);
gl::Error Validate(State& state, const gl::GetCompressedTexImage& call);

// Whether the implementation promises room for the image that `region`, whose
// target and level are valid, defines. For a proxy, too large is no error.
bool Fits(const State& state, const gl::Region& region);

}  // namespace texact

#endif  // TEXACT_ENGINE_TEXTURE_VALIDATION_H_
