// Windows of the X Window System. They are reached through XCB, where a request
// to one that has gone fails quietly, and any thread may make it.

#ifndef TEXACT_CLIENTS_GL_X_WINDOW_H_
#define TEXACT_CLIENTS_GL_X_WINDOW_H_

#include <cstdint>
#include <memory>

#include "engine/program/native_window.h"

namespace texact {

// An xcb_connection_t. Xlib's macros clash with too much to be in a header.
using XConnection = void*;

// That of an Xlib Display.
XConnection ConnectionOf(void* display);
// To the server that DISPLAY names. Null if there is none. It is never closed.
XConnection DefaultConnection();
uint32_t RootVisual(XConnection connection);

// Null unless it is a window with 8 bits for each colour.
std::unique_ptr<NativeWindow> OpenXWindow(XConnection connection,
                                          uint32_t window);

}  // namespace texact

#endif  // TEXACT_CLIENTS_GL_X_WINDOW_H_
