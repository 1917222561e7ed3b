// The elements of an SVG file with their titles, labels and ids, which librsvg does not give out.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace segbridge {

struct SvgElement {
  std::optional<std::size_t> parent;
  std::vector<std::string> names;  ///< Its title, Inkscape label and id, as far as it has them.

  bool drawn = true;               ///< False in definitions and metadata.
  std::size_t begin = 0, end = 0;  ///< In the text.
};

struct SvgIndex {
  std::string text;
  std::vector<SvgElement> elements;  ///< A parent comes before its children.
};

/// Throws InputError for XML that is broken, or too large, deep or self-repeating to draw.
SvgIndex index_svg(const std::filesystem::path& path);

}  // namespace segbridge
