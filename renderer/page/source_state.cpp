#include "renderer/page/source_state.hpp"

#include <algorithm>

namespace segbridge {

void SourceState::take(Reading reading, Millis taken_at, Millis now) {
  using Cause = None::Cause;
  disconnected_.reset();
  None lack;
  if (auto* const given = std::get_if<None>(&reading.value)) {
    lack = std::move(*given);
    voided_ = voided_ || lack.cause == Cause::no_value;
  } else {
    last_ = std::move(reading);
    last_at_ = taken_at;
    voided_ = false;
    if (!stale || now - taken_at < *stale) {
      failure_.clear();
      failed_reads_ = 0;
      return;
    }
    lack.reason = "it was last written longer ago than 'stale' allows";
  }
  if (failure_.empty()) failing_since_ = now;
  // A payload that is about something else does not replace the reason of an earlier failed read.
  if (lack.cause != Cause::absent || failed_reads_ == 0) failure_ = std::move(lack.reason);
  if (lack.cause != Cause::absent) failed_reads_ = std::min(failed_reads_ + 1, 1000U);
}

bool SourceState::is_usable(Millis now) const {
  return last_ && !voided_ && !disconnected_ && (!stale || now < last_at_ + *stale);
}

std::optional<Millis> SourceState::lasting_from() const {
  using namespace std::chrono_literals;
  // A failure counts as lasting after this many failed reads. A DHT22 fails one read in four, so
  // three in a row are common.
  constexpr unsigned many_reads = 5;
  if (failure_.empty()) return std::nullopt;
  // If the payloads have only lacked the value, wait a little. The one that has it may come right
  // after them.
  const Millis earliest = failing_since_ + (failed_reads_ == 0 ? 2s : 0s);
  if (!last_ || voided_) return earliest;
  std::optional<Millis> from;
  if (failed_reads_ >= many_reads) from = failing_since_ + 1s;
  if (stale) keep_earlier(from, std::max(earliest, last_at_ + *stale));
  return from;
}

std::string SourceState::problem(Millis now) const {
  if (disconnected_ && !disconnected_->empty()) return *disconnected_;
  if (disconnected_) return "it has not been heard since the connection to the broker was lost";
  if (!failure_.empty() && (failed_reads_ > 0 || lasting_from().value_or(Millis::max()) <= now))
    return failure_;
  return last_ && !voided_ && !is_usable(now) ? "its last reading is older than 'stale' allows"
                                              : "";
}

}  // namespace segbridge
