#include "renderer/artwork/flow.hpp"

#include <algorithm>
#include <cmath>

namespace segbridge {
namespace {

constexpr Point companion_gap{8, 6};
constexpr double beside_digits = 16;

Items pointers_to(std::vector<Item>& items) {
  Items pointers;
  for (Item& item : items) pointers.push_back(&item);
  return pointers;
}

/// Sets the units right of the digits, in as few columns as fit their height. The columns are
/// filled row by row, so that `k` stays before `W`.
void stack_units(std::vector<Item>& units, const Box& digits) {
  Point largest;
  for (const Item& unit : units) largest.y = std::max(largest.y, unit.box.height);
  const double pitch = largest.y + companion_gap.y;
  const auto rows =
      static_cast<std::size_t>(std::max(1.0, (digits.height + companion_gap.y) / pitch));
  const std::size_t columns = (units.size() + rows - 1) / rows;
  double x = digits.right() + beside_digits;
  for (std::size_t column = 0; column < columns; ++column) {
    largest.x = 0;
    for (std::size_t row = 0; row * columns + column < units.size(); ++row) {
      Box& box = units[row * columns + column].box;
      box.x = std::floor(x);
      box.y = static_cast<double>(row) * pitch;
      largest.x = std::max(largest.x, box.width);
    }
    x += largest.x + companion_gap.x;
  }
}

}  // namespace

Item item_for(const Element& element, ElementArt drawing) {
  Point scale{element.width.value_or(0) / drawing.width,
              element.height.value_or(0) / drawing.height};
  // The drawing keeps its proportions unless the layout gives both a width and a height.
  if (!element.height) scale.y = element.width ? scale.x : 1;
  if (!element.width) scale.x = scale.y;
  const Element::Position at = element.at.value_or(Element::Position{});
  const Box box{at.x, at.y, drawing.width * scale.x, drawing.height * scale.y};
  return {&element, std::move(drawing), scale, box};
}

Box own_box(const Item& item, Point parent) {
  return {parent.x + item.box.x + item.inset.x, parent.y + item.box.y + item.inset.y,
          item.drawing.width * item.scale.x, item.drawing.height * item.scale.y};
}

double flow(std::span<Item* const> items, Box room, Point gap, double align) {
  while (!items.empty()) {
    std::size_t count = 0;
    double width = -gap.x;
    double tallest = 0;
    while (count < items.size() &&
           (count == 0 || width + gap.x + items[count]->box.width <= room.width + 0.01)) {
      width += gap.x + items[count]->box.width;
      tallest = std::max(tallest, items[count++]->box.height);
    }
    double x = room.x + std::max(0.0, room.width - width) * align;
    for (Item* item : items.first(count)) {
      item->box.x = std::floor(x);
      item->box.y = std::floor(room.y + tallest - item->box.height);
      x += item->box.width + gap.x;
    }
    room.y += tallest + gap.y;
    items = items.subspan(count);
  }
  return room.y;
}

void attach(Item& field, std::vector<Item> sign, std::vector<Item> units,
            std::vector<Item> captions) {
  const Box digits{0, 0, field.box.width, field.box.height};
  for (Item& minus : sign) {
    minus.box.x = -std::ceil(minus.box.width + companion_gap.x);
    minus.box.y = std::floor((digits.height - minus.box.height) / 2);
  }
  stack_units(units, digits);
  const double tall = flow(pointers_to(captions), digits, companion_gap, 0);
  for (Item& caption : captions) caption.box.y -= std::ceil(tall);

  Box whole = digits;
  for (std::vector<Item>* const group : {&sign, &units, &captions}) {
    for (Item& item : *group) {
      if (item.element->at) continue;
      whole = enclosing(whole, item.box);
      field.companions.push_back(std::move(item));
    }
  }
  field.inset = {-whole.x, -whole.y};
  field.box = {field.box.x + whole.x, field.box.y + whole.y, whole.width, whole.height};
}

}  // namespace segbridge
