#include <filesystem>

#include <gtest/gtest.h>

#include "tools/fuzzers/targets.hpp"
#include "tools/support/system/files.hpp"

namespace starmerge {
namespace {

TEST(FuzzingTargets, KeepTheirPromisesOnSeedsAndPastFindings) {
  const std::filesystem::path seeds = STARMERGE_SOURCE_DIR "/tools/fuzzers/seeds";
  for (const auto& [name, target] :
       {std::pair{"csv", &fuzz_csv}, std::pair{"json", &fuzz_json},
        std::pair{"values", &fuzz_values}, std::pair{"workbook", &fuzz_workbook}}) {
    ASSERT_FALSE(is_empty(seeds / name));
    for (const auto& seed : std::filesystem::directory_iterator(seeds / name)) {
      std::string bytes;
      InputFile(seed.path()).read(0, seed.file_size(), bytes);
      EXPECT_NO_THROW(target(bytes)) << seed.path();
    }
  }
}

}  // namespace
}  // namespace starmerge
