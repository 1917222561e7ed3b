#include "bridge/service/buttons.hpp"

#include <algorithm>

namespace segbridge {

void Buttons::load(const std::vector<Button>& buttons) {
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
    Contact::Handlers handlers{[this, &button](bool closed) { move(button, closed); },
                               [this, &button](const std::string& why) {
                                 if (!why.empty()) button.held->cancel();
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

void Buttons::move(Wired& button, bool closed) const {
  if (closed && handlers_.can_hold(button.index))
    return button.held->after(hold_time, [this, &button] { handlers_.pushed(button.index, true); });
  if (!closed && !button.held->pending()) return;
  button.held->cancel();
  handlers_.pushed(button.index, false);
}

}  // namespace segbridge
