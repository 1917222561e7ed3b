// The typed reading, which is what every value is once it has been parsed.
#pragma once

#include <memory>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include "renderer/reading/measure.hpp"
#include "renderer/reading/time.hpp"

namespace segbridge {

struct Collection;
struct Json;
struct Reading;

/// Longer texts are cut off or refused.
constexpr std::size_t longest_value = 1024;

/// The absence of a value, with the reason for it.
struct None {
  enum class Cause {
    no_value,     ///< The source's last good reading is void at once.
    failed_read,  ///< The last good reading stays until it is stale.
    absent,  ///< As `failed_read`, but it may not be a fault: the payload is about something else.
  };

  /// Why there is no value. It is empty if nothing is wrong, or if another source already lists the
  /// reason among the problems.
  std::string reason;
  Cause cause = Cause::no_value;
  /// What stands in the JSON in place of a value: `null`, or a word such as `unavailable`. It is
  /// empty for any other none.
  std::string found;
  /// Whether it is a null or a missing key in the item that a loop is at. A gap counts as false,
  /// where any other none spreads. No gap leaves the expression that met it.
  bool is_gap = false;

  bool operator==(const None&) const = default;
};

/// Marks a reading as text. The characters are in Reading::typed.
struct Text {
  bool operator==(const Text&) const = default;
};

struct Timestamp {
  Millis wall{};

  bool operator==(const Timestamp&) const = default;
};

/// A JSON object or list.
using Tree = std::shared_ptr<const Json>;
/// A list or a dictionary that an expression made.
using List = std::shared_ptr<const Collection>;

/// Where a reading stood in quotes. That decides whether `12A` is a name or twelve amperes.
enum class Quoted { nowhere, in_data, in_expression };

/// The part of a second that a moment or a duration has beyond its value, if it was made from
/// `now`. The value is in whole seconds, and is what shows. With this rest it is exact.
struct Ticking {
  /// How fast it grows: 1 for `now` and a stopwatch, -1 for a countdown, and 0 once it is stored.
  int pace = 0;
  Millis base{};

  Millis rest_at(Millis wall) const { return pace * wall + base; }
  bool operator==(const Ticking&) const = default;
};

/// One typed value. The default is an empty text, which blanks its target on the glass.
struct Reading {
  std::variant<Text, None, Measure, TypedTime, bool, Timestamp, Tree, List> value;
  std::string typed;  ///< The text that it was parsed from. It is empty for a computed reading.
  std::optional<Ticking> ticking;
  Quoted quoted = Quoted::nowhere;

  template <typename Type>
  const Type* as() const {
    return std::get_if<Type>(&value);
  }
  bool is_blank() const { return as<Text>() != nullptr && trim(typed).empty(); }

  bool operator==(const Reading&) const = default;
};

struct Collection {
  std::vector<Reading> items;
  std::optional<std::vector<Reading>> keys;  ///< A dictionary has one for each item.
  std::string why_empty;  ///< A likely mistake that left the list empty, if there is one.
  /// A list that only picks from JSON has these nodes of `tree` in place of `items`. A node takes a
  /// twenty-fifth of the memory.
  std::vector<const Json*> nodes;
  Tree tree;

  std::size_t size() const { return items.size() + nodes.size(); }
  Reading at(std::size_t place) const;
  /// Turns any nodes into items, and returns the items.
  std::vector<Reading>& as_items();
};

Reading list_reading(Collection list);

inline Reading none(std::string reason, None::Cause cause = None::Cause::no_value) {
  return {None{std::move(reason), cause}};
}

/// A computed number, with the unit of `like`. It is none if the number is not finite.
Reading number_reading(double number, Measure like = {});

/// Parses the text, in linear time, as a number with its unit, as a time, or else as plain text.
/// `own_units` are words that count as units besides the usual ones.
Reading parse_reading(std::string_view text, std::span<const std::string> own_units = {});

/// As parse_reading(), for the output of a strftime format. There, `15.56` is a time, and not a
/// number that may be rounded.
Reading parse_formatted_time(std::string_view text);

/// Makes a reading of a node in a JSON tree, and keeps the tree alive. Null and words such as
/// `unavailable` become none.
Reading reading_of(const Tree& node, std::span<const std::string> own_units = {});

/// Whether the text stands for a missing value, as `unavailable`, `None` and `nan` do.
bool means_no_value(std::string_view text);

/// Reads a boolean, a number, or a word such as `on` as on or off. Returns `nullopt` for any other
/// reading.
std::optional<bool> switch_of(const Reading& reading);

/// The reading as it was typed, or else as a person would write it. A none gives an empty text.
std::string to_string(const Reading& reading);

}  // namespace segbridge
