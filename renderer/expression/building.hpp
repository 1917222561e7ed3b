// Builds the parts of an expression's tree that both the syntax and Jinja's filters need.
#pragma once

#include "renderer/expression/expression.hpp"

namespace segbridge {

/// The item of the loop that has `depth` loops around it.
inline Expression item_of(std::size_t depth) {
  return {.form = Expression::Form::item, .depth = depth};
}

/// The comprehension `[value for item in list if test]`, with `depth` loops around it. Throws
/// ExpressionError if those are too many.
Expression loop_over(Expression list, std::size_t depth, Expression test, Expression value);

/// `whole[key]`, with that many `loops` around it.
Expression member_of(Expression whole, Expression key, std::size_t loops);

/// A chain of comparisons. The parts alternate between values and calls without operands.
Expression chain_of(std::vector<Expression> parts);

Expression negation_of(Expression value);

inline Expression fixed_text(std::string_view text) {
  return constant({.typed = std::string(text)});
}

/// Spares the wake-ups of a `now` of which only the minutes or the day are used.
void look_every(Millis period, Expression& moment);

}  // namespace segbridge
