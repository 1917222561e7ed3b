#include "renderer/values/glass_names.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "renderer/raster/picture_sampler.hpp"
#include "renderer/text/text.hpp"

namespace segbridge {
namespace {

std::optional<RectangleRef> parse_rectangle(FieldRef field, std::string_view text) {
  const std::optional<Region> region = region_in(text);
  if (!region) return std::nullopt;
  const auto size = [](int dots) { return static_cast<std::size_t>(dots); };
  return RectangleRef{field, size(region->x), size(region->y), size(region->width),
                      size(region->height)};
}

}  // namespace

GlassNames::GlassNames(const Layout& layout, std::vector<std::size_t> cell_counts)
    : layout_(layout),
      cell_counts_(std::move(cell_counts)),
      names_(texts_of(elements_of(layout), &Element::name)) {
  for (std::size_t field = 0; field < layout.fields.size(); ++field) {
    targets_.emplace_back(FieldRef{field});
    for (const Cell& cell : (layout.unturned ? *layout.unturned : layout).fields[field].cells) {
      for (const Cell::Part& part : cell.parts) add_single(part.segment, targets_.back());
    }
  }
  for (std::size_t icon = 0; icon < layout.icons.size(); ++icon)
    targets_.emplace_back(IconRef{icon});
  for (std::size_t bar = 0; bar < layout.bars.size(); ++bar) {
    targets_.emplace_back(BarRef{bar});
    for (const SegmentId step : layout.bars[bar].steps) add_single(step, targets_.back());
  }
  if (!layout.has_backlight && !layout.is_led) return;
  if (find_choice("backlight", names_))
    throw InputError(layout.name +
                     " has a segment named backlight; rename it to use a real backlight");
  targets_.emplace_back(BacklightRef{});
  names_.emplace_back("backlight");
}

void GlassNames::add_single(SegmentId segment, const Target& owner) {
  constexpr std::string_view second_dot = ".lower";
  const std::string& key = layout_.segments[segment].key;
  singles_.push_back({key, {segment}, owner});
  if (key.ends_with(second_dot))
    singles_.push_back(
        {key.substr(0, key.size() - second_dot.size()), {segment - 1, segment}, owner});
}

std::optional<Target> GlassNames::find_whole(const std::string& name) const {
  const auto exact = std::ranges::find(names_, name);
  if (exact != names_.end()) return targets_[static_cast<std::size_t>(exact - names_.begin())];
  // A meter may have both `m` and `M`; then only the exact name will do.
  const std::vector<std::string> lower = texts_of(names_, lower_case);
  if (std::ranges::count(lower, lower_case(name)) != 1) return std::nullopt;
  return targets_[*find_choice(name, names_)];
}

bool GlassNames::holds(const RectangleRef& rectangle) const {
  const Field& field = layout_.fields[rectangle.field.index];
  return field.kind == Kind::matrix && rectangle.x + rectangle.width <= field.cells.size() &&
         rectangle.y + rectangle.height <= field.cells.front().parts.size();
}

std::optional<Target> GlassNames::find_part(const std::string& name) const {
  const std::size_t dot = name.rfind('.');
  const auto owner = dot == std::string::npos ? std::nullopt : find_whole(name.substr(0, dot));
  if (!owner || !is_a<FieldRef>(*owner)) return std::nullopt;
  const FieldRef field = std::get<FieldRef>(*owner);
  const auto rectangle = parse_rectangle(field, name.substr(dot + 1));
  if (!rectangle) return find_cells(field, name.substr(dot + 1));
  return holds(*rectangle) ? std::optional<Target>(*rectangle) : std::nullopt;
}

std::optional<Target> GlassNames::find_cells(FieldRef field, const std::string& range) const {
  const std::size_t dash = range.find('-');
  const auto first = parse_integer(range.substr(0, dash)).value_or(0);
  const auto last =
      dash == std::string::npos ? first : parse_integer(range.substr(dash + 1)).value_or(0);
  if (first < 1 || last < first || std::cmp_greater(last, cell_counts_[field.index]))
    return std::nullopt;
  return CellsRef{field, static_cast<std::size_t>(first - 1),
                  static_cast<std::size_t>(last - first + 1)};
}

std::optional<Target> GlassNames::find(const std::string& name) const {
  if (const auto whole = find_whole(name)) return whole;
  const std::optional<Target> part = find_part(name);
  if (part && is_a<RectangleRef>(*part)) return part;
  // A segment goes by its key, and by its name as `test` and messages give it.
  for (std::size_t icon = 0; icon < layout_.icons.size(); ++icon) {
    const std::string& alias = layout_.icons[icon].alias;
    if (layout_.segments[layout_.icons[icon].segment].name == name ||
        (!alias.empty() && (lower_case(alias) == lower_case(name) || "icon " + alias == name)))
      return IconRef{icon};
  }
  const std::string lower = lower_case(name);
  const auto alike = [&](const std::string& other) {
    return other.size() == lower.size() && lower_case(other) == lower;
  };
  for (std::size_t i = 0; i < singles_.size(); ++i) {
    if (alike(singles_[i].key) || alike(layout_.segments[singles_[i].segments.front()].name))
      return SegmentRef{i};
  }
  return part;
}

std::string GlassNames::explain_rectangle(const std::string& name, FieldRef field) const {
  const Field& wired = layout_.fields[field.index];
  if (wired.kind != Kind::matrix)
    return fmt::format("{} is a rectangle, but {} is no matrix; its cells are {}.1-{}", quote(name),
                       wired.name, wired.name, cell_counts_[field.index]);
  const bool is_well_formed = region_in(name.substr(name.rfind('.') + 1)).has_value();
  return fmt::format("{} {}; the whole matrix is {}.{}x{}+0+0", quote(name),
                     is_well_formed ? "reaches beyond the matrix"
                                    : "is no rectangle, which is WIDTHxHEIGHT+X+Y in dots",
                     wired.name, wired.cells.size(), wired.cells.front().parts.size());
}

void GlassNames::refuse(const std::string& name) const {
  const std::size_t dot = name.find('.');
  if (const auto owner = dot == std::string::npos ? std::nullopt : find(name.substr(0, dot))) {
    const auto* const field = std::get_if<FieldRef>(&*owner);
    if (field != nullptr && name.find_first_not_of("0123456789-", dot + 1) == std::string::npos)
      throw InputError(fmt::format("{} has no cells {}; the whole field is {}.1-{}", layout_.name,
                                   quote(name), name_of(*owner), cell_counts_[field->index]));
    if (field != nullptr && is_digit(name[dot + 1]) &&
        name.find_first_of("xX+,", dot) != std::string::npos)
      throw InputError(explain_rectangle(name, *field));
    std::vector<std::string> keys;
    for (const Single& single : singles_) {
      if (single.owner == *owner) keys.push_back(single.key);
    }
    if (!keys.empty())
      throw InputError(
          fmt::format("{} has no segment {}; {}", layout_.name, quote(name), suggest(name, keys)));
  }
  throw InputError(
      fmt::format("{} has no field, icon or bar named {}; {}", layout_.name, quote(name),
                  lower_case(name) == "backlight"
                      ? "say where it is wired, with --backlight or the key 'backlight'"
                      : suggest(name, names_)));
}

std::optional<Target> GlassNames::target_of(const Setting& setting) const {
  if (setting.name) {
    if (const auto target = find(*setting.name)) return target;
    refuse(*setting.name);
  }
  if (!layout_.fields.empty()) return FieldRef{0};
  if (setting.value.empty()) return std::nullopt;
  throw InputError(fmt::format("{} has no field for {}; give a name, as in {}=1", layout_.name,
                               quote(setting.value), names_.front()));
}

std::string GlassNames::name_of(const Target& target) const {
  if (const auto* const segment = std::get_if<SegmentRef>(&target))
    return singles_[segment->index].key;
  if (const auto* const cells = std::get_if<CellsRef>(&target)) {
    const std::string first = fmt::format("{}.{}", name_of(cells->field), cells->first + 1);
    return cells->count == 1 ? first : fmt::format("{}-{}", first, cells->first + cells->count);
  }
  if (const auto* const area = std::get_if<RectangleRef>(&target))
    return fmt::format("{}.{}x{}+{}+{}", name_of(area->field), area->width, area->height, area->x,
                       area->y);
  return names_[static_cast<std::size_t>(std::ranges::lower_bound(targets_, target) -
                                         targets_.begin())];
}

std::vector<std::string> GlassNames::all_names_of(const Target& target) const {
  const auto* const icon = std::get_if<IconRef>(&target);
  if (icon == nullptr || layout_.icons[icon->index].alias.empty()) return {name_of(target)};
  return {name_of(target), layout_.icons[icon->index].alias};
}

Target GlassNames::owner_of(const Target& target) const {
  if (const auto* const segment = std::get_if<SegmentRef>(&target))
    return singles_[segment->index].owner;
  if (const auto* const rectangle = std::get_if<RectangleRef>(&target)) return rectangle->field;
  const auto* const cells = std::get_if<CellsRef>(&target);
  return cells != nullptr ? cells->field : target;
}

}  // namespace segbridge
