// Puts text that is read from the right, as Hebrew is, into the order in which it is drawn.
#pragma once

#include <string>
#include <string_view>

namespace segbridge {

struct DrawnOrder {
  std::string text;              ///< The characters from left to right.
  bool starts_at_right = false;  ///< Whether a reader starts at the right end.
  std::string warning;           ///< What a reader of that script will find wrong, if anything.
};

/// Orders the text by Unicode's bidirectional algorithm. FriBidi is loaded only for a text that
/// has a letter which is written from the right.
DrawnOrder in_drawn_order(std::string_view text);

}  // namespace segbridge
