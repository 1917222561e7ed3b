// Python's str.format. The fmt library has nearly the same syntax, and does the work.
#include <fmt/core.h>

#include <climits>
#include <cmath>

#include "renderer/expression/format.hpp"
#include "renderer/expression/operators.hpp"
#include "renderer/reading/local_time.hpp"
#include "renderer/text/error.hpp"
#include "renderer/text/unicode.hpp"

namespace segbridge {
namespace {

/// What follows the colon, as in `*>+8,.1f`.
struct BraceSpec {
  std::string alignment;  ///< The fill and the alignment, as `*>`.
  std::string flags;      ///< The sign and `#`.
  std::string width;      ///< The width, with any 0 before it.
  std::string grouping, precision, type;
  std::string time_pattern;  ///< All of the specification, if it is one for strftime.
};

/// A piece of a pattern: some text, and the field after it. The last piece has no field.
struct BraceField {
  std::string before;
  std::size_t value = 0;
  BraceSpec spec;
};

BraceSpec brace_spec_of(const std::string_view whole) {
  if (const std::size_t at = whole.find('%'); at < whole.size() && is_ascii_letter(whole.back()) &&
                                              whole.substr(at + 1).find_first_of("<>^") != 0)
    return {.time_pattern = std::string(whole)};
  std::string_view text = whole;
  const auto take = [&](std::size_t count) {
    std::string taken(text.substr(0, count));
    text.remove_prefix(taken.size());
    return taken;
  };
  const auto take_any = [&](std::string_view signs) {
    return take(text.find_first_of(signs) == 0 ? 1 : 0);
  };
  std::string_view after_fill = text;
  if (!text.empty()) take_character(after_fill);
  BraceSpec spec;
  spec.alignment = after_fill.find_first_of("<>^") == 0 ? take(text.size() - after_fill.size() + 1)
                                                        : take_any("<>^");
  spec.flags = take_any("+- ");
  spec.flags += take_any("#");
  spec.width = take_any("0");
  spec.width += take(std::min<std::size_t>(digits_at(text, 0), 2));
  spec.grouping = take_any(",_");
  if (text.starts_with('.') && digits_at(text, 1) > 0)
    spec.precision = take(1 + std::min<std::size_t>(digits_at(text, 1), 2));
  spec.type = take_any("sdbxXeEfFgG%");
  const bool has_zeros = spec.width.starts_with('0');
  if (!text.empty() || (!spec.precision.empty() && spec.type.empty()) ||
      (has_zeros && (!spec.grouping.empty() || !spec.alignment.empty() || spec.type == "%")) ||
      (!spec.grouping.empty() && spec.type.find_first_of("sbxX") == 0))
    throw InputError(quote("{:" + std::string(whole) + "}") +
                     " is not taken; write one such as {:.1f}, {:02d}, {:>5}, {:,} or {:.0%}");
  return spec;
}

std::vector<BraceField> brace_fields_in(std::string_view pattern, std::size_t values) {
  std::vector<BraceField> fields(1);
  for (std::size_t at = 0; at < pattern.size(); ++at) {
    const char sign = pattern[at];
    const bool is_brace = sign == '{' || sign == '}';
    if (!is_brace || pattern.substr(at + 1).starts_with(sign)) {
      fields.back().before += sign;
      at += is_brace ? 1 : 0;
      continue;
    }
    const std::size_t end = pattern.find_first_of("{}", at + 1);
    if (sign == '}' || end == std::string_view::npos || pattern[end] == '{')
      throw InputError("a brace in " + quote(pattern) +
                       " has no partner; write it twice to show it");
    const std::string_view field = pattern.substr(at + 1, end - at - 1);
    const std::string_view place = field.substr(0, field.find(':'));
    if (digits_at(place, 0) != place.size())
      throw InputError(quote(place) + " is not taken as a field; write {} or {0}");
    fields.back().value =
        place.empty() ? fields.size() - 1 : parse_integer(place).value_or(INT_MAX);
    if (fields.back().value >= values)
      throw InputError(quote(pattern) + " needs more than " + count_of(values, "value"));
    fields.back().spec = brace_spec_of(field.substr(std::min(place.size() + 1, field.size())));
    fields.emplace_back();
    at = end;
  }
  return fields;
}

template <typename Value>
std::string by_spec(const std::string& spec, const Value& value) {
  return fmt::format(fmt::runtime("{:" + spec + "}"), value);
}

std::string number_by_spec(const Measure& measure, const BraceSpec& spec) {
  const bool has_zeros = spec.width.starts_with('0');
  const std::string start = spec.flags + (has_zeros ? spec.width : "");
  const double real = to_real(measure.number);
  const bool is_whole =
      spec.type.empty() ? !measure.number.point : spec.type.find_first_of("dbxX") == 0;
  if (!(std::abs(real) < (is_whole ? 9e18 : 1e300))) throw InputError("it is out of range");
  std::string text;
  if (is_whole) {
    text = by_spec(start + spec.precision + spec.type,
                   *parse_integer(measure.number.whole) * (measure.number.negative ? -1 : 1));
  } else if (spec.type == "%") {
    text = by_spec(start + spec.precision + "f", 100 * real) + "%";
  } else {
    text = by_spec(start + spec.precision + spec.type, real);
  }
  const std::size_t first = text.find_first_of("0123456789");
  for (std::size_t end = first + digits_at(text, first); !spec.grouping.empty() && end > first + 3;
       end -= 3)
    text.insert(end - 3, spec.grouping);
  return has_zeros ? text
                   : by_spec((spec.alignment.empty() ? ">" : spec.alignment) + spec.width, text);
}

/// Formats one value. Throws if the value does not suit the field.
std::string field_by_spec(const Reading& value, const BraceSpec& spec, Scope& scope) {
  if (!spec.time_pattern.empty()) {
    if (value.as<Timestamp>() == nullptr) throw InputError("it is not a timestamp");
    return format_time(spec.time_pattern, value.as<Timestamp>()->wall);
  }
  const bool wants_number = !spec.flags.empty() || !spec.grouping.empty() ||
                            spec.width.starts_with('0') || (!spec.type.empty() && spec.type != "s");
  if (!wants_number) {
    const bool is_number = value.as<Measure>() != nullptr && value.quoted == Quoted::nowhere;
    return by_spec(
        (spec.alignment.empty() && is_number ? ">" : spec.alignment) + spec.width + spec.precision,
        text_of(value, scope));
  }
  const Reading number = as_number(value);
  if (number.as<Measure>() == nullptr) throw InputError("it is not a number");
  return number_by_spec(*number.as<Measure>(), spec);
}

}  // namespace

void check_brace_pattern(std::string_view pattern, std::size_t values) {
  brace_fields_in(pattern, values);
}

Reading format_by_braces(Readings x, Scope& scope) {
  const std::vector<BraceField> fields = brace_fields_in(x.back().typed, x.size() - 1);
  std::string text;
  for (const BraceField& field : std::span(fields).first(fields.size() - 1)) {
    scope.spend(steps_for_local_time + x[field.value].typed.size() / 8);
    try {
      text += field.before + field_by_spec(x[field.value], field.spec, scope);
    } catch (const std::runtime_error& error) {
      scope.spend(200);
      return none(fmt::format("{} does not suit {}: {}", quote(to_string(x[field.value])),
                              quote(x.back().typed), error.what()));
    }
  }
  return text_reading(text + fields.back().before);
}

}  // namespace segbridge
