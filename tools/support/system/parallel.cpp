#include "tools/support/system/parallel.hpp"

#include <algorithm>
#include <atomic>
#include <exception>

#include <tbb/global_control.h>
#include <tbb/parallel_for.h>
#include <tbb/parallel_pipeline.h>

namespace starmerge {

std::size_t core_count() { return static_cast<std::size_t>(tbb::info::default_concurrency()); }

void parallel_for(std::size_t count, const Task& task, std::size_t threads) {
  std::vector<std::exception_ptr> errors(count);
  std::atomic<std::size_t> next = 0;
  const auto work = [&](std::size_t /*thread*/) {
    for (std::size_t index = next++; index < count; index = next++) {
      try {
        task(index);
      } catch (...) {
        errors[index] = std::current_exception();
        next = count;
      }
    }
  };
  const auto run = [&] { tbb::parallel_for(std::size_t{0}, std::min(threads, count), work); };
  if (threads <= core_count()) {
    run();
  } else {
    const tbb::global_control beyond_cores(tbb::global_control::max_allowed_parallelism, threads);
    tbb::task_arena(static_cast<int>(threads)).execute(run);
  }
  for (const auto& error : errors) {
    if (error) std::rethrow_exception(error);
  }
}

// More would only queue for their turn, each holding its buffers.
std::size_t in_order_lanes() { return std::min<std::size_t>(core_count(), 6); }

void parallel_in_order(std::size_t count, const Task& start, const Task& finish) {
  using enum tbb::filter_mode;
  std::size_t next = 0;
  const tbb::filter<void, std::size_t> dealt(serial_in_order, [&](tbb::flow_control& flow) {
    if (next == count) flow.stop();
    return next++;
  });
  const tbb::filter<std::size_t, std::size_t> started(parallel, [&](std::size_t index) {
    start(index);
    return index;
  });
  const tbb::filter<std::size_t, void> finished(serial_in_order, finish);
  tbb::parallel_pipeline(in_order_lanes(), dealt & started & finished);
}

}  // namespace starmerge
