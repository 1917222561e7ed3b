#include "tools/workshop/learn/free_bits.hpp"

#include <algorithm>
#include <iterator>

namespace segbridge {
namespace {

/// How many SEGs lie between the bit and the nearest stroke of the cell.
int away(Bit bit, const DraftCell& cell) {
  int least = Frame::max_segs;
  for (const auto& stroke : cell) {
    for (const Bit own : stroke.second) {
      if (own.chip == bit.chip) least = std::min(least, std::abs(own.seg - bit.seg));
    }
  }
  return least;
}

}  // namespace

std::set<Bit> FreeBits::taken() const {
  std::set<Bit> bits;
  for (const Draft::Field& field : draft_.fields) {
    for (const DraftCell& cell : field.cells) {
      for (const auto& stroke : cell) bits.insert(stroke.second.begin(), stroke.second.end());
    }
  }
  for (const auto* const symbols : {&draft_.icons, &draft_.bars}) {
    for (const Draft::Symbol& symbol : *symbols) {
      for (const std::vector<Bit>& step : symbol.steps) bits.insert(step.begin(), step.end());
    }
  }
  return bits;
}

/// Returns the candidates that follow the segment's pattern, nearest to the cell first. Where a
/// digit's shape is open, other candidates suit only a shape that the layout will not have.
std::vector<Bit> FreeBits::following(const Sought& sought, const DraftCell& cell) const {
  std::vector<Bit> bits;
  std::ranges::set_intersection(sought.candidates, evidence_.matching(sought.pattern),
                                std::back_inserter(bits));
  if (bits.empty()) bits = evidence_.matching(sought.pattern);
  std::ranges::stable_sort(bits, {}, [&](Bit bit) { return away(bit, cell); });
  return bits;
}

std::vector<Bit> FreeBits::of(const Sought& sought, const DraftCell& cell) const {
  std::vector<Bit> bits = following(sought, cell);
  const std::set<Bit> others = taken();
  std::erase_if(bits, [&](Bit bit) { return others.contains(bit); });
  return bits;
}

std::vector<Bit> FreeBits::or_shared(const Sought& sought, const DraftCell& cell) const {
  std::vector<Bit> bits = of(sought, cell);
  return bits.empty() ? following(sought, cell) : bits;
}

}  // namespace segbridge
