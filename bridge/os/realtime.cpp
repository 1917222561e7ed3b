#include "bridge/os/realtime.hpp"

#include <sched.h>

#include <stdexcept>

namespace segbridge {

void become_realtime() {
  // This priority is above every ordinary program and below the kernel's interrupt threads. Child
  // processes do not inherit it.
  sched_param priority{};
  priority.sched_priority = 10;
  if (sched_setscheduler(0, SCHED_FIFO | SCHED_RESET_ON_FORK, &priority) == 0) return;
  throw std::runtime_error(
      "--realtime is not allowed for this user; run with sudo, set LimitRTPRIO=10 in the systemd "
      "unit, or add 'USER - rtprio 10' to /etc/security/limits.conf");
}

}  // namespace segbridge
