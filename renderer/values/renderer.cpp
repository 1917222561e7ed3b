#include "renderer/values/renderer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "renderer/support/text.hpp"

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

std::optional<std::size_t> parse_bar(std::string_view value, std::size_t steps) {
  const auto most = static_cast<double>(steps);
  if (value.ends_with('%')) {
    const auto percent = parse_real(trim(value.substr(0, value.size() - 1)));
    if (!percent || *percent < 0 || *percent > 100) return std::nullopt;
    return static_cast<std::size_t>(std::round(*percent * most / 100));
  }
  const auto count = parse_real(value);
  if (!count || *count < 0 || *count > most || *count != std::floor(*count)) return std::nullopt;
  return static_cast<std::size_t>(*count);
}

}  // namespace

Renderer::Renderer(Layout layout)
    : layout_(within_frame(std::move(layout))),
      artwork_(arrange(layout_)),
      rasterizer_(layout_, artwork_) {
  for (const Element* element : elements_of(layout_)) names_.push_back(element->name);
  for (const Field& field : layout_.fields)
    fields_.push_back(fit("", faces_.emplace_back(field, layout_.segments)));
  for (const Icon& icon : layout_.icons) legends_.push_back({{icon.segment}});
  for (const Bar& bar : layout_.bars) legends_.push_back({bar.steps});
}

std::optional<Renderer::Target> Renderer::find(const std::string& name) const {
  const auto exact = std::ranges::find(names_, name);
  if (exact != names_.end()) return static_cast<Target>(exact - names_.begin());
  // A meter may have both `m` and `M`; then only the exact name will do.
  const auto alike = [&](const std::string& other) {
    return lower_case(other) == lower_case(name);
  };
  return std::ranges::count_if(names_, alike) == 1 ? find_choice(name, names_) : std::nullopt;
}

std::optional<Renderer::Target> Renderer::target_of(const Setting& setting) const {
  if (setting.name) {
    if (const auto target = find(*setting.name)) return target;
    throw InputError(fmt::format("{} has no field, icon or bar named {}; {}", layout_.name,
                                 quote(*setting.name), suggest(*setting.name, names_)));
  }
  if (!fields_.empty()) return 0;
  if (setting.value.empty()) return std::nullopt;
  throw InputError(fmt::format("{} has no field for {}; give a name, as in {}=1", layout_.name,
                               quote(setting.value), names_.front()));
}

std::size_t Renderer::steps_for(Target target, std::string_view value) const {
  value = trim(value);
  if (value.empty()) return 0;
  const std::size_t index = target - fields_.size();
  if (index < layout_.icons.size()) {
    if (const auto on = parse_switch(value)) return *on ? 1 : 0;
    throw InputError(
        fmt::format("{} is an icon, which takes on or off, not {}", names_[target], quote(value)));
  }
  const std::size_t steps = legends_[index].steps.size();
  if (const auto count = parse_bar(value, steps)) return *count;
  throw InputError(fmt::format("{} is a bar, which takes 0 to {} steps or 0% to 100%, not {}",
                               names_[target], steps, quote(value)));
}

std::vector<std::string> Renderer::apply(std::span<const Setting> settings) {
  // A dry run first, as only a name, an icon or a bar can be refused.
  for (const Setting& setting : settings) {
    const auto target = target_of(setting);
    if (target && *target >= fields_.size()) steps_for(*target, setting.value);
  }
  std::vector<std::string> warnings;
  for (const Setting& setting : settings) {
    const auto target = target_of(setting);
    if (!target) continue;
    if (*target >= fields_.size()) {
      legends_[*target - fields_.size()].lit = steps_for(*target, setting.value);
      continue;
    }
    const Fitted& fitted = fields_[*target] = fit(setting.value, faces_[*target]);
    if (!fitted.warning.empty()) warnings.push_back(names_[*target] + ": " + fitted.warning);
  }
  return warnings;
}

Frame Renderer::frame() {
  Frame frame;
  for (std::size_t field = 0; field < fields_.size(); ++field) {
    const std::vector<FittedCell>& cells = fields_[field].cells;
    for (std::size_t cell = 0; cell < cells.size(); ++cell) {
      rasterizer_.draw_glyph(field, cell, cells[cell].strokes, frame);
    }
  }
  for (const Legend& legend : legends_) {
    for (std::size_t step = 0; step < legend.lit; ++step)
      rasterizer_.draw_segment(legend.steps[step], frame);
  }
  return frame;
}

}  // namespace segbridge
