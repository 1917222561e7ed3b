// The pictures that glasses commonly have, such as a clock or a plug, and their names.
#pragma once

#include <array>
#include <span>
#include <string_view>

#include "renderer/graphics/shape.hpp"

namespace segbridge {

/// One such picture.
struct Pictogram {
  /// The height of the line that each stands in. A flat one fills only the middle of that.
  static constexpr double height = 28;

  std::string_view name;  ///< What an icon's `shape` calls it.
  /// The names and labels that choose it for an icon without `shape`. Spare places are empty.
  /// A word that glasses print in letters, such as USB or STOP, is not among them.
  std::array<std::string_view, 9> words;
  std::string_view unit;    ///< The unit that it stands for. Most pictograms have none.
  std::string_view filled;  ///< Path data for the filled parts.
  std::string_view holes;   ///< Path data for what is cut out of the filled parts.
  std::string_view lines;   ///< Path data for the lines, which are drawn with a pen.

  Shape shape() const;
};

/// All pictograms, with related ones together.
std::span<const Pictogram> all_pictograms();

/// Finds the pictogram of that name. Returns null if there is none.
const Pictogram* pictogram_named(std::string_view name);

/// Finds a pictogram by its name, or by a word that chooses it, in any letter case. Throws
/// InputError with the closest name.
const Pictogram& pictogram_called(std::string_view word);

/// Finds the pictogram that a lower-case word chooses. Returns null if the word chooses none.
const Pictogram* pictogram_for_word(std::string_view word);

}  // namespace segbridge
