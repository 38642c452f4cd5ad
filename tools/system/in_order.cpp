#include "tools/system/in_order.hpp"

#include <algorithm>
#include <condition_variable>
#include <mutex>
#include <stdexcept>

#include "tools/system/parallel.hpp"

namespace starmerge {

// More threads would only queue for their turn, each holding its buffers.
std::size_t in_order_lanes() {
  static const std::size_t lanes = std::min<std::size_t>(core_count(), 6);
  return lanes;
}

void parallel_in_order(std::size_t count,
                       const std::function<void(std::size_t, const AwaitTurn&)>& task) {
  std::mutex mutex;
  std::condition_variable changed;
  std::size_t turn = 0;
  std::size_t first_failed = count;
  const auto run = [&](std::size_t index) {
    const AwaitTurn await_turn = [&] {
      std::unique_lock lock(mutex);
      changed.wait(lock, [&] { return turn == index || first_failed < index; });
      // `parallel_for` throws the earlier task's exception instead of this one.
      if (turn != index) throw std::runtime_error("an earlier task failed");
    };
    try {
      task(index, await_turn);
      await_turn();
    } catch (...) {
      const std::scoped_lock lock(mutex);
      first_failed = std::min(first_failed, index);
      changed.notify_all();
      throw;
    }
    const std::scoped_lock lock(mutex);
    ++turn;
    changed.notify_all();
  };
  parallel_for(count, run, in_order_lanes());
}

}  // namespace starmerge
