// What a recording or a simulation is told of a running service.
#pragma once

#include "bridge/service/appliance.hpp"
#include "renderer/page/director.hpp"

namespace segbridge {

class Service;
struct Json;
struct SavedState;

/// Each function does nothing unless it is overridden.
class Witness {
 public:
  virtual ~Witness() = default;

  /// The service has taken this appliance, at its start or in a reload.
  virtual void loaded(const Appliance& /*appliance*/) {}
  virtual void restored(const SavedState& /*state*/) {}
  /// The service is about to send its first scene.
  virtual void started(Service& /*service*/) {}

  // These three come just before the service acts on what they tell of.
  virtual void fed(std::size_t /*feed*/, const FeedEvent& /*event*/) {}
  virtual void pushed(const Button& /*button*/, Push /*push*/) {}
  /// Only requests that can change something are told of. The request names its `op`.
  virtual void requested(const Json& /*request*/) {}

  virtual void shown(const Scene& /*scene*/) {}
  /// `alarm` is the name of the alarm that beeps, or empty.
  virtual void beeped(const BeepPattern& /*pattern*/, const std::string& /*alarm*/) {}
};

}  // namespace segbridge
