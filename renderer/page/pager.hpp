// Turns the pages: each has its time, and those whose `when` does not hold are passed over.
#pragma once

#include <functional>
#include <utility>

#include "renderer/page/dashboard.hpp"

namespace segbridge {

/// Keeps track of the page that shows. All its times are uptimes.
class Pager {
 public:
  explicit Pager(std::span<const Page> pages) : pages_(pages), open_(pages.size()) {}

  /// Turns the page if that is due. `open` says which pages may show. `scrolled_at` returns the
  /// time at which the current page's text will have scrolled through. It is called once, when the
  /// page's duration is over.
  void advance(std::vector<bool> open, const std::function<Millis()>& scrolled_at, Millis now);
  /// Goes to the next page that may show, or with -1 to the one before. This ends the current
  /// page's interruption, and shows an earlier interruption if one is waiting.
  void step(int direction, Millis now);
  /// Turns to that page, and ends all interruptions. Returns false if the page may not show.
  bool show(std::size_t page, Millis now);

  /// The current page, or `nullopt` while no page may show.
  std::optional<std::size_t> page() const {
    return interrupting_.empty() ? page_ : interrupting_.back();
  }
  /// Whether a page has begun since this was last asked.
  bool take_turned() { return std::exchange(turned_, false); }
  /// When the next page is due. Returns `nullopt` if no other page may show, or if the current one
  /// stays until it is turned.
  std::optional<Millis> due() const;

 private:
  bool begin(std::size_t page, Millis now);
  void follow_interruptions(const std::vector<bool>& was_open, Millis now);

  std::span<const Page> pages_;
  std::vector<bool> open_;
  std::optional<std::size_t> page_;        ///< The page whose turn it is, beneath any interruption.
  std::vector<std::size_t> interrupting_;  ///< The last of these pages shows.
  std::optional<Millis> ends_;
  bool is_extended_ = false;
  bool turned_ = false;
};

}  // namespace segbridge
