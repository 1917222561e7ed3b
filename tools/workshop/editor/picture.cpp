#include "tools/workshop/editor/picture.hpp"

#include <utility>

#include "renderer/layout/read_layout.hpp"
#include "tools/workshop/editor/document.hpp"

namespace segbridge {
namespace {

/// Gives each unwired segment an unused bit as a stand-in, counting down from a frame's last bit.
Bits give_stand_ins(Sketch& sketch) {
  const Naming taken = sketch.naming();
  Bits given;
  int index = Frame::max_chips * Frame::max_segs * Frame::max_coms;
  for (Piece& piece : sketch.pieces) {
    for (auto& [part, bits] : piece.wiring) {
      while (bits.empty()) {
        if (--index < 0) throw InputError("the drawing has more segments than a layout holds");
        const Bit bit = nth_bit(index);
        if (!taken.contains(bit)) bits.push_back(*given.insert(bit).first);
      }
    }
  }
  return given;
}

/// Removes the file and the line numbers from a message. They refer to a text that was generated
/// from the sketch, so they would mislead the user.
std::string without_place(std::string message, const std::string& file) {
  const std::string start = to_string(Place{file}) + ":";
  if (message.starts_with(start)) message.erase(0, message.find(' ', start.size()) + 1);
  if (const std::size_t line = message.find(" (line "); line != std::string::npos)
    message.erase(line, message.find(')', line) + 1 - line);
  return message;
}

}  // namespace

Picture::Picture(Sketch sketch, const std::string& file) try {
  const bool is_empty = sketch.pieces.empty();
  // An empty sketch gets a dummy icon, because the chip's keys can only be read from a layout, and
  // a layout needs a segment.
  if (is_empty) sketch.add(Part::Sort::icon, "any");
  stand_ins_ = give_stand_ins(sketch);
  Layout read = parse_layout(document_text(document_of(sketch)), file);
  std::vector<Segment> all = read.segments;
  std::erase_if(read.segments,
                [&](const Segment& one) { return stand_ins_.contains(one.bits[0]); });
  chip_ = chip_for(read);
  if (is_empty) return;
  read.segments = std::move(all);
  read.is_led = chip_.has(feature::leds);
  renderer_ = std::make_unique<Renderer>(std::move(read));

  for (const std::string& note : artwork().notes) notes_.push_back(without_place(note, file));

  std::map<std::string, Part> by_key;
  for (const Piece& piece : sketch.pieces) {
    for (const auto& entry : piece.wiring)
      (by_key[key_of(piece, entry.first)] = entry.first).owner = piece.name;
  }
  for (const Segment& segment : layout().segments) {
    // A layout joins a colon's two dots into one segment if they have more than two bits. That
    // segment's key has no exact match here, so the next key is taken.
    const auto found = by_key.lower_bound(segment.key);
    parts_.push_back(found == by_key.end() ? by_key.rbegin()->second : found->second);
  }
} catch (const InputError& error) {
  throw InputError(without_place(error.what(), file));
}

const Layout& Picture::layout() const {
  static const Layout empty;
  return renderer_ ? renderer_->layout() : empty;
}

const Artwork& Picture::artwork() const {
  static const Artwork empty;
  return renderer_ ? renderer_->artwork() : empty;
}

Box Picture::box_of(const std::string& name) const {
  if (artwork().boxes.contains(name)) return artwork().boxes.at(name);
  Shape all;
  for (SegmentId id = 0; id < parts_.size(); ++id) {
    if (parts_[id].owner == name) all.add(artwork().shapes[id]);
  }
  return turned(all.placed({-artwork().origin.x, -artwork().origin.y}).bounds());
}

Box Picture::turned(const Box& box) const {
  return layout().unturned ? Box{-box.right(), -box.bottom(), box.width, box.height} : box;
}

std::vector<std::string> Picture::show(const std::string& name, const std::string& value) {
  if (!renderer_) throw InputError("the drawing is empty");
  return renderer_->apply(std::vector<Setting>{{name, value}});
}

Frame Picture::frame() { return renderer_ ? renderer_->frame() : Frame{}; }

Frame Picture::without_stand_ins(Frame frame) const {
  for (const Bit bit : stand_ins_) frame.clear(bit);
  return frame;
}

}  // namespace segbridge
