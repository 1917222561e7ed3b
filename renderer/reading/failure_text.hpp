// Recognises what a service sends in place of a reading: markup, and the report of an error.
#pragma once

#include <span>
#include <string_view>

#include "renderer/reading/numerals.hpp"
#include "renderer/reading/reading.hpp"

namespace segbridge {

/// Whether the text starts with a tag of XML or HTML, or closes one.
bool is_markup(std::string_view text);

/// Whether the text starts as a whole page of HTML does.
bool is_web_page(std::string_view text);

/// Whether the text with these numbers reports a failure, as `Error 404` and `{"cod": 429}` do. It
/// is asked only where no number has the right unit. `wants_unit` tells if the source has a `unit`.
bool reports_failure(std::string_view text, std::span<const WrittenNumber> numbers,
                     bool wants_unit);

// These make the failed read for such a text.
Reading refuse_markup(std::string_view text);
Reading refuse_report(std::string_view text);

}  // namespace segbridge
