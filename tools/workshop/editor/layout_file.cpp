#include "tools/workshop/editor/layout_file.hpp"

#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <sstream>

#include "bridge/chip/chip_spec.hpp"
#include "renderer/artwork/artwork_of.hpp"
#include "renderer/file/input_file.hpp"
#include "renderer/file/output_file.hpp"
#include "renderer/file/yaml.hpp"
#include "renderer/layout/read_layout.hpp"
#include "tools/workshop/draft/patch.hpp"
#include "tools/workshop/draft/spans.hpp"
#include "tools/workshop/editor/document.hpp"

namespace segbridge {
namespace {

/// Returns the file's bytes. The result is empty if the file is missing or blank.
std::string bytes_in(const std::string& path) {
  if (!std::filesystem::exists(path)) return "";
  if (!std::filesystem::is_regular_file(path)) throw InputError({path}, "this is not a file");
  if (trim(read_text(path, std::size_t{1024} * 1024)).empty()) return "";
  std::ostringstream bytes;
  bytes << std::ifstream(path, std::ios::binary).rdbuf();
  return bytes.str();
}

DraftValue document_in(const SavedText& saved, const std::string& path) {
  Yaml::parse(saved.text(), path);
  return spans_of(saved.text()).value;
}

/// Whether the file must not be written. A file without any write permission counts even for root,
/// because its owner has marked it as not to be changed.
bool is_read_only(const std::string& path) {
  using std::filesystem::perms;
  std::error_code absent;
  const auto status = std::filesystem::status(path, absent);
  return !absent && (access(path.c_str(), W_OK) != 0 ||
                     (status.permissions() & (perms::owner_write | perms::group_write |
                                              perms::others_write)) == perms::none);
}

std::string why_nothing_is_saved(const Sketch& sketch) {
  if (sketch.pieces.empty())
    return "there is nothing to save yet; add a field or an icon under Draw";
  return std::string("your drawing is kept, and this command goes on with it; ") +
         (sketch.naming().empty() ? "it becomes a layout once a segment has a bit"
                                  : "a matrix is saved once all its dots have a bit") +
         ", so go on under Wire";
}

}  // namespace

LayoutFile::LayoutFile(std::string path, const std::string& otherwise, bool replace)
    : path_(std::move(path)),
      on_disk_(bytes_in(path_)),
      opened_(replace || on_disk_.empty() ? otherwise : on_disk_),
      texts_{opened_.text(), opened_.text()},
      seen_(document_in(opened_, path_)),
      is_new_(replace || on_disk_.empty()) {}

void LayoutFile::recall(const Texts& texts) {
  // The earlier texts bring back a deleted file with its comments. They are not used for a file
  // that is to be replaced.
  if (is_new_ && !on_disk_.empty()) return;
  if (texts.last != texts_.last) on_disk_.clear();
  texts_ = texts;
  seen_ = spans_of(texts.last).value;
}

bool LayoutFile::holds(Sketch sketch) const {
  return sketch.drop_unwired().empty() && document_of(sketch) == seen_ &&
         (!is_new_ || sketch.pieces.empty()) && !is_gone();
}

bool LayoutFile::is_gone() const {
  std::error_code absent;
  const auto size = std::filesystem::file_size(path_, absent);
  return !is_new_ && (absent || size == 0);
}

bool LayoutFile::is_changed_outside() const try {
  const std::string now = bytes_in(path_);
  return !now.empty() && now != on_disk_ && document_in(SavedText(now), path_) != seen_;
} catch (const std::exception&) {
  return true;
}

std::vector<std::string> LayoutFile::save(Sketch sketch) {
  const std::string why_not = why_nothing_is_saved(sketch);
  std::vector<std::string> left_out = sketch.drop_unwired();
  if (sketch.pieces.empty()) throw InputError(why_not);
  if (is_changed_outside())
    throw InputError(path_ + " was changed by another program; take in its changes first");
  if (const std::string now = bytes_in(path_); !now.empty() && now != on_disk_) {
    opened_ = SavedText(on_disk_ = now);
    texts_ = {opened_.text(), opened_.text()};
  }

  const DraftValue document = document_of(sketch);
  const std::string text = patched(texts_.first, document);
  const Layout layout = parse_layout(text, path_);
  chip_for(layout);
  artwork_of(layout);
  const std::string bytes = opened_.bytes_with(text);
  if (bytes != bytes_in(path_)) {
    if (is_read_only(path_))
      throw InputError(path_ +
                       " is read-only, so it was left as it is; your work is kept, and can be "
                       "saved once the file may be written");
    write_file(path_, bytes);
  }
  on_disk_ = bytes;
  texts_.last = text;
  seen_ = document;
  is_new_ = false;
  return left_out;
}

}  // namespace segbridge
