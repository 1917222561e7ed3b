// Finds the hexadecimal words of a dump in a line, as loggers and sniffers print it.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace segbridge {

using HexWords = std::vector<std::string>;

/// The line's words of hexadecimal digits, without any `0x`. A time stamp or a logger's prefix is
/// left out. Each pair of square brackets, as a Bus Pirate prints for CS, gives a list of its own.
/// Throws InputError for a word within the dump that is not hexadecimal.
std::vector<HexWords> hex_words_in(std::string_view line);

}  // namespace segbridge
