#include "renderer/expression/calls.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "renderer/expression/building.hpp"
#include "renderer/expression/calendar.hpp"
#include "renderer/expression/comparison.hpp"
#include "renderer/expression/filters.hpp"
#include "renderer/expression/foreign.hpp"
#include "renderer/expression/format.hpp"
#include "renderer/expression/functions.hpp"
#include "renderer/expression/operators.hpp"
#include "renderer/reading/local_time.hpp"

namespace segbridge {
namespace {

/// Another name for a function or a test.
struct Alias {
  std::string_view name, means;
};

constexpr auto function_aliases = std::to_array<Alias>({{.name = "strftime", .means = "format"},
                                                        {.name = "len", .means = "length"},
                                                        {.name = "str", .means = "string"},
                                                        {.name = "strip", .means = "trim"},
                                                        {.name = "reversed", .means = "reverse"},
                                                        {.name = "d", .means = "default"}});

constexpr auto test_aliases = std::to_array<Alias>({{.name = "eq", .means = "=="},
                                                    {.name = "equalto", .means = "=="},
                                                    {.name = "ne", .means = "!="},
                                                    {.name = "lt", .means = "<"},
                                                    {.name = "lessthan", .means = "<"},
                                                    {.name = "le", .means = "<="},
                                                    {.name = "gt", .means = ">"},
                                                    {.name = "greaterthan", .means = ">"},
                                                    {.name = "ge", .means = ">="},
                                                    {.name = "None", .means = "none"},
                                                    {.name = "True", .means = "true"},
                                                    {.name = "False", .means = "false"}});

std::string_view usual_name(std::string_view name, std::span<const Alias> aliases) {
  const auto found = std::ranges::find(aliases, name, &Alias::name);
  return found != aliases.end() ? found->means : name;
}

const Function* find_test(std::string_view name) {
  name = usual_name(name, test_aliases);
  const Function* const comparison = find_among(comparisons(), name);
  return comparison != nullptr ? comparison : find_among(value_tests(), "is " + std::string(name));
}

const Reading* constant_at(const WrittenCall& written, std::size_t place) {
  const bool is_constant = place < written.arguments.size() &&
                           written.arguments[place].form == Expression::Form::constant &&
                           written.arguments[place].constant != Reading{};
  return is_constant ? &written.arguments[place].constant : nullptr;
}

void check_window(WrittenCall& written) {
  Expression& window = written.arguments[1];
  if (constant_at(written, 1) != nullptr && window.constant.typed == "today") return;
  window.constant = as_duration(window.constant);
  const auto* const seconds = window.constant.as<Measure>();
  if (window.form != Expression::Form::constant || seconds == nullptr ||
      real_of(*seconds) < 0.001 || real_of(*seconds) > 3660 * 86400.0)
    written.refuse(
        fmt::format("{} takes a fixed window of up to ten years, such as 10m, 24h, 7d or today",
                    written.name.text));
}

/// Checks the constant arguments, and adds any that the function needs besides, such as `now`.
/// Throws InputError.
void prepare_arguments(WrittenCall& written) {
  const std::string_view name = written.name.text;
  std::vector<Expression>& arguments = written.arguments;
  const Reading* const first = constant_at(written, 0);
  const Reading* const second = constant_at(written, 1);
  const Reading* const third = constant_at(written, 2);
  if (takes_window(name)) check_window(written);
  if (name == "format" && arguments.size() == 2 && second != nullptr)
    look_every(period_of(second->typed), arguments[0]);
  for (const Reading* const time : {first, second}) {
    if (name == "between" && time != nullptr) parse_time_of_day(to_string(*time));
  }
  if (name == "today_at" && first != nullptr) time_since_midnight(*first);
  if (name == "timestamp" && second != nullptr) check_date_pattern(second->typed);
  if (name == "timestamp" && third != nullptr)
    arguments[2] = fixed_text(check_time_zone(to_string(*third)));
  if (name == "round" && third != nullptr)
    choose("method", third->typed, {"common", "ceil", "floor"});
  // Python has the separator first, as in `", ".join(list)`.
  if (name == "join" && written.way == WrittenCall::Way::method && arguments.size() == 2 &&
      (first != nullptr || second == nullptr))
    std::swap(arguments[0], arguments[1]);
  if (name == "date") look_every(period_of_day, arguments[0]);
  if (name == "days_until" || name == "today_at")
    arguments.push_back({.form = Expression::Form::now, .period = period_of_day});
}

/// Moves the pattern of Jinja's `"%.1f" | format(x)` or Python's `"{:.1f}".format(x)` to the end,
/// where our functions take it. Returns the function to call, or null for any other call.
const Function* with_pattern_last(WrittenCall& written) {
  static constexpr Function braces{.name = "{}", .most = 1000, .apply = format_by_braces};
  const Reading* const pattern = constant_at(written, 0);
  if (written.name.text != "format" || written.way == WrittenCall::Way::function ||
      pattern == nullptr || pattern->quoted == Quoted::nowhere)
    return nullptr;
  const std::string& text = pattern->typed;
  const std::size_t brace = text.find('{');
  const bool has_braces = written.way == WrittenCall::Way::method && brace != std::string::npos &&
                          text.substr(brace + 1).find('%') != 0;
  if (has_braces) check_brace_pattern(text, written.arguments.size() - 1);
  if (!has_braces && !has_placeholder(text)) return nullptr;
  std::rotate(written.arguments.begin(), written.arguments.begin() + 1, written.arguments.end());
  return has_braces ? &braces : find_among(jinja_forms(), "format");
}

Expression call_function(WrittenCall& written) {
  const Function* function = with_pattern_last(written);
  if (function == nullptr && written.way == WrittenCall::Way::filter &&
      written.name.text != "format")
    function = find_among(jinja_forms(), written.name.text);
  const auto is_of_item = [&](const Expression& one) { return reads_item(one, written.loops); };
  if (written.name.text == "get" && std::ranges::any_of(written.arguments, is_of_item))
    function = find_among(loop_functions(), "get");
  if (function == nullptr) function = find_function(written.name.text);
  written.place_arguments(function->parameters);
  written.check_count(function->least, function->most);
  prepare_arguments(written);
  return call(*function, std::move(written.arguments));
}

}  // namespace

void WrittenCall::place_arguments(std::span<const std::string_view> parameters) {
  const std::size_t unnamed = arguments.size();
  for (auto& [key, value] : std::exchange(named, {})) {
    std::vector<std::string> names = texts_of(parameters, [](auto one) { return one; });
    const auto place =
        static_cast<std::size_t>(std::ranges::find(names, key.text) - names.begin()) + 1;
    std::erase(names, "");
    if (place > parameters.size())
      throw ExpressionError(
          key.at,
          fmt::format(
              "{} has no argument {}; {}", name.text, quote(key.text),
              advice_on(Foreign::argument, key.text)
                  .value_or(names.empty()
                                ? "its arguments have no names, and a comparison is written =="
                                : suggest(key.text, names))));
    if (unnamed == 0) refuse(fmt::format("{} takes its first argument without a name", name.text));
    arguments.resize(std::max(arguments.size(), place + 1));
    if (place < unnamed || arguments[place] != Expression{})
      throw ExpressionError(key.at, quote(key.text) + " is given twice");
    arguments[place] = std::move(value);
  }
}

void WrittenCall::check_count(std::size_t least, std::size_t most) const {
  if (arguments.size() >= least && arguments.size() <= most) return;
  const bool is_short = arguments.size() < least;
  const char* const side = is_short ? "at least " : "at most ";
  const bool wants_mean = name.text == "average" && is_short;
  refuse(fmt::format("{} takes {}{}, not {}{}", name.text, least == most ? "" : side,
                     count_of(is_short ? least : most, "argument"), arguments.size(),
                     wants_mean ? "; the average of a list is its mean" : ""));
}

void check_function_name(const Token& name) {
  const std::string_view usual = usual_name(name.text, function_aliases);
  if (usual == "age" || find_function(usual) != nullptr || is_filter(usual)) return;
  if (const auto advice = advice_on(Foreign::function, name.text))
    throw ExpressionError(name.at,
                          fmt::format("segbridge has no {}; {}", quote(name.text), *advice));
  std::vector<std::string> names = function_names();
  std::ranges::move(filter_names(), std::back_inserter(names));
  names.emplace_back("age");
  throw ExpressionError(name.at,
                        "unknown function " + quote(name.text) + "; " + suggest(name.text, names));
}

Expression build_call(WrittenCall written, const Resolver& resolver) {
  written.name.text = usual_name(written.name.text, function_aliases);
  if (written.name.text == "age") {
    if (written.arguments.size() != 1 || !written.named.empty() ||
        written.arguments[0].form != Expression::Form::source)
      written.refuse("age takes 1 argument, which is the name of a source");
    return {.form = Expression::Form::age, .source = written.arguments[0].source};
  }
  std::optional<Expression> result = build_filter(written, resolver);
  try {
    if (!result) result = call_function(written);
  } catch (const ExpressionError&) {
    throw;
  } catch (const InputError& error) {
    written.refuse(error.what());
  }
  if (result->function == nullptr || result->function->sort != Function::Sort::remembers)
    return std::move(*result);
  if (reads_item(*result, written.loops))
    written.refuse(fmt::format("{} remembers one value over time, so it cannot take a list's items",
                               written.name.text));
  return value_of(resolver.hoisted(std::move(*result)));
}

Expression build_test(WrittenCall written) {
  const Function* const test = find_test(written.name.text);
  if (test == nullptr) {
    std::vector<std::string> names =
        texts_of(value_tests(), [](const Function& one) { return one.name.substr(3); });
    names.insert(names.begin(), {"eq", "ne", "lt", "le", "gt", "ge", "in"});
    written.refuse(
        "unknown test " + quote(written.name.text) + "; " +
        advice_on(Foreign::test, written.name.text).value_or(suggest(written.name.text, names)));
  }
  written.place_arguments({});
  if (written.arguments.size() != test->least)
    written.refuse(fmt::format("the test {} takes {}", quote(written.name.text),
                               count_of(test->least - 1, "argument")));
  if (test->name.starts_with("is ")) return call(*test, std::move(written.arguments));
  written.arguments.insert(written.arguments.begin() + 1, call(*test, {}));
  return chain_of(std::move(written.arguments));
}

bool test_takes_argument(std::string_view name) {
  return find_test(name) != nullptr && find_test(name)->least == 2;
}

bool takes_window(std::string_view function) {
  constexpr std::array<std::string_view, 4> names = {"change", "lowest", "highest", "average"};
  return std::ranges::count(names, function) > 0;
}

}  // namespace segbridge
