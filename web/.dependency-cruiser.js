/** Each layer imports only from those before it, and so does each feature. */
const LAYERS = ["lib", "api", "state", "ui", "features", "screens"];
const FEATURES = [
  "news",
  "stand",
  "inputs",
  "settings",
  "board",
  "robot",
  "hand",
  "watch",
  "lichess",
  "study",
  "game",
  "lists",
  "home",
  "operator",
];

const OPERATOR = "^src/(features|screens)/operator/";

const rule = (name, from, to) => ({ name, severity: "error", from, to });

const inOrder = (parent, folders) =>
  folders.map((folder, at) =>
    rule(
      `${folder}-imports-only-from-those-before-it`,
      { path: `^${parent}/${folder}/` },
      { path: `^${parent}/`, pathNot: `^${parent}/(${folders.slice(0, at + 1).join("|")})/` },
    ),
  );

const outside = (parent, folders) => `^${parent}/(?!(${folders.join("|")})/)`;

export default {
  forbidden: [
    ...inOrder("src", LAYERS),
    ...inOrder("src/features", FEATURES),
    rule(
      "every-module-has-a-place-in-the-order",
      {},
      {
        path: [outside("src", [...LAYERS, "styles"]), outside("src/features", FEATURES)],
      },
    ),
    rule("no-cycles", {}, { circular: true }),
    rule("operator-screens-load-lazily", { pathNot: OPERATOR }, { path: OPERATOR, dynamic: false }),
    rule(
      "no-unused-modules",
      { path: "^src/main\\.tsx$" },
      { path: "^src/", reachable: false, pathNot: "^src/main\\.tsx$" },
    ),
    rule("no-unresolved-imports", {}, { couldNotResolve: true }),
  ],
  options: {
    doNotFollow: { path: "node_modules" },
    // Imports of types count too.
    tsPreCompilationDeps: true,
    tsConfig: { fileName: "tsconfig.json" },
    enhancedResolveOptions: { exportsFields: ["exports"], conditionNames: ["import", "default"] },
  },
};
