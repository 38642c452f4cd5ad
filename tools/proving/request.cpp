#include "tools/proving/request.hpp"

#include "model/pairing.hpp"
#include "tools/formats/json/json.hpp"
#include "tools/system/parallel.hpp"
#include "tools/text/wording.hpp"
#include "tools/warehouses/read_warehouse.hpp"

namespace starmerge {
namespace {

/// The work grows so fast that bounds of the user's own may never be exhausted.
constexpr std::size_t default_timeout_seconds = 600;

bool has_own_bounds(const ProveRequest& request) {
  return !request.left.empty() || !request.rows.empty() || !request.fact_rows.empty() ||
         request.attributes + request.hierarchies + request.fact_columns > 0 ||
         request.every_option;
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
  if (request.lemmas && !(request.bounds.empty() && asks_for_everything(request))) {
    throw Refusal("--lemmas", "lemmas have no bounds, laws or variants", "Leave those out");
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
  require_pairable(pair.left, pair.right);
  return pair;
}

std::vector<Bound> chosen_bounds(const ProveRequest& request,
                                 std::vector<std::filesystem::path>& files) {
  if (!has_own_bounds(request)) return request.bounds == "deep" ? deep_bounds() : quick_bounds();
  const RowLimits rows = parse_row_limits("--rows", request.rows, {2, 2});
  const RowLimits fact_rows = parse_row_limits("--fact-rows", request.fact_rows, {1, 1});
  const OptionSet options = request.every_option ? every_option(rows) : default_options();
  if (!request.left.empty()) {
    const SchemaPair pair = read_schemas(request, files);
    if (!request.rows.empty()) return {pair_bound("all tables", pair, rows, fact_rows, options)};
    std::vector<Bound> bounds = meeting_bounds(pair, rows, options);
    bounds.push_back(pair_bound("all tables", pair, {1, 1}, fact_rows, options));
    return bounds;
  }
  const auto or_else = [](std::size_t given, std::size_t usual) {
    return given > 0 ? given : usual;
  };
  return {dimension_bound(or_else(request.attributes, 3), or_else(request.hierarchies, 1), rows,
                          options),
          fact_bound(or_else(request.fact_columns, 2), {1, 1}, fact_rows,
                     request.every_option ? every_policy() : options)};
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
  // Single stages are the reference's, and count towards `equivalent` alone.
  if (plan.variant || std::ranges::count(plan.settings.laws, Law::equivalent) == 0) {
    std::erase_if(plan.bounds, [](const Bound& bound) { return bound.stage != nullptr; });
  }
  return plan;
}

bool asks_for_everything(const ProveRequest& request) {
  return !has_own_bounds(request) && request.laws.empty() && request.variant.empty();
}

}  // namespace starmerge
