#include "renderer/expression/memory.hpp"

#include <cmath>
#include <utility>

#include "renderer/expression/operators.hpp"
#include "renderer/reading/conversion.hpp"
#include "renderer/reading/local_time.hpp"

namespace segbridge {
namespace {

using namespace std::chrono_literals;

/// The number in the history's unit. A unit that does not convert starts the history afresh.
std::optional<Measure> in_unit_of_history(const Reading& number, Memory& memory) {
  const auto* const measure = number.as<Measure>();
  if (measure == nullptr) return std::nullopt;
  // A number with a unit does not join a history of bare numbers, which may have been in any unit.
  if (measure->unit.empty() || !memory.unit.empty()) {
    if (auto converted = converted_to(*measure, memory.unit)) return converted;
  }
  memory = {.unit = measure->unit};
  return *measure;
}

/// Adds the value to the history, and returns what `pick` makes of the window's summary and the
/// current value.
template <typename Choose>
Reading over_window(Readings x, Scope& scope, Choose pick) {
  const Moment now = scope.now;
  const auto* const length = x[1].as<Measure>();
  const Millis window = length != nullptr ? Millis(std::llround(real_of(*length) * 1000)) : 24h;
  Millis from = now.uptime - window;
  if (length == nullptr) {
    const Millis local = to_local(now.wall);
    from = now.uptime - (now.wall - first_reaching(local - local % 24h));
    scope.wake_in(std::max<Millis>(first_reaching(local - local % 24h + 24h) - now.wall, 1ms));
  }
  from = std::min(from, now.uptime);
  Reading number = as_number(x[0]);
  const auto measure = in_unit_of_history(number, *scope.memory);
  History& history = scope.memory->history;
  // For `today`, keep more than the longest day. The clock may be wrong for a while, and midnight
  // moves when it is corrected.
  history.forget_before(length != nullptr ? from : now.uptime - 26h);
  history.note(measure ? real_of(*measure) : NAN, now.uptime, from, window);
  if (!measure) return number;
  if (const auto next = history.next_after(from); next && length != nullptr)
    scope.wake_in(*next - from);
  return pick(history.sum_up(from, now.uptime), *measure);
}

}  // namespace

Reading latch(Readings on_and_off, Scope& scope) {
  const auto on = truth_of(on_and_off[0]);
  const auto off = truth_of(on_and_off[1]);
  if (!on || !off) return on_and_off[on ? 1 : 0];
  Reading& held = scope.memory->held;
  return held = {!*off && (*on || truth_of(held) == true)};
}

Reading count_rises(Readings condition, Scope& scope) {
  const auto truth = truth_of(condition[0]);
  if (!truth) return {};
  const bool was_true = truth_of(scope.memory->held) == true;
  scope.memory->held = {*truth};
  if (*truth && !was_true) ++scope.memory->rises;
  return {};
}

Reading rate_of(Readings counter, Scope& scope) {
  Memory& memory = *scope.memory;
  Reading number = as_number(counter[0]);
  if (number.as<None>() != nullptr) return number;
  if (memory.held.as<None>() == nullptr) {
    // Two readings in one millisecond have no rate; the next one is compared with the first.
    if (scope.taken_at <= memory.held_at) return memory.rate;
    memory.rate = add(number, memory.held, -1);
    if (const auto* const rise = memory.rate.as<Measure>())
      memory.rate =
          real_of(*rise) < 0
              ? none("the counter fell")
              : number_reading(real_of(*rise) / seconds_in(scope.taken_at - memory.held_at));
  }
  memory.held = std::move(number);
  memory.held_at = scope.taken_at;
  return memory.rate;
}

Reading change_over(Readings x, Scope& scope) {
  return over_window(x, scope, [&](const History::Summary& past, Measure now) {
    // If there was no reading at midnight, the day's change counts from the day's first reading.
    const double oldest =
        std::isnan(past.oldest) && x[1].as<Measure>() == nullptr ? past.first : past.oldest;
    if (std::isnan(oldest)) return none("change has no reading from that long ago yet");
    const double change = clean_sum(real_of(now), -oldest);
    now.is_difference = true;
    return number_reading(change, std::move(now));
  });
}

Reading lowest_over(Readings x, Scope& scope) {
  return over_window(x, scope, [](const History::Summary& past, const Measure& now) {
    return past.lowest == real_of(now) ? Reading{now} : number_reading(past.lowest, now);
  });
}

Reading highest_over(Readings x, Scope& scope) {
  return over_window(x, scope, [](const History::Summary& past, const Measure& now) {
    return past.highest == real_of(now) ? Reading{now} : number_reading(past.highest, now);
  });
}

Reading average_over(Readings x, Scope& scope) {
  return over_window(x, scope, [&](const History::Summary& past, const Measure& now) {
    // The average drifts between readings. The less time it covers so far, the faster it drifts and
    // the sooner it is evaluated again.
    if (past.lowest != past.highest)
      scope.wake_in(
          std::max<Millis>(Millis(std::llround(past.covered * 1000)) / History::resolution, 1s));
    return number_reading(past.average, now);
  });
}

Reading keep_extreme(Readings value_and_sign, Scope& scope) {
  Reading& held = scope.memory->held;
  const Reading& value = value_and_sign[0];
  if (value.as<Measure>() == nullptr) return held;
  const Reading order = difference_of(value, held);
  if (order.as<None>() != nullptr ||
      real_of(*order.as<Measure>()) * real_of(*value_and_sign[1].as<Measure>()) > 0)
    held = {value.value, value.typed};
  return held;
}

}  // namespace segbridge
