#include "bridge/panel/live_panel.hpp"

#include <algorithm>
#include <csignal>
#include <utility>

namespace segbridge {
namespace {

using namespace std::chrono_literals;

constexpr std::chrono::milliseconds first_pause = 10ms;
constexpr std::chrono::milliseconds longest_pause = 5s;

/// Blocks or unblocks Ctrl-Z. It is blocked during a tone, since a suspended program could not end
/// the tone.
void hold_suspension(bool hold) {
  sigset_t suspension;
  sigemptyset(&suspension);
  sigaddset(&suspension, SIGTSTP);
  pthread_sigmask(hold ? SIG_BLOCK : SIG_UNBLOCK, &suspension, nullptr);
}

}  // namespace

LivePanel::~LivePanel() {
  try {
    if (may_sound_) with_retries([this] { sound(false); });
  } catch (const std::exception&) {
    // The bus has failed, and run() has already reported that.
  }
}

void LivePanel::submit(const Frame& frame) {
  owed_ = frame;
  if (refresh_ && !refresh_timer_.pending()) refresh_timer_.after(*refresh_, [this] { refresh(); });
  if (!retry_timer_.pending()) attempt([this] { settle(); });
}

void LivePanel::set_display(bool on) {
  command([&] { panel_.set_display(on); });
}

/// Runs a function that sets a mode of the chip. If the bus fails, the retry is a refresh, which
/// restates that mode.
void LivePanel::command(const Callback& function) {
  const std::uint64_t errors = errors_;
  attempt(function);
  if (errors_ != errors) refresh_owed_ = true;
}

void LivePanel::refresh() {
  refresh_owed_ = true;
  refresh_timer_.after(*refresh_, [this] { refresh(); });
  if (!retry_timer_.pending()) attempt([this] { settle(); });
}

void LivePanel::settle() {
  if (owed_) panel_.send(*owed_);
  owed_.reset();
  if (refresh_owed_) panel_.refresh();
  refresh_owed_ = false;
  failure_.clear();
  const bool was_failing = pause_ != 0ms;
  pause_ = 0ms;
  if (was_failing) say("the bus works again");
}

void LivePanel::attempt(const Callback& action) {
  try {
    panel_.controller().catch_up();
    action();
  } catch (const BusError& error) {
    ++errors_;
    const bool first = std::exchange(failure_, error.what()).empty();
    pause_ = std::clamp(2 * pause_, first_pause, longest_pause);
    retry_timer_.after(pause_, [this] { attempt([this] { settle(); }); });
    if (first) say(failure_ + "; trying again");
    return failures_.notify();
  }
  if (const auto caution = panel_.take_caution()) say(*caution);
  sends_.notify();
}

void LivePanel::use_buzzer(const std::optional<LineSpec>& line) {
  if (line != (buzzer_ ? std::optional(buzzer_->spec()) : std::nullopt)) {
    stop_beep();
    buzzer_.reset();
    buzzer_failure_.clear();
    if (line) buzzer_.emplace(*line, "buzzer");
  }
  // The line is driven from the start, as a buzzer on a floating line may sound.
  if (buzzer_ && !may_sound_) drive_buzzer(false);
}

void LivePanel::drive_buzzer(bool on) {
  try {
    if (!buzzer_->spec().line.empty()) buzzer_->set(on);
    buzzer_failure_.clear();
  } catch (const BusError& error) {
    const bool first = buzzer_failure_.empty();
    buzzer_failure_ = error.what();
    if (first) say(buzzer_failure_);
  }
}

void LivePanel::beep(BeepPattern pattern, Callback done) {
  if (!buzzer_) panel_.chip().require(feature::beep, "beep");
  pattern_ = std::move(pattern);
  after_beep_ = std::move(done);
  repeat_until_ = loop_.now() + pattern_.repeat_for;
  beep_step(0, loop_.now());
}

void LivePanel::beep_step(std::size_t index, Loop::Clock::time_point start) {
  if (index == pattern_.steps.size() && start < repeat_until_) index = 0;
  const bool ended = index == pattern_.steps.size();
  const bool on = !ended && index % 2 == 0;
  if (on || may_sound_) command([&] { sound(on); });
  if (ended) {
    if (const Callback done = std::move(after_beep_)) done();
    return;
  }
  // A step ends relative to its planned start and not to now, so that a late step does not delay
  // the rest.
  const auto end = start + pattern_.steps[index];
  beep_timer_.at(end, [this, index, end] { beep_step(index + 1, end); });
}

void LivePanel::stop_beep() {
  beep_timer_.cancel();
  if (may_sound_) command([this] { sound(false); });
}

void LivePanel::sound(bool on) {
  may_sound_ = true;
  hold_suspension(true);
  if (buzzer_) drive_buzzer(on);
  if (!buzzer_) panel_.controller().set_tone(on ? std::optional(pattern_.pitch) : std::nullopt);
  may_sound_ = on;
  hold_suspension(on);
}

void LivePanel::run() {
  loop_.stop_on_signals();
  loop_.run();
  log_.sum_up();
  for (Timer* timer : {&refresh_timer_, &retry_timer_, &beep_timer_}) timer->cancel();
  panel_.controller().catch_up();
  with_retries([this] {
    if (may_sound_) sound(false);
    settle();
  });
}

}  // namespace segbridge
