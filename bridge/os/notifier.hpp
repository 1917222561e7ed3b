// Tells subscribers that something has changed.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "bridge/os/loop.hpp"

namespace segbridge {

class Notifier {
 public:
  /// A subscriber's handle. The calls end when the handle is dropped.
  using Subscription = std::shared_ptr<Callback>;

  [[nodiscard]] Subscription subscribe(Callback callback) {
    std::erase_if(subscribers_, [](const auto& subscriber) { return subscriber.expired(); });
    auto subscription = std::make_shared<Callback>(std::move(callback));
    subscribers_.push_back(subscription);
    return subscription;
  }

  /// Calls every subscriber. An exception from one stops neither the others nor the caller; it is
  /// rethrown in a later turn of the loop.
  void notify() const {
    for (const auto& subscriber : std::vector(subscribers_)) {
      try {
        if (const Subscription callback = subscriber.lock()) (*callback)();
      } catch (const std::exception&) {
        Loop::rethrow_later();
      }
    }
  }

 private:
  std::vector<std::weak_ptr<Callback>> subscribers_;
};

/// A reply that must not be given yet. `text` makes it, once `ready` has notified.
struct LaterReply {
  std::shared_ptr<Notifier> ready;
  std::function<std::string()> text;
};

}  // namespace segbridge
