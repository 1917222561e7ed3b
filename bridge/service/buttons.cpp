#include "bridge/service/buttons.hpp"

#include <algorithm>
#include <utility>

namespace segbridge {
namespace {

/// A held button repeats slowly after `repeat_delay`, and quickly after `quick_repeat_delay`.
constexpr Millis repeat_delay{500}, quick_repeat_delay{2000};
constexpr Millis slow_repeat{200}, quick_repeat{100};

}  // namespace

void Buttons::load(const std::vector<Button>& buttons) {
  buttons_ = buttons;
  std::list<Wired> next;
  for (std::size_t index = 0; index < buttons.size(); ++index) {
    const std::string what = "button " + quote(buttons[index].name, 64);
    const ContactSpec& spec = buttons[index].contact;
    const auto old = std::ranges::find_if(
        wired_, [&](const Wired& one) { return one.what == what && one.spec == spec; });
    if (old != wired_.end()) {
      old->index = index;
      next.splice(next.end(), wired_, old);
      continue;
    }
    Wired& button = next.emplace_back(Wired{what, spec, index, std::make_unique<Timer>(loop_)});
    Contact::Handlers handlers{
        [this, &button](bool closed) { closed ? close(button) : open(button); },
        [this, &button](const std::string& why) {
          if (!why.empty()) finish(button);
          handlers_.problem(button.what, why);
        }};
    button.contact = world_.contact(buttons[index], std::move(handlers));
    if (!button.contact) next.pop_back();
  }
  for (const Wired& gone : wired_) handlers_.problem(gone.what, "");
  wired_ = std::move(next);
  watch_.reset();
  try {
    if (!wired_.empty()) watch_ = world_.watch_devices([this] { connect_all(); });
    handlers_.problem("buttons", "");
  } catch (const std::runtime_error& error) {
    handlers_.problem("buttons", error.what());
  }
  connect_all();
}

void Buttons::connect_all() {
  for (const Wired& button : wired_) button.contact->connect();
}

/// A press is reported at once, unless the button could still turn out to be held or pressed twice.
void Buttons::close(Wired& wired) {
  if (wired.phase == Phase::undecided || wired.phase == Phase::decided) return;
  const Button& button = buttons_[wired.index];
  const Phase before = std::exchange(wired.phase, Phase::undecided);
  wired.timer->cancel();
  wired.closed_at = loop_.now();
  if (before == Phase::awaiting_second) {
    decide(wired, Push::double_press);
  } else if (before == Phase::ignoring_second) {
    wired.phase = Phase::decided;
  } else if (!button.hold.empty() || handlers_.has_alarm()) {
    wired.timer->after(hold_time, [this, &wired] { decide(wired, Push::hold); });
  } else if (!button.double_press.empty()) {
    wired.timer->after(repeat_delay, [this, &wired] { press_and_repeat(wired); });
  } else {
    press_and_repeat(wired);
  }
}

void Buttons::open(Wired& wired) {
  if (wired.phase == Phase::decided) return finish(wired);
  if (wired.phase != Phase::undecided) return;
  const bool has_double = !buttons_[wired.index].double_press.empty();
  const auto press = [this, &wired] {
    decide(wired, Push::press);
    finish(wired);
  };
  if (has_double && !handlers_.takes_presses()) {
    wired.phase = Phase::awaiting_second;
    return wired.timer->after(double_time, press);
  }
  press();
  if (!has_double) return;
  wired.phase = Phase::ignoring_second;
  wired.timer->after(double_time, [this, &wired] { finish(wired); });
}

void Buttons::decide(Wired& wired, Push push) {
  wired.phase = Phase::decided;
  wired.has_acted = handlers_.pushed(buttons_[wired.index], push);
}

void Buttons::press_and_repeat(Wired& wired) {
  const bool is_late = !buttons_[wired.index].double_press.empty();
  decide(wired, Push::press);
  if (wired.has_acted && buttons_[wired.index].repeats)
    repeat_at(wired, wired.closed_at + repeat_delay + (is_late ? slow_repeat : Millis()));
}

/// Schedules the next repeat. Repeats that were missed in a stall are left out, as they would
/// overshoot the value that the user wants.
void Buttons::repeat_at(Wired& wired, Loop::Clock::time_point time) {
  wired.timer->at(time, [this, &wired, time] {
    if (!buttons_[wired.index].repeats) return;
    const Millis pause = time - wired.closed_at < quick_repeat_delay ? slow_repeat : quick_repeat;
    repeat_at(wired, (loop_.now() < time + pause ? time : loop_.now()) + pause);
    handlers_.pushed(buttons_[wired.index], Push::repeat);
  });
}

/// Ends a push. This is also called when the contact fails, so that `release` can stop what `press`
/// started.
void Buttons::finish(Wired& wired) {
  wired.timer->cancel();
  wired.phase = Phase::idle;
  const bool has_acted = std::exchange(wired.has_acted, false);
  if (has_acted) handlers_.pushed(buttons_[wired.index], Push::release);
}

}  // namespace segbridge
