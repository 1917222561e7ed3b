#include "renderer/expression/history.hpp"

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>

namespace segbridge {
namespace {

/// Adds the readings of a later span to this one.
void extend(History::Span& span, const History::Span& later) {
  const double held = std::isnan(span.last) ? 0 : seconds_in(later.start - span.end);
  span.area += (held > 0 ? span.last * held : 0) + later.area;
  span.covered += held + later.covered;
  span.end = later.end;
  if (std::isnan(span.first)) span.first = later.first;
  span.last = later.last;
  span.low = std::fmin(span.low, later.low);
  span.high = std::fmax(span.high, later.high);
}

}  // namespace

std::vector<History::Span> merged(const std::vector<History::Span>& spans, std::size_t most) {
  if (spans.size() <= most) return spans;
  // The runs are of equal length in time, so that the loss of detail is spread evenly.
  const Millis length =
      (spans.back().start - spans.front().start) / static_cast<Millis::rep>(most) + Millis(1);
  std::vector<History::Span> runs;
  for (const History::Span& span : spans) {
    if (runs.empty() || span.start - runs.back().start >= length) {
      runs.push_back(span);
    } else {
      extend(runs.back(), span);
    }
  }
  return runs;
}

void History::resume(Millis saved, Millis now) {
  if (!spans.empty() && !std::isnan(spans.back().last))
    spans.push_back({saved, saved, NAN, NAN, NAN, NAN});
  resumed_ = spans.size();
  outage_ = {};
  for (Span& span : spans) {
    span.start += now - saved;
    span.end += now - saved;
  }
}

void History::set_outage(Millis outage) {
  const Millis later = std::exchange(outage_, outage) - outage;
  for (Span& span : std::span(spans).first(resumed_)) {
    span.start += later;
    span.end += later;
  }
}

void History::forget_before(Millis from) {
  std::size_t gone = 0;
  while (gone + 1 < spans.size() &&
         spans[gone + 1].start + (gone + 1 < resumed_ ? outage_ : Millis()) <= from)
    ++gone;
  spans.erase(spans.begin(), spans.begin() + static_cast<std::ptrdiff_t>(gone));
  resumed_ -= std::min(gone, resumed_);
}

void History::note(double value, Millis now, Millis from, Millis window) {
  if (spans.empty()
          ? std::isnan(value)
          : (spans.back().last == value || (std::isnan(value) && std::isnan(spans.back().last))))
    return;
  // A new reading never joins a span from before the restart, as that may still be moved.
  if (spans.size() == resumed_ || spans.back().start < from ||
      (now - spans.back().start) * resolution >= window) {
    spans.push_back({now, now, value, value, value, value});
    return;
  }
  extend(spans.back(), {now, now, value, value, value, value});
}

History::Summary History::sum_up(Millis from, Millis now) const {
  Summary summary{NAN, NAN, NAN, NAN, NAN};
  double area = 0;
  double& covered = summary.covered;
  const auto later = std::ranges::upper_bound(spans, from, {}, &Span::start);
  for (const Span& span : std::span(later == spans.begin() ? later : later - 1, spans.end())) {
    const Millis until = &span == &spans.back() ? now : (&span)[1].start;
    if (span.start <= from) summary.oldest = span.end <= from ? span.last : span.first;
    // A span that has begun to leave the window counts whole until its last reading has left.
    const bool whole = span.end > from || span.start >= from;
    const double low = whole ? span.low : span.last;
    const double high = whole ? span.high : span.last;
    // A state file of release 0.3.0 lacks the first number of a span that began with none. The
    // span's lowest number stands in for it.
    if (std::isnan(summary.first))
      summary.first = whole && !std::isnan(span.first) ? span.first : low;
    if (low < summary.lowest || std::isnan(summary.lowest)) summary.lowest = low;
    if (high > summary.highest || std::isnan(summary.highest)) summary.highest = high;
    const double held = std::isnan(span.last) ? 0 : seconds_in(until - std::max(span.end, from));
    area += (whole ? span.area : 0) + (held > 0 ? span.last * held : 0);
    covered += (whole ? span.covered : 0) + held;
  }
  if (!spans.empty()) summary.average = covered > 0 ? area / covered : spans.back().last;
  return summary;
}

std::optional<Millis> History::next_after(Millis from) const {
  const auto next = std::ranges::upper_bound(spans, from, {}, &Span::end);
  // A span whose readings all came at `from` counts whole only at that moment, so the summary
  // changes a millisecond later.
  if (next != spans.begin() && next[-1].start == from &&
      (next[-1].low != next[-1].last || next[-1].high != next[-1].last))
    return from + Millis(1);
  if (next == spans.end()) return std::nullopt;
  return next->start > from ? next->start : next->end;
}

}  // namespace segbridge
