starmerge_library(generators generators starmerge::model rapidcheck)
starmerge_library(faulty faulty starmerge::algorithms)
starmerge_library(properties properties starmerge::algorithms starmerge::invariants
  starmerge::generators)
starmerge_library(induction induction starmerge::algorithms PkgConfig::Z3)
starmerge_library(paths proofs/paths starmerge::algorithms starmerge::invariants starmerge::symbolic)
starmerge_library(proofs proofs starmerge::faulty starmerge::induction starmerge::paths
  Threads::Threads)
target_link_libraries(starmerge_paths INTERFACE starmerge::proofs)
