// Puts the director's scenes on the panel, when each is due and no faster than the wire can bear.
#pragma once

#include "bridge/os/wall_timer.hpp"
#include "bridge/panel/live_panel.hpp"
#include "renderer/page/director.hpp"

namespace segbridge {

class SceneSender {
 public:
  /// `direct` gives the scene of a moment. `shown` is told of it once it has been sent.
  SceneSender(LivePanel& live, std::function<Scene(Moment)> direct,
              std::function<void(const Scene&)> shown);

  /// Sends a scene now, and from then on whenever one is due.
  void start();
  /// Something has changed. After a frame the wire rests for as long as that took, and what comes
  /// meanwhile is merged. That leaves half of the loop's time to the clients, however fast they
  /// send.
  void invalidate();
  /// As invalidate(), but never within this turn of the loop, so that a burst becomes one frame.
  void invalidate_soon();
  /// Sends now what is waiting for the wire.
  void flush();
  /// The bus was opened afresh, and knows nothing of the glass.
  void forget_sent() { sent_.reset(); }

  bool is_behind() const { return deferred_.pending(); }
  bool is_asleep() const { return asleep_; }

 private:
  void update();
  void send(const Scene& scene);

  LivePanel& live_;
  std::function<Scene(Moment)> direct_;
  std::function<void(const Scene&)> shown_;
  WallTimer next_scene_;
  Timer deferred_;
  Loop::Clock::time_point wire_free_;
  std::optional<Frame> sent_;
  bool started_ = false;
  bool asleep_ = false;
};

}  // namespace segbridge
