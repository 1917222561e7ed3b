#include "bridge/ht1621/three_wire.hpp"

#include <fmt/core.h>

#include "bridge/ht1621/bus/gpio_pins.hpp"
#include "bridge/ht1621/bus/spi_bus.hpp"
#include "renderer/text/error.hpp"
#include "renderer/text/text.hpp"

namespace segbridge {
namespace {

void require_selects(std::size_t given, std::string_view noun, const ChipSpec& chip,
                     std::string_view example) {
  const auto needed = static_cast<std::size_t>(chip.count);
  if (given == needed) return;
  throw InputError(
      fmt::format("the layout uses {}, but --bus gives {}; give one for each chip, as in {}",
                  count_of(needed, "chip"), count_of(given, noun), example));
}

/// Returns the options. Throws InputError if they are meant for an I2C chip.
const BusOptions& checked(const BusOptions& options, const ChipSpec& chip) {
  if (std::holds_alternative<I2cSpec>(options.bus) || i2c_settings_of(options.bus).address)
    throw InputError(fmt::format(
        "{} has three wires and no I2C; give a gpio or spi bus, or a layout for an I2C chip",
        chip.name()));
  if (options.messages)
    throw InputError(fmt::format("--messages is for I2C chips; for {}, use --vcd", chip.name()));
  chip.require(i2c_settings_of(options.bus).tuning);
  return options;
}

std::unique_ptr<Pins> open_gpio(const BusSpec& spec, const ChipSpec& chip) {
  const auto* const gpio = std::get_if<GpioSpec>(&spec);
  if (gpio == nullptr) return nullptr;
  require_selects(gpio->cs.size(), "CS line", chip, chip.count == 1 ? "cs=8" : "cs=8+7");
  if (!gpio->rd.empty()) chip.require(feature::rd_pin, "use rd=");
  if (!gpio->irq.empty()) chip.require(feature::irq_pin, "use irq=");
  return open_gpio_pins(*gpio);
}

}  // namespace

ThreeWire::ThreeWire(const ChipSpec& spec, const BusOptions& options, Pins* pins)
    : spec_(spec),
      bus_spec_(checked(options, spec).bus),
      trace_(options.vcd ? std::make_unique<VcdWriter>(*options.vcd, spec.count) : nullptr),
      board_(spec, options.volts),
      gpio_(open_gpio(options.bus, spec)),
      bit_bang_(pins != nullptr ? *pins : (gpio_ ? *gpio_ : board_),
                spec.profile->timing(options.volts)) {
  if (pins != nullptr || gpio_) attach(board_);
  if (trace_) attach(*trace_);
  if (const auto* const sim = std::get_if<SimSpec>(&options.bus)) {
    board_.wire_rd(sim->rd);
    for (const ScheduledFault& fault : sim->faults) board_.schedule(fault);
  }
  if (const auto* const spi = std::get_if<SpiSpec>(&options.bus)) {
    require_selects(spi->devices.size(), "device", spec,
                    spec.count == 1 ? "spi:/dev/spidev0.0" : "spi:/dev/spidev0.0,/dev/spidev0.1");
    spi_ = std::make_unique<SpiBus>(spi->devices, spec.profile->timing(options.volts), bit_bang_);
  }
  for (int index = 0; index < spec.count; ++index) chips_.emplace_back(bus(), spec, index);
  buzzer_ = chips_.data();
}

ThreeWire::~ThreeWire() {
  for (Chip& chip : chips_) {
    try {
      if (chip.modes().tone) with_retries([&] { chip.stop_tone(); });
    } catch (const std::exception&) {
      // The bus has failed, and a destructor has no way to report that.
    }
  }
}

void ThreeWire::show(std::span<const std::uint8_t> ram) {
  const std::size_t size = ram.size() / chips_.size();
  for (std::size_t i = 0; i < chips_.size(); ++i) chips_[i].show(ram.subspan(i * size, size));
}

int ThreeWire::refresh() {
  int repairs = 0;
  for (Chip& chip : chips_) repairs += chip.refresh();
  return repairs;
}

void ThreeWire::set_display(bool on) {
  // A failure does not end the loop. Every chip must record the mode, so that the next refresh can
  // restate it.
  std::exception_ptr failure;
  for (Chip& chip : chips_) {
    try {
      chip.set_display(on);
    } catch (const BusError&) {
      failure = std::current_exception();
    }
  }
  if (failure) std::rethrow_exception(failure);
}

void ThreeWire::set_brightness(int level) {
  for (Chip& chip : chips_) chip.set_brightness(level);
}

void ThreeWire::set_tone(std::optional<Pitch> tone) {
  tone ? buzzer_->start_tone(*tone) : buzzer_->stop_tone();
}

std::string ThreeWire::caution() const {
  if (!bit_bang_.is_slow()) return {};
  return "these lines are slower than the 125 µs a pulse that the datasheet allows, so each write "
         "is sent once and may not arrive; if the glass is wrong, use the board's own GPIO, or SPI";
}

Traffic ThreeWire::traffic() const {
  Traffic total{.resends = bit_bang_.resends()};
  for (const Chip& chip : chips_) total.add(chip.traffic());
  return total;
}

std::uint64_t ThreeWire::clocks_to_rewrite() const {
  const Profile& profile = *spec_.profile;
  return chips_.size() * static_cast<unsigned>(Transaction::mode_bits + profile.address_bits +
                                               4 * profile.nibbles());
}

void ThreeWire::finish() {
  if (trace_) trace_->finish();
}

IrqLine& ThreeWire::irq() {
  if (irq_) return *irq_;
  spec_.require(feature::timer | feature::irq_pin, "wait for IRQ");
  const auto* const gpio = std::get_if<GpioSpec>(&bus_spec_);
  if (!std::holds_alternative<SimSpec>(bus_spec_) && (gpio == nullptr || gpio->irq.empty()))
    throw InputError("cannot wait for IRQ: it is not wired; use a gpio bus with irq=LINE");
  irq_ = gpio == nullptr ? board_.open_irq() : open_gpio_irq(*gpio);
  return *irq_;
}

ThreeWire& three_wire(Controller& controller) {
  auto* const found = dynamic_cast<ThreeWire*>(&controller);
  if (found == nullptr) throw InputError("only the three-wire chips have this function");
  return *found;
}

}  // namespace segbridge
