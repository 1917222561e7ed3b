#include "bridge/os/child_process.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <spawn.h>
#include <sys/wait.h>

#include <array>
#include <csignal>
#include <system_error>

#include "bridge/os/sandbox.hpp"
#include "renderer/text/error.hpp"
#include "renderer/text/text.hpp"
#include "renderer/text/unicode.hpp"

namespace segbridge {

ChildProcess::ChildProcess(std::vector<std::string> words, const std::string& time_zone, int output,
                           int errors) {
  std::vector<char*> arguments;
  arguments.reserve(words.size() + 1);
  for (std::string& word : words) arguments.push_back(word.data());
  arguments.push_back(nullptr);

  // TZ is replaced, so that the command uses the configuration's time zone.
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
  if (output == no_output) {
    posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
  } else {
    posix_spawn_file_actions_adddup2(&files, output, STDOUT_FILENO);
  }
  posix_spawn_file_actions_adddup2(&files, errors, STDERR_FILENO);
  // All other descriptors are closed, or the child would inherit the sockets that libraries opened.
  posix_spawn_file_actions_addclosefrom_np(&files, STDERR_FILENO + 1);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  sigset_t signals;
  sigemptyset(&signals);
  posix_spawnattr_setsigmask(&attributes, &signals);
  sigfillset(&signals);
  posix_spawnattr_setsigdefault(&attributes, &signals);
  posix_spawnattr_setflags(&attributes,
                           POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);
  const int error = posix_spawnp(&id_, arguments.front(), &files, &attributes, arguments.data(),
                                 variables.data());
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&files);
  if (error == 0) return;
  const std::string cause = std::generic_category().message(error);
  throw std::runtime_error("cannot run it: " + cause +
                           note_on_command({.last_line = words.front() + ": " + cause}));
}

ChildProcess::~ChildProcess() {
  signal_group(SIGKILL);
  if (!reaped_) waitpid(id_, nullptr, 0);
}

std::optional<std::string> ChildProcess::outcome() {
  if (outcome_) return outcome_;
  // The program is left unreaped, so that its id cannot go to another process before the kill.
  siginfo_t end{};
  waitid(P_PID, static_cast<id_t>(id_), &end, WEXITED | WNOHANG | WNOWAIT);
  if (end.si_pid == 0) return std::nullopt;
  const bool exited = end.si_code == CLD_EXITED;
  return outcome_ =
             exited && end.si_status == 0
                 ? ""
                 : fmt::format("it ended with {} {}", exited ? "status" : "signal", end.si_status);
}

bool ChildProcess::group_lives() {
  if (group_gone_) return false;
  if (!outcome()) return true;
  if (!reaped_) waitpid(id_, nullptr, 0);
  reaped_ = true;
  // If this is the first process of a container, it inherits the jobs, and must reap them too.
  while (waitpid(-id_, nullptr, WNOHANG) > 0) continue;
  group_gone_ = kill(-id_, 0) != 0;
  return !group_gone_;
}

void ChildProcess::signal_group(int signal) const {
  if (!group_gone_) kill(-id_, signal);
}

ChildPipe::ChildPipe() {
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) throw_errno("cannot make a pipe");
  ours = Descriptor(ends[0]);
  theirs = Descriptor(ends[1]);
  fcntl(ours.get(), F_SETFL, O_NONBLOCK);
}

void ChildPipe::take_some() {
  std::array<char, 65536> piece;  // NOLINT(*-member-init): it holds all that a pipe can
  const ssize_t count = ours ? read(ours.get(), piece.data(), piece.size()) : -1;
  if (count == 0) ours = {};
  if (count > 0) text.append(piece.data(), static_cast<std::size_t>(count));
}

void ChildPipe::take_tail() {
  constexpr std::size_t tail = 4096;
  take_some();
  if (text.size() > tail) text.erase(0, text.size() - tail);
}

std::string ChildPipe::last_line() {
  constexpr std::size_t longest = 200;
  take_some();
  // If a time-out cut the last line short, the line before it is used, as it says more.
  const std::vector<std::string_view> lines = split(text, "\r\n");
  const bool is_cut = ours && lines.size() > 1 && !text.ends_with('\n');
  const std::string_view line = lines.empty() ? "" : lines[lines.size() - (is_cut ? 2 : 1)];
  return printable(line.substr(0, longest)) + (line.size() > longest ? "…" : "");
}

std::string ChildPipe::explain(const std::string& failure) {
  const std::string complaint = last_line();
  return complaint.empty() ? failure : failure + ": " + complaint;
}

std::string ChildPipe::blame(const std::vector<std::string>& words) {
  const std::string line = last_line();
  return note_on_command({.command_line = join(words, " "), .errors = text, .last_line = line});
}

}  // namespace segbridge
