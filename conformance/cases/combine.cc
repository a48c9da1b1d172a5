// combine.*: tables 3.23 to 3.25, and the combiner extensions.

#include <string>

#include "conformance/cases/groups.h"

namespace texact {

namespace {

// Unit 1 combines, so that PREVIOUS differs from PRIMARY_COLOR.
void Prepare(Sketch& sketch, gl::Enum format = gl::RGBA) {
  sketch.Texture({});
  sketch.Texture({.unit = 1, .format = format, .env = "mode: COMBINE"});
}

// Two constants, one of them between 8-bit steps.
void TryCombiner(Sketch& sketch, const std::string& fields) {
  Random& random = sketch.random();
  sketch.Do("tex_env { $0 color: $1 }", fields, random.Color());
  sketch.Show();
  sketch.Do("tex_env { color: $0 }",
            PerComponent([&](int) { return random.Between(0.1, 0.9); }));
  sketch.Show();
}

void AddCase(Cases& cases, std::initializer_list<NamePart> name,
             const std::vector<std::string>& states) {
  cases.Add(name, [=](Sketch& sketch) {
    Prepare(sketch);
    for (const std::string& fields : states) TryCombiner(sketch, fields);
  });
}

// Three different arguments for `half`, "rgb" or "alpha", in an order that is
// not the default.
std::string Rotated(const std::string& half, gl::Enum function, int scale) {
  return Text(
      "combine_$0: $1 src0_$0: PREVIOUS src1_$0: PRIMARY_COLOR src2_$0: "
      "TEXTURE $0_scale: $2",
      half, function, scale);
}

void AddFunctions(Cases& cases, const std::string& half) {
  const bool alpha = half == "alpha";
  std::vector<gl::Enum> functions(
      kCombineFunctions.begin(),
      kCombineFunctions.begin() +
          (alpha ? kAlphaFunctionCount : kCombineFunctions.size()));
  functions.insert(functions.end(),
                   {gl::MODULATE_ADD_ATI, gl::MODULATE_SIGNED_ADD_ATI,
                    gl::MODULATE_SUBTRACT_ATI});
  if (!alpha)
    functions.insert(functions.end(), {gl::DOT3_RGB_EXT, gl::DOT3_RGBA_EXT});
  for (const gl::Enum function : functions) {
    AddCase(
        cases, {"combine", half, function},
        {Text("combine_$0: $1", half, function), Rotated(half, function, 2)});
  }
  for (const int scale : {2, 4})
    AddCase(cases, {"combine", "scale", half, Text("x$0", scale)},
            {Text("$0_scale: $1", half, scale)});
}

// INTERPOLATE reads all three arguments, and no two of them alike.
void AddArguments(Cases& cases, const std::string& half) {
  const bool alpha = half == "alpha";
  for (int n = 0; n < 3; ++n) {
    const std::string argument = Text("arg$0", n);
    for (int i = 0; i < 4; ++i) {
      AddCase(
          cases, {"combine", "source", half, argument, kSources[i]},
          {Text(
              "combine_$0: INTERPOLATE src$1_$0: $2 src$3_$0: $4 src$5_$0: $6",
              half, n, kSources[i], (n + 1) % 3, kSources[(i + 1) % 4],
              (n + 2) % 3, kSources[(i + 2) % 4])});
      if (alpha && i >= 2) continue;
      AddCase(cases, {"combine", "operand", half, argument, kOperands[i]},
              {Text("combine_$0: INTERPOLATE operand$1_$0: $2", half, n,
                    kOperands[i])});
    }
    for (const char* constant : {"ZERO", "ONE"}) {
      AddCase(
          cases, {"combine", "source", half, argument, constant},
          {Text("combine_$0: INTERPOLATE src$1_$0: $2", half, n, constant)});
    }
    for (const gl::Enum unit : {gl::TEXTURE0, gl::TEXTURE1}) {
      AddCase(cases, {"combine", "source", half, argument, unit},
              {Text("combine_$0: INTERPOLATE src$1_$0: $2 src$3_$0: CONSTANT "
                    "src$4_$0: PRIMARY_COLOR",
                    half, n, unit, (n + 1) % 3, (n + 2) % 3)});
    }
  }
  // The operand must apply to whichever source it is given.
  for (const gl::Enum source : kSources) {
    AddCase(
        cases, {"combine", "inverse", half, source},
        {Text("src0_$0: $1 src1_$0: $1 operand0_$0: ONE_MINUS_SRC_ALPHA "
              "operand1_$0: $2",
              half, source, alpha ? gl::SRC_ALPHA : gl::ONE_MINUS_SRC_COLOR)});
  }
}

void AddCombine4(Cases& cases) {
  AddCase(cases, {"combine", "combine4_nv", "default"},
          {"mode: COMBINE4_NV combine_rgb: ADD combine_alpha: ADD"});
  const std::string four =
      "mode: COMBINE4_NV operand3_rgb: ONE_MINUS_SRC_COLOR operand3_alpha: "
      "ONE_MINUS_SRC_ALPHA";
  for (const gl::Enum function : {gl::ADD, gl::ADD_SIGNED}) {
    AddCase(cases, {"combine", "combine4_nv", function},
            {Text("$1 combine_rgb: $0 combine_alpha: $0 src3_rgb: "
                  "PRIMARY_COLOR src3_alpha: PRIMARY_COLOR",
                  function, four),
             "operand3_rgb: SRC_COLOR operand3_alpha: SRC_ALPHA rgb_scale: 2 "
             "alpha_scale: 2"});
  }
  AddCase(cases, {"combine", "combine4_nv", "fourth_argument"},
          {four + " combine_rgb: ADD combine_alpha: ADD src3_rgb: TEXTURE0 "
                  "src3_alpha: TEXTURE",
           "src3_rgb: CONSTANT src3_alpha: PREVIOUS operand3_rgb: "
           "ONE_MINUS_SRC_ALPHA",
           "src3_rgb: TEXTURE src3_alpha: CONSTANT operand3_rgb: SRC_ALPHA",
           "src3_rgb: PREVIOUS src3_alpha: TEXTURE0",
           "src3_rgb: ZERO src3_alpha: ZERO"});
}

// Every unit, as a source for the first and for the last.
void AddCrossbar(Cases& cases) {
  for (int read = 1; read < gl::kUnitCount; ++read) {
    cases.Add(
        {"combine", "crossbar", Text("unit$0", read)}, [=](Sketch& sketch) {
          const gl::Enum source = gl::Nth(gl::TEXTURE0, read);
          sketch.Texture(
              {.env =
                   Text("mode: COMBINE combine_rgb: ADD_SIGNED combine_alpha: "
                        "ADD_SIGNED src1_rgb: $0 src1_alpha: $0",
                        source)});
          sketch.Texture({.unit = read,
                          .env = "mode: COMBINE src0_rgb: TEXTURE0 src0_alpha: "
                                 "TEXTURE0 rgb_scale: 2"});
          sketch.Show();
        });
  }
  // On the last unit, each argument takes every unit in turn.
  for (int n = 0; n < 3; ++n) {
    cases.Add({"combine", "crossbar", Text("arg$0", n)}, [=](Sketch& sketch) {
      const int last = sketch.unit_count() - 1;
      for (int unit = 0; unit < last; ++unit)
        sketch.Texture({.unit = unit,
                        .size = {2, 2},
                        .env = "mode: BLEND color: [0.8, 0.4, 0.1, 1]"});
      sketch.Texture(
          {.unit = last,
           .size = {2, 2},
           .env = "mode: COMBINE combine_rgb: INTERPOLATE combine_alpha: "
                  "INTERPOLATE color: [0.9, 0.2, 0.6, 0.3] src1_rgb: "
                  "PRIMARY_COLOR src1_alpha: PRIMARY_COLOR"});
      for (int read = 0; read <= last; ++read) {
        sketch.Do("tex_env { src$0_rgb: $1 src$0_alpha: $1 }", n,
                  read == last ? gl::PREVIOUS : gl::Nth(gl::TEXTURE0, read));
        sketch.Show(8);
      }
    });
  }
  // The texture of the other unit has its own format.
  for (const gl::Enum format : {gl::ALPHA, gl::LUMINANCE, gl::RGB}) {
    cases.Add({"combine", "crossbar", format}, [=](Sketch& sketch) {
      sketch.Texture({.format = format});
      sketch.Texture({.unit = 1, .env = "mode: COMBINE"});
      TryCombiner(
          sketch,
          "combine_rgb: ADD_SIGNED src1_rgb: TEXTURE0 src1_alpha: TEXTURE0");
    });
  }
}

}  // namespace

void AddCombineCases(Cases& cases) {
  for (const char* half : {"rgb", "alpha"}) {
    AddFunctions(cases, half);
    AddArguments(cases, half);
  }
  AddCombine4(cases);
  AddCrossbar(cases);
  AddCase(cases, {"combine", "default", "unit1"}, {""});
  cases.Add({"combine", "default", "unit0"}, [](Sketch& sketch) {
    sketch.Texture({.env = "mode: COMBINE"});
    sketch.Show();
    sketch.Do(
        "tex_env { combine_rgb: INTERPOLATE combine_alpha: INTERPOLATE }");
    sketch.Show();
    TryCombiner(sketch, "");
  });
  // DOT3_RGBA takes the alpha scale, and nothing else of the alpha combiner.
  AddCase(cases, {"combine", "dot3", "rgba_alpha_scale"},
          {"combine_rgb: DOT3_RGBA combine_alpha: ADD alpha_scale: 4"});
  AddCase(cases, {"combine", "dot3", "rgba_operands"},
          {"combine_rgb: DOT3_RGBA operand0_rgb: ONE_MINUS_SRC_COLOR "
           "operand1_rgb: SRC_ALPHA"});
  AddCase(cases, {"combine", "dot3", "rgb_own_alpha"},
          {"combine_rgb: DOT3_RGB combine_alpha: SUBTRACT alpha_scale: 2"});
  AddCase(cases, {"combine", "both_halves"},
          {Rotated("rgb", gl::SUBTRACT, 4) + " " +
           Rotated("alpha", gl::ADD_SIGNED, 2)});
  for (const gl::Enum format : kColorFormats) {
    // Table 3.20 holds in full: an ALPHA texture is black, and RGB is opaque.
    cases.Add({"combine", "format", format}, [=](Sketch& sketch) {
      Prepare(sketch, format);
      TryCombiner(sketch, "combine_rgb: ADD_SIGNED");
      TryCombiner(
          sketch,
          "combine_rgb: MODULATE operand0_rgb: SRC_ALPHA combine_alpha: "
          "SUBTRACT");
    });
  }
  // The combiner's state means nothing under the other modes.
  for (const gl::Enum mode : {gl::MODULATE, gl::BLEND}) {
    AddCase(cases, {"combine", "unused", mode},
            {Text("mode: $0 $1 $2", mode, Rotated("rgb", gl::SUBTRACT, 4),
                  Rotated("alpha", gl::ADD, 2))});
  }
}

}  // namespace texact
