// Writes to descriptors from a thread, so that a reader who has stopped cannot hold up the loop.
#pragma once

#include <memory>
#include <optional>
#include <string>

#include "bridge/os/worker.hpp"

namespace segbridge {

class Outlet {
 public:
  using Writer = std::function<void(int descriptor, std::string_view bytes)>;

  /// `writer` runs on the outlet's thread, and must own all that it uses.
  explicit Outlet(Writer writer);

  /// If the thread cannot start, the bytes wait for the next call.
  void write(int descriptor, std::string bytes);
  /// How many bytes are not written yet. The outlet sets no limit, so the caller must keep this
  /// small.
  std::size_t backlog() const;
  /// Waits up to `patience` for the backlog to be written. Throws if a write has failed.
  void drain(std::chrono::milliseconds patience);

 private:
  void start();

  struct Queue;
  std::shared_ptr<Queue> queue_;
  std::optional<Worker> worker_;  ///< Started by the first write.
};

}  // namespace segbridge
