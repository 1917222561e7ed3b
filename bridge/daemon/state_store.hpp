// Where the state is kept: in the state file, or for a simulation in memory.
#pragma once

#include <filesystem>

#include "bridge/daemon/saved_state.hpp"

namespace segbridge {

class StateStore {
 public:
  struct Loaded {
    std::optional<SavedState> state;
    std::string what, why;  ///< A problem with the store, if there is one.
    bool is_usable = true;  ///< False if nothing may be saved to it.
  };

  virtual ~StateStore() = default;

  virtual Loaded load() = 0;
  /// Starts a write. In a later turn of the loop, `ended` gets the cause of a failure, or an empty
  /// text. Only one write may be under way.
  virtual void save(SavedState state, std::function<void(const std::string&)> ended) = 0;
  /// Waits for the write under way, and then writes this state. Returns the cause of a failure.
  virtual std::string save_at_once(const SavedState& state) = 0;
};

/// The file is replaced whole or not at all. If it is damaged, it is moved aside. If it is
/// something else than a state file, or another service uses it, it is left alone.
std::unique_ptr<StateStore> state_file(Loop& loop, const std::filesystem::path& path);

}  // namespace segbridge
