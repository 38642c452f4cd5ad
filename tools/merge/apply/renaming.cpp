#include "tools/merge/apply/renaming.hpp"

#include "tools/support/text/names.hpp"

namespace starmerge {
namespace {

Attribute take_free(std::set<Attribute>& taken, const Attribute& wanted) {
  return first_free(wanted, [&](const Attribute& name) { return taken.insert(name).second; });
}

/// A right fact's columns take the left's names. One that is distinct from a left column of its
/// name steps aside.
Renaming fact_renaming(const Correspondence& same, std::size_t fact) {
  const auto columns = same.columns_of(false, TableKind::fact, fact);
  Renaming renaming;
  std::set<Attribute> taken;
  for (const ColumnNumber column : columns) {
    const InputColumn& first = same[same.members(column).front()];
    if (first.is_left) renaming[same[column].name] = take_free(taken, first.name);
  }
  for (const ColumnNumber column : columns) {
    const Attribute& name = same[column].name;
    if (renaming.contains(name)) continue;
    if (same.is_apart_from_namesake(column)) taken.insert(name);
    renaming[name] = take_free(taken, name);
  }
  return renaming;
}

/// The dimension's own columns get their names first, the left's before the right's. Then come the
/// attributes that it might gain. One whose name is taken shows its internal name.
ShownNames shown_names(const Correspondence& same, const std::vector<Attribute>& internal,
                       ColumnNumber id) {
  std::vector<ColumnNumber> columns;
  for (const ColumnNumber member : same.members(id)) {
    if (!same[member].is_id) continue;
    for (const ColumnNumber own :
         same.columns_of(same[member].is_left, TableKind::dimension, same[member].table)) {
      columns.push_back(same[own].is_left || !same[same.members(own).front()].is_left
                            ? own
                            : same.members(own).front());
    }
  }
  for (ColumnNumber c = 0; c < internal.size(); ++c) {
    if (same[c].kind == TableKind::dimension) columns.push_back(c);
  }
  ShownNames names{same[id].table_name, internal[id], {}};
  std::set<Attribute> named;
  std::set<Attribute> taken;
  for (const ColumnNumber column : columns) {
    if (!named.insert(internal[column]).second) continue;
    const Attribute& wanted =
        taken.contains(same[column].name) ? internal[column] : same[column].name;
    const Attribute shown = take_free(taken, wanted);
    if (shown != internal[column]) names.shown[internal[column]] = shown;
  }
  return names;
}

}  // namespace

std::vector<Attribute> internal_names(const Correspondence& same) {
  const auto is_first = [&](ColumnNumber c) {
    return same[c].kind == TableKind::dimension && same.members(c).front() == c;
  };
  std::map<Attribute, std::size_t> uses;
  for (ColumnNumber c = 0; c < same.columns().size(); ++c) {
    if (is_first(c)) ++uses[same[c].name];
  }
  std::set<Attribute> taken;
  for (const auto& [name, count] : uses) taken.insert(name);
  std::vector<Attribute> names;
  for (ColumnNumber c = 0; c < same.columns().size(); ++c) {
    const ColumnNumber first = same.members(c).front();
    const bool is_shared = is_first(c) && uses[same[c].name] > 1;
    names.push_back(is_shared   ? take_free(taken, same[c].full_name())
                    : first < c ? names[first]
                                : same[c].name);
  }
  return names;
}

std::vector<ShownNames> rename_inputs(Sides& sides, const std::vector<Attribute>& internal) {
  const Correspondence& same = sides.same;
  std::vector<ShownNames> shown;
  for (ColumnNumber c = 0; c < internal.size(); ++c) {
    if (!same[c].is_id || std::ranges::count(shown, internal[c], &ShownNames::id) > 0) continue;
    shown.push_back(shown_names(same, internal, c));
  }
  Warehouse<Code>& left = sides.left.warehouse;
  Warehouse<Code>& right = sides.right.warehouse;
  for (Warehouse<Code>* side : {&left, &right}) {
    for (std::size_t d = 0; d < side->dimensions.size(); ++d) {
      Renaming renaming;
      for (const ColumnNumber c : sides.columns_of(side == &left, d))
        renaming[same[c].name] = internal[c];
      rename(side->dimensions[d], renaming);
    }
  }
  for (std::size_t f = 0; f < right.facts.size(); ++f)
    rename(right.facts[f], fact_renaming(same, f));
  return shown;
}

}  // namespace starmerge
