// Finds layouts and fonts by name: in $SEGBRIDGE_PATH first, then among the bundled ones.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace segbridge {

/// `folder` is "layouts" or "fonts". The names are sorted.
std::vector<std::string> data_names(std::string_view folder);

/// A file of that name, relative to `base`, or else the data file of that name in any letter case.
/// Throws InputError, with what was probably meant, if there is neither.
std::filesystem::path find_data(std::string_view folder, const std::string& name,
                                const std::filesystem::path& base = {});

}  // namespace segbridge
