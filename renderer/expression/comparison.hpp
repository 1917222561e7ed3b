// Compares readings: as numbers in one unit, as times, as texts, or item by item.
#pragma once

#include <variant>

#include "renderer/expression/expression.hpp"

namespace segbridge {

/// It is negative if the left side is less, zero if both are equal, and positive if the left side
/// is more. It is none if they cannot be compared.
using Order = std::variant<int, None>;

Order order_of(const Reading& left, const Reading& right, Scope& scope);

/// Whether the two are known to be equal. Two nulls are.
bool is_same(const Reading& left, const Reading& right, Scope& scope);

/// Whether both are plain numbers, both are times, or both have units that convert. Quoted texts
/// that are not alike are compared as text.
bool are_alike(const Reading& left, const Reading& right);

/// Whether the two are ordered by their size: they are alike, or are a reading and a bare number,
/// as `900 W` and `"2000"` are.
bool have_sizes(const Reading& left, const Reading& right);

/// The comparisons by their signs, such as `<=` and `not in`.
std::span<const Function> comparisons();

/// Jinja's tests that are no comparisons, such as `none` and `even`. Each name starts with `is `.
std::span<const Function> value_tests();

}  // namespace segbridge
