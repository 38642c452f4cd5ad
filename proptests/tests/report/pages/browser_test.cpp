#include <fmt/format.h>
#include <unistd.h>

#include "proptests/tests/helpers/scenes.hpp"
#include "tools/support/text/encoding.hpp"

namespace starmerge {
namespace {

// Puts each page in a frame, and writes down what the browser made of it.
constexpr std::string_view inspector = R"js(
const inspect = (page) => new Promise((done) => {
  const frame = document.createElement('iframe');
  frame.width = 1200;
  frame.srcdoc = page;
  frame.onload = () => {
    const all = (selector) => [...frame.contentDocument.querySelectorAll(selector)];
    const texts = (selector) => all(selector).map((node) => node.textContent);
    const outline = (selector) => all(selector).map((node) => getComputedStyle(node).outlineStyle);
    const box = (side) => all(`[data-side=${side}]`)[0]?.getBoundingClientRect();
    const root = frame.contentDocument.documentElement;
    done({
      heading: texts('h1')[0],
      active: all('script, img, link, iframe, object, [src], [onerror], svg a').length,
      drawn: all('.panel:has(svg)').map((panel) => panel.dataset.side),
      labels: texts('svg .node text'),
      values: texts('.value'),
      offending: texts('td.offending'),
      outlines: [...new Set(outline('td.offending, td.related, td.plain'))].sort(),
      side_by_side: box('Expected')?.top === box('Actual')?.top,
      overflows: root.scrollWidth > root.clientWidth,
      broken_links: all('a[href^="#"]').filter((link) => !all(link.hash).length).length,
    });
  };
  document.body.append(frame);
});
Promise.all(pages.map(inspect)).then((seen) => {
  const bytes = new TextEncoder().encode(JSON.stringify(seen));
  document.body.textContent = 'SEEN' + bytes.join(' ');
});
)js";

class Browser : public Scene {
 protected:
  Json inspect(const std::vector<std::string>& pages) {
    folder.write("pages.js", "const pages = " + Json(pages).dump() + ";" + std::string(inspector));
    folder.write("index.html",
                 "<!DOCTYPE html><meta charset=utf-8><body><script src=pages.js></script>");
    setenv("STARMERGE_PAGES", folder.path().c_str(), 1);
    const std::string command = fmt::format(
        R"(cd "$STARMERGE_PAGES" && timeout 120 chromium --headless --disable-gpu --disable-quic )"
        "--no-first-run --disable-background-networking --disable-component-update --disable-sync "
        R"({} --user-data-dir=profile --dump-dom "file://$PWD/index.html" >dom 2>errors)",
        geteuid() == 0 ? "--no-sandbox" : "");
    EXPECT_EQ(std::system(command.c_str()), 0) << folder.read("errors");
    const std::string dom = folder.read("dom");
    std::istringstream bytes(dom.substr(dom.find("SEEN") + 4));
    std::string json;
    for (int byte = 0; bytes >> byte;) json += static_cast<char>(byte);
    return Json::parse(json);
  }

  // Every name and value tries to be markup, DOT or one of our own placeholders.
  void make_hostile() {
    for (auto* side : {&left, &right}) {
      auto& one = side->dimensions[0];
      side->name = one.name = attack;
      one.hierarchies[0].levels[1] = one.table.columns[1].name = label;
      std::ranges::replace(one.table[label], dictionary.intern("Paris"), dictionary.intern(attack));
      std::ranges::replace(one.table[label], dictionary.intern("Lyon"),
                           dictionary.intern("\x01"
                                             "0\x01\xff" +
                                             std::string(200'000, 'x')));
    }
  }

  const std::string attack = "'\"></td></title><img src=x onerror=alert(1)><script>&amp;";
  const std::string label = R"(</text><a>"];\N\l &lt; @0@ {}\)";
};

// One test, because starting the browser is what takes the time.
TEST_F(Browser, ShowsEveryKindOfPageAsMeant) {
  if (std::system("command -v chromium >/dev/null") != 0) GTEST_SKIP() << "chromium is not on PATH";
  std::vector<std::string> pages{counterexample_page({failure()}, true)};
  make_hostile();
  Counterexample hostile = failure();
  hostile.title = hostile.detail = hostile.replay = attack;
  hostile.options.never_below = {{attack, label}};
  pages.push_back(counterexample_page({hostile}, true));
  pages.push_back(counterexample_page({hostile, {.title = attack, .detail = attack}}, true));
  const MergeRun& merged = run();
  MergeSummary summary = summarize(merged);
  summary.decisions = summary.suggestions = {
      {{}, found::Relation{found::Relation::same, {attack, attack}, attack}}};
  summary.verdicts = Verdicts{hostile.violations};
  pages.push_back(merge_page(merged, summary));

  const Json seen = inspect(pages);
  ASSERT_EQ(seen.size(), pages.size());
  EXPECT_EQ(seen[0]["drawn"], Json({"Left", "Right", "Expected", "Actual"}));
  EXPECT_EQ(seen[0]["offending"], Json::array({"✗France"}));
  EXPECT_EQ(seen[0]["outlines"], Json({"dashed", "none", "solid"}));
  EXPECT_EQ(seen[0]["side_by_side"], true);
  EXPECT_EQ(seen[1]["heading"], attack);
  EXPECT_THAT(seen[1]["values"].get<std::vector<std::string>>(), Contains(attack));
  EXPECT_EQ(seen[2]["heading"], "2 failures");
  EXPECT_EQ(seen[3]["heading"], attack + " + " + attack);
  for (std::size_t i = 0; i < pages.size(); ++i) {
    SCOPED_TRACE(i);
    EXPECT_EQ(seen[i]["active"], 0);
    EXPECT_EQ(seen[i]["broken_links"], 0);
    EXPECT_EQ(seen[i]["overflows"], false);
    EXPECT_THAT(seen[i]["labels"].get<std::vector<std::string>>(),
                Contains(i == 0 ? "city" : label));
    EXPECT_TRUE(is_utf8(pages[i]));
    EXPECT_LT(pages[i].size(), 100'000);
  }
}

}  // namespace
}  // namespace starmerge
