#include "model/validity.hpp"

#include "proptests/tests/helpers/sketch.hpp"

namespace starmerge {
namespace {

class Validity : public Sketch {
 protected:
  Warehouse<Code> sound() { return {"W", {dimension("id a", "id a | 1 x")}, {fact("id m | 1 2")}}; }
};

TEST_F(Validity, NamesEachFlawOfASchema) {
  using Edit = void (*)(Warehouse<Code>&);
  const std::vector<std::pair<Edit, const char*>> flaws{
      {[](auto& w) { w.dimensions.push_back(w.dimensions[0]); }, "dimension 'id' stands twice"},
      {[](auto& w) { w.facts[0].name.clear(); }, "a fact has no name"},
      {[](auto& w) { w.dimensions[0].id = "key"; },
       "no column 'key'. Add it, or use one of 'id', 'a'"},
      {[](auto& w) { w.dimensions[0].hierarchies[0].levels = {"a"}; }, "does not start at the id"},
      {[](auto& w) { w.dimensions[0].hierarchies[0].levels.push_back("a"); }, "'a' stands twice"},
      {[](auto& w) { w.dimensions[0].hierarchies[0].levels.push_back("b"); }, "no column 'b'"},
      {[](auto& w) {
         for (std::size_t i = 0; i < max_hierarchies; ++i)
           w.dimensions[0].hierarchies.push_back({"H", {"id", std::to_string(i)}});
       },
       "more than 2000"},
      {[](auto& w) { w.dimensions[0].weak.insert({"a", "id"}); }, "'id' is the id"},
      {[](auto& w) { w.dimensions.clear(); }, "no dimension 'id'"},
      {[](auto& w) { w.facts[0].links.clear(); }, "it has no key"},
      {[](auto& w) { w.facts[0].degenerate = {"m"}; }, "key or measure 'm' stands twice"},
  };
  EXPECT_NO_THROW(require_valid_schema(sound()));
  Warehouse<Code> repeating = sound();
  repeating.dimensions[0].hierarchies.resize(max_hierarchies + 1, {"H", {"id"}});
  EXPECT_NO_THROW(require_valid_schema(repeating));
  for (const auto& [edit, words] : flaws) {
    Warehouse<Code> flawed = sound();
    edit(flawed);
    EXPECT_THAT([&] { require_valid_schema(flawed); }, refuses_with(words));
  }
}

TEST_F(Validity, LeavesTheHierarchiesOfAResultToTheLaws) {
  EXPECT_NO_THROW(require_valid_schema(lone("a id a b", "id a"), Purpose::result));
}

TEST_F(Validity, FindsEmptyAndRepeatedIds) {
  EXPECT_FALSE(find_bad_id(dimension("", "id | 7 | 007")));
  EXPECT_EQ(find_bad_id(dimension("", "id | 1 | -"))->row, 1U);
  EXPECT_EQ(find_bad_id(dimension("", "id | 1 | 2 | 2"))->earlier, 1U);
}

TEST_F(Validity, AMissingColumnIsAnError) { EXPECT_THROW(table("a")["b"], std::out_of_range); }

}  // namespace
}  // namespace starmerge
