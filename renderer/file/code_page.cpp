// Guesses a text's code page. uchardet is made for prose, and guesses badly if a file is ASCII with
// a few foreign labels. So it is given only the words beyond ASCII, and its verdict is weighed
// against which code pages give sensible text.
#include "renderer/file/code_page.hpp"

#include <uchardet.h>

#include <algorithm>
#include <array>
#include <optional>
#include <set>
#include <stdexcept>
#include <vector>

#include "renderer/file/shared_library.hpp"
#include "renderer/text/text.hpp"
#include "renderer/text/unicode.hpp"

namespace segbridge {
namespace {

constexpr std::string_view western = "WINDOWS-1252";
constexpr std::u32string_view common_signs = U"°µ±×÷²³¹½¼¾§©®·«»–—‘’“”•…€™£¥ºª¿¡№\u00A0";

bool is_high(char byte) { return static_cast<unsigned char>(byte) > 127; }
bool is_common_sign(char32_t code) { return common_signs.find(code) != std::u32string_view::npos; }

/// The first words that have a byte beyond ASCII. A sign such as `|` or `\` after such a byte stays
/// in the word, because it may be the second byte of a character in Shift JIS.
std::vector<std::string> foreign_words(std::string_view bytes) {
  constexpr std::size_t enough = 8192;
  std::vector<std::string> words;
  std::size_t size = 0;
  for (std::size_t begin = 0, end = 0; begin < bytes.size() && size < enough; begin = ++end) {
    while (end < bytes.size() && (is_high(bytes[end]) || is_ascii_letter(bytes[end]) ||
                                  (end > begin && is_high(bytes[end - 1]) && bytes[end] >= '@')))
      ++end;
    const std::string_view word = bytes.substr(begin, std::min(end - begin, enough));
    if (std::ranges::any_of(word, is_high)) size += words.emplace_back(word).size();
  }
  return words;
}

/// Whether the sample makes sense as Western text. There, accented letters come one or two at a
/// time within words, and quotation marks come in pairs.
bool reads_as_western(const std::string& sample) {
  const std::u32string codes =
      U' ' + decode_utf8(converted(sample, western).value_or("\u0081")) + U' ';
  if (std::ranges::count(codes, U'“') > std::ranges::count(codes, U'”') ||
      std::ranges::count(codes, U'‘') > std::ranges::count(codes, U'’'))
    return false;
  for (std::size_t begin = 1, end = 1; end < codes.size(); begin = ++end) {
    while (codes[end] > 127) ++end;
    const std::u32string_view run = std::u32string_view(codes).substr(begin, end - begin);
    const auto is_accent = [](char32_t code) {
      return code >= 0xC0 && code < 0x180 && !is_common_sign(code);
    };
    const auto accents = std::ranges::count_if(run, is_accent);
    if (accents + std::ranges::count_if(run, is_common_sign) < std::ssize(run) || accents > 2)
      return false;
    const bool in_word = is_ascii_letter(codes[begin - 1]) || is_ascii_letter(codes[end]);
    const bool is_word =
        run.size() == 1 && std::u32string_view(U"àáåèéíóøØ").find(run[0]) != run.npos;
    if (accents > 0 && !in_word && !is_word) return false;
  }
  return true;
}

/// Whether the sample makes sense as Cyrillic. Such words have no Latin letters, and have capitals
/// only at the start or throughout, unless they are as short as a unit.
bool reads_as_cyrillic(const std::string& sample) {
  const std::string text = converted(sample, "WINDOWS-1251").value_or("\u0081");
  const auto is_sensible = [](std::string_view word) {
    std::u32string codes = decode_utf8(word);
    std::erase_if(codes, [](char32_t code) {
      return (is_common_sign(code) && code != U'µ') || (code < 128 && !is_ascii_letter(code));
    });
    if (std::ranges::all_of(codes, is_ascii_letter)) return true;
    const auto is_letter = [](char32_t code) {
      return (code >= U'А' && code <= U'я') ||
             std::u32string_view(U"ЁёІіЇїЄє").find(code) != std::u32string_view::npos;
    };
    const auto capitals = std::ranges::count_if(codes, [](char32_t code) { return code < U'а'; });
    return std::ranges::all_of(codes, is_letter) &&
           (codes.size() <= 3 || capitals == std::ssize(codes) ||
            capitals == (codes[0] < U'а' ? 1 : 0));
  };
  const std::vector<std::string_view> words = split(text, " ");
  const bool lettered = std::ranges::any_of(
      decode_utf8(text), [](char32_t code) { return code >= U'А' && code <= U'я'; });
  return lettered && 10 * std::ranges::count_if(words, is_sensible) >= 9 * std::ssize(words);
}

/// Whether at least nine in ten of the two-byte characters pass `test`, which picks the code page's
/// rows of everyday characters.
template <typename Test>
bool is_everyday(const std::string& sample, Test test) {
  int pairs = 0;
  int everyday = 0;
  for (std::size_t i = 0; i < sample.size(); ++i) {
    if (!is_high(sample[i])) continue;
    ++pairs;
    everyday +=
        test(static_cast<unsigned char>(sample[i]), static_cast<unsigned char>(sample[i + 1]));
    ++i;
  }
  return 10 * everyday >= 9 * pairs;
}

bool reads_as_chinese(const std::string& sample) {
  return is_everyday(sample, [](int lead, int trail) {
    return trail > 0xA0 && ((lead >= 0xA1 && lead <= 0xA3) || lead == 0xA6 || lead == 0xA9 ||
                            (lead >= 0xB0 && lead <= 0xD7));
  });
}

/// Whether a sample that reads as Chinese could be Korean, whose syllables lie in the first two
/// thirds of the rows that Chinese uses. A very short sample does not count, as a few Chinese
/// characters may lie there by chance.
bool may_be_korean(const std::string& sample) {
  return std::set<char>(sample.begin(), sample.end()).size() > 8 &&
         is_everyday(sample, [](int lead, int /*trail*/) { return lead <= 0xC8; });
}

bool reads_as_japanese(const std::string& sample) {
  return is_everyday(
      sample, [](int lead, int trail) { return trail >= 0x40 && lead >= 0x81 && lead <= 0x98; });
}

struct CodePage {
  std::string_view name;     ///< The code page's name in iconv.
  std::string_view verdict;  ///< Its name in uchardet.
  bool (*is_sensible)(const std::string& sample);
};

constexpr std::array<CodePage, 4> code_pages = {{
    {.name = western, .verdict = western, .is_sensible = reads_as_western},
    {.name = "GB18030", .verdict = "GB18030", .is_sensible = reads_as_chinese},
    {.name = "CP932", .verdict = "SHIFT_JIS", .is_sensible = reads_as_japanese},
    {.name = "WINDOWS-1251", .verdict = "WINDOWS-1251", .is_sensible = reads_as_cyrillic},
}};

struct Uchardet {
  SharedLibrary library{"libuchardet.so.0", "libuchardet0"};
  SEGBRIDGE_IMPORT(library, uchardet_new);
  SEGBRIDGE_IMPORT(library, uchardet_handle_data);
  SEGBRIDGE_IMPORT(library, uchardet_data_end);
  SEGBRIDGE_IMPORT(library, uchardet_get_charset);
  SEGBRIDGE_IMPORT(library, uchardet_delete);
};

/// The code page that uchardet finds. It is empty if uchardet finds none, or is not installed. The
/// sample is repeated, because uchardet gives no verdict on less than a paragraph.
std::string verdict_on(std::string sample) {
  while (sample.size() < 256) sample += sample;
  try {
    static const Uchardet api;
    uchardet_t detector = api.uchardet_new();
    api.uchardet_handle_data(detector, sample.data(), sample.size());
    api.uchardet_data_end(detector);
    std::string verdict = api.uchardet_get_charset(detector);
    api.uchardet_delete(detector);
    return verdict;
  } catch (const std::runtime_error&) {
    return {};
  }
}

struct Choice {
  std::string encoding;
  bool sure = true;
};

Choice choose_code_page(const std::string& sample, std::string_view likely) {
  std::vector<const CodePage*> sensible;
  for (const CodePage& page : code_pages) {
    if (!page.is_sensible(sample) || !converted(sample, page.name)) continue;
    if (page.name == likely) return {std::string(likely)};
    sensible.push_back(&page);
  }
  std::set<char> kinds;
  std::ranges::copy_if(sample, std::inserter(kinds, kinds.end()), is_high);
  const bool is_western = !sensible.empty() && sensible[0]->name == western;
  if (is_western && kinds.size() < 3 && !reads_as_chinese(sample)) return {std::string(western)};

  std::string verdict = verdict_on(sample);
  // Real Japanese has kana, which do not read as Chinese. So a sample that does is not EUC-JP.
  if (verdict == "EUC-JP" && reads_as_chinese(sample)) verdict = "GB18030";
  const bool ample = kinds.size() >= 12;
  const auto agreed = std::ranges::find(sensible, verdict, &CodePage::verdict);
  if (agreed != sensible.end() &&
      (sensible.size() == 1 || kinds.size() >= 6 || *agreed == sensible[0]))
    return {std::string((*agreed)->name), sensible.size() == 1 || kinds.size() >= 6 || is_western};
  // A code page counts as Latin if it has a Latin letter at byte E9, where most of them have é.
  const bool latin = verdict.empty() || verdict == "IBM852" ||
                     decode_utf8(converted("\xE9", verdict).value_or("\u4E00")).front() < 0x250;
  if (!latin) return {ample || sensible.empty() ? verdict : std::string(sensible[0]->name), ample};
  const bool central = verdict == "ISO-8859-2" || verdict == "WINDOWS-1250";
  if (central && converted(sample, verdict) != converted(sample, western) &&
      (is_western || sensible.empty()))
    return {is_western ? std::string(western) : verdict, false};
  if (is_western || sensible.size() == 1) return {std::string(sensible[0]->name)};
  return {sensible.empty() ? "" : std::string(sensible[0]->name), false};
}

}  // namespace

Recoded recode(std::string bytes, std::string_view likely) {
  if (is_utf8(bytes)) return {std::move(bytes)};
  std::vector<std::string> words = foreign_words(bytes);
  const std::string sample = join(words, " ") + " ";
  // If the text is UTF-8 with a few stray bytes of Latin-1, decode_utf8() can read it as it is.
  if (std::erase_if(words, is_utf8) > 0 && reads_as_western(join(words, " ")))
    return {encode_utf8(decode_utf8(bytes))};
  const Choice choice = choose_code_page(sample, likely);
  auto text = choice.encoding.empty() ? std::nullopt : converted(bytes, choice.encoding);
  Recoded result = text ? Recoded{std::move(*text), choice.encoding}
                        : Recoded{encode_utf8(decode_utf8(bytes)), "ISO-8859-1"};
  if (!text || !choice.sure || (choice.encoding == "GB18030" && may_be_korean(sample)))
    result.doubt = "its encoding is unclear; it is read as " + result.encoding +
                   ", which may garble what is not ASCII, so save it as UTF-8";
  return result;
}

}  // namespace segbridge
