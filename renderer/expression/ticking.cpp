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
  Millis rest = ticking.rest_at(scope.now.wall);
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
  rest -= carried;
  if (ticking.pace != 0)
    scope.wake_in(std::max(1ms, (1s - std::chrono::abs(rest)) / std::abs(ticking.pace)));
  reading.ticking = ticking;
  return reading;
}

int sign_of(const Reading& difference, Scope& scope) {
  double exact = real_of(*difference.as<Measure>());
  if (const std::optional<Ticking>& ticking = difference.ticking) {
    const double whole = real_of(*as_duration(difference).as<Measure>());
    exact = std::round(whole * 1e6) / 1e3 +
            static_cast<double>(ticking->rest_at(scope.now.wall).count());
    // A change that is further off is seen again when its sides change, as they do each second.
    if (ticking->pace != 0 && exact * ticking->pace <= 0 && std::abs(exact) < 1e4)
      scope.wake_in(
          std::max(1ms, Millis(std::llround(std::ceil(std::abs(exact / ticking->pace))))));
  }
  return exact == 0 ? 0 : (exact > 0 ? 1 : -1);
}

}  // namespace segbridge
