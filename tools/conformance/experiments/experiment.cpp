#include "tools/conformance/experiments/experiment.hpp"

#include <tuple>

#include <fmt/format.h>

#include "tools/conformance/experiments/market.hpp"

namespace starmerge {
namespace {

/// For each member, whether a side has it.
using KeptRows = std::vector<bool>;

/// Three quarters of all members, drawn from those outside the `excluded` nations.
KeptRows sample_of(const Table<Code>& members, const std::vector<Code>& excluded,
                   RandomBits& engine) {
  const auto* nations_of = members.find("nation");
  std::vector<Row> eligible;
  for (Row row = 0; row < members.rows(); ++row) {
    if (std::ranges::count(excluded, cell_at(nations_of, row)) == 0) eligible.push_back(row);
  }
  KeptRows sample(members.rows());
  for (std::size_t left = sample.size() * 3 / 4; left > 0 && !eligible.empty(); --left) {
    std::swap(eligible[draw(engine, eligible.size())], eligible.back());
    sample[eligible.back()] = true;
    eligible.pop_back();
  }
  return sample;
}

/// The last month has two days. Without one on both sides, nothing would tell its semester.
KeptRows sample_of_dates(const Table<Code>& dates, RandomBits& engine) {
  KeptRows sample = sample_of(dates, {}, engine);
  if (!sample.back()) *std::find(sample.begin(), sample.end(), true) = false;
  sample.back() = true;
  return sample;
}

Dimension<Code> view_of(const std::string& name, const Table<Code>& members, const KeptRows& sample,
                        const std::vector<Levels>& hierarchies) {
  Dimension<Code> dimension{name, members.columns.front().name};
  for (const Levels& levels : hierarchies) {
    dimension.hierarchies.push_back({levels[1], levels});
    for (const auto& level : levels) dimension.table.add(level);
  }
  for (auto& [attribute, cells] : dimension.table.columns) {
    const auto& all = members[attribute];
    for (Row row = 0; row < all.size(); ++row) {
      if (sample[row]) cells.push_back(all[row]);
    }
  }
  return dimension;
}

/// One side: its members, and the lines whose customer, part and supplier it has.
struct Holding {
  KeptRows customers;
  KeptRows suppliers;
  KeptRows parts;
  KeptRows dates;
  std::vector<OrderLine> lines{};
};

/// Adds up the lines that differ only in the key `dropped`.
void group_without(Row OrderLine::* dropped, std::vector<OrderLine>& lines) {
  for (OrderLine& line : lines) line.*dropped = 0;
  const auto key = [](const OrderLine& line) {
    return std::tuple(line.customer, line.part, line.supplier, line.date);
  };
  std::ranges::sort(lines, {}, key);
  std::vector<OrderLine> groups;
  for (const OrderLine& line : lines) {
    if (groups.empty() || key(groups.back()) != key(line)) {
      groups.push_back(line);
      continue;
    }
    for (const auto measure :
         {&OrderLine::quantity, &OrderLine::price, &OrderLine::tax, &OrderLine::discount}) {
      groups.back().*measure += line.*measure;
    }
  }
  lines = std::move(groups);
}

void add_lineorder(Warehouse<Code>& side, const Market& market, const std::vector<OrderLine>& lines,
                   const std::vector<Attribute>& measures, Dictionary& dictionary) {
  Fact<Code>& fact = side.facts.emplace_back(Fact<Code>{"Lineorder", {}, {}, {}, measures});
  const auto add = [&](const Attribute& name, auto cell_of) {
    auto& cells = fact.table.columns.emplace_back(Column<Code>{name, {}}).cells;
    cells.resize(lines.size());
    std::ranges::transform(lines, cells.begin(), cell_of);
  };
  const auto link = [&](const Table<Code>& members, Row OrderLine::* key) {
    const Column<Code>& ids = members.columns.front();
    const Dimension<Code>* dimension = find_by_id(side, ids.name);
    if (dimension == nullptr) return;
    fact.links.push_back({ids.name, dimension->name});
    add(ids.name, [&](const OrderLine& line) { return ids.cells[line.*key]; });
  };
  const auto measure = [&](const Attribute& name, std::uint32_t OrderLine::* amount,
                           bool in_cents) {
    if (!has_level(measures, name)) return;
    add(name, [&](const OrderLine& line) {
      const std::uint32_t n = line.*amount;
      return dictionary.intern(in_cents ? fmt::format("{}.{:02}", n / 100, n % 100)
                                        : std::to_string(n));
    });
  };
  link(market.customers, &OrderLine::customer);
  link(market.parts, &OrderLine::part);
  link(market.suppliers, &OrderLine::supplier);
  link(market.dates, &OrderLine::date);
  measure("quantity", &OrderLine::quantity, false);
  measure("extendedprice", &OrderLine::price, true);
  measure("tax", &OrderLine::tax, true);
  measure("discount", &OrderLine::discount, true);
}

}  // namespace

std::pair<Warehouse<Code>, Warehouse<Code>> generate_experiment(Experiment experiment, double scale,
                                                                std::uint64_t seed,
                                                                Dictionary& dictionary) {
  RandomBits engine(seed);
  const Market market = random_market(scale, engine, dictionary);
  const auto three_nations = [&](std::size_t first) -> std::vector<Code> {
    if (experiment == Experiment::constellation) return {};
    return {nation_name(first, dictionary), nation_name(first + 1, dictionary),
            nation_name(first + 2, dictionary)};
  };
  const auto holding = [&](const std::vector<Code>& no_customers,
                           const std::vector<Code>& no_suppliers) {
    return Holding{sample_of(market.customers, no_customers, engine),
                   sample_of(market.suppliers, no_suppliers, engine),
                   sample_of(market.parts, {}, engine), sample_of_dates(market.dates, engine)};
  };
  Holding first = holding({}, three_nations(0));
  Holding second = holding(three_nations(3), three_nations(3));
  for_each_line(market, engine, [&](const OrderLine& line) {
    for (Holding* side : {&first, &second}) {
      if (side->customers[line.customer] && side->parts[line.part] &&
          side->suppliers[line.supplier]) {
        side->lines.push_back(line);
      }
    }
  });

  Warehouse<Code> left{
      "left",
      {view_of("Customer", market.customers, first.customers, {Levels{"custkey", "segment"}}),
       view_of("Supplier", market.suppliers, first.suppliers, {{"suppkey", "nation", "region"}}),
       view_of("Part", market.parts, first.parts, {{"partkey", "brand", "manufacturer"}}),
       view_of("Orderdate", market.dates, first.dates, {{"orderdate", "semester", "year"}})}};
  Warehouse<Code> right{
      "right",
      {view_of("Customer", market.customers, second.customers,
               {Levels{"custkey", "segment"}, Levels{"custkey", "nation"}}),
       view_of("Supplier", market.suppliers, second.suppliers, {Levels{"suppkey", "nation"}}),
       view_of("Part", market.parts, second.parts, {Levels{"partkey", "type"}}),
       view_of("Orderdate", market.dates, second.dates, {{"orderdate", "month", "year"}})}};
  if (experiment == Experiment::constellation) {
    std::erase_if(left.dimensions, [](const auto& one) { return one.name == "Orderdate"; });
    std::erase_if(right.dimensions, [](const auto& one) { return one.name == "Part"; });
    group_without(&OrderLine::date, first.lines);
    group_without(&OrderLine::part, second.lines);
  }
  add_lineorder(left, market, first.lines, {"quantity", "extendedprice", "tax"}, dictionary);
  add_lineorder(right, market, second.lines, {"quantity", "discount"}, dictionary);
  return {std::move(left), std::move(right)};
}

}  // namespace starmerge
