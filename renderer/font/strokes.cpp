#include "renderer/font/strokes.hpp"

#include <array>

namespace segbridge {

const std::string& name_of(Stroke stroke) {
  static const std::array<std::string, stroke_count> names = {
      "a",  "a1", "a2", "b", "c", "d", "d1", "d2", "e",  "f",    "g",
      "g1", "g2", "h",  "i", "j", "k", "l",  "m",  "dp", "colon"};
  return names[static_cast<std::size_t>(stroke)];
}

const std::vector<Stroke>& strokes_of(Kind kind) {
  using enum Stroke;
  static const std::array<std::vector<Stroke>, 4> strokes = {{
      {a, b, c, d, e, f, g},
      {a, b, c, d, e, f, g1, g2, h, i, j, k, l, m},
      {a1, a2, b, c, d1, d2, e, f, g1, g2, h, i, j, k, l, m},
      {},
  }};
  return strokes[static_cast<std::size_t>(kind)];
}

std::vector<std::string> stroke_names(Kind kind) {
  return texts_of(strokes_of(kind), [](Stroke stroke) { return name_of(stroke); });
}

std::optional<Stroke> stroke_named(std::string_view name) {
  for (std::size_t i = 0; i < stroke_count; ++i) {
    if (name_of(static_cast<Stroke>(i)) == name) return static_cast<Stroke>(i);
  }
  return std::nullopt;
}

}  // namespace segbridge
