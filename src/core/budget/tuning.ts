/**
 * The numbers that share out the work among the strategies and the reductions. None decides a verdict or a language. All
 * must be positive, and `turnGrowth` and `maxLoops` have a further bound. The tests run the engines under small values,
 * so that small inputs take the paths of large ones. Sizes of buffers and limits on input stand beside their code.
 *
 * Work is in the units of `spend`, of which three million take about a tenth of a second.
 */
const DEFAULTS = {
  // Acceptance conditions
  /** Work for one step of recognizing a condition by its BDD. Past it, the shape of the formula decides. */
  classifyWork: 200_000,
  /** A condition with more prime clauses is not worth treating as Streett. */
  classifyClauses: 1024,
  /** A condition over more sets gets no BDD, in which finding the levels is quadratic. */
  classifySets: 1024,
  /** Past this many pairs, a disjunct stays an alternative of its own instead of being multiplied in. */
  distributedPairs: 256,
  /** Work per edge for decomposing a disjunction as a whole, which can be exponential where its disjuncts are not. */
  wholeDecompositionWork: 500,
  /** Work for counting the nodes of the paper's index tree, which can have n! of them. */
  indexTreeCountingWork: 5_000_000,

  // Labels
  /** So few labels are tried one by one, and a state gets an index from four times as many edges on. */
  unindexedLabels: 8,
  /** The index splits labels only while at most this share of them goes to both sides. */
  indexOverlap: 0.25,

  // Reductions
  /** The quadratic reductions get a base of work, more for each edge, and a cap that keeps large results quick. */
  reduceBaseWork: 20_000,
  reduceWorkPerEdge: 2000,
  reduceMaxWork: 3_000_000,
  /** The same for `--reduce best`: a few seconds. */
  reduceBestWork: 100_000_000,
  /** Saving a share of the states, or being likely to, adds that share of the allowance this many times. */
  reduceReward: 2,
  /** What is gained before an exponential construction counts for more, so an input gets this many times the work. */
  inputEffort: 3,
  /** The work per edge from which a deterministic automaton gets all passes, not only the last. */
  allPassesWorkPerEdge: 50,
  /** About what a pair of states costs in a simulation and in a product, so that a hopeless one is not even begun. */
  simulationWorkPerPair: 4,
  productWorkPerPair: 16,
  /**
   * Most wrong fusions have a short counterexample, so a trial checks for a cycle at this size, and at its multiples.
   */
  fusionFirstCheck: 24,
  fusionGrowth: 4,
  /** Fusion starts with a base and this share of its allowance. Saving a share of the states earns this many times that share. */
  fusionBaseWork: 25_000,
  fusionShare: 0.15,
  fusionReward: 12,
  /** A result that was costly to build is worth a longer try, so fusion and a trailing candidate add this share of its cost. */
  shareOfCost: 0.05,
  /** Sample words split the states in up to this many rounds, each with this many words. */
  sampleRounds: 4,
  samplesPerRound: 8,
  /** Bisimulation forgets its signatures past this many cells, so that their table stays in the processor's cache. */
  signatureCells: 1 << 14,

  /** A smaller automaton with labels on states is left as it is: the new initial state would cost more than it saves. */
  leastStatesForEntryLabels: 8,

  // Trees
  /** Each self-loop takes an acceptance set, and more would leave too few of the 32 that other tools read. At most 30. */
  maxLoops: 16,
  /** Work for the simulation that prunes macrostates, and for the exact inclusions that are added to it. */
  pruningSimulationWork: 6_000_000,
  pruningInclusionWork: 1_000_000,
  /**
   * The search for universal subsets runs at this many macrostates, with this work for each, and again after this
   * growth.
   */
  firstUniversalityCheck: 250,
  universalityWorkPerState: 2000,
  universalityCheckGrowth: 64,
  /** The states that an engine expands before it can be paused. */
  statesBetweenPauses: 4,
  /** Work for finding the cycles of a goal that all disjuncts of the condition reject. */
  rejectingCyclesWorkPerEdge: 60,
  /** The first trees cost about this for each edge and each square of a pair, which on a large protocol is seconds. */
  goalWork: 4,

  // The strategies of complementation
  /** Stock Spot refuses more acceptance sets. */
  portableSets: 32,
  /** A ranking may grow to this many times the best size so far, since reduction often shrinks it that much. */
  rankingSlack: 3,
  rankingWorkPerState: 200,
  /** The Büchi ranking competes with a larger result than this, and gets this share of the work that went into it. */
  blownUpStates: 500,
  buchiRankingShare: 0.5,
  /** Fusion and simulation rarely shrink a candidate by more than this, so a larger one is dropped. */
  candidateSlack: 5,
  /** A candidate that is larger than the best so far gets this share of the work for reductions. */
  trailingEffort: 0.07,
  /** A second construction, after a limit or for `--reduce best`, gets this many times the work or size of the first. */
  secondChance: 10,

  /** The self-check gets a base of work, which covers small results, and a share of the work that went into the result. */
  selfCheckBaseWork: 300_000,
  selfCheckShare: 0.1,
  /** An edge of the result costs it at least this, or one for each set, so a hopeless check is not even begun. */
  selfCheckWorkPerEdge: 8,

  /** The fall-back to Büchi gets a base of work and more for each edge, and this many states beyond 32 for each it has. */
  buchiFallbackWork: 20_000_000,
  buchiFallbackWorkPerEdge: 2000,
  buchiFallbackStates: 50_000,
  /** About what it costs for each edge and acceptance set, so that a hopeless one is not begun. */
  copyWorkPerEdge: 8,
  /** Trees on the generalized Büchi form start once the first trees have had this much work. */
  generalizedEntryWork: 10_000_000,
  /** Their work for each unit of the first trees, which have by then proved slow. */
  generalizedShare: 4,
  /** The generalized Büchi form is given up past this work or this growth. */
  generalizedFormWork: 30_000_000,
  generalizedGrowth: 1.5,

  // The scheduler
  /** The first task's first allowance suffices for most small inputs, on which the other tasks then never start. */
  firstTurnWork: 300_000,
  /**
   * Allowances grow slowly, so that little work goes to the others once one task is about to finish. Must be above 1.
   */
  turnGrowth: 1.25,
  /** The first allowance for a step that cannot pause. Few need more. */
  firstTryWork: 10_000_000,

  // Refinement
  /**
   * The most work of the refinement loop for each unit of the trees. It gets that while the part is small and the
   * rounds are few.
   */
  partShare: 2,
  /**
   * It starts when its allowance reaches this work divided by the number of states: a small input has no part worth
   * finding.
   */
  partEntryWork: 400_000_000,
  /** The share falls once the square of the part's size passes this many times the size of the whole... */
  promisingPart: 2,
  /** ...and with the square of the rounds from this many on. A large automaton may take the root of its size. */
  promisingRounds: 12,
  /**
   * A long determinization is unlikely to end soon, so after this much work, refinement gets at least this share again.
   */
  longRunWork: 30_000_000,
  longRunShare: 0.5,
  /**
   * Beside other searches, it gives up past this share of the states, where the part is hardly easier than the whole.
   */
  maxPartShare: 0.5,
  /** Even if the part gives a complement first, the trees of the whole get this much in all: they are sometimes smaller. */
  leastTreeWork: 2_000_000,
  /** Work for each edge of the left side within which the complement of a part is built whole, and again for reducing it. */
  partComplementWorkPerEdge: 1000,
  partComplementMaxWork: 5_000_000,
  /** A condition with fewer disjuncts, as parity has, stays whole in every part. */
  leastDisjuncts: 4,
  /** An accepting run is first looked for among this many states near the start. */
  firstCandidates: 64,
  /** Work for making the states that one round adds a minimal set. */
  fewestStatesWork: 1_000_000,

  // Inclusion
  /** Work for reducing one side: little, since the search is often quick. */
  inclusionPreparationWork: 500_000,
  /** Most counterexamples lie near the start, so a search gets about as much work as reducing both sides would take. */
  briefSearchBaseWork: 10_000,
  briefSearchWorkPerEdge: 12,
  /** A larger right side is reduced first: planning its trees would cost as much, and it often shrinks by far. */
  briefSearchMaxStates: 2000,
  /** The work of the direct simulation for each unit of the search of the product. It is rarely what decides. */
  simulationShare: 0.25,
  /** The work of the search for a fair simulation, for each unit of the search of the product. */
  fairSimulationShare: 2,
  /** That share halves after this many repairs, and falls further with each. Most simulations need none. */
  promisingRepairs: 2,
  /** Work for each edge of the two sides within which the word of a simulation's bad cycle is tried as a counterexample. */
  candidateWorkPerEdge: 50,
  /** Past this many words of 32 bits, the rows of a simulation take more memory than it is worth. */
  maxRowCells: 16_000_000,
  /** The states that each search expands in its first turn. Turns double, so checks for a cycle stay linear in all. */
  firstSearchTurn: 16,
  /** Work for shortening a counterexample, which is optional: a base, and a share of the work that found it. */
  shorteningBaseWork: 15_000,
  shorteningShare: 0.25,
  /** Work for finding out, after a yes, that the left side is empty. It covers millions of edges under a plain condition. */
  emptinessWarningWork: 100_000_000,
  /** Work for finding out, under `vacuity`, that a formula is valid. One that is so by a slip of the pen takes little. */
  validityWarningWork: 1_000_000,

  // Formulas
  /** Work for the tableau of the negation, and again for its complement, beyond what the formula's own tableau took. */
  negationWork: 3_000_000,

  // Models
  /** Work for finding the nearest step that a specification cannot follow: a base, and more for each of its edges. */
  nearestStepWork: 3_000_000,
  nearestStepWorkPerEdge: 20,
  /** The first allowance of each way to remove a specification's hidden steps, for each of its states and edges. */
  hiddenStepWorkPerEdge: 40,

  // Proofs
  /** A smaller left side saves only in proportion, so it is worth a lemma only below this share of the edges. */
  leftLemmaShare: 0.7,
};

export type Tuning = Readonly<typeof DEFAULTS>;

export const tuning: Tuning = { ...DEFAULTS };

/** For tests. */
export function withTuning<T>(overrides: Partial<Tuning>, work: () => T): T {
  const outer = { ...tuning };
  Object.assign(tuning, overrides);
  try {
    return work();
  } finally {
    Object.assign(tuning, outer);
  }
}
