// Makes icons of a table's remaining names, and finds the units and the minus sign among them.
#pragma once

#include "tools/workshop/draft/draft.hpp"
#include "tools/workshop/table/pin_table.hpp"

namespace segbridge::tables {

/// The icon's name for each label.
using IconNames = std::map<std::string, std::string>;

/// The units that these labels spell, alone or with a prefix, and the icons that show each.
std::map<std::string, std::vector<std::string>> units_shown_by(const IconNames& names);

/// Each entry becomes an icon of the draft, which already has its fields.
void add_icons(PinTable& table, Draft& draft);

}  // namespace segbridge::tables
