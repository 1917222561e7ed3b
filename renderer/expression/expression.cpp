#include "renderer/expression/expression.hpp"

#include <algorithm>

#include "renderer/expression/items.hpp"
#include "renderer/expression/members.hpp"
#include "renderer/expression/ticking.hpp"
#include "renderer/reading/local_time.hpp"

namespace segbridge {
namespace {

using namespace std::chrono_literals;

Reading value_in(const Expression& expression, Scope& scope);

Reading apply_function(const Function& function, std::span<Reading> arguments, Scope& scope) {
  using Sort = Function::Sort;
  if (function.sort == Sort::strict || function.sort == Sort::on_list) {
    if (const Reading* const lack = first_none(arguments)) return *lack;
  }
  if (function.sort == Sort::on_list) {
    arguments[0] = as_list(arguments[0], scope);
    if (arguments[0].as<None>() != nullptr) return arguments[0];
  }
  scope.spend(function.steps);
  for (const Reading& argument : arguments) scope.spend(steps_for(argument));
  Reading result = function.apply(arguments, scope);
  scope.spend(steps_for(result));
  // A list that is sorted or cut stays empty for the same reason.
  if (!arguments.empty() && is_list(result) && !why_empty(arguments[0]).empty() &&
      size_of(result) == 0)
    return arguments[0];
  return result;
}

Reading evaluate_call(const Expression& expression, Scope& scope) {
  auto arguments = list_of<Reading>(
      expression.operands, [&](const Expression& operand) { return value_in(operand, scope); });
  Reading result = apply_function(*expression.function, arguments, scope);
  if (result.ticking) {
    result = on_the_second(std::move(result), scope);
    if (expression.period == 1s) wake_for_next_second(result, scope);
  }
  return result;
}

/// `decisive` is the truth that settles it: false for `and`, and true for `or`.
Reading evaluate_logic(const Expression& expression, bool decisive, Scope& scope) {
  Reading left = value_in(expression.operands[0], scope);
  if (truth_of(left) == decisive) return left;
  Reading right = value_in(expression.operands[1], scope);
  return truth_of(left) || truth_of(right) == decisive ? right : left;
}

Reading evaluate_chain(const Expression& expression, Scope& scope) {
  const std::vector<Expression>& parts = expression.operands;
  std::array<Reading, 2> pair = {value_in(parts[0], scope), value_in(parts[2], scope)};
  Reading result = apply_function(*parts[1].function, pair, scope);
  for (std::size_t at = 3; at < parts.size() && truth_of(result) != false; at += 2) {
    pair[0] = std::move(pair[1]);
    pair[1] = value_in(parts[at + 1], scope);
    Reading step = apply_function(*parts[at].function, pair, scope);
    if (truth_of(result) || truth_of(step) == false) result = std::move(step);
  }
  return result;
}

Reading evaluate_age(const Input& source, Scope& scope) {
  if (!source.taken_at) return source.value;
  const Millis age = std::max(0ms, scope.now.uptime - *source.taken_at);
  scope.wake_in(1s - age % 1s);
  return number_reading(seconds_in(age - age % 1s), {.unit = "s"});
}

/// Says which key of the test no item has, as a mistyped key leaves a list empty without a word.
/// Returns an empty text if there is no such key.
std::string explain_empty(const Expression& part, std::size_t depth, const Items& items,
                          Scope& scope) {
  if (part.form == Expression::Form::loop || part.form == Expression::Form::once) return {};
  for (const Expression& operand : part.operands) {
    if (std::string why = explain_empty(operand, depth, items, scope); !why.empty()) return why;
  }
  if (part.function != &member_lookup(true) || part.operands[1].constant.as<Text>() == nullptr ||
      part.operands[1].form != Expression::Form::constant)
    return {};
  for (std::size_t at = items.size(); at-- > 0;) {
    scope.items[depth] = items[at];
    if (is_defined(value_in(part, scope))) return {};
  }
  return explain_absent_key(value_in(part.operands[0], scope), part.operands[1].constant.typed);
}

Reading evaluate_loop(const Expression& loop, Scope& scope) {
  Reading list = as_list(value_in(loop.operands[0], scope), scope);
  if (list.as<None>() != nullptr) return list;
  const Items items(list, scope);
  scope.items.resize(std::max(scope.items.size(), loop.depth + 1));
  Collection made{.why_empty = why_empty(list)};
  made.items.reserve(std::min(items.size(), scope.steps_left / steps_for_item));
  for (std::size_t at = 0; at < items.size(); ++at) {
    scope.items[loop.depth] = as_gap(items[at]);
    Reading test = value_in(loop.operands[1], scope);
    const std::optional<bool> passes = truth_of(test);
    if (!passes) return test;
    if (!*passes) continue;
    Reading& value = made.items.emplace_back(value_in(loop.operands[2], scope));
    if (value.as<None>() != nullptr && !is_gap(value)) return std::move(value);
    close_gap(value);
  }
  if (made.items.empty() && items.size() > 0)
    made.why_empty = explain_empty(loop.operands[1], loop.depth, items, scope);
  if (made.items.size() < made.items.capacity() / 4) made.items.shrink_to_fit();
  if (loop.function == nullptr) return list_reading(std::move(made));
  std::vector<Reading> arguments = {list, list_reading(std::move(made))};
  for (const Expression& operand : std::span(loop.operands).subspan(3))
    arguments.push_back(value_in(operand, scope));
  return apply_function(*loop.function, arguments, scope);
}

Reading evaluate_once(const Expression& expression, Scope& scope) {
  if (!scope.constants.contains(&expression))
    scope.constants.emplace(&expression, value_in(expression.operands[0], scope));
  return scope.constants.at(&expression);
}

Reading copy_of(const Reading& reading, Scope& scope) {
  scope.spend(reading.typed.size() / 64);
  return reading;
}

Reading value_in(const Expression& expression, Scope& scope) {
  using Form = Expression::Form;
  scope.spend(1);
  switch (expression.form) {
    case Form::constant: return copy_of(expression.constant, scope);
    case Form::source: return copy_of(scope.sources[expression.source].value, scope);
    case Form::item: return copy_of(scope.items[expression.depth], scope);
    case Form::once: return copy_of(evaluate_once(expression, scope), scope);
    case Form::age: return evaluate_age(scope.sources[expression.source], scope);
    case Form::now:
      scope.wake_on_the(expression.period);
      if (!is_clock_set(scope.now.wall)) return none("the machine's clock is not set yet");
      return ticking_now(scope.now.wall);
    case Form::chain: return evaluate_chain(expression, scope);
    case Form::both: return evaluate_logic(expression, false, scope);
    case Form::either: return evaluate_logic(expression, true, scope);
    case Form::choice: {
      Reading test = value_in(expression.operands[0], scope);
      const auto truth = truth_of(test);
      return truth ? value_in(expression.operands[*truth ? 1 : 2], scope) : test;
    }
    case Form::loop: return evaluate_loop(expression, scope);
    case Form::call: break;
  }
  return evaluate_call(expression, scope);
}

void collect_sources(const Expression& expression, std::vector<std::size_t>& sources) {
  if (expression.form == Expression::Form::source || expression.form == Expression::Form::age)
    sources.push_back(expression.source);
  for (const Expression& operand : expression.operands) collect_sources(operand, sources);
}

}  // namespace

Reading evaluate(const Expression& expression, Scope& scope) {
  Reading value;
  try {
    value = value_in(expression, scope);
  } catch (const Scope::OverBudget&) {
    value = none("it is over its budget of a million steps; give it a shorter list");
  }
  close_gap(value);
  if (value.quoted == Quoted::in_expression) value.quoted = Quoted::in_data;
  // Each item of a list could ask for a moment of its own, so a loop waits for a whole second.
  if (scope.wake && (!scope.items.empty() || scope.steps_left < most_steps / 2))
    scope.wake =
        std::chrono::ceil<std::chrono::seconds>(scope.now.wall + *scope.wake) - scope.now.wall;
  return value;
}

std::optional<bool> truth_of(const Reading& reading) {
  if (const auto* const truth = reading.as<bool>()) return *truth;
  if (reading.as<None>() != nullptr) return is_gap(reading) ? std::optional(false) : std::nullopt;
  if (is_compound(reading)) return size_of(reading) > 0;
  return switch_of(reading).value_or(true);
}

std::vector<std::size_t> sources_in(const Expression& expression) {
  std::vector<std::size_t> sources;
  collect_sources(expression, sources);
  std::ranges::sort(sources);
  sources.erase(std::unique(sources.begin(), sources.end()), sources.end());
  return sources;
}

bool reads_item(const Expression& expression, std::size_t loops) {
  return loops > 0 && ((expression.form == Expression::Form::item && expression.depth < loops) ||
                       std::ranges::any_of(expression.operands, [&](const Expression& operand) {
                         return reads_item(operand, loops);
                       }));
}

}  // namespace segbridge
