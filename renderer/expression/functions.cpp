// The functions on numbers and on none, and the look-up in all the tables.
#include "renderer/expression/functions.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

#include "renderer/expression/calendar.hpp"
#include "renderer/expression/items.hpp"
#include "renderer/expression/memory.hpp"
#include "renderer/expression/operators.hpp"
#include "renderer/reading/pick.hpp"

namespace segbridge {
namespace {

using Sort = Function::Sort;

/// Runs `step` on the reading's number and its measure, unless it is none.
template <typename Step>
Reading with_number_of(const Reading& reading, Step step) {
  Reading number = as_number(reading);
  const auto* const measure = number.as<Measure>();
  return measure != nullptr ? step(real_of(*measure), *measure) : number;
}

enum class Towards { zero, lower, higher };

/// Drops the digits after that many decimals, which may be negative.
Measure cut_off(Measure measure, int places, Towards towards) {
  Decimal number = shifted(measure.number, places);
  if (measure.unrounded) {
    // A computed number is rounded to twelve digits, which may have carried it up to the next whole
    // number. If so, start from a number just below that.
    const double exact = snapped_to_whole(*measure.unrounded * std::pow(10.0, places));
    if (std::abs(exact) < std::abs(to_real(number)) && exact != std::trunc(exact))
      number = with_number({}, std::trunc(exact) + std::copysign(0.5, exact))->number;
  }
  const bool has_rest = number.decimals.find_first_not_of('0') != std::string::npos;
  const bool grows = has_rest && towards == (number.negative ? Towards::lower : Towards::higher);
  number.decimals = grows ? "9" : "0";
  measure.number = shifted(rounded(number, 0), -places);
  measure.unrounded.reset();
  return measure;
}

template <Towards Way>
Reading whole_number(Readings x, Scope& /*scope*/) {
  return with_number_of(
      x[0], [](double, const Measure& measure) { return Reading{cut_off(measure, 0, Way)}; });
}

Reading round_to(Readings x, Scope& /*scope*/) {
  const auto decimals = given(x, 1) != nullptr ? parse_integer(to_string(x[1])).value_or(99) : 0;
  if (decimals < -12 || decimals > 12) return none("round takes from -12 to 12 decimals");
  const int places = static_cast<int>(decimals);
  const std::string method = given(x, 2) != nullptr ? to_string(x[2]) : "common";
  return with_number_of(x[0], [&](double /*number*/, Measure measure) {
    if (method == "ceil" || method == "floor")
      return Reading{cut_off(measure, places, method == "ceil" ? Towards::higher : Towards::lower)};
    if (method != "common")
      return none(R"(round's method is "common", "ceil" or "floor", not )" + quote(method));
    measure.number = shifted(rounded(shifted(measure.number, places), 0), -places);
    measure.unrounded.reset();
    return Reading{std::move(measure)};
  });
}

Reading absolute(Readings x, Scope& /*scope*/) {
  return with_number_of(x[0], [](double, Measure measure) {
    measure.number.negative = false;
    if (measure.unrounded) measure.unrounded = std::abs(*measure.unrounded);
    return Reading{std::move(measure)};
  });
}

/// The whole number that a text spells in that base, as `ff` or `0xFF` does in base 16.
Reading number_in_base(const Reading& text, const Reading& base) {
  const auto radix = parse_integer(to_string(base)).value_or(0);
  if (radix < 2 || radix > 36) return none("int takes a base from 2 to 36");
  std::string digits = lower_case(trim(to_string(text)));
  const std::string_view prefix = radix == 16 ? "0x" : (radix == 8 ? "0o" : "0b");
  const std::size_t start = digits.starts_with('-') ? 1 : 0;
  if ((radix == 16 || radix == 8 || radix == 2) && digits.find(prefix) == start)
    digits.erase(start, 2);
  std::int64_t number = 0;
  const char* const last = digits.data() + digits.size();
  const auto [end, error] = std::from_chars(digits.data(), last, number, static_cast<int>(radix));
  if (error != std::errc{} || end != last) return none(quote(to_string(text)) + " is not a number");
  return {Measure{*parse_decimal(std::to_string(number))}};
}

/// Jinja's `float` and `int`: the bare number in a text, or else the second argument.
template <bool Whole>
Reading bare_number(Readings x, Scope& scope) {
  if (x[0].as<Text>() != nullptr) scope.spend(steps_for_conversion + 16 * x[0].typed.size());
  Reading number = as_number(x[0].as<Text>() != nullptr ? number_in(x[0]) : x[0]);
  if (x[0].as<TypedTime>() != nullptr)
    number = none(quote(to_string(x[0])) + " is a time, not a number; duration gives its seconds");
  if (given(x, 2) != nullptr && x[0].as<None>() == nullptr && to_string(x[2]) != "10")
    number = number_in_base(x[0], x[2]);
  if (const auto* const moment = x[0].as<Timestamp>())
    number = number_reading(seconds_in(moment->wall));
  auto* const measure = std::get_if<Measure>(&number.value);
  if (measure == nullptr) return given(x, 1) != nullptr || x.size() == 2 ? x[1] : number;
  const bool is_seconds = x[0].as<Timestamp>() != nullptr || trim(measure->unit) == "s";
  number.ticking = is_seconds ? x[0].ticking : std::nullopt;
  measure->unit.clear();
  return Whole ? Reading{Measure{cut_off(*measure, 0, Towards::zero).number}} : number;
}

/// The function `default`, which replaces a none. If its third argument is true, it replaces any
/// false value too, as in Jinja.
Reading value_or_default(Readings x, Scope& /*scope*/) {
  const bool is_replaced = x[0].as<None>() != nullptr ||
                           (x.size() > 2 && truth_of(x[2]) == true && truth_of(x[0]) == false);
  return is_replaced ? (x.size() > 1 ? x[1] : text_reading("")) : x[0];
}

/// Home Assistant's `iif`. Its fourth argument is the value for a test that is none.
Reading immediate_if(Readings x, Scope& /*scope*/) {
  if (x[0].as<None>() != nullptr && x.size() > 3) return x[3];
  const std::optional<bool> truth = truth_of(x[0]);
  if (!truth) return x[0];
  const Reading* const chosen = given(x, *truth ? 1 : 2);
  return chosen != nullptr ? *chosen : Reading{*truth};
}

constexpr auto number_functions = std::to_array<Function>({
    {.name = "abs", .apply = absolute},
    {.name = "round",
     .most = 3,
     .apply = round_to,
     .parameters = {"precision", "method"},
     .steps = 30},
    {.name = "ceil", .apply = whole_number<Towards::higher>, .steps = 24},
    {.name = "floor", .apply = whole_number<Towards::lower>, .steps = 24},
    {.name = "sqrt",
     .apply =
         [](Readings x, Scope&) {
           return with_number_of(x[0],
                                 [](double n, auto&) { return number_reading(std::sqrt(n)); });
         }},
    {.name = "log",
     .apply =
         [](Readings x, Scope&) {
           return with_number_of(x[0], [](double n, auto&) { return number_reading(std::log(n)); });
         }},
    {.name = "float",
     .most = 2,
     .apply = bare_number<false>,
     .sort = Sort::lenient,
     .parameters = {"default"}},
    {.name = "int",
     .most = 3,
     .apply = bare_number<true>,
     .sort = Sort::lenient,
     .parameters = {"default", "base"},
     .steps = 24},
    {.name = "known",
     .apply = [](Readings x, Scope&) { return Reading{x[0].as<None>() == nullptr}; },
     .sort = Sort::lenient,
     .steps = 2},
    {.name = "default",
     .most = 3,
     .apply = value_or_default,
     .sort = Sort::lenient,
     .parameters = {"default_value", "boolean"},
     .steps = 2},
    {.name = "iif",
     .most = 4,
     .apply = immediate_if,
     .sort = Sort::lenient,
     .parameters = {"if_true", "if_false", "if_none"},
     .steps = 2},
    {.name = "latch", .least = 2, .most = 2, .apply = latch, .sort = Sort::remembers},
    {.name = "rate", .apply = rate_of, .sort = Sort::remembers},
    {.name = "change", .least = 2, .most = 2, .apply = change_over, .sort = Sort::remembers},
    {.name = "lowest", .least = 2, .most = 2, .apply = lowest_over, .sort = Sort::remembers},
    {.name = "highest", .least = 2, .most = 2, .apply = highest_over, .sort = Sort::remembers},
    {.name = "average", .least = 2, .most = 2, .apply = average_over, .sort = Sort::remembers},
});

std::array<std::span<const Function>, 4> all_tables() {
  return {number_functions, text_functions(), list_functions(), calendar_functions()};
}

}  // namespace

std::vector<std::string> function_names() {
  std::vector<std::string> names;
  for (const std::span<const Function> table : all_tables())
    std::ranges::move(names_in(table), std::back_inserter(names));
  return names;
}

const Function* find_function(std::string_view name) {
  for (const std::span<const Function> table : all_tables()) {
    if (const Function* const found = find_among(table, name)) return found;
  }
  return nullptr;
}

const Function* find_among(std::span<const Function> functions, std::string_view name) {
  const auto found = std::ranges::find(functions, name, &Function::name);
  return found != functions.end() ? &*found : nullptr;
}

}  // namespace segbridge
