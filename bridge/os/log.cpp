#include "bridge/os/log.hpp"

#include <fmt/core.h>

#include <utility>

#include "renderer/text/text.hpp"

namespace segbridge {
namespace {

constexpr int most_lines = 50;
constexpr std::uint64_t most_repeats = 3;

}  // namespace

void Log::add(const std::string& line) {
  const auto now = loop_.now();
  if (now >= ends_) {
    sum_up();
    ends_ = now + std::chrono::minutes(1);
  }
  if (written_ < most_lines && ++counts_[line] <= most_repeats) {
    ++written_;
    return writer_(line);
  }
  unlisted_ += written_ < most_lines ? 0 : 1;
  // The timer is set only once a line has been left out, so that it never wakes a quiet service.
  if (!minute_.pending()) minute_.at(ends_, [this] { sum_up(); });
}

void Log::sum_up() {
  minute_.cancel();
  written_ = 0;
  for (const auto& [line, count] : std::exchange(counts_, {})) {
    if (count > most_repeats) writer_(fmt::format("{} more of: {}", count - most_repeats, line));
  }
  if (unlisted_ > 0)
    writer_("left out of the log: " + count_of(std::exchange(unlisted_, 0), "further line"));
}

}  // namespace segbridge
