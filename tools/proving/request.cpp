#include "tools/proving/request.hpp"

#include "model/pairing.hpp"
#include "proptests/proofs/schemas.hpp"
#include "tools/conformance/fixtures.hpp"
#include "tools/conformance/protocol.hpp"
#include "tools/support/json/options_json.hpp"
#include "tools/support/system/parallel.hpp"
#include "tools/support/system/process.hpp"
#include "tools/support/system/terminal.hpp"
#include "tools/support/text/wording.hpp"
#include "tools/tables/warehouses/read_warehouse.hpp"

namespace starmerge {
namespace {

/// The work grows so fast that bounds of the user's own may never be exhausted.
constexpr std::size_t default_timeout_seconds = 600;

/// How many cells of a fixture take all values at once.
constexpr std::size_t quick_free_cells = 2;
constexpr std::size_t deep_free_cells = 5;

bool has_own_options(const ProveRequest& request) {
  return !request.on_conflict.empty() || request.min_support > 0 || request.keep_hierarchies ||
         request.ragged || !request.options.empty();
}

bool has_own_bounds(const ProveRequest& request) {
  return !request.left.empty() || !request.rows.empty() || !request.fact_rows.empty() ||
         request.attributes + request.hierarchies + request.fact_columns > 0 ||
         request.every_option || has_own_options(request);
}

void require_one_kind_of_bounds(const ProveRequest& request) {
  if (request.left.empty() != request.right.empty()) {
    throw Refusal("arguments", "there is one warehouse", "Give both LEFT and RIGHT, or neither");
  }
  if (!request.bounds.empty() && has_own_bounds(request)) {
    throw Refusal("--bounds", "named bounds take no schemas, sizes or options of yours",
                  "Leave out --bounds to set your own");
  }
  if (!request.left.empty() &&
      request.attributes + request.hierarchies + request.fact_columns > 0) {
    throw Refusal("arguments",
                  "your warehouses already fix the attributes, hierarchies and columns",
                  "Size them with --rows and --fact-rows alone");
  }
  if (request.every_option && has_own_options(request)) {
    throw Refusal("--every-option", "it chooses the options itself",
                  "Give it or options of yours, not both");
  }
  if (request.lemmas && !(request.bounds.empty() && asks_for_everything(request))) {
    throw Refusal("--lemmas", "the theorems have no bounds, laws or variants", "Leave those out");
  }
}

RowLimits parse_row_limits(const std::string& flag, const std::string& text, RowLimits fallback) {
  if (text.empty()) return fallback;
  const auto is_count = [](char digit) { return digit >= '0' && digit <= '6'; };
  if (text.size() != 3 || !is_count(text[0]) || text[1] != '+' || !is_count(text[2])) {
    throw Refusal(flag, in_quotes(text) + " is not LEFT+RIGHT with 0 to 6 rows a side", "Try 2+2");
  }
  return {static_cast<Row>(text[0] - '0'), static_cast<Row>(text[2] - '0')};
}

template <class Items>
auto item_named(const std::string& flag, const std::string& name, const Items& items) {
  std::vector<std::string> names;
  for (const auto item : items) {
    if (name_of(item) == name) return item;
    names.emplace_back(name_of(item));
  }
  throw Refusal(flag, "there is no " + in_quotes(name), suggest(name, names));
}

std::optional<Fault> chosen_variant(const ProveRequest& request) {
  if (request.variant.empty()) return std::nullopt;
  const Fault fault = item_named("--variant", request.variant, all_faults);
  if (is_about_spelling(fault)) {
    throw Refusal("--variant", "it misreads text, and symbolic cells have no spelling",
                  "Find its fault with `starmerge conform` or `starmerge fuzz`");
  }
  return fault;
}

std::vector<Law> chosen_laws(const ProveRequest& request) {
  std::vector<Law> laws = provable_laws();
  // The theorems are about the reference, and only the named bounds tie them to it unasked.
  if (asks_for_everything(request) || (!request.laws.empty() && request.variant.empty()))
    laws.push_back(Law::formulas);
  if (request.laws.empty()) return laws;
  std::set<Law> chosen;
  for (const std::string& name : request.laws) chosen.insert(item_named("--law", name, laws));
  return {chosen.begin(), chosen.end()};
}

SchemaPair read_schemas(const ProveRequest& request, std::vector<std::filesystem::path>& files) {
  Dictionary dictionary;
  const auto read = [&](const std::string& path) {
    Source source = read_warehouse(path, dictionary, Purpose::input);
    files.insert(files.end(), source.files.begin(), source.files.end());
    return std::move(source.warehouse);
  };
  SchemaPair pair{read(request.left), read(request.right)};
  try {
    require_pairable(pair.left, pair.right);
  } catch (const Refusal& refusal) {
    throw Refusal(refusal.place, refusal.problem,
                  "`prove` matches columns by equal names alone. Rename the shared ones");
  }
  return pair;
}

std::pair<std::vector<SchemaPair>, std::vector<Options>> fixture_inputs(
    const std::vector<std::string>& folders) {
  std::pair<std::vector<SchemaPair>, std::vector<Options>> all;
  const auto any = [](const std::string& /*id*/, const std::string& /*section*/) { return true; };
  for (const Fixture& one : read_suite(folders, any).chosen) {
    Dictionary dictionary;
    const RequestInputs inputs = inputs_of(one.request, dictionary);
    all.first.push_back({inputs.left, inputs.right});
    all.second.push_back(inputs.options);
  }
  return all;
}

/// The named bounds, and the surroundings of the fixtures that are too wide to enumerate.
std::vector<Bound> named_bounds(bool is_deep) {
  std::vector<Bound> bounds = is_deep ? deep_bounds() : quick_bounds();
  const auto folder = shared_folder("fixtures", "cases");
  if (!folder) {
    warn("no fixtures are installed with this program, so the bounds around them are left out");
    return bounds;
  }
  auto [corpus, corpus_options] = fixture_inputs({*folder / "corpus"});
  bounds.push_back(corpus_bound(std::move(corpus), std::move(corpus_options)));
  const auto [wide, options] =
      fixture_inputs({*folder / "cases/wide", *folder / "cases/extensions/wide"});
  bounds.push_back(example_bound("wide fixtures", wide, options, quick_free_cells));
  if (is_deep) bounds.push_back(example_bound("wide fixtures", wide, options, deep_free_cells));
  return bounds;
}

OptionSet chosen_options(const ProveRequest& request) {
  if (!has_own_options(request)) return default_options();
  Json given = request.options.empty() ? Json::object() : parse_json(request.options, "--options");
  as_object(given, "--options");
  if (!request.on_conflict.empty()) given["on_conflict"] = request.on_conflict;
  if (request.min_support > 0) given["min_support"] = request.min_support;
  if (request.keep_hierarchies) given["keep_hierarchies"] = true;
  if (request.ragged) given["ragged"] = true;
  return {"options " + given.dump(), {options_from_json(given, "options")}};
}

/// An option about an attribute or a fact that no schema has would be proved without being tried.
void require_known_names(const Options& options, const std::vector<Bound>& bounds) {
  std::set<std::string> known;
  for (const Bound& bound : bounds) {
    for (const SchemaPair& pair : bound.schemas) {
      for (const Table<Code>* table : tables_of(pair)) {
        for (const auto& column : table->columns) known.insert(column.name);
      }
      for (const auto& fact : pair.left.facts) known.insert(fact.name);
      for (const auto& fact : pair.right.facts) known.insert(fact.name);
    }
  }
  Steps named = united(options.never_below, options.within);
  for (const auto& [step, least] : options.min_donors) named.insert(step);
  for (const auto& [f1, f2] : options.fuse.value_or(FactPairs{})) named.insert({f1, f2});
  for (const auto& [a, b] : named) {
    const std::string& name = known.contains(a) ? b : a;
    if (known.contains(name)) continue;
    throw Refusal("--options", "no schema has " + in_quotes(name),
                  suggest(name, {known.begin(), known.end()}));
  }
}

std::vector<Bound> own_bounds(const ProveRequest& request, const OptionSet& chosen,
                              std::vector<std::filesystem::path>& files) {
  const RowLimits rows = parse_row_limits("--rows", request.rows, {2, 2});
  const RowLimits fact_rows = parse_row_limits("--fact-rows", request.fact_rows, {1, 1});
  const auto options_for = [&](const std::vector<SchemaPair>& schemas, RowLimits limits) {
    return request.every_option ? every_option(schemas, limits) : chosen;
  };
  if (!request.left.empty()) {
    const SchemaPair pair = read_schemas(request, files);
    const OptionSet options = options_for({pair}, rows);
    if (!request.rows.empty()) return {pair_bound("all tables", pair, rows, fact_rows, options)};
    std::vector<Bound> bounds = meeting_bounds(pair, rows, options);
    bounds.push_back(pair_bound("all tables", pair, {1, 1}, fact_rows, options));
    return bounds;
  }
  const std::size_t attributes = request.attributes > 0 ? request.attributes : 3;
  const std::size_t hierarchies = request.hierarchies > 0 ? request.hierarchies : 1;
  const std::size_t columns = request.fact_columns > 0 ? request.fact_columns : 2;
  return {dimension_bound(attributes, hierarchies, rows,
                          options_for(dimension_pairs(attributes, 1), rows)),
          fact_bound(columns, {1, 1}, fact_rows, options_for(fact_pairs(columns), {}))};
}

std::vector<Bound> chosen_bounds(const ProveRequest& request,
                                 std::vector<std::filesystem::path>& files) {
  if (!has_own_bounds(request)) return named_bounds(request.bounds == "deep");
  const OptionSet options = chosen_options(request);
  std::vector<Bound> bounds = own_bounds(request, options, files);
  require_known_names(options.all.front(), bounds);
  return bounds;
}

}  // namespace

ProofPlan plan_of(const ProveRequest& request) {
  require_one_kind_of_bounds(request);
  ProofPlan plan;
  plan.settings.threads = request.jobs > 0 ? request.jobs : core_count();
  if (request.lemmas) return plan;
  plan.variant = chosen_variant(request);
  plan.settings.laws = chosen_laws(request);
  plan.settings.demands_every_rule = !has_own_bounds(request) && !plan.variant;
  plan.settings.keeps_going = request.keep_going;
  if (request.timeout > 0 || has_own_bounds(request)) {
    plan.settings.time_limit =
        std::chrono::seconds(request.timeout > 0 ? request.timeout : default_timeout_seconds);
  }
  plan.bounds = chosen_bounds(request, plan.files);
  // Single stages are the reference's, and count towards these two laws alone.
  const auto takes_stages = [](Law law) { return law == Law::equivalent || law == Law::formulas; };
  if (plan.variant || std::ranges::none_of(plan.settings.laws, takes_stages)) {
    std::erase_if(plan.bounds, [](const Bound& bound) { return bound.stage != nullptr; });
  }
  return plan;
}

bool asks_for_everything(const ProveRequest& request) {
  return !has_own_bounds(request) && request.laws.empty() && request.variant.empty();
}

}  // namespace starmerge
