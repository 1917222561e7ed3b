#include "renderer/artwork/legend_shapes.hpp"

#include <algorithm>

#include "renderer/text/unicode.hpp"

namespace segbridge {
namespace {

constexpr double legend_height = Pictogram::height;
constexpr double pen = 3.2;
constexpr double step_width = 8;
constexpr double step_pitch = 11;

double label_width(const std::string& label) { return 6 + 13.5 * text_columns(label); }

Shape battery_case(double inner_width) {
  const double width = inner_width + 12;
  return Shape().frame({0, 1, width, legend_height - 2}, pen).box({width - 1, 9, 5, 10});
}

Shape rising_step(std::size_t index, std::size_t count) {
  const double tall =
      legend_height * (0.15 + 0.85 * static_cast<double>(index + 1) / static_cast<double>(count));
  return Shape().box(
      {static_cast<double>(index) * step_pitch, legend_height - tall, step_width, tall});
}

Shape icon_shape(const Legend& legend) {
  if (legend.pictogram != nullptr) return legend.pictogram->shape();
  // A word's shape is a plain plate, so that the segment bitmap does not depend on the system's
  // fonts.
  return Shape().box({0, 0, label_width(legend.text), legend_height}, 4);
}

}  // namespace

ElementArt draw_icon(const Legend& legend) {
  const SegmentId segment = legend.icon->segment;
  Shape shape = icon_shape(legend);
  ElementArt drawing{shape.bounds().right(), legend_height};
  if (legend.pictogram == nullptr)
    drawing.letterings.push_back({legend.text, shape.bounds(), segment});
  if (const Box ink = shape.bounds(); legend.icon->is_cropped && legend.pictogram != nullptr) {
    shape = shape.placed({-ink.x, -ink.y});
    drawing = {ink.width, ink.height};
  }
  drawing.shapes.emplace_back(segment, std::move(shape));
  return drawing;
}

ElementArt draw_bar(const Bar& bar, const std::vector<Icon>& icons) {
  ElementArt drawing{0, legend_height};
  if (bar.shape == BarShape::blocks) {
    drawing.letterings.push_back(
        {bar.label, {0, 0, label_width(bar.label), legend_height}, std::nullopt});
    drawing.width = label_width(bar.label) + 4;
  }
  const double left = drawing.width;
  const auto add = [&](SegmentId segment, const Shape& shape) {
    drawing.shapes.emplace_back(segment, shape.placed({left, 0}));
    drawing.width = std::max(drawing.width, left + shape.bounds().right());
  };

  const double steps_width = static_cast<double>(bar.steps.size() - 1) * step_pitch + step_width;
  const bool battery = bar.shape == BarShape::battery;
  const bool framed = battery || bar.outline;
  const Shape outline = battery ? battery_case(steps_width)
                                : Shape().frame({0, 1, steps_width + 12, legend_height - 2}, pen);
  if (bar.outline) add(icons[*bar.outline].segment, outline);
  for (std::size_t i = 0; i < bar.steps.size(); ++i) {
    const double x = static_cast<double>(i) * step_pitch;
    Shape step;
    if (framed) {
      step.box({x + 6, 7, step_width, 14});
    } else {
      step = bar.shape == BarShape::signal ? rising_step(i, bar.steps.size())
                                           : Shape().box({x, 3, step_width, 22});
    }
    // If the battery's outline has no bit of its own, a real glass lights it with the first step.
    if (i == 0 && battery && !bar.outline) step.add(outline);
    add(bar.steps[i], step);
  }
  return drawing;
}

std::optional<ElementArt> draw_own_shapes(const std::vector<SegmentId>& ids,
                                          const std::vector<Segment>& segments) {
  if (!segments[ids.front()].shape) return std::nullopt;
  ElementArt drawing{.is_own = true};
  for (const SegmentId id : ids) drawing.shapes.emplace_back(id, *segments[id].shape);
  drawing.enclose();
  return drawing;
}

}  // namespace segbridge
