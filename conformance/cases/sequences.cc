// sequence.* and flushed.*: each piece of state, changed in each way that it
// can be, and back, with draws between. The second group flushes after each.

#include <functional>
#include <string>
#include <vector>

#include "conformance/cases/groups.h"
#include "conformance/cases/knobs.h"

namespace texact {

namespace {

// A piece of state or of a texture's contents.
struct Dial {
  std::string name;
  TextureSpec spec;
  const char* context = "";
  uint32_t group = 0;
  // Gives it its first or its second value.
  std::function<void(Sketch&, bool second)> turn;
  std::function<void(Sketch&)> show;
};

Dial DialOf(const Knob& knob) {
  return {knob.name,
          SpecOf(knob),
          knob.context,
          knob.group,
          [&knob](Sketch& sketch, bool second) {
            sketch.Do(knob.step, second ? knob.second : knob.first);
          },
          [&knob](Sketch& sketch) { Probe(sketch, knob); }};
}

// One colour, which every filter for mipmaps keeps.
TextureSpec Plain(Sketch& sketch, TextureSpec spec) {
  spec.paint = [color = sketch.random().Color()](const gl::Int3& /*texel*/) {
    return color;
  };
  return spec;
}

// Each turn of these makes new texels.
std::vector<Dial> ContentDials() {
  const TextureSpec levels = {
      .mipmaps = true, .parameters = kNearestMipmap, .env = ""};
  const TextureSpec single = {.env = ""};
  TextureSpec generated = single;
  generated.parameters = kNearestMipmap;
  const auto dial = [](const char* name, const TextureSpec& spec,
                       const char* context,
                       std::function<void(Sketch&, bool)> turn) {
    return Dial{
        name, spec, context, 0, std::move(turn), [spec](Sketch& sketch) {
          sketch.Draw(LodProbe(spec, {-1, 0, 0, 1, 2}, sketch.random()));
        }};
  };
  const auto copy = [](const char* step) {
    return [step](Sketch& sketch, bool /*second*/) {
      const Tile tile = sketch.Allocate(8, 8);
      sketch.Do(
          "enable: SCISSOR_TEST; scissor { x: $0 y: $1 width: 8 height: 8 }; "
          "clear { color: $2 };"
          "disable: SCISSOR_TEST; $3 { x: $0 y: $1 width: 8 height: 8 }",
          tile.x, tile.y, sketch.random().Color(), step);
    };
  };
  constexpr auto kGenerates = "tex_parameters { generate_mipmap: true }";
  return {
      dial("image", single, "",
           [=](Sketch& sketch, bool /*second*/) { sketch.Image(single); }),
      dial("size", levels, "",
           [](Sketch& sketch, bool second) {
             sketch.Images(
                 {.size = {second ? 16 : 8, second ? 4 : 8}, .mipmaps = true});
           }),
      dial("format", single, "",
           [](Sketch& sketch, bool second) {
             sketch.Image({.format = second ? gl::ALPHA : gl::RGB});
           }),
      dial("level", levels, "",
           [=](Sketch& sketch, bool /*second*/) { sketch.Image(levels, 1); }),
      dial("completeness", levels, "",
           [=](Sketch& sketch, bool second) {
             sketch.Image({.size = {second ? 4 : 8, 8}}, 1);
           }),
      dial("sub_image", single, "",
           [=](Sketch& sketch, bool second) {
             sketch.Upload("tex_sub_image", single, gl::TEXTURE_2D, 0,
                           {7, 6, 1}, second ? "xoffset: 1" : "yoffset: 2");
           }),
      dial("sub_level", levels, "",
           [=](Sketch& sketch, bool /*second*/) {
             sketch.Upload("tex_sub_image", levels, gl::TEXTURE_2D, 1,
                           {4, 3, 1}, "yoffset: 1");
           }),
      dial("copy", single, "", copy("copy_tex_image")),
      dial("sub_copy", single, "", copy("copy_tex_sub_image")),
      dial("generated", generated, kGenerates,
           [=](Sketch& sketch, bool /*second*/) {
             sketch.Image(Plain(sketch, single));
           }),
      dial("sub_generated", generated,
           "tex_parameters { generate_mipmap: true }; tex_image { width: 8 "
           "height: 8 }",
           [=](Sketch& sketch, bool /*second*/) {
             sketch.Upload("tex_sub_image", Plain(sketch, single),
                           gl::TEXTURE_2D, 0, {8, 8, 1});
           }),
      dial("commanded", generated, "", [=](Sketch& sketch, bool /*second*/) {
        sketch.Image(Plain(sketch, single));
        sketch.Call("glGenerateMipmap(GL_TEXTURE_2D)");
      })};
}

// A dial on a sketch.
struct Bench {
  uint32_t Start(int unit = 0) const {
    TextureSpec spec = dial.spec;
    spec.unit = unit;
    const uint32_t name = sketch.Texture(spec);
    sketch.Do(dial.context);
    dial.turn(sketch, false);
    return name;
  }
  void Show() const {
    dial.show(sketch);
    if (flushes) sketch.Do("flush {}");
  }
  void TurnAndShow(bool second) const {
    dial.turn(sketch, second);
    Show();
  }
  void Bind(uint32_t name) const {
    sketch.Do("bind_texture { target: $0 name: $1 }", dial.spec.target, name);
  }

  Sketch& sketch;
  const Dial& dial;
  bool flushes;
};

void Set(const Bench& bench) {
  bench.Start();
  bench.Show();
  for (const bool second : {true, true, false}) bench.TurnAndShow(second);
  // A change that is undone before any draw.
  bench.dial.turn(bench.sketch, true);
  bench.TurnAndShow(false);
}

void Rebind(const Bench& bench) {
  const uint32_t first = bench.Start();
  bench.Show();
  const uint32_t second = bench.Start();
  bench.TurnAndShow(true);
  bench.Bind(first);
  bench.Show();
  // Each is changed while the other is the one that was drawn with last.
  bench.Bind(second);
  bench.dial.turn(bench.sketch, false);
  bench.Bind(first);
  bench.TurnAndShow(true);
  bench.Bind(second);
  bench.Show();
}

// Only one unit is on at a time, and the other is selected or bound last.
void OtherUnit(const Bench& bench) {
  Sketch& sketch = bench.sketch;
  const gl::Enum target = bench.dial.spec.target;
  for (const int shown : {1, 0}) {
    bench.Start(shown);
    bench.Start(1 - shown);
    sketch.Do("disable: $0", target);
    bench.Show();
    if (bench.dial.name != "enable") bench.TurnAndShow(true);
    sketch.Select(shown);
    bench.dial.turn(sketch, true);
    sketch.Select(1 - shown);
    bench.Show();
    sketch.Select(shown);
    bench.TurnAndShow(false);
  }
}

// The texture is changed through a unit that is off.
void SharedTexture(const Bench& bench) {
  const uint32_t name = bench.Start();
  bench.Show();
  bench.sketch.Select(1);
  bench.Bind(name);
  for (const bool second : {true, false}) bench.TurnAndShow(second);
  bench.Bind(0);
  bench.Show();
}

void Reuse(const Bench& bench) {
  Sketch& sketch = bench.sketch;
  const uint32_t name = bench.Start();
  bench.TurnAndShow(true);
  for (const bool shown : {false, true}) {
    sketch.Do("delete_textures { names: $0 }", name);
    if (shown) bench.Show();
    bench.Bind(name);
    sketch.Images(bench.dial.spec);
    sketch.Set(bench.dial.spec);
    if (bench.dial.group == 0) bench.dial.turn(sketch, false);
    if (bench.dial.group != 0) sketch.Do(bench.dial.context);
    bench.Show();
    bench.TurnAndShow(true);
  }
}

// The value outlasts new images, and takes effect between them.
void Redefine(const Bench& bench) {
  bench.Start();
  bench.TurnAndShow(true);
  TextureSpec spec = bench.dial.spec;
  for (const int side : {8, 4, 16}) {
    spec.size = {side, side, 4};
    if (spec.format == gl::RGBA && side == 4) spec.format = gl::RGB;
    bench.sketch.Images(spec);
    bench.Show();
  }
  bench.TurnAndShow(false);
}

void Update(const Bench& bench) {
  bench.Start();
  const TextureSpec& spec = bench.dial.spec;
  for (const bool second : {true, false}) {
    bench.TurnAndShow(second);
    for (const int level : {0, 1}) {
      const int side = (8 >> level) - 1;
      bench.sketch.Upload(
          "tex_sub_image", spec, spec.target, level,
          {side, side, spec.target == gl::TEXTURE_3D ? side : 1}, "xoffset: 1");
    }
    bench.Show();
  }
}

void Pop(const Bench& bench) {
  bench.Start();
  const uint32_t own = bench.dial.group;
  // The viewport and the current values are the sketch's own business.
  const uint32_t others =
      0xFFFFF & ~(own | gl::ENABLE_BIT | gl::VIEWPORT_BIT | gl::CURRENT_BIT);
  bool second = false;
  for (const uint32_t mask : {own, own, 0xFFFFFU, gl::ENABLE_BIT, others}) {
    bench.TurnAndShow(second);
    bench.sketch.Do("push_attrib: $0", mask);
    second = !second;
    bench.TurnAndShow(second);
    bench.sketch.Do("pop_attrib {}");
    bench.Show();
  }
}

void List(const Bench& bench) {
  Sketch& sketch = bench.sketch;
  bench.Start();
  sketch.Do("new_list { list: 1 }");
  bench.dial.turn(sketch, true);
  sketch.Do("end_list {}");
  bench.Show();
  // After a list, the value that was last set directly is not redundant.
  for (int i = 0; i < 2; ++i) {
    sketch.Do("call_list: 1");
    bench.Show();
    bench.TurnAndShow(false);
  }
  sketch.Do("new_list { list: 2 mode: COMPILE_AND_EXECUTE }");
  bench.dial.turn(sketch, true);
  sketch.Do("end_list {}");
  bench.Show();
  // Nor is a value redundant in a list because it holds as that is compiled.
  sketch.Do("new_list { list: 3 }");
  bench.TurnAndShow(true);
  bench.TurnAndShow(false);
  sketch.Do("end_list {}; new_list { list: 4 }");
  bench.Show();
  sketch.Do("end_list {}");
  bench.dial.turn(sketch, false);
  sketch.Do("call_list: 3; call_list: 2; call_list: 4");
}

// A texture's own state is shared, and all else is not.
void Context(const Bench& bench) {
  const uint32_t name = bench.Start();
  bench.Show();
  for (const bool second : {true, false}) {
    bench.sketch.Do("use_context: 1");
    bench.Bind(name);
    bench.sketch.Do("enable: $0", bench.dial.spec.target);
    bench.TurnAndShow(second);
    bench.sketch.Do("use_context: 0");
    bench.Bind(name);
    bench.Show();
  }
}

struct Way {
  const char* name;
  void (*run)(const Bench&);
};

void CrossWays(Cases& cases, const Dial& dial, std::initializer_list<Way> ways,
               bool flushes) {
  for (const Way& way : ways) {
    // A change of context flushes anyway.
    if (flushes && way.run == Context) continue;
    cases.Add({flushes ? "flushed" : "sequence", way.name, dial.name},
              [=](Sketch& sketch) { way.run({sketch, dial, flushes}); });
  }
}

void AddAll(Cases& cases, bool flushes) {
  constexpr Way kSet = {"set", Set};
  constexpr Way kRebind = {"rebind", Rebind};
  constexpr Way kUnit = {"unit", OtherUnit};
  constexpr Way kShared = {"shared_texture", SharedTexture};
  constexpr Way kReuse = {"reuse", Reuse};
  constexpr Way kPop = {"pop", Pop};
  constexpr Way kList = {"list", List};
  constexpr Way kContext = {"context", Context};
  for (const Knob& knob : LookupKnobs()) {
    CrossWays(cases, DialOf(knob), {kSet, kRebind, kUnit, kPop, kList},
              flushes);
    if (absl::StartsWith(knob.step, "tex_parameters"))
      CrossWays(cases, DialOf(knob),
                {kShared,
                 kReuse,
                 {"redefine", Redefine},
                 {"update", Update},
                 kContext},
                flushes);
  }
  for (const Knob& knob : EnvironmentKnobs()) {
    CrossWays(cases, DialOf(knob), {kSet, kUnit, kPop, kList}, flushes);
    if (*knob.context == '\0')
      CrossWays(cases, DialOf(knob),
                {kRebind, kReuse, {"redefine", Redefine}, kContext}, flushes);
  }
  for (const Knob& knob : PipelineKnobs()) {
    CrossWays(cases, DialOf(knob), {kSet, kList}, flushes);
    if (knob.group != 0) CrossWays(cases, DialOf(knob), {kPop}, flushes);
  }
  for (const Dial& dial : ContentDials()) {
    CrossWays(cases, dial, {kSet, kRebind, kUnit, kShared, kReuse, kContext},
              flushes);
    if (dial.name != "commanded") CrossWays(cases, dial, {kList}, flushes);
  }
}

}  // namespace

void AddSequenceCases(Cases& cases) {
  AddAll(cases, /*flushes=*/false);
  AddAll(cases, /*flushes=*/true);
}

}  // namespace texact
