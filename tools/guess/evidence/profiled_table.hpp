#pragma once

#include <memory>
#include <optional>

#include "tools/guess/evidence/profile.hpp"

namespace starmerge {

/// A table in memory, whose columns are each profiled when first asked for.
class ProfiledTable {
 public:
  /// The table must outlive this.
  ProfiledTable(const Table<Code>* table, const Dictionary& dictionary, const Attribute& id = {})
      : table_(table), dictionary_(&dictionary), id_(id), profiles_(table->columns.size()) {}

  ProfiledTable(Table<Code> table, const Dictionary& dictionary, const Attribute& id = {})
      : own_(std::make_shared<Table<Code>>(std::move(table))),
        table_(own_.get()),
        dictionary_(&dictionary),
        id_(id),
        profiles_(table_->columns.size()) {}

  const Table<Code>& table() const { return *table_; }
  std::size_t width() const { return profiles_.size(); }
  const Attribute& name(std::size_t column) const { return table_->columns[column].name; }
  const std::vector<Code>& cells(std::size_t column) const { return table_->columns[column].cells; }

  bool is_id(std::size_t column) const { return name(column) == id_; }
  std::size_t id() const { return position_of(*table_, id_); }

  const Profile& operator[](std::size_t column) const {
    if (!profiles_[column]) profiles_[column].emplace(cells(column), *dictionary_);
    return *profiles_[column];
  }

  /// Profiles all columns now, on all cores.
  void profile_ahead() const;

  const Dictionary& dictionary() const { return *dictionary_; }

  ProfiledTable with_rows(const std::vector<Row>& rows) const;

  /// For a column whose cells have changed.
  void forget(std::size_t column) { profiles_[column].reset(); }

 private:
  std::shared_ptr<const Table<Code>> own_;
  const Table<Code>* table_;
  const Dictionary* dictionary_;
  Attribute id_;
  mutable std::vector<std::optional<Profile>> profiles_;
};

}  // namespace starmerge
