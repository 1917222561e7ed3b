// Sets drawings side by side and in rows.
#pragma once

#include <span>
#include <vector>

#include "renderer/artwork/artwork.hpp"

namespace segbridge {

/// A field, icon or bar that is being placed on the glass.
struct Item {
  const Element* element = nullptr;
  ElementArt drawing;
  Point scale;
  Box box;      ///< The area of the drawing together with its companions.
  Point inset;  ///< The offset of the item's own drawing within `box`.
  /// A field's sign, units and captions, whose boxes count from the corner of its own drawing.
  std::vector<Item> companions;
};
using Items = std::vector<Item*>;

/// Makes an item, with the element's position and size if the layout gives them.
Item item_for(const Element& element, ElementArt drawing);

/// The box of the item's own drawing, without its companions, if its box counts from `parent`.
Box own_box(const Item& item, Point parent);

/// Sets the items in rows within the width of `room`, and returns where the next row would start.
/// `align` is the share of a row's spare width that goes to its left.
double flow(std::span<Item* const> items, Box room, Point gap, double align);

/// Puts the sign left of the field, the units right of it, and the captions above it. An icon
/// with a position of its own leaves its place empty.
void attach(Item& field, std::vector<Item> sign, std::vector<Item> units,
            std::vector<Item> captions);

}  // namespace segbridge
