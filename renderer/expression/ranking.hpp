// Puts a list in order: `min`, `max`, `sort` and `unique`.
#pragma once

#include "renderer/expression/expression.hpp"

namespace segbridge {

enum class LetterCase { counts, is_ignored };

/// The least (`sign` is -1) or the greatest (1) of the arguments, or of the items of a lone list.
Reading extreme_among(Readings x, int sign, LetterCase letter_case, Scope& scope);

// The functions below take a list, a list of its items' keys, and then Jinja's own arguments.

/// The further argument is `case_sensitive`.
Reading extreme_item(Readings x, int sign, Scope& scope);
/// The further arguments are `reverse` and `case_sensitive`.
Reading sorted_by(Readings x, Scope& scope);
/// The further argument is `case_sensitive`.
Reading unique_by(Readings x, Scope& scope);

template <int Sign, LetterCase Case>
Reading extreme_of(Readings x, Scope& scope) {
  return extreme_among(x, Sign, Case, scope);
}
template <int Sign>
Reading extreme_by(Readings x, Scope& scope) {
  return extreme_item(x, Sign, scope);
}

}  // namespace segbridge
