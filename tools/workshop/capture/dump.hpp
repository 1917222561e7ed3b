// Reads a dump: a chip's RAM in hexadecimal, as a microcontroller or a sniffer prints it.
#pragma once

#include <optional>
#include <string_view>

#include "bridge/chip/chip_spec.hpp"

namespace segbridge {

struct DumpFormat {
  enum class Order {
    nibbles,  ///< Each digit is a nibble.
    lsb,      ///< Each pair is a byte whose bit 0 is COM 0 of the lower address.
    msb,      ///< Each pair is a byte whose bit 7 is.
  };

  Order order = Order::nibbles;
  int skip = 0;  ///< How many leading bytes are no part of the RAM.
  /// If this is given, a dump is a whole transaction, and its address has that many bits.
  std::optional<int> address_bits;
};

struct Dump {
  Nibbles ram;      ///< From address 0 on. It is empty for a transaction that writes nothing.
  Nibbles written;  ///< 15 for each nibble of `ram` that the dump gives, and 0 for the others.
  /// The first byte as it was printed, before any were skipped. It may be the start of a header.
  unsigned first_byte = 0;
};

/// The two nibbles of a byte, that of the lower address first.
Nibbles nibbles_of(unsigned byte, DumpFormat::Order order);

/// Takes any line that hex_words_in() does. Throws InputError for any other text.
Dump parse_dump(std::string_view text, const DumpFormat& format);

/// Notices dumps that are whole transactions, while they are being read as plain RAM.
class HeaderWatch {
 public:
  void add(const Dump& dump);
  /// The advice to give `--frames`, if every dump so far started as a write does. Otherwise, and
  /// while so few dumps could do that by chance, it is empty.
  std::string advice() const;

 private:
  std::size_t dumps_ = 0, writes_ = 0, writes_from_start_ = 0;
};

}  // namespace segbridge
