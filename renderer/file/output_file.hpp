// Writes a file whole or not at all.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "renderer/file/descriptor.hpp"

namespace segbridge {

/// A file that is written as a draft beside its target. commit() renames the draft, and until then
/// the target keeps its old content. The new file has the old one's owner and permissions. A device
/// or a pipe cannot be replaced, so it is written directly.
class OutputFile {
 public:
  explicit OutputFile(const std::filesystem::path& path);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  void write(std::string_view bytes);
  /// Puts the whole draft on the disk, so that commit() only has to rename it.
  void prepare();
  void commit();
  int descriptor() const { return file_.get(); }

 private:
  void open_draft();
  void flush();

  std::string failure_;
  std::filesystem::path target_;
  std::filesystem::path draft_;
  Descriptor file_;
  std::string buffer_;
};

/// Writes all the bytes, or throws with `failure` as the start of the message.
void write_all(int fd, std::string_view bytes, const std::string& failure);

void write_file(const std::filesystem::path& path, std::string_view bytes);

}  // namespace segbridge
