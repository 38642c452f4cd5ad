#include "tools/merge/account/account.hpp"

#include <fmt/format.h>

#include "tools/merge/account/warrants.hpp"
#include "tools/stores/value_slots.hpp"
#include "tools/support/text/wording.hpp"

namespace starmerge {
namespace {

/// The account of one input.
class InputAccount {
 public:
  InputAccount(const Books& books, bool is_left, Account& account)
      : books_(books),
        is_left_(is_left),
        faults_(account.faults),
        respellings_(account.respellings.at(is_left ? 0 : 1)) {}

  void balance() {
    for (const Respelling& made : input_.respellings) {
      for (const auto& [from, to, member] : made.changes) {
        if (!keeps_its_number(made.why, text(from), text(to)))
          blame(made.table, made.column,
                in_quotes(text(from)) + " is read as " + in_quotes(text(to)));
      }
      if (!made.changes.empty()) respellings_.push_back(made);
    }
    const auto& [name, dimensions, facts] = input_.warehouse;
    for (std::size_t d = 0; d < dimensions.size(); ++d) follow_members(dimensions[d], d);
    for (const auto& [table, members] : members_) balance_dimension(members);
    for (std::size_t f = 0; f < facts.size(); ++f)
      balance_fact(facts[f], *input_.fact_rows.at(f), f);
  }

 private:
  /// A dimension of the input, and where it went.
  struct Members {
    const Dimension<Code>& read;
    const Dimension<Code>& planned;
    const Dimension<Code>& merged;
    const Dimension<Code>& shown;
    /// For each row that was read: its row in the result.
    std::vector<Row> rows{};

    const std::vector<Code>& shown_ids() const { return shown.table[shown.id]; }
  };

  std::string text(Code cell) const { return books_.dictionary.text(cell); }

  /// Once for each column.
  void blame(const std::string& table, const Attribute& column, const std::string& what) {
    if (!blamed_.emplace(table, column).second) return;
    faults_.push_back(fmt::format("{}, {}{}: {}", input_.name, in_quotes(table),
                                  column.empty() ? "" : ", column " + in_quotes(column), what));
  }

  void record(const GivenName& name, Respelling::Why why, Respelling::Change change) {
    const auto [place, is_new] =
        recorded_.try_emplace({name.table, name.column, why}, respellings_.size());
    if (is_new) respellings_.push_back({name.table, name.column, why});
    const auto pair = std::pair(change.from, change.to);
    if (!change.member.empty() || seen_[place->second].insert(pair).second)
      respellings_[place->second].changes.push_back(change);
  }

  void follow_members(const Dimension<Code>& read, std::size_t place) {
    const Dimension<Code>* planned =
        place < planned_.dimensions.size() ? &planned_.dimensions[place] : nullptr;
    const auto merged =
        std::ranges::find(books_.merged, planned ? planned->id : "", &Dimension<Code>::id);
    if (merged == books_.merged.end()) return blame(read.name, "", "the result lacks this table");
    if (planned->table.rows() != read.table.rows() ||
        planned->table.columns.size() < read.table.columns.size())
      return blame(read.name, "", "the merge was not given all its rows and columns");
    Members members{
        read, *planned, *merged,
        books_.shown.dimensions.at(static_cast<std::size_t>(merged - books_.merged.begin()))};
    const RowIndex index(members.shown_ids());
    std::vector<bool> is_taken(members.shown.table.rows());
    const SpellingWarrant spelled(books_.matching, {is_left_, read.name, read.id});
    const std::vector<Code>& old_ids = read.table[read.id];
    for (const Code id : planned->table[planned->id]) {
      const Code old = old_ids[members.rows.size()];
      const Row row = members.rows.emplace_back(index.row_of(id));
      if (row == no_row || is_taken[row])
        return blame(read.name, "",
                     "the member " + in_quotes(text(old)) + " has no row of its own in the result");
      is_taken[row] = true;
      if (is_left_ && id != old && !spelled.covers(text(old), text(id)))
        return blame(read.name, "", "the member " + in_quotes(text(old)) + " has lost its id");
    }
    members_.emplace(read.name, std::move(members));
  }

  void balance_dimension(const Members& members) {
    for (std::size_t c = 0; const auto& [column, cells] : members.read.table.columns) {
      const Column<Code>& planned = members.planned.table.columns[c++];
      const GivenName name{is_left_, members.read.name, column};
      if (!members.merged.table.has(planned.name)) {
        blame(name.table, column, "the result lacks this column");
      } else if (column != members.read.id) {
        const auto& shown =
            members.shown.table.columns.at(position_of(members.merged.table, planned.name));
        require_its_name(name, shown.name);
        balance_cells(members, name, cells, planned, shown.cells);
      }
    }
    if (const auto* named = members.shown.table.find(sources_column))
      balance_sources(members, *named);
  }

  /// Another name must come from a match, or tell the column from a namesake.
  void require_its_name(const GivenName& name, const Attribute& shown) {
    const auto is_matched = [&](const entry::Columns& one) {
      const auto is_alike = [&](const std::string& listed) {
        return listed == name.column || listed.ends_with("." + name.column);
      };
      return std::ranges::any_of(one.left, is_alike) || std::ranges::any_of(one.right, is_alike);
    };
    const auto key = input_.business_keys.find(name.table);
    if (shown.find(name.column) == std::string::npos &&
        std::ranges::none_of(books_.matching.same, is_matched) &&
        (key == input_.business_keys.end() || !has_level(key->second, name.column)))
      blame(name.table, name.column, "nothing matches it with " + in_quotes(shown));
  }

  void balance_cells(const Members& members, const GivenName& name, const std::vector<Code>& read,
                     const Column<Code>& planned, const std::vector<Code>& shown) {
    const std::vector<Code>& ids = members.planned.table[members.planned.id];
    const SpellingWarrant spelled(books_.matching, name);
    const bool has_versions = is_about(books_.matching.versions, members);
    const Members* target = referenced_by(name);
    if (target != nullptr && !has_versions && !spelled.exists())
      balance_reference(name, *target, read, planned.cells);
    const auto logged = displaced_in(members, planned.name);
    for (Row row = 0; row < read.size(); ++row) {
      const Code given = read[row];
      const Code actual = shown[members.rows[row]];
      Code meant = planned.cells[row];
      if (meant.empty() && !given.empty() && is_hidden(members, planned.name, row)) {
        // It stands for no value, and gives way to any.
        meant = actual.empty() ? given : actual;
        if (meant != given) record(name, Respelling::placeholders, {given, meant, ids[row]});
      } else if (meant != given && target == nullptr) {
        const bool is_spelled = spelled.covers(text(given), text(meant));
        if (!is_spelled && !has_versions) return blame_change(name, given, meant);
        record(name, is_spelled ? Respelling::spellings : Respelling::versions,
               {given, meant, is_spelled ? Code{} : ids[row]});
      }
      if (meant != actual && !meant.empty() && !logged.contains({ids[row], meant})) {
        return blame(
            name.table, name.column,
            fmt::format("{} of the member {} is neither in the result nor in the conflict log",
                        in_quotes(text(given)), in_quotes(text(ids[row]))));
      }
    }
  }

  void blame_change(const GivenName& name, Code from, Code to) {
    blame(name.table, name.column,
          in_quotes(text(from)) + " became " + in_quotes(text(to)) +
              ", and the matching does not say so");
  }

  template <class Entry>
  bool is_about(const std::vector<Entry>& entries, const Members& members) const {
    return std::ranges::any_of(
        entries, [&](const Entry& one) { return dimension_named(one.dimension) == &members; });
  }

  /// This input's part of the pair that has the name on the left, or else on the right.
  const Members* dimension_named(const std::string& name) const {
    for (const Warehouse<Code>* side : {&books_.plan.left, &books_.plan.right}) {
      const Dimension<Code>* named = find_by_name(side->dimensions, name);
      for (const auto& [table, members] : members_) {
        if (named != nullptr && named->id == members.planned.id) return &members;
      }
    }
    return nullptr;
  }

  const Members* referenced_by(const GivenName& name) const {
    for (const entry::Reference& one : books_.matching.references) {
      if (!is_left_ && name.is_among(one.right)) return dimension_named(one.dimension);
    }
    return nullptr;
  }

  /// Whether an entry makes the row an unknown member, or names placeholders in the attribute.
  bool is_hidden(const Members& members, const Attribute& attribute, Row row) const {
    const Code id = members.planned.table[members.planned.id][row];
    const Levels ids{text(id), text(members.read.table[members.read.id][row])};
    const auto is_it = [&](const entry::UnknownMember& one) {
      return (has_level(ids, one.left) || has_level(ids, one.right)) &&
             dimension_named(one.dimension) == &members;
    };
    const auto names_it = [&](const entry::Placeholders& one) {
      return std::ranges::any_of(books_.plan.listed_names, [&](const auto& named) {
        return named.first.column == attribute &&
               (named.second == one.column || named.second.ends_with("." + one.column));
      });
    };
    const auto [known, is_new] = has_placeholders_.try_emplace(attribute);
    if (is_new) known->second = std::ranges::any_of(books_.matching.placeholders, names_it);
    return known->second || std::ranges::any_of(books_.matching.unknown, is_it);
  }

  /// The members and values that the conflict log has for an attribute.
  boost::unordered_flat_set<std::pair<Code, Code>> displaced_in(const Members& members,
                                                                const Attribute& attribute) const {
    boost::unordered_flat_set<std::pair<Code, Code>> all;
    const Dimension<Code>* left = find_by_id(books_.plan.left, members.planned.id);
    for (const Fusion<Code>& fusion : books_.log.fusions) {
      if (left == nullptr || fusion.left != left->name) continue;
      for (const Conflict<Code>& one : fusion.conflicts) {
        if (one.column == attribute) all.emplace(left->table[left->id][one.row], one.displaced);
      }
    }
    return all;
  }

  void balance_sources(const Members& members, const std::vector<Code>& shown) {
    const auto own = input_.member_sources.find(members.read.name);
    boost::unordered_flat_set<std::pair<Code, Code>> seen;
    for (Row row = 0; row < members.rows.size(); ++row) {
      const Code given = own == input_.member_sources.end() ? Code{} : own->second[row];
      if (!seen.emplace(given, shown[members.rows[row]]).second) continue;
      const std::string all = text(shown[members.rows[row]]);
      if (united_sources(all, given.empty() ? input_.name : text(given)) != united_sources(all, ""))
        blame(members.read.name, sources_column, in_quotes(all) + " does not name this input");
    }
  }

  void balance_reference(const GivenName& name, const Members& target,
                         const std::vector<Code>& read, const std::vector<Code>& planned) {
    std::vector<std::pair<Code, Code>> keys;
    for (Row row = 0; row < read.size(); ++row) {
      if (!read[row].empty() && !planned[row].empty()) keys.emplace_back(read[row], planned[row]);
    }
    require_same_members(name, target, keys);
  }

  /// Each key, as it was read and as it is now, must lead to the same member, or still to none.
  void require_same_members(const GivenName& name, const Members& target,
                            const std::vector<std::pair<Code, Code>>& keys) {
    const RowIndex before(target.read.table[target.read.id]);
    // Where the ids are the key, the other side may have the row that this one lacks.
    const RowIndex strangers(books_.plan.member_keys.contains(target.planned.id)
                                 ? target.shown_ids()
                                 : target.planned.table[target.planned.id]);
    const bool is_spelled =
        SpellingWarrant(books_.matching, {is_left_, target.read.name, target.read.id}).exists();
    for (const auto& [was, is] : keys) {
      const Row row = before.row_of(was);
      if (row == no_row ? !is.empty() && (is_spelled || strangers.row_of(is) == no_row)
                        : is == target.shown_ids()[target.rows[row]])
        continue;
      return blame(
          name.table, name.column,
          fmt::format("{} is now {}, which is not the same member of {}", in_quotes(text(was)),
                      in_quotes(text(is)), in_quotes(target.read.name)));
    }
  }

  /// The laws follow a fact's rows from the plan on, so these are compared with the plan's.
  void balance_fact(const Fact<Code>& read, const FactRows& rows, std::size_t place) {
    const auto& all_rows = is_left_ ? books_.plan.left_rows : books_.plan.right_rows;
    if (place >= planned_.facts.size() || all_rows.at(place)->count() != rows.count() ||
        all_rows[place]->width() < rows.width())
      return blame(read.name, "", "the merge was not given all its rows and columns");
    const Fact<Code>& planned = planned_.facts[place];
    const auto holds_it = [&](const Fact<Code>& shown) { return has_all_of(shown, read, planned); };
    if (std::ranges::none_of(books_.shown.facts, holds_it))
      blame(read.name, "", "no fact of the result has all its columns and links");
    for (std::size_t c = 0; c < rows.width(); ++c) {
      const GivenName name{is_left_, read.name, read.table.columns[c].name};
      const auto link = std::ranges::find(read.links, name.column, &Link::column);
      const auto linked = members_.find(link == read.links.end() ? "" : link->dimension);
      const Members* target = linked != members_.end() ? &linked->second : referenced_by(name);
      const SpellingWarrant spelled(books_.matching, name);
      auto changes =
          unmarked(all_rows[place]->changes_since(rows, c), planned.table.columns.at(c).name);
      // The result shows such a cell again, unless the other side has a value for it.
      for (const HiddenValue& hidden : books_.plan.presentation.values) {
        for (CellChange& change : changes) {
          if (!change.to.empty() || hidden.column != planned.table.columns[c].name) continue;
          record(name, Respelling::placeholders, {change.from, {}});
          change.to = books_.dictionary.intern(hidden.value);
        }
      }
      std::erase_if(changes, [](const CellChange& change) { return change.from == change.to; });
      if (link == read.links.end()) require_its_name(name, planned.table.columns[c].name);
      if (target != nullptr && !spelled.exists()) {
        require_same_members(name, *target, keys_of(rows.all_values(c), changes));
        continue;
      }
      for (const auto& [from, to, count] : changes) {
        if (target == nullptr && !spelled.covers(text(from), text(to)))
          blame_change(name, from, to);
        record(name, Respelling::spellings, {from, to});
      }
    }
  }

  bool has_all_of(const Fact<Code>& shown, const Fact<Code>& read,
                  const Fact<Code>& planned) const {
    std::vector<Link> open = shown.links;
    for (std::size_t c = 0; c < read.table.columns.size(); ++c) {
      const auto link = std::ranges::find(read.links, read.table.columns[c].name, &Link::column);
      const auto target = members_.find(link == read.links.end() ? "" : link->dimension);
      if (target != members_.end()) {
        const auto kept = std::ranges::find(open, target->second.shown.name, &Link::dimension);
        if (kept == open.end()) return false;
        open.erase(kept);
      } else if (link == read.links.end() && !shown.table.has(planned.table.columns.at(c).name) &&
                 std::ranges::count(planned.links, planned.table.columns[c].name, &Link::column) ==
                     0) {
        return false;
      }
    }
    return true;
  }

  /// Without the `#` that a carried key has while it is merged.
  std::vector<CellChange> unmarked(std::vector<CellChange> changes, const Attribute& column) const {
    const auto marks_it = [&](const CarriedKey& key) {
      return key.is_marked && has_level(key.columns(), column);
    };
    if (std::ranges::none_of(books_.plan.presentation.keys, marks_it)) return changes;
    for (CellChange& change : changes) {
      if (const std::string now = text(change.to); now.starts_with('#'))
        change.to = books_.dictionary.intern(now.substr(1));
    }
    return changes;
  }

  /// Each value with what its rows have now, which is itself unless all of them changed.
  static std::vector<std::pair<Code, Code>> keys_of(const std::vector<ValueCount>& values,
                                                    const std::vector<CellChange>& changes) {
    std::vector<std::pair<Code, Code>> keys;
    CellMap<Code, std::size_t> changed;
    for (const auto& [from, to, rows] : changes) changed[keys.emplace_back(from, to).first] += rows;
    for (const ValueCount& one : values) {
      const auto found = changed.find(one.value);
      if (found == changed.end() || found->second < one.rows)
        keys.emplace_back(one.value, one.value);
    }
    return keys;
  }

  const Books& books_;
  bool is_left_;
  const Source& input_ = books_.side(is_left_);
  const Warehouse<Code>& planned_ = is_left_ ? books_.plan.left : books_.plan.right;
  std::vector<std::string>& faults_;
  std::vector<Respelling>& respellings_;
  /// By the input's name for each.
  std::map<std::string, Members> members_;
  std::set<std::pair<std::string, Attribute>> blamed_;
  std::map<std::tuple<std::string, Attribute, Respelling::Why>, std::size_t> recorded_;
  std::map<std::size_t, boost::unordered_flat_set<std::pair<Code, Code>>> seen_;
  mutable std::map<Attribute, bool> has_placeholders_;
};

}  // namespace

Account account_for(const Books& books) {
  Account account;
  for (const bool is_left : {true, false}) InputAccount(books, is_left, account).balance();
  return account;
}

}  // namespace starmerge
