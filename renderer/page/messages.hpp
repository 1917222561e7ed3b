// What clients have laid over the page, name by name.
#pragma once

#include <map>
#include <tuple>

#include "renderer/page/dashboard.hpp"

namespace segbridge {

struct Message {
  Target target;
  Reading value;
  int priority = 0;
  bool blinks = false;
  std::optional<Millis> until;  ///< The uptime at which the message ends. With `nullopt`, it stays.
  /// The owner that the client named, if any. It lets the client clear its own messages and leave
  /// the others.
  std::string owner;
  std::shared_ptr<const Drawing> drawing;  ///< As in Setting.
  /// For a rectangle, a number that grows with each message, as the newest lies on top.
  std::uint64_t turn = 0;

  bool operator==(const Message&) const = default;
};

/// The messages on each target, of which the one with the highest priority shows. Among equals a
/// timed message covers a lasting one, and otherwise the newest shows.
class Messages {
 public:
  static constexpr std::size_t most = 4096;

  /// Adds a message. It replaces the same owner's message with the same target and priority, if
  /// both are timed or both are lasting.
  void post(Message message);
  bool would_replace(const Message& message) const { return find_like(message) != messages_.end(); }
  void erase_if(const std::function<bool(const Message&)>& chosen);
  void expire(Millis uptime);
  /// Makes the target's top message last at least until `until`, if it is timed. The target must
  /// have a message.
  void extend(const Target& target, Millis until);

  const Message* top(const Target& target) const;
  /// Lists the top messages, and with `covered` also those that lie under them. Each target's
  /// messages are listed from the bottom up.
  std::vector<Message> list(bool covered) const;
  std::size_t size() const { return messages_.size(); }

 private:
  using Stack = std::multimap<std::tuple<Target, int, bool>, Message>;

  Stack::const_iterator find_like(const Message& message) const;

  Stack messages_;
  std::uint64_t last_turn_ = 0;
};

}  // namespace segbridge
