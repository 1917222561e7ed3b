// Keeps what the service did, for the checks `did` and `did_not`.
#pragma once

#include <map>
#include <set>

#include "tools/workshop/scenario/scenario.hpp"

namespace segbridge {

/// A check looks at the deeds since the last such check. Checks that follow each other at once look
/// at the same deeds, except for those that a `did` has found already.
class Deeds {
 public:
  explicit Deeds(const Scenario& scenario);

  void add(const std::string& line);
  /// Takes the deeds with that text in their line, and returns the line of one of them.
  std::optional<std::string> take(const std::string& text);
  /// Notes a step that is no check. It ends the row of checks before it.
  void end_row();

 private:
  std::set<std::string> texts_;
  /// Only one line is kept for each set of matching texts, so that a long run takes no more memory.
  std::map<std::set<std::string_view>, std::string> lines_;
  bool is_checked_ = false;
};

}  // namespace segbridge
