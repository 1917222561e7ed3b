#include "bridge/port/i2c_device.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <sys/ioctl.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <utility>
#include <vector>

#include "bridge/os/devices.hpp"
#include "renderer/text/error.hpp"
#include "renderer/text/text.hpp"

namespace segbridge {

I2cDevice::I2cDevice(std::string path, int address) : path_(std::move(path)), address_(address) {
  open_adapter();
}

void I2cDevice::open_adapter() {
  Descriptor adapter(open(path_.c_str(), O_RDWR | O_CLOEXEC | O_NOCTTY));
  if (!adapter && errno == ENOENT) {
    const std::vector<std::string> present = devices_named("i2c-");
    throw BusError(
        fmt::format("{} does not exist{}. If the bus is missing, run 'sudo modprobe i2c-dev'; on a "
                    "Raspberry Pi, turn I2C on with 'sudo raspi-config nonint do_i2c 0'",
                    path_, present.empty() ? "" : "; this machine has " + join(present, ", ")));
  }
  if (!adapter) throw BusError(explain_open_failure(path_, errno, "i2c"));
  if (ioctl(adapter.get(), I2C_FUNCS, &functions_) != 0)
    throw BusError(path_ + " is not an I2C adapter; those are named as /dev/i2c-1");
  constexpr unsigned long short_writes = I2C_FUNC_SMBUS_WRITE_BYTE | I2C_FUNC_SMBUS_WRITE_BYTE_DATA;
  if (!has_plain_messages() &&
      ((functions_ & short_writes) != short_writes || longest_message() < 3))
    throw BusError(path_ +
                   " offers neither I2C messages nor the SMBus writes that can stand in for them; "
                   "use another adapter");
  // Plain I2C messages do not need I2C_SLAVE, but it fails if a kernel driver owns the address.
  if (ioctl(adapter.get(), I2C_SLAVE, static_cast<unsigned long>(address_)) != 0) fail(errno);
  if (!claim_device(adapter.get(), address_))
    throw BusError(fmt::format("0x{:02X} on {} is busy, {}", address_, path_, held_by_segbridge));
  adapter_ = std::move(adapter);
}

bool I2cDevice::has_plain_messages() const { return (functions_ & I2C_FUNC_I2C) != 0; }

std::size_t I2cDevice::longest_message() const {
  if (has_plain_messages()) return 8192;
  if ((functions_ & I2C_FUNC_SMBUS_WRITE_I2C_BLOCK) != 0) return 1 + I2C_SMBUS_BLOCK_MAX;
  return (functions_ & I2C_FUNC_SMBUS_WRITE_WORD_DATA) != 0 ? 3 : 2;
}

void I2cDevice::write(std::span<const std::uint8_t> bytes) {
  if (!adapter_) open_adapter();
  if (!has_plain_messages()) return write_by_smbus(bytes);
  std::vector<std::uint8_t> copy(bytes.begin(), bytes.end());
  transfer(copy, 0);
}

void I2cDevice::read(std::span<std::uint8_t> bytes) {
  if (!adapter_) open_adapter();
  transfer(bytes, I2C_M_RD);
}

void I2cDevice::transfer(std::span<std::uint8_t> bytes, std::uint16_t flags) {
  i2c_msg message{.addr = static_cast<std::uint16_t>(address_),
                  .flags = flags,
                  .len = static_cast<std::uint16_t>(bytes.size()),
                  .buf = bytes.data()};
  i2c_rdwr_ioctl_data request{.msgs = &message, .nmsgs = 1};
  const int done = ioctl(adapter_.get(), I2C_RDWR, &request);
  if (done != 1) fail(done < 0 ? errno : EIO);
}

/// Sends the bytes as an SMBus write. Each kind of write used here puts only its command byte and
/// its data on the wire, so the chip sees a plain I2C message.
void I2cDevice::write_by_smbus(std::span<const std::uint8_t> bytes) {
  if (bytes.size() > longest_message()) fail(EOPNOTSUPP);
  i2c_smbus_data data{};
  i2c_smbus_ioctl_data request{
      .read_write = I2C_SMBUS_WRITE, .command = bytes.front(), .data = &data};
  if (bytes.size() == 1) {
    request.size = I2C_SMBUS_BYTE;
  } else if ((functions_ & I2C_FUNC_SMBUS_WRITE_I2C_BLOCK) != 0) {
    request.size = I2C_SMBUS_I2C_BLOCK_DATA;
    data.block[0] = static_cast<std::uint8_t>(bytes.size() - 1);
    std::ranges::copy(bytes.subspan(1), &data.block[1]);
  } else if (bytes.size() == 2) {
    request.size = I2C_SMBUS_BYTE_DATA;
    data.byte = bytes[1];
  } else {
    request.size = I2C_SMBUS_WORD_DATA;
    data.word = static_cast<std::uint16_t>(bytes[1] | bytes[2] << 8U);
  }
  if (ioctl(adapter_.get(), I2C_SMBUS, &request) != 0) fail(errno);
}

void I2cDevice::fail(int error) {
  adapter_ = {};
  const std::string where = fmt::format("0x{:02X} on {}", address_, path_);
  switch (error) {
    // Adapters differ in which of these they give for a missing acknowledge.
    case ENXIO:
    case EREMOTEIO:
    case EIO:
    case ENODEV:
      throw BusError(
          fmt::format("no acknowledge from {}; check the chip's power and ground, that SDA and SCL "
                      "are not swapped, and that its address pins match address=",
                      where));
    case EBUSY:
      throw BusError(
          fmt::format("{} is busy: a kernel driver has that address, or the bus is held. Check the "
                      "bus and the address; another part may live there",
                      where));
    case ETIMEDOUT:
    case EAGAIN:
      throw BusError(
          fmt::format("the bus is stuck for {}; SDA and SCL each need a pull-up, and no part on "
                      "them may be without power",
                      where));
    default: throw BusError(fmt::format("cannot reach {}: {}", where, std::strerror(error)));
  }
}

}  // namespace segbridge
