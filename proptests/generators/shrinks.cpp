#include "proptests/generators/shrinks.hpp"

#include <functional>

#include "proptests/generators/plainer.hpp"

namespace starmerge {
namespace {

using Edit = std::function<void(Warehouse<Code>&)>;

void erase_column(Table<Code>& table, const Attribute& name) {
  std::erase_if(table.columns, [&](const Column<Code>& column) { return column.name == name; });
}

void erase_row(Table<Code>& table, Row row) {
  for (auto& column : table.columns) column.cells.erase(column.cells.begin() + row);
}

void erase_fact_column(Fact<Code>& fact, const Attribute& name) {
  erase_column(fact.table, name);
  std::erase_if(fact.links, [&](const Link& link) { return link.column == name; });
  std::erase(fact.degenerate, name);
  std::erase(fact.measures, name);
}

/// A fact that loses its last link is linked to another dimension, without rows.
void erase_dimension(Warehouse<Code>& side, const Attribute& id) {
  const Dimension<Code>* dimension = find_by_id(side, id);
  if (dimension == nullptr) return;
  for (auto& fact : side.facts) {
    for (const Link& link : std::vector(fact.links)) {
      if (link.dimension == dimension->name) erase_fact_column(fact, link.column);
    }
  }
  std::erase_if(side.dimensions, [&](const auto& one) { return one.id == id; });
  for (auto& fact : side.facts) {
    if (!fact.links.empty() || side.dimensions.empty()) continue;
    const Dimension<Code>& other = side.dimensions.front();
    fact = {fact.name, {{{other.id, {}}}}, {{other.id, other.name}}};
  }
}

void erase_attribute(Dimension<Code>& dimension, const Attribute& name) {
  if (name == dimension.id) return;
  erase_column(dimension.table, name);
  for (auto& hierarchy : dimension.hierarchies) std::erase(hierarchy.levels, name);
  std::erase_if(dimension.weak, [&](const Step& s) { return s.lower == name || s.upper == name; });
}

void erase_member(Dimension<Code>& dimension, Code id) {
  const auto& ids = dimension.table[dimension.id];
  const auto row = static_cast<Row>(std::ranges::find(ids, id) - ids.begin());
  if (row < ids.size()) erase_row(dimension.table, row);
}

void clear_rows(Table<Code>& table) {
  for (auto& column : table.columns) column.cells.clear();
}

/// An edit of each dimension with this id.
Edit in_dimension(const Attribute& id, const std::function<void(Dimension<Code>&)>& edit) {
  return [=](Warehouse<Code>& side) {
    for (auto& dimension : side.dimensions) {
      if (dimension.id == id) edit(dimension);
    }
  };
}

Edit in_fact(std::size_t f, const std::function<void(Fact<Code>&)>& edit) {
  return [=](Warehouse<Code>& side) {
    if (f < side.facts.size()) edit(side.facts[f]);
  };
}

/// Edits that make sense on either side, and so also on both at once.
std::vector<Edit> shared_edits(const Warehouse<Code>& side) {
  std::vector<Edit> edits;
  for (std::size_t f = 0; f < side.facts.size(); ++f) {
    edits.push_back(in_fact(f, [](auto& fact) { clear_rows(fact.table); }));
    edits.emplace_back([f](Warehouse<Code>& one) {
      if (one.facts.size() > std::max<std::size_t>(f, 1)) {
        one.facts.erase(one.facts.begin() + static_cast<std::ptrdiff_t>(f));
      }
    });
  }
  for (const auto& dimension : side.dimensions) {
    edits.emplace_back([id = dimension.id](Warehouse<Code>& one) { erase_dimension(one, id); });
    edits.push_back(in_dimension(dimension.id, [](auto& one) { clear_rows(one.table); }));
  }
  for (const auto& dimension : side.dimensions) {
    for (const auto& name : dimension.table.names()) {
      edits.push_back(in_dimension(dimension.id, [=](auto& one) { erase_attribute(one, name); }));
    }
    for (const Code id : dimension.table[dimension.id]) {
      edits.push_back(in_dimension(dimension.id, [=](auto& one) { erase_member(one, id); }));
    }
  }
  for (std::size_t f = 0; f < side.facts.size(); ++f) {
    for (const auto& name : side.facts[f].table.names()) {
      edits.push_back(in_fact(f, [=](auto& fact) { erase_fact_column(fact, name); }));
    }
  }
  return edits;
}

/// Edits by position, which make sense on their own side only.
std::vector<Edit> own_edits(const Warehouse<Code>& side) {
  std::vector<Edit> edits;
  for (std::size_t f = 0; f < side.facts.size(); ++f) {
    for (Row row = 0; row < side.facts[f].table.rows(); ++row) {
      edits.push_back(in_fact(f, [=](auto& fact) { erase_row(fact.table, row); }));
    }
  }
  for (const auto& dimension : side.dimensions) {
    for (const Step& step : dimension.weak) {
      edits.push_back(in_dimension(dimension.id, [=](auto& one) { one.weak.erase(step); }));
    }
    for (std::size_t h = 0; h < dimension.hierarchies.size(); ++h) {
      edits.push_back(in_dimension(dimension.id, [hierarchy = dimension.hierarchies[h]](auto& one) {
        std::erase(one.hierarchies, hierarchy);
      }));
      for (const auto& level : dimension.hierarchies[h].levels) {
        edits.push_back(in_dimension(
            dimension.id, [=](auto& one) { std::erase(one.hierarchies[h].levels, level); }));
      }
    }
  }
  return edits;
}

std::vector<Options> simpler_options(const Options& options) {
  std::vector<Options> all(4, options);
  all[0].on_conflict = OnConflict::left;
  all[1].min_support = options.min_support / 2;
  all[2].keep_hierarchies = false;
  all[3].never_below.clear();
  std::erase(all, options);
  return all;
}

}  // namespace

std::vector<StarPair> shrinks_of(const StarPair& pair) {
  std::vector<StarPair> all;
  const auto offer = [&](const Edit& edit, bool on_left, bool on_right) {
    StarPair simpler = pair;
    if (on_left) edit(simpler.left);
    if (on_right) edit(simpler.right);
    const bool has_changed =
        (!on_left || simpler.left != pair.left) && (!on_right || simpler.right != pair.right);
    if (has_changed && is_valid(simpler)) all.push_back(std::move(simpler));
  };
  for (const Options& options : simpler_options(pair.options)) {
    all.emplace_back(pair).options = options;
  }
  for (const Edit& edit : shared_edits(pair.left)) offer(edit, true, true);
  for (const auto edits_of : {shared_edits, own_edits}) {
    for (const Edit& edit : edits_of(pair.left)) offer(edit, true, false);
    for (const Edit& edit : edits_of(pair.right)) offer(edit, false, true);
  }
  for (StarPair& plainer : plainer_names(pair)) all.push_back(std::move(plainer));
  for (StarPair& plainer : plainer_values(pair)) all.push_back(std::move(plainer));
  return all;
}

}  // namespace starmerge
