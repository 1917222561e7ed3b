// The machine's own figures: CPU and memory in use, in per cent, and its IP address.
#pragma once

#include <string>

namespace segbridge {

struct CpuTimes {
  double busy = 0;
  double all = 0;
};

CpuTimes cpu_times();
std::string cpu_percent(CpuTimes before, CpuTimes after);
std::string memory_percent();

/// The first IPv4 address of a running interface other than loopback. Throws if there is none.
std::string ip_address();

}  // namespace segbridge
