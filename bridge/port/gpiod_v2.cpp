// GPIO access through libgpiod 2.x, which Debian 13 and current Raspberry Pi OS have.
#include <gpiod.h>

#include <array>

#include "bridge/port/gpiod.hpp"
#include "bridge/port/gpiod_handle.hpp"

namespace segbridge {
namespace {

using Use = GpioRequest::Use;

gpiod_line_value value_of(unsigned levels, std::size_t index) {
  return ((levels >> index) & 1U) != 0 ? GPIOD_LINE_VALUE_ACTIVE : GPIOD_LINE_VALUE_INACTIVE;
}

GpiodHandle<gpiod_chip> open_chip(const std::string& path) {
  return own(gpiod_chip_open(path.c_str()), gpiod_chip_close);
}

GpiodHandle<gpiod_line_config> configure(const std::vector<unsigned>& offsets, Use use,
                                         unsigned levels) {
  auto config = own(gpiod_line_config_new(), gpiod_line_config_free);
  const auto settings = own(gpiod_line_settings_new(), gpiod_line_settings_free);
  const bool output = use == Use::output || use == Use::pulled_up_output;
  check_gpiod(gpiod_line_settings_set_direction(
      settings.get(), output ? GPIOD_LINE_DIRECTION_OUTPUT : GPIOD_LINE_DIRECTION_INPUT));
  if (use >= Use::falling_edges)
    check_gpiod(gpiod_line_settings_set_edge_detection(settings.get(), use == Use::falling_edges
                                                                           ? GPIOD_LINE_EDGE_FALLING
                                                                           : GPIOD_LINE_EDGE_BOTH));
  if (use >= Use::falling_edges || use == Use::pulled_up_output)
    check_gpiod(gpiod_line_settings_set_bias(settings.get(), use == Use::pulled_down_edges
                                                                 ? GPIOD_LINE_BIAS_PULL_DOWN
                                                                 : GPIOD_LINE_BIAS_PULL_UP));
  for (std::size_t i = 0; i < offsets.size(); ++i) {
    check_gpiod(gpiod_line_settings_set_output_value(settings.get(), value_of(levels, i)));
    check_gpiod(gpiod_line_config_add_line_settings(config.get(), &offsets[i], 1, settings.get()));
  }
  return config;
}

GpiodHandle<gpiod_line_request> request_lines(const std::string& path, gpiod_line_config* lines) {
  const auto chip = open_chip(path);
  const auto config = own(gpiod_request_config_new(), gpiod_request_config_free);
  gpiod_request_config_set_consumer(config.get(), gpio_consumer);
  return own(gpiod_chip_request_lines(chip.get(), config.get(), lines), gpiod_line_request_release);
}

}  // namespace

GpioChipInfo read_gpio_chip(const std::string& path) {
  const auto chip = open_chip(path);
  const auto about = own(gpiod_chip_get_info(chip.get()), gpiod_chip_info_free);
  GpioChipInfo info{path, gpiod_chip_info_get_name(about.get()),
                    or_empty(gpiod_chip_info_get_label(about.get()))};
  for (unsigned offset = 0; offset < gpiod_chip_info_get_num_lines(about.get()); ++offset) {
    const auto line = own(gpiod_chip_get_line_info(chip.get(), offset), gpiod_line_info_free);
    info.lines.push_back({or_empty(gpiod_line_info_get_name(line.get())),
                          or_empty(gpiod_line_info_get_consumer(line.get())),
                          gpiod_line_info_is_used(line.get())});
  }
  return info;
}

struct GpioRequest::Handles {
  GpiodHandle<gpiod_line_request> request;
  std::vector<unsigned> offsets;
};

GpioRequest::GpioRequest(const std::string& chip_path, const std::vector<unsigned>& offsets,
                         Use use, unsigned levels)
    : handles_(
          new Handles{request_lines(chip_path, configure(offsets, use, levels).get()), offsets}) {}

GpioRequest::~GpioRequest() = default;

void GpioRequest::set(unsigned levels) {
  std::array<gpiod_line_value, 16> values{};
  for (std::size_t i = 0; i < handles_->offsets.size(); ++i) values.at(i) = value_of(levels, i);
  check_gpiod(gpiod_line_request_set_values(handles_->request.get(), values.data()));
}

bool GpioRequest::get() {
  return check_gpiod(gpiod_line_request_get_value(handles_->request.get(), handles_->offsets[0])) !=
         0;
}

void GpioRequest::make_input() {
  check_gpiod(gpiod_line_request_reconfigure_lines(
      handles_->request.get(), configure(handles_->offsets, Use::input, 0).get()));
}

void GpioRequest::make_output(unsigned levels) {
  check_gpiod(gpiod_line_request_reconfigure_lines(
      handles_->request.get(), configure(handles_->offsets, Use::output, levels).get()));
}

int GpioRequest::descriptor() const { return gpiod_line_request_get_fd(handles_->request.get()); }

std::chrono::nanoseconds GpioRequest::read_edge() {
  const auto buffer = own(gpiod_edge_event_buffer_new(1), gpiod_edge_event_buffer_free);
  check_gpiod(gpiod_line_request_read_edge_events(handles_->request.get(), buffer.get(), 1));
  return std::chrono::nanoseconds(
      gpiod_edge_event_get_timestamp_ns(gpiod_edge_event_buffer_get_event(buffer.get(), 0)));
}

}  // namespace segbridge
