// A reading as one name on the glass is to show it.
#pragma once

#include "renderer/page/dashboard.hpp"

namespace segbridge {

struct ShownValue {
  Reading value;
  Affixes affixes;
  Blink blink = Blink::never;
  std::shared_ptr<const Drawing> drawing;  ///< As in Binding.

  bool operator==(const ShownValue&) const = default;
};

/// Applies the binding's keys that are about looks: `decimals`, `prefix`, `unit` and `blink`.
ShownValue value_to_show(const Binding& binding, Reading reading, bool blinks);

// The expressions below carry out a binding's other keys, as steps on its source's path.

/// An expression for the source's lowest or highest reading so far.
Expression kept(std::size_t source, bool highest);

/// A test of a reading. It is true when all of its given parts are true.
struct Condition {
  std::optional<double> above, below;
  std::optional<std::string> equals;

  bool is_given() const { return above || below || equals; }
};

/// An expression that tests the source against the condition, which must have at least one part.
Expression tested(std::size_t source, const Condition& condition);

/// An expression for the source's reading as a percentage, where `empty` is 0% and `full` is 100%.
Expression share_of(std::size_t source, double empty, double full);

/// An expression for the value in the form that an icon, a bar or the backlight takes. If the value
/// does not suit, the expression gives none with the reason.
Expression stepped(Expression value, const std::string& name, Takes takes, std::size_t steps);

}  // namespace segbridge
