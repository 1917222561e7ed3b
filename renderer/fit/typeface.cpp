#include "renderer/fit/typeface.hpp"

#include <algorithm>
#include <bit>
#include <span>

#include "renderer/fit/outline_font.hpp"
#include "renderer/text/text.hpp"
#include "renderer/text/unicode.hpp"

namespace segbridge {
namespace {

char32_t other_case(char32_t code) {
  const char32_t lower = code | 0x20U;
  return lower >= U'a' && lower <= U'z' ? code ^ 0x20U : code;
}

/// The strokes of the cell that light when this one does, because they share its bits.
StrokeSet lit_with(Stroke stroke, const Cell& cell, const std::vector<Segment>& segments) {
  std::vector<Bit> bits;
  for (const Cell::Part& part : cell.parts) {
    const std::vector<Bit>& own = segments[part.segment].bits;
    if (part.stroke == stroke) bits.insert(bits.end(), own.begin(), own.end());
  }
  StrokeSet lit = 0;
  StrokeSet dark = 0;  // One dot of a two-dot colon does not make a colon.
  for (const Cell::Part& part : cell.parts) {
    const std::vector<Bit>& own = segments[part.segment].bits;
    (std::ranges::find_first_of(own, bits) != own.end() ? lit : dark) |= set_of(part.stroke);
  }
  // The point may double as the colon's lower dot, so it does not count as an extra stroke.
  if (stroke == Stroke::colon) dark |= set_of(Stroke::dp);
  return lit & ~dark;
}

}  // namespace

Typeface::Typeface(const Field& field, const std::vector<Segment>& segments)
    : kind_(field.kind),
      shared_(new Shared{field.glyphs, field.outline_font, field.units, names_in(field.units),
                         field.is_proportional}),
      has_minus_icon_(field.minus.has_value()) {
  if (kind_ == Kind::matrix) {
    if (!field.narrow_glyphs.empty()) {
      shared_->narrow.reset(new Shared{field.narrow_glyphs, field.outline_font, field.units,
                                       shared_->unit_names, true});
      shared_->narrow->measure_dots(0);
    }
    shared_->measure_dots(field.gap_after);
    resize(field.cells.size(), field.cells.front().parts.size());
    return;
  }
  for (const Cell& cell : field.cells) {
    CellFace& face = shared_->cells.emplace_back();
    for (const Cell::Part& part : cell.parts) {
      face.present |= set_of(part.stroke);
      face.lights[static_cast<std::size_t>(part.stroke)] = lit_with(part.stroke, cell, segments);
    }
    for (char32_t code = 0; code < face.ascii.size(); ++code)
      face.ascii[code] = choose_form(face, code);
    face.degree = choose_form(face, U'°');
  }
  cells_ = shared_->cells;
  count_ = cells_.size();
  // Find the characters that look like digits. The last cell's forms decide, because units stand at
  // the right. The strokes `e` and `f` alone look like a 1, on the cell's left side.
  const std::array<StrokeSet, 128>& forms = cells_.back().ascii;
  const std::span digits(&forms['0'], 10);
  for (std::size_t code = 0; code < forms.size(); ++code) {
    digit_like_[code] =
        forms[code] != no_form && (forms[code] == (set_of(Stroke::e) | set_of(Stroke::f)) ||
                                   std::ranges::count(digits, forms[code]) > 0);
  }
}

void Typeface::Shared::measure_dots(std::size_t gap_after) {
  glyph_columns = segbridge::glyph_columns(glyphs);
  glyph_rows = segbridge::glyph_rows(glyphs);
  for (const auto& [code, dots] : glyphs) {
    if (code < ascii.size()) ascii[code] = &dots;
  }
  const auto zero = glyphs.find(U'0');
  const std::size_t width =
      is_proportional && zero != glyphs.end() ? zero->second.size() : glyph_columns;
  // If the glass has no gaps between characters, a dark column separates them.
  pitch = gap_after >= width ? gap_after : width + 1;
}

void Typeface::resize(std::size_t columns, std::size_t rows) {
  columns_ = columns;
  rows_ = rows;
  const std::size_t gap = is_proportional() ? 1 : pitch() - shared_->glyph_columns;
  count_ = rows < shared_->glyph_rows ? 0 : (columns + gap) / pitch();
}

Typeface Typeface::rectangle(std::size_t columns, std::size_t rows) const {
  Typeface face = *this;
  face.resize(columns, rows);
  face.has_minus_icon_ = false;
  face.units_ = {};
  return face.count_ > 0 ? face : face.narrow().value_or(face);
}

std::optional<Typeface> Typeface::narrow() const {
  if (!shared_->narrow) return std::nullopt;
  Typeface face = *this;
  face.shared_ = shared_->narrow;
  face.units_ = std::span(face.shared_->units).first(units_.size());
  face.has_degree_ = face.shared_->glyphs.contains(U'°');
  face.resize(columns_, rows_);
  return face.count_ > 0 ? std::optional(face) : std::nullopt;
}

Typeface Typeface::with_cells(std::size_t count) const {
  Typeface face = *this;
  face.count_ = count;
  return face;
}

Typeface Typeface::part(std::size_t first, std::size_t count) const {
  Typeface part = *this;
  part.count_ = count;
  if (kind_ == Kind::matrix) {
    // The last column stays dark, as the next cell's character may start right after it.
    const bool has_gap = is_proportional() || pitch() > shared_->glyph_columns;
    part.columns_ = count * pitch() - (has_gap ? 1 : 0);
  } else {
    part.cells_ = cells_.subspan(first, count);
  }
  part.has_minus_icon_ = has_minus_icon_ && first == 0;
  if (first + count < count_) part.units_ = {};
  return part;
}

bool Typeface::has_glyph(char32_t code) const {
  if (code == U'°') return has_degree_;
  return shared_->glyphs.contains(code) || shared_->glyphs.contains(plain_capital(code));
}

bool Typeface::shows_exactly(const CellFace& cell, StrokeSet strokes) {
  if ((strokes & ~cell.present) != 0) return false;
  for (StrokeSet rest = strokes; rest != 0; rest &= rest - 1) {
    if ((cell.lights[static_cast<std::size_t>(std::countr_zero(rest))] & ~strokes) != 0)
      return false;
  }
  return true;
}

StrokeSet Typeface::choose_form(const CellFace& cell, char32_t code) const {
  for (const char32_t candidate : {code, other_case(code)}) {
    for (const StrokeSet form : glyph(candidate)) {
      if (shows_exactly(cell, form)) return form;
    }
  }
  return no_form;
}

StrokeSet Typeface::form_of(std::size_t cell, Symbol symbol) const {
  if (kind_ == Kind::matrix)
    return glyph(symbol.code).empty() || symbol.point || symbol.colon ? no_form : 0;
  const CellFace& face = cells_[cell];
  StrokeSet form = face.degree;
  if (symbol.code != U'°')
    form =
        symbol.code < face.ascii.size() ? face.ascii[symbol.code] : choose_form(face, symbol.code);
  if (form == no_form || (!symbol.point && !symbol.colon)) return form;
  if (symbol.point) form |= set_of(Stroke::dp);
  if (symbol.colon) form |= set_of(Stroke::colon);
  return shows_exactly(face, form) ? form : no_form;
}

const std::vector<StrokeSet>& Typeface::glyph(char32_t code) const {
  constexpr std::size_t most_outlined = 1024;
  if (code < shared_->ascii.size() && shared_->ascii[code] != nullptr) return *shared_->ascii[code];
  static const std::vector<StrokeSet> none;
  if (const auto known = shared_->glyphs.find(code); known != shared_->glyphs.end())
    return known->second;
  if (const auto capital = shared_->glyphs.find(plain_capital(code));
      capital != shared_->glyphs.end())
    return capital->second;
  if (shared_->outline_font.empty() || is_control(code) || code == U'.' || code == U':' ||
      shared_->glyphs.contains(other_case(code)))
    return none;
  const std::size_t rows = is_proportional() ? shared_->glyph_rows : rows_;
  const char32_t key = code | static_cast<char32_t>(rows << 24U);
  if (const auto known = shared_->outlined.find(key); known != shared_->outlined.end())
    return known->second;

  if (shared_->outlined.size() == most_outlined) shared_->outlined.clear();
  std::vector<StrokeSet>& made = shared_->outlined[key];
  if (kind_ == Kind::matrix) {
    made = outline_dots(shared_->outline_font, code, static_cast<int>(shared_->glyph_columns),
                        static_cast<int>(rows))
               .value_or(none);
  } else if (const auto strokes = outline_strokes(shared_->outline_font, code, kind_)) {
    made = {*strokes};
  }
  return made;
}

std::size_t Typeface::width_of(char32_t code) const {
  return is_proportional() ? std::max<std::size_t>(glyph(code).size(), 1) + 1 : pitch();
}

void Typeface::draw(char32_t code, std::ptrdiff_t column, Dots& dots) const {
  // A low font stands in the middle of the seven rows that the usual one would take.
  const std::size_t line = std::min<std::size_t>(rows_, 7);
  const std::size_t top = is_proportional() ? (line - std::min(line, shared_->glyph_rows)) / 2 : 0;
  for (const StrokeSet lit : glyph(code)) {
    if (column >= 0 && column < std::ssize(dots))
      dots[static_cast<std::size_t>(column)] |= lit << top;
    ++column;
  }
}

}  // namespace segbridge
