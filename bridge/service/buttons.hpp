// Turns the moves of the buttons' contacts into presses and holds.
#pragma once

#include <list>

#include "bridge/service/world.hpp"

namespace segbridge {

class Buttons {
 public:
  static constexpr Millis hold_time{700};

  struct Handlers {
    std::function<void(std::size_t button, bool hold)> pushed;
    /// Whether a hold would mean something now. If not, a press need not wait for the release.
    std::function<bool(std::size_t button)> can_hold;
    std::function<void(const std::string& what, const std::string& why)> problem;
  };

  Buttons(Loop& loop, World& world, Handlers handlers)
      : loop_(loop), world_(world), handlers_(std::move(handlers)) {}

  /// Replaces the buttons. A button whose name and contact are unchanged keeps its line, and a
  /// press that is under way.
  void load(const std::vector<Button>& buttons);

 private:
  struct Wired {
    std::string what;
    ContactSpec spec;
    std::size_t index = 0;
    std::unique_ptr<Timer> held;
    std::unique_ptr<Contact> contact;
  };

  void move(Wired& button, bool closed) const;
  void connect_all();

  Loop& loop_;
  World& world_;
  Handlers handlers_;
  std::list<Wired> wired_;
  Handle watch_;
};

}  // namespace segbridge
