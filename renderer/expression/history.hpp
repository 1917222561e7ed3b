// The past of one number over a window of time, in bounded memory.
#pragma once

#include <optional>
#include <vector>

#include "renderer/reading/moment.hpp"

namespace segbridge {

/// A reading holds until the next one. Readings that come closer together than 1/720 of the window
/// are merged, so the window's start is only as sharp as that.
class History {
 public:
  static constexpr int resolution = 720;

  /// The readings from `start` to `end`. The last of them holds until the next span starts.
  struct Span {
    Millis start{}, end{};
    /// The first and last reading. NaN stands for none, here and below.
    double first = 0, last = 0;
    double low = 0, high = 0;
    double area = 0;     ///< The integral from `start` to `end`, in units times seconds.
    double covered = 0;  ///< The seconds of that time in which there was a reading.
  };

  struct Summary {
    double lowest, highest, average;
    double oldest;  ///< The value at the window's start, or NaN if there was none.
  };

  /// Notes the value from `now` on, and forgets what ended before `from`. Times are uptimes.
  void note(double value, Millis now, Millis from, Millis window);
  Summary sum_up(Millis from, Millis now) const;
  /// The first moment after `from` at which a reading came, if there is one.
  std::optional<Millis> next_after(Millis from) const;

  std::vector<Span> spans;
};

/// The same readings in at most `most` spans, of which each is a run of the old ones. `most` must
/// be at least 1.
std::vector<History::Span> merged(const std::vector<History::Span>& spans, std::size_t most);

}  // namespace segbridge
