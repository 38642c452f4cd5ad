#pragma once

#include <utility>
#include <vector>

#include <rapidcheck/Random.h>

namespace starmerge {

/// Uniform choices from RapidCheck's source of randomness, the same on every platform.
class Dice {
 public:
  explicit Dice(const rc::Random& random) : random_(random) {}

  std::size_t below(std::size_t bound) { return random_.next() % bound; }
  std::size_t between(std::size_t least, std::size_t most) {
    return least + below(most - least + 1);
  }
  bool chance(std::size_t percent) { return below(100) < percent; }

  template <class Items>
  auto one_of(const Items& items) {
    return items[below(items.size())];
  }

  template <class Item>
  std::vector<Item> shuffled(std::vector<Item> items) {
    for (std::size_t i = items.size(); i > 1; --i) std::swap(items[i - 1], items[below(i)]);
    return items;
  }

 private:
  rc::Random random_;
};

}  // namespace starmerge
