#include "renderer/preview/terminal.hpp"

#include <algorithm>

#include "renderer/artwork/legends.hpp"
#include "renderer/preview/terminal_cells.hpp"
#include "renderer/text/unicode.hpp"

namespace segbridge {
namespace {

constexpr int narrowest_drawing = 7;

SpotRow word_of(std::string_view text, Shade shade) {
  SpotRow word;
  for (const char32_t code : decode_utf8(text)) word.push_back({code, shade});
  return word;
}

std::size_t columns_of(Spot spot) {
  const bool narrow = spot.code < 0x7F || (spot.code >= U'─' && spot.code <= U'●');
  return narrow ? 1 : static_cast<std::size_t>(text_columns(encode_utf8(spot.code)));
}

std::size_t columns_of(const SpotRow& row) {
  std::size_t columns = 0;
  for (const Spot spot : row) columns += columns_of(spot);
  return columns;
}

std::size_t columns_of(const SpotRows& rows) {
  std::size_t columns = 0;
  for (const SpotRow& row : rows) columns = std::max(columns, columns_of(row));
  return columns;
}

/// Puts `right` beside `rows`, with its first row in row `top`.
void put_beside(SpotRows& rows, const SpotRows& right, std::size_t gap, std::size_t top = 0) {
  const std::size_t used = columns_of(rows);
  const std::size_t left = used == 0 ? 0 : used + gap;
  rows.resize(std::max(rows.size(), top + right.size()));
  for (std::size_t y = 0; y < right.size(); ++y) {
    SpotRow& row = rows[top + y];
    row.resize(row.size() + left - columns_of(row));
    row.insert(row.end(), right[y].begin(), right[y].end());
  }
}

SpotRows wrapped(const SpotRows& words, std::size_t width) {
  SpotRows rows;
  std::size_t used = width;
  for (const SpotRow& word : words) {
    if (used + 2 + columns_of(word) > width) {
      rows.emplace_back();
      used = 0;
    } else {
      rows.back().resize(rows.back().size() + 2);
      used += 2;
    }
    for (const Spot spot : word) {
      if (used + columns_of(spot) > width) {
        rows.emplace_back();
        used = 0;
      }
      rows.back().push_back(spot);
      used += columns_of(spot);
    }
  }
  return rows;
}

class GlassText {
 public:
  GlassText(const Layout& layout, const Frame& frame, std::size_t room)
      : layout_(layout), frame_(frame), room_(room) {
    const LegendGroups legends = legends_of(layout);
    for (const Bar& bar : layout.bars) add_bar(bar);
    // If a glass has two fields of similar size, they are usually two rows, so they are stacked.
    // Other fields stand side by side where they fit.
    SpotRows band;
    for (std::size_t i = 0; i < layout.fields.size(); ++i) {
      const SpotRows block = draw_field(layout.fields[i], legends.by_field[i]);
      const bool stacked = layout.fields.size() == 2 && 3 * columns_of(block) > columns_of(band);
      if (stacked || columns_of(band) + 1 + columns_of(block) > room) end_band(band);
      put_beside(band, block, 1);
    }
    end_band(band);
    add_words(legends.loose, words);
  }

  SpotRows fields;
  SpotRows words;  ///< The bars, and the icons that stand by no field.

 private:
  void end_band(SpotRows& band) {
    fields.insert(fields.end(), band.begin(), band.end());
    band.clear();
  }

  void add_words(const std::vector<Legend>& legends, SpotRows& list) const {
    for (const Legend& legend : legends)
      list.push_back(
          word_of(legend.text, shade_of(layout_.segments[legend.icon->segment], frame_)));
  }

  void add_bar(const Bar& bar) {
    const auto lit = [&](SegmentId step) { return is_lit(layout_.segments[step], frame_); };
    const Shade shade = std::ranges::any_of(bar.steps, lit) ? Shade::lit : Shade::unlit;
    SpotRow& word = words.emplace_back(word_of(bar.label + " ", shade));
    for (const SegmentId step : bar.steps)
      word.push_back(lit(step) ? Spot{U'▮', Shade::lit}
                               : Spot{U'▯', shade == Shade::lit ? Shade::none : shade});
  }

  SpotRows draw_field(const Field& field, const FieldLegends& legends) {
    const SpotRows cells = draw_cells(field, layout_, frame_, room_);
    SpotRows block;
    if (!legends.sign.empty()) {
      const Shade shade = shade_of(layout_.segments[legends.sign.front().icon->segment], frame_);
      put_beside(block, {word_of(shade == Shade::lit ? "━━━" : "───", shade)}, 0, cells.size() / 2);
    }
    put_beside(block, cells, 1);
    SpotRows units;
    add_words(legends.units, units);
    const std::size_t columns = (units.size() + cells.size() - 1) / cells.size();
    for (std::size_t column = 0; column < columns; ++column) {
      SpotRows stack;
      for (std::size_t i = column; i < units.size(); i += columns) stack.push_back(units[i]);
      put_beside(block, stack, column == 0 ? 0 : 1);
    }
    if (columns_of(block) > room_) {
      block = cells;
      add_words(legends.sign, words);
      add_words(legends.units, words);
    }

    SpotRows heading;
    if (layout_.fields.size() > 1) heading.push_back(word_of(field.name + ":", Shade::none));
    add_words(legends.captions, heading);
    heading = wrapped(heading, std::min(room_, std::max(columns_of(block), columns_of(heading))));
    block.insert(block.begin(), heading.begin(), heading.end());
    return block;
  }

  const Layout& layout_;
  const Frame& frame_;
  std::size_t room_;
};

std::string framed(const SpotRow& row, std::size_t width, bool colour) {
  std::string text;
  std::optional<Shade> current;
  for (const Spot spot : row) {
    if (colour && spot.code != U' ' && spot.shade != current) {
      text += spot.shade == Shade::lit     ? "\x1b[1;38;5;16m"
              : spot.shade == Shade::unlit ? "\x1b[22;38;5;108m"
                                           : "\x1b[22;38;5;65m";
      current = spot.shade;
    }
    text += colour || spot.shade != Shade::unlit ? encode_utf8(spot.code)
                                                 : std::string(columns_of(spot), ' ');
  }
  text.append(width - std::min(width, columns_of(row)), ' ');
  return colour ? "│\x1b[48;5;151m " + text + " \x1b[0m│" : "│ " + text + " │";
}

}  // namespace

std::vector<std::string> draw_terminal(const Layout& layout, const Frame& frame,
                                       TerminalStyle style) {
  const auto room = static_cast<std::size_t>(std::max(style.columns - 4, narrowest_drawing));
  GlassText glass(layout, frame, room);

  // The width does not depend on what is lit, so that the frame stands still while streaming.
  std::size_t in_a_line = 0;
  for (const SpotRow& word : glass.words) in_a_line += columns_of(word) + 2;
  const std::size_t width =
      std::min(room, std::max({columns_of(glass.fields), columns_of(glass.words),
                               std::min<std::size_t>(in_a_line / 3, 76)}));
  if (!style.colour) {
    std::erase_if(glass.words, [](const SpotRow& word) {
      return std::ranges::count(word, Shade::lit, &Spot::shade) == 0;
    });
  }

  const std::string rule = encode_utf8(std::u32string(width + 2, U'─'));
  std::vector<std::string> lines = {"╭" + rule + "╮"};
  for (const SpotRow& row : glass.fields) lines.push_back(framed(row, width, style.colour));
  for (const SpotRow& row : wrapped(glass.words, width))
    lines.push_back(framed(row, width, style.colour));
  lines.push_back("╰" + rule + "╯");
  if (frame.backlight)
    lines.push_back("  backlight " +
                    (frame.backlight == 0 ? "off" : std::to_string(*frame.backlight) + "%"));
  return lines;
}

}  // namespace segbridge
