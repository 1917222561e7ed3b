// UTF-8, and what the C library knows about characters beyond ASCII.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace segbridge {

/// Removes the first character from non-empty text. A byte that is not UTF-8 is read as Latin-1.
char32_t take_character(std::string_view& text);

bool is_utf8(std::string_view text);

/// The bytes in another encoding; `nullopt` if either encoding does not fit them, or iconv does not
/// know it.
std::optional<std::string> converted(std::string_view bytes, std::string_view from,
                                     std::string_view to = "UTF-8");

std::u32string decode_utf8(std::string_view text);
std::string encode_utf8(std::u32string_view codes);
std::string encode_utf8(char32_t code);

/// The plain capital of a Greek or Cyrillic letter, as Α for ά. Any other character stays as it is,
/// and so does μ, which is mostly a prefix.
char32_t plain_capital(char32_t code);

/// The text in capitals or in small letters, in any script. upper_case() and lower_case() change
/// only ASCII.
std::string in_capitals(std::string_view text);
std::string in_small_letters(std::string_view text);

bool is_control(char32_t code);

/// Valid UTF-8 with each control character spelled out as `\x1b`, so that no terminal obeys it.
std::string printable(std::string_view text);

/// The columns that the text takes in a terminal.
int text_columns(std::string_view text);

/// What stands in for a character that a font lacks: `e` for `é`, an empty string for a combining
/// accent, and the character itself if no other resembles it.
std::u32string nearest_characters(char32_t code);

}  // namespace segbridge
