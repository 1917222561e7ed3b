#include "renderer/page/messages.hpp"

#include <limits>

namespace segbridge {

void Messages::post(std::size_t target, int priority, Message message) {
  const bool timed = message.until.has_value();
  messages_[{target, priority, timed}] = std::move(message);
}

void Messages::clear(std::size_t target) {
  std::erase_if(messages_, [&](const auto& entry) { return std::get<0>(entry.first) == target; });
}

void Messages::expire(Millis uptime) {
  std::erase_if(messages_, [&](const auto& entry) {
    return entry.second.until && *entry.second.until <= uptime;
  });
}

const Message* Messages::top(std::size_t target) const {
  auto after = messages_.upper_bound({target, std::numeric_limits<int>::max(), true});
  if (after == messages_.begin() || std::get<0>((--after)->first) != target) return nullptr;
  return &after->second;
}

}  // namespace segbridge
