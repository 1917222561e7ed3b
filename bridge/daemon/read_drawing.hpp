// Reads a binding that draws on a matrix: an icon, a picture, dots, a bar or a graph.
#pragma once

#include "bridge/daemon/read_sources.hpp"

namespace segbridge {

struct DrawnBinding {
  Binding binding;
  Keys keys;  ///< Its keys, of which `blink` is not read yet.
};

/// Returns `nullopt` if the keys are those of a text, or of a target that has no dots.
std::optional<DrawnBinding> read_drawing(const Yaml& given, const Target& target,
                                         const Renderer& renderer, SourceReader& sources);

}  // namespace segbridge
