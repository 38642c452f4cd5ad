#include <fmt/format.h>

#include "proptests/tests/commands/program.hpp"

namespace starmerge {
namespace {

using Secrets = Program;

// `host=` leads to the test's own folder, where no server listens.
TEST_F(Secrets, ReachNoMessageFileOrPath) {
  for (const char* start : {"postgresql+psycopg2://ann:hush@/shop?",
                            "postgresql://ann:hu/sh==@/shop?", "postgresql:/ann:hush@/shop?",
                            "jdbc:postgresql:shop?password=hush&", "user=ann password=hush "}) {
    const std::string address = fmt::format("{}host={}", start, folder.path().string());
    folder.write(
        "own.json",
        Json{{"format", 1}, {"dimensions", {{{"name", "D"}, {"id", "id"}, {"table", address}}}}}
            .dump());
    for (const char* command :
         {"init '{}'", "init north -o '{}'", "merge north south -o '{}'", "merge '{}' south -o out",
          "merge north south -o out --engine '{}'", "merge north south -o out --matching '{}'",
          "merge north south -o out '{}'", "merge north south -o out --scratch '{}'",
          "check north south north --report '{}'", "merge own.json south -o out"}) {
      EXPECT_EQ(run(fmt::format(fmt::runtime(command), address) + " --json"), 2)
          << command << start;
      EXPECT_THAT(out + err, Not(testing::ContainsRegex("hush|hu/sh"))) << command;
    }
    run(fmt::format("conform --json '" STARMERGE_SOURCE_DIR
                    "/fixtures/cases/rulings/donors-disagree.json' -- false '{}'",
                    address));
    EXPECT_THAT(out + err, testing::AllOf(testing::HasSubstr("***"),
                                          Not(testing::ContainsRegex("hush|hu/sh"))));
  }
  for (const auto& entry : std::filesystem::recursive_directory_iterator(folder.path()))
    EXPECT_THAT(entry.path().lexically_relative(folder.path()).string(),
                Not(testing::HasSubstr("ann")));
}

TEST_F(Secrets, AFolderThatExistsIsAPathWhateverItsName) {
  create_directory(folder.path() / "run:1@night");
  EXPECT_EQ(run("merge north south -o run:1@night/out"), 0) << err;
}

}  // namespace
}  // namespace starmerge
