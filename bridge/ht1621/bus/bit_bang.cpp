#include "bridge/ht1621/bus/bit_bang.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace segbridge {

void BitBang::record(Time time) { waveform_.push_back({time, levels_}); }

/// Drives the pins to `levels_`. The next step waits until `hold` has passed, counted from the
/// latest moment at which the pins can have changed.
inline Edge BitBang::step(Time hold) {
  const Edge edge = pins_.drive(levels_, ready_);
  ready_ = edge.latest + hold;
  if (!probes_.empty()) record(edge.latest);
  return edge;
}

inline void BitBang::step_wr(bool level) {
  levels_.wr = level;
  const Edge edge = step(timing_.wr_pulse);
  ++pulses_;
  if (edge.latest - wr_since_ > timing_.wr_pulse_longest) ++overruns_;
  wr_since_ = edge.earliest;
}

inline void BitBang::write_bit(bool bit) {
  // Lines that are written in one call do not change at the same instant. So DATA changes with WR's
  // falling edge, and never with the rising edge, on which the chip samples it.
  levels_.data = bit;
  step_wr(false);
  step_wr(true);
}

void BitBang::prepare(bool reading) {
  if (levels_.selected != 0) {  // A failure cut the last transaction short.
    levels_.selected = 0;
    step(timing_.cs_high);
    levels_ = {};
    step(timing_.wr_pulse);
  }
  pins_.prepare(reading);
}

void BitBang::begin(int chip, const Transaction& bits) {
  // The waveform's memory is reserved now, as growing it during a transaction would stretch a
  // pulse.
  if (!probes_.empty()) waveform_.reserve(4096);
  pulses_ = overruns_ = 0;
  wr_since_ = Time::max();
  levels_.selected = static_cast<std::uint8_t>(1U << chip);
  step(timing_.cs_setup);
  for (std::size_t i = 0; i < bits.size(); ++i) write_bit(bits[i]);
}

/// Ends the transaction, and returns whether its timing can be trusted.
bool BitBang::end() {
  // The last clock's high time has passed by now, which covers the CS and DATA hold times.
  const std::uint8_t selected = std::exchange(levels_.selected, 0);
  try {
    step(timing_.cs_high);
  } catch (...) {
    levels_.selected = selected;
    throw;
  }
  if (levels_.data_released) {
    ready_ += timing_.wr_pulse;  // The chip lets go of DATA once it has seen CS rise.
    levels_ = {};
    step(timing_.cs_high);
  }
  for (Probe* probe : probes_) probe->observe(waveform_);
  waveform_.clear();
  return !is_doubtful();
}

bool BitBang::is_doubtful() {
  // A few long pulses come from other programs, so the transaction is worth sending again. If a
  // quarter or more are long, the adapter itself is slow, and sending again would not help.
  const bool slow = overruns_ > 0 && 4 * overruns_ >= pulses_;
  slow_ = slow_ || slow;
  return overruns_ > 0 && !slow;
}

void BitBang::give_up() const {
  throw BusError(fmt::format(
      "a WR pulse lasted over {} µs in each of {} attempts, so the glass may be wrong; use "
      "--realtime, or SPI",
      std::chrono::duration_cast<std::chrono::microseconds>(timing_.wr_pulse_longest).count(),
      most_attempts));
}

bool BitBang::try_again(int attempt) {
  if (attempt == most_attempts) return false;
  ++resends_;
  return true;
}

void BitBang::send(int chip, std::span<const Transaction> transactions) {
  prepare(false);
  // The transactions after a doubtful one are still sent, so that LCD ON is not held back.
  bool trusted = true;
  for (const Transaction& transaction : transactions) {
    int attempt = 0;
    do {
      begin(chip, transaction);
    } while (!end() && try_again(++attempt));
    trusted = trusted && attempt < most_attempts;
  }
  if (!trusted) give_up();
}

std::uint8_t BitBang::read_nibble() {
  if (!levels_.data_released) {
    levels_.data_released = true;
    step(timing_.data_hold);
  }
  wr_since_ = Time::max();  // WR rests while RD runs.
  unsigned nibble = 0;
  for (unsigned bit = 0; bit < 4; ++bit) {
    levels_.rd = false;
    step(timing_.rd_pulse);
    levels_.rd = true;
    step(timing_.rd_pulse);
    levels_.data = pins_.sample_data();
    for (Sample& sample : std::span(waveform_).last(std::min<std::size_t>(2, waveform_.size()))) {
      sample.levels.data = levels_.data;
    }
    nibble |= (levels_.data ? 1U : 0U) << bit;
  }
  return static_cast<std::uint8_t>(nibble);
}

void BitBang::write_nibble(std::uint8_t nibble) {
  // No datasheet says how soon the chip releases DATA, so the host drives it only after WR has been
  // low for a while.
  step_wr(false);
  levels_.data_released = false;
  levels_.data = (nibble & 1U) != 0;
  step(timing_.wr_pulse);
  step_wr(true);
  for (unsigned bit = 1; bit < 4; ++bit) write_bit(((nibble >> bit) & 1U) != 0);
}

bool BitBang::exchange(int chip, const Transaction& header, std::span<std::uint8_t> nibbles,
                       const Change& change) {
  prepare(true);
  for (int attempt = 1;; ++attempt) {
    begin(chip, header);
    // After a doubtful header nothing has been changed yet, so it is safe to start over.
    if (!is_doubtful()) break;
    end();
    if (!try_again(attempt)) give_up();
  }
  for (std::uint8_t& nibble : nibbles) {
    nibble = read_nibble();
    if (!change) continue;
    nibble = change(nibble) & 0xFU;
    write_nibble(nibble);
  }
  return end();
}

}  // namespace segbridge
