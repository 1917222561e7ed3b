// Turns the moves of the buttons' contacts into presses, holds, double presses, repeats and
// releases.
#pragma once

#include <list>

#include "bridge/service/world.hpp"

namespace segbridge {

class Buttons {
 public:
  static constexpr Millis hold_time{700};
  /// How long after a release a second press still makes a double press.
  static constexpr Millis double_time{300};

  struct Handlers {
    /// Returns whether the button's own actions ran. If they did not, no repeat or release follows.
    std::function<bool(const Button&, Push)> pushed;
    /// Whether a hold of any button would stop an alarm now.
    std::function<bool()> has_alarm;
    /// Whether a press would now only snooze an alarm or wake the display.
    std::function<bool()> takes_presses;
    std::function<void(const std::string& what, const std::string& why)> problem;
  };

  Buttons(Loop& loop, World& world, Handlers handlers)
      : loop_(loop), world_(world), handlers_(std::move(handlers)) {}

  /// Replaces the buttons. A button whose name and contact are unchanged keeps its line, and a
  /// press that is under way.
  void load(const std::vector<Button>& buttons);
  const std::vector<Button>& list() const { return buttons_; }

 private:
  enum class Phase {
    idle,
    undecided,        ///< The contact is closed, and it is not known yet what that means.
    decided,          ///< The contact is closed, and its push has been told.
    awaiting_second,  ///< The contact is open, and its press is told unless a second one comes.
    ignoring_second,  ///< The press went to an alarm or woke the display, so a second is dropped.
  };

  struct Wired {
    std::string what;
    ContactSpec spec;
    std::size_t index = 0;
    std::unique_ptr<Timer> timer;
    std::unique_ptr<Contact> contact;
    Phase phase = Phase::idle;
    Loop::Clock::time_point closed_at;
    bool has_acted = false;  ///< Whether the current push ran the button's own actions.
  };

  void close(Wired& wired);
  void open(Wired& wired);
  void decide(Wired& wired, Push push);
  void press_and_repeat(Wired& wired);
  void repeat_at(Wired& wired, Loop::Clock::time_point time);
  void finish(Wired& wired);
  void connect_all();

  Loop& loop_;
  World& world_;
  Handlers handlers_;
  std::vector<Button> buttons_;
  std::list<Wired> wired_;
  Handle watch_;
};

}  // namespace segbridge
