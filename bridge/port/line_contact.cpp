// A button on a GPIO line.
#include <optional>
#include <system_error>
#include <utility>

#include "bridge/port/contact.hpp"
#include "renderer/text/error.hpp"

namespace segbridge {
namespace {

class LineContact : public Contact {
 public:
  LineContact(Loop& loop, LineSpec spec, Handlers handlers)
      : loop_(loop), spec_(std::move(spec)), handlers_(std::move(handlers)) {}

  void connect() override {
    // The line is read as a test, since only a read shows that its chip has gone.
    if (line_) guarded([this] { is_closed(); });
    if (line_) return;
    guarded([this] {
      line_ = request_line(spec_, "button",
                           spec_.active_low ? GpioRequest::Use::pulled_up_edges
                                            : GpioRequest::Use::pulled_down_edges);
      watcher_.emplace(loop_, line_->descriptor());
      closed_ = is_closed();
      pressed_ = false;
      timer_.cancel();
      await_edge();
      handlers_.failure("");
    });
  }

 private:
  bool is_closed() { return line_->get() != spec_.active_low; }

  /// Runs the step. If it fails, the line is released and requested again after 30 s, as no event
  /// says when a busy line becomes free.
  void guarded(const Callback& step) {
    try {
      step();
    } catch (const std::runtime_error& error) {
      watcher_.reset();
      line_.reset();
      timer_.after(std::chrono::seconds(30), [this] { connect(); });
      const std::string_view cause = error.what();
      handlers_.failure(std::string(cause.substr(cause.starts_with("button: ") ? 8 : 0)));
    }
  }

  void await_edge() {
    watcher_->when_readable([this] { take_edges(); });
  }

  /// Reads the queued edges, and settles the level after the debounce time. If the service was held
  /// up and the edges are already that old, it settles at once. Otherwise the timer of a hold would
  /// fire before the release of a short press.
  void take_edges() {
    constexpr int most_queued = 16;
    Loop::Clock::time_point last;
    guarded([&] {
      int count = 0;
      do {
        last = Loop::Clock::time_point(line_->read_edge());
      } while (++count < most_queued && watcher_->is_readable());
      await_edge();
    });
    if (!line_) return;
    if (Loop::Clock::now() < last + debounce_time || watcher_->is_readable())
      return timer_.after(debounce_time, [this] { settle(); });
    timer_.cancel();
    settle();
  }

  void settle() {
    const bool before = closed_;
    guarded([this] { closed_ = is_closed(); });
    if (closed_ == before || closed_ == pressed_) return;
    pressed_ = closed_;
    handlers_.moved(closed_);
  }

  Loop& loop_;
  LineSpec spec_;
  Handlers handlers_;
  std::unique_ptr<GpioRequest> line_;
  std::optional<Watcher> watcher_;
  Timer timer_{loop_};
  bool closed_ = false;
  /// Whether the line was seen to close. It is false for a line that was already closed when it was
  /// requested.
  bool pressed_ = false;
};

}  // namespace

std::unique_ptr<Contact> line_contact(Loop& loop, LineSpec spec, Contact::Handlers handlers) {
  return std::make_unique<LineContact>(loop, std::move(spec), std::move(handlers));
}

}  // namespace segbridge
