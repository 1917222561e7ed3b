// The options that `decode` and `learn` share: a capture's channels, and the form of a dump.
#pragma once

#include "tools/cli/subcommand.hpp"
#include "tools/workshop/capture/dump.hpp"
#include "tools/workshop/capture/replay.hpp"

namespace segbridge {

Options channel_options();
Options dump_options();

/// Also says which channels it takes, where it had to find them by their behaviour.
std::unique_ptr<Replay> replay_for(Capture& capture, ChipSpec chip, const Arguments& arguments);
DumpFormat dump_format_of(const Arguments& arguments, const ChipSpec& chip);

}  // namespace segbridge
