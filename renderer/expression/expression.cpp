#include "renderer/expression/expression.hpp"

#include <algorithm>
#include <array>

#include "renderer/expression/ticking.hpp"
#include "renderer/file/json.hpp"
#include "renderer/reading/local_time.hpp"

namespace segbridge {
namespace {

using namespace std::chrono_literals;

Reading apply_function(const Function& function, Readings arguments, Scope& scope) {
  for (const Reading& argument : arguments) {
    if (function.sort == Function::Sort::strict && argument.as<None>() != nullptr) return argument;
  }
  return on_the_second(function.apply(arguments, scope), scope);
}

/// `decisive` is the truth that settles it: false for `and`, and true for `or`.
Reading evaluate_logic(const Expression& expression, bool decisive, Scope& scope) {
  Reading left = evaluate(expression.operands[0], scope);
  if (truth_of(left) == decisive) return left;
  Reading right = evaluate(expression.operands[1], scope);
  return truth_of(left) || truth_of(right) == decisive ? right : left;
}

Reading evaluate_chain(const Expression& expression, Scope& scope) {
  std::array<Reading, 2> pair = {Reading{}, evaluate(expression.operands[0], scope)};
  Reading result{true};
  for (std::size_t at = 1; at < expression.operands.size(); at += 2) {
    pair[0] = std::move(pair[1]);
    pair[1] = evaluate(expression.operands[at + 1], scope);
    Reading step = apply_function(*expression.operands[at].function, pair, scope);
    if (truth_of(step) == false) return step;
    if (truth_of(result)) result = std::move(step);
  }
  return result;
}

Reading evaluate_age(const Input& source, Scope& scope) {
  if (!source.taken_at) return source.value;
  const Millis age = std::max(0ms, scope.now.uptime - *source.taken_at);
  scope.wake_in(1s - age % 1s);
  return number_reading(seconds_in(age - age % 1s), {.unit = "s"});
}

void collect_sources(const Expression& expression, std::vector<std::size_t>& sources) {
  if (expression.form == Expression::Form::source || expression.form == Expression::Form::age)
    sources.push_back(expression.source);
  for (const Expression& operand : expression.operands) collect_sources(operand, sources);
}

}  // namespace

Reading evaluate(const Expression& expression, Scope& scope) {
  using Form = Expression::Form;
  switch (expression.form) {
    case Form::constant: return expression.constant;
    case Form::source: return scope.sources[expression.source].value;
    case Form::age: return evaluate_age(scope.sources[expression.source], scope);
    case Form::now:
      scope.wake_on_the(expression.period);
      if (!is_clock_set(scope.now.wall)) return none("the machine's clock is not set yet");
      return ticking_now(scope.now.wall);
    case Form::chain: return evaluate_chain(expression, scope);
    case Form::both: return evaluate_logic(expression, false, scope);
    case Form::either: return evaluate_logic(expression, true, scope);
    case Form::choice: {
      Reading test = evaluate(expression.operands[0], scope);
      const auto truth = truth_of(test);
      return truth ? evaluate(expression.operands[*truth ? 1 : 2], scope) : test;
    }
    case Form::call: break;
  }
  const auto arguments = list_of<Reading>(
      expression.operands, [&](const Expression& operand) { return evaluate(operand, scope); });
  return apply_function(*expression.function, arguments, scope);
}

std::optional<bool> truth_of(const Reading& reading) {
  if (reading.as<None>() != nullptr) return std::nullopt;
  if (const auto* const list = reading.as<List>()) return !(*list)->empty();
  if (const auto* const tree = reading.as<Tree>()) return !(*tree)->children.empty();
  return switch_of(reading).value_or(true);
}

std::vector<std::size_t> sources_in(const Expression& expression) {
  std::vector<std::size_t> sources;
  collect_sources(expression, sources);
  std::ranges::sort(sources);
  sources.erase(std::unique(sources.begin(), sources.end()), sources.end());
  return sources;
}

}  // namespace segbridge
