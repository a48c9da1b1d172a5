// framebuffer.*: drawing on a texture, and then with it (ARB_framebuffer_object
// and OES_framebuffer_object).

#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_split.h"
#include "conformance/cases/groups.h"

namespace texact {

namespace {

constexpr auto kBind = "call: 'glBindFramebuffer(GL_FRAMEBUFFER, 1)'";
constexpr auto kUnbind = "call: 'glBindFramebuffer(GL_FRAMEBUFFER, 0)'";
constexpr auto kStatus = "call: 'glCheckFramebufferStatus(GL_FRAMEBUFFER)'";

void Attach(Sketch& sketch, uint32_t name, gl::Enum target = gl::TEXTURE_2D,
            int level = 0, const char* point = "COLOR_ATTACHMENT0") {
  const int dimensions = target == gl::TEXTURE_1D   ? 1
                         : target == gl::TEXTURE_3D ? 3
                                                    : 2;
  sketch.Do(
      "$0; call: 'glFramebufferTexture$1D(GL_FRAMEBUFFER, GL_$2, GL_$3, $4, "
      "$5$6)'; $7",
      kBind, dimensions, point, target, name, level,
      dimensions == 3 ? ", 2" : "", kStatus);
}

// Covers the lower left of an 8 by 8 framebuffer with a ramp, untextured.
void Paint(Sketch& sketch, gl::Enum target = gl::TEXTURE_2D,
           const char* depths = "0, 0, 0, 0") {
  const std::vector<std::string> z = absl::StrSplit(depths, ", ");
  std::vector<double> colors(16);
  for (double& each : colors) each = sketch.random().Below(256) / 255.0;
  sketch.Do(
      "disable: $0; viewport { width: 8 height: 8 }; draw { mode: "
      "TRIANGLE_STRIP positions { size: 3 values: "
      "[-1, -1, $2, 0.5, -1, $3, -1, 0.25, $4, 0.5, 0.25, $5] } colors { size: "
      "4 values: $1 } }; enable: $0",
      target, colors, z[0], z[1], z[2], z[3]);
}

void Show(Sketch& sketch) {
  sketch.Do(kUnbind);
  sketch.RestoreViewport();
  sketch.Show();
}

void AddDepthBuffer(Sketch& sketch) {
  sketch.Call(
      "glBindRenderbuffer(GL_RENDERBUFFER, 1); "
      "glRenderbufferStorage(GL_RENDERBUFFER, GL_DEPTH_COMPONENT16, 8, 8);"
      "glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, "
      "GL_RENDERBUFFER, 1)");
  sketch.Do("$0; clear { depth: 1 }", kStatus);
}

void AddChanges(Cases& cases) {
  // Texture 1 is attached, has been drawn on and has been shown.
  const auto add = [&](const char* name, const Recipe& change) {
    cases.Add({"framebuffer", name}, [=](Sketch& sketch) {
      Attach(sketch, sketch.Texture({}));
      Paint(sketch);
      Show(sketch);
      change(sketch);
      Show(sketch);
    });
  };
  const auto repaint = [](Sketch& sketch) {
    sketch.Do(kBind);
    Paint(sketch);
  };
  add("again", repaint);
  add("redefined", [=](Sketch& sketch) {
    sketch.Image({.size = {16, 8}});
    repaint(sketch);
  });
  add("redefined_while_bound", [=](Sketch& sketch) {
    sketch.Do(kBind);
    sketch.Image({.format = gl::RGB, .size = {8, 16}});
    Paint(sketch);
  });
  add("sub_image", [=](Sketch& sketch) {
    repaint(sketch);
    sketch.Upload("tex_sub_image", {}, gl::TEXTURE_2D, 0, {3, 8, 1},
                  "xoffset: 2");
  });
  add("other_texture", [](Sketch& sketch) {
    Attach(sketch, sketch.Texture({}));
    Paint(sketch);
    Show(sketch);
    sketch.Do("bind_texture { name: 1 }");
  });
  add("two_framebuffers", [](Sketch& sketch) {
    sketch.Call(
        "glBindFramebuffer(GL_FRAMEBUFFER, 2); "
        "glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, "
        "GL_TEXTURE_2D, $0, 0)",
        sketch.Texture({}));
    sketch.Do(
        "bind_texture { name: 1 }; viewport { x: 2 width: 4 height: 4 }; draw "
        "{ $0 tex_coords { size: 2 values: [0, 0, 0.5, 0, 0, 0.5, 0.5, 0.5] } "
        "};"
        "bind_texture { name: 2 }",
        kSquare);
  });
  add("scissored_clear", [](Sketch& sketch) {
    sketch.Do(
        "$0; enable: SCISSOR_TEST; scissor { x: 1 y: 2 width: 5 height: 3 }; "
        "clear { color: [0.2, 0.4, 0.6, 0.8] }; disable: SCISSOR_TEST",
        kBind);
  });
  add("culled", [=](Sketch& sketch) {
    sketch.Do("enable: CULL_FACE");
    repaint(sketch);
  });
  add("blended", [=](Sketch& sketch) {
    sketch.Do(
        "enable: BLEND; blend_func { src: DST_ALPHA dst: ONE_MINUS_SRC_ALPHA "
        "}");
    repaint(sketch);
    sketch.Do("disable: BLEND");
  });
  add("depth_buffer", [](Sketch& sketch) {
    sketch.Do("$0; enable: DEPTH_TEST", kBind);
    AddDepthBuffer(sketch);
    Paint(sketch, gl::TEXTURE_2D, "-0.5, 0.5, -0.5, 0.5");
    Paint(sketch, gl::TEXTURE_2D, "0.5, -0.5, 0.5, -0.5");
  });
  add("no_depth_buffer", [=](Sketch& sketch) {
    sketch.Do("enable: DEPTH_TEST; depth_func: NEVER");
    repaint(sketch);
    sketch.Do("disable: DEPTH_TEST");
  });
  add("copied", [](Sketch& sketch) {
    sketch.Do(kBind);
    sketch.Texture({});
    sketch.Do(
        "copy_tex_sub_image { xoffset: 1 yoffset: 3 x: 2 y: 1 width: 5 height: "
        "4 }");
    Show(sketch);
    sketch.Do("$0; copy_tex_image { x: 1 y: 2 width: 4 height: 4 }", kBind);
  });
  add("mipmaps", [](Sketch& sketch) {
    sketch.Do("tex_parameters { $0 }", kNearestMipmap);
    for (int i = 0; i < 2; ++i) {
      sketch.Do(
          "$0; clear { color: $1 }; $2; call: "
          "'glGenerateMipmap(GL_TEXTURE_2D)'",
          kBind, sketch.random().Color(), kUnbind);
      sketch.Draw(LodProbe({}, {0, 1, 2}, sketch.random()));
    }
  });
  add("deleted", [](Sketch& sketch) {
    sketch.Do("$0; call: 'glDeleteFramebuffers(1, {1}); glIsFramebuffer(1)'",
              kBind);
    sketch.Show();
  });
  add("detached", [](Sketch& sketch) {
    sketch.Do(
        "$0; call: 'glFramebufferTexture2D(GL_FRAMEBUFFER, "
        "GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, 0, 0)'; $1; clear { color: [1, "
        "1, 1, 1] }",
        kBind, kStatus);
  });
  add("texture_deleted", [](Sketch& sketch) {
    sketch.Do("$0; delete_textures { names: 1 }; $1", kBind, kStatus);
    sketch.Texture({});
  });
  add("queried", [](Sketch& sketch) {
    sketch.Do(kBind);
    AddDepthBuffer(sketch);
    for (const char* pname : {"OBJECT_TYPE", "OBJECT_NAME", "TEXTURE_LEVEL"})
      sketch.Call(
          "glGetFramebufferAttachmentParameteriv(GL_FRAMEBUFFER, "
          "GL_COLOR_ATTACHMENT0, GL_FRAMEBUFFER_ATTACHMENT_$0, answer)",
          pname);
    sketch.Do(
        "call: 'glGetRenderbufferParameteriv(GL_RENDERBUFFER, "
        "GL_RENDERBUFFER_WIDTH, answer)'; call: 'glIsRenderbuffer(1)';"
        "call: 'glDeleteRenderbuffers(1, {1}); glIsRenderbuffer(1)'");
  });
  add("read_back", [](Sketch& sketch) { sketch.Do("get_tex_image {}"); });
  add("blitted", [](Sketch& sketch) {
    const Tile tile = sketch.Allocate(16, 16);
    sketch.Call(
        "glBindFramebuffer(GL_READ_FRAMEBUFFER, 1); "
        "glReadBuffer(GL_COLOR_ATTACHMENT0);"
        "glBlitFramebuffer(0, 8, 8, 0, $0, $1, $2, $3, GL_COLOR_BUFFER_BIT, "
        "GL_NEAREST)",
        tile.x, tile.y, tile.x + 16, tile.y + 16);
  });
}

}  // namespace

void AddFramebufferCases(Cases& cases) {
  for (const gl::Enum target : kTargets) {
    for (const int level : {0, 1}) {
      if (level > 0 && target == gl::TEXTURE_RECTANGLE) continue;
      cases.Add({"framebuffer", target, level == 0 ? "base" : "level"},
                [=](Sketch& sketch) {
                  const TextureSpec spec = {
                      .target = target,
                      .size = {8, 8, 8},
                      .mipmaps = level > 0,
                      .parameters = level > 0
                                        ? Text("$0 min_lod: 1", kNearestMipmap)
                                        : kNearest};
                  Attach(sketch, sketch.Texture(spec),
                         target == gl::TEXTURE_CUBE_MAP
                             ? gl::TEXTURE_CUBE_MAP_NEGATIVE_Y
                             : target,
                         level);
                  Paint(sketch, target);
                  Show(sketch);
                });
    }
  }
  for (const auto& [format, type] : {std::pair(gl::RGB, gl::UNSIGNED_BYTE),
                                     {gl::RGB, gl::UNSIGNED_SHORT_5_6_5},
                                     {gl::RGBA, gl::UNSIGNED_SHORT_4_4_4_4},
                                     {gl::RGBA, gl::UNSIGNED_SHORT_5_5_5_1}}) {
    cases.Add({"framebuffer", "format", format, type},
              [format = format, type = type](Sketch& sketch) {
                const uint32_t name = sketch.Bind({});
                sketch.Set({});
                sketch.Do(
                    "tex_image { format: $0 type: $1 width: 8 height: 8 }",
                    format, type);
                Attach(sketch, name);
                sketch.Do(
                    "clear { color: [1, 0, 1, 0] }; enable: BLEND; blend_func "
                    "{ src: ONE_MINUS_DST_ALPHA dst: ZERO }");
                Paint(sketch);
                sketch.Do("disable: BLEND");
                Show(sketch);
              });
  }
  cases.Add({"framebuffer", "depth_texture"}, [](Sketch& sketch) {
    Attach(sketch, sketch.Texture({}));
    Attach(sketch, sketch.Texture({.format = gl::DEPTH_COMPONENT}),
           gl::TEXTURE_2D, 0, "DEPTH_ATTACHMENT");
    sketch.Do("enable: DEPTH_TEST");
    Paint(sketch, gl::TEXTURE_2D, "-0.9, 0.1, -0.7, 0.3");
    Show(sketch);
  });
  AddChanges(cases);
}

}  // namespace texact
