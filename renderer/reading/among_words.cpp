#include "renderer/reading/among_words.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "renderer/reading/conversion.hpp"
#include "renderer/reading/failure_text.hpp"
#include "renderer/reading/unit.hpp"

namespace segbridge {
namespace {

using Sort = JudgedNumber::Sort;

constexpr std::string_view phrase_ends = " \t,;.:!?=|*()[]}\"";

/// Whether it is a common word that often follows a number. Any other short word there is taken for
/// the number's unit.
bool is_everyday_word(std::string_view word) {
  constexpr auto words = std::to_array<std::string_view>(
      {"a",    "in",       "at",         "on",      "and",      "for",    "from",    "with",
       "now",  "ok",       "good",       "avg",     "max",      "low",    "high",    "out",
       "temp", "upstairs", "downstairs", "indoors", "outdoors", "inside", "outside", "today"});
  return std::ranges::count(words, word.size() > 1 ? lower_case(word) : word) > 0;
}

std::string_view first_word_of(std::string_view text) {
  text = trim(text);
  return text.substr(0, text.find_first_of(phrase_ends));
}

/// Whether the unit may be just an everyday word. `21.5 in` is a length, but `21.5 in the hall`
/// need not be, unless the source wants a length per time, such as `mm/h`.
bool may_be_word(std::string_view unit, std::string_view after, std::string_view wanted) {
  if (!is_everyday_word(unit)) return false;
  if (!is_known_unit(unit)) return true;
  const std::size_t stroke = wanted.find('/');
  return !first_word_of(trim(after).substr(first_word_of(after).size())).empty() &&
         (stroke == std::string_view::npos || !conversion_between(unit, wanted.substr(0, stroke)));
}

/// The longest phrase at the start that is a unit of the wanted kind, such as `miles per hour`.
std::string_view wanted_phrase(std::string_view text, std::string_view wanted) {
  constexpr std::size_t longest_phrase = 32;
  text = trim(text);
  // A phrase ends before a sign that no unit has, and before the next number.
  std::size_t most = std::min(text.substr(0, longest_phrase).find_first_of(",;:=|([]"),
                              std::min(text.size(), longest_phrase));
  for (std::size_t at = most; at-- > 0;) {
    if (is_digit(text[at]) && (at == 0 || text[at - 1] == ' ')) most = at;
  }
  for (std::size_t end = most; end > 0; --end) {
    // The slash in `21°C/45%` separates two readings, but the one in `km/h` does not.
    const bool ends =
        end == text.size() || phrase_ends.find(text[end]) != std::string_view::npos ||
        (text[end] == '/' && digits_at(text, end + 1) > 0 && !text.substr(end).starts_with("/100"));
    if (ends && unit_meant(text.substr(0, end), wanted)) return trim(text.substr(0, end));
  }
  return {};
}

/// The number's unit. This also finds longer words and phrases, which count as units only if the
/// source wants a unit.
std::string unit_beside(const WrittenNumber& number, std::string unit, std::string_view wanted) {
  if (const std::string_view phrase = wanted_phrase(number.after, wanted); !phrase.empty())
    return fmt::format(" {}", phrase);
  // A plural, as in `40 furlongs` and `60 requests`, says what the number counts.
  const std::string_view word = first_word_of(number.after);
  const bool is_word = !word.empty() && is_ascii_letter(word.front());
  if (unit.empty() &&
      (is_known_unit(word) || (is_word && (word.ends_with('s') || word.find('/') < word.size()))))
    unit = fmt::format(" {}", word);
  for (const std::string_view sign : {"€", "$", "£"}) {
    if (trim(number.before).ends_with(sign) && (unit.empty() || unit.starts_with('/')))
      return fmt::format(" {}{}", sign, unit);
  }
  return unit;
}

/// Whether the number is only a bound, as when a meter writes `<5` for a reading below its range.
/// The `>` of an arrow does not count.
bool is_bound(const WrittenNumber& number) {
  constexpr auto signs = std::to_array<std::string_view>({"<", ">", "<=", ">=", "≤", "≥"});
  const std::string_view word = number.before.substr(number.before.rfind(' ') + 1);
  return std::ranges::count(signs, word) > 0 || std::ranges::count(signs, trim(number.before)) > 0;
}

bool follows_word(const WrittenNumber& number) {
  const std::string_view lead = trim(number.before);
  return !lead.empty() && is_ascii_letter(lead.back());
}

/// Whether two numbers are one value, as in `20-25 °C`, `120/80 mmHg` and `2 days, 3:04`.
bool belong_together(const WrittenNumber& first, const WrittenNumber& second) {
  constexpr auto links = std::to_array<std::string_view>(
      {"-", "/", "±", "+/-", "+/", "+-", "+", "~", "..", "...", "x", "to", "or", "and"});
  const std::string_view gap = first.after.substr(
      0, second.before.size() - static_cast<std::size_t>(first.after.data() - first.before.data()));
  if (second.text.find(':') != std::string::npos) return trim(gap).starts_with("day");
  // After a name, as in `Room 2 - 21.5 °C`, a dash between spaces is no range.
  if (gap == " - " && follows_word(first)) return false;
  return std::ranges::count(links, trim(gap)) > 0;
}

/// Whether it is a bare whole number in the middle of a sentence, as in `Sensor 2 missing`.
bool is_within_sentence(const WrittenNumber& number, const Measure& measure) {
  const std::string_view next = first_word_of(number.after);
  return measure.unit.empty() && !measure.number.point && follows_word(number) &&
         number.after.starts_with(' ') && !next.empty() && is_ascii_letter(next.front()) &&
         !is_everyday_word(next);
}

bool starts_as_json(std::string_view text) {
  text = trim(text);
  return text.starts_with('{') || text == "[" || text.starts_with("[{") || text.starts_with("[\"");
}

Reading refuse_text(const Reading& reading, std::string_view cause,
                    None::Cause sort = None::Cause::no_value) {
  return none(fmt::format("{}{}", quote(to_string(reading)), cause), sort);
}

/// Chooses among the numbers of a text that is no markup.
Reading choose_number(const Reading& reading, const WantedNumber& wanted) {
  const std::string text = with_plain_signs(reading.typed);
  const auto* const given = reading.as<Measure>();
  const std::vector<WrittenNumber> numbers =
      given != nullptr ? std::vector{WrittenNumber{text, {}, given->unit}} : numbers_in(text);
  const bool wants_unit = !wanted.unit.empty();
  const auto judged = list_of<JudgedNumber>(
      numbers, [&](const WrittenNumber& number) { return judge_number(number, wanted.unit); });
  const auto rights = std::ranges::count(judged, Sort::right, &JudgedNumber::sort);
  const bool unit_decides = rights == 1 && (wants_unit || numbers.size() == 1);
  if (!unit_decides && (rights == 0 || !wants_unit) && std::ranges::any_of(text, is_digit) &&
      reports_failure(text, numbers, wants_unit))
    return refuse_report(reading.typed);
  if (numbers.empty())
    return refuse_text(reading, " is not a number; 'word' or 'path' picks one from a longer text");

  const auto at = static_cast<std::size_t>(
      unit_decides ? std::ranges::find(judged, Sort::right, &JudgedNumber::sort) - judged.begin()
                   : 0);
  if ((numbers.size() > 1 && !unit_decides) ||
      (at > 0 && belong_together(numbers[at - 1], numbers[at])) ||
      (at + 1 < numbers.size() && belong_together(numbers[at], numbers[at + 1])))
    return refuse_text(reading, fmt::format(" has {} numbers; 'word', 'number' or 'path' picks one",
                                            numbers.size()));
  if (is_bound(numbers[at])) return refuse_text(reading, " is a bound, not a number");
  const auto* const measure = judged[at].reading.as<Measure>();
  if (measure == nullptr)
    return refuse_text(reading,
                       " is not one number; 'word' or 'path' picks one from a longer text");
  // A number in a foreign unit is refused only among words. On its own, it may still show with that
  // unit.
  if (judged[at].sort == Sort::foreign && given == nullptr &&
      (!wanted.is_scaled || is_time_unit(measure->unit)))
    return refuse_text(reading,
                       fmt::format(" has no number that converts to {}", trim(wanted.unit)),
                       None::Cause::failed_read);
  if (wants_unit && judged[at].sort == Sort::bare && is_within_sentence(numbers[at], *measure))
    return refuse_report(reading.typed);
  // A sentence in a JSON reply, such as `{"detail": "Back in 5 s"}`, is about the request, so its
  // number is not a reading.
  if (wants_unit && starts_as_json(text) && follows_word(numbers[at]) &&
      (is_time_unit(measure->unit) || reports_failure(text, numbers, wants_unit)))
    return refuse_report(reading.typed);
  return judged[at].reading;
}

}  // namespace

JudgedNumber judge_number(const WrittenNumber& number, std::string_view wanted) {
  Reading reading = parse_reading(number.text);
  auto* const measure = std::get_if<Measure>(&reading.value);
  if (measure == nullptr) return {std::move(reading), Sort::other};
  if (wanted.empty()) {
    // Any known unit suggests a real reading, except a time or a count of bytes. Error reports
    // often have those, but seldom another unit.
    const bool is_right = is_known_unit(measure->unit) && !is_everyday_word(trim(measure->unit)) &&
                          !is_time_unit(measure->unit) && !conversion_between(measure->unit, "B");
    return {std::move(reading), is_right ? Sort::right : Sort::bare};
  }
  std::string unit =
      measure->needs_unit ? measure->unit : unit_beside(number, measure->unit, wanted);
  const bool converts = unit_meant(unit, wanted).has_value();
  const bool is_word = may_be_word(trim(unit), number.after, wanted);
  // A source with `unit: m` may mean minutes.
  const bool may_convert = trim(wanted) == "m" && is_time_unit(unit);
  if (is_word && !converts) unit.clear();
  reading.typed = trim(reading.typed);
  reading.typed.replace(reading.typed.size() - measure->unit.size(), std::string::npos, unit);
  measure->unit = unit;
  if (unit.empty() || is_word || may_convert) return {std::move(reading), Sort::bare};
  return {std::move(reading), converts ? Sort::right : Sort::foreign};
}

Reading number_among_words(const Reading& reading, const WantedNumber& wanted) {
  if (reading.as<None>() != nullptr) return reading;
  if (is_markup(reading.typed)) return refuse_markup(reading.typed);
  // What was parsed as a measure's unit may be a word after all, as in `404 err` and `21.5 ok`.
  const auto* const given = reading.as<Measure>();
  const bool is_plain =
      given != nullptr && (wanted.unit.empty() || given->unit.empty() || given->needs_unit ||
                           reading.typed.empty() || unit_meant(given->unit, wanted.unit));
  Reading number = is_plain ? reading : choose_number(reading, wanted);
  if (auto* const lack = std::get_if<None>(&number.value)) {
    // JSON that lacks the reading counts as a failed read, so that its text is never shown.
    if (!wanted.unit.empty() && starts_as_json(reading.typed))
      lack->cause = None::Cause::failed_read;
    return number;
  }
  const Measure& measure = *number.as<Measure>();
  return measure.ambiguous ? refuse_text(reading, ": " + explain_ambiguity(measure.number))
                           : number;
}

}  // namespace segbridge
