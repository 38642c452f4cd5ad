starmerge_library(generators generators starmerge::model rapidcheck)
starmerge_library(faulty faulty starmerge::algorithms)
starmerge_library(proofs proofs
  starmerge::faulty starmerge::invariants starmerge::symbolic Threads::Threads)
