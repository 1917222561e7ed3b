#include "tools/cli/summary.hpp"

#include <fmt/core.h>

#include "renderer/text/text.hpp"

namespace segbridge {

std::string summarise(const Layout& layout, const ChipSpec& chip) {
  std::vector<std::string> parts = {chip.count > 1 ? fmt::format("{} x {}", chip.count, chip.name())
                                                   : chip.name()};
  for (const Field& field : layout.fields)
    parts.push_back(
        fmt::format("{}: {} x {}", field.name, field.cells.size(), name_of(field.kind)));
  if (!layout.icons.empty()) parts.push_back(count_of(layout.icons.size(), "icon"));
  if (!layout.bars.empty()) parts.push_back(count_of(layout.bars.size(), "bar"));
  return join(parts, "; ");
}

Report report_layout(const Layout& layout, const ChipSpec& chip) {
  Report fields;
  for (const Field& field : layout.fields)
    fields.object(field.name,
                  Report().text("kind", name_of(field.kind)).count("cells", field.cells.size()));
  Report bars;
  for (const Bar& bar : layout.bars) bars.count(bar.name, bar.steps.size());
  Report report;
  report.text("name", layout.name)
      .text("description", layout.description)
      .text("chip", chip.profile->name);
  return report.object("fields", fields)
      .texts("icons", names_in(layout.icons))
      .object("bars", bars);
}

Report report_shown(const Renderer& renderer) {
  Report fields;
  for (std::size_t i = 0; i < renderer.layout().fields.size(); ++i)
    fields.text(renderer.layout().fields[i].name, renderer.shown(FieldRef{i}));
  for (const Target& rectangle : renderer.rectangles())
    fields.text(renderer.names().name_of(rectangle), renderer.shown(rectangle));
  return fields;
}

void report_violations(const Violations& violations, Report& report) {
  report.texts("violations", violations.listed()).count("violation_count", violations.count());
}

}  // namespace segbridge
