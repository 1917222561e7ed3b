#include "bridge/os/line_feed.hpp"

#include <limits>
#include <utility>

namespace segbridge {
namespace {

constexpr std::size_t lines_per_turn = 64;

/// The most reads in one turn. They are enough to empty the largest pipe that a user can make, and
/// the limit ends the turn even if the producer never pauses.
constexpr int greedy_reads = 16;

}  // namespace

LineFeed::LineFeed(Loop& loop, InputFile& file, bool greedy, Handlers handlers)
    : file_(file),
      greedy_(greedy),
      handlers_(std::move(handlers)),
      watcher_(loop, file.descriptor()),
      turn_(loop) {
  watcher_.when_readable([this] { read(); });
}

void LineFeed::read() {
  for (int reads = 1;; ++reads) {
    const auto piece = file_.read();
    ended_ = !piece;
    text_.erase(0, std::exchange(at_, 0));
    if (piece) text_ += *piece;
    if (!greedy_) break;
    hand_over(std::numeric_limits<std::size_t>::max());
    if (ended_ || reads == greedy_reads || !watcher_.is_readable()) break;
  }
  take_turn();
}

void LineFeed::take_turn() {
  if (!hand_over(lines_per_turn)) return turn_.after({}, [this] { take_turn(); });
  if (ended_ && (at_ < text_.size() || skipping_)) deliver(std::string_view(text_).substr(at_));
  handlers_.drained();
  if (ended_) return handlers_.end();
  watcher_.when_readable([this] { read(); });
}

/// Delivers up to `most_lines` lines. Returns true if it ran out of whole lines before that.
bool LineFeed::hand_over(std::size_t most_lines) {
  for (; most_lines > 0; --most_lines) {
    const std::size_t end = text_.find('\n', at_);
    if (end == std::string::npos) {
      skipping_ = skipping_ || text_.size() - at_ > longest_line;
      if (skipping_) at_ = text_.size();
      return true;
    }
    const std::size_t first = std::exchange(at_, end + 1);
    deliver(std::string_view(text_).substr(first, end - first));
  }
  return false;
}

void LineFeed::deliver(std::string_view line) {
  const bool was_skipping = std::exchange(skipping_, false);
  if (was_skipping || line.size() > longest_line) return handlers_.overlong();
  handlers_.line(line);
}

}  // namespace segbridge
