#include "bridge/os/outlet.hpp"

#include <poll.h>

#include <array>
#include <condition_variable>
#include <deque>
#include <mutex>
#include <utility>

namespace segbridge {

struct Outlet::Queue {
  Writer writer;
  std::mutex mutex;
  std::condition_variable emptied;
  Flag filled;
  std::deque<std::pair<int, std::string>> pieces;
  std::size_t bytes = 0;
  std::exception_ptr failure;

  void write_pieces() {
    std::unique_lock lock(mutex);
    filled.lower();
    while (!pieces.empty()) {
      const auto [descriptor, piece] = std::move(pieces.front());
      pieces.pop_front();
      lock.unlock();
      std::exception_ptr error;
      try {
        writer(descriptor, piece);
      } catch (const std::exception&) {
        error = std::current_exception();
      }
      lock.lock();
      bytes -= piece.size();
      if (error) failure = error;
    }
    emptied.notify_all();
  }
};

Outlet::Outlet(Writer writer) : queue_(std::make_shared<Queue>()) {
  queue_->writer = std::move(writer);
}

void Outlet::start() {
  if (worker_) return;
  try {
    worker_.emplace([queue = queue_](const Flag& stop) {
      std::array<pollfd, 2> flags = {
          {{stop.descriptor(), POLLIN, 0}, {queue->filled.descriptor(), POLLIN, 0}}};
      for (; !stop.wait(); poll(flags.data(), flags.size(), -1)) queue->write_pieces();
    });
  } catch (const std::runtime_error&) {
    // The log is written through here, so there is nowhere to report this.
  }
}

void Outlet::write(int descriptor, std::string bytes) {
  start();
  const std::lock_guard lock(queue_->mutex);
  queue_->bytes += bytes.size();
  queue_->pieces.emplace_back(descriptor, std::move(bytes));
  queue_->filled.raise();
}

std::size_t Outlet::backlog() const {
  const std::lock_guard lock(queue_->mutex);
  return queue_->bytes;
}

void Outlet::drain(std::chrono::milliseconds patience) {
  if (!worker_) queue_->write_pieces();
  std::unique_lock lock(queue_->mutex);
  queue_->emptied.wait_for(lock, patience, [this] { return queue_->bytes == 0; });
  if (queue_->failure) std::rethrow_exception(std::exchange(queue_->failure, nullptr));
}

}  // namespace segbridge
