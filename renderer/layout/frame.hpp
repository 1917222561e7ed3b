// A frame: which SEG and COM crossings are lit.
#pragma once

#include <array>
#include <compare>
#include <cstdint>
#include <optional>
#include <vector>

namespace segbridge {

struct Bit {
  int seg = 0;
  int com = 0;
  int chip = 0;

  Bit operator+(Bit step) const { return {seg + step.seg, com + step.com, chip + step.chip}; }
  Bit operator-(Bit other) const { return {seg - other.seg, com - other.com, chip - other.chip}; }

  auto operator<=>(const Bit&) const = default;  // NOLINT(modernize-use-nullptr): false alarm
};

inline std::vector<Bit> operator+(std::vector<Bit> bits, Bit step) {
  for (Bit& bit : bits) bit = bit + step;
  return bits;
}

/// A cell, which maps each stroke to its wiring, with every bit moved by `step`.
template <typename WiredCell>
WiredCell moved(WiredCell cell, Bit step) {
  for (auto& [stroke, wiring] : cell) wiring = wiring + step;
  return cell;
}

class Frame {
 public:
  static constexpr int max_segs = 64;
  static constexpr int max_coms = 16;
  static constexpr int max_chips = 8;

  static constexpr bool holds(Bit bit) {
    return bit.seg < max_segs && bit.com < max_coms && bit.chip < max_chips;
  }

  void set(Bit bit) {
    coms_[index(bit.chip, bit.seg)] |= static_cast<std::uint16_t>(1U << bit.com);
  }
  /// Lights these commons of one SEG, with COM 0 as bit 0.
  void add(int chip, int seg, unsigned coms) {
    coms_[index(chip, seg)] |= static_cast<std::uint16_t>(coms);
  }
  void clear(Bit bit) {
    coms_[index(bit.chip, bit.seg)] &= static_cast<std::uint16_t>(~(1U << bit.com));
  }
  bool test(Bit bit) const { return ((coms(bit.chip, bit.seg) >> bit.com) & 1U) != 0; }

  /// One SEG's commons, with COM 0 as bit 0.
  unsigned coms(int chip, int seg) const { return coms_[index(chip, seg)]; }

  bool operator==(const Frame&) const = default;

  /// In percent. `nullopt` leaves the backlight as it is.
  std::optional<std::uint8_t> backlight;

 private:
  static std::size_t index(int chip, int seg) {
    return static_cast<std::size_t>(chip) * max_segs + static_cast<std::size_t>(seg);
  }

  std::array<std::uint16_t, std::size_t{max_chips} * max_segs> coms_{};
};

}  // namespace segbridge
