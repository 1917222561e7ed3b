// Draws a reading on a matrix as something other than text: an icon, a picture, a bar or a graph.
#pragma once

#include <optional>
#include <string>

#include "renderer/font/strokes.hpp"
#include "renderer/reading/reading.hpp"

namespace segbridge {

/// How a matrix, or a rectangle of one, draws its reading.
struct Drawing {
  enum class Sort {
    text,     ///< The reading is written. Where no font has room, a percentage is a bar.
    icon,     ///< The reading is the name of a pictogram.
    picture,  ///< The reading is the path of a PNG file.
    dots,     ///< The reading is a list of rows, such as `#.#`.
    bar,      ///< The reading is a number between `min` and `max`.
    graph,    ///< The reading is a list of numbers.
  };

  Sort sort = Sort::text;
  std::optional<double> min, max;
  std::string folder;  ///< The folder that a picture's relative path counts from.

  bool operator==(const Drawing&) const = default;
};

struct Drawn {
  Dots dots;
  /// What clients are told that it shows: an icon's name, a bar's length, a graph's heights, or the
  /// rows of a picture.
  std::string shown;
};

/// Throws InputError if `min` and `max` leave no range between them.
void check_range(const Drawing& drawing);

/// Draws the reading on that many dots. A none or a blank lights nothing. Throws InputError if the
/// reading does not suit.
Drawn draw(const Drawing& drawing, const Reading& reading, std::size_t columns, std::size_t rows);

/// A text that changes whenever the file of a picture does.
std::string picture_stamp(const Drawing& drawing, const Reading& reading);

/// The dots as rows of `#` and `.`, with a space between them.
std::string rows_of_dots(const Dots& dots, std::size_t rows);

}  // namespace segbridge
