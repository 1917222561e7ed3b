#include "bridge/service/scene_sender.hpp"

namespace segbridge {

SceneSender::SceneSender(LivePanel& live, std::function<Scene(Moment)> direct,
                         std::function<void(const Scene&)> shown)
    : live_(live),
      direct_(std::move(direct)),
      shown_(std::move(shown)),
      next_scene_(live.loop(), [this] { update(); }),
      deferred_(live.loop()) {}

void SceneSender::start() {
  started_ = true;
  update();
}

void SceneSender::invalidate() {
  if (started_ && live_.loop().now() >= wire_free_) return update();
  invalidate_soon();
}

void SceneSender::invalidate_soon() {
  if (started_ && !deferred_.pending()) deferred_.at(wire_free_, [this] { update(); });
}

void SceneSender::flush() {
  if (deferred_.pending()) update();
}

void SceneSender::update() {
  if (deferred_.pending()) deferred_.cancel();
  const auto began = live_.loop().now();
  const Moment now = live_.loop().moment();
  Scene scene;
  try {
    scene = direct_(now);
    send(scene);
  } catch (const std::exception&) {
    next_scene_.at(now.wall + std::chrono::seconds(1));
    return Loop::rethrow_later();
  }
  next_scene_.at(scene.next ? std::optional(now.wall + *scene.next) : std::nullopt);
  const auto ended = live_.loop().now();
  wire_free_ = ended + (ended - began);
  shown_(scene);
}

void SceneSender::send(const Scene& scene) {
  const auto set_display = [&](bool on) {
    asleep_ = !on;
    live_.set_display(on);
  };
  // The display goes off before the frame is sent and comes on after it, so that no wrong frame
  // shows while falling asleep or waking.
  if (scene.asleep && (!asleep_ || !sent_)) set_display(false);
  if (!sent_ || (!scene.asleep && *sent_ != scene.frame)) live_.submit(sent_.emplace(scene.frame));
  if (!scene.asleep && asleep_) set_display(true);
}

}  // namespace segbridge
