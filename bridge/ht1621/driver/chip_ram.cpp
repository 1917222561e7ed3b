// The half of Chip that moves nibbles: frames, refreshes, reads and writes.
#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "bridge/ht1621/driver/chip.hpp"
#include "renderer/text/error.hpp"

namespace segbridge {
namespace {

AddressSet every_address(int nibbles) {
  return ~(~AddressSet{} << static_cast<std::size_t>(nibbles));
}

}  // namespace

Chip::Chip(Bus& bus, const ChipSpec& spec, int index)
    : bus_(bus),
      spec_(spec),
      index_(index),
      modes_(first_modes(spec, index)),
      wanted_(static_cast<std::size_t>(spec.profile->nibbles())),
      shadow_(wanted_) {}

void Chip::show(std::span<const std::uint8_t> ram) {
  if (ram.size() != wanted_.size()) throw std::invalid_argument("a frame must fill the RAM");
  std::ranges::copy(ram, wanted_.begin());
  owned_ = true;
  if (!in_step_) return restate(every_address(spec_.profile->nibbles()));
  const AddressSet changed = differing(shadow_);
  if (changed.none()) return;
  queue(changed);
  flush();
  shadow_ = wanted_;
}

int Chip::refresh() {
  if (!owned_) return 0;
  const bool compare = can_read() && in_step_;
  const int nibbles = spec_.profile->nibbles();
  const AddressSet wrong = compare ? differing(read(0, nibbles)) : every_address(nibbles);
  restate(wrong);
  return compare ? static_cast<int>(wrong.count()) : 0;
}

void Chip::restate(const AddressSet& addresses) {
  // The RAM is random after a reset, so the display comes on last.
  queue(restating(modes_, *spec_.profile));
  queue(addresses);
  if (modes_.powered) queue({modes_.display_command()});
  flush();
  shadow_ = wanted_;
  in_step_ = true;
}

AddressSet Chip::differing(const Nibbles& ram) const {
  AddressSet addresses;
  for (std::size_t i = 0; i < ram.size(); ++i) {
    if (ram[i] != wanted_[i]) addresses[i] = true;
  }
  return addresses;
}

void Chip::remember(int address, std::span<const std::uint8_t> nibbles) {
  std::ranges::copy(nibbles, wanted_.begin() + address);
  std::ranges::copy(nibbles, shadow_.begin() + address);
}

void Chip::write(int address, std::span<const std::uint8_t> nibbles) {
  const int count = static_cast<int>(nibbles.size());
  require_nibbles(address, nibbles);
  if (bus_.whole_bytes() && !owned_ && address + count < spec_.profile->nibbles()) {
    throw InputError(
        fmt::format("SPI pads this write with bits for address {}, which it cannot read; "
                    "write through to the last address, or show a frame first",
                    address + count));
  }
  std::ranges::copy(nibbles, wanted_.begin() + address);
  const int split = bus_.whole_bytes() && count % 2 == 0 ? 1 : 0;
  if (split > 0) queue(Run{address, split});
  queue(Run{address + split, count - split});
  flush();
  remember(address, nibbles);
}

Nibbles Chip::exchange(const Transaction& header, int count, const Bus::Change& change,
                       bool& spoiled) {
  spec_.require(feature::rd_pin, "read the RAM");
  if (!bus_.can_read()) {
    throw InputError(
        bus_.whole_bytes()
            ? "cannot read the RAM: SPI has no way to clock RD; use a gpio bus with rd=LINE"
            : "cannot read the RAM: RD is not wired; add rd=LINE to --bus");
  }
  Nibbles nibbles(static_cast<std::size_t>(count));
  const bool was_in_step = std::exchange(in_step_, false);
  spoiled = !bus_.exchange(index_, header, nibbles, change);
  in_step_ = was_in_step;
  traffic_.clocks += header.size() + nibbles.size() * (change ? 8 : 4);
  ++traffic_.transactions;
  return nibbles;
}

Nibbles Chip::read(int address, int count) {
  require_range(address, count);
  bool spoiled = false;
  return exchange(Transaction::read(address, spec_.profile->address_bits), count, {}, spoiled);
}

Nibbles Chip::modify(int address, int count, const NibbleChange& change) {
  require_range(address, count);
  bool spoiled = false;
  Nibbles nibbles = exchange(Transaction::write(address, spec_.profile->address_bits, {}), count,
                             change, spoiled);
  // If the timing was spoiled, the result is written again. Repeating the change could apply it
  // twice.
  if (spoiled) write(address, nibbles);
  remember(address, nibbles);
  return nibbles;
}

void Chip::queue(const AddressSet& addresses) {
  // A bus that sends whole bytes needs runs of odd length. Each has 3 bits of padding, which are
  // counted as part of a 12-bit header.
  const bool padded = bus_.whole_bytes();
  const int header = padded ? 12 : Transaction::mode_bits + spec_.profile->address_bits;
  plan({addresses}, spec_.profile->nibbles(), {.header = header, .each = 4, .odd_counts = padded},
       runs_);
  for (const Run run : runs_) queue(run);
}

void Chip::queue(Run run) {
  const auto first = static_cast<std::size_t>(run.address);
  const auto count = static_cast<std::size_t>(run.count);
  queue_.push_back(Transaction::write(run.address, spec_.profile->address_bits,
                                      std::span(wanted_).subspan(first, count)));
  // The padding is the start of the next nibble's real value. So it does no harm even on a chip
  // that stores each bit at once, or that wraps to address 0.
  if (bus_.whole_bytes()) queue_.back().pad(wanted_[(first + count) % wanted_.size()]);
}

void Chip::queue(const Commands& commands) {
  queue_.push_back(Transaction::commands(commands));
  if (bus_.whole_bytes()) queue_.back().pad(commands.back());
}

void Chip::flush() {
  try {
    bus_.send(index_, queue_);
  } catch (...) {
    // Any part of the queue may have arrived, and whatever broke the bus may have reset the chip.
    in_step_ = false;
    queue_.clear();
    throw;
  }
  for (const Transaction& transaction : queue_) traffic_.clocks += transaction.size();
  traffic_.transactions += queue_.size();
  queue_.clear();
}

}  // namespace segbridge
