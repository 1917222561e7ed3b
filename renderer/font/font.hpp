// A stroke font: which strokes draw each character in one kind of cell.
#pragma once

#include <filesystem>
#include <map>
#include <vector>

#include "renderer/layout/strokes.hpp"

namespace segbridge {

class Yaml;

/// A character's forms, best first. A cell takes the first one that it has the strokes for.
using Glyphs = std::map<char32_t, std::vector<StrokeSet>>;

struct Font {
  Kind kind = Kind::seven;
  Glyphs glyphs;
};

Font load_font(const std::filesystem::path& path);

/// Adds a `glyphs` map to `glyphs`, replacing the characters that it names.
void read_glyphs(const Yaml& map, Kind kind, Glyphs& glyphs);

}  // namespace segbridge
