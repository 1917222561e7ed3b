// The subcommands, one to a file.
#pragma once

#include "tools/cli/subcommand.hpp"

namespace segbridge {

Subcommand show_command();
Subcommand stream_command();
Subcommand check_command();
Subcommand layouts_command();
Subcommand decode_command();
Subcommand chip_command();
Subcommand doctor_command();
Subcommand clock_command();
Subcommand thermometer_command();
Subcommand serve_command();
Subcommand set_command();
Subcommand get_command();
Subcommand press_command();
Subcommand do_command();
Subcommand alarm_command();
Subcommand simulate_command();
Subcommand eval_command();
Subcommand import_command();
Subcommand learn_command();
Subcommand map_command();
Subcommand edit_command();
Subcommand test_command();
Subcommand mirror_command();
Subcommand template_command();
Subcommand setup_command();
Subcommand export_command();

}  // namespace segbridge
