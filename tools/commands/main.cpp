// The segbridge command: its subcommands, and how an error becomes an exit status.
#include <malloc.h>

#include <csignal>
#include <cstdlib>

#include "bridge/os/worker.hpp"
#include "tools/cli/console.hpp"
#include "tools/commands/commands.hpp"

namespace segbridge {
namespace {

Subcommand program() {
  return {
      .name = "segbridge",
      .summary = "Drives a segment LCD behind an HT1621-family or I2C chip, or an emulator of one.",
      .examples = {"segbridge show 12.345", "segbridge show --help", "segbridge --version"},
      .children = {setup_command(),       show_command(),   stream_command(),   clock_command(),
                   thermometer_command(), serve_command(),  set_command(),      get_command(),
                   press_command(),       do_command(),     alarm_command(),    simulate_command(),
                   eval_command(),        mirror_command(), template_command(), import_command(),
                   learn_command(),       map_command(),    edit_command(),     export_command(),
                   test_command(),        check_command(),  layouts_command(),  decode_command(),
                   chip_command(),        doctor_command()}};
}

}  // namespace
}  // namespace segbridge

int main(int argc, char** argv) {
  // Each is reported where the write fails, after the buzzer is off and drafts are removed.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
#ifdef __GLIBC__
  // Left to itself, glibc keeps the megabytes of each reload, in a heap for each thread.
  mallopt(M_ARENA_MAX, 1);
  mallopt(M_MMAP_THRESHOLD, 128 * 1024);
#endif
  int status = 1;
  try {
    status = segbridge::parse_and_run(segbridge::program(), {argv + 1, argv + argc});
  } catch (const segbridge::InputError& error) {
    segbridge::warn(error.what());
    status = 2;
  } catch (const std::exception& error) {
    segbridge::warn(error.what());
  }
  // The workers still have commands to end, and a broker to take leave of.
  if (!segbridge::Worker::await_all(std::chrono::milliseconds(500))) std::_Exit(status);
  return status;
}
