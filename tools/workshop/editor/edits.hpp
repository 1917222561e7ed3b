// The changes that a user makes to a drawing.
#pragma once

#include <functional>

#include "renderer/file/json.hpp"
#include "tools/workshop/editor/picture.hpp"

namespace segbridge {

/// Changes the sketch as the request's `do` says, and returns what it did, in words. `picture` is
/// that of the sketch before the change. If this throws InputError, the sketch may be half changed.
std::string edit(Sketch& sketch, const Picture& picture, const Json& request);

/// Links each sign and unit to the field that it stands beside in the picture, if the icon or the
/// field is chosen. Returns what each link does, in words.
std::vector<std::string> link_icons(Sketch& sketch, const Picture& picture,
                                    const std::function<bool(const Piece&)>& is_chosen);

/// Fixes the positions of all pieces as they were `before`, if adding or placing `name` has moved
/// others, and says whether it did. The automatic arrangement makes room for what has a position.
bool hold_others(Sketch& sketch, const std::string& name, const Picture& before,
                 const Picture& after);

/// Reads bits as a person types them: `3 0`, `[3, 0]` or `[[3, 0], [4, 0]]`.
std::vector<Bit> parse_typed_bits(std::string_view text);

}  // namespace segbridge
