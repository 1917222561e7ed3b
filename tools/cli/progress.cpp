#include "tools/cli/progress.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>

#include "tools/cli/console.hpp"

namespace segbridge {
namespace {

constexpr std::chrono::milliseconds pause{100};
constexpr std::size_t bar_columns = 30;

}  // namespace

Progress::Progress(std::uint64_t total)
    : total_(isatty(STDERR_FILENO) != 0 ? total : 0),
      due_(std::chrono::steady_clock::now() + pause) {}

void Progress::update(std::uint64_t done) {
  if (total_ == 0 || std::chrono::steady_clock::now() < due_) return;
  due_ = std::chrono::steady_clock::now() + pause;
  const auto percent = static_cast<std::size_t>(std::min(done, total_) * 100 / total_);
  print_aside(fmt::format("\r[{:<{}}] {:3}%", std::string(percent * bar_columns / 100, '#'),
                          bar_columns, percent));
  drawn_ = true;
}

void Progress::erase() {
  if (!drawn_) return;
  drawn_ = false;
  print_aside("\r" + std::string(bar_columns + 7, ' ') + "\r");
}

}  // namespace segbridge
