#include "tools/report/pages/diagrams.hpp"

#include "proptests/tests/helpers/scenes.hpp"
#include "tools/report/pages/html.hpp"

namespace starmerge {
namespace {

using Drawing = Scene;

TEST(Markup, LeavesNothingThatXmlReadsOrForbids) {
  EXPECT_EQ(escape_markup("<a b='c' d=\"&amp;\">é"),
            "&lt;a b=&#39;c&#39; d=&quot;&amp;amp;&quot;&gt;é");
  EXPECT_EQ(escape_markup(std::string("\0\n\xff\xEF\xBF\xBF", 6)), R"(\u0000\n\xff\uffff)");
  EXPECT_EQ(escape_markup_lines("<\n\t\r>"), "&lt;\n\t\\r&gt;");
}

TEST_F(Drawing, FallsBackOnTextWithoutDot) {
  EXPECT_EQ(occurrences(counterexample_page({failure()}, false), "<svg"), 4) << "Install graphviz";
  const OnlyPath without_dot(folder.path());
  const std::string page = counterexample_page({failure()}, false);
  EXPECT_THAT(page, Not(HasSubstr("<svg")));
  EXPECT_THAT(page, Not(HasSubstr("\x01")));
  EXPECT_THAT(page, HasSubstr("id → city → country"));
  EXPECT_THAT(page, HasSubstr("Diagrams are left out"));
}

TEST_F(Drawing, GivesUpOnADotThatHangsOrFails) {
  const OnlyPath only_ours(folder.path());
  const auto run_as_dot = [&](const std::string& script, double seconds) {
    permissions(folder.write("dot", "#!/bin/sh\n" + script), std::filesystem::perms::owner_all);
    return run_dot("digraph {}", seconds);
  };
  EXPECT_EQ(run_as_dot("echo drawn", 60), "drawn\n");
  EXPECT_EQ(run_as_dot("echo half; exit 1", 60), "");
  EXPECT_EQ(run_as_dot("exec /bin/sleep 600", 0.05), "");
  EXPECT_EQ(run_as_dot("exec /bin/sleep 600 >&-", 0.05), "");
}

TEST_F(Drawing, StaysSmallForTheMostHierarchies) {
  Dimension<Code> wide{"D", "id"};
  for (std::size_t i = 0; i < max_hierarchies; ++i) {
    wide.hierarchies.push_back(
        {"H", {"id", "a" + std::to_string(i % 300), "b" + std::to_string(i)}});
  }
  Diagrams diagrams;
  const SchemaMarks last{.hierarchies = {{wide.hierarchies.back().levels, Mark::offending}}};
  const std::string markup = diagrams.drawn_into(hierarchies_html(wide, last, diagrams)).markup;
  EXPECT_THAT(markup, HasSubstr("Too large to draw"));
  EXPECT_THAT(markup, HasSubstr("b1999"));
  EXPECT_LT(markup.size(), 4000);
}

}  // namespace
}  // namespace starmerge
