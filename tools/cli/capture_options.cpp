#include "tools/cli/capture_options.hpp"

#include <fmt/core.h>

#include "tools/cli/console.hpp"
#include "tools/cli/panel_options.hpp"
#include "tools/workshop/capture/i2c_replay.hpp"
#include "tools/workshop/capture/three_wire_replay.hpp"

namespace segbridge {
namespace {

std::unique_ptr<Replay> open_replay(Capture& capture, ChipSpec chip, const Arguments& arguments) {
  const bool i2c = chip.profile->is_i2c();
  chip.count =
      arguments
          .integer("--chips", chip.count, i2c && !chip.has(feature::cascade) ? 1 : Frame::max_chips)
          .value_or(chip.count);
  ChannelChoice choice;
  for (const std::string pin : {"CS", "WR", "DATA", "RD", "SCL", "SDA", "ADDRESS"}) {
    const std::string flag = "--" + lower_case(pin);
    if (!arguments.has(flag)) continue;
    if (i2c != (pin == "SCL" || pin == "SDA" || pin == "ADDRESS"))
      throw InputError(fmt::format("{} is not for {}; name the chip with --chip or --layout", flag,
                                   chip.name()));
    choice[pin] = arguments.text(flag);
  }
  if (!i2c) return std::make_unique<ThreeWireReplay>(capture, chip, volts_of(arguments), choice);
  return std::make_unique<I2cReplay>(capture, chip, choice,
                                     arguments.parsed("--address", parse_i2c_address));
}

}  // namespace

Options channel_options() {
  return {
      {"--cs", "CHANNEL", "The channel that is CS (default: found by name or behaviour)"},
      {"--wr", "CHANNEL", "The channel that is WR"},
      {"--data", "CHANNEL", "The channel that is DATA"},
      {"--rd", "CHANNEL", "The channel that is RD (default: found by name)"},
      {"--scl", "CHANNEL", "For an I2C chip, the channel that is SCL"},
      {"--sda", "CHANNEL", "The channel that is SDA"},
      {"--address", "ADDRESS",
       "The I2C chip's address (default: the first of its own that is written to)"},
      {"--chips", "N", "How many chips there are (default 1, or the layout's)"},
  };
}

Options dump_options() {
  return {{"--bytes", "lsb|msb",
           "A dump is bytes, whose bit 0 or bit 7 is COM 0 (default: a digit is a nibble)"},
          {"--skip", "N", "Drop that many bytes from the start of each dump"},
          {"--frames", "",
           "A dump is a whole transaction, with the bits 101 and the address, as an SPI sniffer "
           "saw it"}};
}

std::unique_ptr<Replay> replay_for(Capture& capture, ChipSpec chip, const Arguments& arguments) {
  std::unique_ptr<Replay> replay = open_replay(capture, chip, arguments);
  const FoundChannels found = replay->channels();
  std::string pins;
  for (const auto& pin : found.names)
    pins += fmt::format("{}{} as {}",
                        pins.empty() ? "" : (&pin == &found.names.back() ? " and " : ", "),
                        pin.second, pin.first);
  if (found.guessed) warn("taking " + pins);
  return replay;
}

DumpFormat dump_format_of(const Arguments& arguments, const ChipSpec& chip) {
  using Order = DumpFormat::Order;
  const auto order = arguments.parsed("--bytes", [](const std::string& word) {
    return choose("order", word, {"lsb", "msb"}) == 0 ? Order::lsb : Order::msb;
  });
  DumpFormat format{order.value_or(Order::nibbles),
                    arguments.integer("--skip", 0, 4096).value_or(0)};
  if (!arguments.has("--frames")) return format;
  if (chip.profile->is_i2c())
    throw InputError("--frames is for the three-wire chips, and not for " + chip.name());
  format.address_bits = chip.profile->address_bits;
  return format;
}

}  // namespace segbridge
