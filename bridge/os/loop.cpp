#include "bridge/os/loop.hpp"

#include <fcntl.h>

#include <condition_variable>
#include <list>
#include <mutex>
#include <optional>
#include <utility>

// Boost 1.74 needs <utility> to be included first.
#include <boost/asio/io_context.hpp>
#include <boost/asio/posix/stream_descriptor.hpp>
#include <boost/asio/post.hpp>
#include <boost/asio/signal_set.hpp>
#include <boost/asio/steady_timer.hpp>

#include "bridge/os/timebase.hpp"
#include "bridge/os/wall_timer.hpp"

namespace segbridge {

namespace asio = boost::asio;
using boost::system::error_code;

namespace {

thread_local asio::io_context* running = nullptr;

void await_signal(asio::signal_set& signals, Callback callback) {
  signals.async_wait(
      [&signals, callback = std::move(callback)](const error_code& error, int /*signal*/) {
        if (error) return;
        await_signal(signals, callback);
        callback();
      });
}

}  // namespace

struct Loop::State {
  asio::io_context context{1};
  std::list<asio::signal_set> signals;
  std::function<void(const std::exception&)> tell;
};

Loop::Loop(Timebase* timebase) : state_(std::make_unique<State>()), timebase_(timebase) {}
Loop::~Loop() = default;

Loop::Clock::time_point Loop::now() const {
  return timebase_ != nullptr ? Clock::time_point(timebase_->moment().uptime) : Clock::now();
}

Moment Loop::moment() const { return timebase_ != nullptr ? timebase_->moment() : moment_now(); }

void Loop::run() {
  state_->context.restart();
  running = &state_->context;
  while (running != nullptr) {
    try {
      state_->context.run();
      running = nullptr;
    } catch (const std::exception& error) {
      if (!state_->tell) running = nullptr;
      if (!state_->tell) throw;
      state_->tell(error);
    }
  }
}

void Loop::survive(std::function<void(const std::exception&)> tell) {
  state_->tell = std::move(tell);
}

void Loop::rethrow_later() {
  if (running == nullptr) throw;
  asio::post(*running, [error = std::current_exception()] { std::rethrow_exception(error); });
}

void Loop::stop() { state_->context.stop(); }

void Loop::on_signals(const std::vector<int>& signals, Callback callback) {
  asio::signal_set& set = state_->signals.emplace_back(state_->context);
  for (const int signal : signals) set.add(signal);
  await_signal(set, std::move(callback));
}

void Loop::stop_on_signals() {
  std::vector<int> signals = {SIGINT, SIGTERM, SIGQUIT};
  struct sigaction hang_up {};
  sigaction(SIGHUP, nullptr, &hang_up);
  // SIGHUP stops the loop too, unless it is ignored, as under nohup, or already has a handler.
  if (hang_up.sa_handler == SIG_DFL) signals.push_back(SIGHUP);
  on_signals(signals, [this] { stop(); });
}

struct Timer::State {
  std::optional<asio::steady_timer> timer;  ///< A loop with a timebase uses `ticket` instead.
  Timebase::Ticket ticket;
  Callback callback;
  /// Marks outdated handlers, as Asio cannot cancel one that is queued.
  std::uint64_t generation = 0;
};

Timer::Timer(Loop& loop) : loop_(loop), state_(std::make_shared<State>()) {
  if (loop.timebase_ == nullptr) state_->timer.emplace(loop.state_->context);
}

Timer::~Timer() {
  if (!state_->timer && pending()) loop_.timebase_->cancel(state_->ticket);
}

void Timer::at(Loop::Clock::time_point moment, Callback callback) {
  if (!state_->timer) {
    cancel();
    state_->callback = std::move(callback);
    state_->ticket = loop_.timebase_->call_at(
        std::chrono::ceil<Millis>(moment.time_since_epoch()),
        [state = state_.get()] { std::exchange(state->callback, nullptr)(); });
    return;
  }
  state_->callback = std::move(callback);
  state_->timer->expires_at(moment);
  state_->timer->async_wait([weak = std::weak_ptr(state_),
                             generation = ++state_->generation](const error_code& /*error*/) {
    const auto state = weak.lock();
    if (state && state->generation == generation) std::exchange(state->callback, nullptr)();
  });
}

void Timer::cancel() {
  const bool was_pending = std::exchange(state_->callback, nullptr) != nullptr;
  if (!was_pending) return;
  if (!state_->timer) return loop_.timebase_->cancel(state_->ticket);
  ++state_->generation;
  state_->timer->cancel();
}

bool Timer::pending() const { return state_->callback != nullptr; }

struct Inbox::State {
  std::mutex mutex;
  std::condition_variable has_room;
  asio::io_context* context = nullptr;
  int waiting = 0;
};

Inbox::Inbox(Loop& loop) : state_(std::make_shared<State>()) {
  state_->context = &loop.state_->context;
}

Inbox::~Inbox() {
  const std::lock_guard lock(state_->mutex);
  state_->context = nullptr;
  state_->has_room.notify_all();
}

Inbox::Sender Inbox::sender() const {
  return [state = state_](Callback callback) {
    constexpr int most_waiting = 32;
    std::unique_lock lock(state->mutex);
    state->has_room.wait(
        lock, [&] { return state->context == nullptr || state->waiting < most_waiting; });
    if (state->context == nullptr) return;
    ++state->waiting;
    asio::post(*state->context, [state, callback = std::move(callback)] {
      {
        const std::lock_guard taking(state->mutex);
        --state->waiting;
      }
      state->has_room.notify_one();
      if (state->context != nullptr) callback();
    });
  };
}

struct Watcher::State {
  asio::posix::stream_descriptor stream;
  int descriptor;
  std::uint64_t generation = 0;
};

Watcher::Watcher(Loop& loop, int descriptor)
    : state_(std::make_shared<State>(
          State{asio::posix::stream_descriptor(loop.state_->context, descriptor), descriptor})) {}

Watcher::~Watcher() { state_->stream.release(); }

bool Watcher::is(short event) const {
  pollfd ready{state_->descriptor, event, 0};
  return poll(&ready, 1, 0) > 0;
}

void Watcher::when(short event, Callback callback) {
  using Stream = asio::posix::stream_descriptor;
  auto handler = [this, event, weak = std::weak_ptr(state_), generation = ++state_->generation,
                  callback = std::move(callback)](const error_code& error = {}) {
    if (weak.expired() || generation != state_->generation) return;
    if (error || is(event)) return callback();
    when(event, callback);
  };
  state_->stream.cancel();
  if (is(event)) return asio::post(state_->stream.get_executor(), std::move(handler));
  const auto wait = event == POLLIN ? Stream::wait_read
                                    : (event == POLLOUT ? Stream::wait_write : Stream::wait_error);
  // Asio makes the descriptor non-blocking, so its flags are restored. Otherwise a shell that
  // shares stdin would be affected too.
  const int flags = fcntl(state_->descriptor, F_GETFL);
  state_->stream.async_wait(wait, std::move(handler));
  fcntl(state_->descriptor, F_SETFL, flags);
}

}  // namespace segbridge
