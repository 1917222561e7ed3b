#include "tools/workshop/capture/zip_file.hpp"

#include <fmt/core.h>
#include <unistd.h>
#include <zip.h>

#include <array>

#include "renderer/file/shared_library.hpp"
#include "renderer/text/error.hpp"
#include "renderer/text/text.hpp"

namespace segbridge {
namespace {

/// Loads either major version of libzip. Debian 13 has version 5, in which the functions that are
/// used here are the same as in version 4.
SharedLibrary load_libzip() {
  try {
    return {"libzip.so.5", "libzip5"};
  } catch (const std::runtime_error&) {
    return {"libzip.so.4", "libzip4 or libzip5"};
  }
}

struct Libzip {
  SharedLibrary library = load_libzip();
  SEGBRIDGE_IMPORT(library, zip_fdopen);
  SEGBRIDGE_IMPORT(library, zip_discard);
  SEGBRIDGE_IMPORT(library, zip_stat_index);
  SEGBRIDGE_IMPORT(library, zip_fopen_index);
  SEGBRIDGE_IMPORT(library, zip_fread);
  SEGBRIDGE_IMPORT(library, zip_fclose);
  SEGBRIDGE_IMPORT(library, zip_strerror);
  SEGBRIDGE_IMPORT(library, zip_file_get_error);
  SEGBRIDGE_IMPORT(library, zip_error_code_zip);
};

const Libzip& libzip() {
  static const Libzip loaded;
  return loaded;
}

}  // namespace

bool ZipFile::is_one(const InputFile& file) {
  std::array<char, 4> start{};
  return pread(file.descriptor(), start.data(), start.size(), 0) == 4 &&
         std::string_view(start.data(), start.size()) == "PK\3\4";
}

ZipFile::ZipFile(const InputFile& file)
    : file_(file), archive_(nullptr, libzip().zip_discard), open_(nullptr, libzip().zip_fclose) {
  constexpr std::size_t most_members = 65534;
  Descriptor copy(dup(file.descriptor()));
  int error = 0;
  archive_.reset(libzip().zip_fdopen(copy.get(), 0, &error));
  if (!archive_)
    damaged(error == ZIP_ER_NOZIP ? "its end is missing" : "its directory cannot be read");
  copy.release();
  std::uint64_t packed = 0;
  for (zip_stat_t entry{};
       libzip().zip_stat_index(archive_.get(), members_.size(), 0, &entry) == 0;) {
    if (members_.size() == most_members || entry.size >= UINT32_MAX)
      throw InputError({file.name()},
                       "the archive is over the limit of 65,534 members of 4 GiB each");
    // Only stored and deflated members are read. Other methods pack so well that a small file could
    // take hours to unpack. Overlapping members are refused for the same reason.
    if (entry.encryption_method != ZIP_EM_NONE ||
        (entry.comp_method != ZIP_CM_STORE && entry.comp_method != ZIP_CM_DEFLATE))
      throw InputError(
          {file.name()},
          quote(entry.name) + " is encrypted, or packed by another method than deflate");
    if (entry.comp_size > file.size() || (packed += entry.comp_size) > file.size())
      damaged("its members overlap");
    members_.push_back({entry.name, entry.index, entry.size, entry.comp_size});
  }
}

void ZipFile::damaged(std::string_view how) const {
  throw InputError({file_.name()},
                   fmt::format("the archive is damaged: {}; save or copy it again", how));
}

void ZipFile::open(const Member& member) {
  member_ = member;
  left_ = member.size;
  open_.reset(libzip().zip_fopen_index(archive_.get(), member.index, 0));
  if (!open_) damaged(quote(member.name) + ": " + libzip().zip_strerror(archive_.get()));
}

std::string_view ZipFile::read() {
  if (!open_) return {};
  const zip_int64_t count = libzip().zip_fread(open_.get(), piece_.data(), piece_.size());
  if (count < 0 &&
      libzip().zip_error_code_zip(libzip().zip_file_get_error(open_.get())) == ZIP_ER_CRC)
    damaged(quote(member_.name) + " fails its checksum");
  if (count < 0 || static_cast<std::uint64_t>(count) > left_ || (count == 0 && left_ > 0))
    damaged(quote(member_.name) + " does not unpack to its stated size");
  if (count == 0) {
    open_.reset();
    return {};
  }
  left_ -= static_cast<std::uint64_t>(count);
  bytes_read_ += static_cast<double>(count) * static_cast<double>(member_.packed_size) /
                 static_cast<double>(member_.size);
  return {piece_.data(), static_cast<std::size_t>(count)};
}

}  // namespace segbridge
