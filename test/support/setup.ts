import fc from "fast-check";

// Fixed by default. For a longer search: SEED=7 RUNS=20 npm test
fc.configureGlobal({ seed: Number(process.env.SEED ?? 2011) });
