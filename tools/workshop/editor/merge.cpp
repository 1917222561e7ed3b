#include "tools/workshop/editor/merge.hpp"

#include <algorithm>
#include <array>
#include <set>
#include <span>

#include "renderer/text/text.hpp"

namespace segbridge {
namespace {

using PieceWiring = std::map<Part, std::vector<Bit>>;

/// The keys that hold a piece's bits. A sketch has its bits in `wiring`, and keeps these keys only
/// to remember how the file spells them.
constexpr std::array<const char*, 6> wiring_keys = {"cells", "columns", "dp",
                                                    "colon", "bit",     "steps"};
constexpr std::array<const char*, 3> section_keys = {"fields", "icons", "bars"};

DraftValue value_under(const DraftValue& map, const std::string& key, bool in_any_case) {
  if (in_any_case) return map.find(key) == nullptr ? DraftValue() : *map.find(key);
  return map.index_of(key) == map.keys.size() ? DraftValue() : map.items[map.index_of(key)];
}

/// Takes each key that the file has changed, and returns those that we had changed too. With
/// `are_fixed`, the keys are the format's own, which match in any letter case. The names of units
/// and glyphs must match exactly.
std::vector<std::string> merge_keys(DraftValue& ours, const DraftValue& base,
                                    const DraftValue& theirs, bool are_fixed) {
  std::vector<std::string> keys = theirs.keys, lost;
  keys.insert(keys.end(), base.keys.begin(), base.keys.end());
  for (const std::string& key : keys) {
    const DraftValue was = value_under(base, key, are_fixed);
    const DraftValue is = value_under(theirs, key, are_fixed);
    DraftValue own = value_under(ours, key, are_fixed);
    if (was == is || own == is) continue;
    // Maps are merged key by key. A save leaves out the units whose icons have no bit, so the file
    // may have only some of our keys.
    if (own.is_map() && (is.is_map() || is == DraftValue())) {
      if (!merge_keys(own, was, is, false).empty()) lost.push_back(key);
    } else {
      if (own != was) lost.push_back(key);
      own = is;
    }
    const auto at =
        are_fixed ? find_choice(key, ours.keys).value_or(ours.keys.size()) : ours.index_of(key);
    if (at == ours.keys.size()) ours.add(key, {});
    ours.items[at] = own;
    if (own != DraftValue() && own != DraftValue::map()) continue;
    ours.keys.erase(ours.keys.begin() + static_cast<std::ptrdiff_t>(at));
    ours.items.erase(ours.items.begin() + static_cast<std::ptrdiff_t>(at));
  }
  return lost;
}

/// Copies the file's values for these keys into `ours` and `base`, so that the merge skips them.
void pass_over(std::span<const char* const> keys, DraftValue& ours, DraftValue& base,
               const DraftValue& theirs) {
  for (const char* const key : keys) {
    for (DraftValue* const map : {&ours, &base}) {
      theirs.find(key) != nullptr ? map->set(key, *theirs.find(key)) : map->erase(key);
    }
  }
}

/// Returns the number that each cell or step of the file has in our piece. They can differ, because
/// a save drops the cells without bits and closes the gaps. The list is empty if it is not clear
/// which cells were dropped.
std::vector<int> our_numbers(const Piece& ours, const Piece& base) {
  std::set<int> all, wired;
  for (const auto& [part, bits] : ours.wiring) {
    all.insert(part.number);
    if (!bits.empty()) wired.insert(part.number);
  }
  const int saved = std::max(base.count(), 1);
  if (std::ssize(all) == saved) return {all.begin(), all.end()};
  if (std::ssize(wired) == saved) return {wired.begin(), wired.end()};
  return {};
}

/// Takes the bits that the file has changed. Returns whether that replaced something of ours.
bool merge_wiring(Piece& ours, const Piece& base, const Piece& theirs) {
  if (theirs.wiring == base.wiring && theirs.kind() == base.kind()) return false;
  std::vector<int> numbers = our_numbers(ours, base);
  const bool keeps_form = theirs.count() == base.count() && theirs.kind() == base.kind() &&
                          ours.kind() == base.kind() && base.kind() != Kind::matrix;
  if (numbers.empty() || !keeps_form || ours.wiring == base.wiring) {
    const bool had_changes = ours.wiring != base.wiring && ours.wiring != theirs.wiring;
    ours.wiring = theirs.wiring;
    ours.is_rewired = false;
    ours.value.set("kind", name_of(theirs.kind()));
    if (theirs.sort != Part::Sort::stroke) ours.value.erase("kind");
    return had_changes;
  }
  const auto bits_in = [](const PieceWiring& wiring, const Part& part) {
    return wiring.contains(part) ? wiring.at(part) : std::vector<Bit>{};
  };
  PieceWiring either = theirs.wiring;
  either.insert(base.wiring.begin(), base.wiring.end());
  bool has_lost = false;
  for (const auto& entry : either) {
    const std::vector<Bit> was = bits_in(base.wiring, entry.first),
                           is = bits_in(theirs.wiring, entry.first);
    if (was == is) continue;
    Part own = entry.first;
    if (own.number > 0) own.number = numbers[static_cast<std::size_t>(own.number - 1)];
    has_lost = has_lost || (bits_in(ours.wiring, own) != was && bits_in(ours.wiring, own) != is);
    is.empty() ? void(ours.wiring.erase(own)) : void(ours.wiring[own] = is);
  }
  ours.is_rewired = true;
  return has_lost;
}

/// Merges the file's changes into one piece. Returns whether they replaced something of ours.
bool merge_piece(Piece& ours, Piece base, Piece theirs) {
  const bool lost_bits = merge_wiring(ours, base, theirs);
  pass_over(wiring_keys, ours.keys(), base.keys(), theirs.keys());
  const bool lost_keys = !merge_keys(ours.value, base.value, theirs.value, true).empty();
  if (ours.sort != Part::Sort::stroke && ours.value.keys.size() == 1)
    ours.value = DraftValue(ours.value.items.front());
  return lost_bits || lost_keys;
}

bool is_same(const Piece& one, const Piece& other) {
  return one.sort == other.sort && one.value == other.value && one.wiring == other.wiring;
}

}  // namespace

std::vector<std::string> merge_into(Sketch& ours, Sketch base, Sketch theirs) {
  pass_over(section_keys, ours.document, base.document, theirs.document);
  std::vector<std::string> lost = merge_keys(ours.document, base.document, theirs.document, true);
  for (const Piece& is : theirs.pieces) {
    const Piece* const was = base.find(is.name);
    Piece* const own = ours.find(is.name);
    if (was != nullptr && is_same(*was, is)) continue;
    if (own == nullptr) {
      if (was != nullptr) lost.push_back(is.name);
      ours.pieces.push_back(is);
    } else if (was == nullptr || was->sort != is.sort || own->sort != is.sort ||
               is_same(*own, *was)) {
      if (!is_same(*own, was != nullptr ? *was : is)) lost.push_back(is.name);
      *own = is;
    } else if (merge_piece(*own, *was, is)) {
      lost.push_back(is.name);
    }
  }
  for (const Piece& was : base.pieces) {
    if (theirs.find(was.name) != nullptr || ours.find(was.name) == nullptr) continue;
    if (ours.at(was.name).wiring != was.wiring) lost.push_back(was.name);
    ours.remove(was.name);
  }
  return lost;
}

}  // namespace segbridge
