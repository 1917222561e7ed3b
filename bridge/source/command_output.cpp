#include "bridge/source/command_output.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>

#include <array>
#include <csignal>

#include "renderer/text/error.hpp"
#include "renderer/text/text.hpp"
#include "renderer/text/unicode.hpp"

namespace segbridge {
namespace {

using namespace std::chrono_literals;
using Clock = std::chrono::steady_clock;

constexpr std::size_t most_output = 65536;

/// In a process group of its own, so that whatever it starts ends with it.
class Child {
 public:
  Child(std::vector<std::string> words, const std::string& time_zone, int output, int errors) {
    std::vector<char*> arguments;
    arguments.reserve(words.size() + 1);
    for (std::string& word : words) arguments.push_back(word.data());
    arguments.push_back(nullptr);

    // The command tells the time in the configuration's zone.
    std::string zone = "TZ=" + time_zone;
    std::vector<char*> variables;
    if (zone != "TZ=") variables.push_back(zone.data());
    for (char** variable = environ; *variable != nullptr; ++variable) {
      if (zone == "TZ=" || !std::string_view(*variable).starts_with("TZ="))
        variables.push_back(*variable);
    }
    variables.push_back(nullptr);

    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_adddup2(&files, output, STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&files, errors, STDERR_FILENO);
    // A library's sockets would otherwise stay open in it.
    posix_spawn_file_actions_addclosefrom_np(&files, STDERR_FILENO + 1);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    sigset_t signals;
    sigemptyset(&signals);
    posix_spawnattr_setsigmask(&attributes, &signals);
    sigfillset(&signals);
    posix_spawnattr_setsigdefault(&attributes, &signals);
    posix_spawnattr_setflags(
        &attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);
    const int error = posix_spawnp(&id_, arguments.front(), &files, &attributes, arguments.data(),
                                   variables.data());
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&files);
    errno = error;
    if (error != 0) throw_errno("cannot run it");
  }
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;

  ~Child() {
    kill(-id_, SIGKILL);
    waitpid(id_, nullptr, 0);
  }

  /// Leaves it unreaped, so that its id cannot be given to another process before the kill.
  bool has_ended() const {
    siginfo_t end{};
    waitid(P_PID, static_cast<id_t>(id_), &end, WEXITED | WNOHANG | WNOWAIT);
    if (end.si_pid == 0 || (end.si_code == CLD_EXITED && end.si_status == 0))
      return end.si_pid != 0;
    throw std::runtime_error(fmt::format(
        "it ended with {} {}", end.si_code == CLD_EXITED ? "status" : "signal", end.si_status));
  }

 private:
  pid_t id_ = 0;
};

/// One of the child's outputs, and what has come through it.
struct Pipe {
  Pipe() {
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC) != 0) throw_errno("cannot make a pipe");
    ours = Descriptor(ends[0]);
    theirs = Descriptor(ends[1]);
    fcntl(ours.get(), F_SETFL, O_NONBLOCK);
  }

  void take_some() {
    std::array<char, 65536> piece;  // NOLINT(*-member-init): it holds all that a pipe can
    const ssize_t count = ours ? read(ours.get(), piece.data(), piece.size()) : -1;
    if (count == 0) ours = {};
    if (count > 0) text.append(piece.data(), static_cast<std::size_t>(count));
  }

  Descriptor ours, theirs;
  std::string text;
};

std::string last_line_of(Pipe& errors) {
  constexpr std::size_t longest = 200;
  errors.take_some();
  // A line that the time-out cut short says less than the one before it.
  const std::vector<std::string_view> lines = split(errors.text, "\r\n");
  const bool is_cut = errors.ours && lines.size() > 1 && !errors.text.ends_with('\n');
  const std::string_view line = lines.empty() ? "" : lines[lines.size() - (is_cut ? 2 : 1)];
  return printable(line.substr(0, longest)) + (line.size() > longest ? "…" : "");
}

void follow(const Child& child, Pipe& output, Pipe& errors, std::chrono::milliseconds timeout,
            const Flag& stop) {
  constexpr std::size_t tail = 4096;
  const auto deadline = Clock::now() + timeout;
  while (output.ours || !child.has_ended()) {
    const auto left = std::chrono::ceil<std::chrono::milliseconds>(deadline - Clock::now());
    if (left <= 0ms || stop.wait())
      throw std::runtime_error(fmt::format("it did not end within {} ms", timeout.count()));
    std::array<pollfd, 3> waits = {{{output.ours.get(), POLLIN, 0},
                                    {errors.ours.get(), POLLIN, 0},
                                    {stop.descriptor(), POLLIN, 0}}};
    poll(waits.data(), waits.size(),
         static_cast<int>(std::min(left, output.ours ? 60000ms : 5ms).count()));
    output.take_some();
    errors.take_some();
    if (errors.text.size() > tail) errors.text.erase(0, errors.text.size() - tail);
    if (output.text.size() > most_output) throw std::runtime_error("it printed more than 64 KiB");
  }
}

}  // namespace

Printed command_output(const std::vector<std::string>& words, const std::string& time_zone,
                       std::chrono::milliseconds timeout, const Flag& stop) {
  Pipe output;
  Pipe errors;
  try {
    const Child child(words, time_zone, output.theirs.get(), errors.theirs.get());
    output.theirs = {};
    errors.theirs = {};
    follow(child, output, errors, timeout, stop);
  } catch (const std::runtime_error& error) {
    const std::string complaint = last_line_of(errors);
    throw std::runtime_error(error.what() + (complaint.empty() ? "" : ": " + complaint));
  }
  return {std::move(output.text), last_line_of(errors)};
}

}  // namespace segbridge
