// Keeps a long run's log short: repeated lines are counted, and a flood is cut off.
#pragma once

#include <map>
#include <string>

#include "bridge/os/loop.hpp"

namespace segbridge {

/// A filter for log lines. In each minute it passes on at most 50 lines, and the same line at most
/// three times. At the end of the minute it says what it left out.
class Log {
 public:
  using Writer = std::function<void(const std::string&)>;

  Log(Loop& loop, Writer writer) : loop_(loop), writer_(std::move(writer)), minute_(loop) {}

  void add(const std::string& line);
  /// Ends the current minute early, and says what was left out in it.
  void sum_up();

 private:
  Loop& loop_;
  Writer writer_;
  Timer minute_;
  Loop::Clock::time_point ends_;
  std::map<std::string, std::uint64_t> counts_;
  int written_ = 0;
  std::uint64_t unlisted_ = 0;
};

}  // namespace segbridge
