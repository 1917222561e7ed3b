// Reads a layout file of format 1. Whether its bits exist on its chip is the bridge's check.
#pragma once

#include <string>

#include "renderer/layout/layout.hpp"

namespace segbridge {

class Yaml;

Layout read_layout(const Yaml& document);

/// A bundled layout's name, or a file's path.
Layout load_layout(const std::string& name_or_file);

/// `file` is named in errors, and a field's font is looked for beside it.
Layout parse_layout(const std::string& text, const std::string& file);

}  // namespace segbridge
