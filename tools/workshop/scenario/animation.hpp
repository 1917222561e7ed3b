// A simulation as an animated SVG. It has no script, so it also plays as an image in a README.
#pragma once

#include "tools/workshop/scenario/audience.hpp"

namespace segbridge {

/// Keeps a picture for each change and each step. If those become too many, each dull stretch keeps
/// only its first few and its last.
class Animation : public Audience {
 public:
  static constexpr std::size_t most_pictures = 500;

  void see_glass(SimulatedTime time, const Service& service) override;
  void see_darkness(SimulatedTime time) override;
  void see(const Happening& happening) override;

  std::string svg() const;
  /// The time at which the animation ends early, if the run had too many pictures even when folded.
  std::optional<std::string> cut_at() const {
    return is_full_ ? std::optional(pictures_.back().time) : std::nullopt;
  }

 private:
  struct Glass {
    Artwork artwork;
    bool is_led = false;
    std::string name;
  };

  struct Still {
    std::size_t glass = 0;
    std::vector<bool> lit;
    int backlight = 0;
    Millis elapsed{};
    std::string time, caption;
    std::size_t rank = 0;  ///< How many pictures came before it in its stretch.
  };

  void add(Still still);
  Millis time_on_show(std::size_t picture) const;
  std::string timed(const std::function<std::string(const Still&)>& opacity) const;
  std::string draw_glass(std::size_t glass) const;
  std::string draw_captions(std::string Still::*line, Point at, double size) const;

  std::vector<Glass> glasses_;
  std::vector<Still> pictures_;
  Millis captioned_{};  ///< The elapsed time of the last caption.
  bool is_folded_ = false, is_full_ = false;
};

}  // namespace segbridge
