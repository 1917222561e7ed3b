#include "tools/workshop/capture/lost_edges.hpp"

#include <algorithm>
#include <utility>

namespace segbridge {

void LostEdges::set(Time now, const ChipInputs& pins) {
  const ChipInputs was = std::exchange(pins_, pins).value_or(pins);
  if (was.cs && !pins.cs) current_ = Clocking{};
  if (!current_) return;
  if (was.data != pins.data) ++current_->data_changes;
  if (was.wr != pins.wr) clock(now, pins.wr, pins.data);
  if (pins.cs) end_transaction();
}

void LostEdges::clock(Time now, bool rose, bool data) {
  Clocking& seen = *current_;
  if (seen.edge)
    shortest_pulse_ = std::min(shortest_pulse_.value_or(Time::max()), now - *seen.edge);
  seen.edge = now;
  if (!rose) return;
  if (seen.clocks++ < 3) seen.mode = seen.mode << 1U | (data ? 1U : 0U);
  if (seen.rise) {
    seen.shortest_period = std::min(seen.shortest_period, now - *seen.rise);
    seen.longest_period = std::max(seen.longest_period, now - *seen.rise);
  }
  seen.rise = now;
}

void LostEdges::end_transaction() {
  const Clocking seen = *std::exchange(current_, std::nullopt);
  if (seen.clocks == 0 && seen.data_changes < 2) return;
  ++transactions_;
  const std::int64_t body = seen.clocks - 3 - (seen.mode == 4 ? 9 : address_bits_);
  const bool known = seen.mode >= 4 && seen.mode <= 6;
  const bool padded = seen.clocks % 8 == 0;  // SPI pads a transaction to whole bytes.
  if (known && body >= 0 && (padded || body % (seen.mode == 4 ? 9 : 4) == 0)) return;
  ++ragged_;
  // A lost pulse doubles a period, or leaves a bit on DATA that no clock takes.
  hole_ = hole_ || seen.longest_period / 7 > seen.shortest_period / 4 ||
          seen.data_changes > seen.clocks + 1;
}

std::uint64_t LostEdges::count(const Capture& capture) const {
  return hole_ && shortest_pulse_ && capture.is_one_sample(*shortest_pulse_) ? ragged_ : 0;
}

std::string LostEdges::describe() const {
  return describe_lost_edges(ragged_, transactions_, "transaction", "WR",
                             shortest_pulse_.value_or(Time{1}));
}

}  // namespace segbridge
