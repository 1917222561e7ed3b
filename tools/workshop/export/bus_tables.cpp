#include "tools/workshop/export/bus_tables.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <span>

#include "bridge/ht1621/protocol/modes.hpp"
#include "bridge/ht1621/protocol/transaction.hpp"
#include "bridge/i2c/protocol/ram_format.hpp"
#include "renderer/layout/frame.hpp"
#include "renderer/text/text.hpp"
#include "tools/workshop/export/c_text.hpp"

namespace segbridge {
namespace {

template <typename Byte>
std::string hex_byte(Byte byte) {
  return fmt::format("0x{:02X}", static_cast<unsigned>(byte));
}

std::string whole_microseconds(Time time) {
  return std::to_string(std::chrono::ceil<std::chrono::microseconds>(time).count());
}

/// Command messages are split at this length, as c/i2c.h requires every bus to take that many
/// bytes.
constexpr std::size_t longest_command_message = 8;

/// Writes the messages as a table's rows. Each starts with its length, and a 0 ends the table.
std::string message_rows(const std::vector<I2cMessage>& messages) {
  if (messages.empty()) return "0";
  std::vector<TableRow> rows;
  for (const I2cMessage& message : messages) {
    rows.push_back({{fmt::format("{},", message.size())}});
    for (const std::uint8_t byte : message) rows.back().items.push_back(hex_byte(byte) + ",");
  }
  rows.push_back({{"0,"}});
  return table_text(rows);
}

/// Whether the chip fills a byte from its lowest bit. Holtek's chips do, and their pointer also
/// counts bytes.
bool is_low_bit_first(const ChipSpec& chip) {
  const Columns dark(static_cast<std::size_t>(chip.profile->segs) *
                     static_cast<std::size_t>(chip.count));
  Columns first_lit = dark;
  first_lit[static_cast<std::size_t>(chip.first_seg())] = 1;
  return RamFormat(chip).changing(dark, first_lit, longest_command_message).front().back() == 1;
}

void describe_i2c_ram(const ChipSpec& chip, Blanks& blanks) {
  const I2cMessage header = RamFormat(chip).start_of_ram();
  blanks.conditions["HAS_RAM_COMMAND"] = header.size() > 1;
  blanks.texts["RAM_COMMAND"] = hex_byte(header.front());

  const bool low_bit_first = is_low_bit_first(chip);
  const int nibble_bits = std::min(chip.commons, 4);
  const int byte_nibbles = (8 + nibble_bits - 1) / nibble_bits;
  blanks.conditions["LOW_BIT_FIRST"] = low_bit_first;
  blanks.conditions["THREE_COMMONS"] = chip.commons == 3;
  blanks.texts["NIBBLE_BITS"] = std::to_string(nibble_bits);
  blanks.texts["BYTE_NIBBLES"] = std::to_string(byte_nibbles);
  blanks.texts["POINTER_STEP"] = std::to_string(low_bit_first ? byte_nibbles : 1);
  const int first = chip.first_seg() * chip.nibbles() / chip.profile->segs;
  blanks.texts["FIRST_NIBBLE"] = std::to_string(first);
  blanks.texts["STRETCH"] =
      std::to_string(chip.nibbles() * (chip.has(feature::runs_on) ? chip.count : 1) - first);
  blanks.texts["HEADER_BYTES"] = std::to_string(1 + header.size());
}

/// Fills in the example sketch's CS pins for each kind of board. The lists avoid the pins of a
/// board's flash, and have those that set its boot mode last. The sketch itself names WR and DATA.
void describe_select_pins(int chip_count, Blanks& blanks) {
  using Pins = std::array<int, Frame::max_chips>;
  constexpr std::array<std::pair<const char*, Pins>, 5> boards = {{
      {"SELECT_PINS", {2, 5, 6, 7, 8, 9, 10, 11}},
      {"ESP8266_PINS", {5, 4, 12, 16, 15, 2, 0, 1}},
      {"ESP32_PINS", {5, 4, 18, 19, 21, 22, 23, 25}},
      {"ESP32_S_PINS", {5, 4, 6, 7, 8, 9, 10, 11}},
      {"ESP32_C_PINS", {5, 1, 0, 10, 6, 7, 2, 8}},
  }};
  for (const auto& [blank, pins] : boards) {
    const auto used = std::span(pins).first(static_cast<std::size_t>(chip_count));
    blanks.texts[blank] = join(texts_of(used, [](int pin) { return std::to_string(pin); }), ", ");
  }
}

}  // namespace

void describe_three_wire(const ChipSpec& chip, Volts volts, Blanks& blanks) {
  const Profile& profile = *chip.profile;
  std::vector<std::string> modes;
  for (const Command command : restating(first_modes(chip, 0), profile))
    modes.push_back(hex_byte(command));
  blanks.texts["MODE_ROW"] = join(modes, ", ");
  blanks.texts["LCD_ON"] = hex_byte(Command::lcd_on);
  blanks.conditions["HAS_SLAVES"] = chip.synced && chip.count > 1;
  blanks.texts["MASTER"] = hex_byte(command_for(chip.clock));
  blanks.texts["SLAVE"] = hex_byte(Command::slave);
  blanks.texts["BRIGHTEST"] = hex_byte(brightness_command(brightest_level));

  describe_select_pins(chip.count, blanks);
  blanks.texts["ADDRESS_TYPE"] = chip.nibbles() > 192 ? "uint16_t" : "uint8_t";
  blanks.texts["ADDRESS_BITS"] = std::to_string(profile.address_bits);
  blanks.texts["LONGEST_GAP"] =
      std::to_string(Transaction::write(0, profile.address_bits, {}).size() / 4);

  const Timing timing = profile.timing(volts);
  blanks.texts["PULSE_US"] = whole_microseconds(
      std::max({timing.wr_pulse, timing.data_setup, timing.data_hold, timing.cs_hold}));
  blanks.texts["CS_SETUP_US"] = whole_microseconds(timing.cs_setup);
  blanks.texts["CS_HIGH_US"] = whole_microseconds(timing.cs_high);
  blanks.texts["RESET_US"] = whole_microseconds(timing.after_reset);
}

void describe_i2c(const ChipSpec& chip, const I2cSettings& settings, Blanks& blanks) {
  const Profile& profile = *chip.profile;
  const I2cModes modes{.drive = chip.drive(), .clock = chip.clock, .tuning = settings.tuning};
  blanks.texts["ADDRESS"] = hex_byte(chip.i2c_address(settings.address));
  blanks.texts["RESET_ROWS"] =
      message_rows(command_messages({I2cCommand::reset}, modes, profile, longest_command_message));
  blanks.texts["BEFORE_ROWS"] = message_rows(before_ram(modes, profile, longest_command_message));
  blanks.texts["AFTER_ROWS"] = message_rows(after_ram(modes, profile));
  describe_i2c_ram(chip, blanks);
}

}  // namespace segbridge
