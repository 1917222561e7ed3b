#include "renderer/expression/functions.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "renderer/expression/format.hpp"
#include "renderer/expression/memory.hpp"
#include "renderer/expression/operators.hpp"
#include "renderer/expression/ticking.hpp"
#include "renderer/file/json.hpp"
#include "renderer/reading/conversion.hpp"
#include "renderer/reading/local_time.hpp"
#include "renderer/reading/pick.hpp"
#include "renderer/text/error.hpp"
#include "renderer/text/unicode.hpp"

namespace segbridge {
namespace {

/// Runs `step` on the reading's number and its measure, unless it is none.
template <typename Step>
Reading with_number_of(const Reading& reading, Step step) {
  Reading number = as_number(reading);
  const auto* const measure = number.as<Measure>();
  return measure != nullptr ? step(real_of(*measure), *measure) : number;
}

Reading round_to(Readings x, Scope& /*scope*/) {
  const auto decimals = x.size() > 1 ? parse_integer(to_string(x[1])).value_or(99) : 0;
  if (decimals < -12 || decimals > 12) return none("round takes from -12 to 12 decimals");
  return with_number_of(x[0], [&](double /*number*/, Measure measure) {
    const int places = static_cast<int>(decimals);
    measure.number = shifted(rounded(shifted(measure.number, places), 0), -places);
    measure.unrounded.reset();
    return Reading{std::move(measure)};
  });
}

/// Combines the arguments, or the items of a lone list, from left to right.
template <typename Step>
Reading fold(Readings x, const Reading& if_empty, Step step) {
  const auto items = x.size() == 1 ? items_of(x[0]) : std::nullopt;
  if (items) x = *items;
  if (x.empty()) return if_empty;
  Reading result = x[0].as<Timestamp>() != nullptr || as_number(x[0]).as<None>() == nullptr
                       ? x[0]
                       : as_number(x[0]);
  for (const Reading& next : x.subspan(1)) {
    if (result.as<None>() == nullptr) result = step(result, next);
  }
  return result;
}

template <int Sign>
Reading extreme_of(Readings x, Scope& scope) {
  return fold(x, none("the list is empty"), [&](const Reading& best, const Reading& next) {
    Reading order = compare(best, next);
    if (order.as<None>() != nullptr) return order;
    const bool wins = sign_of(order, scope) * Sign < 0;
    if (best.as<Measure>() == nullptr || next.as<Measure>() == nullptr) return wins ? next : best;
    // As in a sum, the result has the first unit that was given.
    const std::string& unit = (best.as<Measure>()->unit.empty() ? next : best).as<Measure>()->unit;
    const Reading& winner = wins ? next : best;
    return Reading{.value = *converted_to(*winner.as<Measure>(), unit), .ticking = winner.ticking};
  });
}

/// Jinja's `float` and `int`: the bare number in a text, or else the second argument.
template <bool Whole>
Reading bare_number(Readings x, Scope& /*scope*/) {
  Reading number = as_number(x[0].as<Text>() != nullptr ? number_in(x[0]) : x[0]);
  if (const auto* const moment = x[0].as<Timestamp>())
    number = number_reading(seconds_in(moment->wall));
  auto* const measure = std::get_if<Measure>(&number.value);
  if (measure == nullptr) return x.size() > 1 ? x[1] : number;
  const bool is_seconds = x[0].as<Timestamp>() != nullptr || trim(measure->unit) == "s";
  number.ticking = is_seconds ? x[0].ticking : std::nullopt;
  measure->unit.clear();
  return Whole ? number_reading(std::trunc(to_real(measure->number))) : number;
}

Reading length_of(Readings x, Scope& /*scope*/) {
  std::size_t length = decode_utf8(to_string(x[0])).size();
  if (const auto* const list = x[0].as<List>()) length = (*list)->size();
  if (const auto* const tree = x[0].as<Tree>()) length = (*tree)->children.size();
  return number_reading(static_cast<double>(length));
}

Reading replace_in(Readings x, Scope& /*scope*/) {
  std::string text = to_string(x[0]);
  const std::string old = to_string(x[1]);
  const std::string fresh = to_string(x[2]);
  for (std::size_t at = 0; !old.empty() && text.size() <= 2 * longest_value &&
                           (at = text.find(old, at)) != std::string::npos;
       at += fresh.size())
    text.replace(at, old.size(), fresh);
  return text_reading(text);
}

/// As in Python, an empty piece counts between separators, but not between the default's spaces.
Reading pieces_of(Readings x, Scope& /*scope*/) {
  const std::string text = to_string(x[0]);
  const std::string separator = x.size() > 1 ? to_string(x[1]) : " ";
  if (separator.empty()) return none("split takes a separator that is not empty");
  if (text.size() > longest_value) return text_reading(text);
  std::vector<Reading> pieces;
  for (std::size_t at = 0, end = 0; at <= text.size(); at = end + separator.size()) {
    end = std::min(x.size() > 1 ? text.find(separator, at) : text.find_first_of(" \t\r\n", at),
                   text.size());
    if (end > at || x.size() > 1) pieces.push_back(parse_reading(text.substr(at, end - at)));
  }
  return {std::make_shared<const std::vector<Reading>>(std::move(pieces))};
}

Reading is_in_window(Readings x, Scope& scope) {
  scope.wake_on_the(std::chrono::minutes(1));
  if (!is_clock_set(scope.now.wall)) return none("the machine's clock is not set yet");
  const auto minute_of = [](const Reading& time) {
    const auto* const moment = time.as<Timestamp>();
    const auto wall = moment != nullptr ? moment->wall : parse_timestamp(time.typed);
    return parse_time_of_day(wall ? format_time("%H:%M", *wall) : to_string(time));
  };
  try {
    return {is_between(minute_of(x[0]), minute_of(x[1]), scope.now.wall)};
  } catch (const InputError& error) {
    return none(error.what());
  }
}

constexpr std::size_t many_arguments = 1000;

constexpr auto all_functions = std::to_array<Function>({
    {"abs", 1, 1,
     [](Readings x, Scope&) {
       return with_number_of(x[0], [](double, Measure measure) {
         measure.number.negative = false;
         if (measure.unrounded) measure.unrounded = std::abs(*measure.unrounded);
         return Reading{std::move(measure)};
       });
     }},
    {"round", 1, 2, round_to},
    {"min", 1, many_arguments, extreme_of<-1>},
    {"max", 1, many_arguments, extreme_of<1>},
    {"sum", 1, many_arguments,
     [](Readings x, Scope&) {
       return fold(x, number_reading(0), [](auto& sum, auto& next) { return add(sum, next); });
     }},
    {"sqrt", 1, 1,
     [](Readings x, Scope&) {
       return with_number_of(x[0], [](double n, auto&) { return number_reading(std::sqrt(n)); });
     }},
    {"log", 1, 1,
     [](Readings x, Scope&) {
       return with_number_of(x[0], [](double n, auto&) { return number_reading(std::log(n)); });
     }},
    {"float", 1, 2, bare_number<false>, Function::Sort::lenient},
    {"int", 1, 2, bare_number<true>, Function::Sort::lenient},
    {"upper", 1, 1, [](Readings x, Scope&) { return text_reading(upper_case(to_string(x[0]))); }},
    {"lower", 1, 1, [](Readings x, Scope&) { return text_reading(lower_case(to_string(x[0]))); }},
    {"replace", 3, 3, replace_in},
    {"split", 1, 2, pieces_of},
    {"length", 1, 1, length_of},
    {"known", 1, 1, [](Readings x, Scope&) { return Reading{x[0].as<None>() == nullptr}; },
     Function::Sort::lenient},
    {"default", 2, 2, [](Readings x, Scope&) { return x[x[0].as<None>() == nullptr ? 0 : 1]; },
     Function::Sort::lenient},
    {"timestamp", 1, 1, [](Readings x, Scope&) { return as_timestamp(x[0]); }},
    {"duration", 1, 1, [](Readings x, Scope&) { return as_duration(x[0]); }},
    {"format", 2, many_arguments,
     [](Readings x, Scope&) {
       return format_readings(x.first(x.size() - 1), to_string(x.back()));
     }},
    {"between", 2, 2, is_in_window},
    {"latch", 2, 2, latch, Function::Sort::remembers},
    {"rate", 1, 1, rate_of, Function::Sort::remembers},
    {"change", 2, 2, change_over, Function::Sort::remembers},
    {"lowest", 2, 2, lowest_over, Function::Sort::remembers},
    {"highest", 2, 2, highest_over, Function::Sort::remembers},
    {"average", 2, 2, average_over, Function::Sort::remembers},
});

}  // namespace

std::span<const Function> functions() { return all_functions; }

const Function& function_named(std::string_view name) {
  return *std::ranges::find(all_functions, name, &Function::name);
}

}  // namespace segbridge
