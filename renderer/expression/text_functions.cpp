// The functions on texts.
#include <algorithm>

#include "renderer/expression/format.hpp"
#include "renderer/expression/functions.hpp"
#include "renderer/expression/items.hpp"
#include "renderer/expression/operators.hpp"
#include "renderer/file/json.hpp"
#include "renderer/text/error.hpp"
#include "renderer/text/unicode.hpp"

namespace segbridge {
namespace {

template <std::string (*Change)(std::string_view)>
Reading in_other_case(Readings x, Scope& scope) {
  const std::string text = text_of(x[0], scope);
  scope.spend(text.size() / 2);
  return text_reading(Change(text));
}

Reading replace_in(Readings x, Scope& scope) {
  std::string text = text_of(x[0], scope);
  const std::string old = text_of(x[1], scope);
  const std::string fresh = text_of(x[2], scope);
  scope.spend(text.size() / 8 * (1 + old.size() / 64));
  auto left = x.size() > 3 ? parse_integer(to_string(x[3])).value_or(-1) : -1;
  for (std::size_t at = 0; left-- != 0 && !old.empty() && text.size() <= 2 * longest_value &&
                           (at = text.find(old, at)) != std::string::npos;
       at += fresh.size()) {
    scope.spend(1);
    text.replace(at, old.size(), fresh);
  }
  return text_reading(text);
}

/// The function `split`. As in Python, empty pieces are kept if a separator is given, and dropped
/// if the text is split at white space.
Reading pieces_of(Readings x, Scope& scope) {
  const std::string text = text_of(x[0], scope);
  const std::string separator = x.size() > 1 ? to_string(x[1]) : " ";
  if (separator.empty()) return none("split takes a separator that is not empty");
  if (text.size() > longest_value) return text_reading(text);
  Collection pieces;
  for (std::size_t at = 0, end = 0; at <= text.size(); at = end + separator.size()) {
    end = std::min(x.size() > 1 ? text.find(separator, at) : text.find_first_of(" \t\r\n", at),
                   text.size());
    scope.spend(2 * steps_for_item);
    if (end > at || x.size() > 1) pieces.items.push_back(text_reading(text.substr(at, end - at)));
  }
  return list_reading(std::move(pieces));
}

Reading trimmed(Readings x, Scope& scope) {
  const std::u32string text = decode_utf8(text_of(x[0], scope));
  const std::u32string unwanted =
      x.size() > 1 ? decode_utf8(to_string(x[1])) : U" \t\r\n\f\v\u00a0\u2009\u202f";
  scope.spend(text.size() * unwanted.size() / 64);
  const std::size_t first = std::min(text.find_first_not_of(unwanted), text.size());
  return text_reading(encode_utf8(text.substr(first, text.find_last_not_of(unwanted) + 1 - first)));
}

/// The functions `startswith` and `endswith`. The second argument is a text, or a list of texts of
/// which any may match.
template <bool AtStart>
Reading has_end(Readings x, Scope& scope) {
  const std::string text = text_of(x[0], scope);
  const std::vector<Reading> ends = is_list(x[1]) ? Items(x[1], scope).all() : std::vector{x[1]};
  return {std::ranges::any_of(ends, [&](const Reading& end) {
    return end.as<None>() == nullptr &&
           (AtStart ? text.starts_with(text_of(end, scope)) : text.ends_with(text_of(end, scope)));
  })};
}

/// A source has parsed its JSON already, so a list or a dictionary stays as it is.
Reading from_json(Readings x, Scope& scope) {
  if (is_compound(x[0])) return x[0];
  const std::string text = to_string(x[0]);
  scope.spend(3 * text.size());
  try {
    return reading_of(std::make_shared<const Json>(parse_lenient_json(text)));
  } catch (const InputError& error) {
    scope.spend(200);
    return none(error.what());
  }
}

constexpr std::size_t many_values = 1000;

constexpr auto all_text_functions = std::to_array<Function>({
    {.name = "upper", .apply = in_other_case<in_capitals>},
    {.name = "lower", .apply = in_other_case<in_small_letters>},
    {.name = "string",
     .apply = [](Readings x, Scope& scope) { return text_reading(text_of(x[0], scope)); }},
    {.name = "replace",
     .least = 3,
     .most = 4,
     .apply = replace_in,
     .parameters = {"old", "new", "count"}},
    {.name = "split", .most = 2, .apply = pieces_of, .parameters = {"sep"}},
    {.name = "trim", .most = 2, .apply = trimmed, .parameters = {"chars"}},
    {.name = "startswith", .least = 2, .most = 2, .apply = has_end<true>},
    {.name = "endswith", .least = 2, .most = 2, .apply = has_end<false>},
    {.name = "from_json", .apply = from_json},
    {.name = "format", .least = 2, .most = many_values, .apply = format_values},
});

}  // namespace

std::span<const Function> text_functions() { return all_text_functions; }

}  // namespace segbridge
