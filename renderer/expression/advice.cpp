#include "renderer/expression/advice.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace segbridge {
namespace {

struct LargerUnit {
  double seconds;
  std::string_view literal, unit;
};

constexpr auto larger_units =
    std::to_array<LargerUnit>({{.seconds = 60, .literal = "1m", .unit = "min"},
                               {.seconds = 3600, .literal = "1h", .unit = "h"},
                               {.seconds = 86400, .literal = "1d", .unit = "d"}});

bool is_call_of(const Expression& part, std::initializer_list<std::string_view> names) {
  return part.form == Expression::Form::call && std::ranges::count(names, part.function->name) > 0;
}

struct Adviser {
  /// The expression that a part stands for, through any sources that only name another.
  const Expression& meaning_of(const Expression& part) const {
    if (part.form == Expression::Form::once) return meaning_of(part.operands[0]);
    return part.form == Expression::Form::source ? meaning_of(expression_of(part.source)) : part;
  }

  bool is_moment(const Expression& part) const {
    const Expression& meant = meaning_of(part);
    return meant.form == Expression::Form::now ||
           is_call_of(meant, {"timestamp", "date", "today_at"});
  }

  bool is_in_seconds(const Expression& part) const {
    const Expression& meant = meaning_of(part);
    if (meant.form == Expression::Form::age || is_call_of(meant, {"duration"})) return true;
    return is_call_of(meant, {"-"}) && is_moment(meant.operands[1]);
  }

  void look_at_division(const Expression& part) {
    const auto* const divisor = part.operands[1].constant.as<Measure>();
    if (divisor == nullptr || !divisor->unit.empty() || !is_in_seconds(part.operands[0])) return;
    const auto* const unit =
        std::ranges::find(larger_units, real_of(*divisor), &LargerUnit::seconds);
    if (unit != larger_units.end())
      warnings.push_back(fmt::format(
          "a duration that is divided by {} still shows in seconds; write // {} in its place, or "
          "leave the division out and give 'unit: {}'",
          unit->seconds, unit->literal, unit->unit));
  }

  void look_at_chain(const Expression& chain) {
    for (std::size_t at = 1; at < chain.operands.size(); at += 2) {
      if (chain.operands[at].function->name.find_first_of("<>") != 0) continue;
      for (const Reading& side :
           {chain.operands[at - 1].constant, chain.operands[at + 1].constant}) {
        if (side.quoted != Quoted::nowhere && side.as<Measure>() != nullptr &&
            side.as<Measure>()->unit.empty())
          warnings.push_back(
              fmt::format("{} is in quotes, so a value such as 900W may be compared with it as "
                          "text; write the number without quotes",
                          quote(side.typed)));
      }
    }
  }

  /// `keeps_unit` is whether the part's unit can reach the expression's value.
  void look_at(const Expression& part, bool keeps_unit) {
    if (keeps_unit && is_call_of(part, {"/", "//"})) look_at_division(part);
    if (part.form == Expression::Form::chain) look_at_chain(part);
    const bool drops_unit =
        part.form == Expression::Form::chain || is_call_of(part, {"int", "float"});
    for (const Expression& operand : part.operands) look_at(operand, keeps_unit && !drops_unit);
  }

  const std::function<const Expression&(std::size_t)>& expression_of;
  std::vector<std::string> warnings;
};

}  // namespace

std::vector<std::string> warnings_on(
    const Expression& expression,
    const std::function<const Expression&(std::size_t source)>& expression_of) {
  Adviser adviser{expression_of};
  adviser.look_at(expression, true);
  return std::move(adviser.warnings);
}

}  // namespace segbridge
