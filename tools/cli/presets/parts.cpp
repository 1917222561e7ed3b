#include "tools/cli/presets/parts.hpp"

#include <algorithm>

#include "renderer/file/yaml.hpp"
#include "renderer/text/text.hpp"

namespace segbridge {
namespace {

std::string entry_line(const Entries::value_type& entry) {
  return yaml_text(entry.first) + ": " + entry.second;
}

}  // namespace

Entries operator+(Entries some, const Entries& others) {
  some.insert(some.end(), others.begin(), others.end());
  return some;
}

Entries entry_if_given(const std::string& key, const std::string& value) {
  return value.empty() ? Entries{} : Entries{{key, yaml_text(value)}};
}

std::string flow(const Entries& entries) {
  return "{" + join(texts_of(entries, entry_line), ", ") + "}";
}

std::string block(const Entries& entries, std::size_t indent) {
  std::string text;
  for (const auto& entry : entries) text += std::string(indent, ' ') + entry_line(entry) + "\n";
  return text;
}

std::string computed(const std::string& expression, const Entries& others) {
  return flow(Entries{{"expr", "'" + expression + "'"}} + others);
}

PresetPage timed_page(int seconds, Entries show) {
  return {{{"for", std::to_string(seconds)}}, std::move(show)};
}

std::string pages_text(const std::vector<PresetPage>& pages) {
  std::string text = "pages:\n";
  for (const PresetPage& page : pages)
    text += "  - " + join(texts_of(page.keys, entry_line), "\n    ") + "\n    show:\n" +
            block(page.show, 6);
  return text;
}

bool has_word(const Element& element, const std::vector<std::string>& words) {
  return std::ranges::any_of(split(element.name, "_- "), [&](std::string_view word) {
    return find_choice(word, words).has_value();
  });
}

Entries icon_entry(const Layout& layout, std::optional<IconShape> shape,
                   const std::vector<std::string>& words, const std::string& value) {
  auto icon = std::ranges::find_if(layout.icons, [&](const Icon& candidate) {
    return candidate.shape == shape && !twin_of(candidate, layout);
  });
  if (icon == layout.icons.end())
    icon = std::ranges::find_if(layout.icons,
                                [&](const Icon& candidate) { return has_word(candidate, words); });
  return icon == layout.icons.end() ? Entries{} : Entries{{icon->name, value}};
}

}  // namespace segbridge
