#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "renderer/artwork/artwork.hpp"
#include "renderer/artwork/cell_shapes.hpp"
#include "renderer/artwork/flow.hpp"
#include "renderer/artwork/legend_shapes.hpp"

namespace segbridge {
namespace {

constexpr double margin = 20;
constexpr Point field_gap{44, 26};
constexpr Point legend_gap{16, 10};
constexpr double widest_glass = 16000;
constexpr double largest_area = 48e6;

Item legend_item(const Legend& legend, const Layout& layout) {
  auto own = draw_own_shapes({legend.icon->segment}, layout.segments);
  return item_for(*legend.icon, own ? std::move(*own) : draw_icon(legend));
}

/// Whether a companion of the field would cover another item that has a position.
bool is_crowded(const Item& field, const std::vector<Item>& items) {
  const Box digits = own_box(field, {});
  return std::ranges::any_of(field.companions, [&](const Item& companion) {
    const Box box = own_box(companion, {digits.x, digits.y});
    return std::ranges::any_of(items, [&](const Item& other) {
      return other.element != field.element && other.element->at && overlap(other.box, box);
    });
  });
}

/// Draws an item for each field, bar and icon, with the fields first. An icon with a position of
/// its own does not become a field's companion. A field with a position gets no companions if one
/// of them would cover another item.
std::vector<Item> draw_items(const Layout& layout) {
  std::vector<Item> items;
  items.reserve(layout.fields.size() + layout.bars.size() + layout.icons.size());
  for (const Field& field : layout.fields)
    items.push_back(item_for(field, draw_field(field, layout.segments)));
  std::set<const Icon*> drawn;
  for (const Bar& bar : layout.bars) {
    const auto own = draw_own_shapes(bar.steps, layout.segments);
    items.push_back(item_for(bar, own ? *own : draw_bar(bar, layout.icons)));
    if (bar.outline) drawn.insert(&layout.icons[*bar.outline]);
  }
  const std::set<const Icon*> outlines = drawn;

  const LegendGroups legends = legends_of(layout);
  std::vector<Legend> all = legends.loose;
  for (const FieldLegends& own : legends.by_field) {
    for (const auto* const group : {&own.sign, &own.units, &own.captions})
      all.insert(all.end(), group->begin(), group->end());
  }
  std::ranges::stable_sort(all, {}, &Legend::icon);
  for (const Legend& legend : all) {
    if (legend.icon->at && drawn.insert(legend.icon).second)
      items.push_back(legend_item(legend, layout));
  }

  const auto stands_twice = [&](const Legend& legend) {
    return !legend.icon->at && std::ranges::count(all, legend.icon, &Legend::icon) > 1;
  };
  for (std::size_t i = 0; i < layout.fields.size(); ++i) {
    const auto movable = [&](const std::vector<Legend>& group) {
      // A unit that stands beside several fields cannot be given a position with `at`. So that it
      // does not move, the rest of its group keep their places too, even those that have a
      // position.
      const bool keeps_places = std::ranges::any_of(group, stands_twice);
      std::vector<Item> companions;
      for (const Legend& legend : group) {
        if ((keeps_places || !legend.icon->at) && !outlines.contains(legend.icon))
          companions.push_back(legend_item(legend, layout));
      }
      return companions;
    };
    const FieldLegends& own = legends.by_field[i];
    Item field = items[i];
    attach(field, movable(own.sign), movable(own.units), movable(own.captions));
    if (field.element->at && is_crowded(field, items)) continue;
    for (const Item& companion : field.companions)
      drawn.insert(static_cast<const Icon*>(companion.element));
    items[i] = std::move(field);
  }
  // Put the pictograms together, before the legends that are words.
  std::stable_partition(all.begin(), all.end(),
                        [](const Legend& legend) { return legend.pictogram != nullptr; });
  for (const Legend& legend : all) {
    if (drawn.insert(legend.icon).second) items.push_back(legend_item(legend, layout));
  }
  return items;
}

double widest(const Items& items) {
  double width = 0;
  for (const Item* item : items) width = std::max(width, item->box.width);
  return width;
}

double area(const Items& items, Point gap) {
  double sum = 0;
  for (const Item* item : items) sum += (item->box.width + gap.x) * (item->box.height + gap.y);
  return sum;
}

Box extent(const Items& items, Box start) {
  for (const Item* item : items) start = enclosing(start, item->box);
  return start;
}

/// Gives each field as much room for units as the others, so that their last digits line up.
void line_up(const Items& fields) {
  const auto units_width = [](const Item* field) {
    return field->box.width - field->inset.x - field->drawing.width * field->scale.x;
  };
  double most = 0;
  for (const Item* field : fields) most = std::max(most, units_width(field));
  for (Item* field : fields) field->box.width += most - units_width(field);
}

/// Places the fields and legends below the area `taken`. The legends stand in a column beside the
/// digits if they fit there, and otherwise in rows below them.
void place_automatically(const Items& fields, const Items& legends, const Box& taken) {
  if (fields.size() == 2) line_up(fields);
  const double pleasing = std::sqrt(2.4 * (area(fields, field_gap) + area(legends, legend_gap)));
  const double width = std::max({taken.width, widest(fields), pleasing});
  const double top = taken.height > 0 ? taken.bottom() + field_gap.y : 0;
  const double used = fields.size() > 2 ? width : widest(fields);
  const double below = flow(fields, {0, top, used}, field_gap, fields.size() > 2 ? 0.5 : 1);

  const Box digits = extent(fields, {0, top});
  double stacked = -legend_gap.y;
  for (const Item* legend : legends) stacked += legend->box.height + legend_gap.y;
  if (!fields.empty() && stacked <= digits.height + legend_gap.y) {
    flow(legends, {digits.right() + legend_gap.x, top, 0}, legend_gap, 0);
    return;
  }
  const double rows = std::max(width, widest(legends));
  flow(fields, {(rows - used) / 2, top, used}, field_gap, fields.size() > 2 ? 0.5 : 1);
  flow(legends, {0, below, rows}, legend_gap, 0.5);
}

/// Copies the item and its companions into the artwork. `parent` is the point of the layout that
/// the item's box counts from.
void paste(const Item& item, Point parent, Artwork& artwork) {
  const Box box = own_box(item, parent);
  for (const Item& companion : item.companions) paste(companion, {box.x, box.y}, artwork);
  const Point origin{artwork.origin.x + box.x, artwork.origin.y + box.y};
  for (const auto& [segment, shape] : item.drawing.shapes)
    artwork.shapes[segment].add(shape.placed(origin, item.scale));
  for (Lettering lettering : item.drawing.letterings) {
    lettering.box = Shape().box(lettering.box).placed(origin, item.scale).bounds();
    artwork.letterings.push_back(std::move(lettering));
  }
}

/// The box of each element that is drawn exactly once.
std::map<std::string, Box> boxes_of(const std::vector<Item>& items) {
  std::multimap<std::string, Box> all;
  for (const Item& item : items) {
    const Box box = own_box(item, {});
    all.emplace(item.element->name, box);
    for (const Item& companion : item.companions)
      all.emplace(companion.element->name, own_box(companion, {box.x, box.y}));
  }
  std::map<std::string, Box> boxes;
  for (const auto& entry : all) {
    if (all.count(entry.first) == 1) boxes.insert(entry);
  }
  return boxes;
}

}  // namespace

Artwork arrange(const Layout& layout) {
  std::vector<Item> items = draw_items(layout);
  Items all;
  Items placed;
  Items fields;
  Items legends;
  for (Item& item : items) {
    all.push_back(&item);
    Items& unplaced = all.size() <= layout.fields.size() ? fields : legends;
    (item.element->at ? placed : unplaced).push_back(&item);
  }
  place_automatically(fields, legends, extent(placed, {}));

  const Box glass = extent(all, all.front()->box);
  Artwork artwork{std::ceil(glass.width + 2 * margin), std::ceil(glass.height + 2 * margin),
                  std::vector<Shape>(layout.segments.size())};
  if (std::max(artwork.width, artwork.height) > widest_glass ||
      artwork.width * artwork.height > largest_area) {
    throw InputError(
        all.front()->element->place,
        fmt::format(
            "the glass would measure {} by {}, which is too large to draw; lower each 'height'",
            artwork.width, artwork.height));
  }
  artwork.window = {0, 0, artwork.width, artwork.height};
  artwork.origin = {margin - glass.x, margin - glass.y};
  artwork.boxes = boxes_of(items);
  for (const Item& item : items) paste(item, {}, artwork);
  for (const Icon& icon : layout.icons) {
    Shape& shape = artwork.shapes[icon.segment];
    if (const auto twin = twin_of(icon, layout); twin && shape.empty())
      shape = artwork.shapes[*twin];
  }
  return artwork;
}

void ElementArt::enclose() {
  Box all = is_own ? shapes.front().second.bounds() : Box{0, 0, width, height};
  for (const auto& entry : shapes) all = enclosing(all, entry.second.bounds());
  for (auto& entry : shapes) entry.second = entry.second.placed({-all.x, -all.y});
  width = all.width;
  height = all.height;
}

}  // namespace segbridge
