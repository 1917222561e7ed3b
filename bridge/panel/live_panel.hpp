// Keeps a Panel right on an event loop: it refreshes, tries again after a failure, and beeps.
#pragma once

#include "bridge/os/log.hpp"
#include "bridge/os/loop.hpp"
#include "bridge/os/notifier.hpp"
#include "bridge/panel/beep_pattern.hpp"
#include "bridge/panel/panel.hpp"

namespace segbridge {

/// How often every mode and the RAM are restated; `nullopt` for never.
using RefreshInterval = std::optional<std::chrono::milliseconds>;
constexpr RefreshInterval usual_refresh = std::chrono::seconds(10);

class LivePanel {
 public:
  using Voice = std::function<void(const std::string&)>;

  LivePanel(Panel& panel, RefreshInterval refresh, Timebase* timebase = nullptr)
      : panel_(panel), refresh_(refresh), loop_(timebase) {}
  /// Silences the buzzer, even if the program is ending with an error.
  ~LivePanel();

  Panel& panel() const { return panel_; }
  Loop& loop() { return loop_; }

  /// Tells the user of a problem. Repeats are counted, and a flood is cut off.
  void say(const std::string& message) { log_.add(message); }
  /// Answers something that the user did. Unlike say(), this never leaves a message out.
  void reply(const std::string& message) const { voice_(message); }
  void speak_through(Voice voice) { voice_ = std::move(voice); }

  /// Sends the frame now. If the bus fails, it is tried again after ever longer pauses, during
  /// which a newer frame replaces it.
  void submit(const Frame& frame);
  void set_display(bool on);

  /// Sends beeps to this GPIO line in place of the chip's tone generator. A line without a name is
  /// emulated.
  void use_buzzer(const std::optional<LineSpec>& line);
  /// Why the buzzer's line could not be set, or empty if it works. Each beep tries the line again.
  const std::string& buzzer_failure() const { return buzzer_failure_; }
  bool can_beep() const { return buzzer_ || panel_.chip().has(feature::beep); }

  /// Plays the pattern between frames, and replaces any pattern under way. Throws InputError if
  /// there is no way to beep.
  void beep(BeepPattern pattern, Callback done = {});
  void stop_beep();
  bool is_beeping() const { return beep_timer_.pending(); }

  /// Runs the loop until it is stopped or a signal ends it. Then it silences the buzzer and sends
  /// any frame or refresh that is still pending. Throws BusError if a few last tries fail.
  void run();

  /// Notifies after each frame, command or refresh that was sent.
  Notifier& sends() { return sends_; }
  Notifier& failures() { return failures_; }
  std::uint64_t errors() const { return errors_; }
  /// Why the bus fails, or empty while it works.
  const std::string& failure() const { return failure_; }

 private:
  void attempt(const Callback& action);
  void command(const Callback& function);
  void settle();
  void refresh();
  void beep_step(std::size_t index, Loop::Clock::time_point start);
  void sound(bool on);
  void drive_buzzer(bool on);

  Panel& panel_;
  RefreshInterval refresh_;
  Voice voice_ = [](const std::string&) {};
  Loop loop_;
  Log log_{loop_, [this](const std::string& line) { reply(line); }};
  Notifier sends_, failures_;
  Timer refresh_timer_{loop_}, retry_timer_{loop_}, beep_timer_{loop_};
  std::optional<Frame> owed_;
  bool refresh_owed_ = false;
  /// The pause before the next retry. It is zero while the bus works.
  std::chrono::milliseconds pause_{};
  std::uint64_t errors_ = 0;
  std::string failure_;

  std::optional<OutputLine> buzzer_;
  std::string buzzer_failure_;
  BeepPattern pattern_;
  Callback after_beep_;
  Loop::Clock::time_point repeat_until_;
  bool may_sound_ = false;
};

}  // namespace segbridge
