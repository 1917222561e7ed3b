// GPIO access through libgpiod 1.6, which Debian 12 and Ubuntu 24.04 have.
#include <gpiod.h>

#include <array>

#include "bridge/port/gpiod.hpp"
#include "bridge/port/gpiod_handle.hpp"

namespace segbridge {
namespace {

using Values = std::array<int, 16>;

Values values_of(unsigned levels) {
  Values values{};
  for (std::size_t i = 0; i < values.size(); ++i) values[i] = static_cast<int>((levels >> i) & 1U);
  return values;
}

GpiodHandle<gpiod_chip> open_chip(const std::string& path) {
  return own(gpiod_chip_open(path.c_str()), gpiod_chip_close);
}

gpiod_line* line_of(gpiod_chip* chip, unsigned offset) {
  gpiod_line* const line = gpiod_chip_get_line(chip, offset);
  check_gpiod(line == nullptr ? -1 : 0);
  return line;
}

}  // namespace

GpioChipInfo read_gpio_chip(const std::string& path) {
  const auto chip = open_chip(path);
  GpioChipInfo info{path, gpiod_chip_name(chip.get()), or_empty(gpiod_chip_label(chip.get()))};
  for (unsigned offset = 0; offset < gpiod_chip_num_lines(chip.get()); ++offset) {
    gpiod_line* const line = line_of(chip.get(), offset);
    info.lines.push_back({or_empty(gpiod_line_name(line)), or_empty(gpiod_line_consumer(line)),
                          gpiod_line_is_used(line)});
  }
  return info;
}

/// Closing the chip releases its lines.
struct GpioRequest::Handles {
  GpiodHandle<gpiod_chip> chip;
  gpiod_line_bulk lines;
};

GpioRequest::GpioRequest(const std::string& chip_path, const std::vector<unsigned>& offsets,
                         Use use, unsigned levels)
    : handles_(new Handles{open_chip(chip_path), {}}) {
  for (const unsigned offset : offsets)
    gpiod_line_bulk_add(&handles_->lines, line_of(handles_->chip.get(), offset));
  gpiod_line_request_config config{gpio_consumer, GPIOD_LINE_REQUEST_DIRECTION_OUTPUT, 0};
  if (use == Use::pulled_up_output) config.flags = GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_UP;
  if (use == Use::input) config.request_type = GPIOD_LINE_REQUEST_DIRECTION_INPUT;
  if (use == Use::falling_edges) {
    config = {gpio_consumer, GPIOD_LINE_REQUEST_EVENT_FALLING_EDGE,
              GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_UP};
  }
  if (use >= Use::pulled_up_edges) {
    config = {gpio_consumer, GPIOD_LINE_REQUEST_EVENT_BOTH_EDGES,
              use == Use::pulled_up_edges ? GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_UP
                                          : GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_DOWN};
  }
  check_gpiod(gpiod_line_request_bulk(&handles_->lines, &config, values_of(levels).data()));
}

GpioRequest::~GpioRequest() = default;

// Setting one line of a request would pull the others low, so all are written together.
void GpioRequest::set(unsigned levels) {
  check_gpiod(gpiod_line_set_value_bulk(&handles_->lines, values_of(levels).data()));
}

bool GpioRequest::get() { return check_gpiod(gpiod_line_get_value(handles_->lines.lines[0])) != 0; }

void GpioRequest::make_input() {
  check_gpiod(gpiod_line_set_direction_input_bulk(&handles_->lines));
}

void GpioRequest::make_output(unsigned levels) {
  check_gpiod(gpiod_line_set_direction_output_bulk(&handles_->lines, values_of(levels).data()));
}

int GpioRequest::descriptor() const {
  return check_gpiod(gpiod_line_event_get_fd(handles_->lines.lines[0]));
}

std::chrono::nanoseconds GpioRequest::read_edge() {
  gpiod_line_event event{};
  check_gpiod(gpiod_line_event_read(handles_->lines.lines[0], &event));
  return std::chrono::seconds(event.ts.tv_sec) + std::chrono::nanoseconds(event.ts.tv_nsec);
}

}  // namespace segbridge
