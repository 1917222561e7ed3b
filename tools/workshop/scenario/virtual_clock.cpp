#include "tools/workshop/scenario/virtual_clock.hpp"

namespace segbridge {

Timebase::Ticket VirtualClock::call_at(Millis uptime, Callback callback) {
  const Ticket ticket{std::max(uptime, now_.uptime), ++tickets_};
  calls_.emplace(ticket, std::move(callback));
  return ticket;
}

void VirtualClock::pass(Millis time) {
  now_.uptime += time;
  now_.wall += time;
  elapsed_ += time;
}

bool VirtualClock::make_next_call(Millis until) {
  if (calls_.empty() || calls_.begin()->first.first - now_.uptime > until - elapsed_) {
    pass(until - elapsed_);
    return false;
  }
  const auto call = calls_.extract(calls_.begin());
  pass(call.key().first - now_.uptime);
  call.mapped()();
  return true;
}

void VirtualClock::step(Millis by) {
  now_.wall += by;
  steps_.notify();
}

}  // namespace segbridge
