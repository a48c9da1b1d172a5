// The arguments of one command, read as its entry point types them.
//
//   // The same for glNormal3f, glNormal3sv and glNormal3x.
//   if (std::optional<AttributeValue> normal = arguments.Attribute(0, 3)) ...

#ifndef TEXACT_ENGINE_PROGRAM_ARGUMENTS_H_
#define TEXACT_ENGINE_PROGRAM_ARGUMENTS_H_

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "engine/gl/entry_points.h"
#include "engine/math/vector.h"
#include "engine/program/buffers.h"

namespace texact {

// Also a command's result. The parameter's type says which member is meant.
struct Passed {
  double number = 0;
  const void* pointer = nullptr;
};

// The first `size` components of a vertex's attribute, as they were given.
struct AttributeValue {
  gl::Enum type = gl::DOUBLE;
  int size = 4;
  Vec4 values = {0, 0, 0, 1};
};

class Arguments {
 public:
  // There is one argument for each parameter, within the range of its type. All
  // three must outlive this.
  Arguments(const gl::EntryPoint& function, std::span<const Passed> given,
            const Buffers& buffers)
      : function_(&function), given_(given), buffers_(&buffers) {}

  const gl::EntryPoint& function() const { return *function_; }
  int count() const { return static_cast<int>(given_.size()); }
  const gl::Parameter& parameter(int i) const {
    return function_->parameters[i];
  }

  double Number(int i) const { return given_[i].number; }
  // A fixed-point number is the real one that it stands for.
  double Real(int i) const { return Unscaled(i, Number(i)); }
  int Int(int i) const {
    return static_cast<int>(static_cast<int64_t>(Number(i)));
  }
  uint32_t Uint(int i) const { return static_cast<uint32_t>(Int(i)); }
  gl::Enum Enum(int i) const { return AsEnum(Uint(i)); }
  const void* Pointer(int i) const { return given_[i].pointer; }
  template <typename T>
  T* Output(int i) const {
    return static_cast<T*>(const_cast<void*>(Pointer(i)));
  }

  // The `size` numbers that argument `i` points to, or the argument itself.
  // Nothing if the memory is not there, which refuses the command.
  std::optional<std::vector<double>> Numbers(int i, size_t size) const;
  std::optional<std::vector<double>> Reals(int i, size_t size) const;
  // The same for that many bytes of pixels, which may be in a buffer object.
  std::optional<std::string> Pixels(int i, double size) const;
  // `size` components: the arguments from `first` on, or what that points to.
  std::optional<AttributeValue> Attribute(int first, int size) const;

  // Writes an answer to the last argument, in its type.
  void Answer(std::vector<double> values) const;

 private:
  double Unscaled(int i, double number) const {
    return parameter(i).use == gl::Use::kFixed ? number / 65536 : number;
  }

  const gl::EntryPoint* function_;
  std::span<const Passed> given_;
  const Buffers* buffers_;
};

}  // namespace texact

#endif  // TEXACT_ENGINE_PROGRAM_ARGUMENTS_H_
