// Tells subscribers when the service has changed, and keeps what they last heard.
#pragma once

#include <map>
#include <set>

#include "bridge/os/notifier.hpp"
#include "bridge/panel/panel.hpp"
#include "renderer/page/director.hpp"

namespace segbridge {

class ChangeAnnouncer {
 public:
  struct News {
    bool asleep = false;
    std::uint64_t reloads = 0;
    std::optional<std::size_t> page;
    std::vector<Problem> problems;
    std::vector<Message> messages;
    std::vector<std::pair<Target, std::string>> values;
    std::vector<AlarmStatus> alarms;
    Nibbles ram;

    bool operator==(const News&) const = default;
  };

  explicit ChangeAnnouncer(Nibbles ram) : news_{.ram = std::move(ram)} {}

  /// Tells the subscribers if anything differs. `is_behind` says that a newer scene is waiting.
  void publish(News news, const GlassNames& names, bool is_behind);
  /// Notes that a client, and not a page, is about to change that target's value.
  void note_command(const Target& target) { commanded_.insert(target); }
  /// Forgets the targets that were noted so far, because the glass has been replaced.
  void forget_targets();

  const News& news() const { return news_; }
  /// The addresses that changed last.
  const std::vector<std::size_t>& changed() const { return changed_; }
  /// A counter that rises whenever a client may have changed that field, icon or bar.
  std::uint64_t commands_for(const Target& target) const {
    return commands_.contains(target) ? commands_.at(target) : 0;
  }
  Notifier& changes() { return changes_; }

 private:
  News news_;
  std::vector<std::size_t> changed_;
  std::map<Target, std::uint64_t> commands_;
  std::set<Target> commanded_;  ///< The targets that clients have changed since the last scene.
  Notifier changes_;
};

}  // namespace segbridge
