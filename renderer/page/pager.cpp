#include "renderer/page/pager.hpp"

#include <algorithm>

namespace segbridge {

bool Pager::show(std::size_t page, Millis now) {
  if (open_[page]) interrupting_.clear();
  return begin(page, now);
}

bool Pager::begin(std::size_t page, Millis now) {
  if (!open_[page]) return false;
  page_ = page;
  ends_ = pages_[page].duration ? std::optional(now + *pages_[page].duration) : std::nullopt;
  is_extended_ = false;
  turned_ = true;
  return true;
}

void Pager::step(int direction, Millis now) {
  const std::size_t count = pages_.size();
  const std::size_t from = page().value_or(count - 1);
  if (!interrupting_.empty()) interrupting_.pop_back();
  page_.reset();
  for (std::size_t distance = 1; distance <= count && !page_; ++distance)
    begin((from + (direction > 0 ? distance : count - distance)) % count, now);
}

std::optional<Millis> Pager::due() const {
  return interrupting_.empty() && std::ranges::count(open_, true) > 1 ? ends_ : std::nullopt;
}

/// Starts and ends interruptions as pages open and close. The newest one shows. If two begin
/// together, the page that comes first in the list shows.
void Pager::follow_interruptions(const std::vector<bool>& was_open, Millis now) {
  const std::optional<std::size_t> before = page();
  const bool was_interrupted = !interrupting_.empty();
  std::erase_if(interrupting_, [&](std::size_t page) { return !open_[page]; });
  for (std::size_t page = pages_.size(); page-- > 0;) {
    if (pages_[page].interrupts && open_[page] && !was_open[page]) interrupting_.push_back(page);
  }
  turned_ = turned_ || page() != before;
  // The page that was interrupted gets its whole time again.
  if (was_interrupted && interrupting_.empty() && page_) begin(*page_, now);
}

void Pager::advance(std::vector<bool> open, const std::function<Millis()>& scrolled_at,
                    Millis now) {
  // A page that has been the only open one for longer than its duration gives way as soon as
  // another opens.
  if (ends_ && !due()) ends_ = std::max(*ends_, now);
  const std::vector<bool> before = std::exchange(open_, std::move(open));
  follow_interruptions(before, now);
  // A page without a duration gives way to a page whose `when` has just come true.
  for (std::size_t page = 0; page_ && !ends_ && page < pages_.size(); ++page) {
    if (!before[page] && !pages_[page].interrupts && begin(page, now)) break;
  }
  if (!interrupting_.empty()) return;
  if (!page_ || !open_[*page_]) step(1, now);
  if (!due() || now < *ends_) return;
  if (!is_extended_) {
    is_extended_ = true;
    ends_ = std::max(*ends_, scrolled_at());
  }

  // Turn pages until the time is caught up. After a suspend many rounds may have passed, so whole
  // rounds are skipped at once.
  const std::size_t first = *page_;
  for (const Millis start = *ends_; ends_ && now >= *ends_;) {
    step(1, *ends_);
    if (page_ == first && ends_ && now > *ends_)
      *ends_ += (now - *ends_) / (*ends_ - start) * (*ends_ - start);
  }
}

}  // namespace segbridge
