#include "bridge/source/command_output.hpp"

#include <fmt/core.h>
#include <poll.h>

#include <algorithm>
#include <array>
#include <stdexcept>

#include "bridge/os/child_process.hpp"

namespace segbridge {
namespace {

using namespace std::chrono_literals;
using Clock = std::chrono::steady_clock;

constexpr std::size_t most_output = 65536;

/// Returns the outcome of the command. Throws if the command has to be cut short.
std::string follow(ChildProcess& child, ChildPipe& output, ChildPipe& errors,
                   std::chrono::milliseconds timeout, const Flag& stop) {
  const auto deadline = Clock::now() + timeout;
  while (output.ours || !child.outcome()) {
    const auto left = std::chrono::ceil<std::chrono::milliseconds>(deadline - Clock::now());
    if (left <= 0ms || stop.wait())
      throw std::runtime_error(fmt::format("it did not end within {} ms", timeout.count()));
    std::array<pollfd, 3> waits = {{{output.ours.get(), POLLIN, 0},
                                    {errors.ours.get(), POLLIN, 0},
                                    {stop.descriptor(), POLLIN, 0}}};
    poll(waits.data(), waits.size(),
         static_cast<int>(std::min(left, output.ours ? 60000ms : 5ms).count()));
    output.take_some();
    errors.take_tail();
    if (output.text.size() > most_output) throw std::runtime_error("it printed more than 64 KiB");
  }
  return *child.outcome();
}

}  // namespace

Printed command_output(const std::vector<std::string>& words, const std::string& time_zone,
                       std::chrono::milliseconds timeout, const Flag& stop) {
  ChildPipe output;
  ChildPipe errors;
  std::string failure;
  try {
    ChildProcess child(words, time_zone, output.theirs.get(), errors.theirs.get());
    output.theirs = {};
    errors.theirs = {};
    failure = follow(child, output, errors, timeout, stop);
  } catch (const std::runtime_error& error) {
    throw std::runtime_error(errors.explain(error.what()));
  }
  if (!failure.empty()) throw std::runtime_error(errors.explain(failure) + errors.blame(words));
  const std::string complaint = errors.last_line();
  return {std::move(output.text), complaint.empty() ? "" : complaint + errors.blame(words)};
}

}  // namespace segbridge
