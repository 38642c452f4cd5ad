#include "proptests/generators/shrinks.hpp"

#include <functional>
#include <numeric>

#include "proptests/generators/plainer.hpp"

namespace starmerge {
namespace {

using Edit = std::function<void(Warehouse<Code>&)>;

constexpr std::size_t most_parts = 16;

/// What to try to do without: each of a few items alone, or else halves, quarters and so on. So a
/// large pair has hardly more shrinks than a small one.
template <class Item>
std::vector<std::vector<Item>> slices_of(const std::vector<Item>& items) {
  const std::size_t count = items.size();
  std::vector<std::vector<Item>> slices;
  for (const std::size_t parts :
       count > most_parts ? std::vector<std::size_t>{2, 4, 8, most_parts} : std::vector{count}) {
    for (std::size_t part = 0; part < parts; ++part) {
      slices.emplace_back(items.data() + count * part / parts,
                          items.data() + count * (part + 1) / parts);
    }
  }
  return slices;
}

template <class Test>
void erase_rows_if(Table<Code>& table, Test is_gone) {
  Table<Code> rest = table;
  for (auto& column : rest.columns) column.cells.clear();
  for (Row row = 0; row < table.rows(); ++row) {
    if (is_gone(row)) continue;
    for (std::size_t c = 0; c < table.columns.size(); ++c) {
      rest.columns[c].cells.push_back(table.columns[c].cells[row]);
    }
  }
  table = std::move(rest);
}

void erase_fact_column(Fact<Code>& fact, const Attribute& name) {
  std::erase_if(fact.table.columns, [&](const auto& column) { return column.name == name; });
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

void erase_attributes(Dimension<Code>& dimension, const std::vector<Attribute>& names) {
  const std::set<Attribute> chosen(names.begin(), names.end());
  const auto is_gone = [&](const Attribute& name) {
    return name != dimension.id && chosen.contains(name);
  };
  std::erase_if(dimension.table.columns, [&](const auto& column) { return is_gone(column.name); });
  for (auto& hierarchy : dimension.hierarchies) std::erase_if(hierarchy.levels, is_gone);
  std::erase_if(dimension.weak,
                [&](const Step& s) { return is_gone(s.lower) || is_gone(s.upper); });
}

void erase_members(Dimension<Code>& dimension, const std::vector<Code>& gone) {
  const auto& ids = dimension.table[dimension.id];
  erase_rows_if(dimension.table, [&](Row row) { return std::ranges::count(gone, ids[row]) > 0; });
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
    for (const auto& ids : slices_of(dimension.table[dimension.id])) {
      edits.push_back(in_dimension(dimension.id, [=](auto& one) { erase_members(one, ids); }));
    }
    for (const auto& names : slices_of(dimension.table.names())) {
      edits.push_back(in_dimension(dimension.id, [=](auto& one) { erase_attributes(one, names); }));
    }
    for (const auto& gone : slices_of(dimension.hierarchies)) {
      edits.push_back(in_dimension(dimension.id, [=](auto& one) {
        for (const Hierarchy& hierarchy : gone) std::erase(one.hierarchies, hierarchy);
      }));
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
    std::vector<Row> all(side.facts[f].table.rows());
    std::iota(all.begin(), all.end(), 0);
    for (const auto& rows : slices_of(all)) {
      edits.push_back(in_fact(f, [=](auto& fact) {
        erase_rows_if(fact.table, [&](Row row) { return std::ranges::binary_search(rows, row); });
      }));
    }
  }
  for (const auto& dimension : side.dimensions) {
    for (const Step& step : dimension.weak) {
      edits.push_back(in_dimension(dimension.id, [=](auto& one) { one.weak.erase(step); }));
    }
    for (std::size_t h = 0; h < std::min(dimension.hierarchies.size(), most_parts); ++h) {
      for (const auto& level : dimension.hierarchies[h].levels) {
        edits.push_back(in_dimension(
            dimension.id, [=](auto& one) { std::erase(one.hierarchies[h].levels, level); }));
      }
    }
  }
  return edits;
}

std::vector<Options> simpler_options(const Options& options) {
  std::vector<Options> all(8, options);
  all[0].on_conflict = OnConflict::left;
  all[1].min_support = options.min_support / 2;
  all[2].keep_hierarchies = false;
  all[3].never_below.clear();
  all[4].min_donors.clear();
  all[5].within.clear();
  all[6].ragged = false;
  all[7].fuse.reset();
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

StarPair shrunk(StarPair pair, const std::function<bool(const StarPair&)>& fails) {
  std::vector<StarPair> shrinks = shrinks_of(pair);
  // After a step it goes on from where it was, since what was needed mostly still is.
  for (std::size_t next = 0, misses = 0; misses < shrinks.size();) {
    next %= shrinks.size();
    if (fails(shrinks[next])) {
      pair = std::move(shrinks[next]);
      shrinks = shrinks_of(pair);
      misses = 0;
    } else {
      ++next;
      ++misses;
    }
  }
  return pair;
}

}  // namespace starmerge
