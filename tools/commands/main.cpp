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
  // With these signals ignored, a closed pipe or an oversized file makes the write throw. That lets
  // the program turn the buzzer off and remove its drafts before it reports the error.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
#ifdef __GLIBC__
  // By default glibc has a heap for each thread, and keeps the megabytes that each reload frees.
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
  // Give the workers a moment to end their commands and to disconnect from the broker.
  if (!segbridge::Worker::await_all(std::chrono::milliseconds(500))) std::_Exit(status);
  return status;
}
