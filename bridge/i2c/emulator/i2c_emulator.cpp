#include "bridge/i2c/emulator/i2c_emulator.hpp"

#include <fmt/core.h>

#include <random>

#include "bridge/i2c/emulator/families.hpp"

namespace segbridge {

I2cEmulator::I2cEmulator(const Profile& profile, int chips)
    : profile_(profile), rows_(static_cast<std::size_t>(profile.segs * chips)) {}

const Heard& I2cEmulator::write(Time now, std::span<const std::uint8_t> bytes) {
  now_ = now;
  heard_ = {};
  if (fault_) {
    const std::vector<std::uint8_t> arrived = distorted(bytes);
    if (!arrived.empty()) take(arrived);
  } else if (!bytes.empty()) {
    take(bytes);
  }
  return heard_;
}

/// Returns the bytes as the chip receives them under the pending fault. A lost or extra clock
/// shifts the rest of the message, and with it the places of the acknowledges. The host sees no
/// error, which is the worse case.
std::vector<std::uint8_t> I2cEmulator::distorted(std::span<const std::uint8_t> bytes) {
  if (fault_after_ >= 8 * bytes.size()) {
    fault_after_ -= 8 * bytes.size();
    return {bytes.begin(), bytes.end()};
  }
  std::string bits;
  for (const std::uint8_t byte : bytes) bits += fmt::format("{:08b}1", byte);
  const std::size_t at = fault_after_ + fault_after_ / 8;
  if (fault_ == Fault::flipped_bit) bits[at] = bits[at] == '0' ? '1' : '0';
  if (fault_ == Fault::lost_clock) bits.erase(at, 1);
  if (fault_ == Fault::extra_clock) bits.insert(at, 1, bits[at]);
  fault_.reset();
  std::vector<std::uint8_t> arrived;
  for (std::size_t i = 0; i + 8 <= bits.size(); i += 9)
    arrived.push_back(static_cast<std::uint8_t>(std::stoi(bits.substr(i, 8), nullptr, 2)));
  return arrived;
}

void I2cEmulator::inject(Fault fault, unsigned after_bits) {
  if (fault != Fault::brown_out) {
    fault_ = fault;
    fault_after_ = after_bits;
    return;
  }
  std::minstd_rand random(noise_++);
  for (std::uint8_t& rows : rows_) rows = static_cast<std::uint8_t>(random() >> 8U);
  state_ = {};
  pointer_ = sub_address_ = 0;
}

void I2cEmulator::hear(std::uint8_t code, std::string_view name) {
  heard_.commands.push_back(code);
  heard_.names.push_back(name.empty() ? "UNKNOWN" : name);
  if (name.empty()) complain(fmt::format("{} has no command 0x{:02X}", profile_.name, code));
}

void I2cEmulator::point(int pointer, int size) {
  if (pointer >= size)
    complain(fmt::format("the pointer {} is past the last address, {}", pointer, size - 1));
  pointer_ = pointer < size ? pointer : 0;
}

void I2cEmulator::store(int seg, int row, bool bit) {
  std::uint8_t& rows = rows_[static_cast<std::size_t>(seg)];
  rows = static_cast<std::uint8_t>((rows & ~(1U << row)) | (bit ? 1U << row : 0U));
  if (heard_.segs.empty() || heard_.segs.back() != seg) heard_.segs.push_back(seg);
}

unsigned I2cEmulator::shown(std::size_t seg) const {
  const int commons = state_.drive.commons;
  if (commons == 8 && seg < 4) return 0;  // These pins are COM 4 to 7.
  return (rows_[seg] >> (commons < 3 ? 2 * state_.bank_shown : 0)) & ((1U << commons) - 1);
}

Nibbles I2cEmulator::ram() const {
  Nibbles ram;
  for (std::size_t seg = 0; seg < rows_.size(); ++seg) {
    ram.push_back(static_cast<std::uint8_t>(shown(seg) & 0xFU));
    if (state_.drive.commons == 8) ram.push_back(static_cast<std::uint8_t>(shown(seg) >> 4U));
  }
  return ram;
}

Frame I2cEmulator::picture() const {
  constexpr int all_on = 2;
  Frame frame;
  for (int seg = 0; seg < std::ssize(rows_); ++seg) {
    const unsigned lit = shown(static_cast<std::size_t>(seg));
    for (int com = 0; com < state_.drive.commons; ++com) {
      if (state_.all_pixels == 0 ? ((lit >> com) & 1U) != 0 : state_.all_pixels == all_on)
        frame.set({seg % profile_.segs, com, seg / profile_.segs});
    }
  }
  return frame;
}

std::unique_ptr<I2cEmulator> emulate_i2c(const Profile& profile, int chips) {
  switch (profile.family) {
    case Family::pcf: return std::make_unique<PcfEmulator>(profile, chips);
    case Family::rohm: return std::make_unique<RohmEmulator>(profile, chips);
    case Family::ht16c21: return std::make_unique<Ht16c21Emulator>(profile, chips);
    default: return std::make_unique<Ht16c22Emulator>(profile, chips);
  }
}

}  // namespace segbridge
