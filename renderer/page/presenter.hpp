// Keeps the value of each name on the glass: fits it once, and then scrolls and blinks it.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "renderer/page/shown_value.hpp"
#include "renderer/values/renderer.hpp"

namespace segbridge {

class Presenter {
 public:
  Presenter(Renderer& renderer, Millis scroll_step)
      : renderer_(renderer), scroll_step_(scroll_step) {}

  /// Fits the values that show() is likely to get next, and returns their warnings.
  std::vector<std::string> prepare(std::span<const Renderer::Assignment> values);

  /// Gives the renderer what the value looks like now, and returns the time until that changes.
  /// Parts must come after their fields, and single segments last.
  std::optional<Millis> show(const Target& target, ShownValue wanted, Moment now);
  /// Forgets the parts and the segments for which `is_shown` is false, and takes them off
  /// the glass.
  void keep_only(const std::function<bool(const Target&)>& is_shown);

  /// Makes the target's long text scroll from its beginning again.
  void rewind(const Target& target, Moment now);
  /// The uptime at which the target's text has scrolled through once. `nullopt` if it does not
  /// scroll.
  std::optional<Millis> scrolled_at(const Target& target) const;

  /// Returns the new warnings. Each is given once, and again only after its target has shown a good
  /// value in between.
  std::vector<std::string> take_warnings();

  /// The target's value as last given to show(), before any scrolling or blinking. An icon that a
  /// field lights as its unit or sign is `on`.
  const std::string& value(const Target& target) const;
  /// Why the target shows dashes in place of its value or of a number in it, or is dark in place of
  /// its drawing. It is empty if nothing is lost, and for a none, whose source knows the reason.
  std::string_view cause_of_loss(const Target& target) const;
  /// How many steps of an icon, a bar or the backlight its value lights.
  std::size_t steps(const Target& target) const;

 private:
  struct Shown {
    std::optional<ShownValue> wanted;
    std::string value;
    Fitted fitted;
    Millis scroll_start{};
    bool warned = false;
    std::optional<Drawn> drawn;  ///< The dots, if the value is drawn and not written.
    std::string failure;         ///< Why it cannot be drawn.
    std::string stamp;           ///< The state of a picture's file when it was read.
    Millis next_look{};          ///< The uptime at which that file is looked at again.
  };

  /// A scrolling text moves one position a step, and rests for some steps at each end.
  struct Scrolling {
    Millis step;
    Millis::rep length, rest;
  };

  Scrolling scrolling_of(const Strip& strip, const Typeface& face) const;
  void warn(const Target& target, Shown& shown, const std::string& warning);
  void change_drawing(const Target& target, Shown& shown);
  std::optional<Millis> show_drawing(const Target& target, Shown& shown, bool changed, bool lit,
                                     Moment now);
  void change_text(const Target& cells, Shown& shown, Moment now);
  std::optional<Millis> show_text(const Target& cells, const Shown& shown, bool lit, Moment now);
  std::string clash() const;
  bool is_lit_by_a_field(const Target& target) const;

  Renderer& renderer_;
  Millis scroll_step_;
  std::map<Target, Shown> shown_;
  std::map<Target, std::pair<Reading, Fitted>> prepared_;
  std::vector<std::string> warnings_;
  bool clashed_ = false;
};

}  // namespace segbridge
