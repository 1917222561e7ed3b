#include "bridge/daemon/read_drawing.hpp"

#include "renderer/file/yaml_json.hpp"

namespace segbridge {
namespace {

using Sort = Drawing::Sort;

/// The keys that a drawing has in place of a source. Each holds a fixed value or a source of its
/// own.
constexpr NameTable<Sort> subject_keys = {
    {Sort::icon, "icon"}, {Sort::picture, "picture"}, {Sort::dots, "dots"}};

DrawnBinding read_subject(const Yaml& given, const std::string& key, const Target& target,
                          const Renderer& renderer, SourceReader& sources) {
  const Keys keys(given, {key, "blink"});
  const Drawing drawing{.sort = value_named("key", key, subject_keys), .folder = given.folder()};
  const bool is_list = drawing.sort == Sort::dots;
  const Yaml subject = keys.require(
      key, is_list ? R"(["#.#", ".#."])" : (drawing.sort == Sort::icon ? "bell" : "logo.png"));
  Binding binding{.target = target, .drawing = std::make_shared<const Drawing>(drawing)};
  if (subject.is_map()) {
    SourceReader::Value value = SourceReader::open(subject, {});
    value.is_list = is_list;
    binding.source = sources.read(value, target);
  } else {
    Reading fixed = subject.is_list() && is_list
                        ? Reading{std::make_shared<const Json>(json_of(subject))}
                        : Reading{.typed = subject.text("a name, or a source such as {expr: ...}")};
    subject.blaming([&] { return renderer.draw(target, drawing, fixed); });
    binding.source = sources.list().add({.expression = constant(std::move(fixed))});
  }
  return {binding, keys};
}

DrawnBinding read_chart(const Yaml& given, Sort sort, const Target& target, SourceReader& sources) {
  SourceReader::Value value = SourceReader::open(given, {"blink", "min", "max", "graph"});
  value.is_list = sort == Sort::graph;
  const Drawing drawing{sort, read_real(value.keys, "min"), read_real(value.keys, "max")};
  if (const auto limit = value.keys.find(drawing.max ? "max" : "min"))
    limit->blaming([&] { check_range(drawing); });
  return {{.target = target,
           .source = sources.read(value, target),
           .drawing = std::make_shared<const Drawing>(drawing)},
          value.keys};
}

}  // namespace

std::optional<DrawnBinding> read_drawing(const Yaml& given, const Target& target,
                                         const Renderer& renderer, SourceReader& sources) {
  std::optional<Sort> chart;
  for (const Yaml::Entry& entry : given.entries("keys and values", true)) {
    const std::string key = lower_case(entry.key.text("a key"));
    const bool is_subject = find_choice(key, names_in(subject_keys)).has_value();
    if (is_subject || key == "graph") entry.key.blaming([&] { renderer.require_dots(target); });
    if (is_subject) return read_subject(given, key, target, renderer, sources);
    if (key == "graph" && entry.value.flag()) chart = Sort::graph;
    if ((key == "min" || key == "max") && !chart && renderer.has_dots(target)) chart = Sort::bar;
  }
  if (chart) return read_chart(given, *chart, target, sources);
  if (renderer.lacks_font(target))
    given.fail("this rectangle has no room for text; for a bar, give 'min' and 'max'");
  return std::nullopt;
}

}  // namespace segbridge
