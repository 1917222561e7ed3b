#include "bridge/i2c/emulator/families.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "renderer/text/text.hpp"

namespace segbridge {
namespace {

/// Whether the code matches `pattern`, which is a row of a datasheet with the highest bit first.
/// Its letters are operands or ignored bits.
bool fits(int code, std::string_view pattern) {
  for (auto bit = pattern.rbegin(); bit != pattern.rend(); ++bit, code /= 2) {
    if (*bit == (code % 2 == 0 ? '1' : '0')) return false;
  }
  return true;
}

int bits_of(int code, int lowest, int count) { return (code >> lowest) % (1 << count); }
bool bit_of(int code, int bit) { return bits_of(code, bit, 1) == 1; }

}  // namespace

void ChainEmulator::take(std::span<const std::uint8_t> bytes) {
  bool data = false;
  for (const std::uint8_t byte : bytes) {
    data ? store_byte(byte) : hear(byte, execute(byte % 128));
    data = data || byte < 128;
  }
}

void ChainEmulator::store_byte(unsigned byte) {
  const int commons = state_.drive.commons;
  const int reach = profile_.segs * (profile_.family == Family::pcf ? 8 : 1);
  int seg = sub_address_ * profile_.segs + pointer_;
  int com = 0;
  for (unsigned mask = 0x80; mask != 0; mask >>= 1U) {
    if (seg < std::ssize(rows_)) {
      store(seg, commons < 3 ? com + 2 * state_.bank_written : com, (byte & mask) != 0);
    } else if (heard_.acknowledged) {
      heard_.acknowledged = false;
      complain(fmt::format("data went to sub-address {}, where no chip acknowledges",
                           seg / profile_.segs));
    }
    // With three commons the byte ends inside a SEG, whose last bit is skipped.
    com = mask == 1 ? 0 : (com + 1) % commons;
    if (com == 0) seg = (seg + 1) % reach;
  }
  sub_address_ = seg / profile_.segs;
  pointer_ = seg % profile_.segs;
}

void ChainEmulator::set_mode(int code, int commons) {
  state_.enabled = bit_of(code, 3);
  state_.drive = {commons == 1 ? Bias::none : (bit_of(code, 2) ? Bias::half : Bias::third),
                  commons};
  heard_.set_drive = heard_.set_display = true;
}

std::string_view PcfEmulator::execute(int code) {
  if (fits(code, "0PPPPPP")) {
    point(code, profile_.segs);
    return "POINTER";
  }
  if (fits(code, "10LEBMM")) {
    set_mode(code, bits_of(code, 0, 2) == 0 ? 4 : bits_of(code, 0, 2));
    state_.power_saving = bit_of(code, 4);
    return state_.enabled ? "MODE ON" : "MODE OFF";
  }
  if (fits(code, "1100AAA")) {
    sub_address_ = bits_of(code, 0, 3);
    return "DEVICE";
  }
  if (fits(code, "1110AFF")) {
    state_.blink = bits_of(code, 0, 3);
    return "BLINK";
  }
  if (!fits(code, "11110IO")) return {};
  state_.bank_written = bits_of(code, 1, 1);
  state_.bank_shown = bits_of(code, 0, 1);
  return "BANK";
}

std::string_view RohmEmulator::execute(int code) {
  if (fits(code, "00PPPPP")) {
    point(code, profile_.segs);
    return "ADSET";
  }
  if (fits(code, "01FFWSS")) {
    state_.frame_rate_hz =
        std::array{80, 71, 64, 50}[static_cast<std::size_t>(bits_of(code, 3, 2))];
    state_.frame_inversion = bit_of(code, 2);
    state_.current = bits_of(code, 0, 2);
    return "DISCTL";
  }
  if (fits(code, "10xEBxx")) {
    set_mode(code, 4);
    return state_.enabled ? "MODESET ON" : "MODESET OFF";
  }
  if (fits(code, "1101x1O")) {
    state_ = {};
    pointer_ = 0;
    heard_.set_display = true;
    return "RESET";
  }
  if (fits(code, "1101x0O")) {
    state_.external_clock = bit_of(code, 0);
    return "ICSET";
  }
  if (fits(code, "1110xKK")) {
    state_.blink = bits_of(code, 0, 2);
    return "BLKCTL";
  }
  if (!fits(code, "11111NF")) return {};
  state_.all_pixels = bits_of(code, 0, 2);
  return "APCTL";
}

int HoltekEmulator::ram_bytes() const {
  return state_.drive.commons == 8 ? profile_.segs - 4 : profile_.segs / 2;
}

void HoltekEmulator::write_ram(int pointer, std::span<const std::uint8_t> data) {
  point(pointer, ram_bytes());
  const bool eight = state_.drive.commons == 8;
  for (const std::uint8_t byte : data) {
    for (int bit = 0; bit < 8; ++bit)
      store(eight ? pointer_ + 4 : 2 * pointer_ + bit / 4, eight ? bit : bit % 4,
            bit_of(byte, bit));
    pointer_ = (pointer_ + 1) % ram_bytes();
  }
}

std::uint8_t HoltekEmulator::read() {
  const auto at = static_cast<std::size_t>(pointer_);
  pointer_ = (pointer_ + 1) % ram_bytes();
  if (state_.drive.commons == 8) return rows_[at + 4];
  return static_cast<std::uint8_t>(rows_[2 * at] % 16 + rows_[2 * at + 1] % 16 * 16);
}

bool HoltekEmulator::has_length(std::span<const std::uint8_t> bytes, std::size_t length) {
  if (bytes.size() != length)
    complain(fmt::format("the command 0x{:02X} came with {}, not {}", bytes[0],
                         count_of(bytes.size() - 1, "byte"), length - 1));
  return bytes.size() == length;
}

void HoltekEmulator::set_system(int bits) {
  state_.oscillator = bit_of(bits, 1);
  state_.enabled = bits == 3;
  heard_.set_display = true;
}

void Ht16c21Emulator::take(std::span<const std::uint8_t> bytes) {
  if (bytes[0] == 0x80 && bytes.size() > 1) {
    hear(bytes[0], "RAM");
    write_ram(bytes[1], bytes.subspan(2));
  } else if (has_length(bytes, 2)) {
    hear(bytes[0], execute(bytes[0], bytes[1]));
  }
  if (!heard_.commands.empty()) heard_.commands.push_back(bytes[1]);
}

std::string_view Ht16c21Emulator::execute(int code, int parameter) {
  switch (code) {
    case 0x82: {
      const DriveMode drive{bit_of(parameter, 0) ? Bias::quarter : Bias::third,
                            bit_of(parameter, 1) ? 8 : 4};
      // It is not known what a change of commons does to the RAM. The emulator clears it, so that
      // no driver can rely on its contents.
      if (drive.commons != state_.drive.commons) {
        std::ranges::fill(rows_, 0);
        pointer_ = 0;
      }
      state_.drive = drive;
      heard_.set_drive = true;
      return "DRIVE";
    }
    case 0x84:
      set_system(bits_of(parameter, 0, 2));
      return state_.enabled ? "SYSTEM ON" : "SYSTEM OFF";
    case 0x86: state_.frame_rate_hz = bit_of(parameter, 0) ? 160 : 80; return "FRAME RATE";
    case 0x88: state_.blink = bits_of(parameter, 0, 2); return "BLINK";
    case 0x8A: state_.voltage = bits_of(parameter, 0, 6); return "VOLTAGE";
    default: return {};
  }
}

void Ht16c22Emulator::take(std::span<const std::uint8_t> bytes) {
  if (fits(bytes[0], "000AAAAA")) {
    hear(bytes[0], "RAM");
    write_ram(bytes[0], bytes.subspan(1));
  } else if (has_length(bytes, 1)) {
    hear(bytes[0], execute(bytes[0]));
  }
}

std::string_view Ht16c22Emulator::execute(int code) {
  if (fits(code, "01PVAAAA")) {
    state_.voltage = bits_of(code, 0, 6);
    return "VOLTAGE";
  }
  if (fits(code, "100FSExB")) {
    state_.frame_rate_hz = bit_of(code, 4) ? 160 : 80;
    set_system(bits_of(code, 2, 2));
    state_.drive.bias = bit_of(code, 0) ? Bias::half : Bias::third;
    heard_.set_drive = true;
    return state_.enabled ? "MODE ON" : "MODE OFF";
  }
  if (!fits(code, "110000KK")) return {};
  state_.blink = bits_of(code, 0, 2);
  return "BLINK";
}

}  // namespace segbridge
