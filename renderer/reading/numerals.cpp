#include "renderer/reading/numerals.hpp"

#include <algorithm>
#include <string>

#include "renderer/reading/conversion.hpp"
#include "renderer/reading/measure.hpp"
#include "renderer/reading/unit.hpp"
#include "renderer/text/text.hpp"
#include "renderer/text/unicode.hpp"

namespace segbridge {
namespace {

/// The end of the digits at `at`, and of all further digits that one of `marks` joins to them.
std::size_t end_of_groups(std::string_view text, std::size_t at, std::string_view marks) {
  at += digits_at(text, at);
  while (digits_at(text, at + 1) > 0 && marks.find(text[at]) != std::string_view::npos)
    at += 1 + digits_at(text, at + 1);
  return at;
}

/// Whether the digits could be a date: day and month in either order, a year and a month, or all
/// three.
bool is_date(std::string_view run, std::string_view mark) {
  std::vector<std::string_view> groups = split(run, mark);
  if (groups.size() < 2 || groups.size() > 3) return false;
  if (groups.front().size() == 4) {
    groups.erase(groups.begin());
  } else if (groups.back().size() == 4 || (groups.size() == 3 && groups.back().size() == 2)) {
    groups.pop_back();
  } else if (groups.size() == 3) {
    return false;
  }
  const auto up_to = [](std::int64_t most) {
    return [most](std::string_view group) {
      return group.size() <= 2 && parse_integer(group).value_or(most + 1) <= most;
    };
  };
  // In `26-12-21`, the leading year passes for a day, so it needs no case of its own.
  return std::ranges::all_of(groups, up_to(31)) && std::ranges::any_of(groups, up_to(12));
}

/// A word of hexadecimal digits and colons, which may be a MAC or IPv6 address.
struct HexWord {
  std::size_t end = 0;
  bool is_address = false;
};

HexWord hex_word_at(std::string_view text, std::size_t at) {
  constexpr std::string_view hex = "0123456789abcdefABCDEF:";
  const std::size_t first = text.find_last_not_of(hex, at) + 1;
  const std::size_t end = std::min(text.find_first_not_of(hex, at), text.size());
  const std::string_view word = text.substr(first, end - first);
  return {end, std::ranges::count(word, ':') > 3 || word.find("::") != std::string_view::npos};
}

bool is_letter_at(std::string_view text, std::size_t at) {
  return at < text.size() && (is_ascii_letter(text[at]) || text[at] == '_');
}

/// The numeral whose first digit is at `at`, without its sign and unit.
Numeral numeral_at(std::string_view text, std::size_t at) {
  // No date is longer than 16 bytes, and looking no further keeps the search linear in time.
  const std::string_view ahead = text.substr(at, 16);
  for (const std::string_view mark : {"-", "/"}) {
    const std::size_t end = end_of_groups(ahead, 0, mark);
    if (is_date(ahead.substr(0, end), mark) && end_of_groups(ahead, end, ".,:") == end)
      return {at, at + end};
  }
  std::size_t end = end_of_groups(text, at, ".,:'");
  const std::string_view run = text.substr(at, end - at);
  // A number may go on with thousands after spaces, or with an exponent. A digit that ends a word,
  // as in `CO2 412`, does not.
  const std::string_view rest = is_letter_at(text, at - 1) ? run : trim(text.substr(at, 64));
  const auto measure = parse_measure(rest);
  if (measure && rest.ends_with(measure->unit))
    end = std::max(end, at + rest.size() - measure->unit.size() -
                            (rest.ends_with('.') && measure->unit.empty() ? 1 : 0));
  const bool dotted = std::ranges::count(run, '.') > 1 && run.find(',') == std::string_view::npos;
  const bool version = at > 0 && (text[at - 1] == 'v' || text[at - 1] == 'V');
  // A time such as 23.59.58 has groups of two digits.
  const bool time = run.size() <= 8 && std::ranges::count(run, '.') == 2 &&
                    run[run.size() - 3] == '.' && run.size() > 6 && run[run.size() - 6] == '.';
  return {at, end, end, dotted && !measure && (version || !(time || is_date(run, ".")))};
}

std::size_t end_of_unit(std::string_view text, std::size_t end) {
  const std::size_t first = text.substr(end).starts_with(' ') ? end + 1 : end;
  const std::string_view ahead = text.substr(first, 16);
  if (is_among(lower_case(ahead.substr(0, 4)), {"a.m.", "p.m."})) return first + 4;
  constexpr std::string_view stops = " \t,;.:=)]}\"";
  const std::string_view word = ahead.substr(0, ahead.find_first_of(stops));
  if (is_among(lower_case(word), {"°", "deg", "degrees"})) {
    const std::string_view both = text.substr(first, 24);
    const std::string_view phrase = both.substr(0, both.find_first_of(stops, word.size() + 1));
    if (is_unit(phrase) && is_known_unit(phrase)) return first + phrase.size();
  }
  return is_unit(word) ? first + word.size() : end;
}

/// Whether a word in front of a number is its unit. A single letter or an everyday word is more
/// likely a name, as in `A 5` and `min 5`.
bool is_unit_in_front(std::string_view word) {
  return word.size() > 1 && !is_time_unit(word) && !is_among(word, {"in", "bar"}) &&
         is_known_unit(word);
}

/// A well-known unit that is set off from its number, as in `1.5*kWh`, `1.5 [kW]`, `kW 1.5` and
/// `Power (kW): 1.5`.
std::string unit_set_off(std::string_view text, const Numeral& numeral) {
  std::string_view after = trim(text.substr(numeral.end, 16));
  if (after.find_first_of("*[(") == 0) {
    after = after.substr(1, after.find_first_of(" ])") - 1);
    return is_known_unit(after) ? " " + std::string(after) : "";
  }
  const std::size_t near = std::min<std::size_t>(numeral.first, 16);
  std::string_view label = text.substr(numeral.first - near, near);
  label = label.substr(0, label.find_last_not_of(" :=") + 1);
  if (const std::size_t open = label.find_last_of("([");
      open != std::string_view::npos && (label.ends_with(')') || label.ends_with(']'))) {
    label = label.substr(open + 1, label.size() - open - 2);
    if (is_unit_in_front(label)) return " " + std::string(label);
  }
  const std::string_view before = trim(text.substr(0, numeral.first));
  return before.size() < 5 && after.empty() && is_unit_in_front(before) ? " " + std::string(before)
                                                                        : "";
}

/// Whether the text before a number ends in a minus sign that stands apart from the digits, as in
/// `-$0.25`, `- 5` and `t= -€ 5`. After a word, as in `Hall - 21.5`, it is only a dash.
bool has_distant_minus(std::string_view before) {
  const auto skip = [&](std::string_view piece) {
    if (before.ends_with(piece)) before.remove_suffix(piece.size());
  };
  skip(" ");
  if (before.ends_with("minus") || before.ends_with("Minus")) return true;
  const std::size_t length = before.size();
  for (const std::string_view currency :
       {"$", "€", "£", "¥", "₹", "₽", "R", "US", "A", "C", "EUR", "USD", "GBP", "CHF", "kr"}) {
    if (currency.size() > 1 || currency == "$" || before.size() < length) skip(currency);
  }
  const bool has_currency = before.size() < length;
  // An accountant writes a loss as ($5.20).
  if (has_currency && before.ends_with('(')) return true;
  if (has_currency && trim(before) == "-") return true;
  if (!before.ends_with('-')) return false;
  before.remove_suffix(1);
  if (has_currency) return before.empty() || !is_digit(before.back());
  skip(" ");
  return before.empty() || before.ends_with('=') || before.ends_with(':');
}

}  // namespace

std::vector<Numeral> find_numerals(std::string_view text) {
  constexpr std::string_view digits = "0123456789";
  std::vector<Numeral> numerals;
  HexWord word;
  for (std::size_t at = text.find_first_of(digits); at != std::string_view::npos;) {
    if (at >= word.end) word = hex_word_at(text, at);
    Numeral numeral =
        word.is_address ? Numeral{at, word.end, word.end, true} : numeral_at(text, at);
    const std::size_t taken = numerals.empty() ? 0 : numerals.back().unit_end;
    const auto before = [&](std::size_t distance) {
      return numeral.first >= distance ? text[numeral.first - distance] : ' ';
    };
    if (numeral.first > taken && before(1) == '.' &&
        (std::string_view(" -=$").find(before(2)) != std::string_view::npos ||
         std::ranges::any_of(std::to_array<std::string_view>({"€", "£", "¥", "₹", "₽"}),
                             [&](std::string_view currency) {
                               return text.substr(0, numeral.first - 1).ends_with(currency);
                             })))
      --numeral.first;
    if (numeral.first > taken && before(1) == '-' && !is_digit(before(2))) --numeral.first;
    numeral.unit_end = end_of_unit(text, numeral.end);
    if (changes_number(text.substr(numeral.end, numeral.unit_end - numeral.end)))
      numeral.end = numeral.unit_end;
    numerals.push_back(numeral);
    at = text.find_first_of(digits, numeral.unit_end);
  }
  return numerals;
}

std::vector<WrittenNumber> numbers_in(std::string_view text) {
  std::vector<WrittenNumber> numbers;
  for (const Numeral& numeral : find_numerals(text)) {
    if (is_letter_at(text, numeral.first - 1) || is_letter_at(text, numeral.unit_end)) continue;
    std::string number(text.substr(numeral.first, numeral.unit_end - numeral.first));
    if (numeral.unit_end == numeral.end) number += unit_set_off(text, numeral);
    // A ledger writes its minus after the digits, as in `5.20-`.
    const std::string_view after = text.substr(numeral.end, 2);
    if (!number.starts_with('-') &&
        (after == "-" || (after == "- " && number.find_first_of(".,") != std::string::npos) ||
         has_distant_minus(text.substr(0, numeral.first))))
      number.insert(0, "-");
    numbers.push_back({std::move(number), text.substr(0, numeral.first), text.substr(numeral.end)});
  }
  return numbers;
}

}  // namespace segbridge
