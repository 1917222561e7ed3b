#include "renderer/page/messages.hpp"

#include <algorithm>
#include <limits>

namespace segbridge {

Messages::Stack::const_iterator Messages::find_like(const Message& message) const {
  const auto [first, end] =
      messages_.equal_range({message.target, message.priority, message.until.has_value()});
  const auto found = std::find_if(
      first, end, [&](const auto& entry) { return entry.second.owner == message.owner; });
  return found == end ? messages_.end() : found;
}

void Messages::post(Message message) {
  if (const auto old = find_like(message); old != messages_.end()) messages_.erase(old);
  if (is_a<RectangleRef>(message.target) && message.turn == 0) message.turn = last_turn_ + 1;
  last_turn_ = std::max(last_turn_, message.turn);
  const std::tuple key(message.target, message.priority, message.until.has_value());
  messages_.emplace(key, std::move(message));
}

void Messages::erase_if(const std::function<bool(const Message&)>& chosen) {
  std::erase_if(messages_, [&](const auto& entry) { return chosen(entry.second); });
}

void Messages::extend(const Target& target, Millis until) {
  auto& [key, message] =
      *std::prev(messages_.upper_bound({target, std::numeric_limits<int>::max(), true}));
  if (message.until) message.until = std::max(*message.until, until);
}

void Messages::expire(Millis uptime) {
  std::erase_if(messages_, [&](const auto& entry) {
    return entry.second.until && *entry.second.until <= uptime;
  });
}

const Message* Messages::top(const Target& target) const {
  auto after = messages_.upper_bound({target, std::numeric_limits<int>::max(), true});
  if (after == messages_.begin() || std::get<0>((--after)->first) != target) return nullptr;
  return &after->second;
}

std::vector<Message> Messages::list(bool covered) const {
  std::vector<Message> entries;
  for (const auto& [key, message] : messages_) {
    if (covered || top(message.target) == &message) entries.push_back(message);
  }
  return entries;
}

}  // namespace segbridge
