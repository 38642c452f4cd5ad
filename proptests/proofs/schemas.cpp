#include "proptests/proofs/schemas.hpp"

namespace starmerge {

Dimension<Code> dimension_schema(const std::string& name, const std::vector<Levels>& hierarchies) {
  Dimension<Code> dimension{name, hierarchies.front().front()};
  for (const Levels& levels : hierarchies) {
    for (const Attribute& level : levels) dimension.table.add(level);
    const std::string number = std::to_string(dimension.hierarchies.size() + 1);
    dimension.hierarchies.push_back({name.front() + number, levels});
  }
  return dimension;
}

Fact<Code> fact_schema(const std::string& name, const std::vector<Link>& links,
                       const std::vector<Attribute>& degenerate,
                       const std::vector<Attribute>& measures) {
  Fact<Code> fact{name, {}, links, degenerate, measures};
  for (const Link& link : links) fact.table.add(link.column);
  for (const Attribute& column : degenerate) fact.table.add(column);
  for (const Attribute& column : measures) fact.table.add(column);
  return fact;
}

Dimension<Code> anchor_schema() {
  Dimension<Code> anchor{"Anchor", "(anchor)"};
  anchor.table.add(anchor.id);
  return anchor;
}

SchemaPair star_pair_schema() {
  const std::vector<Link> links{{"buyer", "Customer"}, {"seller", "Supplier"}};
  return {{"Left",
           {dimension_schema("Customer", {{"customer"}}),
            dimension_schema("Supplier", {{"supplier", "nation", "region"}})},
           {fact_schema("Sales", links, {}, {"quantity"})}},
          {"Right",
           {dimension_schema("Customer", {{"customer", "nation"}}),
            dimension_schema("Supplier", {{"supplier", "nation"}})},
           {fact_schema("Sales", links, {}, {"quantity"})}}};
}

SchemaPair constellation_pair_schema() {
  return {{"Left",
           {dimension_schema("Customer", {{"customer", "nation"}}),
            dimension_schema("Supplier", {{"supplier", "nation", "region"}})},
           {fact_schema("Sales", {{"buyer", "Customer"}, {"seller", "Supplier"}}, {}, {"price"})}},
          {"Right",
           {dimension_schema("Customer", {{"customer", "nation"}}),
            dimension_schema("Date", {{"date"}})},
           {fact_schema("Visits", {{"buyer", "Customer"}, {"day", "Date"}}, {}, {"minutes"})}}};
}

}  // namespace starmerge
