#include "tools/workshop/capture/dump.hpp"

#include <algorithm>

#include "bridge/ht1621/protocol/transaction.hpp"
#include "renderer/text/error.hpp"
#include "renderer/text/hex.hpp"
#include "renderer/text/text.hpp"
#include "tools/workshop/capture/dump_text.hpp"

namespace segbridge {
namespace {

/// Whether the word is 0 to 15 in decimal, as in the `ram` that `--json` prints.
bool is_nibble(std::string_view word) {
  return is_among(
      word, {"0", "1", "2", "3", "4", "5", "6", "7", "8", "9", "10", "11", "12", "13", "14", "15"});
}

/// Returns the values of the words' digits. With `in_bytes`, a word of one digit gets the leading
/// zero that Arduino leaves out.
Nibbles digits_of(const HexWords& words, bool in_bytes) {
  Nibbles digits;
  for (const std::string& word : words) {
    if (in_bytes && word.size() == 1) digits.push_back(0);
    for (const char digit : word) digits.push_back(static_cast<std::uint8_t>(hex_value(digit)));
  }
  if (in_bytes && digits.size() % 2 == 1) throw InputError("the dump ends in the middle of a byte");
  return digits;
}

/// Drops the skipped bytes, and turns each of the others into its two nibbles.
Nibbles in_wire_order(Nibbles digits, DumpFormat::Order order, int skip) {
  const auto skipped = 2 * static_cast<std::ptrdiff_t>(skip);
  if (std::ssize(digits) <= skipped)
    throw InputError(digits.empty() ? "the dump is empty" : "--skip leaves nothing of the dump");
  digits.erase(digits.begin(), digits.begin() + skipped);
  for (std::size_t at = 0; order != DumpFormat::Order::nibbles && at < digits.size(); at += 2)
    std::ranges::copy(nibbles_of(16U * digits[at] + digits[at + 1], order), &digits[at]);
  return digits;
}

/// Writes a transaction into the dump. Each nibble of `wire` holds four of its bits, with the
/// earliest as bit 0. An unfinished nibble at the end is dropped, as the chip drops it.
void take_transaction(const Nibbles& wire, int address_bits, Dump& dump) {
  std::size_t at = 0;
  const auto left = [&] { return static_cast<int>(4 * wire.size() - at); };
  const auto next_bit = [&] {
    const unsigned bit = (wire[at / 4] >> (at % 4)) & 1U;
    ++at;
    return bit;
  };
  const auto high_first = [&](int bits) {
    unsigned value = 0;
    while (bits-- > 0) value = 2 * value + next_bit();
    return value;
  };
  const unsigned mode = high_first(Transaction::mode_bits);
  if (mode == Transaction::command_mode || mode == Transaction::read_mode) return;
  if (mode != Transaction::write_mode || left() < address_bits + 4)
    throw InputError(
        "this is no whole transaction, which starts with the bits 101 and an address; leave out "
        "--frames, or drop what comes before it with --skip");
  for (std::size_t address = high_first(address_bits); left() >= 4; ++address) {
    dump.ram.resize(std::max(dump.ram.size(), address + 1));
    dump.written.resize(dump.ram.size());
    unsigned nibble = 0;
    for (unsigned bit = 0; bit < 4; ++bit) nibble |= next_bit() << bit;
    dump.ram[address] = static_cast<std::uint8_t>(nibble);
    dump.written[address] = 15;
  }
}

}  // namespace

Nibbles nibbles_of(unsigned byte, DumpFormat::Order order) {
  unsigned bits = order == DumpFormat::Order::msb ? 0 : byte;
  for (unsigned i = 0; order == DumpFormat::Order::msb && i < 8; ++i)
    bits |= ((byte >> (7 - i)) & 1U) << i;
  const auto low = static_cast<std::uint8_t>(bits & 15U);
  const auto high = static_cast<std::uint8_t>(bits >> 4U);
  return order == DumpFormat::Order::nibbles ? Nibbles{high, low} : Nibbles{low, high};
}

Dump parse_dump(std::string_view text, const DumpFormat& format) {
  using Order = DumpFormat::Order;
  Dump dump;
  if (format.address_bits) {
    const Order order = format.order == Order::lsb ? Order::lsb : Order::msb;
    for (const HexWords& words : hex_words_in(text))
      take_transaction(in_wire_order(digits_of(words, true), order, format.skip),
                       *format.address_bits, dump);
    return dump;
  }
  Nibbles digits;
  const std::vector<std::string_view> items = split(text, " \t,;\"[]{}");
  if (format.order == Order::nibbles && text.starts_with('[') &&
      std::ranges::all_of(items, is_nibble)) {
    digits = list_of<std::uint8_t>(
        items, [](std::string_view item) { return parse_integer(item).value_or(0); });
  } else {
    HexWords words;
    for (const HexWords& some : hex_words_in(text))
      words.insert(words.end(), some.begin(), some.end());
    digits = digits_of(words, format.order != Order::nibbles);
  }
  if (digits.size() > 1) dump.first_byte = 16U * digits[0] + digits[1];
  dump.ram = in_wire_order(std::move(digits), format.order, format.skip);
  dump.written.assign(dump.ram.size(), 15);
  return dump;
}

void HeaderWatch::add(const Dump& dump) {
  ++dumps_;
  writes_ += dump.first_byte >> 5U == Transaction::write_mode ? 1 : 0;
  writes_from_start_ += dump.first_byte == Transaction::write_mode << 5U ? 1 : 0;
}

std::string HeaderWatch::advice() const {
  constexpr std::size_t beyond_chance = 16;
  const bool are_frames = dumps_ > 0 && (writes_from_start_ == dumps_ ||
                                         (writes_ == dumps_ && dumps_ >= beyond_chance));
  if (!are_frames) return {};
  return "the dumps all start with the bits 101, as a whole write to the chip does; if a sniffer "
         "took them from the wire, give --frames in place of --bytes and --skip, or every bit is "
         "in the wrong place";
}

}  // namespace segbridge
