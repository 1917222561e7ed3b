#include "renderer/page/shown_value.hpp"

#include <algorithm>

#include "renderer/expression/functions.hpp"
#include "renderer/expression/memory.hpp"
#include "renderer/expression/operators.hpp"
#include "renderer/reading/unit.hpp"
#include "renderer/values/steps.hpp"

namespace segbridge {
namespace {

Expression number(double value) { return constant(number_reading(value)); }

Reading is_same_word(Readings x, Scope& /*scope*/) {
  const auto* const measure = x[0].as<Measure>();
  const bool by_switch = x[0].as<bool>() != nullptr && switch_of(x[0]) == parse_switch(x[1].typed);
  return {by_switch || lower_case(trim(to_string(x[0]))) == lower_case(x[1].typed) ||
          (measure != nullptr && to_real(measure->number) == parse_real(x[1].typed))};
}

Reading percentage_between(Readings x, Scope& /*scope*/) {
  const auto at = [&](std::size_t place) { return real_of(*x[place].as<Measure>()); };
  if (x[0].as<Measure>() == nullptr) return as_number(x[0]);
  return number_reading(100 * std::clamp((at(0) - at(1)) / (at(2) - at(1)), 0.0, 1.0),
                        {.unit = "%"});
}

/// Converts a reading for an icon, a bar or the backlight, or gives none if it does not suit. The
/// arguments are the reading, the target's name, and its count of steps.
template <Takes Sort>
Reading as_steps(Readings x, Scope& /*scope*/) {
  const Steps steps{Sort, static_cast<std::size_t>(real_of(*x[2].as<Measure>()))};
  Reading reading = x[0];
  if (const auto on = Sort == Takes::on_or_off ? switch_of(reading) : std::nullopt) return {*on};
  if (const auto* const measure = x[0].as<Measure>()) {
    // Any unit but per cent is dropped, so `3 bars` lights three steps.
    const bool percent = unit_shift(trim(measure->unit), "%") == 0;
    reading = number_reading(real_of(*measure),
                             {.unit = percent ? "%" : "", .ambiguous = measure->ambiguous});
    if (Sort == Takes::brightness && !percent) reading.typed = to_string(reading);
  }
  return steps.lit_by(reading) ? reading : none(x[1].typed + " " + steps.refusal(x[0]));
}

}  // namespace

ShownValue value_to_show(const Binding& binding, Reading reading, bool blinks) {
  ShownValue wanted{std::move(reading), binding.affixes, blinks ? binding.blink : Blink::never,
                    binding.drawing};
  if (binding.drawing) return wanted;
  if (wanted.value.as<None>() != nullptr) return {none(""), binding.affixes};
  // On a single segment, a page's `off` means no value. Otherwise it could darken a part of the
  // number beneath, such as its point.
  if (is_a<SegmentRef>(binding.target) && switch_of(wanted.value) == false) wanted.value = {};
  auto* const measure = std::get_if<Measure>(&wanted.value.value);
  const auto ends_in_unit = [&] {
    const std::string_view unit = trim(wanted.affixes.unit);
    const std::string text = unit.empty() ? "" : to_string(wanted.value);
    // The `m` of `alarm` is no unit.
    return text.size() > unit.size() && text.ends_with(unit) &&
           !is_ascii_letter(text[text.size() - unit.size() - 1]);
  };
  if (measure == nullptr && (!binding.text_takes_unit || wanted.value.is_blank() || ends_in_unit()))
    wanted.affixes.unit.clear();
  if (measure == nullptr || measure->ambiguous || !binding.trims_zeros) return wanted;
  wanted.value.typed.clear();
  measure->unrounded.reset();
  if (binding.hides_unit && !measure->needs_unit) measure->unit.clear();
  // A meter pads its register with zeros, which would crowd out the digits that count.
  if (measure->number.whole.size() > 3) measure->number = shifted(measure->number, 0);
  if (binding.decimals) {
    const std::string& decimals = measure->number.decimals;
    measure->was_rounded_up =
        decimals.size() > *binding.decimals && decimals[*binding.decimals] >= '5';
    measure->number = rounded(measure->number, *binding.decimals);
    measure->number.decimals.resize(*binding.decimals, '0');
  }
  return wanted;
}

Expression kept(std::size_t source, bool highest) {
  static constexpr Function keep{"keep", 2, 2, keep_extreme, Function::Sort::remembers};
  return call(keep, {value_of(source), number(highest ? 1 : -1)});
}

Expression tested(std::size_t source, const Condition& condition) {
  static constexpr Function equals{"equals", 2, 2, is_same_word};
  const Expression bare = call(function_named("float"), {value_of(source)});
  std::vector<Expression> parts;
  if (condition.above) parts.push_back(call(operator_named(">"), {bare, number(*condition.above)}));
  if (condition.below) parts.push_back(call(operator_named("<"), {bare, number(*condition.below)}));
  if (condition.equals)
    parts.push_back(call(equals, {value_of(source), constant({.typed = *condition.equals})}));
  Expression all = parts.front();
  for (const Expression& part : std::span(parts).subspan(1))
    all = {.form = Expression::Form::both, .operands = {all, part}};
  return all;
}

Expression share_of(std::size_t source, double empty, double full) {
  static constexpr Function share{"share", 3, 3, percentage_between};
  return call(share, {value_of(source), number(empty), number(full)});
}

Expression stepped(Expression value, const std::string& name, Takes takes, std::size_t steps) {
  static constexpr Function icon{"icon", 3, 3, as_steps<Takes::on_or_off>};
  static constexpr Function bar{"bar", 3, 3, as_steps<Takes::steps>};
  static constexpr Function light{"light", 3, 3, as_steps<Takes::brightness>};
  return call(takes == Takes::on_or_off ? icon : (takes == Takes::steps ? bar : light),
              {std::move(value), constant({.typed = name}), number(static_cast<double>(steps))});
}

}  // namespace segbridge
