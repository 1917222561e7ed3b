// The functions on lists and dictionaries.
#include <algorithm>
#include <cmath>
#include <numeric>

#include "renderer/expression/comparison.hpp"
#include "renderer/expression/format.hpp"
#include "renderer/expression/functions.hpp"
#include "renderer/expression/items.hpp"
#include "renderer/expression/members.hpp"
#include "renderer/expression/operators.hpp"
#include "renderer/expression/ranking.hpp"
#include "renderer/text/unicode.hpp"

namespace segbridge {
namespace {

Reading count_reading(std::size_t count) { return number_reading(static_cast<double>(count)); }

/// Adds up the arguments, or the items of a list and then any further arguments.
Reading sum_of(Readings x, Scope& scope) {
  std::optional<Reading> sum;
  const auto take = [&](const Reading& next) {
    scope.spend(12 + (next.as<Measure>() != nullptr && next.as<Measure>()->unit.empty()
                          ? 0
                          : steps_for_conversion));
    const bool is_term = next.as<Timestamp>() != nullptr || as_number(next).as<None>() == nullptr;
    sum = sum ? add(*sum, next) : (is_term ? next : as_number(next));
    return sum->as<None>() == nullptr;
  };
  if (is_list(x[0])) {
    const Items items(x[0], scope);
    if (const auto numbers = items.size() > 1 ? items.plain_numbers() : std::nullopt) {
      sum = number_reading(std::accumulate(numbers->begin(), numbers->end(), 0.0, clean_sum));
    } else {
      for (std::size_t at = 0; at < items.size(); ++at) {
        if (!take(items[at])) return *sum;
      }
    }
  }
  for (const Reading& next : x.subspan(is_list(x[0]) ? 1 : 0)) {
    if (!take(next)) break;
  }
  return sum.value_or(number_reading(0));
}

Reading mean_of(Readings x, Scope& scope) {
  if (size_of(x[0]) == 0) return no_item_in(x[0]);
  return quotient_of(sum_of(x, scope), count_reading(size_of(x[0])));
}

/// The functions `any` and `all`. `Decisive` is the truth that settles the result: true for `any`,
/// and false for `all`.
template <bool Decisive>
Reading any_is(Readings x, Scope& scope) {
  const Items items(x[0], scope);
  for (std::size_t at = 0; at < items.size(); ++at) {
    if (truth_of(items[at]).value_or(false) == Decisive) return {Decisive};
  }
  return {!Decisive};
}

Reading length_of(Readings x, Scope& scope) {
  return count_reading(is_compound(x[0]) ? size_of(x[0])
                                         : decode_utf8(text_of(x[0], scope)).size());
}

/// The places at which the second argument stands in a list or a text, up to `most` of them.
std::vector<std::size_t> places_of(Readings x, std::size_t most, Scope& scope) {
  std::vector<std::size_t> places;
  if (is_list(x[0])) {
    const Items items(x[0], scope);
    for (std::size_t at = 0; at < items.size() && places.size() < most; ++at) {
      if (is_same(items[at], x[1], scope)) places.push_back(at);
    }
    return places;
  }
  const std::u32string text = decode_utf8(text_of(x[0], scope));
  const std::u32string part = decode_utf8(text_of(x[1], scope));
  scope.spend(text.size() / 4 * (1 + part.size() / 16));
  for (std::size_t at = 0; places.size() < most && (at = text.find(part, at)) != std::string::npos;
       at += std::max<std::size_t>(part.size(), 1))
    places.push_back(at);
  return places;
}

/// The function `count`. With one argument it gives the length, as in Jinja. With two it counts how
/// often the second occurs, as in Python.
Reading count_in(Readings x, Scope& scope) {
  if (x.size() == 1 && !is_compound(x[0]) && x[0].quoted == Quoted::nowhere)
    return as_list(x[0], scope);
  return x.size() == 1 ? length_of(x, scope) : count_reading(places_of(x, SIZE_MAX, scope).size());
}

Reading index_in(Readings x, Scope& scope) {
  const std::vector<std::size_t> places = places_of(x, 1, scope);
  if (!places.empty()) return count_reading(places.front());
  return none(quote(to_string(x[1])) + " is not in the " + (is_list(x[0]) ? "list" : "text"));
}

Reading range_of(Readings x, Scope& scope) {
  std::array<double, 3> numbers = {0, 0, 1};
  for (std::size_t at = 0; at < x.size(); ++at) {
    const Reading number = as_number(x[at]);
    const double real =
        number.as<Measure>() != nullptr ? snapped_to_whole(real_of(*number.as<Measure>())) : NAN;
    if (!is_exact_whole(real))
      return none("range takes whole numbers, not " + quote(to_string(x[at])));
    numbers[x.size() == 1 ? 1 : at] = real;
  }
  const auto [start, end, step] = numbers;
  if (step == 0) return none("a range's step cannot be zero");
  const auto count =
      static_cast<std::size_t>(std::clamp<double>(std::ceil((end - start) / step), 0, most_steps));
  scope.spend(count * 2 * steps_for_item);
  Collection range;
  range.items.reserve(count);
  for (std::size_t at = 0; at < count; ++at)
    range.items.push_back(number_reading(start + step * static_cast<double>(at)));
  return list_reading(std::move(range));
}

Reading zipped(Readings x, Scope& scope) {
  const auto lists = list_of<Reading>(x, [&](const Reading& one) { return as_list(one, scope); });
  if (const Reading* const lack = first_none(lists)) return *lack;
  Collection rows;
  for (std::size_t at = 0; std::ranges::all_of(lists, [&](auto& one) { return at < size_of(one); });
       ++at) {
    scope.spend(steps_for_item);
    rows.items.push_back(list_reading(
        {list_of<Reading>(lists, [&](const Reading& list) { return Items(list, scope)[at]; })}));
  }
  return list_reading(std::move(rows));
}

Reading enumerated(Readings x, Scope& scope) {
  const Reading start = x.size() > 1 ? x[1] : number_reading(0);
  const std::array bounds = {start, add(start, count_reading(size_of(x[0])))};
  return zipped(std::array{range_of(bounds, scope), x[0]}, scope);
}

Reading reversed(Readings x, Scope& scope) {
  const Reading whole = is_compound(x[0]) ? as_list(x[0], scope) : x[0];
  return slice_of(std::array{whole, Reading{}, Reading{}, number_reading(-1)}, scope);
}

Reading joined(Readings x, Scope& scope) {
  const Items items(x[0], scope);
  const std::string separator = x.size() > 1 ? text_of(x[1], scope) : "";
  std::string text;
  for (std::size_t at = 0; at < items.size() && text.size() <= longest_value; ++at) {
    Reading item = items[at];
    if (item.as<None>() != nullptr) return item;
    text += (at == 0 ? "" : separator) + text_of(item, scope);
  }
  return text_reading(text);
}

Reading no_dictionary(const Reading& reading) {
  return none(quote(to_string(reading)) + " is not a dictionary");
}

/// The function `get`. In a loop's item, a null or a missing key gives a gap.
template <bool InItem>
Reading get_member(Readings x, Scope& scope) {
  if (const Reading* const lack = first_none(x.first(2)))
    return x.size() > 2 && is_gap(*lack) ? x[2] : *lack;
  if (!is_dictionary(x[0])) return no_dictionary(x[0]);
  Reading member = find_member(x[0], x[1], scope);
  if (is_absent(member) && x.size() > 2) return x[2];
  if (is_absent(member)) member = none("there is no key " + quote(to_string(x[1])));
  if (InItem) open_gap(member);
  return member;
}

Reading keys_of(Readings x, Scope& scope) {
  return is_dictionary(x[0]) ? as_list(x[0], scope) : no_dictionary(x[0]);
}

Reading values_of(Readings x, Scope& scope) {
  return is_dictionary(x[0]) ? list_reading({Items(x[0], scope).all()}) : no_dictionary(x[0]);
}

Reading pairs_of(Readings x, Scope& scope) {
  return zipped(std::array{keys_of(x, scope), values_of(x, scope)}, scope);
}

/// Joins the lists that a comprehension's second `for` made.
Reading flattened(Readings x, Scope& scope) {
  Collection all;
  for (const Reading& list : Items(x[1], scope).all()) {
    if (all.why_empty.empty()) all.why_empty = why_empty(list);
    if (is_list(list)) std::ranges::move(Items(list, scope).all(), std::back_inserter(all.items));
  }
  if (all.size() > 0) all.why_empty.clear();
  return list_reading(std::move(all));
}

constexpr std::size_t many_arguments = 1000;
constexpr auto on_list = Function::Sort::on_list;

constexpr auto all_list_functions = std::to_array<Function>({
    {.name = "min", .most = many_arguments, .apply = extreme_of<-1, LetterCase::counts>},
    {.name = "max", .most = many_arguments, .apply = extreme_of<1, LetterCase::counts>},
    {.name = "sum", .most = many_arguments, .apply = sum_of, .parameters = {"start"}},
    {.name = "mean", .apply = mean_of, .sort = on_list},
    {.name = "any", .apply = any_is<true>, .sort = on_list},
    {.name = "all", .apply = any_is<false>, .sort = on_list},
    {.name = "length", .apply = length_of},
    {.name = "count", .most = 2, .apply = count_in},
    {.name = "index", .least = 2, .most = 2, .apply = index_in},
    {.name = "range", .most = 3, .apply = range_of},
    {.name = "zip", .most = many_arguments, .apply = zipped},
    {.name = "enumerate", .most = 2, .apply = enumerated, .sort = on_list, .parameters = {"start"}},
    {.name = "list", .apply = [](Readings x, Scope&) { return x[0]; }, .sort = on_list, .steps = 2},
    {.name = "reverse", .apply = reversed},
    {.name = "join", .most = 2, .apply = joined, .sort = on_list, .parameters = {"d"}},
    {.name = "get",
     .least = 2,
     .most = 3,
     .apply = get_member<false>,
     .sort = Function::Sort::lenient},
    {.name = "keys", .apply = keys_of},
    {.name = "values", .apply = values_of},
    {.name = "items", .apply = pairs_of},
});

constexpr auto all_loop_functions = std::to_array<Function>({
    {.name = "sort", .apply = sorted_by},
    {.name = "unique", .apply = unique_by},
    {.name = "min", .apply = extreme_by<-1>},
    {.name = "max", .apply = extreme_by<1>},
    {.name = "flatten", .apply = flattened},
    {.name = "get",
     .least = 2,
     .most = 3,
     .apply = get_member<true>,
     .sort = Function::Sort::lenient},
});

constexpr auto all_jinja_forms = std::to_array<Function>({
    {.name = "min", .most = many_arguments, .apply = extreme_of<-1, LetterCase::is_ignored>},
    {.name = "max", .most = many_arguments, .apply = extreme_of<1, LetterCase::is_ignored>},
    {.name = "format", .least = 2, .most = many_arguments, .apply = format_as_python},
});

}  // namespace

std::span<const Function> list_functions() { return all_list_functions; }
std::span<const Function> loop_functions() { return all_loop_functions; }
std::span<const Function> jinja_forms() { return all_jinja_forms; }

}  // namespace segbridge
