#include "renderer/expression/operators.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include "renderer/expression/ticking.hpp"
#include "renderer/file/json.hpp"
#include "renderer/reading/conversion.hpp"
#include "renderer/reading/local_time.hpp"
#include "renderer/reading/pick.hpp"
#include "renderer/text/unicode.hpp"

namespace segbridge {
namespace {

/// Timestamps stay within the years that four digits can write.
constexpr double last_second = 253402300799;

Reading timestamp_at(double seconds) {
  if (!(std::abs(seconds) <= last_second)) return none("the time is beyond the year 9999");
  return {Timestamp{Millis(std::llround(seconds * 1000))}};
}

/// Runs `step` on both sides as numbers, unless one is none.
template <typename Step>
Reading with_numbers(const Reading& left, const Reading& right, Step step) {
  Reading first = as_number(left);
  if (first.as<None>() != nullptr) return first;
  Reading second = as_number(right);
  if (second.as<None>() != nullptr) return second;
  return step(*first.as<Measure>(), *second.as<Measure>());
}

/// Runs `step` on the two numbers in the left side's unit, and a measure that has that unit.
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

/// Twelve digits, so that 0.3 // 0.1 is 3.
double floor_of_quotient(double left, double right) {
  const auto quotient = with_number({}, left / right);
  return std::floor(quotient ? to_real(quotient->number) : left / right);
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

Reading remainder_of(const Measure& left, const Measure& right) {
  return in_one_unit(left, right, [](double number, double divisor, Measure like) {
    if (divisor == 0) return none("it divides by zero");
    return number_reading(clean_sum(number, -divisor * floor_of_quotient(number, divisor)),
                          std::move(like));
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

bool is_compound(const Reading& reading) {
  return reading.as<Tree>() != nullptr || reading.as<List>() != nullptr;
}

bool is_quantity(const Reading& reading) {
  return reading.as<Measure>() != nullptr || reading.as<TypedTime>() != nullptr;
}

Reading equal(const Reading& left, const Reading& right, Scope& scope) {
  if (is_compound(left) || is_compound(right)) {
    const auto some = items_of(left);
    const auto others = items_of(right);
    if (!some || !others) return {left == right};
    return {std::ranges::equal(*some, *others, [&](const Reading& one, const Reading& other) {
      return is_compound(one) || is_compound(other) ? one == other
                                                    : truth_of(equal(one, other, scope)) == true;
    })};
  }
  if (!left.typed.empty() && left.typed == right.typed) return {true};
  if (left.as<bool>() != nullptr || right.as<bool>() != nullptr)
    return {switch_of(left) == switch_of(right)};
  if (left.as<Timestamp>() == nullptr && right.as<Timestamp>() == nullptr &&
      !(is_quantity(left) && is_quantity(right)))
    return {to_string(left) == to_string(right)};
  // Times are equal for as long as they show the same second.
  Reading order = on_the_second(compare(left, right), scope);
  return order.as<None>() != nullptr ? order : Reading{real_of(*order.as<Measure>()) == 0};
}

template <typename Holds>
Reading ordered(Readings sides, Scope& scope) {
  Reading order = compare(sides[0], sides[1]);
  return order.as<None>() != nullptr ? order : Reading{Holds()(sign_of(order, scope), 0)};
}

Reading negated(const Reading& truth) {
  return truth.as<None>() != nullptr ? truth : Reading{!*truth_of(truth)};
}

Reading contains(const Reading& whole, const Reading& part, Scope& scope) {
  if (const auto items = items_of(whole))
    return {std::ranges::any_of(*items, [&](const Reading& item) {
      return item.as<None>() == nullptr && truth_of(equal(part, item, scope)) == true;
    })};
  if (const auto* const tree = whole.as<Tree>()) return {(*tree)->find(to_string(part)) != nullptr};
  return {to_string(whole).find(to_string(part)) != std::string::npos};
}

Reading member_of(const Reading& whole, const Reading& key) {
  const auto* const number = key.as<Measure>();
  const std::string step =
      number != nullptr && key.typed.empty() ? to_string(number->number) : to_string(key);
  if (const auto* const tree = whole.as<Tree>()) {
    const Tree child = step_into(*tree, step);
    return child ? reading_of(child) : none(explain_missing(**tree, step));
  }
  if (const auto* const list = whole.as<List>()) {
    const auto size = std::ssize(**list);
    const std::int64_t place = parse_integer(step).value_or(size);
    if (place >= -size && place < size)
      return (**list)[static_cast<std::size_t>(place < 0 ? size + place : place)];
  }
  const auto* const moment = whole.as<Timestamp>();
  if (moment != nullptr && !format_of_member(step).empty()) {
    Reading part = parse_reading(format_time(format_of_member(step), moment->wall));
    return step == "weekday" ? add(part, number_reading(1), -1) : part;
  }
  return none(fmt::format("{} has no {}", quote(to_string(whole)), quote(step)));
}

/// Python's slice of a list or a text. A negative bound counts from the end.
Reading slice_of(const Reading& whole, const Reading& from, const Reading& to) {
  const auto items = items_of(whole);
  const std::u32string letters = items ? U"" : decode_utf8(to_string(whole));
  const auto size = static_cast<double>(items ? items->size() : letters.size());
  const auto place = [size](const Measure& bound) {
    const double number = std::trunc(to_real(bound.number));
    return static_cast<std::size_t>(std::clamp(number < 0 ? size + number : number, 0.0, size));
  };
  return with_numbers(from, to, [&](const Measure& start, const Measure& end) {
    const std::size_t first = place(start);
    const std::size_t count = std::max(place(end), first) - first;
    if (!items) return text_reading(encode_utf8(letters.substr(first, count)));
    const Readings part = Readings(*items).subspan(first, count);
    return Reading{std::make_shared<const std::vector<Reading>>(part.begin(), part.end())};
  });
}

constexpr auto operators = std::to_array<Function>({
    {"+", 2, 2, [](Readings x, Scope&) { return add(x[0], x[1]); }},
    {"-", 2, 2, [](Readings x, Scope&) { return add(x[0], x[1], -1); }},
    {"*", 2, 2, [](Readings x, Scope&) { return with_numbers(x[0], x[1], multiply); }},
    {"/", 2, 2,
     [](Readings x, Scope&) {
       return with_numbers(x[0], x[1], [](auto& a, auto& b) { return divide(a, b, false); });
     }},
    {"//", 2, 2,
     [](Readings x, Scope&) {
       return with_numbers(x[0], x[1], [](auto& a, auto& b) { return divide(a, b, true); });
     }},
    {"%", 2, 2, [](Readings x, Scope&) { return with_numbers(x[0], x[1], remainder_of); }},
    {"**", 2, 2,
     [](Readings x, Scope&) {
       return with_numbers(x[0], x[1], [](auto& a, auto& b) {
         return number_reading(std::pow(real_of(a), real_of(b)));
       });
     }},
    {"negate", 1, 1,
     [](Readings x, Scope&) { return with_numbers(x[0], number_reading(-1), multiply); }},
    {"~", 2, 2, [](Readings x, Scope&) { return text_reading(to_string(x[0]) + to_string(x[1])); }},
    {"==", 2, 2, [](Readings x, Scope& scope) { return equal(x[0], x[1], scope); }},
    {"!=", 2, 2, [](Readings x, Scope& scope) { return negated(equal(x[0], x[1], scope)); }},
    {"<", 2, 2, ordered<std::less<>>},
    {"<=", 2, 2, ordered<std::less_equal<>>},
    {">", 2, 2, ordered<std::greater<>>},
    {">=", 2, 2, ordered<std::greater_equal<>>},
    {"in", 2, 2, [](Readings x, Scope& scope) { return contains(x[1], x[0], scope); }},
    {"not in", 2, 2, [](Readings x, Scope& scope) { return negated(contains(x[1], x[0], scope)); }},
    {"not", 1, 1, [](Readings x, Scope&) { return negated(x[0]); }},
    {"[]", 2, 2, [](Readings x, Scope&) { return member_of(x[0], x[1]); }},
    {"[:]", 3, 3, [](Readings x, Scope&) { return slice_of(x[0], x[1], x[2]); }},
    {"[,]", 0, 1000,
     [](Readings x,
        Scope&) { return Reading{std::make_shared<const std::vector<Reading>>(x.begin(), x.end())}; }},
});

}  // namespace

const Function& operator_named(std::string_view sign) {
  return *std::ranges::find(operators, sign, &Function::name);
}

Reading as_number(const Reading& reading) {
  if (reading.as<None>() != nullptr) return reading;
  if (const auto* const truth = reading.as<bool>()) return number_reading(*truth ? 1 : 0);
  if (const auto* const time = reading.as<TypedTime>(); time != nullptr && time->unit.empty())
    return number_reading(seconds_of(*time), {.unit = "s"});
  const auto* const measure = reading.as<Measure>();
  if (measure == nullptr || measure->needs_unit)
    return none(quote(to_string(reading)) + " is not a number");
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

Reading as_timestamp(const Reading& reading) {
  if (reading.as<Timestamp>() != nullptr || reading.as<None>() != nullptr) return reading;
  if (const auto wall = parse_timestamp(reading.typed)) return {Timestamp{*wall}};
  const auto* const measure = reading.as<Measure>();
  const auto seconds = measure != nullptr ? converted_to(*measure, "s") : std::nullopt;
  if (!seconds) return none(quote(to_string(reading)) + " is not a timestamp");
  // As seconds, 1e11 would be in the year 5138. As milliseconds it is in 1973.
  const double number = real_of(*seconds);
  Reading moment =
      timestamp_at(measure->unit.empty() && std::abs(number) >= 1e11 ? number / 1000 : number);
  if (moment.as<Timestamp>() != nullptr) moment.ticking = reading.ticking;
  return moment;
}

Reading add(const Reading& left, const Reading& right, int sign) {
  return with_rests(add_values(left, right, sign), left, right, sign);
}

Reading compare(const Reading& left, const Reading& right) {
  if (left.as<Timestamp>() != nullptr || right.as<Timestamp>() != nullptr) {
    Reading later = as_timestamp(left);
    Reading earlier = as_timestamp(right);
    if (later.as<None>() != nullptr) return later;
    return earlier.as<None>() != nullptr ? earlier : add(later, earlier, -1);
  }
  if (left.ticking || right.ticking) return add(left, right, -1);
  if (left.as<Text>() != nullptr && right.as<Text>() != nullptr)
    return number_reading(left.typed.compare(right.typed));
  return with_numbers(left, right, [](const Measure& first, Measure second) {
    second.is_difference = second.is_difference || first.is_difference;
    return in_one_unit(first, second, [](double one, double other, const Measure& /*like*/) {
      return number_reading(clean_sum(one, -other));
    });
  });
}

Reading text_reading(const std::string& text) {
  if (text.size() > longest_value) return none("the text is over the limit of 1 KiB for a value");
  return parse_reading(text);
}

std::optional<std::vector<Reading>> items_of(const Reading& reading) {
  if (const auto* const list = reading.as<List>()) return **list;
  const auto* const tree = reading.as<Tree>();
  if (tree == nullptr || (*tree)->type != Json::Type::list) return std::nullopt;
  return list_of<Reading>((*tree)->children,
                          [&](const Json& item) { return reading_of(Tree(*tree, &item)); });
}

std::string format_of_member(std::string_view name) {
  static const std::map<std::string_view, const char*> formats = {
      {"year", "%Y"},    {"month", "%-m"},  {"day", "%-d"},       {"hour", "%-H"},
      {"minute", "%-M"}, {"second", "%-S"}, {"isoweekday", "%u"}, {"weekday", "%u"}};
  return formats.contains(name) ? formats.at(name) : "";
}

}  // namespace segbridge
