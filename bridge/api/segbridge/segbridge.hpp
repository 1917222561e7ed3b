// The segbridge library: a glass to show values on, and the functions of its chips.
#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "segbridge/error.hpp"
#include "segbridge/modes.hpp"

using cairo_t = struct _cairo;

namespace segbridge {

class ChipFunctions;

/// A glass on its bus. Calls block until the wire is done, and are for one thread at a time.
/// The glass keeps its picture when this is destroyed.
class SEGBRIDGE_API Display {
 public:
  /// The arguments are those of --layout, --bus and --volts. Nothing is sent yet.
  explicit Display(const std::string& layout = "six-digit", const std::string& bus = "sim",
                   int volts = 3);
  Display(Display&& other) noexcept;
  Display& operator=(Display&& other) noexcept;
  ~Display();

  /// Shows the value in the first field. Returns the warnings, as for a number that became dashes.
  std::vector<std::string> show(const std::string& value);
  /// Sets fields, icons and bars by name, all or none. The others stay.
  std::vector<std::string> set(const std::map<std::string, std::string>& values);

  /// Shows one frame that is drawn on the segment bitmap, which starts with the values that are
  /// set. A segment is on where paint of any colour covers half of it. CAIRO_OPERATOR_CLEAR erases.
  void draw(const std::function<void(cairo_t* context, int width, int height)>& painter);

  /// Restates every mode and the RAM, without a blink. Call it every few seconds to heal noise.
  void refresh();

  /// The emulator's nibbles by address. On a real bus it has listened to what was sent.
  std::vector<std::uint8_t> ram() const;
  void save_png(const std::string& path) const;

  /// Valid as long as the display.
  ChipFunctions chip(int index = 0);

 private:
  friend class ChipFunctions;
  struct State;
  std::unique_ptr<State> state_;
};

/// Each leaves the picture as it is, and throws InputError if the chip, package or bus lacks it.
class SEGBRIDGE_API ChipFunctions {
 public:
  std::vector<std::uint8_t> read(int address, int count);
  void write(int address, const std::vector<std::uint8_t>& nibbles);
  /// Read-modify-write. Returns the new nibbles.
  std::vector<std::uint8_t> modify(int address, int count,
                                   const std::function<std::uint8_t(std::uint8_t)>& change);

  void set_display(bool on);
  void power_down();
  void wake();
  void normal();
  void set_clock(ClockSource source);
  void set_bias(Bias bias, int commons);

  /// The tone ends with the display, if not before.
  void start_tone(Pitch pitch);
  void stop_tone();

  /// The time base and the watchdog share one counter. Starting either takes it, and enables IRQ.
  void start_time_base(Rate rate);
  void clear_time_base();
  void stop_time_base();
  void start_watchdog(Rate rate);
  void feed_watchdog();
  void stop_watchdog();
  void set_irq(bool on);
  /// Says whether IRQ fell. Edges are kept from the first call on, so make one with 0 beforehand.
  bool wait_for_irq(std::chrono::milliseconds timeout);

 private:
  friend class Display;
  ChipFunctions(Display::State& state, int index) : state_(&state), index_(index) {}

  Display::State* state_;
  int index_;
};

}  // namespace segbridge
