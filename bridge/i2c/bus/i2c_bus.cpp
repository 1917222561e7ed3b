#include "bridge/i2c/bus/i2c_bus.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "renderer/text/error.hpp"

namespace segbridge {

I2cBus::I2cBus(const ChipSpec& chip, const BusOptions& options)
    : address_(chip.i2c_address(i2c_settings_of(options.bus).address)),
      recorder_(chip, options),
      emulator_(emulate_i2c(*chip.profile, chip.count)) {
  chip.require(i2c_settings_of(options.bus).tuning);
  if (const auto* const sim = std::get_if<SimSpec>(&options.bus)) {
    emulator_reads_ = sim->rd;
    faults_ = sim->faults;
    std::ranges::sort(faults_, std::greater{}, &ScheduledFault::at);
  } else if (const auto* const i2c = std::get_if<I2cSpec>(&options.bus)) {
    device_.emplace(i2c->device, address_);
  } else {
    throw InputError(
        fmt::format("{} is an I2C chip; give a bus such as --bus i2c:/dev/i2c-1", chip.name()));
  }
}

void I2cBus::write(const std::vector<I2cMessage>& messages) {
  for (const I2cMessage& message : messages) {
    if (device_) device_->write(message);
    const Heard& heard = emulator_->write(now_, message);
    if (listener) listener(heard);
    note(false, message);
    if (!device_ && !heard.acknowledged) throw BusError("no acknowledge from the emulated chip");
  }
}

I2cMessage I2cBus::read(std::size_t count) {
  I2cMessage bytes(count);
  std::ranges::generate(bytes, [&] { return emulator_->read(); });
  if (device_) device_->read(bytes);
  note(true, bytes);
  return bytes;
}

void I2cBus::note(bool read, const I2cMessage& bytes) {
  recorder_.add(now_, address_, read, bytes);
  traffic_.clocks += 9 * (1 + bytes.size());
  ++traffic_.transactions;
  pass_time(now_ + I2cRecorder::duration(bytes.size()));
}

void I2cBus::catch_up() {
  const auto real = std::chrono::steady_clock::now();
  pass_time(caught_up_ + (real - std::exchange(caught_up_real_, real)));
  caught_up_ = now_;
}

void I2cBus::pass_time(Time until) {
  now_ = std::max(now_, until);
  // A fault comes after 18 bits, which is past the longest header of a write and in its data.
  for (; !faults_.empty() && faults_.back().at <= now_; faults_.pop_back())
    emulator_->inject(faults_.back().fault, 18);
}

}  // namespace segbridge
