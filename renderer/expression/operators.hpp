// Arithmetic on readings, with their units, and the table of operators.
#pragma once

#include "renderer/expression/expression.hpp"

namespace segbridge {

/// The steps that it costs to convert between two units, or to look up the local time.
constexpr std::size_t steps_for_conversion = 60;
constexpr std::size_t steps_for_local_time = 60;

/// Finds an operator by its sign, such as `+` or `not in`. Some have special names: `negate`, `[:]`
/// for a slice, `[,]` and `{,}` to make a list and a dictionary, and `unpack` for `for a, b in`.
const Function& operator_named(std::string_view sign);

/// The reading as a number to compute with, or none. A time such as `1:30` is a duration.
Reading as_number(const Reading& reading);
/// The reading as a number of seconds, or none.
Reading as_duration(const Reading& reading);

Reading add(const Reading& left, const Reading& right, int sign = 1);
Reading quotient_of(const Reading& left, const Reading& right);
Reading remainder_of(const Reading& left, const Reading& right);
/// The left side less the right, for comparing two numbers or durations. It may be none.
Reading difference_of(const Reading& left, const Reading& right);

/// Parses a text that an operation made, like any other text. Returns none if it is too long.
Reading text_reading(const std::string& text);
/// As to_string(), but it charges the budget for a timestamp or for JSON.
std::string text_of(const Reading& reading, Scope& scope);

}  // namespace segbridge
