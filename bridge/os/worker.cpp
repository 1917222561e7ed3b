#include "bridge/os/worker.hpp"

#include <poll.h>
#include <sys/eventfd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <csignal>
#include <limits>
#include <thread>
#include <utility>

#include "renderer/text/error.hpp"

namespace segbridge {
namespace {

std::atomic<int> running_workers = 0;
thread_local const Flag* own_stop = nullptr;

/// Blocks all signals while it lives. A thread that starts meanwhile inherits that.
class BlockedSignals {
 public:
  BlockedSignals() {
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before_);
  }
  BlockedSignals(const BlockedSignals&) = delete;
  BlockedSignals& operator=(const BlockedSignals&) = delete;
  ~BlockedSignals() { pthread_sigmask(SIG_SETMASK, &before_, nullptr); }

 private:
  sigset_t before_{};
};

}  // namespace

Flag::Flag() : event_(eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK)) {
  if (!event_) throw_errno("cannot make an event");
}

void Flag::raise() const { eventfd_write(event_.get(), 1); }

void Flag::lower() const {
  eventfd_t count = 0;
  eventfd_read(event_.get(), &count);
}

bool Flag::wait(std::chrono::milliseconds time) const {
  pollfd raised{event_.get(), POLLIN, 0};
  return poll(&raised, 1,
              static_cast<int>(
                  std::clamp<std::int64_t>(time.count(), 0, std::numeric_limits<int>::max()))) > 0;
}

Worker::Worker(std::function<void(const Flag& stop)> work) {
  std::packaged_task<void()> task([work = std::move(work), stop = stop_]() mutable {
    own_stop = stop.get();
    // The work is moved out of the task, so that what it captured is freed when it ends. The future
    // keeps the task's state alive for longer than the thread.
    std::exchange(work, nullptr)(*stop);
  });
  ended_ = task.get_future();
  const BlockedSignals blocked;
  ++running_workers;
  try {
    std::thread([task = std::move(task)]() mutable {
      std::exchange(task, {})();
      --running_workers;
    }).detach();
  } catch (const std::system_error& error) {
    --running_workers;
    throw std::runtime_error("cannot start a thread: " + error.code().message());
  }
}

bool Worker::await_all(std::chrono::milliseconds patience) {
  const auto deadline = std::chrono::steady_clock::now() + patience;
  while (running_workers > 0 && std::chrono::steady_clock::now() < deadline)
    std::this_thread::sleep_for(std::chrono::microseconds(200));
  return running_workers == 0;
}

void Worker::await_input(int descriptor) {
  std::array<pollfd, 2> waits = {
      {{descriptor, POLLIN, 0}, {own_stop != nullptr ? own_stop->descriptor() : -1, POLLIN, 0}}};
  while (poll(waits.data(), waits.size(), -1) < 0 && errno == EINTR) continue;
  if (waits[1].revents != 0) throw std::runtime_error("the read was called off");
}

}  // namespace segbridge
