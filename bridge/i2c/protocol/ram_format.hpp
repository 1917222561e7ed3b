// How the bits of a glass become the data messages of an I2C family.
#pragma once

#include "bridge/chip/plan.hpp"
#include "bridge/i2c/protocol/commands.hpp"

namespace segbridge {

/// For each SEG of each chip in turn, its commons, with COM 0 as bit 0.
using Columns = std::vector<std::uint8_t>;

/// Holtek's pointer counts bytes, which start at their lowest bit. NXP's and ROHM's counts SEGs,
/// and a byte starts at its highest bit.
class RamFormat {
 public:
  explicit RamFormat(const ChipSpec& chip);

  /// The fewest bytes that turn `from` into `to`, in messages of at most `longest`. No message
  /// writes past the end of the RAM, which a PCF chip would not acknowledge.
  std::vector<I2cMessage> changing(const Columns& from, const Columns& to,
                                   std::size_t longest) const;
  std::vector<I2cMessage> rewriting(const Columns& to, std::size_t longest) const;

  /// Whether whole bytes hold these SEGs and no others.
  bool fills_bytes(int first_seg, int segs) const;

  /// On a chip that can be read: the message that points at the start, and the length of the RAM.
  I2cMessage start_of_ram() const { return header(0); }
  std::size_t ram_bytes() const { return static_cast<std::size_t>(addresses_); }
  /// Puts the bytes that were read into `columns`.
  void unpack(const I2cMessage& bytes, Columns& columns) const;

 private:
  I2cMessage header(int address) const;
  std::size_t seg_at(int address) const;
  std::uint8_t byte_at(int address, const Columns& columns) const;
  Changes changes(const Columns& from, const Columns& to, int first) const;

  Family family_;
  int segs_, commons_, first_seg_;
  bool by_bytes_;
  int addresses_;  ///< Of all the chips.
  int stretch_;    ///< The addresses that one message can run through.
  int width_;      ///< The addresses that one byte moves the pointer on.
};

}  // namespace segbridge
