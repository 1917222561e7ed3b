#include "renderer/expression/members.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "renderer/expression/comparison.hpp"
#include "renderer/expression/items.hpp"
#include "renderer/expression/operators.hpp"
#include "renderer/file/json.hpp"
#include "renderer/reading/failure_text.hpp"
#include "renderer/reading/local_time.hpp"
#include "renderer/reading/pick.hpp"
#include "renderer/text/unicode.hpp"

namespace segbridge {
namespace {

constexpr std::size_t most_suggested = 200;

/// The steps that it costs to suggest a key of this object. The search for a likely key is slow.
std::size_t steps_to_suggest(const Reading& object) {
  return 200 * std::min(size_of(object), most_suggested) + size_of(object);
}

std::string step_of(const Reading& key) {
  const auto* const number = key.as<Measure>();
  return number != nullptr && key.typed.empty() ? to_string(number->number) : to_string(key);
}

/// The index that the key names among `count` items, or `nullopt` if there is no such item. A
/// negative key counts from the end.
std::optional<std::size_t> place_among(std::size_t count, const Reading& key) {
  const auto size = static_cast<std::int64_t>(count);
  const std::int64_t place = parse_integer(step_of(key)).value_or(size);
  if (place < -size || place >= size) return std::nullopt;
  return place < 0 ? size + place : place;
}

Reading member_or_reason(const Reading& whole, const Reading& key, Scope& scope) {
  if (const Reading* const lack = first_none(whole, key)) return *lack;
  Reading member = find_member(whole, key, scope);
  if (!is_absent(member)) return member;
  if (is_list(whole) && size_of(whole) == 0) return no_item_in(whole);
  if (whole.as<Measure>() != nullptr && (key.typed == "days" || key.typed == "seconds"))
    return none("a duration has no " + quote(key.typed) +
                "; write x // 1s or x // 1d, or days_until for a date");
  const auto* const tree = whole.as<Tree>();
  if (tree == nullptr)
    return none(fmt::format("{} has no {}",
                            is_compound(whole) ? to_string(whole) : quote(to_string(whole)),
                            quote(step_of(key))));
  if (is_dictionary(whole)) scope.spend(steps_to_suggest(whole));
  return none(explain_missing(**tree, step_of(key)));
}

Reading member_or_gap(const Reading& whole, const Reading& key, Scope& scope) {
  const Reading* const lack = first_none(whole, key);
  Reading member = lack != nullptr ? *lack : find_member(whole, key, scope);
  auto* const missing = std::get_if<None>(&member.value);
  if (missing != nullptr && lack == nullptr && (is_absent(member) || is_defined(member))) {
    missing->is_gap = true;
    scope.spend(8 + steps_for(key) * 4);
    if (missing->reason.empty()) missing->reason = "an item has no " + quote(step_of(key));
  }
  return member;
}

/// A bound of a slice, within the range that Python allows for that direction.
std::int64_t bound_of(double number, std::int64_t size, bool forwards) {
  const auto end = static_cast<double>(size);
  const double place = number < 0 ? end + number : number;
  return std::llround(forwards ? std::clamp(place, 0.0, end) : std::clamp(place, -1.0, end - 1));
}

}  // namespace

const Function& member_lookup(bool in_item) {
  static constexpr Function plain{.name = "[]", .steps = 4, .apply_to_two = member_or_reason};
  static constexpr Function item{.name = "item[]", .steps = 4, .apply_to_two = member_or_gap};
  return in_item ? item : plain;
}

Reading find_member(const Reading& whole, const Reading& key, Scope& scope) {
  if (key.as<Tree>() != nullptr || key.as<Timestamp>() != nullptr) scope.spend(longest_value);
  if (is_list(whole)) {
    const auto place = place_among(size_of(whole), key);
    return place ? Items(whole, scope)[*place] : none("");
  }
  if (const auto* const tree = whole.as<Tree>()) {
    scope.spend(size_of(whole) / 8);
    const Json* const member =
        key.typed.empty() ? (*tree)->find(step_of(key)) : (*tree)->find(key.typed);
    return member != nullptr ? reading_of(Tree(*tree, member)) : none("");
  }
  if (const auto* const list = whole.as<List>()) {
    for (std::size_t place = size_of(whole); place-- > 0;) {
      if (is_same((*(*list)->keys)[place], key, scope)) return (*list)->items[place];
    }
    return none("");
  }
  if (const auto* const moment = whole.as<Timestamp>()) {
    const std::string format = format_of_member(key.typed);
    if (format.empty()) return none("");
    scope.spend(steps_for_local_time);
    Reading part = parse_reading(format_time(format, moment->wall));
    return key.typed == "weekday" ? add(part, number_reading(1), -1) : part;
  }
  // A number picks a character from a text. But `a.0` is usually meant for a list, so a web page or
  // an error message that came in place of the list gives none.
  if (key.as<Measure>() == nullptr) return none("");
  if (whole.as<Text>() != nullptr && whole.quoted == Quoted::nowhere) {
    scope.spend(steps_for_conversion + 16 * whole.typed.size());
    if (is_markup(whole.typed) || reports_failure(whole.typed, numbers_in(whole.typed), false))
      return as_list(whole, scope);
  }
  const std::u32string letters = decode_utf8(to_string(whole));
  const auto place = place_among(letters.size(), key);
  return place ? text_reading(encode_utf8(letters[*place])) : none("");
}

std::string explain_absent_key(const Reading& item, const std::string& key, Scope& scope) {
  std::vector<std::string> names;
  if (item.as<Tree>() != nullptr && is_dictionary(item)) {
    scope.spend(steps_to_suggest(item));
    for (const Json& member : (*item.as<Tree>())->children) {
      if (names.size() < most_suggested) names.push_back(member.name.substr(0, 64));
    }
  }
  return "no item has " + quote(key) + (names.empty() ? "" : "; " + suggest(key, names));
}

Reading slice_of(Readings x, Scope& scope) {
  std::array<std::optional<double>, 3> numbers;
  for (std::size_t at = 0; at < numbers.size(); ++at) {
    if (given(x, at + 1) == nullptr) continue;
    Reading number = as_number(x[at + 1]);
    if (number.as<None>() != nullptr) return number;
    numbers[at] = std::trunc(to_real(number.as<Measure>()->number));
  }
  const auto step = std::llround(std::clamp(numbers[2].value_or(1), -1e9, 1e9));
  if (step == 0) return none("a slice's step cannot be zero");
  const std::u32string letters = is_list(x[0]) ? U"" : decode_utf8(text_of(x[0], scope));
  const auto size = static_cast<std::int64_t>(is_list(x[0]) ? size_of(x[0]) : letters.size());
  const double far = step > 0 ? HUGE_VAL : -HUGE_VAL;
  const std::int64_t end = bound_of(numbers[1].value_or(far), size, step > 0);
  Collection part;
  std::u32string text;
  for (std::int64_t at = bound_of(numbers[0].value_or(-far), size, step > 0);
       step > 0 ? at < end : at > end; at += step) {
    const auto place = static_cast<std::size_t>(at);
    letters.empty() ? Items(x[0], scope).add_to(part, place) : text.push_back(letters[place]);
  }
  return is_list(x[0]) ? list_reading(std::move(part)) : text_reading(encode_utf8(text));
}

std::string format_of_member(std::string_view name) {
  static const std::map<std::string_view, const char*> formats = {
      {"year", "%Y"},    {"month", "%-m"},  {"day", "%-d"},       {"hour", "%-H"},
      {"minute", "%-M"}, {"second", "%-S"}, {"isoweekday", "%u"}, {"weekday", "%u"}};
  return formats.contains(name) ? formats.at(name) : "";
}

}  // namespace segbridge
