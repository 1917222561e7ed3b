#include "renderer/expression/operators.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "renderer/expression/calendar.hpp"
#include "renderer/expression/comparison.hpp"
#include "renderer/expression/format.hpp"
#include "renderer/expression/items.hpp"
#include "renderer/expression/members.hpp"
#include "renderer/expression/ticking.hpp"
#include "renderer/reading/conversion.hpp"
#include "renderer/reading/unit.hpp"

namespace segbridge {
namespace {

/// Runs `step` on both sides as numbers, unless one is none.
template <typename Step>
Reading with_numbers(const Reading& left, const Reading& right, Step step) {
  Reading first = as_number(left);
  if (first.as<None>() != nullptr) return first;
  Reading second = as_number(right);
  if (second.as<None>() != nullptr) return second;
  return step(*first.as<Measure>(), *second.as<Measure>());
}

/// Converts both numbers to the left side's unit, and calls `step` with them and with a measure
/// that has that unit.
template <typename Step>
Reading in_one_unit(Measure left, const Measure& right, Step step) {
  if (left.unit.empty()) left.unit = right.unit;
  const auto converted = converted_to(right, left.unit);
  if (!converted)
    return none(
        fmt::format("{} does not convert to {}", quote(trim(right.unit)), quote(trim(left.unit))));
  const double number = real_of(left);
  return step(number, real_of(*converted), std::move(left));
}

/// The floor of the quotient. Whole numbers divide exactly. For others, floating-point noise is
/// removed first, so that 0.3 // 0.1 is 3.
double floor_of_quotient(double left, double right) {
  if (!is_exact_whole(left) || !is_exact_whole(right))
    return std::floor(snapped_to_whole(left / right));
  const double rest = std::fmod(left, right);
  return (left - rest) / right - (rest * right < 0 ? 1 : 0);
}

Reading multiply(const Measure& left, const Measure& right) {
  const bool bare = !left.unit.empty() && !right.unit.empty();
  return number_reading(real_of(left) * real_of(right),
                        bare ? Measure{} : (left.unit.empty() ? right : left));
}

Reading divide(const Measure& left, const Measure& right, bool whole) {
  const auto converted = left.unit.empty() ? std::nullopt : converted_to(right, left.unit);
  const double divisor = real_of(converted.value_or(right));
  if (divisor == 0) return none("it divides by zero");
  return number_reading(whole ? floor_of_quotient(real_of(left), divisor) : real_of(left) / divisor,
                        right.unit.empty() ? left : Measure{});
}

Reading rest_of(const Measure& left, const Measure& right) {
  return in_one_unit(left, right, [](double number, double divisor, Measure like) {
    if (divisor == 0) return none("it divides by zero");
    if (!is_exact_whole(number) || !is_exact_whole(divisor))
      return number_reading(clean_sum(number, -divisor * floor_of_quotient(number, divisor)),
                            std::move(like));
    const double rest = std::fmod(number, divisor);
    return number_reading(rest * divisor < 0 ? rest + divisor : rest, std::move(like));
  });
}

Reading add_values(const Reading& left, const Reading& right, int sign) {
  if (const auto* const moment = left.as<Timestamp>()) {
    Reading span = as_duration(right);
    if (const auto* const seconds = span.as<Measure>())
      return timestamp_at(seconds_in(moment->wall) + sign * real_of(*seconds));
    if (sign > 0) return span;
  }
  if (left.as<Timestamp>() != nullptr || right.as<Timestamp>() != nullptr) {
    if (sign > 0) return add_values(right, left, 1);
    Reading later = as_timestamp(left);
    Reading earlier = as_timestamp(right);
    if (later.as<None>() != nullptr) return later;
    if (earlier.as<None>() != nullptr) return earlier;
    return number_reading(seconds_in(later.as<Timestamp>()->wall - earlier.as<Timestamp>()->wall),
                          {.unit = "s"});
  }
  if (sign > 0 && left.as<Text>() != nullptr && right.as<Text>() != nullptr)
    return text_reading(left.typed + right.typed);
  return with_numbers(left, right, [sign](Measure first, const Measure& second) {
    if (sign < 0 && !first.unit.empty() && !second.unit.empty() && !second.is_difference)
      first.is_difference = true;
    if (sign > 0 && !second.unit.empty() && !second.is_difference) first.is_difference = false;
    return in_one_unit(std::move(first), second, [sign](double one, double other, Measure like) {
      return number_reading(clean_sum(one, sign * other), std::move(like));
    });
  });
}

/// Runs an operator, and charges the budget for any conversion of units or parsing of a date that
/// its two sides may need.
template <Reading (*Apply)(Readings, Scope&)>
Reading with_units(Readings x, Scope& scope) {
  const auto* const left = x[0].as<Measure>();
  const auto* const right = x[1].as<Measure>();
  if (left == nullptr || right == nullptr ||
      (left->unit != right->unit && !left->unit.empty() && !right->unit.empty()))
    scope.spend(steps_for_conversion);
  if (x[0].as<Timestamp>() != nullptr && x[1].as<Text>() != nullptr)
    scope.spend(steps_for_date + 8 * x[1].typed.size());
  if (x[1].as<Timestamp>() != nullptr && x[0].as<Text>() != nullptr)
    scope.spend(steps_for_date + 8 * x[0].typed.size());
  return Apply(x, scope);
}

Reading plus(Readings x, Scope& scope) {
  if (!is_list(x[0]) || !is_list(x[1])) return add(x[0], x[1]);
  Collection both{Items(x[0], scope).all()};
  std::ranges::move(Items(x[1], scope).all(), std::back_inserter(both.items));
  return list_reading(std::move(both));
}

Reading minus(Readings x, Scope& /*scope*/) { return add(x[0], x[1], -1); }

/// As in Python, a list or a quoted word times a whole number is repeated.
Reading times(Readings x, Scope& scope) {
  const bool count_is_first = x[0].as<Measure>() != nullptr;
  const Reading& piece = x[count_is_first ? 1 : 0];
  const auto* const count = x[count_is_first ? 0 : 1].as<Measure>();
  const bool is_word = piece.as<Text>() != nullptr && piece.quoted == Quoted::in_expression;
  if (count == nullptr || !count->unit.empty() || !is_exact_whole(real_of(*count)) ||
      !(is_word || is_list(piece)))
    return with_numbers(x[0], x[1], multiply);
  Collection list;
  std::string text;
  for (auto left = std::llround(real_of(*count)); left > 0 && text.size() <= longest_value;
       --left) {
    scope.spend(1);
    if (is_word) text += piece.typed;
    if (!is_word) std::ranges::move(Items(piece, scope).all(), std::back_inserter(list.items));
  }
  return is_word ? text_reading(text) : list_reading(std::move(list));
}

Reading over(Readings x, Scope& /*scope*/) { return quotient_of(x[0], x[1]); }

Reading whole_times_in(Readings x, Scope& /*scope*/) {
  return with_numbers(x[0], x[1], [](auto& a, auto& b) { return divide(a, b, true); });
}

Reading modulo_or_format(Readings x, Scope& scope) {
  if (!has_placeholder(x[0].typed)) return remainder_of(x[0], x[1]);
  std::vector<Reading> arguments = is_list(x[1]) ? Items(x[1], scope).all() : std::vector{x[1]};
  arguments.push_back(x[0]);
  const Reading* const lack = first_none(arguments);
  return lack != nullptr ? *lack : format_as_python(arguments, scope);
}

Reading power(Readings x, Scope& /*scope*/) {
  return with_numbers(x[0], x[1], [](auto& a, auto& b) {
    return number_reading(std::pow(real_of(a), real_of(b)));
  });
}

/// Makes a list or a dictionary of the arguments. A gap stays in it as a null, but any other none
/// makes the whole result none.
template <bool HasKeys>
Reading collection_of(Readings x, Scope& scope) {
  if (const Reading* const lack = first_none(x); lack != nullptr && !is_gap(*lack)) return *lack;
  scope.spend(2 * x.size());
  Collection made;
  if (HasKeys) made.keys.emplace();
  for (std::size_t at = 0; at < x.size(); ++at)
    close_gap((HasKeys && at % 2 == 0 ? *made.keys : made.items).emplace_back(x[at]));
  return list_reading(std::move(made));
}

/// Takes one part of an item, as `for a, b in` does. The arguments are the item, the place of the
/// wanted part, and how many parts the item must have.
Reading unpack(Readings x, Scope& scope) {
  const auto number_at = [&](std::size_t at) {
    return static_cast<std::size_t>(real_of(*x[at].as<Measure>()));
  };
  if (is_list(x[0]) && size_of(x[0]) == number_at(2))
    return as_gap(Items(x[0], scope)[number_at(1)]);
  return none(
      fmt::format("'for' names {} parts, but an item is {}", number_at(2), quote(to_string(x[0]))));
}

template <Reading (*Apply)(Readings, Scope&)>
constexpr Function arithmetic(std::string_view sign) {
  return {.name = sign, .least = 2, .most = 2, .apply = with_units<Apply>, .steps = 18};
}

constexpr auto operators = std::to_array<Function>({
    arithmetic<plus>("+"),
    arithmetic<minus>("-"),
    arithmetic<times>("*"),
    arithmetic<over>("/"),
    arithmetic<whole_times_in>("//"),
    arithmetic<modulo_or_format>("%"),
    arithmetic<power>("**"),
    {.name = "negate",
     .apply = [](Readings x, Scope&) { return with_numbers(x[0], number_reading(-1), multiply); }},
    {.name = "~",
     .apply =
         [](Readings x, Scope& scope) {
           return text_reading(text_of(x[0], scope) + text_of(x[1], scope));
         }},
    {.name = "not",
     .apply =
         [](Readings x, Scope&) {
           const std::optional<bool> truth = truth_of(x[0]);
           return truth ? Reading{!*truth} : x[0];
         },
     .sort = Function::Sort::lenient,
     .steps = 2},
    {.name = "[:]", .apply = slice_of},
    {.name = "[,]", .apply = collection_of<false>, .sort = Function::Sort::lenient},
    {.name = "{,}", .apply = collection_of<true>, .sort = Function::Sort::lenient},
    {.name = "unpack", .apply = unpack, .steps = 2},
});

}  // namespace

const Function& operator_named(std::string_view sign) {
  const auto* const found = std::ranges::find(operators, sign, &Function::name);
  return found != operators.end() ? *found
                                  : *std::ranges::find(comparisons(), sign, &Function::name);
}

Reading as_number(const Reading& reading) {
  if (reading.as<None>() != nullptr) return reading;
  if (const auto* const truth = reading.as<bool>()) return number_reading(*truth ? 1 : 0);
  if (const auto* const time = reading.as<TypedTime>(); time != nullptr && time->unit.empty())
    return number_reading(seconds_of(*time), {.unit = "s"});
  const auto* const measure = reading.as<Measure>();
  if (measure == nullptr) return none(quote(to_string(reading)) + " is not a number");
  if (measure->needs_unit)
    return none(quote(to_string(reading)) + (changes_number(measure->unit)
                                                 ? " is not a number"
                                                 : " is not in the unit of its source"));
  if (measure->ambiguous)
    return none(quote(reading.typed) + ": " + explain_ambiguity(measure->number));
  return {*measure};
}

Reading as_duration(const Reading& reading) {
  if (const auto seconds =
          reading.as<Measure>() == nullptr || !trim(reading.as<Measure>()->unit).empty()
              ? parse_seconds(reading.typed)
              : std::nullopt)
    return number_reading(*seconds, {.unit = "s"});
  const Reading number = as_number(reading);
  const auto* const measure = number.as<Measure>();
  if (auto seconds = measure != nullptr ? converted_to(*measure, "s") : std::nullopt)
    return {std::move(*seconds)};
  if (reading.as<None>() != nullptr) return reading;
  return none(quote(to_string(reading)) + " is not a duration");
}

Reading add(const Reading& left, const Reading& right, int sign) {
  return with_rests(add_values(left, right, sign), left, right, sign);
}

Reading quotient_of(const Reading& left, const Reading& right) {
  return with_numbers(left, right, [](auto& a, auto& b) { return divide(a, b, false); });
}

Reading remainder_of(const Reading& left, const Reading& right) {
  return with_numbers(left, right, rest_of);
}

Reading difference_of(const Reading& left, const Reading& right) {
  if (left.ticking || right.ticking) return add(left, right, -1);
  return with_numbers(left, right, [](const Measure& first, Measure second) {
    second.is_difference = second.is_difference || first.is_difference;
    return in_one_unit(first, second, [](double one, double other, const Measure& /*like*/) {
      return number_reading(clean_sum(one, -other));
    });
  });
}

Reading text_reading(const std::string& text) {
  if (text.size() > longest_value) return none("the text is over the limit of 1 KiB for a value");
  Reading reading = parse_reading(text);
  reading.quoted = Quoted::in_data;
  return reading;
}

std::string text_of(const Reading& reading, Scope& scope) {
  if (reading.as<Timestamp>() != nullptr) scope.spend(steps_for_local_time);
  std::string text = to_string(reading);
  if (reading.as<Tree>() != nullptr) scope.spend(text.size() / 2);
  return text;
}

}  // namespace segbridge
