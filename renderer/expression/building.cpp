#include "renderer/expression/building.hpp"

#include <algorithm>

#include "renderer/expression/comparison.hpp"
#include "renderer/expression/functions.hpp"
#include "renderer/expression/items.hpp"
#include "renderer/expression/members.hpp"
#include "renderer/expression/operators.hpp"
#include "renderer/expression/ticking.hpp"
#include "renderer/expression/tokens.hpp"

namespace segbridge {
namespace {

/// Marks the largest parts that read no loop's item, so that they are evaluated once and not for
/// every item.
void mark_constant_parts(Expression& part, std::size_t loops) {
  if (part.operands.empty() || part.form == Expression::Form::once) return;
  if (!reads_item(part, loops)) {
    part = {.form = Expression::Form::once, .operands = operands_of(std::move(part))};
    return;
  }
  // In an inner loop, only the list is looked at. That loop has marked its other parts itself, and
  // they may read its own item, which `loops` does not cover.
  const std::size_t count = part.form == Expression::Form::loop ? 1 : part.operands.size();
  for (Expression& operand : std::span(part.operands).first(count))
    mark_constant_parts(operand, loops);
}

/// Stops `now`, and sums with it, from waking every second on this side of a comparison. The
/// comparison itself asks to be woken when its truth changes.
void keep_still(Expression& side) {
  const bool is_sum = side.form == Expression::Form::call &&
                      (side.function->name == "+" || side.function->name == "-");
  if (is_sum || side.form == Expression::Form::now) side.period = period_of_compared;
  if (is_sum) std::ranges::for_each(side.operands, keep_still);
}

}  // namespace

Expression loop_over(Expression list, std::size_t depth, Expression test, Expression value) {
  if (depth >= most_loops)
    throw ExpressionError(0,
                          "at most " + count_of(most_loops, "loop") + " can be around one another");
  mark_constant_parts(test, depth + 1);
  mark_constant_parts(value, depth + 1);
  return {.form = Expression::Form::loop,
          .depth = depth,
          .operands = operands_of(std::move(list), std::move(test), std::move(value))};
}

Expression member_of(Expression whole, Expression key, std::size_t loops) {
  const bool in_item = reads_item(whole, loops) || reads_item(key, loops);
  return call(member_lookup(in_item), operands_of(std::move(whole), std::move(key)));
}

Expression chain_of(std::vector<Expression> parts) {
  // `x == none` asks the same as `x is none`.
  const std::string_view sign = parts[1].function->name;
  if (parts.size() == 3 && (sign == "==" || sign == "!=") &&
      (is_gap(parts[0].constant) || is_gap(parts[2].constant))) {
    Expression test = call(*find_among(value_tests(), "is none"),
                           operands_of(std::move(parts[is_gap(parts[2].constant) ? 0 : 2])));
    return sign == "==" ? test : negation_of(std::move(test));
  }
  bool is_order = true;
  for (std::size_t at = 1; at < parts.size(); at += 2)
    is_order = is_order && parts[at].function->name.find_first_of("<>") == 0;
  for (std::size_t at = 0; is_order && at < parts.size(); at += 2) keep_still(parts[at]);
  return {.form = Expression::Form::chain, .operands = std::move(parts)};
}

Expression negation_of(Expression value) {
  return call(operator_named("not"), operands_of(std::move(value)));
}

void look_every(Millis period, Expression& moment) {
  if (moment.form == Expression::Form::now) moment.period = period;
}

}  // namespace segbridge
