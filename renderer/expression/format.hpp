// Formats numbers, texts, timestamps and durations by a pattern.
#pragma once

#include "renderer/expression/expression.hpp"

namespace segbridge {

// These three take the values, and then the pattern. They parse the result as a reading, and give
// none if the pattern does not suit the values.

/// The function `format`. Several values take one of printf's placeholders each.
Reading format_values(Readings x, Scope& scope);
/// Python's `%`, and Jinja's filter. It differs from format_values() only in that `%s` is always
/// the value's text, where strftime has the seconds since 1970.
Reading format_as_python(Readings x, Scope& scope);
/// Python's `"{:.1f}".format(x)`.
Reading format_by_braces(Readings x, Scope& scope);

/// Whether the text has a placeholder such as `%d`, and so is no number with a per cent sign.
bool has_placeholder(std::string_view text);

/// Throws InputError for the placeholders of Python's `%` that are not taken, such as `%(name)s`.
void check_printf_pattern(std::string_view pattern);
/// Throws InputError if format_by_braces() cannot take the pattern with that many values.
void check_brace_pattern(std::string_view pattern, std::size_t values);

}  // namespace segbridge
