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

/// A glass on its bus. Each call blocks until its transfer is done, and only one thread may call at
/// a time. The glass keeps its picture when the Display is destroyed.
class SEGBRIDGE_API Display {
 public:
  /// Prepares a display without sending anything. The arguments are those of --layout, --bus and
  /// --volts.
  explicit Display(const std::string& layout = "six-digit", const std::string& bus = "sim",
                   int volts = 3);
  /// Prepares a display that has a backlight, which is given as for --backlight. The backlight is
  /// then one more name for set().
  Display(const std::string& layout, const std::string& bus, int volts,
          const std::string& backlight);
  /// Moving a display hands its bus to the new one. The display that was moved from can only be
  /// assigned to or destroyed.
  Display(Display&& other) noexcept;
  Display& operator=(Display&& other) noexcept;
  /// Ends any tone, and lets go of the bus.
  ~Display();

  /// Shows the value in the first field. Returns the warnings, as for a number that became dashes.
  std::vector<std::string> show(const std::string& value);
  /// Sets fields, icons and bars by name, and leaves the others as they are. If one name or value
  /// is bad, nothing is set. A matrix, or a rectangle of one, also takes a drawing such as
  /// `{icon: bell}`. Returns the warnings.
  std::vector<std::string> set(const std::map<std::string, std::string>& values);

  /// Calls `painter` to draw on the segment bitmap, and shows the result as one frame. The bitmap
  /// starts with the values that are set. A segment is on where paint of any colour covers half of
  /// it. CAIRO_OPERATOR_CLEAR erases.
  void draw(const std::function<void(cairo_t* context, int width, int height)>& painter);
  /// Calls `painter` to draw on a matrix, or on a rectangle of one such as `main.8x8+0+0`, with one
  /// unit to a dot. The dots start dark, and one is lit where paint covers half of it. The drawing
  /// is then that name's value, and stays while other names are set.
  void draw(const std::string& name,
            const std::function<void(cairo_t* context, int width, int height)>& painter);

  /// Sends every mode and the whole RAM again, without a blink. Call it every few seconds to repair
  /// what electrical noise has changed.
  void refresh();

  /// Returns the emulator's RAM as nibbles, by address. On a real bus the emulator listens to what
  /// is sent, so this is what the chips should hold.
  std::vector<std::uint8_t> ram() const;
  /// Saves a picture of the emulated glass. The file is written whole or not at all.
  void save_png(const std::string& path) const;

  /// The functions of one of the layout's chips, valid for as long as the display.
  ChipFunctions chip(int index = 0);

 private:
  friend class ChipFunctions;
  struct State;
  std::unique_ptr<State> state_;
};

/// The functions of one chip. Each leaves the picture as it is, and throws InputError if the chip,
/// its package or the bus lacks that function.
class SEGBRIDGE_API ChipFunctions {
 public:
  /// Reads `count` nibbles from the RAM. It needs RD to be wired, or an I2C chip that can be read.
  std::vector<std::uint8_t> read(int address, int count);
  /// Writes nibbles, each 0 to 15 with D0 as bit 0, to successive addresses.
  void write(int address, const std::vector<std::uint8_t>& nibbles);
  /// Passes each nibble through `change` in one read-modify-write, and returns the new ones.
  std::vector<std::uint8_t> modify(int address, int count,
                                   const std::function<std::uint8_t(std::uint8_t)>& change);

  /// Turns the LCD on or off. The RAM is kept.
  void set_display(bool on);
  /// Turns off the LCD, any tone and the oscillator. The RAM is kept.
  void power_down();
  /// Undoes power_down().
  void wake();
  /// Leaves the maker's test mode.
  void normal();
  /// Chooses the oscillator. A crystal or an external clock must be wired to the chip.
  void set_clock(ClockSource source);
  /// Overrides the layout's bias and its commons, with a pair that the chip has.
  void set_bias(Bias bias, int commons);

  /// Sets the contrast, from 0 to 15, where 15 is the darkest. Only Holtek's and Vinka's I2C chips
  /// have this setting.
  void set_contrast(int level);
  /// Sets how often the glass is scanned. Only some I2C chips offer a choice.
  void set_frame_rate(int hertz);

  /// Sounds the buzzer until stop_tone(), or until the Display is destroyed.
  void start_tone(Pitch pitch);
  /// Silences the buzzer.
  void stop_tone();

  /// Makes IRQ fall at that rate. This stops the watchdog, as the two share one counter.
  void start_time_base(Rate rate);
  /// Restarts the time base's current period.
  void clear_time_base();
  /// Stops the edges on IRQ.
  void stop_time_base();
  /// Makes IRQ fall after four periods without feed_watchdog(). This stops the time base.
  void start_watchdog(Rate rate);
  /// Restarts the watchdog's countdown, and lets IRQ rise.
  void feed_watchdog();
  /// Stops the watchdog. A time base that runs is left as it is.
  void stop_watchdog();
  /// Connects the counter of the time base and the watchdog to the IRQ pin, or disconnects it.
  void set_irq(bool on);
  /// Waits up to `timeout` for IRQ to fall, and returns whether it did. Edges are noted only from
  /// the first call on, so call it once with a timeout of 0 before you start the time base.
  bool wait_for_irq(std::chrono::milliseconds timeout);

 private:
  friend class Display;
  ChipFunctions(Display::State& state, int index) : state_(&state), index_(index) {}

  Display::State* state_;
  int index_;
};

}  // namespace segbridge
