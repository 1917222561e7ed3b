#include "bridge/i2c/driver/i2c_driver.hpp"

#include <fmt/core.h>

#include <utility>

#include "renderer/text/error.hpp"

namespace segbridge {

I2cDriver::I2cDriver(I2cBus& bus, const ChipSpec& chip, const Tuning& tuning)
    : bus_(bus),
      chip_(chip),
      modes_{.drive = chip.drive(), .clock = chip.clock, .tuning = tuning},
      wanted_(static_cast<std::size_t>(chip.profile->segs * chip.count)),
      shadow_(wanted_) {}

void I2cDriver::send(const std::vector<I2cMessage>& messages) {
  // If the write throws, `in_step_` stays false. Any part may have arrived, and whatever broke the
  // bus may have reset the chips.
  const bool was_in_step = std::exchange(in_step_, false);
  bus_.write(messages);
  in_step_ = was_in_step;
}

void I2cDriver::show(const Columns& columns) {
  wanted_ = columns;
  owned_ = true;
  if (!in_step_) {
    restate(false);
  } else if (wanted_ != shadow_) {
    send(RamFormat(chip_).changing(shadow_, wanted_, bus_.longest_message()));
    shadow_ = wanted_;
  }
}

int I2cDriver::refresh() { return owned_ ? restate(in_step_ && can_read()) : 0; }

int I2cDriver::restate(bool compare) {
  const Profile& profile = *chip_.profile;
  const std::size_t longest = bus_.longest_message();
  // ROHM asks for a reset after power-on. It blanks the glass, so it is sent only once.
  if (!was_reset_) send(command_messages({I2cCommand::reset}, modes_, profile, longest));
  was_reset_ = true;
  send(before_ram(modes_, profile, longest));
  const RamFormat format(chip_);
  int wrong = 0;
  if (compare) {
    shadow_ = read();
    for (std::size_t seg = 0; seg < shadow_.size(); ++seg) {
      const unsigned differing = shadow_[seg] ^ wanted_[seg];
      wrong += (differing % 16 != 0 ? 1 : 0) + (differing / 16 != 0 ? 1 : 0);
    }
  }
  send(compare ? format.changing(shadow_, wanted_, longest) : format.rewriting(wanted_, longest));
  send(after_ram(modes_, profile));
  shadow_ = wanted_;
  in_step_ = true;
  return wrong;
}

void I2cDriver::set(const I2cModes& modes, I2cCommand command) {
  // With another number of commons, the chip scans other rows of the RAM or lays it out anew, so
  // the RAM must be written again.
  if (modes.drive.commons != chip_.commons) in_step_ = false;
  modes_ = modes;
  chip_.bias = modes.drive.bias;
  chip_.commons = modes.drive.commons;
  if (owned_ && !in_step_) return show(wanted_);
  send(command_messages({command}, modes_, *chip_.profile, bus_.longest_message()));
}

Columns I2cDriver::read() {
  const RamFormat format(chip_);
  send({format.start_of_ram()});
  const bool was_in_step = std::exchange(in_step_, false);
  Columns columns = wanted_;
  format.unpack(bus_.read(format.ram_bytes()), columns);
  in_step_ = was_in_step;
  return columns;
}

Columns I2cDriver::known() {
  if (owned_) return wanted_;
  if (can_read()) return read();
  throw InputError(
      fmt::format("{} takes whole bytes, and cannot read the bits beside these; write whole bytes, "
                  "or show a frame first",
                  chip_.name()));
}

void I2cDriver::write(const Columns& columns, int first, int last) {
  wanted_ = columns;
  Columns stale = columns;
  std::for_each(stale.begin() + first, stale.begin() + last + 1,
                [](std::uint8_t& column) { column ^= 0xFFU; });
  send(RamFormat(chip_).changing(stale, wanted_, bus_.longest_message()));
  shadow_ = wanted_;
}

}  // namespace segbridge
