#include "bridge/os/jobs.hpp"

#include <fmt/core.h>
#include <poll.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <thread>

#include "bridge/os/child_process.hpp"

namespace segbridge {
namespace {

using namespace std::chrono_literals;

constexpr auto time_until_job = 10min;
/// The limit keeps a rule whose command hangs from filling the machine with processes.
constexpr int most_jobs = 32;
/// The time between SIGTERM and SIGKILL. It must be well under the half second for which the
/// program waits for its threads when it ends.
constexpr auto time_to_clean_up = 250ms;

/// A command and all the processes that it starts. Its standard error is read for as long as any of
/// them can write to it, since a closed pipe would kill the writer.
class FollowedCommand {
 public:
  FollowedCommand(const std::vector<std::string>& words, const std::string& time_zone,
                  const Flag& stop)
      : child_(words, time_zone, ChildProcess::no_output, errors_.theirs.get()), stop_(stop) {
    errors_.theirs = {};
  }
  FollowedCommand(const FollowedCommand&) = delete;
  FollowedCommand& operator=(const FollowedCommand&) = delete;

  /// Sends SIGTERM to what still runs, and gives it a moment to end before `child_` kills it.
  ~FollowedCommand() {
    child_.signal_group(SIGTERM);
    const auto deadline = std::chrono::steady_clock::now() + time_to_clean_up;
    while (child_.group_lives() && std::chrono::steady_clock::now() < deadline) {
      errors_.take_tail();
      std::this_thread::sleep_for(2ms);
    }
  }

  /// Waits until the command ends or becomes a job, and returns the cause of its failure, if any.
  std::string await_command(const std::vector<std::string>& words) {
    const auto deadline = std::chrono::steady_clock::now() + time_until_job;
    await([&] { return child_.outcome() || std::chrono::steady_clock::now() >= deadline; });
    errors_.take_tail();
    const std::string failure = child_.outcome().value_or("");
    return failure.empty() ? "" : errors_.explain(failure) + errors_.blame(words);
  }

  bool has_job() { return child_.group_lives(); }

  /// Waits until the process group has ended and the pipe is closed. A daemon that has left the
  /// group may still hold the pipe.
  void await_job() {
    await([this] { return !child_.group_lives() && !errors_.ours; });
  }

 private:
  /// Waits until `is_over` holds or the thread is told to stop. No descriptor signals the end of a
  /// process group, so this checks at growing intervals.
  void await(const std::function<bool()>& is_over) {
    std::chrono::milliseconds pause = 1ms;
    while (!is_over() && !stop_.wait()) {
      std::array<pollfd, 2> waits = {
          {{errors_.ours.get(), POLLIN, 0}, {stop_.descriptor(), POLLIN, 0}}};
      const bool woken = poll(waits.data(), waits.size(), static_cast<int>(pause.count())) > 0;
      errors_.take_tail();
      const bool has_closed = woken && !errors_.ours;
      pause = has_closed ? 1ms : std::min(2 * pause, 1000ms);
    }
  }

  ChildPipe errors_;
  ChildProcess child_;
  const Flag& stop_;
};

void run_and_follow(const std::vector<std::string>& words, const std::string& time_zone,
                    const Jobs::Ended& ended, std::atomic<int>& job_count, const Flag& stop) {
  std::optional<FollowedCommand> command;
  try {
    command.emplace(words, time_zone, stop);
  } catch (const std::exception& error) {
    return ended(error.what());
  }
  const std::string failure = command->await_command(words);
  const int jobs = command->has_job() ? 1 : 0;
  if (job_count.fetch_add(jobs) >= most_jobs && jobs > 0) {
    command.reset();
    ended(fmt::format("what it left running was ended, as {} jobs run already", most_jobs));
  } else {
    ended(failure);
    command->await_job();
  }
  job_count -= jobs;
}

}  // namespace

void Jobs::start(const std::vector<std::string>& words, const std::string& time_zone, Ended ended) {
  workers_.remove_if(
      [](const Worker& one) { return one.ended().wait_for(0s) == std::future_status::ready; });
  workers_.emplace_back(
      [words, time_zone, ended = std::move(ended), count = job_count_](const Flag& stop) {
        run_and_follow(words, time_zone, ended, *count, stop);
      });
}

}  // namespace segbridge
