// A simulation as lines of text, or as JSON. Both are written as the run goes, in bounded memory.
#pragma once

#include <deque>

#include "tools/workshop/scenario/audience.hpp"

namespace segbridge {

using TextWriter = std::function<void(const std::string&)>;

/// Writes a line for each change and each happening. Of a long stretch that has only changes of the
/// glass and dull happenings, it writes the first and the last few.
class TextTimeline : public Audience {
 public:
  explicit TextTimeline(TextWriter write) : write_(std::move(write)) {}

  void see_glass(SimulatedTime time, const Service& service) override;
  void see(const Happening& happening) override;
  /// Writes what is held back of the current stretch.
  void end_stretch();

 private:
  /// It has either the text of a happening, or what each name on the glass shows.
  struct Entry {
    Millis wall{};
    std::string text;
    std::vector<std::string> shows;
    std::vector<std::string> rectangles;  ///< Each is written as NAME=VALUE.
    bool asleep = false;
  };

  void add(Entry entry);
  void write(const Entry& entry);
  std::string describe_glass(const Entry& entry);

  TextWriter write_;
  std::vector<std::string> names_;
  std::vector<Takes> sorts_;
  std::vector<std::string> written_;  ///< What the names showed in the last line that was written.
  std::string offset_;                ///< The offset from UTC in that line.
  std::size_t in_stretch_ = 0;
  std::deque<Entry> held_;
  std::uint64_t folded_glass_ = 0, folded_others_ = 0;
};

/// Writes the items of a JSON list, with nothing folded.
class JsonTimeline : public Audience {
 public:
  explicit JsonTimeline(TextWriter write) : write_(std::move(write)) {}

  void see_glass(SimulatedTime time, const Service& service) override;
  void see(const Happening& happening) override;

 private:
  void write(const std::string& item);

  TextWriter write_;
  bool is_first_ = true;
};

}  // namespace segbridge
