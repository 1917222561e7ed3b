#include "renderer/artwork/svg_artwork.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "renderer/artwork/match_names.hpp"
#include "renderer/artwork/svg_print.hpp"
#include "renderer/artwork/svg_strokes.hpp"
#include "renderer/text/text.hpp"

namespace segbridge {
namespace {

class ArtworkReader {
 public:
  explicit ArtworkReader(const Layout& layout)
      : layout_(layout), index_(index_svg(layout.artwork)), painter_(index_) {
    artwork_.width = painter_.page().x;
    artwork_.height = painter_.page().y;
    take_named({});
    std::set<const Field*> from_right;
    for (const Field& field : layout.fields) {
      if (runs_leftwards(field)) from_right.insert(&field);
    }
    if (!from_right.empty()) take_named(from_right);

    std::vector<const Field*> unnamed;
    for (const Field& field : layout.fields) {
      if (lacks_shapes(field)) {
        unnamed.push_back(&field);
      } else if (from_right.contains(&field)) {
        note(fmt::format(
            "the digits of {} are numbered from the right; they are drawn in reading order",
            field.name));
      }
    }
    if (!unnamed.empty()) take_digits(unnamed);
    require_all();
    take_print();
  }

  Artwork take() { return std::move(artwork_); }

 private:
  void note(const std::string& text) {
    artwork_.notes.push_back(layout_.artwork.filename().string() + ": " + text);
  }

  void take_named(const std::set<const Field*>& from_right) {
    matches_ = match_names(index_, layout_, from_right);
    artwork_.shapes.clear();
    for (const std::vector<std::size_t>& elements : matches_.elements) {
      Shape& shape = artwork_.shapes.emplace_back();
      for (const std::size_t element : elements) shape.add(painter_.shape_of(element));
      if (shape.empty() && !elements.empty()) shape = painter_.revealed_shape_of(elements.front());
    }
  }

  /// Whether the drawing numbers the field's cells from right to left. Strokes that are named by
  /// their bits are ignored. A field that is drawn upside down does not count.
  bool runs_leftwards(const Field& field) const {
    std::vector<Box> boxes;
    for (const Cell& cell : field.cells) {
      Shape whole;
      std::map<Stroke, double> depths;
      for (const Cell::Part& part : cell.parts) {
        const Shape& shape = artwork_.shapes[part.segment];
        if (is_mark(part.stroke) || shape.empty() || matches_.by_bit.contains(part.segment))
          continue;
        whole.add(shape);
        depths[part.stroke] = shape.bounds().centre().y;
      }
      if (depths.contains(Stroke::b) && depths.contains(Stroke::c) &&
          depths[Stroke::b] > depths[Stroke::c])
        return false;
      if (!whole.empty()) boxes.push_back(whole.bounds());
    }
    const auto goes_on = [](const Box& one, const Box& next) { return next.centre().x >= one.x; };
    return field.kind != Kind::matrix && boxes.size() > 1 &&
           std::ranges::adjacent_find(boxes, goes_on) == boxes.end();
  }

  bool lacks_shapes(const Field& field) const {
    return field.kind != Kind::matrix && std::ranges::any_of(field.cells, [&](const Cell& cell) {
             return std::ranges::any_of(cell.parts, [&](const Cell::Part& part) {
               return matches_.elements[part.segment].empty();
             });
           });
  }

  std::set<std::size_t> used_elements() const {
    std::set<std::size_t> used;
    for (const auto& elements : matches_.elements) used.insert(elements.begin(), elements.end());
    return used;
  }

  /// Gives these fields the digits that no other field has, in reading order. It does nothing if
  /// any of their strokes is named by its bit, since a guess could contradict the bits.
  void take_digits(const std::vector<const Field*>& fields) {
    std::vector<const Cell*> cells;
    std::set<Kind> kinds;
    std::set<std::size_t> taken = used_elements();
    std::vector<std::string> names;
    for (const Field* const field : fields) {
      kinds.insert(field->kind);
      names.push_back(field->name);
      for (const Cell& cell : field->cells) {
        cells.push_back(&cell);
        for (const Cell::Part& part : cell.parts) {
          if (matches_.by_bit.contains(part.segment)) return;
          for (const std::size_t element : matches_.elements[part.segment]) taken.erase(element);
        }
      }
    }
    const auto by_position = [&](std::vector<SvgPiece> pieces) {
      std::vector<DrawnDigit> digits;
      std::for_each(kinds.rbegin(), kinds.rend(), [&](Kind kind) {
        std::ranges::move(digits_by_position(pieces, kind), std::back_inserter(digits));
      });
      return fill(cells, std::move(digits), pieces);
    };
    const std::vector<SvgPiece> pieces = loose_pieces(index_, painter_, taken, false);
    const auto by_letter = [&] {
      return fill(cells, digits_by_letter(index_, painter_, taken), pieces);
    };
    // Makers agree on the letters of seven segments, but not on those of more.
    const bool letters_first = kinds == std::set{Kind::seven};
    bool lettered = letters_first && by_letter();
    if (!lettered && !by_position(pieces) &&
        !by_position(loose_pieces(index_, painter_, taken, true))) {
      lettered = !letters_first && by_letter();
      if (!lettered) return;
    }
    note(fmt::format("{} taken for {} in reading order, with strokes told by {}",
                     count_of(cells.size(), "digit") + (cells.size() == 1 ? " is" : " are"),
                     join(names, ", "), lettered ? "their letters" : "where they lie"));
  }

  /// Gives each cell the shapes of one digit, in reading order. If a cell lacks a stroke or a mark,
  /// it changes no shape and returns false.
  bool fill(const std::vector<const Cell*>& cells, std::vector<DrawnDigit> digits,
            const std::vector<SvgPiece>& pieces) {
    if (!digits.empty() && digits.size() != cells.size())
      hint_ =
          fmt::format("it shows {} where the layout needs {}, so each must say which cell it is; ",
                      count_of(digits.size(), "digit"), cells.size());
    if (digits.size() != cells.size()) return false;
    sort_for_reading(digits);
    std::map<SegmentId, std::vector<const SvgPiece*>> found;
    bool spare = false;
    for (std::size_t i = 0; i < cells.size(); ++i) {
      const std::vector<Cell::Part>& parts = cells[i]->parts;
      for (const Stroke mark : {Stroke::dp, Stroke::colon}) find_mark(digits[i], mark, pieces);
      for (const Cell::Part& part : parts) {
        std::vector<const SvgPiece*>& own = found[part.segment];
        const auto [first, last] = digits[i].strokes.equal_range(part.stroke);
        for (auto entry = first; entry != last; ++entry) own.push_back(&entry->second);
        // If a colon has two bits, each bit gets one of the dots.
        if (std::ranges::count(parts, part.stroke, &Cell::Part::stroke) == 2) {
          const bool upper = &*std::ranges::find(parts, part.stroke, &Cell::Part::stroke) == &part;
          own = own.size() == 2 ? std::vector{own[upper ? 0 : 1]} : std::vector<const SvgPiece*>{};
        }
        if (own.empty() && matches_.elements[part.segment].empty()) return false;
        if (own.empty() && !is_mark(part.stroke)) return false;
      }
      spare = spare || std::ranges::any_of(digits[i].strokes, [&](const auto& entry) {
                return std::ranges::count(parts, entry.first, &Cell::Part::stroke) == 0;
              });
    }
    for (const auto& [id, own] : found) {
      if (!own.empty()) give(id, own);
    }
    for (const Icon& icon : layout_.icons) {
      const auto twin = twin_of(icon, layout_);
      if (twin && matches_.elements[icon.segment].empty()) give(icon.segment, found[*twin]);
    }
    has_spare_strokes_ = spare;
    hint_.clear();
    return true;
  }

  void give(SegmentId id, const std::vector<const SvgPiece*>& pieces) {
    artwork_.shapes[id] = {};
    matches_.elements[id].clear();
    for (const SvgPiece* const piece : pieces) {
      artwork_.shapes[id].add(piece->shape);
      matches_.elements[id].push_back(piece->element);
    }
  }

  void require_all() const {
    std::vector<std::string> missing;
    for (SegmentId id = 0; id < layout_.segments.size(); ++id) {
      if (matches_.elements[id].empty()) missing.push_back(layout_.segments[id].key);
    }
    const std::size_t count = missing.size();
    if (count == 0) return;
    missing.resize(std::min<std::size_t>(count, 8));
    throw InputError(
        {index_.file},
        fmt::format("it has no shape for {}: {}{}; {}give each its name as a title, label "
                    "or id, as in the file from 'segbridge template'",
                    count_of(count, "segment"), join(missing, ", "),
                    count > missing.size() ? ", ..." : "", hint_));
  }

  void take_print() {
    const std::set<std::size_t> used = used_elements();
    // The names in a template are for whoever edits it, and are not on the glass.
    std::set<std::size_t> left_out = used;
    for (std::size_t number = 0; number < index_.elements.size(); ++number) {
      if (std::ranges::count(index_.elements[number].names, "template-names") > 0)
        left_out.insert(number);
    }
    SvgPrint found = find_print(painter_.paint_without(left_out).get(), artwork_.shapes);
    Shape all;
    for (const Shape& shape : artwork_.shapes) all.add(shape);
    const Box bounds = all.bounds();
    artwork_.window = enclosing(found.screen, bounds);
    // A lone digit often touches the edge of its page, or is tiny on it. Fit the window to the ink
    // in both cases.
    const Box ink = all.add(found.print).bounds();
    Box& window = artwork_.window;
    if (bounds.x < window.x + 2 || bounds.y < window.y + 2 ||
        4 * ink.width * ink.height < window.width * window.height)
      window = ink.grown(0.06 * std::max(ink.width, ink.height));

    // If the drawing has segments that the layout lacks, the remaining shapes are more likely to be
    // segments than print.
    const bool partial =
        !found.print.empty() && (matches_.has_other_bits || has_spare_strokes_ ||
                                 !digits_by_letter(index_, painter_, used).empty());
    (partial ? artwork_.unwired : artwork_.print) = std::move(found.print);
    if (partial) note("it has segments that the layout lacks; they are drawn unlit");
  }

  const Layout& layout_;
  SvgIndex index_;
  SvgPainter painter_;
  Matches matches_;
  Artwork artwork_;
  std::string hint_;  ///< Why the digits that were found cannot be used.
  bool has_spare_strokes_ = false;
};

}  // namespace

std::optional<Artwork> load_svg_artwork(const Layout& layout) {
  return ArtworkReader(layout).take();
}

}  // namespace segbridge
