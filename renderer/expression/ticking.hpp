// Keeps timers exact: moments and durations that are made from `now` carry a part of a second.
#pragma once

#include "renderer/expression/expression.hpp"

namespace segbridge {

/// The current moment.
Reading ticking_now(Millis wall);

/// Gives `sum` the parts of a second that its two sides have. `sign` is -1 for a difference.
Reading with_rests(Reading sum, const Reading& left, const Reading& right, int sign);

/// Moves the whole seconds of the rest into the value, and asks to be woken for the next. A
/// countdown is rounded up and a stopwatch down, so each shows every number for a full second.
Reading on_the_second(Reading reading, Scope& scope);

/// The sign of a difference that compare() gave, to the millisecond. If that sign is going to
/// change, it asks to be woken then.
int sign_of(const Reading& difference, Scope& scope);

}  // namespace segbridge
