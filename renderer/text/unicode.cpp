#include "renderer/text/unicode.hpp"

#include <fmt/core.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <clocale>
#include <cwchar>
#include <cwctype>

namespace segbridge {
namespace {

/// Gives this thread Unicode's character tables for a scope, whatever the user's locale is.
class UnicodeLocale {
 public:
  UnicodeLocale() {
    static locale_t unicode = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
    previous_ = uselocale(unicode);
  }
  UnicodeLocale(const UnicodeLocale&) = delete;
  UnicodeLocale& operator=(const UnicodeLocale&) = delete;
  ~UnicodeLocale() { uselocale(previous_); }

 private:
  locale_t previous_;
};

int character_columns(char32_t code) {
  if (code < 0x300) return 1;
  const UnicodeLocale locale;
  const int columns = wcwidth(static_cast<wchar_t>(code));
  return columns < 0 ? 1 : columns;
}

std::optional<std::string> through_iconv(std::string input, const std::string& from,
                                         const char* to) {
  iconv_t converter = iconv_open(to, from.c_str());
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
  std::string output(4 * input.size() + 16, '\0');
  char* read = input.data();
  char* written = output.data();
  std::size_t unread = input.size();
  std::size_t room = output.size();
  iconv(converter, &read, &unread, &written, &room);
  // Flush iconv, which may hold a letter back in case an accent follows.
  iconv(converter, nullptr, nullptr, &written, &room);
  iconv_close(converter);
  output.resize(output.size() - room);
  return unread == 0 ? std::optional(output) : std::nullopt;
}

std::string transliterate(char32_t code) {
  const UnicodeLocale locale;
  return through_iconv(encode_utf8(code), "UTF-8", "ASCII//TRANSLIT").value_or("");
}

}  // namespace

char32_t take_character(std::string_view& text) {
  const auto lead = static_cast<unsigned char>(text.front());
  text.remove_prefix(1);
  if (lead < 0xC2 || lead > 0xF4) return lead;
  const std::size_t tail = 1U + (lead >= 0xE0 ? 1U : 0U) + (lead >= 0xF0 ? 1U : 0U);
  if (text.size() < tail) return lead;
  char32_t code = lead & (0x3FU >> tail);
  for (const char next : text.substr(0, tail)) {
    const auto byte = static_cast<unsigned char>(next);
    if ((byte & 0xC0U) != 0x80) return lead;
    code = (code << 6U) | (byte & 0x3FU);
  }
  constexpr std::array<char32_t, 4> least = {0, 0x80, 0x800, 0x10000};
  if (code < least[tail] || code > 0x10FFFF || (code >= 0xD800 && code < 0xE000)) return lead;
  text.remove_prefix(tail);
  return code;
}

bool is_utf8(std::string_view text) {
  const auto is_ascii = [](char byte) { return static_cast<unsigned char>(byte) < 0x80; };
  while (true) {
    text.remove_prefix(
        static_cast<std::size_t>(std::ranges::find_if_not(text, is_ascii) - text.begin()));
    if (text.empty()) return true;
    const std::size_t before = text.size();
    take_character(text);
    if (text.size() + 1 == before) return false;
  }
}

std::optional<std::string> converted(std::string_view bytes, std::string_view from,
                                     std::string_view to) {
  return through_iconv(std::string(bytes), std::string(from), std::string(to).c_str());
}

std::u32string decode_utf8(std::string_view text) {
  std::u32string codes;
  while (!text.empty()) codes += take_character(text);
  return codes;
}

std::string encode_utf8(char32_t code) {
  if (code < 0x80) return {static_cast<char>(code)};
  const unsigned tail = 1U + (code >= 0x800 ? 1U : 0U) + (code >= 0x10000 ? 1U : 0U);
  std::string bytes(1, static_cast<char>((0xFF80U >> tail) | (code >> (6 * tail))));
  for (unsigned i = tail; i-- > 0;) bytes += static_cast<char>(0x80U | ((code >> (6 * i)) & 0x3FU));
  return bytes;
}

std::string encode_utf8(std::u32string_view codes) {
  std::string text;
  for (const char32_t code : codes)
    code < 0x80 ? text += static_cast<char>(code) : text += encode_utf8(code);
  return text;
}

std::string in_capitals(std::string_view text) {
  const UnicodeLocale locale;
  std::string capitals;
  for (const char32_t code : decode_utf8(text))
    capitals += code == U'ß' ? "SS" : encode_utf8(static_cast<char32_t>(std::towupper(code)));
  return capitals;
}

std::string in_small_letters(std::string_view text) {
  const UnicodeLocale locale;
  std::u32string codes = decode_utf8(text);
  const auto is_letter_at = [&](std::size_t at) {
    return at < codes.size() && std::iswalpha(codes[at]) != 0;
  };
  for (std::size_t at = 0; at < codes.size(); ++at) {
    const bool ends_word = codes[at] == U'Σ' && is_letter_at(at - 1) && !is_letter_at(at + 1);
    codes[at] = ends_word ? U'ς' : static_cast<char32_t>(std::towlower(codes[at]));
  }
  return encode_utf8(codes);
}

bool is_control(char32_t code) { return code < 0x20 || (code >= 0x7F && code < 0xA0); }

std::string printable(std::string_view text) {
  std::string safe;
  for (const char32_t code : decode_utf8(text)) {
    safe += is_control(code) ? fmt::format("\\x{:02x}", static_cast<unsigned>(code))
                             : encode_utf8(code);
  }
  return safe;
}

int text_columns(std::string_view text) {
  int columns = 0;
  while (!text.empty()) columns += character_columns(take_character(text));
  return columns;
}

char32_t plain_capital(char32_t code) {
  constexpr std::u32string_view marked = U"άέήίϊΐόύϋΰώςΆΈΉΊΪΌΎΫΏ\u2126ґ";
  constexpr std::u32string_view plain = U"ΑΕΗΙΙΙΟΥΥΥΩΣΑΕΗΙΙΟΥΥΩΩҐ";
  if (code < U'Ά' || code == U'μ') return code;
  if (const std::size_t at = marked.find(code); at != std::u32string_view::npos) return plain[at];
  if ((code >= U'α' && code <= U'ω') || (code >= U'а' && code <= U'я')) return code - 0x20;
  return code >= U'ѐ' && code <= U'џ' ? code - 0x50 : code;
}

std::u32string nearest_characters(char32_t code) {
  if (code == U'\t') return U" ";
  if (code == U'º' || code == U'˚') return U"°";
  if (code == U'℃') return U"°C";
  if (code == U'℉') return U"°F";
  if (code == U'µ' || code == U'μ') return U"u";
  if (code < 0xA0) return {code};
  if (character_columns(code) == 0) return {};
  const std::string ascii = transliterate(code);
  // A stand-in must not change a number, as "10²" to 102 or "1·5" to 1.5. Full-width forms are
  // allowed, as they are the same characters.
  const bool full_width = code > 0xFF00 && code < 0xFF5F;
  const bool misleads =
      !full_width && ascii != "..." && ascii.find_first_of("0123456789.?") != std::string::npos;
  if (ascii.empty() || misleads) return {code};
  return decode_utf8(ascii);
}

}  // namespace segbridge
