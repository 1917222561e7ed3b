#include "bridge/ht1621/protocol/transaction.hpp"

#include <stdexcept>

namespace segbridge {
namespace {

/// Each nibble with its bits reversed, as a nibble is sent with D0 first.
constexpr std::array<unsigned, 16> reversed = {0, 8, 4, 12, 2, 10, 6, 14,
                                               1, 9, 5, 13, 3, 11, 7, 15};

}  // namespace

inline void Transaction::add_high_first(unsigned value, int bits) {
  const std::size_t end = size_ % 8 + static_cast<std::size_t>(bits);
  const unsigned word = (value & ((1U << bits) - 1)) << (16 - end);
  bytes_.at(size_ / 8) |= static_cast<std::uint8_t>(word >> 8U);
  if (end > 8) bytes_.at(size_ / 8 + 1) = static_cast<std::uint8_t>(word);
  size_ += static_cast<std::size_t>(bits);
}

void Transaction::add_bit(bool bit) { add_high_first(bit ? 1 : 0, 1); }

Transaction Transaction::commands(std::span<const Command> commands) {
  Transaction transaction;
  transaction.add_high_first(command_mode, mode_bits);
  for (const Command command : commands) {
    transaction.add_high_first(static_cast<unsigned>(command), 8);
    transaction.add_bit(false);
  }
  return transaction;
}

Transaction Transaction::write(int address, int address_bits,
                               std::span<const std::uint8_t> nibbles) {
  Transaction transaction;
  transaction.add_high_first(write_mode, mode_bits);
  transaction.add_high_first(static_cast<unsigned>(address), address_bits);
  for (const unsigned nibble : nibbles) transaction.add_high_first(reversed[nibble % 16], 4);
  return transaction;
}

Transaction Transaction::read(int address, int address_bits) {
  Transaction transaction;
  transaction.add_high_first(read_mode, mode_bits);
  transaction.add_high_first(static_cast<unsigned>(address), address_bits);
  return transaction;
}

void Transaction::pad(Command command) {
  for (unsigned rest = static_cast<unsigned>(command); size_ % 8 != 0; rest <<= 1U)
    add_bit((rest & 0x80U) != 0);
}

void Transaction::pad(std::uint8_t next_nibble) {
  if ((8 - size_ % 8) % 8 >= 4) throw std::logic_error("padding would overwrite the next address");
  for (unsigned rest = next_nibble; size_ % 8 != 0; rest >>= 1U) add_bit((rest & 1U) != 0);
}

}  // namespace segbridge
