// Questions about the modules in specs/, each with the answer that was worked out from its text.
const LAMPS = "CONSTANT Lamps = {a, b} CHECK_DEADLOCK FALSE\n";
const SIDES = "CONSTANT Sides = {l, m, r}\n";

const relay = (text, expected) => ({ module: "Relay", configuration: LAMPS + text, ...expected });
const ladder = (text, expected) => ({ module: "Ladder", configuration: SIDES + text, ...expected });

const HOLDING = "AllOn Columns Local Pairs Higher Steps Part Choice Bulbs Nested".split(" ");
const FAILING = "Ordered LampSteps NestedOff InLet".split(" ");
const all = (names, verdict) => Object.fromEntries(names.map((name) => [name, verdict]));

export const CASES = {
  "every shape of formula": relay(`SPECIFICATION Spec PROPERTIES ${[...HOLDING, ...FAILING].join(" ")}`, {
    verdicts: { ...all(HOLDING, "holds"), ...all(FAILING, "violated") },
  }),
  "too little fairness": relay("SPECIFICATION Ticking PROPERTIES AllOn Columns Local Higher Bulbs Nested", {
    verdicts: all("AllOn Columns Local Higher Bulbs Nested".split(" "), "violated"),
    actions: [[], ["Tick"]],
  }),
  "a subscript of one variable": relay("SPECIFICATION OfLamps PROPERTY AllOn", { verdicts: { AllOn: "holds" } }),
  "a replaced definition": relay("CONSTANT Fairness <- Strong SPECIFICATION Replaced PROPERTY AllOn", {
    verdicts: { AllOn: "holds" },
  }),
  "fairness under a guard": relay("SPECIFICATION Guarded PROPERTIES AllOn Steps Empty", {
    verdicts: { AllOn: "holds", Steps: "violated", Empty: "holds" },
    remarks: [/^warning Relay.tla:\d+: this set is empty/],
  }),
  "an assumption that is no fairness": relay("SPECIFICATION Assuming PROPERTY AllOn Pairs", {
    verdicts: { AllOn: "violated", Pairs: "holds" },
  }),
  vacuity: relay("SPECIFICATION Spec PROPERTY Idle", {
    options: { vacuity: true },
    verdicts: { Idle: "holds" },
    remarks: [
      /^warning Relay.tla:\d+: '<>\[\]\(lamp = <<>>\)' does not matter/,
      /^note 1 of the 3 fairness assumptions is enough.*: WF_clock\(Next\)$/,
    ],
  }),
  "an invariant": relay("SPECIFICATION Spec INVARIANT Dark PROPERTY AllOn", {
    verdicts: { Dark: "violated", AllOn: "not checked" },
    actions: [[], ["Tick"], ["Switch(a)"]],
  }),
  "[]P in a property": relay("SPECIFICATION Spec PROPERTY StaysDark", { verdicts: { StaysDark: "violated" } }),
  "[][A]_v in a property": relay("SPECIFICATION Spec PROPERTY OnlyTicks", { verdicts: { OnlyTicks: "violated" } }),
  "an initial predicate in a property": relay("SPECIFICATION Spec PROPERTY StartsLate", {
    verdicts: { StartsLate: "violated" },
    actions: [[]],
  }),
  "a predicate as a property, and a short subscript": relay("SPECIFICATION Partial PROPERTY Dark", {
    verdicts: { Dark: "holds" },
    remarks: [/^warning Relay.tla:\d+: this subscript lacks lamp/, /^warning .*only about the initial states/],
  }),
  "an error in a leaf": relay("SPECIFICATION Spec PROPERTY Broken", { error: /"nobody"/, at: 'lamp["nobody"]' }),
  "\\EE": relay("SPECIFICATION Spec PROPERTY Hidden", { error: /^\\EE .* is not supported/, at: "\\EE h" }),
  "a set that changes": relay("SPECIFICATION Spec PROPERTY Moving", { error: /constant set/, at: "{k \\in Lamps" }),
  recursion: relay("SPECIFICATION Spec PROPERTY Recursive", { error: /'Deep' is recursive/, at: "Deep({})" }),
  "two next-state relations": relay("SPECIFICATION TwoRelations PROPERTY AllOn", { error: /one \[\]/, at: "[][Tick]" }),
  "a temporal definition with a value": relay("CONSTANT Strong = TRUE SPECIFICATION Spec PROPERTY AllOn", {
    error: /replaces the temporal 'Strong'/,
    at: "Strong",
  }),
  "an unknown name": relay("SPECIFICATION Spec PROPERTY AllOf", { error: /does not define 'AllOf'/, at: "AllOf" }),
  "nothing to check": relay("SPECIFICATION Spec", { error: /nothing to check/ }),
  deadlock: ladder("SPECIFICATION Spec PROPERTY Top", {
    verdicts: { "Deadlock freedom": "violated", Top: "not checked" },
    actions: [[], ["Up"], ["Up"]],
  }),
  "a constraint that leaves no fair behaviour": ladder(
    "SPECIFICATION Spec PROPERTY Never CONSTRAINT Below CHECK_DEADLOCK FALSE",
    { verdicts: { Never: "holds" }, remarks: [/^warning no behaviour meets the fairness/] },
  ),
  "a step that an action constraint forbids": ladder(
    "SPECIFICATION Spec PROPERTY Never ACTION_CONSTRAINT Level CHECK_DEADLOCK FALSE",
    { verdicts: { Never: "holds" }, remarks: [/^warning no behaviour meets the fairness/] },
  ),
  symmetry: ladder("SPECIFICATION Turning PROPERTY EachSide SYMMETRY Swaps", {
    verdicts: { "Deadlock freedom": "holds", EachSide: "violated" },
    remarks: [/^note .*SYMMETRY is left out/],
  }),
  "a view that hides a fair step": ladder("SPECIFICATION Turning PROPERTY Top VIEW Rung", { error: /VIEW hides/ }),
};
