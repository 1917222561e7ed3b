#include "bridge/os/wall_timer.hpp"

#include <sys/timerfd.h>

#include <atomic>
#include <cerrno>
#include <utility>

#include "bridge/os/timebase.hpp"
#include "renderer/text/error.hpp"

namespace segbridge {
namespace {

std::chrono::nanoseconds read_clock(clockid_t clock) {
  timespec time{};
  clock_gettime(clock, &time);
  return std::chrono::seconds(time.tv_sec) + std::chrono::nanoseconds(time.tv_nsec);
}

Descriptor make_timer() {
  Descriptor timer(timerfd_create(CLOCK_REALTIME, TFD_CLOEXEC | TFD_NONBLOCK));
  if (!timer) throw_errno("cannot make a timer");
  return timer;
}

}  // namespace

Moment moment_now() {
  using namespace std::chrono_literals;
  static std::atomic<Millis::rep> boot_time = 0;
  // The thread may be held up between reading the two clocks. That must not be mistaken for a step
  // of the time of day.
  const auto earliest = read_clock(CLOCK_BOOTTIME);
  const Millis wall = std::chrono::floor<Millis>(read_clock(CLOCK_REALTIME));
  Millis uptime = wall - Millis(boot_time.load());
  if (uptime < earliest - 3ms ||
      (uptime > earliest + 3ms && uptime > read_clock(CLOCK_BOOTTIME) + 3ms)) {
    uptime = std::chrono::ceil<Millis>(earliest);
    boot_time = (wall - uptime).count();
  }
  return {uptime, wall};
}

WallTimer::WallTimer(Loop& loop, Callback callback) : loop_(loop), callback_(std::move(callback)) {
  if (Timebase* const timebase = loop.timebase()) {
    steps_ = timebase->steps().subscribe([this] { delay_.after({}, [this] { fire(); }); });
    return;
  }
  timer_ = make_timer();
  watcher_.emplace(loop, timer_.get());
  wait();
}

void WallTimer::wait() {
  watcher_->when_readable([this] {
    std::uint64_t count = 0;
    const bool fired = read(timer_.get(), &count, sizeof count) > 0 || errno == ECANCELED;
    wait();
    if (fired) fire();
  });
}

void WallTimer::fire() {
  set_for_.reset();
  callback_();
}

void WallTimer::at(std::optional<Millis> wall) {
  if (set_for_ == wall) return;
  set_for_ = wall;
  if (steps_)
    return wall ? delay_.after(*wall - loop_.moment().wall, [this] { fire(); }) : delay_.cancel();
  itimerspec setting{};
  if (wall)
    setting.it_value = {static_cast<time_t>(wall->count() / 1000),
                        static_cast<long>(wall->count() % 1000 * 1'000'000)};
  if (timerfd_settime(timer_.get(), TFD_TIMER_ABSTIME | TFD_TIMER_CANCEL_ON_SET, &setting,
                      nullptr) == 0)
    return;
  // The clock has been stepped since `wall` was worked out. The timer fires at once, so that the
  // callback can work it out again.
  setting.it_value = {0, 1};
  timerfd_settime(timer_.get(), TFD_TIMER_ABSTIME | TFD_TIMER_CANCEL_ON_SET, &setting, nullptr);
}

}  // namespace segbridge
