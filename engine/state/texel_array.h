// The fixed-point texels of one image. When the engine computes bounds, a texel
// whose value the specification leaves open is stored as a range.

#ifndef TEXACT_ENGINE_STATE_TEXEL_ARRAY_H_
#define TEXACT_ENGINE_STATE_TEXEL_ARRAY_H_

#include <cstdint>
#include <string>

#include "engine/gl/calls.h"
#include "engine/math/arithmetic.h"
#include "engine/math/vector.h"
#include "engine/pixels/internal_formats.h"

namespace texact {

class TexelArray {
 public:
  TexelArray() = default;
  // Every texel is zero, unless there are `codes`, which are as codes() gives
  // them.
  TexelArray(const gl::Int3& size, const ChannelBits& bits,
             gl::SharedBytes codes = {});

  // How many bytes an array with 8 bits a channel needs of those.
  static double ByteCount(const gl::Int3& size) {
    return 4 * ((1.0 * size[0] * size[1] * size[2]) + 1);
  }

  const ChannelBits& bits() const { return bits_; }

  // Whether every texel is a single value.
  bool is_exact() const { return !high_; }

  // The least fixed-point numbers, from the texel `at` on: four channels a
  // texel, each little-endian. Four bytes can be read at any channel.
  const uint8_t* codes(const gl::Int3& at = {}) const {
    return Start(low_) + (Index(at) * width_);
  }
  // The greatest, likewise.
  const uint8_t* high_codes() const { return Start(high_ ? high_ : low_); }
  // For an exact array.
  uint8_t* mutable_codes(const gl::Int3& at) {
    return reinterpret_cast<uint8_t*>(low_.Own().data()) + (Index(at) * width_);
  }
  int channel_bytes() const { return width_; }

  // Lets every texel be anything, as after a null pointer.
  void MakeUnspecified();

  // `at` counts from the corner of the border. Channels without bits are zero.
  Color<Interval> Get(const gl::Int3& at) const {
    const size_t index = Index(at);
    const gl::SharedBytes& high = high_ ? high_ : low_;
    return PerComponent([&](int c) {
      return Interval(Read(low_, index, c), Read(high, index, c));
    });
  }

  template <typename N>
  Color<N> Load(Arithmetic<N>& arithmetic, const gl::Int3& at) const {
    if (!high_) {
      const size_t index = Index(at);
      return PerComponent([&](int c) { return N(Read(low_, index, c)); });
    }
    const Color<Interval> texel = Get(at);
    return PerComponent([&](int c) { return arithmetic.Load(texel[c]); });
  }

  // Converts `color` to the array's fixed-point numbers (section 3.8.1).
  template <typename N>
  void Store(Arithmetic<N>& arithmetic, const gl::Int3& at,
             const Color<N>& color, bool either_neighbor) {
    Set(at, PerComponent([&](int c) {
          return Interval(
              arithmetic.ToFixed(color[c], bits_[c], either_neighbor));
        }));
  }

 private:
  static const uint8_t* Start(const gl::SharedBytes& codes) {
    return codes ? reinterpret_cast<const uint8_t*>(codes->data()) : nullptr;
  }

  size_t Index(const gl::Int3& at) const {
    return 4 * (at[0] +
                (size_[0] * (at[1] + (static_cast<size_t>(size_[1]) * at[2]))));
  }

  double Read(const gl::SharedBytes& codes, size_t index, int channel) const {
    const auto* bytes = reinterpret_cast<const uint8_t*>(codes->data()) +
                        ((index + channel) * width_);
    uint32_t code = bytes[0];
    for (int i = 1; i < width_; ++i) code |= uint32_t{bytes[i]} << (8 * i);
    return code / one_[channel];
  }

  void Write(std::string& codes, size_t index, int channel, double code) const;
  void Set(const gl::Int3& at, const Color<Interval>& codes);

  gl::Int3 size_ = {};
  ChannelBits bits_ = {};
  Vec4 one_ = {};
  // Bytes per channel.
  int width_ = 1;
  gl::SharedBytes low_;
  // None while every texel is a single value.
  gl::SharedBytes high_;
};

}  // namespace texact

#endif  // TEXACT_ENGINE_STATE_TEXEL_ARRAY_H_
