// Reads lists, where each name stands in one row with its own pin.
#include <algorithm>

#include "renderer/text/text.hpp"
#include "tools/workshop/table/pin_list.hpp"

namespace segbridge::tables {
namespace {

class ListReader {
 public:
  explicit ListReader(const Grid& grid) : heads_(grid.front().size()), strokes_(heads_.size()) {
    for (const GridRow& row : grid) {
      for (std::size_t i = 0; i < row.size(); ++i) strokes_[i] += row[i].role == Role::stroke;
      inline_coms_ = inline_coms_ ||
                     (has_strokes(row) && std::ranges::count(row, Role::com, &Label::role) > 0);
      several_ = several_ || std::ranges::count(row, Role::stroke, &Label::role) > 1;
    }
    for (const GridRow& row : grid) read(relabelled(row));
  }

  PinList finish() {
    int all = 0;
    for (const int count : strokes_) all += count;
    // Give up if many strokes were missed. That happens to a matrix, of which this finds only the
    // names next to its labels.
    if (4 * reading_.strokes < 3 * all || all == 0 || (is_static_ && !reading_.coms.empty()))
      return {};
    if (is_static_) reading_.coms.emplace(0, GridCell{{Role::com}, "COM"});
    for (auto& [number, pin] : pins_) {
      if (is_static_ && pin.names.size() > 1) return {};
      reading_.pins.push_back(std::move(pin));
    }
    return std::move(reading_);
  }

 private:
  /// Gives plain numbers the role that their column's heading names. It also reads `c3, s40` as a
  /// COM and a SEG.
  GridRow relabelled(GridRow row) {
    const bool terse = std::ranges::count(row, Role::short_seg, &Label::role) == 1;
    const bool heading = std::ranges::none_of(row, &Label::is_heading) && !has_strokes(row);
    for (std::size_t i = 0; i < row.size(); ++i) {
      GridCell& cell = row[i];
      if (cell.role == Role::number && mentions(heads_[i], {"com", "common"}))
        cell.role = Role::com;
      if (cell.role == Role::number && numbering_named(heads_[i]) == Numbering::seg)
        cell.role = Role::seg;
      if (cell.role != Role::other) continue;
      if (heading) heads_[i] = cell.text;
      const std::vector<std::string> runs = runs_in(cell.text);
      if (const auto com = terse_com(cell.text, {"c"}); com && terse)
        static_cast<Label&>(cell) = {Role::com, *com};
      if (!heading && runs.size() == 1 && is_among(runs[0], {"com", "common", "bp", "backplane"}))
        static_cast<Label&>(cell) = {Role::com, 0};
    }
    return row;
  }

  void read(const GridRow& row) {
    const GridCell* pin = nullptr;
    for (std::size_t i = 0; i < row.size(); ++i) {
      const GridCell& cell = row[i];
      const bool icon = cell.role == Role::short_seg && strokes_[i] > 0;
      if (cell.is_pin() && !icon && (pin == nullptr || cell.role < pin->role)) pin = &cell;
    }
    const auto coms = std::ranges::count(row, Role::com, &Label::role);
    const auto com = std::ranges::find(row, Role::com, &Label::role);
    const GridCell* name = name_in(row, pin);
    // A COM's caption may give its own pin, as in `COM1 (pin 12)`.
    const bool alone = pin == nullptr || (coms == 1 && !inline_coms_ && !several_ && pin > &*com &&
                                          pin->role == Role::number);
    if (coms == 1 && alone && !has_strokes(row) && (!caption_ || caption_->role == Role::com)) {
      caption_ = *com;
    } else if (coms == 0 && pin != nullptr && name == nullptr && pin->role == Role::seg &&
               (!caption_ || caption_->role == Role::seg)) {
      caption_ = *pin;
    } else if (several_ || coms > 1) {
      read_pairs(row);
    } else if (name != nullptr && (coms == 0 || !is_static_com(row, *com))) {
      add(pin, coms == 1 ? &*com : nullptr, *name);
    } else if (coms == 0 && pin != nullptr &&
               std::ranges::count(row, Role::nothing, &Label::role) > 0) {
      pins_.try_emplace(pin->number, TablePin{*pin});
    }
  }

  /// Whether this is the COM pin of a static glass, which is listed where other pins have their
  /// names.
  bool is_static_com(const GridRow& row, const GridCell& com) const {
    return strokes_[static_cast<std::size_t>(&com - row.data())] > 0 && !has_strokes(row) &&
           reading_.coms.empty();
  }

  const GridCell* name_in(const GridRow& row, const GridCell* pin) const {
    const GridCell* name = nullptr;
    int most = -1;
    for (std::size_t i = 0; i < row.size(); ++i) {
      const GridCell& cell = row[i];
      if (cell.role == Role::stroke) return &cell;
      if (cell.role == Role::empty || cell.role == Role::com || &cell == pin || strokes_[i] <= most)
        continue;
      if (strokes_[i] == 0 && cell.role != Role::other) continue;
      name = cell.is_name() ? &cell : nullptr;
      most = strokes_[i];
    }
    return name;
  }

  /// Reads a row in which each name follows its label, as in `SEG0 COM0=1A COM1=1B`, or in
  /// `1 1A 21 3C` on a static glass.
  void read_pairs(GridRow row) {
    std::erase_if(row, [](const GridCell& cell) { return cell.role == Role::empty; });
    // In `1A=COM0, 1B=COM1`, the names come first.
    const bool turned =
        std::ranges::count(row, Role::com, &Label::role) > 1 && row.back().role == Role::com;
    for (std::size_t i = 1; turned && i < row.size(); ++i) {
      if (row[i].role == Role::com) std::swap(row[i - 1], row[i]);
    }
    const GridCell* pin = nullptr;
    const GridCell* com = nullptr;
    bool labelled = false;
    for (const GridCell& cell : row) {
      const bool icon = cell.role == Role::short_seg && labelled;
      if (cell.is_heading() && !icon) {
        // On a static glass, a COM that follows a pin's number is that pin's name.
        if (cell.is_pin() && labelled && pin != nullptr && com == pin + 1) com = nullptr;
        (cell.is_pin() ? pin : com) = &cell;
        labelled = true;
      } else if (labelled) {
        if (cell.is_name()) add(pin, com, cell);
        labelled = false;
      }
    }
  }

  void add(const GridCell* pin, const GridCell* com, GridCell name) {
    if (pin == nullptr && caption_ && caption_->role != Role::com) pin = &*caption_;
    if (com == nullptr && caption_ && caption_->role == Role::com) com = &*caption_;
    if (pin == nullptr) return;
    const Numbering numbering = pin->role == Role::number ? Numbering::pin : Numbering::seg;
    if (name.role == Role::stroke) {
      reading_.numbering = numbering;
      reading_.strokes += name.number;
    } else if ((com == nullptr && !reading_.coms.empty()) ||
               (reading_.numbering != Numbering::none && reading_.numbering != numbering)) {
      return reading_.remarks.push_back(name);
    }
    if (com != nullptr) reading_.coms.emplace(com->number, *com).first->second.guessed = false;
    is_static_ = is_static_ || (com == nullptr && name.role == Role::stroke);
    // In a list, the label gives the name's place, so its column does not matter.
    name.guessed = false;
    TablePin& owner = pins_.try_emplace(pin->number, TablePin{*pin}).first->second;
    owner.head.guessed = false;
    owner.names.emplace_back(com == nullptr ? 0 : com->number, std::move(name));
  }

  std::vector<std::string> heads_;
  std::vector<int> strokes_;  ///< How many strokes each column holds.
  bool several_ = false;      ///< Some row names several strokes.
  bool inline_coms_ = false;  ///< Some row has both a stroke and its COM.
  bool is_static_ = false;
  std::optional<GridCell> caption_;  ///< A COM or SEG on a line of its own, for the lines below.
  std::map<int, TablePin> pins_;
  PinList reading_;
};

}  // namespace

PinList read_list(const Grid& grid) { return ListReader(grid).finish(); }

}  // namespace segbridge::tables
