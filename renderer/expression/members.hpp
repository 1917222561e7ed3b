// Looks into a list, a dictionary, a text or a timestamp, by key, by place or by slice.
#pragma once

#include "renderer/expression/expression.hpp"

namespace segbridge {

/// The operator for `a[b]` and `a.b`. In a loop's item, a null or a missing key is a gap.
const Function& member_lookup(bool in_item);

/// The member under that key or at that place. If there is none, is_absent() holds for the result.
Reading find_member(const Reading& whole, const Reading& key, Scope& scope);
inline bool is_absent(const Reading& member) {
  return member.as<None>() != nullptr && member.as<None>()->reason.empty();
}

/// Says that no item has the key, and which key of this item may have been meant.
std::string explain_absent_key(const Reading& item, const std::string& key, Scope& scope);

/// Python's slice of a list or a text. The arguments are the whole, the two bounds, and perhaps a
/// step.
Reading slice_of(Readings x, Scope& scope);

/// The strftime format of a timestamp's member, as `%H` for `hour`. It is empty for any other name.
std::string format_of_member(std::string_view name);

}  // namespace segbridge
