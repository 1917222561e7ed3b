// The functions that an expression can call. Each table is in the file of its name.
#pragma once

#include "renderer/expression/expression.hpp"

namespace segbridge {

std::span<const Function> text_functions();
std::span<const Function> list_functions();
/// The functions that belong to a loop. Most take a list and a key for each of its items.
std::span<const Function> loop_functions();
/// The forms that a few functions have as Jinja's filters, where Python's function of that name
/// gives another value.
std::span<const Function> jinja_forms();

/// Lists the functions' names. `now`, `age` and the filters that are loops are not among them.
std::vector<std::string> function_names();
/// Finds a function by its name. Returns null if there is none.
const Function* find_function(std::string_view name);
/// As find_function(), for a name that must exist.
inline const Function& function_named(std::string_view name) { return *find_function(name); }

/// Finds a row of one table. Returns null if there is none.
const Function* find_among(std::span<const Function> functions, std::string_view name);

}  // namespace segbridge
