#include "tools/workshop/draft/draft_value.hpp"

#include <algorithm>

#include "renderer/file/yaml.hpp"
#include "renderer/text/text.hpp"

namespace segbridge {
namespace {

std::size_t index_in_any_case(const DraftValue& map, std::string_view key) {
  return find_choice(key, map.keys).value_or(map.keys.size());
}

std::vector<std::string> pieces_of(const DraftValue& value) {
  std::vector<std::string> pieces = texts_of(value.items, &DraftValue::yaml);
  for (std::size_t i = 0; i < value.keys.size(); ++i)
    pieces[i] = yaml_text(value.keys[i]) + ": " + pieces[i];
  return pieces;
}

/// Writes the value after `start`. A map is wrapped so that its entries line up.
std::string wrapped(const std::string& start, const DraftValue& value) {
  constexpr std::size_t width = 96;
  if (!value.is_map()) return start + value.yaml() + "\n";
  std::string text = start + "{";
  std::size_t line = 0;
  std::vector<std::string> pieces = pieces_of(value);
  // A final `step` belongs with the entry before it, so the two stay on one line.
  if (const std::size_t at = value.index_of("step"); at > 0 && at + 1 == pieces.size()) {
    pieces[at - 1] += ", " + pieces[at];
    pieces.pop_back();
  }
  for (const std::string& piece : pieces) {
    if (text.size() > start.size() + 1) {
      const bool full = text.size() - line + piece.size() + 2 > width;
      if (full) line = text.size() + 2;
      text += full ? ",\n" + std::string(start.size() + 1, ' ') : ", ";
    }
    text += piece;
  }
  return text + "}\n";
}

bool holds_list_of_maps(const DraftValue& value) {
  return std::ranges::any_of(value.items, [&](const DraftValue& item) {
    return value.is_map() ? holds_list_of_maps(item) : item.is_map();
  });
}

}  // namespace

DraftValue DraftValue::list(std::vector<DraftValue> items) {
  DraftValue value;
  value.type = Type::list;
  value.items = std::move(items);
  return value;
}

DraftValue DraftValue::map(const std::vector<std::pair<std::string, DraftValue>>& entries) {
  DraftValue value;
  value.type = Type::map;
  for (const auto& [key, item] : entries) value.add(key, item);
  return value;
}

DraftValue DraftValue::bits(const std::vector<Bit>& bits) {
  const DraftValue all = bit_list(bits);
  return bits.size() == 1 ? all.items.front() : all;
}

DraftValue DraftValue::bit_list(const std::vector<Bit>& bits) {
  DraftValue value = list({});
  for (const Bit bit : bits) {
    value.items.push_back(list({std::to_string(bit.seg), std::to_string(bit.com)}));
    if (bit.chip != 0) value.items.back().items.emplace_back(std::to_string(bit.chip));
  }
  return value;
}

std::size_t DraftValue::index_of(std::string_view key) const {
  return static_cast<std::size_t>(std::ranges::find(keys, key) - keys.begin());
}

void DraftValue::add(std::string key, DraftValue value) {
  keys.push_back(std::move(key));
  items.push_back(std::move(value));
}

const DraftValue* DraftValue::find(std::string_view key) const {
  const std::size_t index = index_in_any_case(*this, key);
  return index == keys.size() || items[index].type == Type::empty ? nullptr : &items[index];
}

void DraftValue::set(const std::string& key, DraftValue value) {
  const std::size_t index = index_in_any_case(*this, key);
  if (index == keys.size()) add(key, {});
  items[index] = std::move(value);
}

void DraftValue::erase(std::string_view key) {
  if (find(key) == nullptr) return;
  const auto index = static_cast<std::ptrdiff_t>(index_in_any_case(*this, key));
  keys.erase(keys.begin() + index);
  items.erase(items.begin() + index);
}

std::string DraftValue::yaml() const {
  if (type == Type::empty) return "null";
  if (type == Type::list) return "[" + join(pieces_of(*this), ", ") + "]";
  if (type == Type::map) return "{" + join(pieces_of(*this), ", ") + "}";
  const bool is_number = !text.empty() && text != "-" &&
                         text.find_first_not_of("0123456789-./") == std::string::npos &&
                         is_digit(static_cast<char32_t>(text.back()));
  return is_number ? text : yaml_text(text);
}

bool DraftValue::operator==(const DraftValue& other) const {
  if (type != other.type || text != other.text || items.size() != other.items.size()) return false;
  if (keys == other.keys) return items == other.items;
  for (std::size_t i = 0; i < keys.size(); ++i) {
    const std::size_t theirs = other.index_of(keys[i]);
    if (theirs == keys.size() || items[i] != other.items[theirs]) return false;
  }
  return true;
}

std::string entry_text(const std::string& key, const DraftValue& value, std::size_t indent) {
  std::string text = std::string(indent, ' ') + yaml_text(key) + ":";
  const bool is_section = indent == 0 && value.is_map() && !value.items.empty();
  if (!is_section && !holds_list_of_maps(value)) return wrapped(text + " ", value);
  text += "\n";
  for (std::size_t i = 0; i < value.items.size(); ++i)
    text += value.is_map() ? entry_text(value.keys[i], value.items[i], indent + 2)
                           : item_text(value.items[i], indent + 2);
  return text;
}

std::string item_text(const DraftValue& value, std::size_t indent) {
  return wrapped(std::string(indent, ' ') + "- ", value);
}

std::string document_text(const DraftValue& document) {
  std::string text;
  for (std::size_t i = 0; i < document.keys.size(); ++i)
    text += entry_text(document.keys[i], document.items[i], 0);
  return text;
}

}  // namespace segbridge
