#include "bridge/i2c/bus/recorder.hpp"

#include <fmt/core.h>

#include <system_error>
#include <utility>

namespace segbridge {
namespace {

using std::chrono::microseconds;

constexpr microseconds half_clock{5};

/// Returns the VCD text of one message. The first of `bytes` is the address.
std::string waveform(Time start, const std::vector<std::uint8_t>& bytes, bool read) {
  std::string text;
  microseconds now = std::chrono::floor<microseconds>(start);
  const auto edge = [&](microseconds after, std::string_view change) {
    text += fmt::format("#{}\n{}\n", (now + after).count(), change);
  };
  bool sda = false;
  const auto clock = [&](bool bit) {
    edge({}, "0c");
    if (bit != sda) edge(microseconds{2}, bit ? "1d" : "0d");
    sda = bit;
    edge(half_clock, "1c");
    now += 2 * half_clock;
  };
  edge(half_clock, "0d");  // START.
  now += 2 * half_clock;
  for (const std::uint8_t& byte : bytes) {
    for (unsigned mask = 0x80; mask != 0; mask >>= 1U) clock((byte & mask) != 0);
    clock(read && &byte == &bytes.back());  // A host ends a read by not acknowledging.
  }
  clock(false);
  edge({}, "1d");  // STOP.
  return text;
}

}  // namespace

I2cRecorder::I2cRecorder(const ChipSpec& chip, const BusOptions& options) {
  if (options.messages) {
    list_.emplace(*options.messages);
    list_->write(fmt::format(R"({{"chip": "{}", "cascade": {}, "messages": [)", chip.profile->name,
                             chip.count));
  }
  if (options.vcd) {
    trace_.emplace(*options.vcd);
    trace_->write(
        "$version segbridge $end\n$timescale 1 us $end\n$scope module bus $end\n$var wire 1 c SCL "
        "$end\n$var wire 1 d SDA $end\n$upscope $end\n$enddefinitions $end\n#0\n1c\n1d\n");
  }
}

Time I2cRecorder::duration(std::size_t bytes) {
  return 2 * half_clock * (9 * (1 + static_cast<int>(bytes)) + 3);
}

void I2cRecorder::add(Time start, int address, bool read, std::span<const std::uint8_t> bytes) {
  if (failure_) return;
  try {
    if (list_ && !read) {
      std::string numbers;
      for (const std::uint8_t byte : bytes)
        numbers += fmt::format("{}{}", numbers.empty() ? "" : ", ", byte);
      const bool needs_comma = std::exchange(listed_any_, true);
      list_->write(fmt::format("{}\n[{}, [{}]]", needs_comma ? "," : "", address, numbers));
    }
    if (trace_) {
      std::vector<std::uint8_t> all(bytes.begin(), bytes.end());
      all.insert(all.begin(), static_cast<std::uint8_t>(2 * address + (read ? 1 : 0)));
      trace_->write(waveform(start, all, read));
      end_ = start + duration(bytes.size());
    }
  } catch (const std::system_error&) {
    failure_ = std::current_exception();
  }
}

void I2cRecorder::finish() {
  if (failure_) std::rethrow_exception(failure_);
  if (list_) {
    list_->write("]}\n");
    list_->commit();
  }
  if (trace_) {
    // Decoders only see the last edge if some time follows it.
    trace_->write(fmt::format("#{}\n", end_ / microseconds{1}));
    trace_->commit();
  }
}

}  // namespace segbridge
