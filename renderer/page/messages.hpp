// What clients have laid over the page, name by name.
#pragma once

#include <map>
#include <tuple>

#include "renderer/page/programme.hpp"

namespace segbridge {

struct Message {
  std::string value;
  bool blinks = false;
  std::optional<Millis> until;  ///< An uptime. Without it, the message stays.
};

class Messages {
 public:
  static constexpr std::size_t most = 4096;

  /// Replaces a message of the same priority; a timed one only covers a lasting one for a while.
  void post(std::size_t target, int priority, Message message);
  void clear(std::size_t target);
  void expire(Millis uptime);

  const Message* top(std::size_t target) const;
  bool has(std::size_t target, int priority, bool timed) const {
    return messages_.contains({target, priority, timed});
  }
  std::size_t size() const { return messages_.size(); }

 private:
  std::map<std::tuple<std::size_t, int, bool>, Message> messages_;
};

}  // namespace segbridge
