// Keeps timers exact: moments and durations that are made from `now` carry a part of a second.
#pragma once

#include "renderer/expression/expression.hpp"

namespace segbridge {

/// The current moment.
Reading ticking_now(Millis wall);

/// Gives `sum` the parts of a second that its two sides have. `sign` is -1 for a difference.
Reading with_rests(Reading sum, const Reading& left, const Reading& right, int sign);

/// Moves the whole seconds of the rest into the value. A countdown is rounded up and a stopwatch
/// down, so each shows every number for a full second.
Reading on_the_second(Reading reading, Scope& scope);
/// Asks to be woken when a reading that on_the_second() gave shows its next number.
void wake_for_next_second(const Reading& reading, Scope& scope);

/// How often `now` is evaluated if it is only compared. In between, the two functions below ask to
/// be woken when their sign changes.
constexpr Millis period_of_compared = std::chrono::hours(1);

/// The sign of a difference that difference_of() gave, to the millisecond.
int sign_of(const Reading& difference, Scope& scope);
/// The sign of the time from `right` to `left`, which are both timestamps.
int sign_between_moments(const Reading& left, const Reading& right, Scope& scope);

}  // namespace segbridge
