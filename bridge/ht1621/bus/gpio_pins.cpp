#include "bridge/ht1621/bus/gpio_pins.hpp"

#include <fmt/core.h>

#include <system_error>
#include <thread>

#include "bridge/port/find_lines.hpp"
#include "segbridge/error.hpp"

namespace segbridge {
namespace {

using namespace std::chrono_literals;
using SteadyClock = std::chrono::steady_clock;
using Use = GpioRequest::Use;

[[noreturn]] void fail(const GpioChipInfo& chip, const std::system_error& error) {
  const bool busy = error.code().value() == EBUSY || error.code().value() == EINVAL;
  throw BusError(fmt::format(
      "cannot drive {}: {}{}", describe(chip), error.code().message(),
      busy
          ? "; a driver such as SPI or I2C may own these pins, so turn it off or choose other lines"
          : ""));
}

/// Lines that are written together. Neighbours in the list that are on the same GPIO chip share one
/// request.
class LineGroup {
 public:
  explicit LineGroup(const std::vector<GpioLine>& lines) {
    for (std::size_t first = 0; first < lines.size();) {
      const std::string& chip = lines[first].chip.path;
      std::vector<unsigned> offsets;
      for (std::size_t i = first; i < lines.size() && lines[i].chip.path == chip; ++i)
        offsets.push_back(lines[i].offset);
      try {
        requests_.emplace_back(first,
                               std::make_unique<GpioRequest>(chip, offsets, Use::pulled_up_output));
      } catch (const std::system_error&) {
        // Kernels before 5.5 cannot set a pull-up, and some expanders refuse one.
        requests_.emplace_back(first, std::make_unique<GpioRequest>(chip, offsets, Use::output));
      }
      first += offsets.size();
    }
  }

  void set(unsigned levels) {
    for (const auto& [first, request] : requests_) request->set(levels >> first);
  }

 private:
  std::vector<std::pair<std::size_t, std::unique_ptr<GpioRequest>>> requests_;
};

/// CS and RD share one request. WR and DATA share another if they are on the same GPIO chip, so
/// that a clock takes two system calls. libgpiod 1.6 can only change the direction of a whole
/// request, so for a read, WR and DATA are requested separately. That is done while CS is high,
/// when a line that floats for a moment does no harm.
class GpioPins : public Pins {
 public:
  explicit GpioPins(GpioSpec spec) : spec_(std::move(spec)) {
    guarded([] {});
  }

  Edge drive(const Levels& levels, Time not_before) override {
    Edge edge{};
    guarded([&] {
      const unsigned control = control_bits(levels);
      const bool control_changes = control != control_bits(levels_);
      edge.earliest = wait_until(not_before);
      if (control_changes) control_->set(control);
      if (data_) {
        drive_apart(levels);
      } else if (levels.wr != levels_.wr || levels.data != levels_.data) {
        wr_->set(clock_bits(levels));
      }
      edge.latest = now();
    });
    levels_ = levels;
    return edge;
  }

  bool sample_data() override {
    bool level = false;
    guarded([&] { level = data_->get(); });
    return level;
  }

  bool has_rd() const override { return !spec_.rd.empty(); }

  void prepare(bool reading) override {
    guarded([&] {
      if ((reading || is_split()) != data_.has_value()) request_clock(reading);
    });
  }

 private:
  template <typename Action>
  void guarded(Action action) {
    try {
      if (!control_) request_all();
      action();
    } catch (const std::system_error& error) {
      control_.reset();
      wr_.reset();
      data_.reset();
      fail(lines_.wr.chip, error);
    }
  }

  void request_all() {
    lines_ = find_lines(spec_);
    for (const GpioLine& cs : lines_.cs) require_free(cs, "cs");
    require_free(lines_.wr, "wr");
    require_free(lines_.data, "data");
    std::vector<GpioLine> control = lines_.cs;
    if (lines_.rd) require_free(control.emplace_back(*lines_.rd), "rd");
    // CS goes high first, which also ends a transaction that a killed program left open.
    levels_ = {};
    control_.emplace(control);
    request_clock(false);
  }

  bool is_split() const { return lines_.wr.chip.path != lines_.data.chip.path; }

  void request_clock(bool reading) {
    wr_.reset();
    data_.reset();
    if (reading || is_split()) {
      wr_.emplace(lines_.wr.chip.path, std::vector{lines_.wr.offset}, Use::output);
      data_.emplace(lines_.data.chip.path, std::vector{lines_.data.offset}, Use::output,
                    levels_.data ? 1U : 0U);
    } else {
      wr_.emplace(lines_.wr.chip.path, std::vector{lines_.wr.offset, lines_.data.offset},
                  Use::output, clock_bits(levels_));
    }
    wait_until(now() + 5us);  // Requesting WR may have made an edge on it.
  }

  void drive_apart(Levels levels) {
    if (levels.wr != levels_.wr) wr_->set(levels.wr ? 1U : 0U);
    if (levels.data_released) {
      if (!levels_.data_released) data_->make_input();
    } else if (levels_.data_released) {
      data_->make_output(levels.data ? 1U : 0U);
    } else if (levels.data != levels_.data) {
      data_->set(levels.data ? 1U : 0U);
    }
  }

  unsigned control_bits(Levels levels) const {
    const unsigned rd = 1U << lines_.cs.size();
    return (~unsigned{levels.selected} & (rd - 1)) | (levels.rd ? rd : 0U);
  }
  static unsigned clock_bits(Levels levels) {
    return (levels.wr ? 1U : 0U) | (levels.data ? 2U : 0U);
  }

  Time now() const { return SteadyClock::now() - origin_; }

  /// Waits until `moment`, and returns the time. A short wait spins, as a sleep would overshoot a
  /// pulse many times over.
  Time wait_until(Time moment) const {
    Time time = now();
    if (moment - time > 200us) std::this_thread::sleep_for(moment - time);
    while (time < moment) time = now();
    return time;
  }

  GpioSpec spec_;
  GpioLines lines_;
  std::optional<LineGroup> control_;
  std::optional<GpioRequest> wr_, data_;
  Levels levels_;
  SteadyClock::time_point origin_ = SteadyClock::now();
};

class GpioIrq : public IrqLine {
 public:
  explicit GpioIrq(const GpioLine& line)
      : request_(line.chip.path, {line.offset}, Use::falling_edges) {}

  int descriptor() const override { return request_.descriptor(); }
  std::vector<Time> take_edges() override {
    return {request_.read_edge() - origin_.time_since_epoch()};
  }

 private:
  SteadyClock::time_point origin_ = SteadyClock::now();
  GpioRequest request_;
};

}  // namespace

std::unique_ptr<Pins> open_gpio_pins(const GpioSpec& spec) {
  return std::make_unique<GpioPins>(spec);
}

std::unique_ptr<IrqLine> open_gpio_irq(const GpioSpec& spec) {
  const GpioLine line = find_lines(spec).irq.value();
  require_free(line, "irq");
  try {
    return std::make_unique<GpioIrq>(line);
  } catch (const std::system_error& error) {
    fail(line.chip, error);
  }
}

}  // namespace segbridge
