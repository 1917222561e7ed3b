#include "tools/workshop/survey/links.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "renderer/artwork/legends.hpp"
#include "renderer/artwork/words.hpp"
#include "renderer/text/text.hpp"
#include "tools/workshop/table/icons.hpp"

namespace segbridge {
namespace {

bool is_minus(const Legend& legend) { return legend.pictogram == pictogram_named("minus"); }

/// Finds the field that a placed icon stands beside. A minus sign must be to the field's left,
/// while a unit may be anywhere near it.
const Field* field_beside(const Legend& legend, const Layout& layout, const Artwork& artwork) {
  const Box own = artwork.shapes[legend.icon->segment].bounds();
  const Field* nearest = nullptr;
  double least = HUGE_VAL;
  for (const Field& field : layout.fields) {
    const Box digits = bounds_of(field, artwork);
    const double across = std::max({digits.x - own.right(), own.x - digits.right(), 0.0});
    const double down =
        std::max({digits.y - own.centre().y, own.centre().y - digits.bottom(), 0.0});
    const bool is_left = own.centre().x < digits.centre().x;
    if (is_minus(legend) && (down > 0 || !is_left)) continue;
    // A unit follows its number, so between two fields in a row the left one is preferred.
    const double distance =
        std::hypot(across, 2 * down) + (is_left && !is_minus(legend) ? digits.height / 2 : 0);
    if (distance > 1.5 * digits.height || distance >= least) continue;
    least = distance;
    nearest = &field;
  }
  return nearest;
}

const Field* field_by_name(const Legend& legend, const Layout& layout) {
  if (layout.fields.size() == 1) return layout.fields.data();
  const std::vector<std::string> words = words_in(legend.icon->name);
  const std::string_view topic =
      legend.text.starts_with("°") ? "temp" : (legend.text.starts_with("%") ? "hum" : "");
  const Field* found = nullptr;
  for (const Field& field : layout.fields) {
    const std::vector<std::string> own = words_in(field.name);
    if (!own.empty() &&
        std::search(words.begin(), words.end(), own.begin(), own.end()) != words.end())
      return &field;
    if (!topic.empty() && lower_case(field.name).starts_with(topic)) found = &field;
  }
  return found;
}

std::vector<Legend> all_legends(const Layout& layout) {
  LegendGroups groups = legends_of(layout);
  for (const FieldLegends& own : groups.by_field) {
    for (const auto* const some : {&own.sign, &own.units, &own.captions})
      groups.loose.insert(groups.loose.end(), some->begin(), some->end());
  }
  return groups.loose;
}

/// Whether the icon is any field's sign, or shows a unit of a field other than `own`.
bool is_spoken_for(const Icon& icon, const Field& own, const Layout& layout) {
  const auto index = static_cast<std::size_t>(&icon - layout.icons.data());
  const auto lists_it = [&](const Unit& unit) { return std::ranges::count(unit.icons, index) > 0; };
  return std::ranges::any_of(layout.fields, [&](const Field& field) {
    return field.minus == index || (&field != &own && std::ranges::any_of(field.units, lists_it));
  });
}

}  // namespace

std::vector<IconLink> missing_links(const Layout& layout, const Artwork& artwork) {
  std::map<const Field*, tables::IconNames> labels;
  std::map<const Field*, std::vector<std::string>> signs;
  for (const Legend& legend : all_legends(layout)) {
    const Field* const field =
        legend.icon->at ? field_beside(legend, layout, artwork) : field_by_name(legend, layout);
    if (field == nullptr || is_spoken_for(*legend.icon, *field, layout)) continue;
    if (is_minus(legend)) {
      signs[field].push_back(legend.icon->name);
    } else {
      labels[field].emplace(legend.text, legend.icon->name);
    }
  }
  std::vector<IconLink> links;
  for (const Field& field : layout.fields) {
    if (!field.minus && signs[&field].size() == 1) links.push_back({field.name, "", signs[&field]});
    for (const auto& [unit, icons] : tables::units_shown_by(labels[&field])) {
      if (std::ranges::count(field.units, unit, &Unit::name) == 0)
        links.push_back({field.name, unit, icons});
    }
  }
  return links;
}

std::string to_string(const IconLink& link) {
  if (link.unit.empty())
    return fmt::format("{} is the minus sign of {}", link.icons.front(), link.field);
  return fmt::format("{} {} {} for {}", join(link.icons, " and "),
                     link.icons.size() == 1 ? "shows" : "show", link.unit, link.field);
}

}  // namespace segbridge
