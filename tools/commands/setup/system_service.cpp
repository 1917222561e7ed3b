#include "tools/commands/setup/system_service.hpp"

#include <unistd.h>

#include <chrono>
#include <stdexcept>
#include <string>
#include <vector>

#include "bridge/source/command_output.hpp"
#include "renderer/text/error.hpp"
#include "renderer/text/text.hpp"

namespace segbridge {
namespace {

std::string systemctl(std::vector<std::string> words) {
  words.insert(words.begin(), "systemctl");
  words.emplace_back("segbridge.service");
  return command_output(words, "", std::chrono::minutes(2), Flag()).output;
}

bool systemd_runs() { return access("/run/systemd/system", F_OK) == 0; }

}  // namespace

bool unit_is_installed() {
  try {
    return !trim(systemctl({"list-unit-files", "--no-legend"})).empty();
  } catch (const std::exception&) {
    return false;
  }
}

bool unit_is_running() {
  try {
    return systemd_runs() &&
           systemctl({"show", "--value", "--property=ActiveState"}).starts_with("activ");
  } catch (const std::exception&) {
    return false;
  }
}

bool enable_unit() {
  try {
    systemctl({"enable", "--quiet"});
    if (systemd_runs()) systemctl({"restart"});
    return systemd_runs();
  } catch (const std::exception& error) {
    throw std::runtime_error(std::string("the service did not start (") + error.what() +
                             "); 'journalctl -u segbridge' says why");
  }
}

// A shell starts the service again once its input closes, which happens even if this program is
// killed.
UnitPause::UnitPause()
    : starter_(
          popen("trap '' INT QUIT HUP TERM; read -r _; systemctl start segbridge.service", "we")) {
  if (starter_ == nullptr) throw_errno("cannot start a shell");
  try {
    systemctl({"stop"});
  } catch (...) {
    pclose(starter_);
    throw;
  }
}

UnitPause::~UnitPause() { pclose(starter_); }

}  // namespace segbridge
