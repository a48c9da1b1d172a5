// env.FUNCTION.FORMAT: the 30 cells of tables 3.21 and 3.22.

#include "conformance/cases/groups.h"

namespace texact {

namespace {

constexpr int kDraws = 16;

// 4,096 texels under 16 environment colours, against fragment colours that
// change from pixel to pixel. Exact zeros and ones are among all three.
void Sweep(Sketch& sketch, gl::Enum function, gl::Enum format) {
  Random& random = sketch.random();
  const auto extreme = [&] {
    return PerComponent([&](int) { return random.OneIn(2) ? 1.0 : 0.0; });
  };
  sketch.Texture({.format = format,
                  .size = {64, 64},
                  .env = Text("mode: $0", function),
                  .paint = [&](const gl::Int3&) {
                    return random.OneIn(16) ? extreme() : random.Color();
                  }});
  for (int draw = 0; draw < kDraws; ++draw) {
    const Vec4 between_steps =
        PerComponent([&](int) { return random.Between(0, 1); });
    sketch.Do("tex_env { color: $0 }",
              draw % 4 == 3 ? extreme() : between_steps);
    const double s = draw % 2 / 2.0;
    const double t = draw % 4 < 2 ? 0 : 0.5;
    Patch patch = Mapped(Span({s, s + 0.5}, {t, t + 0.5}), 32, 32);
    if (draw >= kDraws - 2) patch.colors = Ramp(extreme());
    sketch.Draw(patch);
  }
}

}  // namespace

void AddEnvironmentCases(Cases& cases) {
  for (const gl::Enum function : kFunctions) {
    for (const gl::Enum format : kColorFormats) {
      cases.Add({"env", function, format},
                [=](Sketch& sketch) { Sweep(sketch, function, format); });
    }
  }
}

}  // namespace texact
