#include "tools/workshop/draft/patch.hpp"

#include <algorithm>
#include <optional>

#include "renderer/file/yaml.hpp"
#include "renderer/text/error.hpp"
#include "tools/workshop/draft/spans.hpp"

namespace segbridge {
namespace {

struct Splice {
  std::size_t begin = 0;
  std::size_t end = 0;
  std::string text;
};

/// Finds one change that brings a text nearer to the wanted value. The text is parsed again after
/// each, because a change under an anchor also changes its aliases.
class Patcher {
 public:
  explicit Patcher(const std::string& text) : text_(text) {}

  /// Returns a change inside the span that brings it nearer to `wanted`. It is `nullopt` if the
  /// whole span must be replaced.
  std::optional<Splice> mend(const Span& span, const DraftValue& wanted) const {
    if (span.children.empty() || span.value.type != wanted.type || wanted.items.empty())
      return std::nullopt;
    return wanted.is_map() ? mend_map(span, wanted) : mend_list(span, wanted);
  }

 private:
  std::size_t line_start(std::size_t at) const {
    return at == 0 ? 0 : text_.rfind('\n', at - 1) + 1;
  }
  std::size_t next_line(std::size_t at) const { return text_.find('\n', at) + 1; }
  std::size_t column(std::size_t at) const { return at - line_start(at); }
  /// Returns the offset of the dash before an item of a block list.
  std::size_t dash_of(const Span& item) const { return text_.rfind('-', item.begin - 1); }

  /// Removes the children from `first` to `last`. They are either one item of a list, or one key
  /// with its value.
  std::optional<Splice> remove(const Span& span, std::size_t first, std::size_t last) const {
    const std::vector<Span>& all = span.children;
    if (last - first + 1 == all.size()) return std::nullopt;
    const std::size_t begin =
        span.is_block && first == last ? dash_of(all[first]) : all[first].begin;
    if (span.is_block && text_.find_first_not_of(' ', line_start(begin)) == begin)
      return Splice{line_start(begin), next_line(all[last].end)};
    if (last + 1 < all.size()) return Splice{all[first].begin, all[last + 1].begin};
    return Splice{all[first - 1].end, all[last].end};
  }

  Splice add_entry(const Span& map, const std::string& key, const DraftValue& value) const {
    const std::size_t end = map.children.back().end;
    if (!map.is_block) return {end, end, ", " + yaml_text(key) + ": " + value.yaml()};
    return {next_line(end), next_line(end), entry_text(key, value, column(map.children[0].begin))};
  }

  Splice replace_entry(const Span& map, std::size_t at, const DraftValue& value) const {
    const Span& key = map.children[at];
    const Span& old = map.children[at + 1];
    if (!old.is_block && !old.value.items.empty()) return {old.begin, old.end, value.yaml()};
    if (!map.is_block || value.items.empty()) return {key.end, old.end, ": " + value.yaml()};
    const std::string lines = entry_text(key.value.text, value, column(key.begin));
    return {key.begin, old.end,
            lines.substr(column(key.begin), lines.size() - column(key.begin) - 1)};
  }

  /// Makes a list the first entry of a map, as when an icon gets its long form. The list's own text
  /// stays, with the comments in it.
  Splice wrap(const Span& key, const Span& list, const std::string& first_key) const {
    const std::string start = yaml_text(first_key) + ":";
    if (!list.is_block)
      return {list.begin, list.end,
              "{" + start + " " + text_.substr(list.begin, list.end - list.begin) + "}"};
    const std::size_t begin = line_start(dash_of(list.children.front()));
    const std::size_t end = next_line(list.end);
    std::string lines = std::string(column(key.begin) + 2, ' ') + start + "\n";
    for (std::size_t at = begin; at < end; at = next_line(at))
      lines += (text_[at] == '\n' ? "" : "  ") + text_.substr(at, next_line(at) - at);
    return {begin, end, lines};
  }

  std::optional<Splice> mend_map(const Span& map, const DraftValue& wanted) const {
    const auto lacks = [](const DraftValue& value, const std::string& key) {
      return value.index_of(key) == value.keys.size();
    };
    std::vector<std::string> own;
    for (std::size_t at = 0; at < map.children.size(); at += 2) {
      const Span& key = map.children[at];
      if (lacks(map.value, key.value.text)) continue;  // This key is a merge (`<<`).
      const std::size_t place = own.size();
      own.push_back(key.value.text);
      if (lacks(wanted, own.back())) {
        if (place < wanted.keys.size() && lacks(map.value, wanted.keys[place]))
          return Splice{key.begin, key.end, yaml_text(wanted.keys[place])};
        return remove(map, at, at + 1);
      }
      const DraftValue& value = wanted.items[wanted.index_of(own.back())];
      if (map.children[at + 1].value == value) continue;
      if (const Span& old = map.children[at + 1];
          old.value.type == DraftValue::Type::list && !old.children.empty() && value.is_map() &&
          !value.items.empty() && value.items.front().type == DraftValue::Type::list &&
          text_.find('\n', old.begin) < (old.is_block ? text_.size() : old.end))
        return wrap(key, old, value.keys.front());
      const auto within = mend(map.children[at + 1], value);
      return within ? *within : replace_entry(map, at, value);
    }
    for (std::size_t i = 0; i < wanted.keys.size(); ++i) {
      const std::string& key = wanted.keys[i];
      if (lacks(map.value, key) || map.value.items[map.value.index_of(key)] != wanted.items[i])
        return add_entry(map, key, wanted.items[i]);
    }
    return std::nullopt;  // A merge brings in a key that is not wanted.
  }

  std::optional<Splice> mend_list(const Span& list, const DraftValue& wanted) const {
    const std::vector<DraftValue>& have = list.value.items;
    if (have.size() == wanted.items.size()) {
      const auto index =
          static_cast<std::size_t>(std::ranges::mismatch(have, wanted.items).in1 - have.begin());
      const Span& item = list.children[index];
      const auto within = mend(item, wanted.items[index]);
      const std::string space = item.begin == item.end ? " " : "";
      return within ? *within : Splice{item.begin, item.end, space + wanted.items[index].yaml()};
    }
    // An item is added or removed just before the tail that both lists share.
    const auto [old_tail, new_tail] =
        std::mismatch(have.rbegin(), have.rend(), wanted.items.rbegin(), wanted.items.rend());
    const auto before = static_cast<std::size_t>(have.rend() - old_tail);
    if (have.size() > wanted.items.size()) return remove(list, before - 1, before - 1);
    const Span& near = list.children[before == 0 ? 0 : before - 1];
    if (!list.is_block && before == 0) return {{near.begin, near.begin, new_tail->yaml() + ", "}};
    if (!list.is_block) return {{near.end, near.end, ", " + new_tail->yaml()}};
    const std::size_t at = before == 0 ? line_start(dash_of(near)) : next_line(near.end);
    return {{at, at, item_text(*new_tail, column(dash_of(near)))}};
  }

  const std::string& text_;
};

/// Finds an alias whose anchor the splice would remove, and writes out its value.
std::optional<Splice> free_alias(const Span& span, const Splice& splice) {
  const auto is_lost = [&](std::size_t at) { return at >= splice.begin && at < splice.end; };
  if (span.is_alias && is_lost(span.anchor) && !is_lost(span.begin))
    return Splice{span.begin, span.end, span.value.yaml()};
  for (const Span& child : span.children) {
    if (auto found = free_alias(child, splice)) return found;
  }
  return std::nullopt;
}

}  // namespace

std::string patched(std::string text, const DraftValue& wanted) {
  constexpr int most_changes = 20000;
  if (!text.ends_with('\n')) text += '\n';
  for (int changes = 0; changes < most_changes; ++changes) {
    const Span document = spans_of(text);
    if (document.value == wanted) return text;
    const std::optional<Splice> needed = Patcher(text).mend(document, wanted);
    if (!needed) break;
    const Splice splice = free_alias(document, *needed).value_or(*needed);
    text.replace(splice.begin, splice.end - splice.begin, splice.text);
  }
  throw InputError("the change does not fit the file's YAML");
}

}  // namespace segbridge
