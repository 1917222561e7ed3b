// The values from which presets build a configuration, and their text.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "renderer/layout/layout.hpp"
#include "renderer/page/time_format.hpp"

namespace segbridge {

/// The entries of a YAML map. A key is plain text, and a value is written as YAML already.
using Entries = std::vector<std::pair<std::string, std::string>>;

Entries operator+(Entries some, const Entries& others);
/// The entry, or none if the value is an empty text. The value is quoted where it must be.
Entries entry_if_given(const std::string& key, const std::string& value);

/// Writes a map on one line.
std::string flow(const Entries& entries);
/// Writes a map with a line for each entry.
std::string block(const Entries& entries, std::size_t indent);
/// Writes `{expr: ...}` with any further keys.
std::string computed(const std::string& expression, const Entries& others = {});

struct PresetPage {
  Entries keys;
  Entries show;
};

PresetPage timed_page(int seconds, Entries show);
/// Writes the key `pages` with its list.
std::string pages_text(const std::vector<PresetPage>& pages);

bool has_word(const Element& element, const std::vector<std::string>& words);
/// Binds the first icon of that shape, or else one with any of those words in its name. The result
/// is empty if the glass has no such icon.
Entries icon_entry(const Layout& layout, std::optional<IconShape> shape,
                   const std::vector<std::string>& words, const std::string& value = "on");

inline Typeface face_of(const Field& field, const Layout& layout) {
  return {field, layout.segments};
}

}  // namespace segbridge
