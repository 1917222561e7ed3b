#include "bridge/source/system_figures.hpp"

#include <arpa/inet.h>
#include <fmt/core.h>
#include <ifaddrs.h>
#include <net/if.h>
#include <sys/statvfs.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cmath>
#include <limits>
#include <memory>
#include <system_error>

#include "bridge/os/sandbox.hpp"
#include "renderer/file/input_file.hpp"
#include "renderer/text/error.hpp"
#include "renderer/text/text.hpp"

namespace segbridge {
namespace {

/// The numbers that follow `label` on its line of a file in /proc.
std::vector<double> figures(const char* path, std::string_view label) {
  const std::string text = read_text(path, 1U << 20U);
  for (const std::string_view line : split(text, "\n")) {
    if (!line.starts_with(label)) continue;
    std::vector<double> numbers;
    for (const std::string_view word : split(line.substr(label.size()), " "))
      numbers.push_back(parse_real(word).value_or(0));
    return numbers;
  }
  throw std::runtime_error(fmt::format("{} has no {}", path, label));
}

std::string percent(double part, double whole) {
  return fmt::format("{:.0f}", whole > 0 ? std::clamp(100 * part / whole, 0.0, 100.0) : 0);
}

}  // namespace

CpuTimes cpu_times() {
  // The columns are user, nice, system, idle, waiting for I/O, and three more. The guests' columns
  // after them are left out, as user and nice already include that time.
  std::vector<double> ticks = figures("/proc/stat", "cpu ");
  ticks.resize(8);
  CpuTimes times;
  for (const double count : ticks) times.all += count;
  times.busy = times.all - ticks[3] - ticks[4];
  return times;
}

std::string cpu_percent(CpuTimes before, CpuTimes after) {
  return percent(after.busy - before.busy, after.all - before.all);
}

std::string memory_percent() {
  const double total = figures("/proc/meminfo", "MemTotal:").at(0);
  return percent(total - figures("/proc/meminfo", "MemAvailable:").at(0), total);
}

std::string disk_percent(const std::string& folder) {
  // On a hidden folder, statvfs() would succeed and measure the file system that covers it.
  if (const std::string note = note_if_hidden(folder); !note.empty())
    throw std::runtime_error("cannot measure it" + note);
  struct statvfs disk {};
  if (statvfs(folder.c_str(), &disk) != 0) {
    const int error = errno;
    throw std::runtime_error("cannot read it: " + std::generic_category().message(error) +
                             note_on_path(folder, error));
  }
  // The blocks that are kept for root count as neither used nor free.
  const auto used = static_cast<double>(disk.f_blocks - disk.f_bfree);
  const double usable = used + static_cast<double>(disk.f_bavail);
  if (usable == 0) throw std::runtime_error("this file system has no size");
  return percent(std::ceil(100 * used / usable), 100);
}

std::string choose_address(const std::vector<InterfaceAddress>& addresses,
                           std::string_view routes) {
  if (addresses.empty()) throw std::runtime_error("no network interface has an address");
  const auto rank = [&](const InterfaceAddress& own) {
    std::int64_t metric = std::numeric_limits<std::int64_t>::max();
    for (const std::string_view line : split(routes, "\n")) {
      // The columns are interface, destination, gateway, flags, references, use, metric and mask.
      const std::vector<std::string_view> columns = split(line, " \t");
      if (columns.size() > 7 && columns[0] == own.interface.substr(0, own.interface.find(':')) &&
          columns[1] == "00000000" && columns[7] == "00000000")
        metric = std::min(metric, parse_integer(columns[6]).value_or(0));
    }
    return std::pair(own.address.starts_with("169.254."), metric);
  };
  return std::ranges::min(addresses, {}, rank).address;
}

std::string ip_address() {
  ifaddrs* first = nullptr;
  if (getifaddrs(&first) != 0) throw_errno("cannot list the network interfaces");
  const std::unique_ptr<ifaddrs, void (*)(ifaddrs*)> list(first, freeifaddrs);
  std::vector<InterfaceAddress> addresses;
  for (const ifaddrs* entry = first; entry != nullptr; entry = entry->ifa_next) {
    const bool running = (entry->ifa_flags & (IFF_RUNNING | IFF_LOOPBACK)) == IFF_RUNNING;
    if (!running || entry->ifa_addr == nullptr || entry->ifa_addr->sa_family != AF_INET) continue;
    std::array<char, INET_ADDRSTRLEN> text{};
    inet_ntop(AF_INET, &reinterpret_cast<const sockaddr_in*>(entry->ifa_addr)->sin_addr,
              text.data(), text.size());
    addresses.push_back({entry->ifa_name, text.data()});
  }
  return choose_address(addresses, read_text("/proc/net/route", 1U << 24U));
}

}  // namespace segbridge
