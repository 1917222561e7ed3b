#include "bridge/ht1621/emulator/emulator.hpp"

#include <fmt/core.h>

#include <random>
#include <utility>

namespace segbridge {

Emulator::Emulator(const Profile& profile, Volts volts)
    : profile_(&profile),
      timing_(profile.timing(volts)),
      state_(profile),
      ram_(static_cast<std::size_t>(profile.nibbles())) {}

void Emulator::preset(const ChipInputs& inputs) {
  inputs_ = inputs;
  enter(inputs.cs ? Phase::idle : Phase::ignoring);
}

void Emulator::set(Time now, const ChipInputs& inputs) {
  advance(now);
  if (!inputs.cs) change(now, &ChipInputs::cs, false);
  change(now, &ChipInputs::data, inputs.data);
  change(now, &ChipInputs::wr, inputs.wr);
  change(now, &ChipInputs::rd, inputs.rd);
  change(now, &ChipInputs::cs, inputs.cs);
  const bool contended = output_ && inputs.host_drives_data;
  const bool was_contended = std::exchange(contended_, contended);
  if (contended && !was_contended) violations_.add(now, "the host and the chip both drive DATA");
}

void Emulator::change(Time now, bool ChipInputs::*pin, bool level) {
  if (inputs_.*pin == level) return;
  const ChipInputs was = inputs_;
  inputs_.*pin = level;
  timing_.check(now, was, inputs_, violations_);
  if (pin == &ChipInputs::cs) {
    // An edge on CS drops any unfinished command or nibble.
    enter(level ? Phase::idle : Phase::mode);
  } else if (pin == &ChipInputs::wr && phase_ != Phase::idle) {
    if (level) clock_in(now);
    if (phase_ == Phase::write) output_.reset();
  } else if (pin == &ChipInputs::rd && !level &&
             (phase_ == Phase::read || phase_ == Phase::write)) {
    put_bit_out(now);
  }
}

void Emulator::enter(Phase phase) {
  phase_ = phase;
  word_ = 0;
  bits_ = 0;
  bits_out_ = 0;
  output_.reset();
}

void Emulator::clock_in(Time now) {
  if (!fault_ || fault_after_-- > 0) return take_bit(now, inputs_.data);
  const Fault fault = *std::exchange(fault_, std::nullopt);
  if (fault == Fault::extra_clock) take_bit(now, inputs_.data);
  if (fault != Fault::lost_clock) take_bit(now, inputs_.data != (fault == Fault::flipped_bit));
}

void Emulator::take_bit(Time now, bool bit) {
  if (phase_ == Phase::read || phase_ == Phase::ignoring) return;
  word_ = (word_ << 1U) | (bit ? 1U : 0U);
  int length = profile_->address_bits;
  if (phase_ == Phase::mode) length = 3;
  if (phase_ == Phase::command) length = 9;
  if (phase_ == Phase::write) length = 4;
  if (++bits_ == length) take_word(now, word_);
}

void Emulator::take_word(Time now, unsigned word) {
  Phase next = phase_;
  switch (phase_) {
    case Phase::mode:
      next = Phase::ignoring;
      if (word == 4) next = Phase::command;
      if (word == 5) next = Phase::write_address;
      if (word == 6) next = Phase::read_address;
      if (next == Phase::ignoring)
        violations_.add(now,
                        fmt::format("the transaction starts with {:03b}, which is no mode", word));
      break;
    case Phase::command: {
      const auto code = static_cast<std::uint8_t>(word >> 1U);
      if (listener_.command) listener_.command(now, code);
      if (const std::string fault = state_.execute(code); !fault.empty())
        violations_.add(now, fault);
      break;
    }
    case Phase::write:
      if (address_ < ram_.size()) {  // The bits are reversed, as D0 came first.
        ram_[address_] = static_cast<std::uint8_t>((word >> 3U & 1U) | (word >> 1U & 2U) |
                                                   (word << 1U & 4U) | (word << 3U & 8U));
        if (listener_.nibble) listener_.nibble(now, address_, true);
      } else {
        violations_.add(
            now,
            fmt::format("a nibble was written past the end of the RAM, at address {}", address_));
      }
      address_ = (address_ + 1) % (std::size_t{1} << profile_->address_bits);
      break;
    default: address_ = word; next = phase_ == Phase::read_address ? Phase::read : Phase::write;
  }
  enter(next);
}

void Emulator::put_bit_out(Time now) {
  if (bits_out_ == 4) {
    bits_out_ = 0;
    // Only a read advances the address here. In a read-modify-write, the write advances it.
    if (phase_ == Phase::read) ++address_;
  }
  const bool exists = address_ < ram_.size();
  if (!exists && bits_out_ == 0)
    violations_.add(
        now, fmt::format("a nibble was read past the end of the RAM, at address {}", address_));
  if (exists && bits_out_ == 0 && listener_.nibble) listener_.nibble(now, address_, false);
  output_ = !exists || ((ram_[address_] >> bits_out_) & 1) != 0;
  ++bits_out_;
}

void Emulator::inject(Fault fault, unsigned after_clocks) {
  if (fault != Fault::brown_out) {
    fault_ = fault;
    fault_after_ = after_clocks;
    return;
  }
  std::mt19937 random(noise_++);
  for (std::uint8_t& nibble : ram_) nibble = static_cast<std::uint8_t>(random() % 16);
  state_ = ChipState(*profile_);
  enter(inputs_.cs ? Phase::idle : Phase::ignoring);
}

void Emulator::light(Frame& frame, int chip) const {
  const int commons = state_.modes().commons;
  if (state_.is_scanning()) light_ram(frame, chip, commons == 0 ? profile_->coms : commons);
}

void Emulator::light_ram(Frame& frame, int chip, int commons) const {
  for (int position = 0; position < profile_->segs * profile_->coms; ++position) {
    const Bit bit{position / profile_->coms, position % profile_->coms, chip};
    if (bit.com < commons &&
        ((ram_[static_cast<std::size_t>(position / 4)] >> (position % 4)) & 1) != 0)
      frame.set(bit);
  }
}

std::vector<std::uint8_t> ram_of(std::span<const Emulator> chips) {
  std::vector<std::uint8_t> ram;
  for (const Emulator& chip : chips) ram.insert(ram.end(), chip.ram().begin(), chip.ram().end());
  return ram;
}

Violations violations_of(std::span<const Emulator> chips) {
  Violations all;
  for (const Emulator& chip : chips) all.add(chip.violations());
  return all;
}

}  // namespace segbridge
