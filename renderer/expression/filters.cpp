#include "renderer/expression/filters.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "renderer/expression/building.hpp"
#include "renderer/expression/functions.hpp"
#include "renderer/expression/operators.hpp"

namespace segbridge {
namespace {

bool is_quoted_constant(const Expression& argument) {
  return argument.form == Expression::Form::constant && argument.constant.quoted != Quoted::nowhere;
}

std::optional<Expression> take_named(WrittenCall& written, std::string_view name) {
  const auto found =
      std::ranges::find(written.named, name, [](auto& one) { return one.first.text; });
  if (found == written.named.end()) return std::nullopt;
  Expression value = std::move(found->second);
  written.named.erase(found);
  return value;
}

/// What `attribute` picks from the loop's item: `line.name` goes two steps, and `day,hour` makes a
/// list of two. Without an attribute, it is the item itself.
Expression attribute_of(const WrittenCall& written, Expression attribute) {
  const std::size_t loops = written.loops + 1;
  if (attribute == Expression{}) return item_of(written.loops);
  if (!is_quoted_constant(attribute)) {
    if (attribute.form == Expression::Form::loop || !attribute.operands.empty())
      written.refuse(R"(an attribute is a name in quotes, as in attribute="price")");
    return member_of(item_of(written.loops), std::move(attribute), loops);
  }
  std::vector<Expression> keys;
  for (const std::string_view path :
       split(attribute.constant.typed, written.name.text == "sort" ? "," : "")) {
    Expression& key = keys.emplace_back(item_of(written.loops));
    for (const std::string_view step : split(path, "."))
      key = member_of(std::move(key), fixed_text(step), loops);
  }
  if (keys.empty()) written.refuse("the attribute is empty");
  return keys.size() == 1 ? std::move(keys.front()) : call(operator_named("[,]"), std::move(keys));
}

/// `[value for item in list]`, where the list is the call's first argument.
Expression mapped(WrittenCall& written, Expression value) {
  return loop_over(std::move(written.arguments[0]), written.loops, constant({true}),
                   std::move(value));
}

/// The call that the filter makes on each item: the argument at `place` names it, and the
/// arguments after that are its own.
WrittenCall call_on_item(WrittenCall& written, std::size_t place, Expression item) {
  const Expression& name = written.arguments[place];
  if (!is_quoted_constant(name))
    written.refuse(fmt::format("{} takes a name in quotes there", written.name.text));
  WrittenCall inner{.name = {Token::Type::word, name.constant.typed, written.name.at},
                    .way = WrittenCall::Way::filter,
                    .arguments = operands_of(std::move(item)),
                    .named = std::move(written.named),
                    .loops = written.loops + 1};
  std::ranges::move(std::span(written.arguments).subspan(place + 1),
                    std::back_inserter(inner.arguments));
  return inner;
}

Expression build_map(WrittenCall& written, const Resolver& resolver) {
  if (written.arguments.size() > 1) {
    WrittenCall inner = call_on_item(written, 1, item_of(written.loops));
    check_function_name(inner.name);
    if (applies_to_each_item(inner.name.text))
      written.refuse("write a loop within a loop as a comprehension: [x | filter for x in list]");
    return mapped(written, build_call(std::move(inner), resolver));
  }
  written.place_arguments(std::array<std::string_view, 2>{"attribute", "default"});
  if (written.arguments.size() < 2 || written.arguments[1] == Expression{})
    written.refuse(R"(map takes attribute="NAME", or the name of a filter in quotes)");
  Expression value = attribute_of(written, std::move(written.arguments[1]));
  if (written.arguments.size() > 2)
    value = call(function_named("default"),
                 operands_of(std::move(value), std::move(written.arguments[2])));
  return mapped(written, std::move(value));
}

template <bool ByAttribute, bool Keeps>
Expression build_select(WrittenCall& written, const Resolver& /*resolver*/) {
  constexpr std::size_t test_at = ByAttribute ? 2 : 1;
  written.place_arguments({});
  written.check_count(test_at, test_at + 2);
  Expression test =
      attribute_of(written, ByAttribute ? std::move(written.arguments[1]) : Expression{});
  if (written.arguments.size() > test_at)
    test = build_test(call_on_item(written, test_at, std::move(test)));
  if (!Keeps) test = negation_of(std::move(test));
  return loop_over(std::move(written.arguments[0]), written.loops, std::move(test),
                   item_of(written.loops));
}

/// A filter that orders the list by a key for each item. Its last parameter is `attribute`.
Expression build_keyed(WrittenCall& written, std::span<const std::string_view> parameters) {
  written.place_arguments(parameters);
  written.check_count(1, parameters.size() + 1);
  written.arguments.resize(parameters.size() + 1);
  Expression loop = mapped(written, attribute_of(written, std::move(written.arguments.back())));
  loop.function = find_among(loop_functions(), written.name.text);
  for (Expression& argument : std::span(written.arguments).subspan(1, parameters.size() - 1)) {
    if (is_quoted_constant(argument))
      written.refuse(fmt::format(R"({} takes its key by name, as in attribute={})",
                                 written.name.text, '"' + argument.constant.typed + '"'));
    loop.operands.push_back(std::move(argument));
  }
  return loop;
}

Expression build_sort(WrittenCall& written, const Resolver& /*resolver*/) {
  return build_keyed(written,
                     std::array<std::string_view, 3>{"reverse", "case_sensitive", "attribute"});
}

Expression build_pick(WrittenCall& written, const Resolver& /*resolver*/) {
  return build_keyed(written, std::array<std::string_view, 2>{"case_sensitive", "attribute"});
}

/// Builds a call of `sum` or `join` on an attribute of each item. As in Jinja, the attribute may
/// also be given without its name, as the argument at `Place`.
template <std::size_t Place>
Expression build_on_attribute(WrittenCall& written, const Resolver& resolver) {
  std::optional<Expression> attribute = take_named(written, "attribute");
  if (!attribute) {
    attribute = std::move(written.arguments[Place]);
    written.arguments.erase(written.arguments.begin() + Place);
  }
  written.check_count(1, 2);
  written.arguments[0] = mapped(written, attribute_of(written, std::move(*attribute)));
  return build_call(std::move(written), resolver);
}

template <int Place>
Expression build_end(WrittenCall& written, const Resolver& /*resolver*/) {
  written.place_arguments({});
  written.check_count(1, 1);
  return member_of(call(function_named("list"), std::move(written.arguments)),
                   constant(number_reading(Place)), written.loops);
}

bool names_an_attribute(const WrittenCall& written) {
  return std::ranges::any_of(written.named,
                             [](auto& one) { return one.first.text == "attribute"; });
}

/// Whether the call is Jinja's `max(attribute="a")` or `max(true, "a")`, and not our `max(a, b)`.
/// The same goes for `min`.
bool asks_for_item(const WrittenCall& written) {
  return !written.named.empty() ||
         (written.way == WrittenCall::Way::filter && written.arguments.size() == 3 &&
          written.arguments[1].constant.as<bool>() != nullptr &&
          is_quoted_constant(written.arguments[2]) &&
          written.arguments[2].constant.as<Text>() != nullptr);
}

template <std::size_t Place>
bool has_attribute(const WrittenCall& written) {
  return names_an_attribute(written) ||
         (written.way == WrittenCall::Way::filter && written.arguments.size() > Place &&
          written.arguments.size() <= 3 && is_quoted_constant(written.arguments[Place]) &&
          written.arguments[Place].constant.as<Text>() != nullptr);
}

struct Filter {
  std::string_view name;
  Expression (*build)(WrittenCall&, const Resolver&);
  bool is_for_each_item = false;
  /// Whether a call is this filter, and not the function of the same name. Null means always.
  bool (*is_meant)(const WrittenCall&) = nullptr;
};

constexpr auto filters = std::to_array<Filter>({
    {.name = "map", .build = build_map, .is_for_each_item = true},
    {.name = "select", .build = build_select<false, true>, .is_for_each_item = true},
    {.name = "reject", .build = build_select<false, false>, .is_for_each_item = true},
    {.name = "selectattr", .build = build_select<true, true>, .is_for_each_item = true},
    {.name = "rejectattr", .build = build_select<true, false>, .is_for_each_item = true},
    {.name = "sort", .build = build_sort},
    {.name = "unique", .build = build_pick},
    {.name = "min", .build = build_pick, .is_meant = asks_for_item},
    {.name = "max", .build = build_pick, .is_meant = asks_for_item},
    {.name = "sum", .build = build_on_attribute<1>, .is_meant = has_attribute<1>},
    {.name = "join", .build = build_on_attribute<2>, .is_meant = has_attribute<2>},
    {.name = "first", .build = build_end<0>},
    {.name = "last", .build = build_end<-1>},
});

const Filter* find_filter(std::string_view name) {
  const auto* const found = std::ranges::find(filters, name, &Filter::name);
  return found != filters.end() ? found : nullptr;
}

}  // namespace

bool is_filter(std::string_view name) { return find_filter(name) != nullptr; }

std::vector<std::string> filter_names() { return names_in(filters); }

bool applies_to_each_item(std::string_view name) {
  return is_filter(name) && find_filter(name)->is_for_each_item;
}

std::optional<Expression> build_filter(WrittenCall& written, const Resolver& resolver) {
  const Filter* const filter = find_filter(written.name.text);
  if (filter == nullptr || (filter->is_meant != nullptr && !filter->is_meant(written)))
    return std::nullopt;
  written.check_count(1, SIZE_MAX);
  return filter->build(written, resolver);
}

}  // namespace segbridge
