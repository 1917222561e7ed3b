// Units as people write them: which words are units, and how two units relate by SI prefix.
#pragma once

#include <optional>
#include <string_view>

namespace segbridge {

/// Whether the text after a number is its unit, as `kWh`, `°C` or `µg/m³` is. Other words, as in
/// `3 new mails`, make the whole a text.
bool is_unit(std::string_view word);

/// Whether the text after a number, with any space before it, changes what the number says, as in
/// `250k`, `10²`, `7 pm` and `0xFF`.
bool changes_number(std::string_view suffix);

/// The power of ten that turns a number in `from` into one in `to`: -3 from `W` to `kW`, and 0 from
/// `C` to `°C`. `nullopt` if they differ by more than spelling and SI prefixes.
std::optional<int> unit_shift(std::string_view from, std::string_view to);

}  // namespace segbridge
