#include "bridge/ht1621/emulator/board.hpp"

#include <sys/timerfd.h>

#include <algorithm>
#include <utility>

#include "renderer/file/descriptor.hpp"
#include "renderer/text/error.hpp"

namespace segbridge {
namespace {

/// The emulator's IRQ line. It wakes the loop every 2 ms, which is often enough for the fastest
/// time base. The edges' times come from the emulator, so they are exact.
class EmulatedIrq : public IrqLine {
 public:
  explicit EmulatedIrq(Board& board)
      : board_(board), timer_(timerfd_create(CLOCK_MONOTONIC, TFD_CLOEXEC | TFD_NONBLOCK)) {
    constexpr timespec period{0, 2'000'000};
    const itimerspec setting{period, period};
    if (timerfd_settime(timer_.get(), 0, &setting, nullptr) != 0)
      throw_errno("cannot start the emulator's timer");
    board_.catch_up();
    origin_ = board_.now();
    for (Emulator& chip : board_.chips()) chip.note_irq_edges(&edges_);
  }
  EmulatedIrq(const EmulatedIrq&) = delete;
  EmulatedIrq& operator=(const EmulatedIrq&) = delete;
  ~EmulatedIrq() override {
    for (Emulator& chip : board_.chips()) chip.note_irq_edges(nullptr);
  }

  int descriptor() const override { return timer_.get(); }

  std::vector<Time> take_edges() override {
    std::uint64_t ticks = 0;
    if (read(timer_.get(), &ticks, sizeof ticks) > 0) board_.catch_up();
    for (Time& edge : edges_) edge -= origin_;
    return std::exchange(edges_, {});
  }

 private:
  Board& board_;
  Descriptor timer_;
  Time origin_{};
  std::vector<Time> edges_;
};

}  // namespace

Board::Board(const ChipSpec& spec, Volts volts)
    : chips_(static_cast<std::size_t>(spec.count), Emulator(*spec.profile, volts)) {}

Edge Board::drive(const Levels& levels, Time not_before) {
  pass_time(not_before);
  for (std::size_t i = 0; i < chips_.size(); ++i) {
    const bool cs = ((levels.selected >> i) & 1U) == 0;
    chips_[i].set(now_, {cs, levels.wr, levels.rd, levels.data, !levels.data_released});
  }
  return {now_, now_};
}

bool Board::sample_data() {
  return std::ranges::all_of(chips_,
                             [](const Emulator& chip) { return chip.output().value_or(true); });
}

void Board::observe(std::span<const Sample> waveform) {
  for (const Sample& sample : waveform) drive(sample.levels, sample.time);
}

void Board::catch_up() {
  const auto real = std::chrono::steady_clock::now();
  pass_time(caught_up_ + (real - std::exchange(caught_up_real_, real)));
  caught_up_ = now_;
}

void Board::pass_time(Time until) {
  now_ = std::max(now_, until);
  for (; !faults_.empty() && faults_.back().at <= now_; faults_.pop_back()) {
    // The fault comes after 10 clocks, which is past a write's header and in its first nibble.
    chips_.front().inject(faults_.back().fault, 10);
  }
  for (Emulator& chip : chips_) chip.advance(now_);
}

void Board::schedule(ScheduledFault fault) {
  faults_.push_back(fault);
  std::ranges::sort(faults_, std::greater{}, &ScheduledFault::at);
}

std::unique_ptr<IrqLine> Board::open_irq() { return std::make_unique<EmulatedIrq>(*this); }

Frame Board::glass() const {
  Frame frame;
  for (std::size_t i = 0; i < chips_.size(); ++i) chips_[i].light(frame, static_cast<int>(i));
  return frame;
}

}  // namespace segbridge
