#include "renderer/expression/expression.hpp"

#include <algorithm>

#include "renderer/expression/calendar.hpp"
#include "renderer/expression/items.hpp"
#include "renderer/expression/members.hpp"
#include "renderer/expression/ticking.hpp"
#include "renderer/file/json.hpp"
#include "renderer/reading/local_time.hpp"

namespace segbridge {
namespace {

using namespace std::chrono_literals;

Reading value_in(const Expression& expression, Scope& scope);

const Reading& value_once(const Expression& expression, Scope& scope) {
  if (!scope.constants.contains(&expression))
    scope.constants.emplace(&expression, value_in(expression.operands[0], scope));
  return scope.constants.at(&expression);
}

/// The expression's value if that is kept somewhere already, and otherwise null.
const Reading* kept_value(const Expression& expression, Scope& scope) {
  using Form = Expression::Form;
  if (expression.form == Form::item) return &scope.items[expression.depth];
  if (expression.form == Form::constant) return &expression.constant;
  if (expression.form == Form::source) return &scope.sources[expression.source].value;
  return expression.form == Form::once ? &value_once(expression, scope) : nullptr;
}

/// An operand's value, which is not copied if it is kept somewhere already.
class Operand {
 public:
  Operand(const Expression& expression, Scope& scope)
      : kept_(kept_value(expression, scope)),
        own_(kept_ != nullptr ? Reading{} : value_in(expression, scope)) {}

  const Reading& operator*() const { return kept_ != nullptr ? *kept_ : own_; }

 private:
  const Reading* kept_;
  Reading own_;
};

Reading apply_to_two(const Function& function, const Reading& left, const Reading& right,
                     Scope& scope) {
  scope.spend(function.steps + steps_for(left) + steps_for(right));
  Reading result = function.apply_to_two(left, right, scope);
  scope.spend(steps_for(result));
  return result;
}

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
  // If the argument was an empty list, return that list, so that sorting or slicing keeps the
  // reason why it is empty.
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

/// Evaluates `and` or `or`. `decisive` is the truth that settles the result: false for `and`, and
/// true for `or`.
Reading evaluate_logic(const Expression& expression, bool decisive, Scope& scope) {
  Reading left = value_in(expression.operands[0], scope);
  if (truth_of(left) == decisive) return left;
  Reading right = value_in(expression.operands[1], scope);
  return truth_of(left) || truth_of(right) == decisive ? right : left;
}

/// Evaluates the chain from the comparison at that place on. `left` is the value before it.
Reading evaluate_chain(const Expression& chain, std::size_t at, const Reading& left, Scope& scope) {
  const Operand right(chain.operands[at + 1], scope);
  Reading step = apply_to_two(*chain.operands[at].function, left, *right, scope);
  if (at + 2 < chain.operands.size() && truth_of(step) != false) {
    Reading rest = evaluate_chain(chain, at + 2, *right, scope);
    if (truth_of(step) || truth_of(rest) == false) step = std::move(rest);
  }
  return step;
}

Reading evaluate_age(const Input& source, Scope& scope) {
  if (!source.taken_at) return source.value;
  const Millis age = std::max(0ms, scope.now.uptime - *source.taken_at);
  scope.wake_in(1s - age % 1s);
  return number_reading(seconds_in(age - age % 1s), {.unit = "s"});
}

/// Looks in this part of a loop for a key that no item has, and returns a message about it, or an
/// empty text. Without that message, a mistyped key would silently leave the list empty.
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
    open_gap(scope.items[depth] = items[at]);
    if (is_defined(value_in(part, scope))) return {};
  }
  return explain_absent_key(value_in(part.operands[0], scope), part.operands[1].constant.typed,
                            scope);
}

/// The node that a value such as `x` or `x.line.name` picks from the loop's item. It is null for
/// any other value, and for a key that is missing.
const Json* picked_node(const Expression& value, std::size_t depth, const Json& item,
                        Scope& scope) {
  if (value.form == Expression::Form::item) return value.depth == depth ? &item : nullptr;
  if (value.function != &member_lookup(true) || value.operands[1].constant.typed.empty())
    return nullptr;
  const Json* const parent = picked_node(value.operands[0], depth, item, scope);
  if (parent == nullptr) return nullptr;
  scope.spend(1 + parent->children.size() / 8);
  return parent->find(value.operands[1].constant.typed);
}

/// Whether the part takes a key such as `price` from the item of the loop at that depth.
bool takes_key_of_item(const Expression& part, std::size_t depth) {
  if (part.function == &member_lookup(true) && part.operands[0].form == Expression::Form::item)
    return part.operands[0].depth == depth && part.operands[1].form == Expression::Form::constant &&
           part.operands[1].constant.as<Text>() != nullptr;
  return std::ranges::any_of(part.operands,
                             [&](auto& operand) { return takes_key_of_item(operand, depth); });
}

Reading evaluate_loop(const Expression& loop, Scope& scope) {
  Reading list = value_in(loop.operands[0], scope);
  // A service's error, such as `{"code": 429}`, must not pass for a list in which nothing matches.
  if (!is_list(list) && list.as<None>() == nullptr) {
    scope.spend(100);
    if (takes_key_of_item(loop.operands[1], loop.depth) ||
        takes_key_of_item(loop.operands[2], loop.depth))
      return none(quote(to_string(list)) + " is not a list");
    list = as_list(list, scope);
  }
  if (list.as<None>() != nullptr) return list;
  const Items items(list, scope);
  // Make room for every loop's item at once. Growing the vector later would invalidate an operand's
  // reference to an outer loop's item.
  scope.items.resize(most_loops);
  Collection made{.why_empty = why_empty(list)};
  for (std::size_t at = 0; at < items.size(); ++at) {
    open_gap(scope.items[loop.depth] = items[at]);
    const Operand test(loop.operands[1], scope);
    const std::optional<bool> passes = truth_of(*test);
    if (!passes) return *test;
    if (!*passes) continue;
    const Json* const item = made.items.empty() ? items.node(at) : nullptr;
    if (const Json* const node =
            item != nullptr ? picked_node(loop.operands[2], loop.depth, *item, scope) : nullptr) {
      items.add_to(made, *node);
      continue;
    }
    scope.spend(steps_for_item * (1 + made.nodes.size()));
    Reading& value = made.as_items().emplace_back(value_in(loop.operands[2], scope));
    if (value.as<None>() != nullptr && !is_gap(value)) return std::move(value);
    close_gap(value);
  }
  if (made.size() == 0 && items.size() > 0)
    made.why_empty = explain_empty(loop.operands[1], loop.depth, items, scope);
  if (loop.operands.size() > 3 && !made.items.empty() && !is_defined(made.items.front())) {
    if (std::string why = explain_empty(loop.operands[2], loop.depth, items, scope); !why.empty())
      return none(std::move(why));
  }
  if (loop.function == nullptr) return list_reading(std::move(made));
  std::vector<Reading> arguments = {list, list_reading(std::move(made))};
  for (const Expression& operand : std::span(loop.operands).subspan(3))
    arguments.push_back(value_in(operand, scope));
  return apply_function(*loop.function, arguments, scope);
}

Reading value_in(const Expression& expression, Scope& scope) {
  using Form = Expression::Form;
  scope.spend(1);
  switch (expression.form) {
    case Form::constant:
    case Form::source:
    case Form::item:
    case Form::once: {
      const Reading& kept = *kept_value(expression, scope);
      scope.spend(bytes_in(kept) / 32);
      return kept;
    }
    case Form::age: return evaluate_age(scope.sources[expression.source], scope);
    case Form::now:
      scope.wake_on_the(expression.period);
      if (!is_clock_set(scope.now.wall)) return unset_clock();
      return ticking_now(scope.now.wall);
    case Form::chain:
      return evaluate_chain(expression, 1, *Operand(expression.operands[0], scope), scope);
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
  if (expression.function->apply_to_two == nullptr) return evaluate_call(expression, scope);
  const Operand left(expression.operands[0], scope);
  return apply_to_two(*expression.function, *left, *Operand(expression.operands[1], scope), scope);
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
  // After a loop or a costly evaluation, the wake-up is put off to a whole second. Otherwise each
  // item of a list could cause a wake-up of its own.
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
