#include "tools/cli/console.hpp"

#include <sys/ioctl.h>

#include <cstdio>
#include <cstdlib>

#include "bridge/os/outlet.hpp"
#include "renderer/file/output_file.hpp"
#include "renderer/text/text.hpp"
#include "renderer/text/unicode.hpp"

namespace segbridge {
namespace {

/// Writes the bytes. A failure of standard error is ignored, as there is nowhere to report it.
void write_stream(int descriptor, std::string_view bytes) {
  try {
    write_all(descriptor, bytes, "cannot write to standard output");
  } catch (const std::exception&) {
    if (descriptor != STDERR_FILENO) throw;
  }
}

struct Outlets {
  Outlet output{write_stream}, own_errors{write_stream};
  /// On a terminal, errors share the outlet of standard output, so that the two stay in order.
  /// Elsewhere they have their own outlet, so that neither stream waits for the other.
  Outlet& errors = isatty(STDOUT_FILENO) != 0 && isatty(STDERR_FILENO) != 0 ? output : own_errors;
};
std::optional<Outlets> outlets;

constexpr std::chrono::milliseconds patience{500};

}  // namespace

BackgroundOutput::BackgroundOutput() { outlets.emplace(); }

BackgroundOutput::~BackgroundOutput() {
  try {
    outlets->errors.drain(patience);
  } catch (const std::exception&) {
    // The terminal is gone, so there is nowhere to report the failure.
  }
  outlets.reset();
}

void BackgroundOutput::drain() { outlets->output.drain(patience); }
bool BackgroundOutput::is_behind() { return outlets && outlets->output.backlog() > 0; }

void print(std::string_view text) {
  if (outlets) return outlets->output.write(STDOUT_FILENO, std::string(text));
  write_all(STDOUT_FILENO, text, "cannot write to standard output");
}

void print(const Report& report) { print(report.json() + "\n"); }

void print_lines(const std::vector<std::string>& lines) {
  std::string text;
  for (const std::string& line : lines) text.append(line).push_back('\n');
  print(text);
}

void print_aside(std::string_view text) {
  constexpr std::size_t longest_backlog = 65536;
  if (!outlets) {
    std::fwrite(text.data(), 1, text.size(), stderr);
  } else if (outlets->errors.backlog() < longest_backlog) {
    outlets->errors.write(STDERR_FILENO, std::string(text));
  }
}

void warn(std::string_view message) { print_aside("segbridge: " + printable(message) + "\n"); }

Console console() {
  winsize size{};
  if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) != 0) return {{100, false}};
  const bool capable = or_empty(std::getenv("TERM")) != "dumb";
  return {
      {size.ws_col > 0 ? size.ws_col : 80, capable && or_empty(std::getenv("NO_COLOR")).empty()},
      size.ws_row > 0 ? size.ws_row : 24,
      capable};
}

}  // namespace segbridge
