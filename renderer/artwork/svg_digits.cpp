#include "renderer/artwork/svg_digits.hpp"

#include <algorithm>

#include "renderer/artwork/words.hpp"
#include "renderer/text/text.hpp"

namespace segbridge {
namespace {

// These limits bound the time of a search, because painting one element walks through all of them.
constexpr std::size_t most_visits = 4000000;
constexpr double most_traced_area = 12e6;
constexpr std::size_t most_pieces = 1000;

struct Lettered {
  Stroke stroke;
  std::string stem;  ///< The rest of the name, which the strokes of one digit share.
};

std::optional<Lettered> letter_in(const std::string& name) {
  std::vector<std::string> words = words_in(name);
  const std::string number = !words.empty() && parse_integer(words.back()) ? words.back() : "";
  if (!number.empty()) words.pop_back();
  if (words.empty()) return std::nullopt;
  std::string letter = words.back();
  words.pop_back();
  for (const std::string_view prefix : {"segment", "seg"}) {
    if (letter.starts_with(prefix)) letter.erase(0, prefix.size());
  }
  if (letter == "dot" || letter == "point") letter = "dp";
  if (const auto half = stroke_named(letter + number)) return Lettered{*half, join(words, " ")};
  if (const auto whole = stroke_named(letter)) return Lettered{*whole, join(words, " ") + number};
  return std::nullopt;
}

/// Calls `take` for each drawn element, but skips those in `taken` and everything inside them. If
/// `take` returns true, everything inside that element is skipped too.
template <typename Take>
void visit_free(const SvgIndex& index, const std::set<std::size_t>& taken, Take take) {
  std::vector<bool> closed(index.elements.size());
  for (std::size_t number = 1; number < index.elements.size(); ++number) {
    const SvgElement& element = index.elements[number];
    closed[number] = closed[element.parent.value_or(0)] || !element.drawn ||
                     taken.contains(number) || take(number, element);
  }
}

bool is_hole(const Shape::Polygon& polygon, const Shape::Polygon& first) {
  return (signed_area(polygon) < 0) != (signed_area(first) < 0);
}

}  // namespace

void DrawnDigit::add(Stroke stroke, const SvgPiece& piece) {
  if (!is_mark(stroke)) box = box.width > 0 ? enclosing(box, piece.box) : piece.box;
  strokes.emplace(stroke, piece);
}

std::vector<DrawnDigit> digits_by_letter(const SvgIndex& index, SvgPainter& painter,
                                         const std::set<std::size_t>& taken) {
  std::vector<std::map<Stroke, std::size_t>> groups;
  std::map<std::pair<std::size_t, std::string>, std::size_t> latest;
  visit_free(index, taken, [&](std::size_t number, const SvgElement& element) {
    // A stroke may be a small group. A group with many members is a whole digit, even if its name
    // could be a stroke's, such as `d1`.
    if (element.children.size() > 4) return false;
    for (const std::string& name : element.names) {
      const auto letter = letter_in(name);
      if (!letter) continue;
      std::size_t& group = latest[{element.parent.value_or(0), letter->stem}];
      if (group == 0 || groups[group - 1].contains(letter->stroke)) {
        groups.emplace_back();
        group = groups.size();
      }
      groups[group - 1][letter->stroke] = number;
      return true;
    }
    return false;
  });

  std::vector<DrawnDigit> digits;
  std::size_t visits = 0;
  for (const auto& group : groups) {
    if (!group.contains(Stroke::b) || !group.contains(Stroke::c)) continue;
    visits += group.size() * index.elements.size();
    if (visits > most_visits) return {};
    DrawnDigit& digit = digits.emplace_back();
    for (const auto& [stroke, element] : group) {
      const Shape& shape = painter.revealed_shape_of(element);
      if (!shape.empty()) digit.add(stroke, {element, shape, shape.bounds()});
    }
  }
  std::erase_if(digits, [](const DrawnDigit& digit) { return digit.strokes.empty(); });
  return digits;
}

std::vector<SvgPiece> loose_pieces(const SvgIndex& index, SvgPainter& painter,
                                   const std::set<std::size_t>& taken, bool grouped) {
  std::vector<std::size_t> leaves;
  visit_free(index, taken, [&](std::size_t number, const SvgElement& element) {
    const bool whole = !element.is_group() ||
                       (grouped && std::ranges::none_of(element.children, [&](std::size_t child) {
                          return index.elements[child].is_group() || taken.contains(child);
                        }));
    if (whole) leaves.push_back(number);
    return whole;
  });
  if (leaves.size() * index.elements.size() > most_visits) return {};

  std::vector<SvgPiece> pieces;
  double area = 0;
  for (const std::size_t leaf : leaves) {
    const Box ink = painter.ink_of(leaf);
    area += ink.width * ink.height;
    if (area > most_traced_area || pieces.size() > most_pieces) return {};
    const Shape& shape = painter.shape_of(leaf);
    const std::vector<Shape::Polygon>& islands = shape.polygons();
    if (std::ranges::any_of(islands, [&](const auto& one) { return is_hole(one, islands[0]); })) {
      pieces.push_back({leaf, shape, shape.bounds()});
      continue;
    }
    for (const Shape::Polygon& island : islands) {
      const Shape alone = Shape().outline(island);
      pieces.push_back({leaf, alone, alone.bounds()});
    }
  }
  return pieces.size() > most_pieces ? std::vector<SvgPiece>{} : pieces;
}

void sort_for_reading(std::vector<DrawnDigit>& digits) {
  std::ranges::sort(digits, {}, [](const DrawnDigit& digit) { return digit.box.y; });
  for (auto row = digits.begin(); row != digits.end();) {
    const double bottom = row->box.bottom();
    const auto end = std::find_if(row + 1, digits.end(), [&](const DrawnDigit& digit) {
      return digit.box.centre().y > bottom;
    });
    std::ranges::sort(row, end, {}, [](const DrawnDigit& digit) { return digit.box.x; });
    row = end;
  }
}

}  // namespace segbridge
