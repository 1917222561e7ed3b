// Turns the body of an HTTP reply into text.
#pragma once

#include <string>

#include "bridge/source/http_get.hpp"

namespace segbridge {

constexpr std::size_t longest_body = 1U << 20U;

/// Throws InputError if a body of this size is too long.
void check_body_size(std::size_t size);

/// The body, unpacked, and in UTF-8 if the reply declares a charset that fits it. Throws
/// std::runtime_error for a stream that is cut off or damaged, and InputError for one that is too
/// long or of an unknown kind.
std::string body_of(const HttpReply& reply);

}  // namespace segbridge
