#include "engine/capture/prologue.h"

#include <utility>

#include "absl/strings/str_cat.h"
#include "absl/strings/substitute.h"
#include "engine/capture/state_calls.h"
#include "engine/pixels/layout.h"
#include "engine/program/decode.h"

namespace texact {

namespace {

// Kinds of object that have no constant of their own.
constexpr gl::Enum kList = gl::COMPILE;
constexpr gl::Enum kBuffer = gl::ONE;

// So that the program draws what its capture will.
void RoundToFloats(MatrixStack& stack) {
  for (ComposedMatrix& matrix : stack) {
    for (double& value : matrix.values)
      value = static_cast<float>(Clamp(value, -kLargestFloat, kLargestFloat));
  }
}

}  // namespace

Prologue::Prologue(Context<double>& engine, FrontEnd& front_end,
                   const History& history, CapturedMemory& memory)
    : engine_(engine),
      front_end_(front_end),
      history_(history),
      memory_(memory) {
  State& state = engine.state();
  RoundToFloats(state.transformation.modelview);
  RoundToFloats(state.transformation.projection);
  for (TextureUnit& unit : state.units) RoundToFloats(unit.matrices);
  TakeEvaluators();
  AddSteps(StateCalls(state), state_);
  TakeArrays();
  if (front_end.lists().base() != 0)
    Command("glListBase", {1.0 * front_end.lists().base()});
  const FramebufferObjects& objects = engine.framebuffers();
  std::vector<gl::Call> binds;
  if (objects.draw_name() != 0)
    binds.emplace_back(
        gl::BindFramebuffer{gl::FRAMEBUFFER, objects.draw_name()});
  if (objects.read_name() != objects.draw_name())
    binds.emplace_back(
        gl::BindFramebuffer{gl::READ_FRAMEBUFFER, objects.read_name()});
  for (const gl::Call& call : binds) Need(call);
  AddSteps(binds, state_);
}

void Prologue::Command(const char* function,
                       const std::vector<double>& numbers) {
  gl::Command& command =
      commands_.emplace_back(gl::Command{gl::FindEntryPoint(function)});
  for (const double number : numbers)
    command.arguments.push_back({.number = number});
}

// They are defined while unit 0 is still the active one.
void Prologue::TakeEvaluators() {
  const Evaluators initial;
  for (const int two : {0, 1}) {
    for (int i = 0; i < Evaluation::kMaps; ++i) {
      const EvaluatorMap& map = front_end_.evaluators().maps[two][i];
      if (map.points == initial.maps[two][i].points) continue;
      std::vector<double> numbers = {static_cast<double>(
          gl::Nth(two == 1 ? gl::MAP2_COLOR_4 : gl::MAP1_COLOR_4, i))};
      for (int axis = 0; axis <= two; ++axis)
        numbers.insert(numbers.end(),
                       {map.from[axis], map.to[axis],
                        1.0 * map.size * (axis == 0 ? map.order[1] : 1),
                        1.0 * map.order[axis]});
      Command(two == 1 ? "glMap2d" : "glMap1d", numbers);
      numbers.clear();
      for (const Vec4& point : map.points)
        numbers.insert(numbers.end(), point.begin(), point.begin() + map.size);
      commands_.back().arguments.push_back(
          {.kind = gl::Given::Kind::kBytes,
           .bytes = EncodeElements(*FindDataType(gl::DOUBLE), numbers),
           .type = gl::DOUBLE});
    }
    const auto& [steps, from, to] = front_end_.evaluators().grids[two];
    if (steps == initial.grids[two].steps && from == initial.grids[two].from &&
        to == initial.grids[two].to)
      continue;
    std::vector<double> numbers = {1.0 * steps[0], from[0], to[0],
                                   1.0 * steps[1], from[1], to[1]};
    numbers.resize(two == 1 ? 6 : 3);
    Command(two == 1 ? "glMapGrid2d" : "glMapGrid1d", numbers);
  }
  if (!commands_.empty())
    state_.emplace_back().set_call(FormatCalls(std::exchange(commands_, {})));
}

void Prologue::TakeArrays() {
  // In the order of gl::Attribute.
  constexpr std::array kFunctions = {
      "glVertexPointer",   "glColorPointer",    "glSecondaryColorPointer",
      "glNormalPointer",   "glFogCoordPointer", "glPointSizePointerOES",
      "glEdgeFlagPointer", "glTexCoordPointer"};
  const ClientArrays& arrays = front_end_.arrays();
  int unit = 0;
  const auto select = [&](int wanted) {
    if (std::exchange(unit, wanted) != wanted)
      Command("glClientActiveTexture",
              {static_cast<double>(gl::Nth(gl::TEXTURE0, wanted))});
  };
  uint32_t bound = 0;
  const auto bind = [&](uint32_t name) {
    NeedBuffer(name);
    if (std::exchange(bound, name) != name)
      Command("glBindBuffer", {GL_ARRAY_BUFFER, 1.0 * name});
  };
  for (int i = 0; i < gl::AttributeId::kCount; ++i) {
    const gl::AttributeId id = gl::AttributeId::Nth(i);
    const ClientArrays::Array& array = arrays.array(id);
    if (!array.enabled && array.memory.is_null()) continue;
    select(id.unit);
    if (array.enabled)
      Command("glEnableClientState", {1.0 * ArrayCapability(id.attribute)});
    if (array.memory.is_null()) continue;
    bind(array.memory.buffer ? array.memory.buffer->name : 0);
    const char* function = kFunctions[static_cast<int>(id.attribute)];
    // Each function takes the last few of these.
    std::vector<double> numbers = {
        1.0 * array.size, 1.0 * array.type, 1.0 * array.stride,
        static_cast<double>(reinterpret_cast<uintptr_t>(array.memory.pointer))};
    numbers.erase(
        numbers.begin(),
        numbers.end() - std::ssize(gl::FindEntryPoint(function)->parameters));
    Command(function, numbers);
    if (!array.memory.buffer)
      commands_.back().arguments.back() = memory_.Point(array.memory.pointer);
  }
  select(arrays.unit());
  bind(front_end_.buffers().BoundName(GL_ARRAY_BUFFER));
  if (const uint32_t name =
          front_end_.buffers().BoundName(GL_ELEMENT_ARRAY_BUFFER);
      name != 0) {
    NeedBuffer(name);
    Command("glBindBuffer", {GL_ELEMENT_ARRAY_BUFFER, 1.0 * name});
  }
}

void Prologue::Need(const gl::Call& call) {
  for (const TextureKey& key : TexturesOf(engine_.state(), call))
    NeedTexture(key);
  if (const auto* bind = std::get_if<gl::BindFramebuffer>(&call))
    NeedFramebuffer(bind->framebuffer);
  if (const auto* bind = std::get_if<gl::BindRenderbuffer>(&call))
    NeedRenderbuffer(bind->renderbuffer);
  if (const auto* attach = std::get_if<gl::FramebufferRenderbuffer>(&call))
    NeedRenderbuffer(attach->renderbuffer);
  if (const auto* deleted = std::get_if<gl::DeleteTextures>(&call)) {
    for (const uint32_t name : deleted->names) IsNew(gl::TEXTURE, name);
  }
  if (const auto* deleted = std::get_if<gl::DeleteObjects>(&call)) {
    for (const uint32_t name : deleted->names) IsNew(deleted->kind, name);
  }
}

void Prologue::Follow(const Arguments& a) {
  using enum gl::Behaviour;
  const gl::Behaviour behaviour = a.function().behaviour;
  if (behaviour == kBindBuffer) NeedBuffer(a.Uint(1));
  if (behaviour == kNewList) IsNew(kList, a.Uint(0));
}

void Prologue::NeedTexture(const TextureKey& key) {
  if (!(key.name == 0 ? IsNew(gl::Untyped(key.target), 1)
                      : IsNew(gl::TEXTURE, key.name)))
    return;
  for (v1::Step& step : history_.textures.StepsFor(engine_, key))
    objects_.push_back(std::move(step));
}

void Prologue::NeedList(uint32_t name) {
  if (!IsNew(kList, name) || !history_.lists.contains(name)) return;
  objects_.emplace_back().mutable_new_list()->set_list(name);
  objects_.insert(objects_.end(), history_.lists.at(name).begin(),
                  history_.lists.at(name).end());
  objects_.emplace_back().mutable_end_list();
}

void Prologue::NeedBuffer(uint32_t name) {
  const Buffer* buffer = front_end_.buffers().Named(name);
  if (!IsNew(kBuffer, name) || buffer == nullptr || buffer->bytes.empty())
    return;
  v1::Memory& memory = *objects_.emplace_back().mutable_memory();
  memory.set_name(absl::StrCat("buffer", name));
  memory.set_data(buffer->bytes);
  objects_.emplace_back().set_call(absl::Substitute(
      "glBindBuffer(GL_ARRAY_BUFFER, $0); glBufferData(GL_ARRAY_BUFFER, $1, "
      "buffer$0, $2); glBindBuffer(GL_ARRAY_BUFFER, 0)",
      name, buffer->bytes.size(), buffer->usage));
}

// Its pixels are not kept.
void Prologue::NeedRenderbuffer(uint32_t name) {
  const Renderbuffer* buffer = engine_.framebuffers().FindRenderbuffer(name);
  if (!IsNew(gl::RENDERBUFFER, name) || buffer == nullptr ||
      buffer->image.format == nullptr)
    return;
  AddSteps<gl::Call>(
      {gl::BindRenderbuffer{gl::RENDERBUFFER, name},
       gl::RenderbufferStorage{gl::RENDERBUFFER, buffer->format,
                               buffer->image.size[0], buffer->image.size[1]},
       gl::BindRenderbuffer{gl::RENDERBUFFER, 0}},
      objects_);
}

void Prologue::Attach(gl::Enum point, const Attachment& attachment,
                      std::vector<gl::Call>& calls) {
  if (attachment.renderbuffer) {
    NeedRenderbuffer(attachment.renderbuffer->name);
    calls.emplace_back(
        gl::FramebufferRenderbuffer{gl::FRAMEBUFFER, point, gl::RENDERBUFFER,
                                    attachment.renderbuffer->name});
  }
  const auto found = engine_.state().textures.named.find(attachment.texture);
  if (found == engine_.state().textures.named.end()) return;
  const TextureTarget target = found->second.target;
  NeedTexture({attachment.texture, target});
  const gl::Enum face =
      target == TextureTarget::TEXTURE_CUBE_MAP
          ? gl::Nth(gl::TEXTURE_CUBE_MAP_POSITIVE_X, attachment.face)
          : gl::Untyped(target);
  constexpr std::array kFunctions = {gl::FramebufferTexture1D::kEntryPoint,
                                     gl::FramebufferTexture2D::kEntryPoint,
                                     gl::FramebufferTexture3D::kEntryPoint};
  calls.push_back(gl::MakeScalarCall(
      kFunctions[Dimensions(target) - 1],
      std::array{static_cast<double>(gl::FRAMEBUFFER),
                 static_cast<double>(point), static_cast<double>(face),
                 1.0 * attachment.texture, 1.0 * attachment.level,
                 1.0 * attachment.layer}));
}

void Prologue::NeedFramebuffer(uint32_t name) {
  const FramebufferObject* object =
      engine_.framebuffers().FindFramebuffer(name);
  if (!IsNew(gl::FRAMEBUFFER, name) || object == nullptr) return;
  std::vector<gl::Call> calls = {gl::BindFramebuffer{gl::FRAMEBUFFER, name}};
  Attach(AsEnum(GL_COLOR_ATTACHMENT0), object->color, calls);
  Attach(AsEnum(GL_DEPTH_ATTACHMENT), object->depth, calls);
  if (object->draw_buffer == gl::NONE)
    calls.emplace_back(gl::DrawBuffer{gl::NONE});
  if (object->read_buffer == gl::NONE)
    calls.emplace_back(gl::ReadBuffer{gl::NONE});
  calls.emplace_back(gl::BindFramebuffer{gl::FRAMEBUFFER, 0});
  AddSteps(calls, objects_);
}

void Prologue::WriteTo(v1::Scene& scene) {
  for (std::vector<v1::Step>* steps : {&objects_, &state_}) {
    for (v1::Step& step : *steps) *scene.add_steps() = std::move(step);
  }
  for (gl::Command& command : commands_) {
    for (gl::Given& given : command.arguments) memory_.Name(given);
  }
  if (!commands_.empty()) scene.add_steps()->set_call(FormatCalls(commands_));
}

}  // namespace texact
