#include "tools/support/system/parallel.hpp"

#include <atomic>
#include <numeric>
#include <thread>

#include <gmock/gmock.h>

namespace starmerge {
namespace {

TEST(Parallel, TasksFinishInOrderAndKeepTheirLanes) {
  std::vector<std::size_t> lanes(in_order_lanes());
  std::vector<std::size_t> finished;
  parallel_in_order(
      1000, [&](std::size_t i) { lanes[i % lanes.size()] = i; },
      [&](std::size_t i) { finished.push_back(lanes[i % lanes.size()]); });
  std::vector<std::size_t> all(1000);
  std::iota(all.begin(), all.end(), 0);
  EXPECT_EQ(finished, all);
}

TEST(Parallel, TheFirstErrorIsThrown) {
  const Task fail_from_7 = [](std::size_t i) {
    if (i >= 7) throw std::runtime_error(std::to_string(i));
  };
  const auto throws_7 = testing::ThrowsMessage<std::runtime_error>("7");
  EXPECT_THAT([&] { parallel_for(100, fail_from_7, 4); }, throws_7);
  EXPECT_THAT([&] { parallel_in_order(100, [](std::size_t) {}, fail_from_7); }, throws_7);
}

// Tasks that wait for a child process leave their cores idle.
TEST(Parallel, MayUseMoreThreadsThanCores) {
  const std::size_t threads = core_count() + 5;
  const auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds(30);
  std::atomic<std::size_t> started = 0;
  const auto wait_for_all = [&](std::size_t) {
    ++started;
    while (started < threads && std::chrono::steady_clock::now() < deadline) {
      std::this_thread::sleep_for(std::chrono::milliseconds(1));
    }
    EXPECT_EQ(started, threads);
  };
  parallel_for(threads, wait_for_all, threads);
}

}  // namespace
}  // namespace starmerge
