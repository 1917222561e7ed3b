#include "renderer/graphics/png_reader.hpp"

#include <png.h>

#include <csetjmp>
#include <cstdio>
#include <memory>

#include "renderer/text/error.hpp"

namespace segbridge {
namespace {

/// Reads a PNG row by row with libpng. Cairo's own reader takes up to 16 bytes a pixel, and refuses
/// a side of more than 32,767 pixels.
class PngReader {
 public:
  explicit PngReader(std::FILE* file) {
    png_init_io(png_, file);
    png_set_keep_unknown_chunks(png_, PNG_HANDLE_CHUNK_NEVER, nullptr, -1);
  }
  PngReader(const PngReader&) = delete;
  PngReader& operator=(const PngReader&) = delete;
  ~PngReader() { png_destroy_read_struct(&png_, &info_, nullptr); }

  /// Reads the picture, and returns false on an error. libpng leaves by longjmp, which runs no
  /// destructors, so no local variable here or in read_pass() may own anything.
  bool read(std::uint64_t most_pixels) {
    if (setjmp(png_jmpbuf(png_)) != 0) return false;
    png_read_info(png_, info_);
    const png_uint_32 width = png_get_image_width(png_, info_);
    const png_uint_32 height = png_get_image_height(png_, info_);
    if (std::uint64_t{width} * height > most_pixels) {
      failure = "it has more than " + std::to_string(most_pixels / 1'000'000) + " million pixels";
      return false;
    }
    png_set_expand(png_);
    png_set_strip_16(png_);
    png_set_gray_to_rgb(png_);
    png_set_add_alpha(png_, 0xFF, PNG_FILLER_AFTER);
    png_read_update_info(png_, info_);
    picture = {static_cast<int>(width), static_cast<int>(height),
               std::vector<std::uint8_t>(std::size_t{2} * width * height)};
    row_.resize(std::size_t{4} * width);
    if (png_get_interlace_type(png_, info_) == PNG_INTERLACE_NONE) {
      read_pass({0, 0}, {1, 1});
      return true;
    }
    for (int pass = 0; pass < 7; ++pass)
      read_pass({PNG_PASS_START_COL(pass), PNG_PASS_START_ROW(pass)},
                {PNG_PASS_COL_OFFSET(pass), PNG_PASS_ROW_OFFSET(pass)});
    return true;
  }

  GreyPicture picture;
  std::string failure;

 private:
  void read_pass(Pixel first, Pixel step) {
    for (std::ptrdiff_t y = first.y; y < picture.height && first.x < picture.width; y += step.y) {
      png_read_row(png_, row_.data(), nullptr);
      const std::uint8_t* from = row_.data();
      for (int x = first.x; x < picture.width; x += step.x, from += 4) {
        std::uint8_t* const to = picture.pixels.data() + 2 * (y * picture.width + x);
        to[0] = static_cast<std::uint8_t>(luma(from[0], from[1], from[2]));
        to[1] = from[3];
      }
    }
  }

  static void fail(png_struct* png, const char* cause) {
    static_cast<PngReader*>(png_get_error_ptr(png))->failure = cause;
    png_longjmp(png, 1);
  }

  png_struct* png_ =
      png_create_read_struct(PNG_LIBPNG_VER_STRING, this, fail, [](png_struct*, const char*) {});
  png_info* info_ = png_create_info_struct(png_);
  std::vector<std::uint8_t> row_;
};

}  // namespace

GreyPicture read_png(const std::filesystem::path& path, std::uint64_t most_pixels) {
  return read_png(std::fopen(path.c_str(), "rbe"), path, most_pixels);
}

GreyPicture read_png(std::FILE* opened, const std::filesystem::path& path,
                     std::uint64_t most_pixels) {
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(opened, std::fclose);
  if (!file)
    throw InputError({path.string()}, "cannot read it: " + std::generic_category().message(errno));
  PngReader reader(file.get());
  if (reader.read(most_pixels)) return std::move(reader.picture);
  throw InputError({path.string()},
                   "cannot read it as a PNG: " +
                       (std::feof(file.get()) != 0 ? "the file ends too early" : reader.failure));
}

}  // namespace segbridge
