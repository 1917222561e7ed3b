// Turns a call as it was written into a tree: a function with its arguments in their places, or a
// loop for one of Jinja's filters.
#pragma once

#include "renderer/expression/parser.hpp"

namespace segbridge {

struct WrittenCall {
  enum class Way { function, filter, method };

  Token name;
  Way way = Way::function;
  /// The arguments without names. For a filter or a method, the first is what stood before it.
  std::vector<Expression> arguments;
  std::vector<std::pair<Token, Expression>> named;
  std::size_t loops = 0;  ///< How many loops are around the call.

  [[noreturn]] void refuse(const std::string& cause) const {
    throw ExpressionError(name.at, cause);
  }
  /// Moves the named arguments to their places. `parameters` names those after the first, and the
  /// places that are skipped become blank. Throws ExpressionError.
  void place_arguments(std::span<const std::string_view> parameters);
  /// Throws ExpressionError unless there are that many arguments.
  void check_count(std::size_t least, std::size_t most) const;
};

// All of these throw ExpressionError.

/// Checks that there is a function or a filter of that name.
void check_function_name(const Token& name);
Expression build_call(WrittenCall written, const Resolver& resolver);
/// Builds Jinja's `value is name(arguments)`. The value is the call's first argument.
Expression build_test(WrittenCall written);

/// Whether the test of that name takes an argument besides its value.
bool test_takes_argument(std::string_view name);
/// Whether the function's last argument is a window, where `today` is a word of its own.
bool takes_window(std::string_view function);

}  // namespace segbridge
