#include "tools/workshop/editor/document.hpp"

#include <algorithm>
#include <set>

#include "renderer/text/text.hpp"

namespace segbridge {
namespace {

int integer_in(const DraftValue& value) {
  return static_cast<int>(parse_integer(trim(value.text)).value_or(0));
}

/// Returns the bits in a value, which is one bit or a list of them.
std::vector<Bit> bits_in(const DraftValue& value) {
  if (value.items.size() >= 2 && value.items.front().items.empty())
    return {{integer_in(value.items[0]), integer_in(value.items[1]),
             value.items.size() > 2 ? integer_in(value.items[2]) : 0}};
  std::vector<Bit> bits;
  for (const DraftValue& item : value.items) {
    for (const Bit bit : bits_in(item)) bits.push_back(bit);
  }
  return bits;
}

/// Returns the `fresh` wiring, but keeps the old spelling of each part whose bits are unchanged.
DraftValue respelled(DraftValue fresh, const DraftValue* old) {
  if (old == nullptr) return fresh;
  if (!fresh.is_map()) return !old->items.empty() && bits_in(*old) == bits_in(fresh) ? *old : fresh;
  DraftValue kept = old->is_map() ? *old : DraftValue::map();
  for (const std::string& key : old->keys) {
    if (fresh.find(key) == nullptr && lower_case(key) != "shapes") kept.erase(key);
  }
  for (std::size_t i = 0; i < fresh.keys.size(); ++i)
    kept.set(fresh.keys[i], respelled(fresh.items[i], old->find(fresh.keys[i])));
  return kept;
}

std::vector<DraftValue> items_in(const DraftValue* list) {
  return list == nullptr ? std::vector<DraftValue>{} : list->items;
}

DraftValue respelled_list(std::vector<DraftValue> items, const DraftValue* list) {
  const std::vector<DraftValue> old = items_in(list);
  for (std::size_t i = 0; i < std::min(items.size(), old.size()); ++i)
    items[i] = respelled(items[i], &old[i]);
  return DraftValue::list(items);
}

/// Writes the cells into the field, and keeps the file's structure. Each item of `cells` describes
/// the same cells as before, and is split only where they no longer repeat. A point or colon stays
/// where it was written: in its item, or under the field's `dp` or `colon`.
void write_cells(std::map<int, DraftCell> cells, DraftValue& field) {
  std::vector<DraftValue> items;
  std::map<Stroke, DraftValue> marks = {{Stroke::dp, DraftValue::map()},
                                        {Stroke::colon, DraftValue::map()}};
  int last = 0;
  int written = 0;
  const auto write_run = [&](const DraftValue& old, int count) {
    std::vector<DraftCell> run;
    for (last += count; !cells.empty() && cells.begin()->first <= last;) {
      DraftCell& cell = run.emplace_back(cells.extract(cells.begin()).mapped());
      ++written;
      for (auto& [mark, own] : marks) {
        if (cell.contains(mark) && cell.size() > 1 && old.find(name_of(mark)) == nullptr)
          own.add(std::to_string(written), DraftValue::bits(cell.extract(mark).mapped()));
      }
    }
    for (const DraftValue& item : cell_items(run)) items.push_back(respelled(item, &old));
  };
  for (const DraftValue& old : items_in(field.find("cells"))) {
    const DraftValue* const repeat = old.find("repeat");
    old.is_map() ? write_run(old, repeat == nullptr ? 1 : integer_in(*repeat))
                 : items.push_back(old);
  }
  write_run(DraftValue::map(), 1024);
  field.set("cells", DraftValue::list(items));
  for (const auto& [mark, own] : marks) {
    const std::string& key = name_of(mark);
    own.keys.empty() ? field.erase(key) : field.set(key, respelled(own, field.find(key)));
  }
}

DraftValue value_of(const Piece& piece) {
  DraftValue value = piece.value;
  if (!piece.is_rewired) return value;
  std::map<int, DraftCell> cells;
  std::map<int, std::vector<Bit>> columns;
  std::vector<DraftValue> steps;
  for (const auto& [part, bits] : piece.wiring) {
    // Insert at the front, because `lower` sorts before `upper` and a layout lists the upper dot
    // first.
    std::vector<Bit>& own = cells[part.number][part.stroke];
    own.insert(own.begin(), bits.begin(), bits.end());
    columns[part.number].push_back(bits.back());
    steps.push_back(DraftValue::bits(bits));
  }
  if (piece.sort != Part::Sort::stroke) {
    const bool is_icon = piece.sort == Part::Sort::icon;
    const std::string key = is_icon ? "bit" : "steps";
    const DraftValue* const old = value.is_map() ? value.find(key) : &value;
    DraftValue wiring = is_icon ? respelled(steps.front(), old) : respelled_list(steps, old);
    if (!value.is_map()) return wiring;
    value.set(key, wiring);
  } else if (piece.kind() == Kind::matrix) {
    const auto dots = list_of<std::vector<Bit>>(columns, [](auto& entry) { return entry.second; });
    value.set("columns", respelled_list(column_items(dots), value.find("columns")));
  } else {
    write_cells(cells, value);
  }
  return value;
}

/// Adds to `shared` each bit that lights more than one cell, step or icon, as a layout requires.
void declare_shared(const Sketch& sketch, DraftValue& document) {
  const DraftValue* const old = document.find("shared");
  std::vector<Bit> shared = old == nullptr ? std::vector<Bit>{} : bits_in(*old);
  const std::size_t declared = shared.size();
  for (const auto& [bit, parts] : sketch.naming()) {
    std::set<std::pair<std::string, int>> owners;
    for (const Part& part : parts) owners.emplace(part.owner, part.number);
    if (owners.size() > 1 && std::ranges::count(shared, bit) == 0) shared.push_back(bit);
  }
  if (shared.size() > declared) document.set("shared", DraftValue::bit_list(shared));
}

}  // namespace

DraftValue document_of(const Sketch& sketch) {
  DraftValue document = sketch.document;
  for (const auto& [sort, name] : sort_names) {
    const std::string key = section_of(sort);
    DraftValue section = DraftValue::map();
    for (const Piece& piece : sketch.pieces) {
      if (piece.sort == sort) section.add(piece.name, value_of(piece));
    }
    if (!section.keys.empty()) {
      document.set(key, section);
    } else if (!items_in(document.find(key)).empty()) {
      document.erase(key);
    }
  }
  declare_shared(sketch, document);
  return document;
}

}  // namespace segbridge
