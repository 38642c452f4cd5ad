#include "proptests/tests/guess/two_sides.hpp"

#include <sstream>

#include <fmt/ranges.h>

namespace starmerge {
namespace {

using SketchedRow = std::vector<std::string>;

std::vector<SketchedRow> split_sketch(const std::string& text) {
  std::vector<SketchedRow> all(text.empty() ? 0 : 1);
  std::istringstream words(text);
  for (std::string word; words >> word;) {
    std::ranges::replace(word, '~', ' ');
    if (word == "|") all.emplace_back();
    if (word != "|") all.back().push_back(word == "-" ? "" : word);
  }
  return all;
}

std::string as_csv(const std::vector<SketchedRow>& grid) {
  std::string text;
  for (const SketchedRow& row : grid) text += fmt::format("{}\n", fmt::join(row, ","));
  return text;
}

/// Sketches have too few rows to bear out any roll-up.
std::string trusting(const std::string& flags) {
  return flags.find("--cautious") == std::string::npos ? flags + " --no-cautious" : flags;
}

}  // namespace

void TwoSides::describe(const std::string& side, const char* list, Json entry) {
  Json& description = descriptions_[side];
  description["format"] = 1;
  Json& entries = description[list];
  const auto same =
      std::ranges::find(entries, entry["name"], [](Json& one) { return one["name"]; });
  (same == entries.end() ? entries.emplace_back() : *same) = std::move(entry);
  folder.write(side + "/warehouse.json", description.dump());
}

void TwoSides::dimension(const std::string& side, const std::string& name, const std::string& rows,
                         const std::string& hierarchies, const std::string& more) {
  const auto grid = split_sketch(rows);
  folder.write(side + "/" + name + ".csv", as_csv(grid));
  Json entry{{"name", name}, {"id", grid[0][0]}, {"table", {{"file", name + ".csv"}}}};
  for (const SketchedRow& levels : split_sketch(hierarchies))
    entry["hierarchies"].push_back({{"name", levels[1]}, {"levels", levels}});
  entry.merge_patch(Json::parse(more));
  describe(side, "dimensions", std::move(entry));
}

void TwoSides::fact(const std::string& side, const std::string& name, const std::string& rows) {
  auto grid = split_sketch(rows);
  Json entry{{"name", name}, {"table", name + ".csv"}};
  for (std::string& column : grid[0]) {
    if (const auto arrow = column.find('>'); arrow != std::string::npos) {
      entry["links"].push_back(
          {{"column", column.substr(0, arrow)}, {"dimension", column.substr(arrow + 1)}});
      column.resize(arrow);
    } else if (column.starts_with('#')) {
      entry["degenerate"].push_back(column.erase(0, 1));
    } else {
      entry["measures"].push_back(column);
    }
  }
  folder.write(side + "/" + name + ".csv", as_csv(grid));
  describe(side, "facts", std::move(entry));
}

void TwoSides::bare(const std::string& side, const std::string& name,
                    const std::string& rows) const {
  folder.write(side + "/" + name + ".csv", as_csv(split_sketch(rows)));
}

std::vector<std::string> TwoSides::merge(const std::string& own_flags) {
  const std::string flags = trusting(own_flags);
  EXPECT_EQ(run("merge l r -o out --force --no-strict " + flags), 0) << err << out;
  if (!exists("out")) return {"no result"};
  const std::array printed{out, err};
  EXPECT_EQ(run("check l r out --exact " + flags), 0) << err << out;
  if (flags.find("--matching") == std::string::npos) {
    const bool has_answers = flags.starts_with("--answers");
    EXPECT_EQ(run("match l r -o unedited.json --force " + (has_answers ? own_flags : "")), 0)
        << err;
    EXPECT_EQ(run("merge l r -o again --force --no-strict --matching unedited.json " +
                  (has_answers ? trusting("") : flags)),
              0)
        << err;
    for (const auto& file : std::filesystem::directory_iterator(folder.path() / "out")) {
      if (file.path().extension() != ".csv") continue;
      EXPECT_EQ(folder.read(file.path()), folder.read("again" / file.path().filename()));
    }
    EXPECT_EQ(Json::parse(folder.read("again/summary.json"))["doubts"],
              Json::parse(folder.read("out/summary.json"))["doubts"]);
  }
  if (const char* engine = std::getenv("STARMERGE_TEST_ENGINE"))
    expect_same_from(engine, own_flags);
  out = printed[0];
  err = printed[1];
  std::vector<std::string> doubts;
  const Json summary = Json::parse(folder.read("out/summary.json"));
  for (const Json& doubt : summary["doubts"])
    doubts.push_back(doubt["premise"].get<std::string>() + ": " + doubt["what"].get<std::string>());
  return doubts;
}

void TwoSides::expect_same_from(const std::string& engine, const std::string& own_flags) {
  const std::string flags = trusting(own_flags);
  ASSERT_EQ(run("merge l r -o engine --force --no-strict --engine " + engine + " " + flags), 0)
      << err << out;
  for (const auto& entry : std::filesystem::directory_iterator(folder.path() / "out")) {
    const std::filesystem::path name = entry.path().filename();
    if (name.extension() == ".csv" || name == "warehouse.json" || name == "checksums.json")
      continue;
    EXPECT_EQ(folder.read("engine" / name), folder.read("out" / name)) << name;
  }
  EXPECT_EQ(run("check l r engine --exact " + flags), 0) << err << out;
}

std::string TwoSides::table(const std::string& name) const {
  std::string sketch;
  std::istringstream lines(without_sources("out/" + name + ".csv"));
  for (std::string line; std::getline(lines, line);) {
    std::ranges::replace(line, ' ', '~');
    if (!sketch.empty()) sketch += " |";
    std::istringstream cells(line + ",");
    for (std::string cell; std::getline(cells, cell, ',');)
      sketch += (sketch.empty() ? "" : " ") + (cell.empty() ? "-" : cell);
  }
  return sketch;
}

std::string TwoSides::following(const std::string& words) {
  Json answers = Json::array();
  const Json summary = Json::parse(folder.read("out/summary.json"));
  for (const Json& doubt : summary["doubts"]) {
    for (const Json& one : doubt["answers"]) {
      if (answers.empty() && one["answer"].get<std::string>().starts_with(words))
        answers.push_back({{"entries", one["entries"]}});
    }
  }
  EXPECT_EQ(answers.size(), 1U) << summary["doubts"].dump(1);
  folder.write("answers.json", Json{{"format", 1}, {"answers", answers}}.dump());
  return "--answers answers.json";
}

std::string TwoSides::matching(const std::string& lists) const {
  folder.write("own.json", R"({"format": 1, )" + lists + "}");
  return "--matching own.json";
}

std::string TwoSides::rows(int first, int last, const std::function<std::string(int)>& row) {
  std::string text;
  for (int i = first; i <= last; ++i) text += " | " + row(i);
  return text;
}

std::string TwoSides::word(int number) {
  return fmt::format("{:c}o{:c}ka", 'A' + number % 26, 'a' + number / 26 % 26);
}

}  // namespace starmerge
