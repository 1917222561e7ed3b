// The editing of one layout: its history, its file, and what its glass shows.
#pragma once

#include <deque>
#include <functional>
#include <memory>
#include <optional>

#include "renderer/file/json.hpp"
#include "tools/workshop/editor/layout_file.hpp"
#include "tools/workshop/editor/picture.hpp"
#include "tools/workshop/survey/bench.hpp"

namespace segbridge {

class Editor {
 public:
  /// One state of the work. Undo goes back to the one before.
  struct Moment {
    Sketch sketch;
    std::optional<Survey> survey;
    std::shared_ptr<LayoutFile> file;
    std::string what;  ///< The change that led here, in words.
    /// While one field or bar is being counted up and down, that piece as it was before.
    std::optional<Piece> uncounted;

    std::size_t answers() const { return survey ? survey->steps().size() : 0; }
  };
  enum class Showing { values, question, bits };

  /// Goes on from any unfinished work beside the file. `bench` is null if there is no glass.
  /// Throws InputError for a bad file, and BusError if the glass cannot be lit.
  Editor(LayoutFile file, std::unique_ptr<Bench> bench);

  /// Does what the request's `do` says, and returns what was done, in words. If it throws, nothing
  /// has changed.
  std::string handle(const Json& request);
  /// Makes a change that `apply` describes, if the layout can take it. `placed` names the piece
  /// that it may have placed, for hold_others().
  std::string change(const std::function<std::string(Moment&)>& apply,
                     const std::optional<std::string>& placed = std::nullopt);
  /// Starts the questions, or goes back to them. After the last, it asks about what has no bit.
  std::string ask(bool afresh = false);
  /// Answers with a text as in the terminal, or with `parts` if the text is empty.
  std::string answer(const std::string& text, const Parts& parts = {});
  std::string save();
  /// Writes the unfinished work to its files, or removes them if there is none.
  void keep() const;
  void drop_work() const;

  const Moment& now() const { return done_.back(); }
  const Moment* undoable() const { return done_.size() > 1 ? &now() : nullptr; }
  const Moment* redoable() const { return undone_.empty() ? nullptr : &undone_.back(); }
  Picture& picture() { return *picture_; }
  Bench* bench() { return bench_.get(); }
  Showing showing() const { return showing_; }
  /// The segments that the glass should now light.
  std::vector<SegmentId> lit();
  const std::map<std::string, std::string>& values() const { return values_; }
  /// Why the glass cannot be lit, or empty.
  const std::string& glass_failure() const { return glass_failure_; }
  /// Counts the changes of all that a request may rest on.
  std::uint64_t turn() const { return turn_; }
  std::string answers_path() const { return now().file->path() + ".answers"; }

 private:
  std::string work_path() const { return now().file->path() + ".editing"; }
  void resume();
  std::string travel(std::deque<Moment>& from, std::deque<Moment>& to);
  std::string undo();
  std::string edit_drawing(const Json& request);
  void link_new_icons(Moment& next, std::unique_ptr<Picture>& drawn,
                      const std::optional<std::string>& placed) const;
  std::string take_in_changes();
  std::string show_value(const Json& request);
  std::string show_bits(const Json& request);
  void show(Showing what);
  void adopt(std::unique_ptr<Picture> picture);

  std::deque<Moment> done_, undone_;
  std::unique_ptr<Picture> picture_;
  std::unique_ptr<Bench> bench_;
  Showing showing_ = Showing::values;
  std::map<std::string, std::string> values_;  ///< What the user typed for each piece.
  Frame bits_;                                 ///< What Showing::bits lights.
  std::string glass_failure_;
  std::uint64_t turn_ = 0;
};

}  // namespace segbridge
