// Prints a fuzzer's covering pairs as lines of JSON, and then a small pair for each mutant of
// algorithms/ that no earlier pair kills.
// Usage: select COVERING_FOLDER CORPUS_FOLDER SECONDS_FOR_A_MUTANT MUTANT...
#include <ctime>
#include <filesystem>
#include <fstream>
#include <iostream>

#include <nlohmann/json.hpp>

#include "proptests/corpus/sample.hpp"
#include "proptests/generators/shrinks.hpp"

namespace starmerge::corpus {
namespace {

/// The edits that a searching process tried last.
struct LastTried {
  std::size_t size;
  std::array<PairEdit, 200> edits;

  void set(const PairEdits& tried) {
    size = std::min(tried.size(), edits.size());
    std::copy_n(tried.begin(), size, edits.begin());
  }
};

/// Tries the corpus, and then mutations of it, until one shows the mutant or the time is up.
bool search_for(int mutant, const std::vector<Sample>& samples, double seconds, LastTried& last) {
  std::vector<const PairEdits*> near;
  for (const Sample& sample : samples) {
    if (!sample.reaches.at(static_cast<std::size_t>(mutant))) continue;
    near.push_back(&sample.edits);
    last.set(sample.edits);
    if (sample.shows(mutant)) return true;
  }
  Dice dice{rc::Random(static_cast<std::uint64_t>(mutant))};
  const std::clock_t end = std::clock() + static_cast<std::clock_t>(seconds * CLOCKS_PER_SEC);
  while (!near.empty() && std::clock() < end) {
    const PairEdits edits = mutated(*dice.one_of(near), dice);
    last.set(edits);
    if (Sample(wide_pair(edits)).shows(mutant)) return true;
  }
  return false;
}

nlohmann::ordered_json warehouse_json(const Warehouse<Code>& side, const Dictionary& dictionary) {
  using Object = nlohmann::ordered_json;
  const auto table_json = [&](const Table<Code>& table) {
    Object rows = Object::array();
    for (Row row = 0; row < table.rows(); ++row) {
      Object& cells = rows.emplace_back(Object::array());
      for (const auto& [name, column] : table.columns)
        cells.push_back(column[row].empty() ? Object() : Object(dictionary.text(column[row])));
    }
    return Object{{"columns", table.names()}, {"rows", rows}};
  };
  Object json{{"format", 1}, {"name", side.name}};
  for (const auto& [name, id, table, hierarchies, weak] : side.dimensions) {
    Object one{
        {"name", name}, {"id", id}, {"table", table_json(table)}, {"hierarchies", Object::array()}};
    for (const Hierarchy& h : hierarchies)
      one["hierarchies"].push_back({{"name", h.name}, {"levels", h.levels}});
    for (const auto& [level, attribute] : weak) one["weak"][level].push_back(attribute);
    json["dimensions"].push_back(one);
  }
  for (const auto& [name, table, links, degenerate, measures] : side.facts) {
    Object one{{"name", name},
               {"table", table_json(table)},
               {"degenerate", degenerate},
               {"links", Object::array()},
               {"measures", measures}};
    for (const Link& link : links)
      one["links"].push_back({{"column", link.column}, {"dimension", link.dimension}});
    json["facts"].push_back(one);
  }
  return json;
}

void print_case(const StarPair& pair) {
  using Object = nlohmann::ordered_json;
  const Options& given = pair.options;
  Object options = Object::object();
  if (given.on_conflict != OnConflict::left) options["on_conflict"] = name_of(given.on_conflict);
  if (given.min_support > 0) options["min_support"] = given.min_support;
  if (given.keep_hierarchies) options["keep_hierarchies"] = true;
  for (const auto& [a, b] : given.never_below) options["never_below"].push_back(Levels{a, b});
  for (const auto& [step, least] : given.min_donors) {
    options["min_donors"].push_back(
        Object::array({step.lower, step.upper, least == never_enough ? Object() : Object(least)}));
  }
  for (const auto& [a, b] : given.within) options["within"].push_back(Levels{a, b});
  if (given.ragged) options["ragged"] = true;
  if (given.fuse) options["fuse"] = Object::array();
  for (const auto& [a, b] : given.fuse.value_or(FactPairs{}))
    options["fuse"].push_back(Levels{a, b});
  Object rules = Object::array();
  spec::Rules triggered;
  reply_of_specification(pair, triggered);
  for (std::size_t i = 0; const auto& [section, name] : spec::all_rules) {
    if (triggered[i++]) rules.push_back(Object::array({section, name}));
  }
  std::cout << Object{{"rules", rules},
                      {"left", warehouse_json(pair.left, *pair.dictionary)},
                      {"right", warehouse_json(pair.right, *pair.dictionary)},
                      {"options", options}}
            << '\n';
}

/// The smallest first.
std::vector<Sample> read_samples(const std::filesystem::path& folder) {
  std::vector<PairEdits> all;
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    std::ifstream file(entry.path(), std::ios::binary);
    all.push_back(edits_in(std::string(std::istreambuf_iterator<char>(file), {})));
  }
  std::ranges::sort(all, {}, [](const PairEdits& edits) { return std::pair{edits.size(), edits}; });
  std::vector<Sample> samples;
  samples.reserve(all.size());
  for (const PairEdits& edits : all) samples.emplace_back(wide_pair(edits)).edits = edits;
  return samples;
}

std::optional<StarPair> pair_that_shows(int mutant, const std::vector<Sample>& samples,
                                        double seconds) {
  static auto& last = shared_variable<LastTried>();
  if (holds_or_crashes([&] { return search_for(mutant, samples, seconds, last); }))
    return wide_pair({last.edits.begin(), last.edits.begin() + last.size});
  static const std::vector<Sample> generated = generated_samples();
  static auto& place = shared_variable<std::size_t>();
  place = 0;
  if (finds_next(mutant, generated, place)) return generated[place].pair;
  return std::nullopt;
}

void select_cases(const std::vector<std::string>& arguments) {
  std::vector<Sample> chosen = read_samples(arguments.at(0));
  const std::vector<Sample> samples = read_samples(arguments.at(1));
  const double seconds = std::stod(arguments.at(2));
  for (std::size_t i = 3; i < arguments.size(); ++i) {
    const int mutant = std::stoi(arguments[i]);
    const auto shows_it = [&](const Sample& sample) { return sample.shows(mutant); };
    if (holds_or_crashes([&] { return std::ranges::any_of(chosen, shows_it); })) continue;
    const auto found = pair_that_shows(mutant, samples, seconds);
    if (!found) {
      std::cout << R"({"survivor": )" << mutant << "}\n";
      continue;
    }
    chosen.emplace_back(shrunk(*found, [&](const StarPair& pair) {
      const Sample smaller(pair);
      return smaller.reaches.at(static_cast<std::size_t>(mutant)) &&
             holds_or_crashes([&] { return shows_it(smaller); });
    }));
  }
  for (const Sample& sample : chosen) print_case(sample.pair);
}

}  // namespace
}  // namespace starmerge::corpus

int main(int count, char** arguments) try {
  starmerge::corpus::select_cases({arguments + 1, arguments + count});
  return 0;
} catch (const std::exception& error) {
  std::cerr << "error: " << error.what() << '\n';
  return 2;
}
