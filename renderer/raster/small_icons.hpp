// Pictograms drawn dot by dot, for the sizes at which their outlines lose their detail.
#pragma once

#include <cstddef>
#include <string_view>

namespace segbridge {

/// The pictogram's form for a square of `size` dots, as rows of `#` and `.` with spaces between
/// them. It is empty where the outline serves.
std::string_view small_form(std::string_view pictogram, std::size_t size);

}  // namespace segbridge
