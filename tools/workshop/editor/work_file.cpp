#include "tools/workshop/editor/work_file.hpp"

#include "renderer/layout/wiring.hpp"
#include "tools/workshop/draft/spans.hpp"

namespace segbridge {
namespace {

/// A piece's parts have no owner, but a written part needs one. This name stands in for it.
constexpr const char* any_owner = "it";

/// Reads a text that holds YAML, and checks it. A layout's values are stored as texts, so that
/// their keys are not mistaken for the work file's own.
std::string read_yaml_text(const Yaml& value) {
  std::string text = value.text("YAML as a text", std::size_t{4} << 20U);
  value.blaming([&] { return Yaml::parse(text, "the text"); });
  return text;
}

DraftValue read_value(const Yaml& value) {
  return value.text("YAML as a text", std::size_t{4} << 20U) == "null"
             ? DraftValue()
             : spans_of(read_yaml_text(value)).value;
}

Piece read_piece(const Yaml& value) {
  const Keys keys(value, {"sort", "name", "value", "rewired", "open", "wiring"});
  Piece piece{.sort = keys.require("sort", "icon").named("sort", sort_names),
              .name = keys.require("name", "bell").text("a name"),
              .value = read_value(keys.require("value", "\"[0, 0]\"")),
              .is_rewired = keys.require("rewired", "yes").flag(),
              .is_open = keys.require("open", "no").flag()};
  const Yaml wiring = keys.require("wiring", "{it: [0, 0]}");
  for (const auto& [key, bits] : wiring.entries("segments and their bits")) {
    Parts parts = key.parsed("a segment", parse_parts);
    if (parts.size() != 1 || parts.front().sort != piece.sort) key.expected("one of its segments");
    parts.front().owner.clear();
    piece.wiring[parts.front()] = bits.items("bits").empty() ? std::vector<Bit>{} : read_bits(bits);
  }
  if (piece.wiring.empty()) wiring.expected("a segment");
  return piece;
}

}  // namespace

std::string work_text(const Work& work) {
  DraftValue pieces = DraftValue::list({});
  for (const Piece& piece : work.sketch.pieces) {
    DraftValue wiring = DraftValue::map();
    for (const auto& [own, bits] : piece.wiring) {
      Part part = own;
      part.owner = any_owner;
      wiring.add(to_string(part), DraftValue::bits(bits));
    }
    pieces.items.push_back(DraftValue::map({{"sort", name_in(sort_names, piece.sort)},
                                            {"name", piece.name},
                                            {"rewired", piece.is_rewired ? "yes" : "no"},
                                            {"open", piece.is_open ? "yes" : "no"},
                                            {"value", piece.value.yaml()},
                                            {"wiring", wiring}}));
  }
  return "# Unfinished work. The editor goes on from here; remove this file to drop the work.\n" +
         document_text(DraftValue::map({{"format", "1"},
                                        {"answers", std::to_string(work.answers)},
                                        {"photo", work.sketch.photo},
                                        {"first", work.texts.first},
                                        {"last", work.texts.last},
                                        {"document", work.sketch.document.yaml()},
                                        {"pieces", pieces}}));
}

Work read_work(const Yaml& document) {
  refuse_other_format(document, 1);
  const Keys keys(document, {"format", "answers", "photo", "first", "last", "document", "pieces"});
  const Yaml head = keys.require("document", "\"{format: 1}\"");
  Work work{
      {read_value(head)},
      {read_yaml_text(keys.require("first", "TEXT")), read_yaml_text(keys.require("last", "TEXT"))},
      static_cast<std::size_t>(keys.require("answers", "0").integer("a count", 0, 100000))};
  if (!work.sketch.document.is_map()) head.expected("a layout's keys");
  if (const auto photo = keys.find("photo")) work.sketch.photo = photo->text("a note");
  for (const Yaml& piece : keys.require("pieces", "[]").items("a list of pieces"))
    work.sketch.pieces.push_back(read_piece(piece));
  return work;
}

}  // namespace segbridge
