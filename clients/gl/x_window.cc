#include "clients/gl/x_window.h"

#include <X11/Xlib-xcb.h>
#include <xcb/xcb.h>

#include <algorithm>
#include <cstdlib>
#include <vector>

namespace texact {

namespace {

// Every server takes a request of 256 kB.
constexpr int kMostPixelsInARequest = 60'000;

using Geometry =
    std::unique_ptr<xcb_get_geometry_reply_t, decltype(&std::free)>;

Geometry GeometryOf(xcb_connection_t* connection, uint32_t window) {
  xcb_generic_error_t* error = nullptr;
  Geometry reply(xcb_get_geometry_reply(
                     connection, xcb_get_geometry(connection, window), &error),
                 std::free);
  std::free(error);
  return reply;
}

class XWindow final : public NativeWindow {
 public:
  XWindow(xcb_connection_t* connection, uint32_t window, uint8_t depth)
      : connection_(connection), window_(window), depth_(depth) {}

  std::array<int, 2> Size() override {
    if (const Geometry geometry = GeometryOf(connection_, window_))
      size_ = {geometry->width, geometry->height};
    return size_;
  }

  void Show(std::span<const std::array<uint8_t, 4>> colors,
            int width) override {
    const int height = static_cast<int>(colors.size() / width);
    const bool little = xcb_get_setup(connection_)->image_byte_order ==
                        XCB_IMAGE_ORDER_LSB_FIRST;
    if (graphics_ == 0) graphics_ = xcb_generate_id(connection_);
    // It is freed each time, since the connection may be closed before this
    // goes.
    Send(xcb_create_gc_checked(connection_, graphics_, window_, 0, nullptr));
    const int most_rows = std::max(1, kMostPixelsInARequest / width);
    std::vector<std::array<uint8_t, 4>> band;
    for (int top = 0; top < height; top += most_rows) {
      const int rows = std::min(most_rows, height - top);
      band.clear();
      for (int y = top; y < top + rows; ++y) {
        for (const auto& [r, g, b, a] :
             colors.subspan(static_cast<size_t>(height - 1 - y) * width, width))
          band.push_back(little ? std::array{b, g, r, a}
                                : std::array{a, r, g, b});
      }
      Send(xcb_put_image_checked(connection_, XCB_IMAGE_FORMAT_Z_PIXMAP,
                                 window_, graphics_, width, rows, 0,
                                 static_cast<int16_t>(top), 0, depth_,
                                 4 * band.size(), band[0].data()));
    }
    Send(xcb_free_gc_checked(connection_, graphics_));
    xcb_flush(connection_);
  }

 private:
  void Send(xcb_void_cookie_t request) {
    xcb_discard_reply(connection_, request.sequence);
  }

  xcb_connection_t* connection_;
  uint32_t window_;
  uint8_t depth_;
  uint32_t graphics_ = 0;
  std::array<int, 2> size_ = {1, 1};
};

}  // namespace

XConnection ConnectionOf(void* display) {
  return XGetXCBConnection(static_cast<Display*>(display));
}

XConnection DefaultConnection() {
  static xcb_connection_t* const kConnection = xcb_connect(nullptr, nullptr);
  return xcb_connection_has_error(kConnection) != 0 ? nullptr : kConnection;
}

uint32_t RootVisual(XConnection connection) {
  return xcb_setup_roots_iterator(
             xcb_get_setup(static_cast<xcb_connection_t*>(connection)))
      .data->root_visual;
}

std::unique_ptr<NativeWindow> OpenXWindow(XConnection connection,
                                          uint32_t window) {
  auto* xcb = static_cast<xcb_connection_t*>(connection);
  const Geometry geometry = GeometryOf(xcb, window);
  if (!geometry || (geometry->depth != 24 && geometry->depth != 32))
    return nullptr;
  return std::make_unique<XWindow>(xcb, window, geometry->depth);
}

}  // namespace texact
