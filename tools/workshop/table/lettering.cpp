#include "tools/workshop/table/lettering.hpp"

#include <algorithm>

#include "renderer/text/error.hpp"
#include "renderer/text/text.hpp"
#include "tools/workshop/table/label.hpp"

namespace segbridge::tables {

Lettering parse_lettering(const std::string& text) {
  Lettering letters;
  for (const std::string_view pair : split(text, ", ")) {
    const std::string lower = lower_case(pair);
    const auto stroke =
        lower.size() > 2 && lower[1] == '=' ? stroke_named(lower.substr(2)) : std::nullopt;
    if (!stroke) throw InputError("expected LETTER=STROKE, as in G=g1,N=l, not " + quote(pair));
    letters[lower.substr(0, 1)] = *stroke;
  }
  return letters;
}

std::optional<MakersLettering> recognise_lettering(const std::map<std::string, int>& pins) {
  std::string letters;
  for (const auto& [letter, pin] : pins) letters += letter;
  if (letters == "abcdefghjkmnpq") return {{"ST", "G=g1,M=g2,H=h,J=i,K=j,Q=k,P=l,N=m"}};
  const auto on_one_pin = [&](std::string_view group) {
    return std::ranges::all_of(
        group, [&](char letter) { return pins.at({letter}) == pins.at({group.front()}); });
  };
  // Many makers use the letters A to N, each in a different order. So the letters count as
  // Varitronix's only if the wiring matches too.
  if (is_among(letters, {"abcdefghijklmn", "abcdefghijklmnp"}) && on_one_pin("ijkl") &&
      on_one_pin("ghmn"))
    return {{"Varitronix", "G=g2,K=g1,I=h,H=i,J=j,L=k,M=l,N=m"}};
  return std::nullopt;
}

}  // namespace segbridge::tables
