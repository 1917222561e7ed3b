#include "bridge/chip/plan.hpp"

#include <algorithm>
#include <limits>

namespace segbridge {
namespace {

inline bool has(const AddressSet& set, int address) {
  return set[static_cast<std::size_t>(address)];
}

// Plans runs of any length. A cheapest run starts and ends on a changed nibble, so a plan is one
// choice for each gap between changed nibbles: write through it, or pay for a new header. The total
// is the sum of these choices and none affects another, so taking the cheaper each time is optimal.
void bridge_gaps(const AddressSet& changed, int addresses, Costs costs, std::vector<Run>& runs) {
  for (int address = 0; address < addresses; ++address) {
    if (!has(changed, address)) continue;
    if (!runs.empty() &&
        costs.each * (address - runs.back().address - runs.back().count) <= costs.header) {
      runs.back().count = address + 1 - runs.back().address;
    } else {
      runs.push_back({address, 1});
    }
  }
}

// Plans runs of odd length. The choice at one gap then affects the others, so this has to search.
// best[a] is the cheapest plan that covers every change from address a onwards.
void search_odd_runs(const AddressSet& changed, int nibbles, Costs costs, std::vector<Run>& runs) {
  struct Choice {
    std::pair<int, int> cost;  // The total cost, then the number of runs.
    Run first;
  };
  std::vector<Choice> best(static_cast<std::size_t>(nibbles) + 1);
  const auto from = [&](int address) -> Choice& { return best[static_cast<std::size_t>(address)]; };
  for (int address = nibbles; address-- > 0;) {
    Choice& choice = from(address);
    choice = from(address + 1);
    if (!has(changed, address)) continue;
    choice.cost = {std::numeric_limits<int>::max(), 0};
    const auto consider = [&](Run run) {
      const auto [total, count] = from(run.address + run.count).cost;
      const std::pair cost{total + costs.header + run.count * costs.each, count + 1};
      if (cost < choice.cost) choice = {cost, run};
    };
    for (int count = 1; address + count <= nibbles; count += 2) consider({address, count});
    // A run may also start one address early. That helps only where the end of the RAM keeps it
    // from ending one address late.
    if (address > 0 && (nibbles - address) % 2 == 0) consider({address - 1, nibbles - address + 1});
  }
  for (Run run = from(0).first; run.count > 0; run = from(run.address + run.count).first)
    runs.push_back(run);
}

// Plans runs of words that span several addresses. This needs a search too, and if a word does not
// write its last place in full, runs that overlap can be the cheapest. At each address the choice
// is whether a word starts there. That choice depends only on which of the last `width` addresses
// started a word: bit i of `recent` says whether one started i + 1 addresses earlier.
void search_words(const Changes& changes, int addresses, Costs costs, std::vector<Run>& runs) {
  // Costs are scaled by this and each run adds 1, so that on a tie the plan with the fewest runs
  // wins.
  constexpr int per_cost = 1024;
  constexpr int never = std::numeric_limits<int>::max() / 2;
  int first = 0, end = addresses;
  while (!has(changes.addresses, first)) ++first;
  while (!has(changes.addresses, end - 1)) --end;
  first = std::max(0, first - costs.width + 1);
  const unsigned states = 1U << costs.width, oldest = states / 2;
  std::vector<int> table(static_cast<std::size_t>(end - first + 1) * states);
  const auto least = [&](int address, unsigned recent) -> int& {
    return table[static_cast<std::size_t>(address - first) * states + recent % states];
  };
  const auto starting = [&](int address, unsigned recent) {
    if (address + costs.width > addresses) return never;
    const int header = (recent & oldest) != 0 ? 0 : costs.header * per_cost + 1;
    return header + costs.each * per_cost + least(address + 1, 2 * recent + 1);
  };
  for (int address = end; address-- > first;) {
    const unsigned writers = (has(changes.not_at_end, address) ? oldest / 2 : oldest) - 1;
    for (unsigned recent = 0; recent < states; ++recent) {
      const bool done = !has(changes.addresses, address) || (recent & writers) != 0;
      least(address, recent) =
          std::min(starting(address, recent), done ? least(address + 1, 2 * recent) : never);
    }
  }
  unsigned recent = 0;
  for (int address = first; address < end; ++address) {
    const bool start = least(address, recent) == starting(address, recent);
    recent = (2 * recent + (start ? 1 : 0)) % states;
    if (!start) continue;
    const auto open =
        std::ranges::find(runs, address, [](Run run) { return run.address + run.count; });
    (open != runs.end() ? *open : runs.emplace_back(Run{address, 0})).count += costs.width;
  }
}

}  // namespace

void plan(const Changes& changes, int addresses, Costs costs, std::vector<Run>& runs) {
  runs.clear();
  if (changes.addresses.none()) return;
  if (costs.width > 1) return search_words(changes, addresses, costs, runs);
  if (costs.odd_counts) return search_odd_runs(changes.addresses, addresses, costs, runs);
  bridge_gaps(changes.addresses, addresses, costs, runs);
}

}  // namespace segbridge
