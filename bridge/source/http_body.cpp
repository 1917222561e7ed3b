#include "bridge/source/http_body.hpp"

#include <zlib.h>

#include <algorithm>
#include <array>
#include <memory>

#include "renderer/text/error.hpp"
#include "renderer/text/text.hpp"
#include "renderer/text/unicode.hpp"

namespace segbridge {
namespace {

constexpr std::string_view gzip_mark = "\x1F\x8B";

/// Whether the stream has a gzip or zlib header. Some servers send `deflate` without the zlib
/// header that RFC 9110 asks for.
bool has_stream_header(std::string_view packed) {
  if (packed.size() < 2 || packed.starts_with(gzip_mark)) return true;
  const unsigned method = static_cast<unsigned char>(packed[0]);
  return method % 16 == Z_DEFLATED &&
         (method * 256 + static_cast<unsigned char>(packed[1])) % 31 == 0;
}

/// Unpacks the body. libcurl could do that, but it accepts a stream that ends early as complete.
std::string inflated(std::string packed) {
  constexpr int gzip_or_zlib = 32 + MAX_WBITS, bare = -MAX_WBITS;
  z_stream stream{};
  if (inflateInit2(&stream, has_stream_header(packed) ? gzip_or_zlib : bare) != Z_OK)
    throw std::bad_alloc();
  const std::unique_ptr<z_stream, int (*)(z_stream*)> closer(&stream, inflateEnd);
  stream.next_in = reinterpret_cast<Bytef*>(packed.data());
  stream.avail_in = static_cast<uInt>(packed.size());
  std::string text;
  for (std::array<char, 16384> piece{};;) {
    stream.next_out = reinterpret_cast<Bytef*>(piece.data());
    stream.avail_out = piece.size();
    const int result = inflate(&stream, Z_NO_FLUSH);
    text.append(piece.data(), piece.size() - stream.avail_out);
    check_body_size(text.size());
    if (result == Z_OK) continue;
    if (result != Z_STREAM_END)
      throw std::runtime_error(result == Z_BUF_ERROR ? "the compressed body is cut off"
                                                     : "the compressed body is damaged");
    // A gzip stream may have several members.
    const std::string_view rest = std::string_view(packed).substr(packed.size() - stream.avail_in);
    if (!rest.starts_with(gzip_mark.front())) return text;
    inflateReset(&stream);
  }
}

std::string charset_of(const HttpReply& reply) {
  const std::string type = lower_case(reply.header("content-type"));
  for (const std::string_view parameter : split(type, ";")) {
    const std::vector<std::string_view> parts = split(parameter, "=\"',");
    if (parts.size() >= 2 && parts[0] == "charset") return slug(parts[1]);
  }
  return {};
}

std::string in_declared_charset(std::string bytes, std::string charset) {
  const auto starts_with = [&](const char* mark) { return bytes.starts_with(mark); };
  if (charset.empty() ||
      std::ranges::any_of(std::array{"\xEF\xBB\xBF", "\xFF\xFE", "\xFE\xFF"}, starts_with))
    return bytes;
  // Many servers declare Latin-1 whatever they send, so valid UTF-8 is taken as UTF-8. Servers that
  // do mean Latin-1 use Windows's variant of it.
  if (is_among(charset, {"iso-8859-1", "latin1", "us-ascii", "windows-1252"})) {
    if (is_utf8(bytes)) return bytes;
    charset = "windows-1252";
  }
  return converted(bytes, charset).value_or(bytes);
}

}  // namespace

void check_body_size(std::size_t size) {
  if (size > longest_body) throw InputError("the body is over the limit of 1 MiB");
}

std::string body_of(const HttpReply& reply) {
  constexpr std::size_t most_codings = 4;
  std::string bytes = reply.body;
  const std::string encoding = lower_case(reply.header("content-encoding"));
  const std::vector<std::string_view> codings = split(encoding, ",");
  // Each stream's header says what kind it is, so the order of the codings does not matter.
  for (const std::string_view coding : codings) {
    if (is_among(coding, {"identity", "none"}) || reply.status == 204) continue;
    if (!is_among(coding, {"gzip", "x-gzip", "deflate"}) || codings.size() > most_codings)
      throw InputError("the body is packed as " + quote(encoding) + ", not as gzip or deflate");
    bytes = inflated(std::move(bytes));
  }
  return in_declared_charset(std::move(bytes), charset_of(reply));
}

}  // namespace segbridge
