#include "tools/workshop/capture/glass_reader.hpp"

#include <algorithm>
#include <bit>

#include "renderer/text/text.hpp"
#include "renderer/text/unicode.hpp"

namespace segbridge {
namespace {

constexpr StrokeSet mark_strokes = set_of(Stroke::dp) | set_of(Stroke::colon);

/// Lists the characters in order of preference. Where several have the same strokes, the earliest
/// is the one that is read.
std::u32string reading_order(Kind kind, const Glyphs& glyphs) {
  std::u32string order = U" 0123456789-";
  if (kind == Kind::seven) order += U"AbCcdEFGHhIiJLnoPqrtUuy°_=";
  order += U"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz°";
  std::u32string others;
  for (const auto& glyph : glyphs) others += glyph.first;
  std::ranges::sort(others);
  return order + others;
}

/// Reads text in a proportional font, where a dark column follows each character.
std::u32string read_by_gaps(const Dots& dots, const Typeface& face, const Glyphs& glyphs) {
  const std::u32string order = reading_order(Kind::matrix, glyphs);
  const auto is_lit = [](StrokeSet column) { return column != 0; };
  std::u32string text;
  for (auto end = dots.begin();;) {
    const auto first = std::find_if(end, dots.end(), is_lit);
    if (first == dots.end()) return text;
    if (first - end > 1) text += U' ';
    end = std::find_if_not(first, dots.end(), is_lit);
    const auto found = std::ranges::find_if(order, [&](char32_t code) {
      Dots own(face.width_of(code) - 1);
      face.draw(code, 0, own);
      return std::equal(first, end, own.begin(), own.end());
    });
    text += found == order.end() ? U'?' : *found;
  }
}

/// Returns the unit whose icons are all lit. If two units are lit, and neither includes the other's
/// icons, the result is empty.
std::string unit_shown(const Field& field, const std::vector<bool>& lit_icons) {
  const auto is_lit_icon = [&](std::size_t icon) { return lit_icons[icon]; };
  std::vector<const Unit*> lit;
  for (const Unit& unit : field.units) {
    if (std::ranges::all_of(unit.icons, is_lit_icon)) lit.push_back(&unit);
  }
  const bool has_icons =
      std::ranges::any_of(field.units, [](const Unit& unit) { return !unit.icons.empty(); });
  for (const Unit* const unit : lit) {
    const auto is_part = [&](const Unit* other) {
      return std::ranges::all_of(other->icons, [&](std::size_t icon) {
        return std::ranges::count(unit->icons, icon) > 0;
      });
    };
    if (has_icons && std::ranges::all_of(lit, is_part)) return unit->name;
  }
  return {};
}

}  // namespace

/// Looks up which segments are lit in one frame.
class GlassReader::Look {
 public:
  Look(const Layout& layout, const Frame& lit, const Frame& known)
      : layout_(layout), lit_(lit), known_(known) {}

  /// Whether the segment is lit. It is `nullopt` if one of its bits is not known, or if only some
  /// of them are lit.
  std::optional<bool> state(SegmentId segment) const {
    const std::vector<Bit>& bits = layout_.segments[segment].bits;
    const auto differs = [&](Bit bit) {
      return !known_.test(bit) || lit_.test(bit) != lit_.test(bits.front());
    };
    return std::ranges::any_of(bits, differs) ? std::nullopt
                                              : std::optional(lit_.test(bits.front()));
  }

  bool shares_a_bit(SegmentId one, SegmentId other) const {
    const std::vector<Bit>& bits = layout_.segments[one].bits;
    return std::ranges::find_first_of(bits, layout_.segments[other].bits) != bits.end();
  }

  /// Returns the cell's lit strokes. A stroke may have several segments, as a colon does, and is
  /// then lit only if all of them are.
  std::optional<StrokeSet> strokes(const Cell& cell) const {
    StrokeSet lit = 0, dark = 0;
    for (const Cell::Part& part : cell.parts) {
      const auto is_on = state(part.segment);
      if (!is_on) return std::nullopt;
      (*is_on ? lit : dark) |= set_of(part.stroke);
    }
    return lit & ~dark;
  }

  /// Returns the bar's level. A bar either fills from its first step, or lights one step at a time.
  /// Any other pattern reads as `?`.
  std::string steps(const Bar& bar) const {
    std::size_t count = 0, highest = 0;
    for (std::size_t step = 0; step < bar.steps.size(); ++step) {
      const auto is_on = state(bar.steps[step]);
      if (!is_on) return "?";
      count += *is_on ? 1 : 0;
      highest = *is_on ? step + 1 : highest;
    }
    return count == highest || count == 1 ? std::to_string(highest) : "?";
  }

 private:
  const Layout& layout_;
  const Frame& lit_;
  const Frame& known_;
};

GlassReader::GlassReader(const Layout& layout) : layout_(layout) {
  for (const Segment& segment : layout.segments) light(segment, wired_);
  for (const Field& field : layout.fields) {
    const Typeface& face = faces_.emplace_back(field, layout.segments);
    const bool is_matrix = field.kind == Kind::matrix;
    std::vector<Alphabet>& cells = alphabets_.emplace_back(is_matrix ? 1 : field.cells.size());
    for (const char32_t code : reading_order(field.kind, field.glyphs)) {
      if (!field.glyphs.contains(code)) continue;
      std::vector<StrokeSet> forms = field.glyphs.at(code);
      if (is_matrix) {
        forms.resize(face.pitch());
        cells.front().emplace(forms, code);
        continue;
      }
      // Every form of a digit is recognised, as devices differ. A letter is recognised only in the
      // form that this cell would draw.
      for (std::size_t cell = 0; cell < cells.size(); ++cell) {
        if (const auto own = face.strokes(cell, {code}))
          cells[cell].emplace(std::vector{*own}, code);
        for (const StrokeSet form : forms) {
          if (is_digit(code)) cells[cell].emplace(std::vector{form}, code);
        }
      }
    }
  }
}

std::u32string GlassReader::read_cell(const Cell& cell, const Alphabet& alphabet,
                                      const Look& look) {
  const auto strokes = look.strokes(cell);
  if (!strokes) return U"?";
  const auto glyph = alphabet.find({*strokes & ~mark_strokes});
  std::u32string text(1, glyph == alphabet.end() ? U'?' : glyph->second);
  const bool colon = contains(*strokes, Stroke::colon);
  bool point = contains(*strokes, Stroke::dp);
  // A point that shares a bit with the lit colon is the colon's lower dot, and is not read.
  for (const Cell::Part& one : cell.parts) {
    for (const Cell::Part& other : cell.parts) {
      if (colon && one.stroke == Stroke::dp && other.stroke == Stroke::colon &&
          look.shares_a_bit(one.segment, other.segment))
        point = false;
    }
  }
  return text + (point ? U"." : U"") + (colon ? U":" : U"");
}

std::u32string GlassReader::read_matrix(std::size_t field, const Look& look) const {
  const Field& wired = layout_.fields[field];
  const Typeface& face = faces_[field];
  const Dots dots = list_of<StrokeSet>(wired.cells, [&](const Cell& column) {
    return look.strokes(column).value_or(~StrokeSet{0});
  });
  if (face.is_proportional()) return read_by_gaps(dots, face, wired.glyphs);
  const Alphabet& alphabet = alphabets_[field].front();
  std::u32string text;
  for (std::size_t first = 0; first < dots.size(); first += face.pitch()) {
    Dots cell(dots.begin() + static_cast<std::ptrdiff_t>(first), dots.end());
    cell.resize(face.pitch());
    const auto glyph = alphabet.find(cell);
    text += glyph == alphabet.end() ? U'?' : glyph->second;
  }
  if (text.find(U'?') == std::u32string::npos || !face.narrow()) return text;
  const std::u32string narrow = read_by_gaps(dots, *face.narrow(), wired.narrow_glyphs);
  return narrow.find(U'?') == std::u32string::npos ? narrow : text;
}

std::string GlassReader::read_field(std::size_t field, const Look& look) const {
  const Field& wired = layout_.fields[field];
  std::u32string cells = wired.kind == Kind::matrix ? read_matrix(field, look) : U"";
  for (std::size_t cell = 0; wired.kind != Kind::matrix && cell < wired.cells.size(); ++cell)
    cells += read_cell(wired.cells[cell], alphabets_[field][cell], look);
  std::string text(trim(encode_utf8(cells)));
  if (text.empty()) return text;
  // Some devices keep the minus sign in the first cell, so remove the padding after it.
  const std::size_t number = text.find_first_not_of(' ', 1);
  if (text.front() == '-' && number != std::string::npos && is_digit(text[number]))
    text.erase(1, number - 1);
  const auto minus = wired.minus ? look.state(layout_.icons[*wired.minus].segment) : false;
  if (minus != false) text.insert(0, minus ? "-" : "?");
  return text + unit_shown(wired, list_of<bool>(layout_.icons, [&](const Icon& icon) {
                             return look.state(icon.segment) == true;
                           }));
}

std::vector<std::pair<std::string, std::string>> GlassReader::read(const Frame& lit,
                                                                   const Frame& known) const {
  const Look look(layout_, lit, known);
  std::vector<std::pair<std::string, std::string>> values;
  for (std::size_t field = 0; field < layout_.fields.size(); ++field)
    values.emplace_back(layout_.fields[field].name, read_field(field, look));
  for (const Icon& icon : layout_.icons) {
    const auto is_on = look.state(icon.segment);
    values.emplace_back(icon.name, !is_on ? "?" : (*is_on ? "on" : "off"));
  }
  for (const Bar& bar : layout_.bars) values.emplace_back(bar.name, look.steps(bar));
  return values;
}

std::vector<Bit> GlassReader::stray_bits(const Frame& lit, const Frame& known) const {
  std::vector<Bit> bits;
  for (int chip = 0; chip < Frame::max_chips; ++chip) {
    for (int seg = 0; seg < Frame::max_segs; ++seg) {
      for (unsigned rest = lit.coms(chip, seg) & known.coms(chip, seg) & ~wired_.coms(chip, seg);
           rest != 0; rest &= rest - 1)
        bits.push_back({seg, std::countr_zero(rest), chip});
    }
  }
  return bits;
}

}  // namespace segbridge
