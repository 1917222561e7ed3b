// Decides what the glass shows at a moment, and when that can next change. It reads no clock.
#pragma once

#include "renderer/page/local_time.hpp"
#include "renderer/page/messages.hpp"
#include "renderer/page/reading.hpp"

namespace segbridge {

struct Scene {
  Frame frame;
  bool asleep = false;
  std::optional<std::size_t> alarm;   ///< One that starts to ring now.
  std::optional<Millis> next;         ///< How long until something changes by itself.
  std::vector<std::string> warnings;  ///< Each comes once, until its name has been right again.
};

struct Overlay {
  int priority = 0;
  std::optional<Millis> duration;
  bool blinks = false;
};

class Director {
 public:
  explicit Director(Renderer& renderer);

  /// Messages stay. `carried[i]` is the old programme's source whose readings source i takes over.
  void load(Programme programme, const std::vector<std::optional<std::size_t>>& carried,
            Moment now);

  void feed(std::size_t source, std::optional<std::string> text, Moment now);
  void feed_frame(std::size_t source, const Frame& frame) { readings_.at(source).frame = frame; }

  /// Posts all the settings, or throws InputError and posts none. Returns the warnings.
  std::vector<std::string> post(std::span<const Setting> settings, const Overlay& overlay,
                                Moment now);
  void clear(Renderer::Target target) { messages_.clear(target); }

  Scene at(Moment now);

  /// As of the last scene, before any scrolling or blinking.
  const std::string& value(Renderer::Target target) const { return shown_[target].value; }
  const Programme& programme() const { return programme_; }

 private:
  struct Shown {
    std::string value;
    Millis scroll_start{};
    std::size_t scroll_length = 0;
    bool warned = false;
  };

  const Page* turn_page(Moment now);
  Bound evaluate(const Binding& binding, Moment now, std::string& dark);
  void show(Renderer::Target target, const Bound& bound, const std::string& dark, Moment now);
  std::optional<std::size_t> scroll(Renderer::Target target, Moment now);
  void wake_in(Millis delay);
  void wake_on_the(Millis period, Moment now) { wake_in(period - now.wall % period); }

  Renderer& renderer_;
  Programme programme_;
  std::vector<Reading> readings_;

  Messages messages_;
  AlarmWatch alarm_watch_;
  Millis ringing_until_{};
  std::size_t page_ = 0;
  Millis page_start_{};
  std::vector<Shown> shown_;
  Scene scene_;
};

}  // namespace segbridge
