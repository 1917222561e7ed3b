#include "bridge/os/time_service.hpp"

#include <sys/timex.h>
#include <unistd.h>

#include <cstdlib>
#include <string>

namespace segbridge {

bool awaits_time_service() {
  const char* const run = std::getenv("SEGBRIDGE_RUN");
  const auto has = [&](const char* name) {
    return access((std::string(run != nullptr ? run : "/run") + "/" + name).c_str(), F_OK) == 0;
  };
  if (has("systemd/timesync")) return !has("systemd/timesync/synchronized");
  // The kernel's error bound is 16 s until a time service lowers it. The kernel's flag STA_UNSYNC
  // is no use here, as chrony may leave it set.
  constexpr long unbounded_microseconds = 16'000'000;
  timex clock{};
  return (has("chrony") || has("ntpd.pid")) && adjtimex(&clock) >= 0 &&
         clock.maxerror >= unbounded_microseconds;
}

}  // namespace segbridge
