// ProgramContext's commands that read a drawable (section 4.3).
#include <algorithm>
#include <array>
#include <string>
#include <utility>

#include "engine/fragment/canvas.h"
#include "engine/gl/calls.h"
#include "engine/gl/enum.h"
#include "engine/gl/error.h"
#include "engine/pixels/formats.h"
#include "engine/pixels/layout.h"
#include "engine/program/drawable.h"
#include "engine/program/pixel_reads.h"
#include "engine/program/program_context.h"

namespace texact {

Drawable* ProgramContext::AcquireSource(gl::Enum format) {
  Drawable* source = Acquire(GL_READ_FRAMEBUFFER);
  if (source == nullptr) return nullptr;
  const bool exists =
      format == gl::DEPTH_COMPONENT
          ? source->implementation.Limit(gl::DEPTH_BITS) > 0
          : format != gl::COLOR_INDEX && format != gl::STENCIL_INDEX &&
                framebuffers_.HasColorBuffer(GL_READ_FRAMEBUFFER);
  return errors_.RaiseIf(!exists, GL_INVALID_OPERATION) ? nullptr : source;
}

void ProgramContext::ReadPixels(GLint x, GLint y, GLsizei width, GLsizei height,
                                GLenum format, GLenum type, void* pixels) {
  const gl::Pixels wanted = PixelsOf(format, type);
  if (errors_.RaiseIf(width < 0 || height < 0, GL_INVALID_VALUE)) return;
  if (const gl::Error error = ValidateFormatAndType(wanted.format, wanted.type))
    return errors_.Raise(error.code());
  const Drawable* source = AcquireSource(wanted.format);
  if (source == nullptr) return;
  const PixelLayout layout = *LayoutOf(
      {wanted.format, wanted.type, {width, height, 1}, 2, state().pack});
  Pack(layout.ByteCount(), pixels, [&](std::string& bytes) {
    texact::ReadPixels(*source, x, y, layout, state().transfer, bytes);
  });
}

// Section 4.3.3: as if the pixels were read without conversion, and drawn.
void ProgramContext::CopyPixels(GLint x, GLint y, GLsizei width, GLsizei height,
                                GLenum type) {
  lists_.Submit([=, this] {
    if (!IsOutsidePrimitive() ||
        errors_.RaiseIf(width < 0 || height < 0, GL_INVALID_VALUE) ||
        errors_.RaiseIf(type < GL_COLOR || type > GL_STENCIL, GL_INVALID_ENUM))
      return;
    gl::Pixels pixels = type == GL_COLOR
                            ? gl::Pixels{gl::RGBA, gl::UNSIGNED_BYTE}
                            : gl::Pixels{type == GL_DEPTH ? gl::DEPTH_COMPONENT
                                                          : gl::STENCIL_INDEX,
                                         gl::UNSIGNED_INT};
    const Drawable* source = AcquireSource(pixels.format);
    if (source == nullptr) return;
    const PixelLayout layout =
        *LayoutOf({pixels.format, pixels.type, {width, height, 1}, 2});
    if (errors_.RaiseIf(layout.ByteCount() > kMostBytes, GL_OUT_OF_MEMORY))
      return;
    texact::ReadPixels(
        *source, x, y, layout, {},
        pixels.bytes.emplace(static_cast<size_t>(layout.ByteCount()), '\0'));
    const PixelStore present = state().unpack;
    SetUnpack({});
    Execute(gl::DrawPixels{width, height, std::move(pixels)});
    SetUnpack(present);
  });
}

void ProgramContext::BlitFramebuffer(const std::array<int, 4>& from,
                                     const std::array<int, 4>& to,
                                     GLbitfield mask, GLenum filter) {
  lists_.Submit([=, this] {
    if (!IsOutsidePrimitive() ||
        errors_.RaiseIf((mask & ~(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT |
                                  GL_STENCIL_BUFFER_BIT)) != 0,
                        GL_INVALID_VALUE) ||
        errors_.RaiseIf(filter != GL_NEAREST && filter != GL_LINEAR,
                        GL_INVALID_ENUM) ||
        errors_.RaiseIf(
            filter == GL_LINEAR && (mask & ~GL_COLOR_BUFFER_BIT) != 0,
            GL_INVALID_OPERATION))
      return;
    const Drawable* source = Acquire(GL_READ_FRAMEBUFFER);
    if (source == nullptr) return;
    const Canvas pixels = source->canvas;
    const int source_bits = source->implementation.Limit(gl::DEPTH_BITS);
    Drawable* destination = Acquire(GL_DRAW_FRAMEBUFFER);
    if (destination == nullptr) return;
    const int bits = destination->implementation.Limit(gl::DEPTH_BITS);
    const bool depth =
        (mask & GL_DEPTH_BUFFER_BIT) != 0 && source_bits > 0 && bits > 0;
    if (errors_.RaiseIf(depth && bits != source_bits, GL_INVALID_OPERATION))
      return;
    const bool color = (mask & GL_COLOR_BUFFER_BIT) != 0 &&
                       framebuffers_.HasColorBuffer(GL_READ_FRAMEBUFFER) &&
                       framebuffers_.HasColorBuffer(GL_DRAW_FRAMEBUFFER);
    BlitPixels({from, to, color, depth, filter == GL_LINEAR}, pixels,
               state().operations, *destination);
    // After a plain copy of all of it, the source's drawing is still what makes
    // the picture.
    const std::array whole = {0, 0, destination->canvas.width(),
                              destination->canvas.height()};
    const bool presents =
        from == whole && to == whole &&
        std::ranges::equal(pixels.colors(), destination->canvas.colors());
    if (recorder_ && !presents) recorder_->NoteDrawing(*destination);
  });
}

}  // namespace texact
