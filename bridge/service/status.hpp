// What `get` tells a client.
#pragma once

#include "bridge/service/service.hpp"
#include "renderer/file/report.hpp"

namespace segbridge {

/// Reports the values, the emulator's RAM, the problems, the page, the messages, the sources, the
/// buttons and the alarms.
Report report_state(const Service& service);
/// A text that differs for each run of the service, by which a client notices a restart.
std::string run_id(const Service& service);

/// Adds the member `problems` to the report.
void report_problems(const std::vector<Problem>& problems, Report& report);

}  // namespace segbridge
