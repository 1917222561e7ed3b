#include "tools/workshop/editor/sketch.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "renderer/file/yaml.hpp"
#include "renderer/layout/read_layout.hpp"
#include "renderer/text/text.hpp"
#include "renderer/text/unicode.hpp"
#include "tools/workshop/draft/spans.hpp"

namespace segbridge {
namespace {

using Sort = Part::Sort;

Part without_owner(Part part) {
  part.owner.clear();
  return part;
}

void require_fit_name(Sketch& sketch, const std::string& name) {
  if (name.empty() || name != trim(name) || decode_utf8(name).size() > 64 ||
      name.find_first_of(".=") != std::string::npos || printable(name) != name)
    throw InputError(quote(name) +
                     " cannot be a name, which has 1 to 64 characters and no '.' or '='");
  if (const Piece* const other = sketch.find(name))
    throw InputError(
        fmt::format("the name {} is taken by a {}", quote(name), name_in(sort_names, other->sort)));
}

/// Makes the units and minus signs that name the icon name `to` instead. If `to` is empty, it
/// removes them.
void redirect(Sketch& sketch, const std::string& icon, const std::string& to) {
  const auto is_lost = [&](DraftValue& name) {
    // A reference may differ from its icon in letter case.
    if (name.text != icon &&
        (lower_case(name.text) != lower_case(icon) || sketch.find(name.text) != nullptr))
      return false;
    name.text = to;
    return to.empty();
  };
  for (Piece& field : sketch.pieces) {
    if (const DraftValue* const found = field.value.find("minus")) {
      DraftValue minus = *found;
      is_lost(minus) ? field.value.erase("minus") : field.value.set("minus", minus);
    }
    const DraftValue* const units = field.value.find("units");
    if (units == nullptr || units->items.empty()) continue;
    DraftValue kept = DraftValue::map();
    for (std::size_t i = 0; i < units->keys.size(); ++i) {
      DraftValue icons = units->items[i];
      if (!is_lost(icons) && std::ranges::none_of(icons.items, is_lost))
        kept.add(units->keys[i], icons);
    }
    kept.keys.empty() ? field.value.erase("units") : field.value.set("units", kept);
  }
}

}  // namespace

Kind Piece::kind() const {
  const DraftValue* const given = value.find("kind");
  return given == nullptr ? Kind::seven : value_named("kind", trim(given->text), kind_names);
}

DraftValue& Piece::keys() {
  if (!value.is_map()) value = DraftValue::map({{sort == Sort::icon ? "bit" : "steps", value}});
  return value;
}

void Piece::grow(int number) {
  std::vector<Stroke> strokes = {Stroke::a};
  if (sort == Sort::stroke && kind() != Kind::matrix) {
    strokes = strokes_of(kind());
  } else if (sort == Sort::stroke) {
    const int rows = wiring.empty() ? 7 : static_cast<int>(wiring.rbegin()->first.stroke) + 1;
    for (int row = 1; row < rows; ++row) strokes.push_back(row_stroke(row));
  }
  for (int next = count() + 1; next <= number; ++next) {
    for (const Stroke stroke : strokes) wiring[{sort, "", next, stroke}];
    is_rewired = true;
  }
}

void Piece::change_kind(Kind to) {
  if (to == kind()) return;
  const bool has_matrix = to == Kind::matrix || kind() == Kind::matrix;
  const int cells = !has_matrix          ? count()
                    : to == Kind::matrix ? std::min(6 * count(), 512)
                                         : (count() + 5) / 6;
  auto old = std::exchange(wiring, {});
  value.set("kind", name_of(to));
  for (const char* const key : {"cells", "dp", "colon", "pitch", "thickness", "small_from",
                                "small_size", "columns", "gap_after"}) {
    if (has_matrix) value.erase(key);
  }
  grow(cells);
  for (auto& [part, bits] : old) {
    if (!has_matrix && (is_mark(part.stroke) || wiring.contains(part))) wiring[part] = bits;
  }
}

void Piece::set_unit(const std::string& unit, const std::vector<std::string>& icons) {
  const DraftValue* const old = keys().find("units");
  DraftValue units = DraftValue::map();
  for (std::size_t i = 0; old != nullptr && i < old->keys.size(); ++i) {
    if (trim(old->keys[i]) != unit) units.add(old->keys[i], old->items[i]);
  }
  if (!icons.empty())
    units.add(unit,
              icons.size() == 1 ? icons.front() : DraftValue::list({icons.begin(), icons.end()}));
  units.keys.empty() ? value.erase("units") : value.set("units", units);
}

Piece* Sketch::find(const std::string& name) {
  const auto found = std::ranges::find(pieces, name, &Piece::name);
  return found == pieces.end() ? nullptr : &*found;
}

Piece& Sketch::at(const std::string& name) {
  if (find(name) == nullptr) throw InputError("the drawing has no " + quote(name));
  return *find(name);
}

Piece& Sketch::add(Sort sort, const std::string& name) {
  require_fit_name(*this, name);
  Piece& piece = pieces.emplace_back(Piece{.sort = sort, .name = name, .is_rewired = true});
  if (sort == Sort::stroke) piece.value = DraftValue::map({{"kind", "7seg"}, {"cells", "none"}});
  if (sort == Sort::icon) piece.wiring[{}];
  return piece;
}

void Sketch::rename(const std::string& name, const std::string& to) {
  if (to == name) return;
  require_fit_name(*this, to);
  if (at(name).sort == Sort::icon) redirect(*this, name, to);
  at(name).name = to;
}

void Sketch::remove(const std::string& name) {
  if (at(name).sort == Sort::icon) redirect(*this, name, "");
  pieces.erase(std::ranges::find(pieces, name, &Piece::name));
}

void Sketch::provide(const Part& part) {
  if (find(part.owner) == nullptr) add(part.sort, part.owner).is_open = true;
  Piece& piece = at(part.owner);
  if (piece.sort != part.sort)
    throw InputError(fmt::format("{} cannot be, because {} is a {}", quote(to_string(part)),
                                 quote(part.owner), name_in(sort_names, piece.sort)));
  const Part own = without_owner(part);
  if (piece.wiring.contains(own)) return;
  if (piece.sort == Sort::stroke && piece.kind() == Kind::matrix)
    throw InputError(quote(part.owner) + " is a matrix; click the dot that is lit");
  if (piece.sort == Sort::stroke && !is_mark(part.stroke) &&
      std::ranges::count(strokes_of(piece.kind()), part.stroke) == 0) {
    DraftCell all = {{part.stroke, {}}};
    for (const auto& [other, bits] : piece.wiring) {
      if (!bits.empty()) all[other.stroke];
    }
    const auto kind = kind_of({all});
    if (!kind)
      throw InputError(fmt::format("{} has {} cells, which have no stroke {}", quote(part.owner),
                                   name_of(piece.kind()), name_of(part.stroke)));
    piece.change_kind(*kind);
  }
  piece.grow(part.number);
  piece.is_rewired = true;
  if (part.stroke != Stroke::colon) {
    piece.wiring[own];
    return;
  }
  // A colon is either one segment or two dots, so adding one form removes the other.
  const auto dot = [&](const char* which) {
    return Part{own.sort, "", own.number, own.stroke, which};
  };
  for (const char* const which : {"", "upper", "lower"}) {
    (*which == '\0') == part.dot.empty() ? void(piece.wiring[dot(which)])
                                         : void(piece.wiring.erase(dot(which)));
  }
}

void Sketch::wire(const Part& part, std::vector<Bit> bits) {
  Piece& piece = at(part.owner);
  piece.is_rewired = true;
  Part dot = part;
  if (part.stroke != Stroke::colon || !part.dot.empty() || bits.size() != 2) {
    piece.wiring[without_owner(part)] = std::move(bits);
    return;
  }
  // A layout reads a colon with two bits as an upper and a lower dot, so the sketch does too.
  for (const Bit bit : bits) {
    dot.dot = dot.dot.empty() ? "upper" : "lower";
    provide(dot);
    wire(dot, {bit});
  }
}

const std::vector<Bit>& Sketch::bits_of(const Part& part) {
  return at(part.owner).wiring.at(without_owner(part));
}

Naming Sketch::naming() const {
  Naming named;
  for (const Piece& piece : pieces) {
    for (const auto& [part, bits] : piece.wiring) {
      for (const Bit bit : bits) named[bit].emplace_back(part).owner = piece.name;
    }
  }
  for (auto& entry : named) std::ranges::sort(entry.second);
  return named;
}

bool Sketch::has_unwired() const {
  return std::ranges::any_of(pieces, [](const Piece& piece) {
    return std::ranges::any_of(piece.wiring,
                               [](const auto& entry) { return entry.second.empty(); });
  });
}

std::vector<std::string> Sketch::drop_unwired() {
  std::vector<std::string> losses, gone;
  for (Piece& piece : pieces) {
    const auto lost =
        std::erase_if(piece.wiring, [](const auto& entry) { return entry.second.empty(); });
    if (lost == 0) continue;
    if (piece.wiring.empty() || (piece.sort == Sort::stroke && piece.kind() == Kind::matrix))
      gone.push_back(piece.name);
    const bool whole = !gone.empty() && gone.back() == piece.name;
    losses.push_back(whole ? piece.name : count_of(lost, "segment") + " of " + piece.name);
  }
  for (const std::string& name : gone) remove(name);
  return losses;
}

Sketch read_sketch(const std::string& text, const std::string& file) {
  const Yaml yaml = Yaml::parse(text, file);
  Sketch sketch{spans_of(text).value};
  for (const Sort sort : {Sort::stroke, Sort::icon, Sort::step}) {
    const DraftValue* const section = sketch.document.find(section_of(sort));
    for (std::size_t i = 0; section != nullptr && i < section->keys.size(); ++i)
      sketch.pieces.push_back({sort, std::string(trim(section->keys[i])), section->items[i]});
  }
  if (sketch.pieces.empty() && sketch.document.find("chip") != nullptr) return sketch;

  const Layout turned = read_layout(yaml);
  const Layout& layout = turned.unturned ? *turned.unturned : turned;
  for (const Field& field : layout.fields) {
    for (std::size_t cell = 0; cell < field.cells.size(); ++cell) {
      for (const auto [stroke, id] : field.cells[cell].parts) {
        const Segment& segment = layout.segments[id];
        const std::string last = segment.key.substr(segment.key.rfind('.') + 1);
        sketch.at(field.name)
            .wiring[{Sort::stroke, "", static_cast<int>(cell) + 1, stroke,
                     is_among(last, {"upper", "lower"}) ? last : ""}] = segment.bits;
      }
    }
  }
  for (const Icon& icon : layout.icons)
    sketch.at(icon.name).wiring[{}] = layout.segments[icon.segment].bits;
  for (const Bar& bar : layout.bars) {
    Piece& piece = sketch.at(bar.name);
    for (const SegmentId id : bar.steps)
      piece.wiring[{Sort::step, "", piece.count() + 1}] = layout.segments[id].bits;
  }
  return sketch;
}

std::string key_of(const Piece& piece, const Part& part) {
  if (piece.sort != Sort::stroke || piece.kind() != Kind::matrix)
    return piece.name + key_suffix(part);
  return fmt::format("{}.{}.{}", piece.name, part.number, static_cast<int>(part.stroke) + 1);
}

}  // namespace segbridge
