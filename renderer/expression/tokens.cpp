#include "renderer/expression/tokens.hpp"

#include <algorithm>

#include "renderer/text/unicode.hpp"

namespace segbridge {
namespace {

constexpr auto typographic_signs = std::to_array<std::string_view>(
    {"“", "”", "„", "‘", "’", "−", "–", "—", "×", "÷", "≤", "≥", "≠"});

/// Whether the byte may be part of a name. Any byte beyond ASCII may, so that a source can be named
/// in any language.
bool is_name_letter(char letter) {
  return is_ascii_letter(letter) || is_digit(letter) || letter == '_' ||
         static_cast<unsigned char>(letter) >= 0x80;
}

std::size_t end_of_word(std::string_view text, std::size_t at) {
  for (; at < text.size() && is_name_letter(text[at]); ++at) {
    if (is_among(text.substr(at, 3), typographic_signs) ||
        is_among(text.substr(at, 2), typographic_signs))
      break;
  }
  return at;
}

/// Reads an escape such as `\n` or `\u00b0`, and moves `at` to its last byte. As in Python, any
/// other backslash stays.
std::string read_escape(std::string_view text, std::size_t& at) {
  const char letter = at + 1 < text.size() ? text[at + 1] : ' ';
  constexpr std::string_view letters = "\\\"'nrt";
  constexpr std::string_view meanings = "\\\"'\n\r\t";
  if (const std::size_t place = letters.find(letter); place != std::string_view::npos) {
    ++at;
    return {meanings[place]};
  }
  const std::size_t size = letter == 'x' ? 2 : (letter == 'u' ? 4 : (letter == 'U' ? 8 : 0));
  const std::string_view digits = text.substr(std::min(at + 2, text.size()), size);
  const auto code = parse_integer("0x" + std::string(digits)).value_or(0);
  if (digits.size() < size || code == 0 || code > 0x10FFFF || (code >= 0xD800 && code < 0xE000))
    return "\\";
  at += 1 + size;
  return encode_utf8(static_cast<char32_t>(code));
}

Token read_quoted(std::string_view text, std::size_t start) {
  std::string content;
  for (std::size_t at = start + 1; at < text.size(); ++at) {
    if (text[at] == text[start]) {
      Token token{Token::Type::text, text.substr(start, at + 1 - start), start,
                  parse_reading(content)};
      token.literal.quoted = Quoted::in_expression;
      return token;
    }
    content += text[at] == '\\' ? read_escape(text, at) : std::string(1, text[at]);
  }
  throw ExpressionError(start, "this quote is not closed");
}

/// Reads a number with its unit. After a point, as in `list.0.name`, the digits are a key, and take
/// no decimals or exponent.
Token read_literal_number(std::string_view text, std::size_t start, bool is_member) {
  std::size_t end = start + digits_at(text, start);
  if (is_member)
    return {Token::Type::word, text.substr(start, end_of_word(text, end) - start), start};
  if (text.substr(end).starts_with('.')) end += 1 + digits_at(text, end + 1);
  if (lower_case(text.substr(end, 1)) == "e") {
    const std::size_t digits = end + (text.substr(end + 1).find_first_of("+-") == 0 ? 2 : 1);
    if (digits_at(text, digits) > 0) end = digits + digits_at(text, digits);
  }
  const std::string_view whole = text.substr(start, end_of_word(text, end) - start);
  std::string unit(whole.substr(end - start));
  auto number = parse_decimal(lower_case(text.substr(start, end - start)));
  if (const auto hexadecimal = whole.starts_with("0x") ? parse_integer(whole) : std::nullopt) {
    number = parse_decimal(std::to_string(*hexadecimal));
    unit.clear();
  }
  if (!number) refuse_number(start, whole);
  return {Token::Type::number, whole, start, {Measure{*number, unit}}};
}

Token read_sign(std::string_view text, std::size_t at) {
  const std::string_view two = text.substr(at, 2);
  if (two == "{{" || two == "{%")
    throw ExpressionError(at, two == "{{"
                                  ? "write the expression alone, without {{ and }}"
                                  : "an expression has no {% %} statements; write a loop as "
                                    "[x for x in list if test], and give a part a name "
                                    "under 'sources'");
  if (is_among(two, {"==", "!=", "<=", ">=", "//", "**"})) return {Token::Type::sign, two, at};
  if (std::string_view("+-*/%~<>()[]{},.|:=").find(text[at]) != std::string_view::npos)
    return {Token::Type::sign, text.substr(at, 1), at};
  if (text[at] == '&' || text[at] == '!' || text[at] == '?')
    throw ExpressionError(at, "logic is written in words: and, or, not, and 'a if test else b'");
  throw ExpressionError(at, is_name_letter(text[at])
                                ? "this sign is typographic; write quotes and operators in ASCII"
                                : quote(text.substr(at, 1)) + " has no meaning here");
}

}  // namespace

std::vector<Token> tokens_in(std::string_view text) {
  std::vector<Token> tokens;
  for (std::size_t at = 0; (at = text.find_first_not_of(" \t\r\n", at)) != std::string_view::npos;
       at += tokens.back().text.size()) {
    const bool after_value = at > 0 && (is_name_letter(text[at - 1]) || text[at - 1] == ']' ||
                                        text[at - 1] == ')' || text[at - 1] == '}');
    if (text[at] == '"' || text[at] == '\'') {
      tokens.push_back(read_quoted(text, at));
    } else if (is_digit(text[at]) ||
               (text[at] == '.' && !after_value && digits_at(text, at + 1) > 0)) {
      tokens.push_back(read_literal_number(text, at, !tokens.empty() && tokens.back().text == "."));
    } else if (const std::size_t end = end_of_word(text, at); end > at) {
      tokens.push_back({Token::Type::word, text.substr(at, end - at), at});
    } else {
      tokens.push_back(read_sign(text, at));
    }
  }
  tokens.push_back({.at = text.size()});
  return tokens;
}

void refuse_number(std::size_t at, std::string_view text) {
  throw ExpressionError(
      at, "expected a number such as 21.5, 3kW, 30s, 15m, 24h or 7d, not " + quote(text));
}

bool is_source_name(std::string_view text) {
  return !text.empty() && !is_digit(text.front()) && end_of_word(text, 0) == text.size() &&
         !is_among(text, {"and", "or", "not", "in", "if", "else", "true", "false", "True", "False",
                          "now"});
}

}  // namespace segbridge
