#include "bridge/daemon/read_pages.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "bridge/daemon/read_drawing.hpp"
#include "bridge/daemon/read_mirror.hpp"
#include "renderer/text/quantity.hpp"
#include "renderer/text/text.hpp"

namespace segbridge {
namespace {

constexpr std::size_t most_pages = 256;
constexpr std::size_t most_bindings = 16384;

std::vector<std::string> keys_of_looks(Takes takes) {
  switch (takes) {
    case Takes::text: return {"blink", "decimals", "prefix"};
    case Takes::on_or_off: return {"blink", "above", "below", "equals"};
    case Takes::steps: return {"blink", "min", "max"};
    case Takes::brightness: break;
  }
  return {"blink", "above", "below", "equals", "min", "max"};
}

class PageReader {
 public:
  PageReader(const Renderer& renderer, SourceReader& sources)
      : renderer_(renderer), sources_(sources) {}

  Page read_page(const Yaml& value, const std::vector<Page>& earlier) {
    const std::string subject = fmt::format("page {}", earlier.size() + 1);
    const Keys keys(value.about(subject), {"show", "for", "mirror", "name", "when", "interrupt"});
    Page page;
    if (const auto name = keys.find("name")) {
      page.name = name->text("a name", 64);
      if (find_choice(page.name, names_in(earlier))) name->fail("another page has this name");
    }
    if (const auto when = keys.find("when")) page.when = sources_.read_expression(*when);
    if (const auto interrupt = keys.find("interrupt")) {
      page.interrupts = interrupt->flag();
      if (page.interrupts && !page.when)
        interrupt->fail("'interrupt' needs a 'when', which says for how long the page stays");
    }
    if (const auto duration = keys.find("for"))
      page.duration = duration->parsed("a time", parse_interval);
    if (const auto mirror = keys.find("mirror")) {
      const FeedSpec feed = mirror_feed(read_mirror(*mirror, renderer_.layout()));
      page.mirror = mirror->blaming([&] { return sources_.list().add_feed(feed); });
      sources_.list().add({.what = describe(feed),
                           .feed = page.mirror,
                           .pick = {.is_verbatim = true},
                           .may_be_silent = true});
    }
    if (const auto show = keys.find("show")) page.bindings = read_show(*show, subject);
    return page;
  }

  std::vector<Binding> read_show(const Yaml& show, const std::string& subject) {
    std::vector<Binding> bindings;
    for (const auto& entry : show.entries("names and values, as in {main: {time: auto}}")) {
      const std::string name = entry.key.text("a name");
      const Target target = *entry.key.blaming([&] { return renderer_.names().target_of({name}); });
      if (std::ranges::count(bindings, target, &Binding::target) > 0)
        entry.key.fail(quote(name) + " is given twice");
      if (++bindings_ > most_bindings)
        entry.key.fail(fmt::format("the pages hold at most {} values", most_bindings));
      bindings.push_back(
          read_binding(entry.value.about(fmt::format("{}, {}", subject, name)), target));
    }
    // Rectangles keep their order, as a later one lies over an earlier one.
    std::ranges::stable_sort(bindings, {}, [](const Binding& binding) {
      return is_a<RectangleRef>(binding.target) ? RectangleRef{} : binding.target;
    });
    return bindings;
  }

 private:
  Binding read_binding(const Yaml& given, const Target& target) {
    if (!given.is_map()) return {target, sources_.read_text(given, target)};
    if (auto drawn = read_drawing(given, target, renderer_, sources_)) {
      read_blink(drawn->keys, false, drawn->binding);
      return drawn->binding;
    }
    std::vector<std::string> keys = keys_of_looks(takes(target));
    if (renderer_.has_dots(target))
      keys.insert(keys.end(), {"icon", "picture", "dots", "graph", "min", "max"});
    const SourceReader::Value value = SourceReader::open(given, keys);
    Binding binding{target, sources_.read(value, target)};
    read_blink(value.keys,
               (value.is_time() || value.origin == "expr") && takes(target) == Takes::text,
               binding);
    if (takes(target) == Takes::text) {
      read_affixes(value, binding);
    } else {
      read_steps(value.keys, binding);
    }
    return binding;
  }

  static void read_affixes(const SourceReader::Value& value, Binding& binding) {
    if (const auto decimals = value.keys.find("decimals"))
      binding.decimals = decimals->integer("decimals", 0, 12);
    if (const auto prefix = value.keys.find("prefix"))
      binding.affixes.prefix = prefix->text("text", 64);
    if (const auto unit = value.keys.find("unit")) binding.affixes.unit = unit->text("text", 64);
    const bool numeric = value.has({"decimals", "scale", "offset"});
    binding.affixes.is_clock = value.is_time() && !numeric;
    binding.trims_zeros = numeric || (value.has({"unit"}) && !value.is_time());
    binding.hides_unit = numeric && !value.has({"unit", "expr"});
    binding.text_takes_unit = !value.has({"expr"});
  }

  void read_steps(const Keys& keys, Binding& binding) {
    const auto empty = read_real(keys, "min");
    const auto full = read_real(keys, "max");
    if (empty.value_or(0) == full.value_or(100))
      keys.require(full ? "max" : "min", "").fail("'min' and 'max' must differ");
    Expression steps = value_of(binding.source);
    if (empty || full) steps = share_of(binding.source, empty.value_or(0), full.value_or(100));
    if (const Condition lit = read_condition(keys); lit.is_given())
      steps = tested(binding.source, lit);
    binding.source = sources_.list().add_step(
        binding.source, stepped(std::move(steps), renderer_.names().name_of(binding.target),
                                takes(binding.target), renderer_.size_of(binding.target)));
  }

  void read_blink(const Keys& own_keys, bool has_separators, Binding& binding) {
    const auto blink = own_keys.find("blink");
    if (!blink) return;
    binding.blink = Blink::whole;
    if (blink->is_map()) {
      const Keys keys(*blink, {"above", "below", "equals", "when"});
      const Condition condition = read_condition(keys);
      if (const auto when = keys.find("when")) {
        if (condition.is_given()) when->fail("give either 'when' or a limit such as 'above'");
        binding.blink_when = sources_.read_expression(*when);
      } else if (condition.is_given()) {
        binding.blink_when = sources_.list().add({.expression = tested(binding.source, condition)});
      }
    } else if (has_separators &&
               lower_case(blink->text("true, false or separator")) == "separator") {
      binding.blink = Blink::separators;
    } else if (!blink->flag()) {
      binding.blink = Blink::never;
    }
  }

  const Renderer& renderer_;
  SourceReader& sources_;
  std::size_t bindings_ = 0;
};

}  // namespace

void read_pages(const Keys& keys, const Renderer& renderer, SourceReader& sources,
                Dashboard& dashboard) {
  PageReader reader(renderer, sources);
  if (const auto show = keys.find("show")) dashboard.base = reader.read_show(*show, "show");
  if (const auto pages = keys.find("pages")) {
    for (const Yaml& page : pages->items("a list of pages, each as '- show: ...'", most_pages))
      dashboard.pages.push_back(reader.read_page(page, dashboard.pages));
  }
}

}  // namespace segbridge
