// Parses an expression in the syntax of Jinja and Python. The parser is our own, because it must
// understand units.
#pragma once

#include <functional>

#include "renderer/expression/expression.hpp"
#include "renderer/expression/tokens.hpp"

namespace segbridge {

constexpr std::size_t longest_expression = 2000;
constexpr int deepest_expression = 32;

/// How an expression finds its sources.
struct Resolver {
  /// The index of the source of that name, or `nullopt` if there is none. Throws ExpressionError if
  /// the name leads back to this expression.
  std::function<std::optional<std::size_t>(const Token& name)> named;
  /// Lists the sources' names, to suggest one.
  std::function<std::vector<std::string>()> names;
  /// Turns a call of a function that remembers into a source of its own, and returns its index.
  std::function<std::size_t(Expression call)> hoisted;
};

/// Throws ExpressionError.
Expression parse_expression(std::string_view text, const Resolver& resolver);

/// Builds the expression `format(now, pattern)`, which is evaluated only as often as its text can
/// change.
Expression formatted_now(const std::string& pattern);

}  // namespace segbridge
