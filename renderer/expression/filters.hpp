// Jinja's filters on lists. Each is a short way to write a comprehension.
#pragma once

#include "renderer/expression/calls.hpp"

namespace segbridge {

bool is_filter(std::string_view name);
std::vector<std::string> filter_names();

/// Whether the filter's arguments end up inside its loop, so that their own loops are one deeper.
bool applies_to_each_item(std::string_view name);

/// Builds the call if it is one of these filters. `min`, `max`, `sum` and `join` count only with
/// an attribute. Otherwise it returns `nullopt`, and leaves the call as it is. Throws
/// ExpressionError.
std::optional<Expression> build_filter(WrittenCall& written, const Resolver& resolver);

}  // namespace segbridge
