// The text of the state file, format 1.
#pragma once

#include "bridge/daemon/saved_state.hpp"
#include "renderer/text/error.hpp"

namespace segbridge {

/// The text is something else than a state file of this format, so it must be left alone.
struct ForeignState : InputError {
  explicit ForeignState(const std::string& cause) : InputError(cause) {}
};

/// Throws ForeignState, or InputError for a state file that is damaged.
SavedState parse_state(std::string_view text);

/// Throws InputError if the text would be longer than any release reads.
std::string state_text(const SavedState& state);

}  // namespace segbridge
