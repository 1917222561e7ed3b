#include "renderer/expression/ranking.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <unordered_set>

#include "renderer/expression/calendar.hpp"
#include "renderer/expression/comparison.hpp"
#include "renderer/expression/items.hpp"
#include "renderer/expression/operators.hpp"
#include "renderer/reading/conversion.hpp"
#include "renderer/text/unicode.hpp"

namespace segbridge {
namespace {

LetterCase case_asked_by(const Reading& case_sensitive) {
  return truth_of(case_sensitive) == true ? LetterCase::counts : LetterCase::is_ignored;
}

/// Whether the keys are ISO 8601 timestamps with different offsets, as they are around a change of
/// summer time. Sorting those as texts would give the wrong order.
bool have_mixed_offsets(const std::vector<Reading>& keys) {
  const auto offset_of = [](const Reading& key) {
    const std::string_view text = key.typed;
    const bool is_moment = key.as<Text>() != nullptr && text.size() < 40 && digits_at(text, 0) == 4;
    return text.substr(
        std::min(is_moment ? text.find_first_of("Z+-", 16) : text.size(), text.size()));
  };
  return std::ranges::none_of(keys, &std::string_view::empty, offset_of) &&
         std::ranges::any_of(keys,
                             [&](auto& key) { return offset_of(key) != offset_of(keys.front()); });
}

/// Brings the keys to one kind, so that every pair is compared in the same way. If all are quoted
/// but not all alike, as the bus lines 7, 12 and 12A are, they all become plain texts.
void settle_kind(std::vector<Reading>& keys, LetterCase letter_case, Scope& scope) {
  if (have_mixed_offsets(keys)) {
    auto moments =
        list_of<Reading>(keys, [&](const Reading& key) { return as_timestamp(key, scope); });
    if (first_none(moments) == nullptr) keys = std::move(moments);
  }
  const auto is_quoted = [](const Reading& key) { return key.quoted != Quoted::nowhere; };
  const auto is_unlike = [&](const Reading& key) {
    scope.spend(key.as<Text>() != nullptr ? 0 : steps_for(key));
    return !have_sizes(keys.front(), key);
  };
  const bool are_texts =
      std::ranges::all_of(keys, is_quoted) && std::ranges::any_of(keys, is_unlike);
  const bool has_moment =
      std::ranges::any_of(keys, [](const Reading& key) { return key.as<Timestamp>() != nullptr; });
  for (Reading& key : keys) {
    if (are_texts) key.value = Text{};
    if (are_texts && letter_case == LetterCase::is_ignored) {
      scope.spend(2 + key.typed.size() / 4);
      key.typed = in_small_letters(key.typed);
    }
    // A text that is a source's whole payload is more likely an error message than a name, so it
    // becomes a none.
    if (!are_texts && !has_moment && key.as<Text>() != nullptr) key = as_number(key);
    key.quoted = Quoted::nowhere;
  }
}

/// A list's keys, in the form in which they compare quickest.
class Ranks {
 public:
  /// The list must not be empty.
  Ranks(const Reading& list, LetterCase letter_case, Scope& scope)
      : scope_(scope), numbers_(Items(list, scope).plain_numbers()) {
    if (numbers_) return;
    std::vector<Reading> keys = Items(list, scope).all();
    // Keys that are lists of one length, as for `attribute="day,hour"`, are compared by column.
    const std::size_t width = is_list(keys.front()) ? size_of(keys.front()) : 0;
    const auto is_row = [&](const Reading& key) { return is_list(key) && size_of(key) == width; };
    for (std::size_t at = 0; at < width && (at > 0 || std::ranges::all_of(keys, is_row)); ++at)
      columns_.push_back(list_of<Reading>(keys, [&](auto& row) { return Items(row, scope)[at]; }));
    if (columns_.empty()) columns_.push_back(std::move(keys));
    for (std::vector<Reading>& column : columns_) settle_kind(column, letter_case, scope);
    if (const Reading* const lack = first_none(columns_.front())) failure = *lack;
  }

  /// Whether one key is less than the other. It is false if they cannot be compared.
  bool is_less(std::size_t one, std::size_t other) {
    return numbers_ ? (*numbers_)[one] < (*numbers_)[other] : is_less_by_columns(one, other);
  }

  std::optional<Reading> failure;  ///< The none that says why the keys have no order.

 private:
  bool is_less_by_columns(std::size_t one, std::size_t other) {
    for (const std::vector<Reading>& column : columns_) {
      if (failure) break;
      const Reading& key = column[one];
      scope_.spend(1 + (key.as<Measure>() != nullptr ? 1 : key.typed.size() / 256));
      if (is_compound(key) && !is_list(key) && key.value == column[other].value) continue;
      const Order order = order_of(key, column[other], scope_);
      if (const auto* const lack = std::get_if<None>(&order)) failure = {*lack};
      if (!failure && order != Order(0)) return std::get<int>(order) < 0;
    }
    return false;
  }

  Scope& scope_;
  std::optional<std::vector<double>> numbers_;
  std::vector<std::vector<Reading>> columns_;
};

/// The first item whose key is the least or the greatest.
Reading winner_of(const Reading& list, const Reading& keys, int sign, LetterCase letter_case,
                  Scope& scope) {
  if (size_of(list) == 0) return no_item_in(list);
  Ranks ranks(keys, letter_case, scope);
  std::size_t best = 0;
  for (std::size_t at = 1; at < size_of(keys); ++at) {
    if (sign < 0 ? ranks.is_less(at, best) : ranks.is_less(best, at)) best = at;
  }
  return ranks.failure ? *ranks.failure : Items(list, scope)[best];
}

/// A text that is equal for any two keys that `unique` counts as duplicates.
std::string sameness_of(const Reading& key, LetterCase letter_case, Scope& scope) {
  scope.spend(8 + key.typed.size() / 4);
  if (const auto* const lack = key.as<None>()) return "?" + lack->found;
  if (const auto* const truth = key.as<bool>()) return *truth ? "#1" : "#0";
  if (const auto* const measure = key.as<Measure>();
      measure != nullptr && measure->unit.empty() && !measure->ambiguous) {
    Decimal number = shifted(measure->number, 0);
    number.decimals.erase(number.decimals.find_last_not_of('0') + 1);
    number.point = !number.decimals.empty();
    return "#" + to_string(number);
  }
  if (const auto* const moment = key.as<Timestamp>())
    return "@" + std::to_string(moment->wall.count());
  return "'" +
         (letter_case == LetterCase::counts ? to_string(key) : in_small_letters(to_string(key)));
}

}  // namespace

Reading extreme_among(Readings x, int sign, LetterCase letter_case, Scope& scope) {
  // In Jinja's `list | max(true)`, the argument after the list is `case_sensitive`.
  if (x.size() == 2 && is_list(x[0]) && x[1].as<bool>() != nullptr)
    return extreme_among(x.first(1), sign, case_asked_by(x[1]), scope);
  const Reading list =
      x.size() == 1 &&
              (is_compound(x[0]) || (x[0].as<Text>() != nullptr && x[0].quoted != Quoted::nowhere))
          ? as_list(x[0], scope)
          : list_reading({{x.begin(), x.end()}});
  Reading winner = winner_of(list, list, sign, letter_case, scope);
  const auto* const measure = winner.as<Measure>();
  if (measure == nullptr || size_of(list) == 1 || Items(list, scope).plain_numbers()) return winner;
  // As in a sum, the result has the first unit that was given.
  const std::vector<Reading> items = Items(list, scope).all();
  const auto has_unit = [](const Reading& item) {
    return item.as<Measure>() != nullptr && !item.as<Measure>()->unit.empty();
  };
  const auto is_bare_name = [&](const Reading& item) {
    return item.quoted != Quoted::nowhere && !have_sizes(item, winner);
  };
  const auto first = std::ranges::find_if(items, has_unit);
  if (first == items.end() ||
      (winner.quoted != Quoted::nowhere && std::ranges::any_of(items, is_bare_name)))
    return winner;
  const auto converted = converted_to(*measure, first->as<Measure>()->unit);
  return converted ? Reading{.value = *converted, .ticking = winner.ticking} : winner;
}

Reading extreme_item(Readings x, int sign, Scope& scope) {
  return winner_of(x[0], x[1], sign, case_asked_by(x[2]), scope);
}

Reading sorted_by(Readings x, Scope& scope) {
  if (size_of(x[0]) == 0) return x[0];
  Ranks ranks(x[1], case_asked_by(x[3]), scope);
  std::vector<std::size_t> places(size_of(x[0]));
  scope.spend(places.size() * std::bit_width(places.size()) / 4);
  std::iota(places.begin(), places.end(), std::size_t{0});
  const bool falls = truth_of(x[2]) == true;
  std::ranges::stable_sort(places, [&ranks, falls](std::size_t one, std::size_t other) {
    return falls ? ranks.is_less(other, one) : ranks.is_less(one, other);
  });
  if (ranks.failure) return *ranks.failure;
  Collection sorted;
  for (const std::size_t place : places) Items(x[0], scope).add_to(sorted, place);
  return list_reading(std::move(sorted));
}

Reading unique_by(Readings x, Scope& scope) {
  const Items keys(x[1], scope);
  std::unordered_set<std::string> seen;
  Collection kept;
  for (std::size_t at = 0; at < keys.size(); ++at) {
    const Reading key = keys[at];
    std::string sameness;
    for (const Reading& part : is_list(key) ? Items(key, scope).all() : std::vector{key}) {
      if (is_compound(part)) return none("unique takes texts and numbers; give it an attribute");
      sameness += sameness_of(part, case_asked_by(x[2]), scope) + '\0';
    }
    if (seen.insert(std::move(sameness)).second) Items(x[0], scope).add_to(kept, at);
  }
  return list_reading(std::move(kept));
}

}  // namespace segbridge
