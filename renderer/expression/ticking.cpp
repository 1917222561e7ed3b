#include "renderer/expression/ticking.hpp"

#include <cmath>
#include <utility>

#include "renderer/expression/operators.hpp"
#include "renderer/reading/conversion.hpp"

namespace segbridge {
namespace {

using namespace std::chrono_literals;
using std::chrono::seconds;

Reading duration_reading(Millis time) { return number_reading(seconds_in(time), {.unit = "s"}); }

/// Returns the sign of `millis`, and asks to be woken when that sign changes. `millis` grows by
/// `pace` each millisecond.
int sign_until_it_changes(double millis, int pace, Scope& scope) {
  if (pace != 0 && millis * pace <= 0) {
    const double left = std::min<double>(std::abs(millis / pace), period_of_compared.count());
    scope.wake_in(std::max(1ms, Millis(std::llround(std::ceil(left)))));
  }
  return millis == 0 ? 0 : (millis > 0 ? 1 : -1);
}

}  // namespace

Reading ticking_now(Millis wall) {
  const Millis whole = wall - wall % 1s;
  return {.value = Timestamp{whole}, .ticking = Ticking{1, -whole}};
}

Reading with_rests(Reading sum, const Reading& left, const Reading& right, int sign) {
  if (!left.ticking && !right.ticking) return sum;
  const auto* const measure = sum.as<Measure>();
  if (measure != nullptr ? !measure->unit.empty() && !is_time_unit(measure->unit)
                         : sum.as<Timestamp>() == nullptr)
    return sum;
  const Ticking one = left.ticking.value_or(Ticking{});
  const Ticking other = right.ticking.value_or(Ticking{});
  Ticking ticking{one.pace + sign * other.pace, one.base + sign * other.base};
  if (measure != nullptr && (left.as<Timestamp>() != nullptr || right.as<Timestamp>() != nullptr)) {
    // The time between two moments is in whole seconds, even if one of them came with a fraction.
    const Millis between(std::llround(real_of(*measure) * 1000));
    const seconds whole =
        std::chrono::duration_cast<seconds>(between + (ticking.pace == 0 ? ticking.base : 0ms));
    ticking.base += between - whole;
    sum = duration_reading(whole);
  }
  sum.ticking = ticking;
  return sum;
}

Reading on_the_second(Reading reading, Scope& scope) {
  if (!reading.ticking) return reading;
  Ticking ticking = *std::exchange(reading.ticking, std::nullopt);
  scope.spend(steps_for_conversion);
  const Millis rest = ticking.rest_at(scope.now.wall);
  seconds carried = std::chrono::duration_cast<seconds>(rest);
  if (ticking.pace < 0) carried = std::chrono::ceil<seconds>(rest);
  if (ticking.pace > 0 || reading.as<Timestamp>() != nullptr)
    carried = std::chrono::floor<seconds>(rest);
  // The bare number that float() makes of a time is in seconds, and stays bare.
  const bool is_bare = reading.as<Measure>() != nullptr && reading.as<Measure>()->unit.empty();
  if (carried != 0s)
    reading =
        add(reading, is_bare ? number_reading(seconds_in(carried)) : duration_reading(carried));
  if (reading.as<None>() != nullptr) return reading;
  ticking.base -= carried;
  reading.ticking = ticking;
  return reading;
}

void wake_for_next_second(const Reading& reading, Scope& scope) {
  if (!reading.ticking || reading.ticking->pace == 0) return;
  const Millis rest = reading.ticking->rest_at(scope.now.wall);
  scope.wake_in(std::max(1ms, (1s - std::chrono::abs(rest)) / std::abs(reading.ticking->pace)));
}

int sign_of(const Reading& difference, Scope& scope) {
  if (!difference.ticking)
    return sign_until_it_changes(real_of(*difference.as<Measure>()), 0, scope);
  const double whole = real_of(*as_duration(difference).as<Measure>());
  const auto rest = static_cast<double>(difference.ticking->rest_at(scope.now.wall).count());
  return sign_until_it_changes(std::round(whole * 1e6) / 1e3 + rest, difference.ticking->pace,
                               scope);
}

int sign_between_moments(const Reading& left, const Reading& right, Scope& scope) {
  const Ticking one = left.ticking.value_or(Ticking{});
  const Ticking other = right.ticking.value_or(Ticking{});
  const Millis between = left.as<Timestamp>()->wall + one.rest_at(scope.now.wall) -
                         right.as<Timestamp>()->wall - other.rest_at(scope.now.wall);
  return sign_until_it_changes(static_cast<double>(between.count()), one.pace - other.pace, scope);
}

}  // namespace segbridge
