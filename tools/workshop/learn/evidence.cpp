#include "tools/workshop/learn/evidence.hpp"

#include <algorithm>
#include <bit>

#include "bridge/chip/controller.hpp"

namespace segbridge {
namespace {

std::uint64_t disagreement(const Pattern& pattern, const SampleSet& set, std::size_t word) {
  return (pattern.lit.word(word) & ~set.word(word)) | (pattern.dark.word(word) & set.word(word));
}

/// Counts the samples in which the bit disagrees with the pattern. It may stop early once the count
/// is above `enough`.
int disagreements(const Pattern& pattern, const SampleSet& set, int enough) {
  int count = 0;
  const std::size_t words = std::max(pattern.lit.word_count(), pattern.dark.word_count());
  for (std::size_t word = 0; word < words && count <= enough; ++word)
    count += std::popcount(disagreement(pattern, set, word));
  return count;
}

}  // namespace

void SampleSet::add(std::size_t sample) {
  words_.resize(std::max(words_.size(), sample / 64 + 1));
  words_[sample / 64] |= std::uint64_t{1} << (sample % 64);
}

SampleSet& SampleSet::operator|=(const SampleSet& other) {
  words_.resize(std::max(words_.size(), other.words_.size()));
  for (std::size_t i = 0; i < other.words_.size(); ++i) words_[i] |= other.words_[i];
  return *this;
}

std::size_t SampleSet::count() const {
  int count = 0;
  for (const std::uint64_t word : words_) count += std::popcount(word);
  return static_cast<std::size_t>(count);
}

bool agrees(const Pattern& pattern, const SampleSet& set) {
  return disagreements(pattern, set, 0) == 0;
}

Evidence::Evidence(std::span<const SampleRow> samples, const ChipSpec& chip) {
  for (int index = 0; index < chip.count * chip.profile->segs * chip.commons; ++index) {
    const int seg = index / chip.commons;
    const Bit bit{seg % chip.profile->segs, index % chip.commons, seg / chip.profile->segs};
    if (fault_in(bit, chip).empty()) traces_.push_back({bit});
  }
  for (std::size_t sample = 0; sample < samples.size(); ++sample) {
    const Frame frame = frame_of(samples[sample].ram, chip);
    for (Trace& trace : traces_) {
      if (frame.test(trace.bit)) trace.set.add(sample);
    }
  }
  std::ranges::sort(traces_, {}, &Trace::bit);
}

std::vector<Bit> Evidence::matching(const Pattern& pattern) const {
  std::vector<Bit> bits;
  for (const Trace& trace : traces_) {
    if (agrees(pattern, trace.set)) bits.push_back(trace.bit);
  }
  return bits;
}

void Evidence::blame(const Pattern& pattern, std::vector<int>& votes) const {
  int least = 8;  // A bit that disagrees more often than this belongs to another segment.
  for (const Trace& trace : traces_)
    least = std::min(least, disagreements(pattern, trace.set, least));
  for (const Trace& trace : traces_) {
    if (disagreements(pattern, trace.set, least) != least) continue;
    for (std::size_t sample = 0; sample < votes.size(); ++sample)
      votes[sample] +=
          static_cast<int>((disagreement(pattern, trace.set, sample / 64) >> (sample % 64)) & 1U);
  }
}

}  // namespace segbridge
