starmerge_library(generators generators starmerge::model rapidcheck)
starmerge_library(faulty faulty starmerge::algorithms)
starmerge_library(induction induction starmerge::algorithms PkgConfig::Z3)
starmerge_library(proofs proofs starmerge::faulty starmerge::induction starmerge::invariants
  starmerge::symbolic Threads::Threads)
