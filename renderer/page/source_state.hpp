// All that is known of one source: its last good reading, when that came, and why it now fails.
#pragma once

#include <optional>
#include <string>

#include "renderer/reading/reading.hpp"

namespace segbridge {

/// All times in this class are uptimes.
class SourceState {
 public:
  /// Takes a reading that was new at `taken_at`, or the none that a failure gave.
  void take(Reading reading, Millis taken_at, Millis now);
  /// Sets why the source's feed is disconnected, or that it is not. While it is, the last reading
  /// is void. An empty cause stands for the loss of the broker.
  void set_disconnected(std::optional<std::string> cause) { disconnected_ = std::move(cause); }

  /// The last good reading, however old.
  const std::optional<Reading>& last() const { return last_; }
  Millis last_at() const { return last_at_; }
  /// Whether the last reading may be shown.
  bool is_usable(Millis now) const;

  /// Why the latest event brought no reading; empty if it did.
  const std::string& failure() const { return failure_; }
  /// The uptime from which that failure counts as lasting, unless a reading comes first.
  std::optional<Millis> lasting_from() const;
  /// The source's current problem, in words for a client. It is empty if there is none.
  std::string problem(Millis now) const;

  std::optional<Millis> stale;
  bool logged = false;  ///< Whether the log has reported a lasting failure, but not yet its end.

 private:
  std::optional<Reading> last_;
  Millis last_at_{};
  bool voided_ = false;
  std::optional<std::string> disconnected_;
  std::string failure_;
  Millis failing_since_{};
  /// The failed reads since the last good reading. `absent` ones do not count.
  unsigned failed_reads_ = 0;
};

}  // namespace segbridge
