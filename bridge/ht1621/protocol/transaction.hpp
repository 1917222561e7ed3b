// The bits that go out on DATA between CS falling and rising.
#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "bridge/ht1621/protocol/command.hpp"

namespace segbridge {

class Transaction {
 public:
  static constexpr int mode_bits = 3;
  static constexpr unsigned command_mode = 0b100, write_mode = 0b101, read_mode = 0b110;

  static Transaction commands(std::span<const Command> commands);
  /// Also the header of a read-modify-write, when it has no nibbles.
  static Transaction write(int address, int address_bits, std::span<const std::uint8_t> nibbles);
  static Transaction read(int address, int address_bits);

  /// Fill the last byte with the start of a command or nibble, which the chip drops unfinished.
  void pad(Command command);
  void pad(std::uint8_t next_nibble);

  std::size_t size() const { return size_; }
  bool operator[](std::size_t index) const {
    return ((bytes_[index / 8] << (index % 8)) & 0x80U) != 0;
  }

  /// First bit in the top of the first byte.
  std::span<const std::uint8_t> bytes() const { return std::span(bytes_).first((size_ + 7) / 8); }

 private:
  void add_bit(bool bit);
  /// Adds at most nine bits.
  void add_high_first(unsigned value, int bits);

  std::array<std::uint8_t, 130> bytes_{};  ///< Enough for a write of 256 nibbles.
  std::size_t size_ = 0;
};

}  // namespace segbridge
