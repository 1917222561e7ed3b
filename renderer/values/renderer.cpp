#include "renderer/values/renderer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "renderer/artwork/artwork_of.hpp"
#include "renderer/file/json.hpp"
#include "renderer/text/text.hpp"
#include "renderer/values/field_icons.hpp"

namespace segbridge {
namespace {

Layout within_frame(Layout layout) {
  for (const Segment& segment : layout.segments) {
    if (!std::ranges::all_of(segment.bits, Frame::holds)) {
      throw InputError(segment.place, segment.name + ": no chip has this bit");
    }
  }
  return layout;
}

}  // namespace

Renderer::Renderer(Layout layout)
    : layout_(within_frame(std::move(layout))),
      artwork_(artwork_of(layout_)),
      rasterizer_(layout_, artwork_),
      fields_(list_of<FieldCells>(
          layout_.fields, [&](const Field& field) { return Typeface(field, layout_.segments); })),
      names_(layout_, list_of<std::size_t>(fields_, [](const FieldCells& field) {
               return field.face().cell_count();
             })) {
  if (layout_.has_backlight || layout_.is_led) lit_[BacklightRef{}] = Steps::full_light;
}

const FieldCells& Renderer::field_of(const Target& cells) const {
  return fields_[std::get<FieldRef>(names_.owner_of(cells)).index];
}

Typeface Renderer::face(const Target& cells) const {
  const Typeface& whole = field_of(cells).face();
  if (const auto* const rectangle = std::get_if<RectangleRef>(&cells))
    return whole.rectangle(rectangle->width, rectangle->height);
  const auto* const range = std::get_if<CellsRef>(&cells);
  return range != nullptr ? whole.part(range->first, range->count) : whole;
}

bool Renderer::has_dots(const Target& target) const {
  return is_a<RectangleRef>(target) || (is_a<FieldRef>(target) && field_of(target).matrix());
}

void Renderer::require_dots(const Target& target) const {
  if (!has_dots(target))
    throw InputError(names_.name_of(target) +
                     " takes no drawing; only a matrix does, or a rectangle of one");
}

bool Renderer::lacks_font(const Target& target) const {
  return is_a<RectangleRef>(target) && face(target).cell_count() == 0;
}

Drawn Renderer::draw(const Target& target, const Drawing& drawing, const Reading& reading) const {
  const Typeface dots = face(target);
  return segbridge::draw(drawing, reading, dots.columns(), dots.rows());
}

Renderer::Assignment Renderer::read(const Target& target, const Setting& setting) const {
  if (setting.drawing) require_dots(target);
  if (takes(target) == Takes::text) {
    Assignment text{target,
                    setting.reading
                        ? *setting.reading
                        : parse_reading(setting.value, field_of(target).face().unit_names()),
                    setting.drawing};
    if (setting.drawing || lacks_font(target)) {
      text.drawn = blaming(names_.name_of(target), [&] {
        return draw(target, setting.drawing ? *setting.drawing : Drawing{}, text.reading);
      });
    }
    return text;
  }
  Reading reading = parse_reading(trim(setting.value));
  if (steps(target).lit_by(reading)) return {target, std::move(reading)};
  const std::string refusal =
      is_a<SegmentRef>(target) ? "is a segment, which takes on or off, not " + quote(reading.typed)
                               : steps(target).refusal(reading);
  throw InputError((is_a<BacklightRef>(target) ? "the " : "") + names_.name_of(target) + " " +
                   refusal);
}

std::vector<Setting> Renderer::with_drawings(std::vector<Setting> settings) const {
  for (Setting& setting : settings) {
    if (!trim(setting.value).starts_with('{') || !has_dots(*names_.target_of(setting))) continue;
    setting = setting_of(setting.name, value_in_text(setting.value));
  }
  return settings;
}

std::vector<Renderer::Assignment> Renderer::read(std::span<const Setting> settings) const {
  std::vector<Assignment> assignments;
  assignments.reserve(settings.size());
  for (const Setting& setting : settings) {
    if (const auto target = names_.target_of(setting))
      assignments.push_back(read(*target, setting));
  }
  return assignments;
}

std::vector<std::string> Renderer::apply(std::span<const Setting> settings) {
  std::vector<Assignment> assignments = read(settings);
  // Parts and segments lie over their fields, in whatever order they were given.
  if (assignments.size() > 1)
    std::ranges::stable_sort(assignments, {}, [](const auto& one) { return one.target.index(); });
  std::vector<std::string> warnings;
  bool has_text = false;
  for (Assignment& one : assignments) {
    if (one.drawn) {
      set_drawn(one.target, std::move(*one.drawn));
    } else if (std::string warning = set(one.target, one.reading); !warning.empty()) {
      warnings.push_back(std::move(warning));
    }
    has_text = has_text || takes(one.target) == Takes::text;
  }
  if (std::string warning = has_text ? clash() : ""; !warning.empty())
    warnings.push_back(std::move(warning));
  return warnings;
}

std::string Renderer::clash() const {
  if (fields_.size() < 2) return {};
  return unit_clash(layout_, list_of<const Fitted*>(
                                 fields_, [](const FieldCells& field) { return &field.fitted(); }));
}

std::string Renderer::set(const Target& target, const Reading& reading) {
  if (takes(target) == Takes::text) {
    Fitted fitted = fit(reading, face(target));
    const std::string warning = std::exchange(fitted.warning, {});
    set_fitted(target, std::move(fitted));
    return warning.empty() ? "" : names_.name_of(target) + ": " + warning;
  }
  const std::size_t lit = steps(target).lit_by(reading).value_or(0);
  const auto* const segment = std::get_if<SegmentRef>(&target);
  if (segment == nullptr) {
    lit_[target] = lit;
  } else if (reading.is_blank() || reading.as<None>() != nullptr) {
    forced_.erase(*segment);
  } else {
    forced_[*segment] = {lit > 0, shown(names_.owner_of(target))};
  }
  return {};
}

void Renderer::set_fitted(const Target& cells, Fitted fitted) {
  if (is_a<RectangleRef>(cells))
    return set_drawn(cells, {dots_of(fitted, face(cells)), to_string(fitted)});
  if (const auto* const range = std::get_if<CellsRef>(&cells))
    return fields_[range->field.index].cover(*range, fitted);
  fields_[std::get<FieldRef>(cells).index].set(std::move(fitted));
}

void Renderer::set_drawn(const Target& target, Drawn drawn) {
  if (const auto* const rectangle = std::get_if<RectangleRef>(&target))
    return fields_[rectangle->field.index].cover(*rectangle, std::move(drawn));
  fields_[std::get<FieldRef>(target).index].set(std::move(drawn));
}

std::span<const SegmentId> Renderer::segments_of(const Target& target) const {
  if (const auto* const icon = std::get_if<IconRef>(&target))
    return {&layout_.icons[icon->index].segment, 1};
  if (const auto* const bar = std::get_if<BarRef>(&target)) return layout_.bars[bar->index].steps;
  return {};
}

void Renderer::copy(const Target& target, const Frame& from, Frame& to) const {
  const auto copy_segment = [&](SegmentId id) {
    if (is_lit(layout_.segments[id], from)) light(layout_.segments[id], to);
  };
  std::ranges::for_each(segments_of(target), copy_segment);
  const auto* const field = std::get_if<FieldRef>(&target);
  if (field == nullptr) return;
  const std::vector<Cell>& cells = layout_.fields[field->index].cells;
  for (std::size_t cell = 0; cell < cells.size(); ++cell) {
    for (const Cell::Part& part : cells[cell].parts) {
      if (!contains(fields_[field->index].covered(cell), part.stroke)) copy_segment(part.segment);
    }
  }
}

void Renderer::draw_field(std::size_t field, Frame& frame) {
  const Field& wired = layout_.fields[field];
  const Fitted& fitted = fields_[field].fitted();
  for (const std::size_t icon : unit_icons(wired, fitted))
    rasterizer_.draw_segment(layout_.icons[icon].segment, frame);
  if (wired.minus && fitted.minus)
    rasterizer_.draw_segment(layout_.icons[*wired.minus].segment, frame);
  if (fields_[field].matrix()) {
    const Dots& dots = fields_[field].matrix()->dots();
    for (std::size_t column = 0; column < dots.size(); ++column)
      rasterizer_.draw_glyph(field, column, dots[column], frame);
    return;
  }
  for (std::size_t cell = 0; cell < fitted.cells.size(); ++cell)
    rasterizer_.draw_glyph(field, cell, fitted.cells[cell].strokes, frame);
}

Frame Renderer::frame() {
  Frame frame;
  for (std::size_t field = 0; field < fields_.size(); ++field) draw_field(field, frame);
  for (const auto& [target, lit] : lit_) {
    if (is_a<BacklightRef>(target)) {
      frame.backlight = static_cast<std::uint8_t>(lit);
      continue;
    }
    for (const SegmentId step : segments_of(target).first(lit))
      rasterizer_.draw_segment(step, frame);
  }
  std::erase_if(forced_, [&](const auto& entry) {
    return !entry.second.lit && entry.second.owner_showed != shown(names_.owner_of(entry.first));
  });
  for (const auto& [single, forced] : forced_) {
    for (const SegmentId segment : names_.segments_of(single)) {
      if (forced.lit) {
        rasterizer_.draw_segment(segment, frame);
        continue;
      }
      for (const Bit bit : layout_.segments[segment].bits) frame.clear(bit);
    }
  }
  return frame;
}

std::size_t Renderer::lit_steps(const Target& target) const {
  if (const auto* const segment = std::get_if<SegmentRef>(&target))
    return forced_.contains(*segment) && forced_.at(*segment).lit ? 1 : 0;
  if (const auto* const icon = std::get_if<IconRef>(&target)) {
    for (std::size_t field = 0; field < fields_.size(); ++field) {
      if (lights_icon(layout_.fields[field], fields_[field].fitted(), icon->index)) return 1;
    }
  }
  return lit_.contains(target) ? lit_.at(target) : 0;
}

std::string Renderer::shown(const Target& target) const {
  if (const auto* const rectangle = std::get_if<RectangleRef>(&target)) {
    for (const auto& [where, text] : field_of(target).matrix()->rectangles()) {
      if (where == *rectangle) return text;
    }
    return {};
  }
  if (const auto* const range = std::get_if<CellsRef>(&target))
    return field_of(target).shown(range->first, range->count);
  if (is_a<FieldRef>(target))
    return field_of(target).shown(0, field_of(target).face().cell_count());
  const std::size_t lit = lit_steps(target);
  if (is_a<BarRef>(target)) return std::to_string(lit);
  if (lit == 0) return "off";
  return lit == size_of(target) ? "on" : fmt::format("{}%", lit);
}

std::vector<Target> Renderer::rectangles() const {
  std::vector<Target> targets;
  for (const FieldCells& field : fields_) {
    if (!field.matrix()) continue;
    for (const auto& drawn : field.matrix()->rectangles()) targets.emplace_back(drawn.first);
  }
  return targets;
}

std::size_t Renderer::size_of(const Target& target) const {
  if (takes(target) == Takes::text) return face(target).cell_count();
  if (is_a<BacklightRef>(target)) return Steps::full_light;
  return is_a<BarRef>(target) ? segments_of(target).size() : 1;
}

}  // namespace segbridge
