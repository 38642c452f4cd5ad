#pragma once

#include <cstddef>
#include <functional>
#include <vector>

namespace starmerge {

using Task = std::function<void(std::size_t)>;

/// The cores that this process may use; at least 1.
std::size_t core_count();

/// Calls `task(0)` … `task(count - 1)` on up to `threads` threads, starting them in order. Once one
/// throws, no more start, and the exception of the lowest index is thrown on.
void parallel_for(std::size_t count, const Task& task, std::size_t threads = core_count());

/// The same for two tasks.
inline void side_by_side(const std::function<void()>& first, const std::function<void()>& second) {
  parallel_for(2, [&](std::size_t which) { which == 0 ? first() : second(); });
}

/// How many tasks `parallel_in_order` has under way at most.
std::size_t in_order_lanes();

/// Calls `start` side by side, and `finish` in order, so that what that does never depends on
/// timing. Task `i` finishes before task `i + in_order_lanes()` starts, so the two can use the same
/// buffers.
void parallel_in_order(std::size_t count, const Task& start, const Task& finish);

/// `function` of each item, in the items' order.
template <class Item, class Function>
auto parallel_map(const std::vector<Item>& items, Function function) {
  std::vector<std::invoke_result_t<Function, const Item&>> results(items.size());
  parallel_for(items.size(), [&](std::size_t i) { results[i] = function(items[i]); });
  return results;
}

}  // namespace starmerge
