#include "renderer/expression/foreign.hpp"

#include <algorithm>
#include <array>

namespace segbridge {
namespace {

struct ForeignNames {
  Foreign kind;
  std::array<std::string_view, 5> names;
  std::string_view advice;
};

// clang-format off
constexpr auto foreign_names = std::to_array<ForeignNames>({
    {.kind = Foreign::function, .names = {"states", "state_attr", "is_state", "is_state_attr", "expand"},
     .advice = "give the value a source of its own under 'sources', and write that source's name"},
    {.kind = Foreign::function, .names = {"has_value", "is_number"},
     .advice = "write x is number, or known(x)"},
    {.kind = Foreign::function, .names = {"as_timestamp", "as_datetime", "as_local", "fromisoformat", "datetime"},
     .advice = "write timestamp(x), which compares with now"},
    {.kind = Foreign::function, .names = {"strptime"},
     .advice = R"(write timestamp(x, "%d.%m.%Y"))"},
    {.kind = Foreign::function, .names = {"timestamp_custom", "timestamp_local", "timestamp_utc", "time"},
     .advice = R"(write format(timestamp(x), "%H:%M"))"},
    {.kind = Foreign::function, .names = {"isoformat"},
     .advice = R"~(compare with the moment itself, or write format(x, "%Y-%m-%dT%H:%M:%S%z"))~"},
    {.kind = Foreign::function, .names = {"timedelta", "as_timedelta"},
     .advice = "write a duration such as 90s, 15m, 3h or 2d"},
    {.kind = Foreign::function, .names = {"total_seconds", "relative_time", "time_since", "time_until"},
     .advice = "write (a - b) // 1s, or // 1m for minutes"},
    {.kind = Foreign::function, .names = {"utcnow", "today"},
     .advice = "write now, or date(now) for its midnight"},
    {.kind = Foreign::function, .names = {"sorted"},
     .advice = R"(write list | sort, or list | sort(attribute="name", reverse=true))"},
    {.kind = Foreign::function, .names = {"filter", "next"},
     .advice = "write [x for x in list if test], and | first for its first item"},
    {.kind = Foreign::function, .names = {"dictsort"},
     .advice = "write x.items() | sort"},
    {.kind = Foreign::function, .names = {"groupby"},
     .advice = R"(write [[x for x in list if x.key == k] for k in list | map(attribute="key") | unique])"},
    {.kind = Foreign::function, .names = {"batch", "slice"},
     .advice = "write [list[i:i + 3] for i in range(0, length(list), 3)]"},
    {.kind = Foreign::function, .names = {"flatten", "chain"},
     .advice = "write [x for inner in list for x in inner]"},
    {.kind = Foreign::function, .names = {"namespace", "append"},
     .advice = "write the loop as [x for x in list if test]"},
    {.kind = Foreign::function, .names = {"dict"},
     .advice = R"(write {"key": value})"},
    {.kind = Foreign::function, .names = {"tuple", "set", "distinct"},
     .advice = "write list, or unique for each value once"},
    {.kind = Foreign::function, .names = {"median"},
     .advice = "write (list | sort)[length(list) // 2]"},
    {.kind = Foreign::function, .names = {"multiply", "add", "pow", "divmod"},
     .advice = "write the operator: *, +, ** or //"},
    {.kind = Foreign::function, .names = {"bool"},
     .advice = "write true if x else false"},
    {.kind = Foreign::function, .names = {"attr", "getattr"},
     .advice = R"(write x["name"])"},
    {.kind = Foreign::function, .names = {"title", "capitalize"},
     .advice = "write upper(x[:1]) ~ lower(x[1:])"},
    {.kind = Foreign::function, .names = {"truncate"},
     .advice = "write a slice, such as x[:8]"},
    {.kind = Foreign::function, .names = {"center", "ljust", "rjust", "zfill"},
     .advice = R"(write "{:^6}".format(x), or "{:03d}".format(x))"},
    {.kind = Foreign::function, .names = {"regex_replace", "regex_match", "regex_search", "regex_findall", "regex_findall_index"},
     .advice = "there are no regular expressions, so use replace, split, startswith or in"},
    {.kind = Foreign::function, .names = {"find", "contains"},
     .advice = R"(write "a" in x, or x.index("a"))"},
    {.kind = Foreign::function, .names = {"lstrip", "rstrip"},
     .advice = "write trim(x)"},
    {.kind = Foreign::function, .names = {"splitlines"},
     .advice = R"(write x.split("\n"))"},
    {.kind = Foreign::function, .names = {"tojson", "to_json"},
     .advice = "join the text with ~"},
    {.kind = Foreign::function, .names = {"random", "shuffle"},
     .advice = "write list[now.minute % length(list)]"},
    {.kind = Foreign::test, .names = {"match", "search"},
     .advice = R"(there are no regular expressions, so loop with "a" in x, or with x.startswith("a") as the test)"},
    {.kind = Foreign::test, .names = {"contains"},
     .advice = R"(write [x for x in list if "a" in x.key])"},
    {.kind = Foreign::test, .names = {"integer", "float", "is_number", "has_value"},
     .advice = "write number, or known(x)"},
    {.kind = Foreign::test, .names = {"sameas"},
     .advice = "write ==, or is none"},
    {.kind = Foreign::test, .names = {"lower", "upper"},
     .advice = "write x == lower(x)"},
    {.kind = Foreign::argument, .names = {"key"},
     .advice = R"(write attribute="name")"},
    {.kind = Foreign::argument, .names = {"default"},
     .advice = "add | default(value) after it"},
    {.kind = Foreign::argument, .names = {"tz", "tzinfo", "timezone"},
     .advice = R"(write zone="UTC")"},
    {.kind = Foreign::value, .names = {"lambda"},
     .advice = R"(write attribute="name", or a comprehension)"},
    {.kind = Foreign::value, .names = {"value", "value_json", "states", "this", "trigger"},
     .advice = "give the payload a name under 'sources', and write that name"},
    {.kind = Foreign::value, .names = {"loop"},
     .advice = "write for i, x in enumerate(list)"},
    {.kind = Foreign::value, .names = {"null", "nil"},
     .advice = "write none"},
});
// clang-format on

}  // namespace

std::optional<std::string> advice_on(Foreign kind, std::string_view name) {
  for (const ForeignNames& row : foreign_names) {
    if (row.kind == kind && !name.empty() && std::ranges::count(row.names, name) > 0)
      return std::string(row.advice);
  }
  return std::nullopt;
}

}  // namespace segbridge
