// A glass as its layout file describes it: fields, icons and bars, and the bits behind them.
#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "renderer/font/font.hpp"
#include "renderer/font/strokes.hpp"
#include "renderer/graphics/shape.hpp"
#include "renderer/layout/frame.hpp"
#include "renderer/text/error.hpp"

namespace segbridge {

/// An index into Layout::segments.
using SegmentId = std::size_t;

/// One shape on the glass that is lit or not as a whole.
struct Segment {
  std::string name;  ///< The name in error messages: "main, cell 2, stroke a".
  std::vector<Bit> bits;
  Place place;
  std::string key;             ///< The name in artwork and templates: "main.2.a".
  std::optional<Shape> shape;  ///< The shape from the layout's path data, if it has any.
};

struct Cell {
  struct Part {
    Stroke stroke;
    SegmentId segment;
  };
  /// The cell's strokes and marks. A colon with two bits appears twice, upper dot first.
  std::vector<Part> parts;
};

/// What fields, icons and bars have in common.
struct Element {
  std::string name;
  Place place;
  struct Position {
    double x = 0;
    double y = 0;
  };
  std::optional<Position> at;
  /// How far the element moves after all are arranged or drawn, so that the others stay.
  std::optional<Position> shift;
  std::optional<double> width, height;
};

/// A unit that a field shows by icons, as `kW` by the icons `kilo` and `watt`.
struct Unit {
  std::string name;
  /// The unit's icons, as indices into Layout::icons. The list is empty if the unit is printed on
  /// the glass.
  std::vector<std::size_t> icons;
};

struct Field : Element {
  Kind kind = Kind::seven;
  std::vector<Cell> cells;
  Glyphs glyphs;                 ///< The font, with the layout's own glyphs laid over it.
  bool is_proportional = false;  ///< As in Font.
  /// The font that a matrix takes where `glyphs` has no room. It is empty if there is no such font.
  Glyphs narrow_glyphs;
  /// The system font for characters that `glyphs` lacks, or empty for none.
  std::string outline_font;
  std::optional<double> slant, pitch, thickness;
  /// The cells from this index on are drawn at `small_size` of the others' size, as tenths often
  /// are.
  std::optional<std::size_t> small_from;
  double small_size = 0.6;
  /// In a matrix of separate characters, the number of columns between one gap and the next.
  std::size_t gap_after = 0;
  std::vector<Unit> units;
  std::optional<std::size_t> minus;  ///< The index in Layout::icons of the field's minus sign.
};

/// An icon's `shape`: the name of a Pictogram, or `label` for text.
struct IconShape {
  std::string_view name;

  bool operator==(const IconShape&) const = default;

  /// The shapes that the program looks for on a glass.
  static const IconShape label, degree, celsius, fahrenheit, bell, colon;
};
inline constexpr IconShape IconShape::label{"label"};
inline constexpr IconShape IconShape::degree{"degree"};
inline constexpr IconShape IconShape::celsius{"celsius"};
inline constexpr IconShape IconShape::fahrenheit{"fahrenheit"};
inline constexpr IconShape IconShape::bell{"bell"};
inline constexpr IconShape IconShape::colon{"colon"};

/// Every name that an icon's `shape` takes, in the order for a palette.
std::vector<std::string> icon_shape_names();

struct Icon : Element {
  std::string label;
  IconShape shape = IconShape::label;
  SegmentId segment = 0;
  std::string alias;  ///< An older name for the icon, which also works. Most icons have none.
  bool is_shape_given = false;  ///< Whether the layout gives `shape`. If not, it is a guess.
  /// Whether its box ends where its symbol does. Otherwise the box is as high as a line of legends.
  bool is_cropped = false;
};

enum class BarShape { blocks, battery, signal, plain };

struct Bar : Element {
  std::string label;
  BarShape shape = BarShape::blocks;
  std::vector<SegmentId> steps;
  std::optional<std::size_t> outline;  ///< The icon named after the bar, as `battery_outline`.
};

/// A key about the chip. The renderer knows no chips, so it keeps the text and its place for the
/// bridge to check.
struct ChipKey {
  std::string value;  ///< Empty when the layout leaves it out.
  Place place;
};

struct Layout {
  std::string name;
  std::string description;
  ChipKey chip, package, bias, commons, clock, outputs, sync;
  std::filesystem::path artwork;
  std::vector<Field> fields;
  std::vector<Icon> icons;
  std::vector<Bar> bars;
  std::vector<Segment> segments;
  /// The layout as the file gives it, if the file has `rotate: 180`. The members above are then
  /// turned, so that they are as a reader sees them.
  std::shared_ptr<const Layout> unturned;
  /// Whether the user has wired a backlight. This does not come from the layout file.
  bool has_backlight = false;
  /// Whether the chip drives LEDs, which `backlight` then dims. The bridge sets this.
  bool is_led = false;
};

/// Lists all elements: the fields, then the icons, then the bars.
std::vector<const Element*> elements_of(const Layout& layout);

/// The index of the field. Throws InputError with the names that there are.
std::size_t field_named(const Layout& layout, std::string_view name);

/// Each stroke, mark or dot of the field, from its first cell on.
std::vector<SegmentId> segments_in(const Field& field);

/// Returns the layout turned upside down. The cells are in reverse order, and each segment becomes
/// the stroke that it then shows.
Layout turned_over(const Layout& layout);

bool is_lit(const Segment& segment, const Frame& frame);
void light(const Segment& segment, Frame& frame);

/// The cell's stroke or mark that this icon is another name for, as a `colon` icon may be.
std::optional<SegmentId> twin_of(const Icon& icon, const Layout& layout);

/// Writes a bit as `[SEG, COM]`, or as `[SEG, COM, CHIP]` if it is not on the first chip.
std::string to_string(Bit bit);

}  // namespace segbridge
