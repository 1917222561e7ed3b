#include "renderer/reading/failure_text.hpp"

#include <algorithm>
#include <array>
#include <string>

namespace segbridge {
namespace {

/// Words that report a failure. Each also counts with a short ending, as in `error`, `erreur` and
/// `failed`.
constexpr auto failure_stems = std::to_array<std::string_view>(
    {"err",         "fail",        "fault",   "fatal",        "exception", "invalid",   "mismatch",
     "timeout",     "timed",       "retry",   "denied",       "refused",   "forbidden", "unauthori",
     "unavailable", "unreachable", "offline", "disconnected", "exit",      "fehler"});

/// Words that report a failure only before another word: `no sensor` does, but `No. 5` does not.
constexpr auto denials = std::to_array<std::string_view>(
    {"no", "not", "cannot", "unable", "unknown", "missing", "bad", "too", "try"});

/// Words after which a number is an error or status code, and not a reading.
constexpr auto code_labels = std::to_array<std::string_view>(
    {"cod", "code", "status", "http", "errorcode", "errcode", "retryafter"});

std::string_view without_mark(std::string_view text) {
  constexpr std::string_view byte_order_mark = "\ufeff";
  return trim(text.starts_with(byte_order_mark) ? text.substr(byte_order_mark.size()) : text);
}

/// The words in lower case. A name such as `error_rate` is one word.
std::vector<std::string> lower_words(std::string_view text) {
  std::string plain = lower_case(text);
  std::ranges::replace_if(
      plain, [](char c) { return !is_ascii_letter(c) && !is_digit(c) && c != '_'; }, ' ');
  return list_of<std::string>(split(plain, " "), std::identity());
}

bool has_failure_word(std::string_view text) {
  const std::vector<std::string> words = lower_words(text);
  for (std::size_t at = 0; at < words.size(); ++at) {
    const std::string& word = words[at];
    const auto is_form_of = [&](std::string_view stem) {
      return word.starts_with(stem) && word.size() <= stem.size() + 3;
    };
    // A plural, as in `errors: 3`, is a count.
    if (!word.ends_with('s') && std::ranges::any_of(failure_stems, is_form_of)) return true;
    if (at + 1 < words.size() && !is_digit(words[at + 1].front()) && is_among(word, denials))
      return true;
  }
  return false;
}

bool is_failure_code(const WrittenNumber& number, bool wants_unit) {
  constexpr std::size_t reach = 40;
  const bool is_http_error =
      digits_at(number.text, 0) == 3 && (number.text[0] == '4' || number.text[0] == '5');
  const std::vector<std::string> before =
      lower_words(number.before.substr(std::max(number.before.size(), reach) - reach));
  if (before.empty()) {
    // A number with no words before it may start an HTTP status line, such as
    // `402 Payment Required`.
    const std::vector<std::string_view> phrase = split(number.after.substr(0, reach), " ");
    const auto is_title = [](std::string_view word) {
      return word.size() > 1 && word[0] >= 'A' && word[0] <= 'Z' && word[1] >= 'a';
    };
    return is_http_error && phrase.size() > 1 && is_title(phrase[0]) && is_title(phrase[1]);
  }
  std::string label = before.back();
  std::erase(label, '_');
  return std::ranges::any_of(code_labels, [&](std::string_view code) {
    // `statusCode: 429` is a code, but `battery_status: 85` and a switch's `status: 1` are not.
    return is_http_error ? label.ends_with(code)
                         : label == code && (wants_unit || code != "status");
  });
}

}  // namespace

bool is_markup(std::string_view text) {
  text = without_mark(text);
  if (text.find("</") != std::string_view::npos || text.ends_with("/>") || text.ends_with("?>"))
    return true;
  if (text.size() < 2 || text[0] != '<') return false;
  if (text[1] == '!' || text[1] == '?') return true;
  // A serial device's `<T=21.5>` is no tag.
  const std::string_view name = text.substr(1, text.find_first_of(" \n>") - 1);
  return is_ascii_letter(text[1]) && name.find_first_of("=,;.") == std::string_view::npos;
}

bool is_web_page(std::string_view text) {
  const std::string start = lower_case(without_mark(text).substr(0, 256));
  return start.starts_with('<') && (start.find("<!doctype html") != std::string::npos ||
                                    start.find("<html") != std::string::npos);
}

bool reports_failure(std::string_view text, std::span<const WrittenNumber> numbers,
                     bool wants_unit) {
  return has_failure_word(text) || std::ranges::any_of(numbers, [&](const WrittenNumber& number) {
           return is_failure_code(number, wants_unit);
         });
}

Reading refuse_markup(std::string_view text) {
  return none(quote(text) + " is markup, not a number", None::Cause::failed_read);
}

Reading refuse_report(std::string_view text) {
  return none("it says " + quote(text), None::Cause::failed_read);
}

}  // namespace segbridge
