// Chooses bits for the segments that the samples leave open, so that no guess takes another's bit.
#pragma once

#include <set>

#include "tools/workshop/draft/draft.hpp"
#include "tools/workshop/learn/field_theory.hpp"

namespace segbridge {

class FreeBits {
 public:
  /// The draft may grow meanwhile. Both must outlive this object.
  FreeBits(const Draft& draft, const Evidence& evidence) : draft_(draft), evidence_(evidence) {}

  /// The segment's candidates that follow its pattern and are not in the draft yet. Those nearest
  /// to the strokes of `cell` come first.
  std::vector<Bit> of(const Sought& sought, const DraftCell& cell = {}) const;
  /// As of(), but if none is free, the segment has to share one.
  std::vector<Bit> or_shared(const Sought& sought, const DraftCell& cell = {}) const;

 private:
  std::set<Bit> taken() const;
  std::vector<Bit> following(const Sought& sought, const DraftCell& cell) const;

  const Draft& draft_;
  const Evidence& evidence_;
};

}  // namespace segbridge
