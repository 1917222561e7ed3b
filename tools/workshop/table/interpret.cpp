#include "tools/workshop/table/interpret.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "renderer/text/text.hpp"
#include "tools/workshop/table/icons.hpp"

namespace segbridge::tables {
namespace {

/// Refuses a table that has many stroke names but no whole digit, as it is cut short or has been
/// misunderstood.
void require_a_whole_digit(const TableDigits& digits, PinTable& table) {
  constexpr std::size_t nearly_whole = 6;
  constexpr std::ptrdiff_t many = 5;
  if (std::ranges::any_of(
          digits, [](const auto& digit) { return digit.second.pins.size() >= nearly_whole; }))
    return;
  const auto is_stroke = [](const PinTable::Entry& entry) {
    return entry.cell.role == Role::stroke;
  };
  if (digits.empty() && std::ranges::count_if(table.entries, is_stroke) < many)
    return table.warn(
        "THE TABLE YIELDS NO DIGIT, so every name is an icon. Write a digit's strokes as 1A to "
        "1G.");
  table.refuse(
      "it names strokes, but no digit has A to G; is a COM's row or column missing? If a letter "
      "names the digit and a number its stroke, rename them as 1A to 1G");
}

/// Adds fields for the digits that the split leaves out. They go to `main`, and a new field such as
/// `main2` starts wherever their kind or group changes.
void complete_split(std::vector<FieldSplit>& split, const TableDigits& digits, PinTable& table) {
  TableDigits left = digits;
  for (const FieldSplit& field : split) {
    for (const int digit : field.digits) {
      if (left.erase(digit) == 0)
        table.refuse(
            fmt::format("--field {}: digit {} {}", field.name, digit,
                        digits.contains(digit) ? "is given twice" : "is not in the table"));
    }
  }
  if (split.empty() && digits.size() > 1)
    table.assume(fmt::format("Digit {} is the leftmost; see --field.", digits.begin()->first));
  const TableDigit* before = nullptr;
  int count = std::ranges::count(split, "main", &FieldSplit::name) > 0 ? 1 : 0;
  for (const auto& [number, digit] : left) {
    const bool starts =
        before == nullptr || before->group != digit.group || !kind_of({before->cell, digit.cell});
    if (starts) {
      split.push_back({++count == 1 ? "main" : fmt::format("main{}", count)});
      if (split.size() > 1)
        table.assume(fmt::format("Digit {} starts the field {}.", number, split.back().name));
    }
    // The fullest digit decides the field's kind, since a half digit fits any.
    if (starts || digit.cell.size() > before->cell.size()) before = &digit;
    split.back().digits.push_back(number);
  }
}

}  // namespace

Draft interpret(PinTable& table, std::vector<FieldSplit> split, Lettering lettering) {
  TableDigits digits = take_digits(table, std::move(lettering));
  require_a_whole_digit(digits, table);
  complete_split(split, digits, table);
  take_marks(table, digits, split);
  Draft draft;
  for (const FieldSplit& field : split) {
    draft.fields.push_back({field.name});
    for (const int digit : field.digits) draft.fields.back().cells.push_back(digits.at(digit).cell);
  }
  add_icons(table, draft);
  return draft;
}

}  // namespace segbridge::tables
