// The first stages of a reading's path: a part of the payload is picked, and parsed.
#pragma once

#include <string>
#include <vector>

#include "renderer/reading/payload.hpp"

namespace segbridge {

/// The names and places that lead into a JSON tree. A negative place counts from a list's end.
using JsonPath = std::vector<std::string>;

/// The keys of a source that pick a part of the payload. They apply in the order of these members.
struct Pick {
  struct Match {
    JsonPath path;
    std::string value;
  };

  std::vector<Match> where;
  JsonPath path;
  std::string line;  ///< The word that the line starts with.
  /// The word to pick, counted from 1. With 0, the whole first line is picked.
  std::size_t word = 0;
  /// The number to pick from that text, counted from 1, or from -1 at the end. With 0, all of the
  /// text is picked.
  int number = 0;

  /// Whether a JSON object or list counts as a reading, as it does for a named source.
  bool takes_tree = false;
  /// Whether the whole text is kept, and not only its first line. This is set for a client's value.
  bool is_verbatim = false;
  std::string unit;                    ///< The source's unit.
  std::vector<std::string> own_units;  ///< Extra words that count as units; see parse_reading().
};

/// Splits a path such as `a.b[0]` or `a["PM2.5"]` into its steps. Throws InputError.
JsonPath parse_json_path(const std::string& path);

/// The member or item of that name or place. Null if there is none; explain_missing() says why.
Tree step_into(const Tree& parent, const std::string& step);
std::string explain_missing(const Json& parent, const std::string& step);

/// The reading that the keys pick from the payload, or none with the reason.
Reading pick(const Payload& payload, const Pick& keys);

/// The reading if it is a number, and otherwise the only number in its text, or none.
Reading number_in(const Reading& reading);

}  // namespace segbridge
