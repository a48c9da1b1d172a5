// random.*: whole scenes drawn from a seed. They stay within what the
// specification defines, and leave border texels and the mirror-clamp wraps to
// cases of their own.

#include <string>
#include <vector>

#include "conformance/cases/groups.h"

namespace texact {

namespace {

constexpr int kSceneCount = 600;

std::string RandomCombiner(Random& random, const std::vector<int>& units) {
  std::string fields = "mode: COMBINE";
  for (const bool alpha : {false, true}) {
    const char* half = alpha ? "alpha" : "rgb";
    fields +=
        Text(" combine_$0: $1", half,
             kCombineFunctions[random.Below(alpha ? kAlphaFunctionCount
                                                  : kCombineFunctions.size())]);
    fields += Text(" $0_scale: $1", half, random.OneIn(4) ? 2 : 1);
    for (int n = 0; n < 3; ++n) {
      const gl::Enum source = random.OneIn(12)
                                  ? gl::Nth(gl::TEXTURE0, random.Among(units))
                                  : random.Among(kSources);
      fields += Text(" src$1_$0: $2 operand$1_$0: $3", half, n, source,
                     kOperands[random.Below(alpha ? 2 : 4)]);
    }
  }
  return fields;
}

std::string RandomSampler(Random& random, bool mipmaps, bool es) {
  const Filter min = gl::All<Filter>()[random.Below(mipmaps ? 6 : 2)];
  // The other pairing is a case of its own: versions differ on where it
  // switches.
  const bool sharp = min == Filter::NEAREST_MIPMAP_NEAREST ||
                     min == Filter::NEAREST_MIPMAP_LINEAR;
  const Filter mag =
      sharp || random.OneIn(2) ? Filter::NEAREST : Filter::LINEAR;
  std::string fields = Text("min_filter: $0 mag_filter: $1", min, mag);
  constexpr std::array kWraps = {gl::REPEAT, gl::CLAMP_TO_EDGE,
                                 gl::MIRRORED_REPEAT, gl::CLAMP_TO_BORDER,
                                 gl::CLAMP};
  // So is CLAMP where a nearest and a linear filter meet: drivers deviate
  // there.
  const int wraps =
      es                                                              ? 2
      : (sharp || min == Filter::NEAREST) == (mag == Filter::NEAREST) ? 5
                                                                      : 4;
  for (const char* axis : {"s", "t"})
    fields += Text(" wrap_$0: $1", axis, kWraps[random.Below(wraps)]);
  if (es) return fields;
  fields += Text(" wrap_r: $0", kWraps[random.Below(wraps)]);
  fields += Text(" border_color: $0", random.Color());
  if (mipmaps && random.OneIn(3))
    fields += Text(" lod_bias: $0", random.Between(-1, 2));
  if (mipmaps && random.OneIn(4))
    fields += Text(" min_lod: $0", random.Between(0, 2));
  if (mipmaps && random.OneIn(4)) fields += " max_level: 2";
  return fields;
}

void RandomUnit(Sketch& sketch, int unit, const std::vector<int>& units) {
  Random& random = sketch.random();
  const bool es = sketch.implementation().is_es();
  TextureSpec spec = {.unit = unit,
                      .target = es || random.OneIn(2)
                                    ? gl::TEXTURE_2D
                                    : random.Among(kMipmapTargets)};
  spec.format = random.Among(kColorFormats);
  if (es && spec.format == gl::INTENSITY) spec.format = gl::RGBA;
  for (int& side : spec.size)
    side = es || random.OneIn(2) ? 2 << random.Below(3) : 1 + random.Below(9);
  // How a cube map's level is chosen across an edge differs from one design to
  // the next.
  spec.mipmaps = spec.target != gl::TEXTURE_CUBE_MAP && random.OneIn(2);
  spec.parameters = RandomSampler(random, spec.mipmaps, es);
  if (spec.target == gl::TEXTURE_CUBE_MAP)
    spec.parameters = Text("$0 wrap_s: CLAMP_TO_EDGE wrap_t: CLAMP_TO_EDGE",
                           random.OneIn(2) ? kNearest : kLinear);
  gl::Enum function = random.Among(kFunctions);
  if (function == gl::DECAL && spec.format != gl::RGB &&
      spec.format != gl::RGBA)
    function = gl::MODULATE;
  spec.env = random.OneIn(2) ? RandomCombiner(random, units)
                             : Text("mode: $0", function);
  spec.env += Text(" color: $0", random.Color());
  sketch.Texture(spec);
  if (random.OneIn(3)) {
    const double angle = random.Between(0, 360);
    sketch.Do(
        "rotate { mode: TEXTURE angle: $0 x: 0.3 y: 0.2 z: 1 }; scale { x: $1 "
        "}",
        angle, random.Between(0.5, 3));
  }
  if (!es && random.OneIn(4)) {
    const TexGenMode mode = random.Among(gl::All<TexGenMode>());
    sketch.Do("tex_gen { coord: $0 mode: $1 }; enable: TEXTURE_GEN_$0",
              random.OneIn(2) ? "S" : "T", mode);
  }
}

void RandomPipeline(Sketch& sketch) {
  Random& random = sketch.random();
  if (random.OneIn(4)) {
    sketch.Do(
        "enable: LIGHTING; enable: LIGHT0; enable: COLOR_MATERIAL; light { "
        "position: $0 }",
        random.Color());
    sketch.Do("material { specular: $0 shininess: 4 }", random.Color());
  }
  if (random.OneIn(6)) sketch.Do("shade_model: FLAT");
  if (random.OneIn(6))
    sketch.Do("enable: ALPHA_TEST; alpha_func { func: GEQUAL ref: $0 }",
              random.Between(0, 0.5));
  if (random.OneIn(2)) sketch.Do("enable: DEPTH_TEST");
  if (random.OneIn(5))
    sketch.Do(
        "enable: BLEND; blend_func { src: SRC_ALPHA dst: ONE_MINUS_SRC_ALPHA "
        "}");
  if (random.OneIn(8)) sketch.Do("enable: CULL_FACE");
}

void RandomScene(Sketch& sketch) {
  Random& random = sketch.random();
  std::vector<int> units = {random.Below(sketch.unit_count())};
  for (int unit = units[0] + 1; unit < sketch.unit_count() && units.size() < 3;
       ++unit) {
    if (random.OneIn(4)) units.push_back(unit);
  }
  for (const int unit : units) RandomUnit(sketch, unit, units);
  RandomPipeline(sketch);
  // The first patch is flat and well magnified, so some pixels are always
  // tight.
  const auto coords = [&](double reach) {
    const auto vector = [&](double scale) {
      return PerComponent(
          [&](int i) { return i < 3 ? random.Between(-scale, scale) : 0.0; });
    };
    Vec4 origin = vector(1);
    origin[3] = 1;
    const Vec4 right = vector(reach);
    return Ramp(origin, right, vector(reach));
  };
  Patch flat = Mapped(coords(0.5));
  flat.normals = FannedNormals(random);
  sketch.Draw(flat);
  sketch.Stage(48);
  Camera(sketch);
  for (int i = 0; i < 2; ++i) {
    const double angle = random.Between(-50, 50);
    sketch.Do("rotate { angle: $0 x: 1 y: $1 z: 0.5 }", angle,
              random.Between(-1, 1));
    Patch patch = Mapped(coords(2));
    patch.normals = FannedNormals(random);
    patch.z = PerComponent([&](int) { return random.Between(-0.5, 0.5); });
    sketch.DrawOnStage(patch);
  }
}

}  // namespace

void AddRandomCases(Cases& cases, uint32_t seed) {
  for (int i = 0; i < kSceneCount; ++i)
    cases.Add({"random", absl::StrFormat("%03d", i)}, RandomScene, seed);
}

}  // namespace texact
