#include "tools/conformance/experiments/market.hpp"

#include <array>
#include <chrono>
#include <cmath>

#include <fmt/format.h>

namespace starmerge {
namespace {

constexpr std::array region_names{"AFRICA", "AMERICA", "ASIA", "EUROPE", "MIDDLE EAST"};
constexpr std::array segment_names{"AUTOMOBILE", "BUILDING", "FURNITURE", "HOUSEHOLD", "MACHINERY"};

struct Nation {
  const char* name;
  std::size_t region;
};

constexpr std::array<Nation, 25> nations{
    {{"ALGERIA", 0},      {"ARGENTINA", 1}, {"BRAZIL", 1}, {"CANADA", 1},
     {"EGYPT", 4},        {"ETHIOPIA", 0},  {"FRANCE", 3}, {"GERMANY", 3},
     {"INDIA", 2},        {"INDONESIA", 2}, {"IRAN", 4},   {"IRAQ", 4},
     {"JAPAN", 2},        {"JORDAN", 4},    {"KENYA", 0},  {"MOROCCO", 0},
     {"MOZAMBIQUE", 0},   {"PERU", 1},      {"CHINA", 2},  {"ROMANIA", 3},
     {"SAUDI ARABIA", 4}, {"VIETNAM", 2},   {"RUSSIA", 3}, {"UNITED KINGDOM", 3},
     {"UNITED STATES", 1}}};

using Texts = std::vector<std::string>;

Table<Code> table_of(const Texts& columns, std::size_t rows, Dictionary& dictionary,
                     const std::function<Texts(std::size_t)>& row_at) {
  Table<Code> table;
  for (const auto& name : columns) table.add(name);
  for (std::size_t row = 0; row < rows; ++row) {
    const Texts texts = row_at(row);
    for (std::size_t i = 0; i < texts.size(); ++i) {
      table.columns[i].cells.push_back(dictionary.intern(texts[i]));
    }
  }
  return table;
}

Texts date_row(std::size_t day) {
  using namespace std::chrono;
  const year_month_day date = sys_days{1992y / January / 1} + days(static_cast<long>(day));
  const int year = static_cast<int>(date.year());
  const auto month = static_cast<unsigned>(date.month());
  return {fmt::format("{}-{:02}-{:02}", year, month, static_cast<unsigned>(date.day())),
          fmt::format("{:02}/{}", month, year), fmt::format("Q{}/{}", (month + 2) / 3, year),
          std::to_string(year)};
}

}  // namespace

Code nation_name(std::size_t nation, Dictionary& dictionary) {
  return dictionary.intern(nations.at(nation).name);
}

Market random_market(double scale, RandomBits& engine, Dictionary& dictionary) {
  const auto scaled = [&](double count) {
    return static_cast<std::size_t>(std::max(std::round(count * scale), 4.0));
  };
  const auto customer = [&](std::size_t row) -> Texts {
    return {std::to_string(row + 1), segment_names.at(draw(engine, segment_names.size())),
            nations.at(draw(engine, nations.size())).name};
  };
  const auto supplier = [&](std::size_t row) -> Texts {
    const Nation& nation = nations.at(draw(engine, nations.size()));
    return {std::to_string(row + 1), nation.name, region_names.at(nation.region)};
  };
  const auto part = [&](std::size_t row) -> Texts {
    const auto maker = draw(engine, 5) + 1;
    return {std::to_string(row + 1), fmt::format("Brand#{}{}", maker, draw(engine, 5) + 1),
            fmt::format("Manufacturer#{}", maker), fmt::format("Type#{}", draw(engine, 150) + 1)};
  };
  return {table_of({"custkey", "segment", "nation"}, scaled(150'000), dictionary, customer),
          table_of({"suppkey", "nation", "region"}, scaled(10'000), dictionary, supplier),
          table_of({"partkey", "brand", "manufacturer", "type"}, scaled(200'000), dictionary, part),
          table_of({"orderdate", "month", "semester", "year"}, 2406, dictionary, date_row),
          scaled(1'500'000)};
}

void for_each_line(const Market& market, RandomBits& engine,
                   const std::function<void(const OrderLine&)>& visit) {
  const Row suppliers = market.suppliers.rows();
  for (std::size_t order = 0; order < market.orders; ++order) {
    OrderLine line{};
    line.customer = draw(engine, market.customers.rows());
    line.date = draw(engine, market.dates.rows());
    std::vector<Row> ordered;
    for (std::uint32_t count = draw(engine, 7) + 1; count > 0; --count) {
      line.part = draw(engine, market.parts.rows());
      // A part twice in one order would repeat a fact key.
      if (std::ranges::count(ordered, line.part) > 0) continue;
      ordered.push_back(line.part);
      // Each part has four suppliers and one price.
      line.supplier = (line.part + draw(engine, 4) * (suppliers / 4)) % suppliers;
      line.quantity = draw(engine, 50) + 1;
      line.price = line.quantity * (90'000 + line.part / 10 % 20'001 + line.part % 1000 * 100);
      line.tax = draw(engine, 9);
      line.discount = draw(engine, 11);
      visit(line);
    }
  }
}

}  // namespace starmerge
