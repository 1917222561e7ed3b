#include "renderer/artwork/match_names.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "renderer/artwork/words.hpp"
#include "renderer/text/text.hpp"

namespace segbridge {
namespace {

using Names = std::map<std::string, std::vector<SegmentId>>;

/// How to read names that could be bits. MAME titles its shapes either way, depending on the
/// driver.
enum class BitOrder { seg_first, com_first, ignored };

/// The key under which a name matches whatever its case and punctuation. The `~` keeps it apart
/// from the exact names, since a meter may have both `m` and `M`.
std::string loosely(const std::string& name) { return "~" + join(words_in(name), " "); }

/// The key for a stroke of the first field under the short name that a pin table uses, such as
/// `1A`.
std::string briefly(const std::string& name) { return "~" + loosely(name); }

Names names_of(const Layout& layout, const std::set<const Field*>& from_right) {
  Names names;
  std::vector<bool> done(layout.segments.size());
  const auto add = [&](SegmentId id, const std::string& exact,
                       const std::set<std::string>& others) {
    names[exact].push_back(id);
    for (const std::string& name : others) names[name].push_back(id);
    done[id] = true;
  };
  for (const Field& field : layout.fields) {
    for (std::size_t i = 0; i < field.cells.size(); ++i) {
      const std::size_t number = from_right.contains(&field) ? field.cells.size() - i : i + 1;
      for (const Cell::Part& part : field.cells[i].parts) {
        const Segment& segment = layout.segments[part.segment];
        const std::string stroke =
            segment.key.substr(segment.key.find('.', field.name.size() + 1) + 1);
        const std::string key = fmt::format("{}.{}.{}", field.name, number, stroke);
        std::set<std::string> others = {loosely(key)};
        if (number == i + 1) others.insert(loosely(segment.name));

        if (&field == layout.fields.data() && field.kind != Kind::matrix)
          others.insert(briefly(fmt::format("{}.{}", number, stroke)));
        add(part.segment, key, others);
      }
    }
  }
  for (SegmentId id = 0; id < layout.segments.size(); ++id) {
    const Segment& segment = layout.segments[id];
    if (!done[id]) add(id, segment.key, {loosely(segment.key), loosely(segment.name)});
  }
  return names;
}

/// Reads `seg3.com1`, `COM1_SEG3`, `s3c1` and `3.1`, each with an optional chip after it.
std::optional<Bit> bit_named(const std::string& name, BitOrder order) {
  std::string form;
  std::vector<int> numbers;
  for (const std::string& word : words_in(name)) {
    const auto number = parse_integer(word);
    if (number && *number >= 0 && *number < 1000) numbers.push_back(static_cast<int>(*number));
    form += number                         ? '#'
            : word == "seg" || word == "s" ? 's'
            : word == "com" || word == "c" ? 'c'
                                           : '?';
  }
  if (numbers.size() != static_cast<std::size_t>(std::ranges::count(form, '#')))
    return std::nullopt;
  if (numbers.size() == 3 && form.ends_with("##")) form.pop_back();
  if (form != "s#c#" && form != "c#s#" && form != "##") return std::nullopt;
  if (form == "c#s#" || (form == "##" && order == BitOrder::com_first))
    std::swap(numbers[0], numbers[1]);
  numbers.resize(3);
  return Bit{numbers[0], numbers[1], numbers[2]};
}

/// Lists the names that the element may go by: its own, then those with its group's name in front,
/// and then those with the names of two groups in front.
std::vector<std::string> full_names(const SvgIndex& index, const SvgElement& element) {
  std::vector<std::string> names;
  std::string prefix;
  const SvgElement* group = &element;
  for (int level = 0; level < 3 && !element.names.empty(); ++level) {
    for (const std::string& name : element.names) names.push_back(prefix + std::string(trim(name)));
    do {
      if (!group->parent) return names;
      group = &index.elements[*group->parent];
    } while (group->names.empty());
    prefix.insert(0, group->names.front().substr(0, 256) + ".");
  }
  return names;
}

const std::vector<SegmentId>* look_up(const SvgElement& element,
                                      const std::vector<std::string>& given, const Names& names) {
  for (const std::string& name : given) {
    for (const std::string& form : {name, loosely(name)}) {
      if (const auto found = names.find(form); found != names.end()) return &found->second;
    }
  }
  for (const std::string& name : element.names) {
    if (const auto found = names.find(briefly(name)); found != names.end()) return &found->second;
  }
  return nullptr;
}

Matches match(const SvgIndex& index, const Layout& layout, const Names& names, BitOrder order) {
  std::multimap<Bit, SegmentId> owners;
  for (SegmentId id = 0; id < layout.segments.size(); ++id) {
    for (const Bit bit : layout.segments[id].bits) owners.emplace(bit, id);
  }
  Matches matches{std::vector<std::vector<std::size_t>>(layout.segments.size())};
  std::vector<bool> taken(index.elements.size());
  std::vector<bool> holds_bits(index.elements.size());
  // Offers each free element to `take`, which returns whether it took the element. Everything
  // inside a taken element is taken too.
  const auto visit = [&](const auto& take) {
    for (std::size_t number = 1; number < index.elements.size(); ++number) {
      const SvgElement& element = index.elements[number];
      taken[number] = taken[number] || taken[element.parent.value_or(0)] || !element.drawn ||
                      take(number, full_names(index, element));
    }
  };
  const auto take_by_bit = [&](std::size_t number, const std::vector<std::string>& given) {
    for (const std::string& name : given) {
      const auto bit = names.contains(name) ? std::nullopt : bit_named(name, order);
      if (!bit) continue;
      const auto [first, last] = owners.equal_range(*bit);
      for (auto owner = first; owner != last; ++owner) {
        matches.elements[owner->second].push_back(number);
        matches.by_bit.insert(owner->second);
      }
      for (auto up = index.elements[number].parent; up && first != last;
           up = index.elements[*up].parent)
        holds_bits[*up] = true;
      matches.has_other_bits = matches.has_other_bits || first == last;
      return first != last || !index.elements[number].is_group();
    }
    return false;
  };
  if (order != BitOrder::ignored) visit(take_by_bit);
  visit([&](std::size_t number, const std::vector<std::string>& given) {
    const auto* const segments =
        holds_bits[number] ? nullptr : look_up(index.elements[number], given, names);
    if (segments == nullptr) return false;
    for (const SegmentId id : *segments) {
      if (!matches.by_bit.contains(id)) matches.elements[id].push_back(number);
    }
    return true;
  });
  matches.has_other_bits = matches.has_other_bits && !matches.by_bit.empty();
  return matches;
}

/// Gives each segment without a shape the shape of another segment with the same bits. Returns how
/// many segments then have a shape.
std::size_t share_among_twins(Matches& matches, const Layout& layout) {
  std::map<std::vector<Bit>, SegmentId> drawn;
  for (SegmentId id = 0; id < layout.segments.size(); ++id) {
    if (!matches.elements[id].empty()) drawn.emplace(layout.segments[id].bits, id);
  }
  std::size_t count = 0;
  for (SegmentId id = 0; id < layout.segments.size(); ++id) {
    const auto twin = drawn.find(layout.segments[id].bits);
    if (twin == drawn.end()) continue;
    if (matches.elements[id].empty()) matches.elements[id] = matches.elements[twin->second];
    ++count;
  }
  return count;
}

}  // namespace

Matches match_names(const SvgIndex& index, const Layout& layout,
                    const std::set<const Field*>& from_right) {
  const Names names = names_of(layout, from_right);
  Matches best;
  std::pair<std::size_t, std::size_t> best_score;
  for (const BitOrder order : {BitOrder::ignored, BitOrder::seg_first, BitOrder::com_first}) {
    Matches matches = match(index, layout, names, order);
    const std::pair score(share_among_twins(matches, layout), matches.by_bit.size());
    if (order != BitOrder::ignored && score <= best_score) continue;
    best = std::move(matches);
    best_score = score;
  }
  return best;
}

}  // namespace segbridge
