#include "renderer/expression/comparison.hpp"

#include <algorithm>
#include <cmath>

#include "renderer/expression/calendar.hpp"
#include "renderer/expression/items.hpp"
#include "renderer/expression/members.hpp"
#include "renderer/expression/operators.hpp"
#include "renderer/expression/ticking.hpp"
#include "renderer/reading/conversion.hpp"

namespace segbridge {
namespace {

constexpr int deepest_comparison = 64;

template <typename Value>
int sign_between(const Value& left, const Value& right) {
  return left < right ? -1 : (right < left ? 1 : 0);
}

const Measure* sound_number(const Reading& reading) {
  const auto* const measure = reading.as<Measure>();
  return measure != nullptr && !measure->ambiguous && !measure->needs_unit ? measure : nullptr;
}

bool is_span_of_time(const Reading& reading) {
  if (const auto* const time = reading.as<TypedTime>()) return time->unit.empty();
  return sound_number(reading) != nullptr && is_time_unit(sound_number(reading)->unit);
}

bool is_moment(const Reading& reading) { return reading.as<Timestamp>() != nullptr; }

bool has_quotes_of_expression(const Reading& left, const Reading& right) {
  return left.quoted == Quoted::in_expression || right.quoted == Quoted::in_expression;
}

/// Whether the two can be compared only by their spelling: they are not alike, and neither is a
/// moment, a ticking value, a list or a dictionary.
bool are_spellings(const Reading& left, const Reading& right) {
  return !is_moment(left) && !is_moment(right) && !left.ticking && !right.ticking &&
         !is_compound(left) && !is_compound(right) && !are_alike(left, right);
}

/// Whether the two are to be compared as moments. One may be a text or a number that spells one.
bool are_moments(const Reading& left, const Reading& right, Scope& scope) {
  if (is_moment(left) || is_moment(right)) return true;
  const auto is_date = [&](const Reading& side) {
    return side.as<Text>() != nullptr && digits_at(side.typed, 0) >= 4 &&
           is_moment(as_timestamp(side, scope));
  };
  return has_quotes_of_expression(left, right) && is_date(left) && is_date(right);
}

/// Compares two numbers that have the same unit. Whole numbers that are too large for a double to
/// tell apart are compared by their digits.
int order_of_numbers(const Measure& left, const Measure& right) {
  const double one = real_of(left);
  const double other = real_of(right);
  const double larger = std::max(std::abs(one), std::abs(other));
  if (std::abs(one - other) > larger * 1e-12) return sign_between(one, other);
  if (larger < 0x1p53 || left.unrounded || right.unrounded)
    return sign_between(clean_sum(one, -other), 0.0);
  if (left.number.negative != right.number.negative) return left.number.negative ? -1 : 1;
  const std::string first = shifted(left.number, 0).whole;
  const std::string second = shifted(right.number, 0).whole;
  return sign_between(std::pair(first.size(), first), std::pair(second.size(), second)) *
         (left.number.negative ? -1 : 1);
}

Order order_within(const Reading& left, const Reading& right, Scope& scope, int depth);

Order order_of_lists(const Items& left, const Items& right, Scope& scope, int depth) {
  if (depth > deepest_comparison) return None{"the lists are nested too deeply to compare"};
  for (std::size_t at = 0; at < std::min(left.size(), right.size()); ++at) {
    const Reading one = left[at];
    const Reading other = right[at];
    if (!is_list(one) && is_same(one, other, scope)) continue;
    if (Order order = order_within(one, other, scope, depth + 1); order != Order(0)) return order;
  }
  return sign_between(left.size(), right.size());
}

Order order_within(const Reading& left, const Reading& right, Scope& scope, int depth) {
  const Measure* const one = sound_number(left);
  const Measure* const other = sound_number(right);
  if (one != nullptr && other != nullptr && one->unit == other->unit && !left.ticking &&
      !right.ticking)
    return order_of_numbers(*one, *other);
  if (left.as<None>() != nullptr) return *left.as<None>();
  if (right.as<None>() != nullptr) return *right.as<None>();
  if (is_list(left) && is_list(right))
    return order_of_lists({left, scope}, {right, scope}, scope, depth);
  if (are_moments(left, right, scope)) {
    if (is_moment(left) && is_moment(right)) return sign_between_moments(left, right, scope);
    const std::array<Reading, 2> moments = {as_timestamp(left, scope), as_timestamp(right, scope)};
    if (const Reading* const lack = first_none(moments)) return *lack->as<None>();
    return sign_between_moments(moments[0], moments[1], scope);
  }
  if (left.as<Text>() != nullptr && right.as<Text>() != nullptr)
    return sign_between(left.typed, right.typed);
  scope.spend(steps_for_conversion);
  if (has_quotes_of_expression(left, right) && left.as<bool>() == nullptr &&
      right.as<bool>() == nullptr && are_spellings(left, right) && !have_sizes(left, right))
    return sign_between(to_string(left), to_string(right));
  const Reading gap = difference_of(left, right);
  if (gap.as<None>() == nullptr) return sign_of(gap, scope);
  if (left.quoted != Quoted::nowhere && right.quoted != Quoted::nowhere)
    return sign_between(left.typed, right.typed);
  return *gap.as<None>();
}

Reading equal_within(const Reading& left, const Reading& right, Scope& scope, int depth);

bool is_same_within(const Reading& left, const Reading& right, Scope& scope, int depth) {
  scope.spend(2);
  // A word such as `unavailable` is none, but it can still be looked for.
  const auto spelling = [](const Reading& side) -> const std::string& {
    return side.as<None>() != nullptr ? side.as<None>()->found : side.typed;
  };
  if (left.as<None>() != nullptr || right.as<None>() != nullptr)
    return !spelling(left).empty() && spelling(left) == spelling(right);
  return truth_of(equal_within(left, right, scope, depth)) == true;
}

bool have_same_items(const Reading& left, const Reading& right, Scope& scope, int depth) {
  if (left.value == right.value) return true;
  if (!is_compound(left) || !is_compound(right) || is_list(left) != is_list(right) ||
      size_of(left) != size_of(right) || depth > deepest_comparison)
    return false;
  const Reading keys = as_list(left, scope);
  for (std::size_t at = 0; at < size_of(left); ++at) {
    const Reading other =
        is_list(left) ? Items(right, scope)[at] : find_member(right, Items(keys, scope)[at], scope);
    if (!is_same_within(Items(left, scope)[at], other, scope, depth + 1)) return false;
  }
  return true;
}

/// Whether `==` compares the spellings, although both sides could be numbers. For example, the bus
/// line `12A` is not line `12`, and the network `4G` is no number at all.
bool equals_by_spelling(const Reading& left, const Reading& right) {
  const auto is_name = [](const Reading& side) {
    return side.quoted != Quoted::nowhere ||
           (side.as<Measure>() != nullptr && side.as<Measure>()->needs_unit);
  };
  const auto is_no_number = [](const Reading& side) {
    return side.quoted != Quoted::nowhere && side.as<Measure>() != nullptr &&
           side.as<Measure>()->needs_unit;
  };
  const bool both_typed = !left.typed.empty() && !right.typed.empty();
  return (has_quotes_of_expression(left, right) || is_no_number(left) || is_no_number(right) ||
          (both_typed && (is_name(left) || is_name(right)))) &&
         are_spellings(left, right);
}

Reading equal_within(const Reading& left, const Reading& right, Scope& scope, int depth) {
  if (is_compound(left) || is_compound(right)) return {have_same_items(left, right, scope, depth)};
  if (!left.typed.empty() && left.typed == right.typed) return {true};
  if (left.as<bool>() != nullptr || right.as<bool>() != nullptr)
    return {switch_of(left) == switch_of(right)};
  const bool as_moments = are_moments(left, right, scope);
  const bool has_text = left.as<Text>() != nullptr || right.as<Text>() != nullptr;
  if (!as_moments && (has_text || equals_by_spelling(left, right)))
    return {to_string(left) == to_string(right)};
  if (left.ticking || right.ticking) {
    // Times are equal for as long as they show the same second.
    scope.spend(steps_for_conversion);
    const Reading gap =
        on_the_second(as_moments ? add(as_timestamp(left, scope), as_timestamp(right, scope), -1)
                                 : difference_of(left, right),
                      scope);
    wake_for_next_second(gap, scope);
    return gap.as<None>() != nullptr ? gap : Reading{real_of(*gap.as<Measure>()) == 0};
  }
  const Order order = order_within(left, right, scope, depth);
  return std::holds_alternative<int>(order) ? Reading{order == Order(0)}
                                            : Reading{std::get<None>(order)};
}

/// The operators `==` and `!=`. Both are false for a gap, except that `==` is true if the gap is a
/// word such as `unavailable` and the other side is that word.
template <bool Wanted>
Reading equals(const Reading& left, const Reading& right, Scope& scope) {
  if (const Reading* const lack = first_none(left, right))
    return is_gap(*lack) ? Reading{Wanted && is_same(left, right, scope)} : *lack;
  Reading result = equal_within(left, right, scope, 0);
  if (auto* const truth = std::get_if<bool>(&result.value)) *truth = *truth == Wanted;
  return result;
}

template <typename Holds>
Reading ordered(const Reading& left, const Reading& right, Scope& scope) {
  if (const Reading* const lack = first_none(left, right))
    return is_gap(*lack) ? Reading{false} : *lack;
  const Order order = order_of(left, right, scope);
  const int* const sign = std::get_if<int>(&order);
  return sign != nullptr ? Reading{Holds()(*sign, 0)} : Reading{std::get<None>(order)};
}

bool contains(const Reading& whole, const Reading& part, Scope& scope) {
  if (is_list(whole)) {
    const Items items(whole, scope);
    for (std::size_t at = 0; at < items.size(); ++at) {
      if (is_same(part, items[at], scope)) return true;
    }
    return false;
  }
  if (is_gap(whole) || is_gap(part)) return false;
  if (is_compound(whole)) return !is_absent(find_member(whole, part, scope));
  const std::string text = to_string(whole);
  const std::string wanted = to_string(part);
  scope.spend(text.size() / 8 * (1 + wanted.size() / 64));
  return text.find(wanted) != std::string::npos;
}

template <bool Wanted>
Reading is_in(const Reading& left, const Reading& right, Scope& scope) {
  const Reading* const lack = first_none(left, right);
  return lack != nullptr && !is_gap(*lack) ? *lack
                                           : Reading{contains(right, left, scope) == Wanted};
}

/// Whether dividing the number leaves the remainder `rest`. It is false for a gap.
Reading leaves(int rest, const Reading& number, const Reading& divisor) {
  if (is_gap(number)) return {false};
  const Reading left = remainder_of(number, divisor);
  return left.as<None>() != nullptr ? left : Reading{real_of(*left.as<Measure>()) == rest};
}

constexpr Function comparison(std::string_view sign, decltype(Function::apply_to_two) apply) {
  return {.name = sign, .least = 2, .most = 2, .steps = 3, .apply_to_two = apply};
}

template <bool (*Holds)(const Reading&)>
constexpr Function test_of_kind(std::string_view name) {
  return {.name = name,
          .apply = [](Readings x, Scope&) { return Reading{Holds(x[0])}; },
          .sort = Function::Sort::lenient,
          .steps = 2};
}

bool is_none(const Reading& value) { return value.as<None>() != nullptr; }
bool is_undefined(const Reading& value) { return !is_defined(value); }
bool is_boolean(const Reading& value) { return value.as<bool>() != nullptr; }
bool is_true(const Reading& value) { return is_boolean(value) && *value.as<bool>(); }
bool is_false(const Reading& value) { return is_boolean(value) && !*value.as<bool>(); }
/// As in Python, true and false are numbers too.
bool is_number(const Reading& value) { return sound_number(value) != nullptr || is_boolean(value); }
bool is_string(const Reading& value) {
  return value.as<Text>() != nullptr || value.quoted != Quoted::nowhere;
}
bool is_iterable(const Reading& value) { return is_compound(value) || is_string(value); }

constexpr auto all_comparisons = std::to_array<Function>({
    comparison("==", equals<true>),
    comparison("!=", equals<false>),
    comparison("<", ordered<std::less<>>),
    comparison("<=", ordered<std::less_equal<>>),
    comparison(">", ordered<std::greater<>>),
    comparison(">=", ordered<std::greater_equal<>>),
    comparison("in", is_in<true>),
    comparison("not in", is_in<false>),
});

constexpr auto all_value_tests = std::to_array<Function>({
    test_of_kind<is_none>("is none"),
    test_of_kind<is_defined>("is defined"),
    test_of_kind<is_undefined>("is undefined"),
    test_of_kind<is_number>("is number"),
    test_of_kind<is_string>("is string"),
    test_of_kind<is_boolean>("is boolean"),
    test_of_kind<is_true>("is true"),
    test_of_kind<is_false>("is false"),
    test_of_kind<is_dictionary>("is mapping"),
    test_of_kind<is_iterable>("is iterable"),
    test_of_kind<is_iterable>("is sequence"),
    {.name = "is even",
     .apply = [](Readings x, Scope&) { return leaves(0, x[0], number_reading(2)); },
     .sort = Function::Sort::lenient},
    {.name = "is odd",
     .apply = [](Readings x, Scope&) { return leaves(1, x[0], number_reading(2)); },
     .sort = Function::Sort::lenient},
    {.name = "is divisibleby",
     .least = 2,
     .most = 2,
     .apply = [](Readings x, Scope&) { return leaves(0, x[0], x[1]); },
     .sort = Function::Sort::lenient},
});

}  // namespace

Order order_of(const Reading& left, const Reading& right, Scope& scope) {
  return order_within(left, right, scope, 0);
}

bool is_same(const Reading& left, const Reading& right, Scope& scope) {
  scope.spend(steps_for(left) + steps_for(right));
  return is_same_within(left, right, scope, 0);
}

bool are_alike(const Reading& left, const Reading& right) {
  const Measure* const one = sound_number(left);
  const Measure* const other = sound_number(right);
  if (one == nullptr || other == nullptr) return is_span_of_time(left) && is_span_of_time(right);
  // The units `a` and `A` are not alike here. A meter may write amperes either way, but the bus
  // line 12a is not line 12A.
  if ((one->unit == "a") != (other->unit == "a")) return false;
  return one->unit == other->unit ||
         (!one->unit.empty() && !other->unit.empty() && conversion_between(one->unit, other->unit));
}

bool have_sizes(const Reading& left, const Reading& right) {
  const auto is_limit_of = [](const Reading& limit, const Reading& value) {
    if (sound_number(limit) == nullptr || !sound_number(limit)->unit.empty()) return false;
    const Measure* const measure = sound_number(value);
    if (measure == nullptr) return is_span_of_time(value);
    // A quoted number with one letter, such as `12A`, may well be a name, so it has no size.
    return value.quoted == Quoted::nowhere || measure->unit.size() != 1 ||
           !is_ascii_letter(measure->unit.front());
  };
  return is_limit_of(left, right) || is_limit_of(right, left) || are_alike(left, right);
}

std::span<const Function> comparisons() { return all_comparisons; }
std::span<const Function> value_tests() { return all_value_tests; }

}  // namespace segbridge
