// Lists and dictionaries, whether they came as JSON or an expression made them, and their gaps.
#pragma once

#include "renderer/expression/expression.hpp"

namespace segbridge {

/// The steps that it costs to take an item from a list, or to put one into a new list.
constexpr std::size_t steps_for_item = 4;
/// The length of the reading's text or digits.
std::size_t bytes_in(const Reading& reading);
/// The further steps that it costs to work on the reading: for a long text, a unit or a reason.
std::size_t steps_for(const Reading& reading);

/// Whether the reading is a list or a dictionary. A JSON object is a dictionary.
inline bool is_compound(const Reading& reading) {
  return reading.as<Tree>() != nullptr || reading.as<List>() != nullptr;
}
bool is_list(const Reading& reading);
inline bool is_dictionary(const Reading& reading) {
  return is_compound(reading) && !is_list(reading);
}
/// The count of items in a list or a dictionary.
std::size_t size_of(const Reading& compound);
/// Collection::why_empty. It is empty for any other reading.
const std::string& why_empty(const Reading& reading);
/// The none that stands for an item of this empty list.
Reading no_item_in(const Reading& list);

/// The list that a loop goes through: a list itself, the keys of a dictionary, or the characters of
/// a quoted text. Any other reading gives none, as a service may send an excuse in place of a list.
Reading as_list(const Reading& reading, Scope& scope);

/// The items of a list, or the values of a dictionary. Taking one is charged to the budget.
class Items {
 public:
  /// The reading must outlive this view.
  Items(const Reading& compound, Scope& scope) : whole_(compound), scope_(scope) {}

  std::size_t size() const { return size_of(whole_); }
  Reading operator[](std::size_t place) const;
  std::vector<Reading> all() const;
  /// The item's node, if it is a part of JSON, and otherwise null.
  const Json* node(std::size_t place) const;
  /// Adds a node that lies in the same JSON as the items to a new list.
  void add_to(Collection& list, const Json& node) const;
  /// Adds the item at that place to a new list.
  void add_to(Collection& list, std::size_t place) const;
  /// The items as doubles, if each is a number without a unit that a double holds well. This is
  /// much quicker than taking each item.
  std::optional<std::vector<double>> plain_numbers() const;

 private:
  const Reading& whole_;
  Scope& scope_;
};

inline bool is_gap(const Reading& reading) {
  return reading.as<None>() != nullptr && reading.as<None>()->is_gap;
}
/// Whether there is anything at all. As in Jinja, a null is defined, and a missing key is not.
inline bool is_defined(const Reading& reading) {
  return reading.as<None>() == nullptr || !reading.as<None>()->found.empty();
}
/// Makes a gap of a none, and leaves any other reading as it is.
inline void open_gap(Reading& reading) {
  if (auto* const lack = std::get_if<None>(&reading.value)) lack->is_gap = true;
}
inline Reading as_gap(Reading reading) {
  open_gap(reading);
  return reading;
}
/// Makes an ordinary none of a gap.
inline void close_gap(Reading& reading) {
  if (auto* const lack = std::get_if<None>(&reading.value)) lack->is_gap = false;
}
/// The none that an operation on these readings gives, or null. A gap comes after any other none.
const Reading* first_none(Readings readings);
inline const Reading* first_none(const Reading& left, const Reading& right) {
  if (right.as<None>() == nullptr) return left.as<None>() != nullptr ? &left : nullptr;
  return left.as<None>() != nullptr && (!is_gap(left) || is_gap(right)) ? &left : &right;
}

}  // namespace segbridge
