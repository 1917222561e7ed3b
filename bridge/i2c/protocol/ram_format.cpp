#include "bridge/i2c/protocol/ram_format.hpp"

namespace segbridge {

RamFormat::RamFormat(const ChipSpec& chip)
    : family_(chip.profile->family),
      segs_(chip.profile->segs),
      commons_(chip.commons),
      first_seg_(chip.first_seg()),
      by_bytes_(family_ == Family::ht16c21 || family_ == Family::ht16c22),
      addresses_(by_bytes_ ? (segs_ - first_seg_) * commons_ / 8 : segs_ * chip.count),
      stretch_(by_bytes_ || chip.has(feature::runs_on) ? addresses_ : segs_),
      width_(by_bytes_ ? 1 : (8 + commons_ - 1) / commons_) {}

I2cMessage RamFormat::header(int address) const {
  constexpr std::uint8_t pcf_device = 0xE0, ht16c21_ram = 0x80;
  const auto pointer = static_cast<std::uint8_t>(address % segs_);
  // A PCF chip deselects itself when its pointer passes the end, so every message selects it.
  if (family_ == Family::pcf)
    return {static_cast<std::uint8_t>(pcf_device | address / segs_), pointer};
  if (family_ == Family::ht16c21) return {ht16c21_ram, pointer};
  return {pointer};
}

std::size_t RamFormat::seg_at(int address) const {
  return static_cast<std::size_t>(by_bytes_ ? first_seg_ + address * 8 / commons_ : address);
}

std::uint8_t RamFormat::byte_at(int address, const Columns& columns) const {
  unsigned byte = 0;
  for (int i = 0; i < 8; ++i) {
    const unsigned column = columns[seg_at(address) + static_cast<std::size_t>(i / commons_)];
    byte |= ((column >> (i % commons_)) & 1U) << (by_bytes_ ? i : 7 - i);
  }
  return static_cast<std::uint8_t>(byte);
}

void RamFormat::unpack(const I2cMessage& bytes, Columns& columns) const {
  for (int address = 0; address < addresses_; ++address) {
    const unsigned byte = bytes[static_cast<std::size_t>(address)];
    columns[seg_at(address)] = static_cast<std::uint8_t>(commons_ == 8 ? byte : byte & 0xFU);
    if (commons_ == 4) columns[seg_at(address) + 1] = static_cast<std::uint8_t>(byte >> 4U);
  }
}

bool RamFormat::fills_bytes(int first_seg, int segs) const {
  return commons_ != 3 && segs * commons_ % 8 == 0 && (!by_bytes_ || first_seg * commons_ % 8 == 0);
}

Changes RamFormat::changes(const Columns& from, const Columns& to, int first) const {
  Changes changes;
  for (int i = 0; i < stretch_; ++i) {
    const auto index = static_cast<std::size_t>(i);
    const std::size_t seg = seg_at(first + i);
    unsigned differing = by_bytes_ ? byte_at(i, from) ^ byte_at(i, to)
                                   : (from[seg] ^ to[seg]) & ((1U << commons_) - 1);
    // With three commons, a byte ends before COM 2 of its third SEG. The last SEG can only be the
    // third of a byte, so its COM 2 cannot be written.
    if (commons_ == 3 && i == stretch_ - 1) differing &= 3U;
    changes.addresses[index] = differing != 0;
    changes.not_at_end[index] = commons_ == 3 && (differing & 4U) != 0;
  }
  return changes;
}

std::vector<I2cMessage> RamFormat::changing(const Columns& from, const Columns& to,
                                            std::size_t longest) const {
  const Costs bytes{.header = 1 + static_cast<int>(header(0).size()), .each = 1, .width = width_};
  std::vector<I2cMessage> messages;
  std::vector<Run> runs;
  for (int first = 0; first < addresses_; first += stretch_) {
    plan(changes(from, to, first), stretch_, bytes, runs);
    for (const Run run : runs) {
      for (int i = 0; i < run.count; i += width_) {
        const int address = first + run.address + i;
        if (i == 0 || messages.back().size() == longest) messages.push_back(header(address));
        messages.back().push_back(byte_at(address, to));
      }
    }
  }
  return messages;
}

std::vector<I2cMessage> RamFormat::rewriting(const Columns& to, std::size_t longest) const {
  Columns inverse = to;
  for (std::uint8_t& column : inverse) column ^= 0xFFU;
  return changing(inverse, to, longest);
}

}  // namespace segbridge
