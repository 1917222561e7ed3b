#include "tools/workshop/capture/settler.hpp"

#include <algorithm>
#include <cstdlib>
#include <utility>

namespace segbridge {
namespace {

using namespace std::chrono_literals;

/// A gap this long always ends a picture. A burst that lasts longer than this is several pictures.
constexpr Time long_pause = 100ms;
/// A gap this long ends a picture if the device then starts on the same addresses again.
constexpr Time short_pause = 5ms;
constexpr int passes_of_a_refresh = 4;
constexpr std::size_t most_waiting = 4096;

bool is_clearly_longer(Time gap, Time other) {
  return gap > other + std::max<Time>(other / 2, 1ms);
}

}  // namespace

Settler::Settler(const Replay& replay, std::function<void(const SettledFrame&)> settled)
    : replay_(replay), settled_(std::move(settled)) {
  newest_.written.resize(replay.ram().size());
}

void Settler::add(const SeenTransaction& seen, bool is_silent) {
  const Frame glass = seen.name.empty() ? newest_.glass : replay_.glass();
  const bool matters = !seen.addresses.empty() || glass != newest_.glass;
  const Time gap = (matters ? seen.start : seen.end) - last_end_;
  if (gap >= long_pause) end_burst(false);
  // The first write after the device's commands begins a refresh, whatever its address.
  if (!seen.commands.empty() && seen.addresses.empty() && pass_.empty()) in_step_ = true;
  if (matters) {
    newest_ = {seen.start, glass, replay_.ram(), std::move(newest_.written)};
    newest_.written.resize(newest_.ram.size());
    for (const int address : seen.addresses) {
      if (address < std::ssize(newest_.written))
        newest_.written[static_cast<std::size_t>(address)] = 15;
    }
    Write next{gap, seen.addresses, newest_};
    const auto repeated = std::find_if(pass_.rbegin(), pass_.rend(), [&](const Write& earlier) {
      return next.addresses.empty()
                 ? earlier.addresses.empty()
                 : std::ranges::find_first_of(earlier.addresses, next.addresses) !=
                       earlier.addresses.end();
    });
    if (repeated != pass_.rend()) {
      const std::size_t count =
          cut_for(next, static_cast<std::size_t>(pass_.rend() - repeated) - 1);
      end_pass(count, count < pass_.size() ? pass_[count].gap : gap);
    }
    if (pass_.empty() && passes_.empty() && !goes_on_) burst_start_ = seen.start;
    pass_.push_back(std::move(next));
    last_end_ = seen.end;
  }
  if (is_silent) end_burst(!has_paused_);
}

/// Returns how many writes belong to the pass that is ending. `next` writes an address again that
/// `pass_[repeated]` has written.
std::size_t Settler::cut_for(const Write& next, std::size_t repeated) const {
  const auto at = [&](std::size_t i) -> const Write& { return i < pass_.size() ? pass_[i] : next; };
  std::size_t cut = pass_.size();
  for (std::size_t i = repeated + 1; i < pass_.size(); ++i) {
    if (is_clearly_longer(pass_[i].gap, at(cut).gap)) cut = i;
  }
  if (in_step_ || cut < pass_.size() || next.gap > short_pause * 2) return cut;
  // A capture may begin in the middle of a refresh. The next refresh is then taken to start at the
  // largest jump in the addresses.
  const auto jump = [&](std::size_t i) {
    const std::vector<int>& from = at(i - 1).addresses;
    const std::vector<int>& to = at(i).addresses;
    return from.empty() || to.empty() ? 0 : std::abs(to.front() - from.front());
  };
  for (std::size_t i = repeated + 1; i < pass_.size(); ++i) {
    if (jump(i) > jump(cut)) cut = i;
  }
  return cut;
}

void Settler::end_pass(std::size_t count, Time gap) {
  std::set<int> addresses;
  for (std::size_t i = 0; i < count; ++i)
    addresses.insert(pass_[i].addresses.begin(), pass_[i].addresses.end());
  const bool is_alike = std::exchange(last_addresses_, addresses) == addresses;
  like_passes_ = is_alike ? like_passes_ + 1 : 1;
  like_in_all_ = is_alike ? like_in_all_ + 1 : 1;
  const bool is_torn = !in_step_ && count < pass_.size() && gap <= short_pause * 2;
  in_step_ = true;
  if (!is_torn) passes_.push_back(pass_[count - 1].after);
  pass_.erase(pass_.begin(), pass_.begin() + static_cast<std::ptrdiff_t>(count));
  goes_on_ = goes_on_ || like_passes_ >= passes_of_a_refresh || passes_.size() == most_waiting ||
             (!passes_.empty() && passes_.back().time - burst_start_ > long_pause);
  if (goes_on_) {
    for (const SettledFrame& frame : std::exchange(passes_, {})) tell(frame);
  }
  if (gap <= short_pause) return;
  if (!passes_.empty()) tell(passes_.back());
  passes_.clear();
  goes_on_ = false;
  like_passes_ = 0;
  has_paused_ = true;
  burst_start_ = pass_.empty() ? last_end_ + gap : pass_.front().after.time;
}

void Settler::end_burst(bool every_pass) {
  if (pass_.empty()) return;
  for (const SettledFrame& frame : std::exchange(passes_, {})) {
    if (every_pass) tell(frame);
  }
  tell(pass_.back().after);
  pass_.clear();
  like_passes_ = 0;
  goes_on_ = false;
  in_step_ = has_paused_ = true;
}

void Settler::finish() {
  std::set<int> addresses;
  for (const Write& write : pass_) addresses.insert(write.addresses.begin(), write.addresses.end());
  // If the capture stopped in the middle of a refresh, its last picture is torn, and is left out.
  if (like_in_all_ >= passes_of_a_refresh && pass_.size() > 1 && addresses != last_addresses_ &&
      std::ranges::includes(last_addresses_, addresses))
    return;
  end_burst(!has_paused_);
}

void Settler::tell(const SettledFrame& frame) {
  if (frame.glass == told_.glass) return;
  told_ = frame;
  settled_(frame);
}

}  // namespace segbridge
