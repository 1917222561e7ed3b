// A layout while it is being edited. Unlike a layout, it may have segments without a bit.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "tools/workshop/survey/knowledge.hpp"

namespace segbridge {

constexpr NameTable<Part::Sort> sort_names = {
    {Part::Sort::stroke, "field"}, {Part::Sort::icon, "icon"}, {Part::Sort::step, "bar"}};

/// A field, an icon or a bar.
struct Piece {
  Part::Sort sort = Part::Sort::icon;
  std::string name;
  DraftValue value;  ///< As the file has it. The wiring in it is stale if `is_rewired` is set.
  /// The bits of each segment, which may be none. The parts have no `owner`. A matrix's columns
  /// are its cells, and its rows are their strokes.
  std::map<Part, std::vector<Bit>> wiring;
  bool is_rewired = false;
  bool is_open = false;  ///< Whether the user has yet to say how many cells the field has.

  Kind kind() const;
  /// The number of cells or steps.
  int count() const { return wiring.empty() ? 0 : wiring.rbegin()->first.number; }
  /// Returns the piece's keys. An icon or bar in the short form gets the long one first.
  DraftValue& keys();
  /// Adds what the first `number` cells or steps lack. A mark is added only when it is asked for.
  void grow(int number);
  /// Gives a field cells of another kind. The strokes that both kinds have keep their bits.
  void change_kind(Kind to);
  /// Has a field show the unit by these icons. Without icons, the unit is removed.
  void set_unit(const std::string& unit, const std::vector<std::string>& icons);
};

struct Sketch {
  DraftValue document;  ///< The file's keys. Its fields, icons and bars are stale.
  std::vector<Piece> pieces;
  std::string photo;  ///< The page's own note of which photograph lies where.

  Piece* find(const std::string& name);
  /// Throws InputError if there is no such piece.
  Piece& at(const std::string& name);
  /// Adds a piece without segments, except that an icon has its one. Throws InputError for a name
  /// that is taken or unfit.
  Piece& add(Part::Sort sort, const std::string& name);
  /// Renames the piece, also where a field's `units` or `minus` name it.
  void rename(const std::string& name, const std::string& to);
  /// Removes the piece, and the units that need it.
  void remove(const std::string& name);

  /// Adds the segment, with its cells and its piece, unless it is there. Throws InputError if it
  /// does not fit what is there.
  void provide(const Part& part);
  /// Replaces the bits of a segment that is there.
  void wire(const Part& part, std::vector<Bit> bits);
  const std::vector<Bit>& bits_of(const Part& part);
  Naming naming() const;
  bool has_unwired() const;
  /// Removes the segments that have no bit, and says of each piece what it lost.
  std::vector<std::string> drop_unwired();
};

/// Reads a layout, which may be empty so far. `text` is as SavedText gives it. Throws InputError.
Sketch read_sketch(const std::string& text, const std::string& file);

/// The layout's key for the pieces of that sort, such as `fields`.
inline std::string section_of(Part::Sort sort) { return name_in(sort_names, sort) + "s"; }

/// The key that a layout gives the segment, such as `main.2.a`.
std::string key_of(const Piece& piece, const Part& part);

}  // namespace segbridge
