#include "bridge/service/change_announcer.hpp"

#include <algorithm>

namespace segbridge {

void ChangeAnnouncer::forget_targets() {
  commanded_.clear();
  news_.messages.clear();
}

void ChangeAnnouncer::publish(News news, const GlassNames& names, bool is_behind) {
  const auto note_missing = [&](const auto& some, const auto& others) {
    for (const Message& entry : some) {
      if (std::ranges::find(others, entry) == others.end()) note_command(entry.target);
    }
  };
  note_missing(news.messages, news_.messages);
  note_missing(news_.messages, news.messages);
  for (const Target& target : commanded_) ++commands_[names.owner_of(target)];
  // Every icon counts as commanded too, as a field's value can light the icons of its unit.
  for (const Target& target : names.targets()) {
    if (!commanded_.empty() && is_a<IconRef>(target)) ++commands_[target];
  }
  if (!is_behind) commanded_.clear();

  if (news == news_) return;
  if (news.ram != news_.ram) changed_.clear();
  for (std::size_t address = 0; address < news.ram.size(); ++address) {
    if (address >= news_.ram.size() || news.ram[address] != news_.ram[address])
      changed_.push_back(address);
  }
  news_ = std::move(news);
  changes_.notify();
}

}  // namespace segbridge
