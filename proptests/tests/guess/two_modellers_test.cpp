#include "proptests/tests/guess/two_modellers.hpp"

#include <deque>

#include <fmt/ranges.h>

#include "model/exact_arithmetic.hpp"
#include "proptests/tests/commands/program.hpp"
#include "proptests/tests/helpers/setting.hpp"
#include "tools/support/text/encoding.hpp"
#include "tools/tables/values/readings.hpp"
#include "tools/tables/warehouses/read_warehouse.hpp"

namespace starmerge {
namespace {

enum class Verdict { right, right_with_answers, asks_in_vain, wrong };

/// What a fact row says of the world, in its own cells and in those of the members that it links.
std::set<std::string> facts_in(const TwoModels& models, const Warehouse<Code>& result,
                               const Fact<Code>& fact, Row row, const Dictionary& texts) {
  std::set<std::string> said;
  for (const Attribute& measure : fact.measures) {
    if (!fact.table[measure][row].empty()) said.insert("=" + texts.text(fact.table[measure][row]));
  }
  std::set<std::string> days;
  for (const auto& [column, name] : fact.links) {
    const Dimension<Code>& dimension = *find_by_name(result.dimensions, name);
    const std::vector<Code>& ids = dimension.table[dimension.id];
    const auto member = std::ranges::find(ids, fact.table[column][row]);
    for (std::size_t c = 0; member != ids.end() && c < dimension.table.columns.size(); ++c) {
      const std::string text = folded(texts.text(
          dimension.table.columns[c].cells[static_cast<std::size_t>(member - ids.begin())]));
      // A dirty name has one letter more.
      for (const std::string& word :
           {text, text.substr(0, text.ends_with('x') ? text.size() - 1 : 0)}) {
        if (models.words.contains(word)) said.insert(word);
      }
      for (const Reading& reading : all_readings()) {
        if (const auto day = reading.kind == ValueKind::day ? reading.read(text) : std::nullopt)
          days.insert(*day);
      }
    }
  }
  // Its month tells which reading of a day is meant.
  for (const std::string& day : days) {
    if (said.contains(day.substr(0, 5) + "m" + day.substr(5, 2))) said.insert(day);
  }
  return said;
}

class TwoModellers : public Program {
 protected:
  bool is_right(const TwoModels& models) const {
    Dictionary texts;
    const Warehouse<Code> result =
        read_warehouse(folder.path() / "out", texts, Purpose::result).warehouse;
    std::multiset<std::set<std::string>> sales;
    Decimal total;
    for (const Fact<Code>& fact : result.facts) {
      for (Row row = 0; row < fact.table.rows(); ++row)
        sales.insert(facts_in(models, result, fact, row, texts));
      for (const Attribute& measure : fact.measures)
        total = total + ExactArithmetic(texts).total(fact.table[measure]);
    }
    std::vector<std::size_t> members;
    members.reserve(result.dimensions.size());
    for (const Dimension<Code>& dimension : result.dimensions)
      members.push_back(dimension.table.rows());
    std::ranges::sort(members);
    return sales == models.sales &&
           total == parse_decimal(fmt::format("{}E-2", models.hundredths)) &&
           (models.are_strangers || (members == models.members && result.facts.size() == 1));
  }

  /// Tries each series of up to three answers, the shortest first.
  Verdict verdict_on(const TwoModels& models) {
    for (const std::size_t side : {0, 1}) {
      const std::string name = side == 0 ? "l" : "r";
      remove_all(folder.path() / name);
      for (const auto& [file, text] : models.files.at(side)) folder.write(name + "/" + file, text);
    }
    for (std::deque<std::vector<std::size_t>> open{{}}; !open.empty(); open.pop_front()) {
      const std::vector<std::size_t> answers = open.front();
      const int status =
          run("merge l r -o out --force --json --ask",
              fmt::format("for n in {}; do echo $n; done |", fmt::join(answers, " ")));
      EXPECT_THAT(status, testing::AnyOf(0, 1)) << err;
      if (status == 0 && answers.empty()) return is_right(models) ? Verdict::right : Verdict::wrong;
      if (status == 0 && is_right(models)) return Verdict::right_with_answers;
      const std::size_t offered =
          status == 1 && answers.size() < 3 ? printed_json()["doubts"][0]["answers"].size() : 0;
      for (std::size_t number = 1; number <= offered; ++number)
        open.emplace_back(answers).push_back(number);
    }
    return Verdict::asks_in_vain;
  }
};

/// STARMERGE_WORLDS and STARMERGE_SEED give a longer or another run.
TEST_F(TwoModellers, CellsLinksAndTotalsAreRightWhateverTheNames) {
  const std::uint64_t first = setting("STARMERGE_SEED", 1);
  const std::uint64_t worlds = setting("STARMERGE_WORLDS", 12);
  for (const bool made_up_names : {false, true}) {
    std::map<Verdict, std::size_t> tally;
    for (std::uint64_t seed = first; seed < first + worlds; ++seed) {
      const TwoModels models = two_models(seed, made_up_names);
      const Verdict verdict = verdict_on(models);
      ++tally[verdict];
      EXPECT_LE(verdict, Verdict::right_with_answers)
          << "STARMERGE_SEED=" << seed << " " << made_up_names << " " << models.choices;
    }
    fmt::print(
        "With {} names: {} right, {} right within three answers, {} asked in vain, {} wrong\n",
        made_up_names ? "made-up" : "English", tally[Verdict::right],
        tally[Verdict::right_with_answers], tally[Verdict::asks_in_vain], tally[Verdict::wrong]);
    // A merge that asked about everything would never be wrong either.
    EXPECT_GT(3 * tally[Verdict::right], worlds);
  }
}

TEST_F(TwoModellers, AWrongCellLinkOrTotalIsNoticed) {
  const TwoModels models = two_models(1, false);
  ASSERT_EQ(verdict_on(models), Verdict::right);
  for (const auto& [file, from, to] : {std::tuple{"dim_day", ",2031-M11", ",2031-M12"},
                                       {"fact_sales", ".", "1."},
                                       {"dim_buyer", "\n", "\n9"}}) {
    const std::string path = fmt::format("out/{}.csv", file);
    const std::string before = folder.read(path);
    edit(path, from, to);
    EXPECT_FALSE(is_right(models)) << file;
    folder.write(path, before);
  }
}

}  // namespace
}  // namespace starmerge
