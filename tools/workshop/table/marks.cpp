// Finds the digit that each point and colon follows.
#include <algorithm>
#include <set>

#include <fmt/core.h>

#include "renderer/text/text.hpp"
#include "tools/workshop/table/digits.hpp"

namespace segbridge::tables {
namespace {

struct Mark : MarkName {
  const PinTable::Entry* entry = nullptr;
  std::optional<int> sharer;  ///< The digit that has strokes on its pin.
};

/// Measures how far the pin is from the digit, at two units for each pin. Strokes other than B and
/// C count one more, so that of two digits on one pin, the one with its right side there is nearer.
int distance_to(const TableDigit& digit, int pin) {
  int least = 1 << 20;
  for (const auto& [stroke, own] : digit.pins)
    least = std::min(
        least, 2 * std::abs(own - pin) + (stroke == Stroke::b || stroke == Stroke::c ? 0 : 1));
  return least;
}

class MarkPlacer {
 public:
  MarkPlacer(PinTable& table, TableDigits& digits, const std::vector<FieldSplit>& fields)
      : table_(table), digits_(digits), fields_(fields) {
    for (const PinTable::Entry& entry : table.entries) {
      const auto name = as_mark_name(entry.cell.text);
      if (!name) continue;
      Mark& mark = (name->mark == Stroke::dp ? points_ : colons_).emplace_back(Mark{*name, &entry});
      mark.sharer =
          nearest(mark, [&](const TableDigit& digit) { return distance_to(digit, entry.pin) < 2; });
    }
    survey_points();
    // The marks whose names say most about their place are placed first.
    for (auto* marks : {&points_, &colons_})
      std::ranges::stable_sort(*marks, {}, [&](const Mark& mark) {
        return std::tuple(!mark.names_digit, !mark.number, !mark.sharer);
      });
    for (const Mark& point : points_) place_point(point);
    for (const FieldSplit& field : fields) check_side(field);
    for (const Mark& colon : colons_) place_colon(colon);
    std::erase_if(table.entries,
                  [&](const PinTable::Entry& entry) { return taken_.contains(&entry); });
  }

 private:
  template <typename Test>
  std::optional<int> nearest(const Mark& mark, Test is_eligible) const {
    std::optional<std::pair<int, int>> best;
    for (const auto& [number, digit] : digits_) {
      const std::pair here(distance_to(digit, mark.entry->pin), number);
      if (is_eligible(digit) && (!best || here < *best)) best = here;
    }
    return best ? std::optional(best->second) : std::nullopt;
  }

  /// Returns the digit that the mark's number names.
  std::optional<int> named(const Mark& mark) const {
    return nearest(mark, [&](const TableDigit& digit) { return digit.written == mark.number; });
  }

  /// Returns the digits of the field that has this digit, and its index among them.
  std::pair<const std::vector<int>*, std::size_t> place_in_field(int digit) const {
    for (const FieldSplit& field : fields_) {
      const auto at = std::ranges::find(field.digits, digit);
      if (at != field.digits.end())
        return {&field.digits, static_cast<std::size_t>(at - field.digits.begin())};
    }
    return {};
  }

  /// Decides from all the points what their numbers mean. `P3` may be the point of digit 3, the
  /// third point, or the point for a meter's range 3.
  void survey_points() {
    int all = 0;
    int unknown = 0;
    int far = 0;
    std::set<int> offsets;
    for (const Mark& point : points_) {
      if (!point.number || point.names_digit) continue;
      ++all;
      const auto digit = named(point);
      const auto beside = point.sharer;
      unknown += *point.number > digits_.rbegin()->first + 1;
      far += beside && (!digit || std::abs(*beside - *digit) > 1);
      if (digit && beside) offsets.insert(*beside - *digit);
    }
    points_are_icons_ = 2 * unknown > all;
    points_go_by_pin_ = 2 * far > all;
    marks_lead_ = offsets == std::set{1};
    points_vary_ = offsets.size() > 1;
  }

  void place_point(const Mark& point) {
    const std::string& name = point.entry->cell.text;
    if (point.number && !point.names_digit && points_are_icons_) return;
    const auto beside = point.sharer;
    if (point.names_digit || (point.number && !points_go_by_pin_)) {
      const auto digit = named(point);
      if (digit && !beside && !point.names_digit)
        table_.assume("A name such as P1 is the point after digit 1.");
      if (digit && add(point, *digit)) check_distance(point, *digit);
    } else if (beside) {
      // A glass's only point would not follow its last digit, so it goes to the digit before.
      const auto [field, place] = place_in_field(*beside);
      const bool last = points_.size() == 1 && place > 0 && place + 1 == field->size();
      const int digit = last ? (*field)[place - 1] : *beside;
      if (add(point, digit))
        table_.warn(
            fmt::format("{} is on a pin of digit {}, and is taken to follow digit {}; write {}DP, "
                        "or another digit's number, to be sure.",
                        name, *beside, digit, digit));
    }
  }

  void check_distance(const Mark& mark, int digit) {
    const auto beside = mark.sharer;
    if (!beside || distance_to(digits_.at(digit), mark.entry->pin) < 2) return;
    if (std::abs(*beside - digit) > 1 || (points_vary_ && !mark.names_digit))
      table_.warn(fmt::format("{} follows digit {} by its number, but is on a pin of digit {}.",
                              mark.entry->cell.text, digit, *beside));
  }

  /// Warns if a field's last digit has a point and its first has none. A point after the last digit
  /// is of little use, so the points may really stand before their digits.
  void check_side(const FieldSplit& field) {
    const auto has_point = [&](int digit) { return digits_.at(digit).cell.contains(Stroke::dp); };
    if (field.digits.size() > 1 && !has_point(field.digits.front()) &&
        has_point(field.digits.back()))
      table_.warn(
          fmt::format("The last digit of {} has a point and the first has none. Points are taken "
                      "to follow their digits; "
                      "if they precede them, lower their numbers by one, and if the digits count "
                      "from the right, see --field.",
                      field.name));
  }

  void place_colon(const Mark& colon) {
    if (colon.names_digit) {
      const auto digit = named(colon);
      if (digit && add(colon, *digit)) check_distance(colon, *digit);
      return;
    }
    const std::string name =
        colon.entry->cell.text == ":" ? "The colon" : upper_case(colon.entry->cell.text);
    const auto beside = colon.sharer;
    // If there is a `COL1`, the numbers count colons. Otherwise, as with `COL2` and `COL4`, they
    // name digits.
    const bool counted = std::ranges::count(colons_, 1, &Mark::number) > 0;
    auto digit = counted ? std::nullopt : named(colon);
    if (digit && beside && std::abs(*digit - *beside) > 1) digit.reset();
    if (!digit) digit = by_pin(colon);
    if (!digit) return;
    const bool crowded = !add(colon, *digit);
    if (crowded) {
      // Colons are numbered from the left, so a later one moves on to a later digit.
      const int taken = digits_.at(*digit).written;
      digit = nearest(colon, [&](const TableDigit& other) {
        return other.written > taken && !other.cell.contains(Stroke::colon);
      });
      if (!digit || !add(colon, *digit)) return;
    }
    const auto [field, place] = place_in_field(*digit);
    const bool odd = field->size() == 4 && colons_.size() == 1 && place != 1;
    const std::string sentence = fmt::format(
        "{} follows digit {}; to move it, write its digit first, as 2COL.", name, *digit);
    crowded || odd || digit != beside ? table_.warn(sentence) : table_.assume(sentence);
  }

  std::optional<int> by_pin(const Mark& colon) const {
    const auto digit = nearest(colon, [](const TableDigit&) { return true; });
    const auto [field, place] = place_in_field(*digit);
    // A colon never ends a field. If it is on the last digit's pin, that digit only had a spare
    // bit, so the colon goes before the minutes. It also goes there if all digits share its pin.
    const bool everywhere = std::ranges::all_of(digits_, [&](const auto& other) {
      return distance_to(other.second, colon.entry->pin) < 2;
    });
    const std::size_t last = field->size() - 1;
    if (place == last || everywhere) return (*field)[last - std::min<std::size_t>(last, 2)];
    return marks_lead_ && place > 0 && colon.sharer ? (*field)[place - 1] : *digit;
  }

  /// Gives the mark to the digit, or returns false if the digit has one already. A colon may be
  /// added twice under one name, as its two dots may have a bit each.
  bool add(const Mark& mark, int digit) {
    std::vector<Bit>& bits = digits_.at(digit).cell[mark.mark];
    const std::string& first =
        names_.try_emplace({digit, mark.mark}, mark.entry->cell.text).first->second;
    if (!bits.empty() &&
        (mark.mark == Stroke::dp || bits.size() > 1 || first != mark.entry->cell.text))
      return false;
    bits.push_back(mark.entry->bit);
    taken_.insert(mark.entry);
    return true;
  }

  PinTable& table_;
  TableDigits& digits_;
  const std::vector<FieldSplit>& fields_;
  std::vector<Mark> points_, colons_;
  bool points_are_icons_ = false;
  bool points_go_by_pin_ = false;
  bool points_vary_ = false;  ///< Some points are on their own digit's pin, and some on another's.
  bool marks_lead_ = false;   ///< Each point is on a pin of the digit after it.
  std::map<std::pair<int, Stroke>, std::string> names_;
  std::set<const PinTable::Entry*> taken_;
};

}  // namespace

void take_marks(PinTable& table, TableDigits& digits, const std::vector<FieldSplit>& fields) {
  if (!digits.empty()) const MarkPlacer placer(table, digits, fields);
}

}  // namespace segbridge::tables
