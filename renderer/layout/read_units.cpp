#include "renderer/layout/read_units.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "renderer/text/text.hpp"
#include "renderer/text/unicode.hpp"

namespace segbridge {
namespace {

std::size_t read_icon_name(const Yaml& value, const Layout& layout) {
  const std::string name = value.text("an icon's name");
  if (layout.icons.empty()) value.fail(fmt::format("add {} under 'icons' first", quote(name)));
  const std::vector<std::string> names = names_in(layout.icons);
  // An exact match comes first, because a meter may have both `m` and `M`.
  const auto exact = std::ranges::find(names, name);
  if (exact != names.end()) return static_cast<std::size_t>(exact - names.begin());
  return value.blaming([&] { return choose("icon", name, names); });
}

Unit read_unit(const Yaml::Entry& entry, const Layout& layout) {
  Unit unit{std::string(trim(entry.key.text("a unit", 32)))};
  if (unit.name.empty() || unit.name.find_first_of("0123456789+-.,:") == 0 ||
      std::ranges::any_of(decode_utf8(unit.name), is_control))
    entry.key.expected("a unit, such as kW or °C");
  if (entry.value.is_empty()) entry.value.expected("the icons that show " + unit.name);
  for (const Yaml& icon :
       entry.value.is_list() ? entry.value.items("a list of icons", 16) : std::vector{entry.value})
    unit.icons.push_back(read_icon_name(icon, layout));
  return unit;
}

}  // namespace

void read_units(const Keys& keys, std::size_t field, Layout& layout) {
  Field& own = layout.fields[field];
  const auto units = keys.find("units");
  if (units) {
    for (const auto& entry : units->entries("units and their icons, as in {kW: [kilo, watt]}"))
      own.units.push_back(read_unit(entry, layout));
  }
  const auto minus = keys.find("minus");
  if (minus) own.minus = read_icon_name(*minus, layout);

  // A minus icon must serve only its own field. If anything else could light it, a positive reading
  // would look negative.
  for (const Field& signed_field : layout.fields) {
    if (!signed_field.minus) continue;
    const std::string& icon = layout.icons[*signed_field.minus].name;
    if (minus && &signed_field != &own && signed_field.minus == own.minus)
      minus->fail(
          fmt::format("{} is already the minus sign of {}", quote(icon), signed_field.name));
    for (const Field& other : layout.fields) {
      for (const Unit& unit : other.units) {
        if (std::ranges::count(unit.icons, *signed_field.minus) == 0) continue;
        (&signed_field == &own ? minus : units)
            ->fail(fmt::format("{} cannot be both the minus sign of {} and show the unit {}",
                               quote(icon), signed_field.name, unit.name));
      }
    }
  }
}

}  // namespace segbridge
