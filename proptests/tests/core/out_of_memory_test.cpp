#include <cstdlib>
#include <new>

#include "proptests/tests/helpers/sketch.hpp"

namespace {

/// Counts down to the allocation that fails. At 0, none does.
thread_local std::size_t failing_allocation = 0;
thread_local std::ptrdiff_t live_blocks = 0;

}  // namespace

void* operator new(std::size_t bytes, const std::nothrow_t& /*tag*/) noexcept {
  ++live_blocks;
  return std::malloc(std::max<std::size_t>(bytes, 1));
}

void* operator new(std::size_t bytes) {
  if (failing_allocation > 0) {
    --failing_allocation;
    if (failing_allocation == 0) throw std::bad_alloc();
  }
  return operator new(bytes, std::nothrow);
}

void operator delete(void* block) noexcept {
  if (block != nullptr) --live_blocks;
  std::free(block);
}

void operator delete(void* block, std::size_t /*bytes*/) noexcept { operator delete(block); }

namespace starmerge {
namespace {

using OutOfMemory = Sketch;

TEST_F(OutOfMemory, AtAnyPointOfAMergeThrowsAndLeaksNothing) {
  Warehouse<Code> left = lone("id city dept", "id city dept | 1 Paris Seine");
  Warehouse<Code> right = lone("id city", "id city | 2 Paris");
  left.facts = {fact("id m | 1 5")};
  right.facts = {fact("id m | 1 6")};
  const Warehouse<Code> expected = merge(left, right).warehouse;

  std::size_t failures = 0;
  for (bool has_failed = true; has_failed;) {
    const std::ptrdiff_t blocks_before = live_blocks;
    failing_allocation = failures + 1;
    try {
      const Merged<Code> merged = merge(left, right);
      has_failed = false;
      ASSERT_GT(std::exchange(failing_allocation, 0), 0U) << "a failure was swallowed";
      EXPECT_TRUE(merged.warehouse == expected);
    } catch (const std::bad_alloc&) {
      ++failures;
      ASSERT_EQ(live_blocks, blocks_before) << "at allocation " << failures;
    }
  }
  EXPECT_GT(failures, 100U);
}

}  // namespace
}  // namespace starmerge
