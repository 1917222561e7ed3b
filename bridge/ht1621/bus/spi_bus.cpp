#include "bridge/ht1621/bus/spi_bus.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <linux/spi/spidev.h>
#include <sys/ioctl.h>

#include <cerrno>
#include <cstring>
#include <thread>

#include "bridge/os/devices.hpp"
#include "renderer/text/text.hpp"

namespace segbridge {
namespace {

using namespace std::chrono_literals;

Descriptor open_device(const std::string& path) {
  Descriptor device(open(path.c_str(), O_RDWR | O_CLOEXEC));
  if (!device && errno == ENOENT) {
    std::vector<std::string> present = devices_named("spidev");
    // This device is a Pi 5's boot EEPROM, and exists even when SPI is off.
    std::erase(present, "/dev/spidev10.0");
    throw BusError(
        fmt::format("{} does not exist{}. To switch SPI on, on a Raspberry Pi, add dtparam=spi=on "
                    "to config.txt and reboot",
                    path, present.empty() ? "" : "; this machine has " + join(present, ", ")));
  }
  if (!device) throw BusError(explain_open_failure(path, errno, "spi"));
  if (!claim_device(device.get(), 0))
    throw BusError(fmt::format("{} is busy, {}", path, held_by_segbridge));
  // The chip samples on the rising edge, in mode 0 as in mode 3. But the controllers of the Pi 5
  // and of sunxi raise the clock for mode 3 only after CS has fallen, and the chip takes that for a
  // bit.
  const std::uint8_t mode = SPI_MODE_0;
  if (ioctl(device.get(), SPI_IOC_WR_MODE, &mode) == 0) return device;
  const char* const cause = std::strerror(errno);
  throw BusError(
      fmt::format("{} does not take SPI mode 0 ({}); is it a spidev device?", path, cause));
}

}  // namespace

SpiBus::SpiBus(std::vector<std::string> devices, const Timing& timing, Bus& echo)
    : paths_(std::move(devices)), timing_(timing), echo_(echo) {
  for (const std::string& path : paths_) devices_.push_back(open_device(path));
  std::this_thread::sleep_for(timing.after_reset);
}

void SpiBus::send(int chip, std::span<const Transaction> transactions) {
  const std::string& path = paths_.at(static_cast<std::size_t>(chip));
  Descriptor& device = devices_[static_cast<std::size_t>(chip)];
  if (!device) device = open_device(path);

  // Each transfer gets a receive buffer, as some Pi 5 kernels cut a transfer short without one.
  std::vector<std::vector<std::uint8_t>> unread;
  for (const Transaction& transaction : transactions)
    unread.emplace_back(transaction.bytes().size());
  std::vector<spi_ioc_transfer> transfers(transactions.size());
  for (std::size_t i = 0; i < transactions.size(); ++i) {
    spi_ioc_transfer& transfer = transfers[i];
    transfer.tx_buf = reinterpret_cast<std::uintptr_t>(transactions[i].bytes().data());
    transfer.rx_buf = reinterpret_cast<std::uintptr_t>(unread[i].data());
    transfer.len = static_cast<std::uint32_t>(transactions[i].bytes().size());
    transfer.speed_hz = static_cast<std::uint32_t>(1s / (2 * timing_.wr_pulse));
    transfer.bits_per_word = 8;
    transfer.delay_usecs = static_cast<std::uint16_t>(
        std::chrono::ceil<std::chrono::microseconds>(timing_.cs_hold).count());
    // On the last transfer this flag would mean the opposite: leave the chip selected.
    transfer.cs_change = i + 1 < transactions.size() ? 1 : 0;
  }
  // The request is built by hand, as SPI_IOC_MESSAGE() needs a constant count.
  const auto request =
      _IOC(_IOC_WRITE, SPI_IOC_MAGIC, 0, transfers.size() * sizeof(spi_ioc_transfer));
  if (ioctl(device.get(), request, transfers.data()) < 0) {
    const char* const cause = std::strerror(errno);
    device = {};
    throw BusError(fmt::format("cannot write to {}: {}", path, cause));
  }
  // The kernel holds CS high for 10 µs within a message, but for no set time after it.
  const auto ready = std::chrono::steady_clock::now() + timing_.cs_high;
  echo_.send(chip, transactions);
  while (std::chrono::steady_clock::now() < ready) {
  }
}

bool SpiBus::exchange(int /*chip*/, const Transaction& /*header*/,
                      std::span<std::uint8_t> /*nibbles*/, const Change& /*change*/) {
  throw std::logic_error("SPI cannot read the chip");
}

}  // namespace segbridge
