#include "tools/workshop/capture/i2c_listener.hpp"

#include <algorithm>
#include <utility>

namespace segbridge {

std::optional<SeenMessage> I2cListener::set(Time now, bool scl, bool sda) {
  const bool scl_moved = std::exchange(scl_, scl) != scl;
  const bool sda_moved = std::exchange(sda_, sda) != sda;
  const bool had_begun = std::exchange(begun_, true);
  if (!had_begun) return std::nullopt;
  if (scl_moved) {
    if (edge_) shortest_pulse_ = std::min(shortest_pulse_.value_or(Time::max()), now - *edge_);
    edge_ = now;
    if (scl && message_) take_bit(sda);
  }
  if (scl_moved || !scl || !sda_moved) return std::nullopt;
  // SCL rises once more before a STOP or a repeated START, so a whole message has one extra bit.
  if (message_) message_->whole = bits_ <= 1;
  std::optional<SeenMessage> ended = take_unfinished();
  if (!sda) message_ = SeenMessage{.start = now};
  return ended;
}

std::optional<SeenMessage> I2cListener::take_unfinished() {
  bits_ = 0;
  return std::exchange(message_, std::nullopt);
}

void I2cListener::take_bit(bool bit) {
  constexpr std::size_t most_bytes = 8192;
  if (bits_ == 8) {
    if (message_->bytes.size() == 1) message_->answered = !bit;
    bits_ = 0;
    return;
  }
  byte_ = byte_ << 1U | (bit ? 1U : 0U);
  if (++bits_ == 8 && message_->bytes.size() < most_bytes)
    message_->bytes.push_back(static_cast<std::uint8_t>(byte_));
}

}  // namespace segbridge
