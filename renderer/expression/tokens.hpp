// Cuts an expression's text into numbers, texts, words and signs.
#pragma once

#include <string>
#include <vector>

#include "renderer/reading/reading.hpp"
#include "renderer/text/error.hpp"

namespace segbridge {

/// A fault at one place in an expression.
struct ExpressionError : InputError {
  ExpressionError(std::size_t offset, const std::string& cause) : InputError(cause), at(offset) {}

  std::size_t at;  ///< The fault's offset in bytes from the start of the text.
};

struct Token {
  enum class Type { text, number, word, sign, end };

  Type type = Type::end;
  std::string_view text;
  std::size_t at = 0;
  /// The value of a text or a number. A number's unit is as it was typed, and may be unknown.
  Reading literal;
};

/// Cuts the text into tokens. The last one always has the type `end`. Throws ExpressionError.
std::vector<Token> tokens_in(std::string_view text);

/// Throws the error for a number that is misspelt, or has an unknown unit.
[[noreturn]] void refuse_number(std::size_t at, std::string_view text);

/// Whether an expression can use the text as the name of a source.
bool is_source_name(std::string_view text);

}  // namespace segbridge
