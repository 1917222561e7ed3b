#include "renderer/expression/items.hpp"

#include <cmath>

#include "renderer/expression/operators.hpp"
#include "renderer/file/json.hpp"
#include "renderer/text/unicode.hpp"

namespace segbridge {
namespace {

// These two give NaN for anything but a number without a unit.

double plain_number_in(const Json& node) {
  const bool is_number = node.type == Json::Type::number && node.text.size() < 32;
  return is_number ? parse_real(node.text).value_or(NAN) : NAN;
}

double plain_number_in(const Reading& reading) {
  const auto* const measure = reading.as<Measure>();
  const bool is_plain = measure != nullptr && measure->unit.empty() && !measure->ambiguous &&
                        !reading.ticking && measure->number.decimals.size() < 32;
  return is_plain ? real_of(*measure) : NAN;
}

}  // namespace

std::size_t bytes_in(const Reading& reading) {
  const auto* const measure = reading.as<Measure>();
  if (measure == nullptr) return reading.typed.size();
  return std::max(reading.typed.size(), measure->number.whole.size() +
                                            measure->number.decimals.size() + measure->unit.size());
}

std::size_t steps_for(const Reading& reading) {
  if (const auto* const lack = reading.as<None>())
    return (lack->is_gap ? 2 : 100) + lack->found.size() / 8;
  const bool has_unit = reading.as<TypedTime>() != nullptr ||
                        (reading.as<Measure>() != nullptr && !reading.as<Measure>()->unit.empty());
  return bytes_in(reading) / 8 + (has_unit ? 40 : 0);
}

bool is_list(const Reading& reading) {
  if (const auto* const list = reading.as<List>()) return !(*list)->keys;
  return reading.as<Tree>() != nullptr && (*reading.as<Tree>())->type == Json::Type::list;
}

std::size_t size_of(const Reading& compound) {
  const auto* const list = compound.as<List>();
  return list != nullptr ? (*list)->size() : (*compound.as<Tree>())->children.size();
}

const std::string& why_empty(const Reading& reading) {
  static const std::string unknown;
  return reading.as<List>() != nullptr ? (*reading.as<List>())->why_empty : unknown;
}

Reading no_item_in(const Reading& list) {
  return none("the list is empty" + (why_empty(list).empty() ? "" : ", as " + why_empty(list)));
}

Reading as_list(const Reading& reading, Scope& scope) {
  if (is_list(reading) || reading.as<None>() != nullptr) return reading;
  if (reading.quoted != Quoted::nowhere) {
    scope.spend(2 * steps_for_item * reading.typed.size());
    return list_reading({list_of<Reading>(decode_utf8(reading.typed), [](char32_t code) {
      return text_reading(encode_utf8(code));
    })});
  }
  if (!is_compound(reading)) return none(quote(to_string(reading)) + " is not a list");
  if (const auto* const list = reading.as<List>()) {
    for (const Reading& key : *(*list)->keys) scope.spend(steps_for_item + steps_for(key));
    return list_reading({*(*list)->keys});
  }
  return list_reading({list_of<Reading>((*reading.as<Tree>())->children, [&](const Json& member) {
    scope.spend(2 * steps_for_item + member.name.size() / 8);
    return text_reading(member.name);
  })});
}

Reading Items::operator[](std::size_t place) const {
  const auto* const tree = whole_.as<Tree>();
  Reading item = tree != nullptr ? reading_of(Tree(*tree, &(*tree)->children[place]))
                                 : (*whole_.as<List>())->at(place);
  scope_.spend(steps_for_item +
               (item.as<None>() != nullptr ? item.as<None>()->found.size() / 8 : steps_for(item)));
  return item;
}

std::vector<Reading> Items::all() const {
  std::vector<Reading> items;
  for (std::size_t place = 0; place < size(); ++place) items.push_back((*this)[place]);
  return items;
}

const Json* Items::node(std::size_t place) const {
  if (const auto* const tree = whole_.as<Tree>()) return &(*tree)->children[place];
  const std::vector<const Json*>& nodes = (*whole_.as<List>())->nodes;
  return nodes.empty() ? nullptr : nodes[place];
}

void Items::add_to(Collection& list, const Json& node) const {
  scope_.spend(1);
  if (!list.tree)
    list.tree = whole_.as<Tree>() != nullptr ? *whole_.as<Tree>() : (*whole_.as<List>())->tree;
  list.nodes.push_back(&node);
}

void Items::add_to(Collection& list, std::size_t place) const {
  if (const Json* const picked = node(place)) return add_to(list, *picked);
  list.items.push_back((*this)[place]);
}

std::optional<std::vector<double>> Items::plain_numbers() const {
  std::vector<double> numbers;
  const auto take = [&](double number) {
    scope_.spend(1);
    numbers.push_back(number);
    return std::abs(number) < 0x1p53;
  };
  for (std::size_t place = 0; place < size(); ++place) {
    const Json* const item = node(place);
    if (!take(item != nullptr ? plain_number_in(*item)
                              : plain_number_in((*whole_.as<List>())->items[place])))
      return std::nullopt;
  }
  return numbers;
}

const Reading* first_none(Readings readings) {
  const Reading* first = nullptr;
  for (const Reading& reading : readings)
    first = first_none(first != nullptr ? *first : reading, reading);
  return first;
}

}  // namespace segbridge
