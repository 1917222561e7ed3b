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
    /// The first number and the last reading. NaN stands for none, here and below.
    double first = 0, last = 0;
    double low = 0, high = 0;
    double area = 0;     ///< The integral from `start` to `end`, in units times seconds.
    double covered = 0;  ///< The seconds of that time in which there was a reading.
  };

  struct Summary {
    double lowest, highest, average;
    double oldest;       ///< The value at the window's start, or NaN if there was none.
    double first;        ///< The first number that there was in the window.
    double covered = 0;  ///< The seconds of the window in which there was a reading.
  };

  /// Notes the value from `now` on, for a window that starts at `from`. Times are uptimes.
  void note(double value, Millis now, Millis from, Millis window);
  void forget_before(Millis from);
  Summary sum_up(Millis from, Millis now) const;
  /// The next start of the window, after `from`, at which a reading leaves it.
  std::optional<Millis> next_after(Millis from) const;

  /// Takes spans that have times of day, and were saved at `saved`, as if that had been at the
  /// uptime `now`. Nothing is known from then on.
  void resume(Millis saved, Millis now);
  /// Sets how long before that uptime they were really saved. This may be corrected later, so no
  /// outage makes the history forget anything.
  void set_outage(Millis outage);

  std::vector<Span> spans;

 private:
  std::size_t resumed_ = 0;  ///< How many of the spans are from before the restart.
  Millis outage_{};
};

/// The same readings in at most `most` spans, of which each is a run of the old ones. `most` must
/// be at least 1.
std::vector<History::Span> merged(const std::vector<History::Span>& spans, std::size_t most);

}  // namespace segbridge
