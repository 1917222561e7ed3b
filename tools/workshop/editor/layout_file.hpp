// The layout file behind a sketch: opens it, and saves to it only what was edited.
#pragma once

#include <optional>
#include <string>

#include "tools/workshop/draft/saved_text.hpp"
#include "tools/workshop/editor/sketch.hpp"

namespace segbridge {

class LayoutFile {
 public:
  /// Opens the file. If it is missing or empty, or if `replace` is set, the layout starts as the
  /// text `otherwise`. Throws InputError for a file that cannot be read.
  LayoutFile(std::string path, const std::string& otherwise, bool replace);

  const std::string& path() const { return path_; }
  /// Throws InputError if the text is no layout.
  Sketch sketch() const { return read_sketch(texts_.last, path_); }

  struct Texts {
    /// The text that each save starts from, so that what one save leaves out can come back whole.
    std::string first;
    std::string last;  ///< The text that was last read or written.
  };
  const Texts& texts() const { return texts_; }
  /// Goes on from an earlier run.
  void recall(const Texts& texts);

  /// Whether the file holds the whole sketch.
  bool holds(Sketch sketch) const;
  /// Whether the file was there, and has been deleted or emptied since.
  bool is_gone() const;
  /// Whether another program has changed more than the file's comments and spacing.
  bool is_changed_outside() const;

  /// Saves the segments that have a bit, and says what it left out. Throws InputError, and writes
  /// nothing, if `check` would refuse the result, or the file is read-only or changed outside.
  std::vector<std::string> save(Sketch sketch);

 private:
  std::string path_;
  std::string on_disk_;  ///< The bytes that were last read or written; empty if there were none.
  SavedText opened_;     ///< It has the encoding and the line ends to save with.
  Texts texts_;
  DraftValue seen_;  ///< The values of the last text.
  bool is_new_;      ///< Whether the layout has yet to be written for the first time.
};

}  // namespace segbridge
