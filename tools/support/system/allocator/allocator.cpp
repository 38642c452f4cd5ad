// The program's allocator: malloc, with huge pages for large blocks. Columns and hash tables are
// large and short-lived, and faulting them in 4 kB at a time costs more than filling them.
#ifndef __SANITIZE_ADDRESS__

#include <cstdint>
#include <cstdlib>
#include <new>

#include <malloc.h>
#include <sys/mman.h>

namespace {

constexpr std::size_t large_block = std::size_t{4} << 20U;
constexpr std::size_t page_size = 4096;

// Freed blocks stay in one heap that all threads share, so the next column reuses their pages.
[[maybe_unused]] const int tuned = mallopt(M_MMAP_THRESHOLD, 32 << 20) +
                                   mallopt(M_TRIM_THRESHOLD, 1 << 30) + mallopt(M_ARENA_MAX, 1);

}  // namespace

// Not inlined, or g++ takes the matching calls of malloc and free for a mismatch.
[[gnu::noinline]] void* operator new(std::size_t size) {
  auto* block = static_cast<char*>(std::malloc(size == 0 ? 1 : size));
  if (block == nullptr) throw std::bad_alloc();
  if (size >= large_block) {
    const std::size_t offset = reinterpret_cast<std::uintptr_t>(block) % page_size;
    madvise(block - offset, size + offset, MADV_HUGEPAGE);
  }
  return block;
}

[[gnu::noinline]] void operator delete(void* block) noexcept { std::free(block); }
[[gnu::noinline]] void operator delete(void* block, std::size_t /*size*/) noexcept {
  std::free(block);
}

#endif
