import js from "@eslint/js";
import globals from "globals";

// Every script is linted but these, which the first release had.
const RELEASED = [
  "site_src/assets/diagrams.js",
  "site_src/assets/tools.js",
  "site_src/assets/tools/absences.js",
  "site_src/assets/tools/address.js",
  "site_src/assets/tools/candidates.js",
  "site_src/assets/tools/conditions.js",
  "site_src/assets/tools/copy.js",
  "site_src/assets/tools/entry.js",
  "site_src/assets/tools/filters.js",
  "site_src/assets/tools/finder.js",
  "site_src/assets/tools/fraction.js",
  "site_src/assets/tools/markup.js",
  "site_src/assets/tools/names.js",
  "site_src/assets/tools/observations.js",
  "site_src/assets/tools/orbits.js",
  "site_src/assets/tools/point.js",
  "site_src/assets/tools/reflection.js",
  "site_src/assets/tools/spelling.js",
  "site_src/assets/tools/suggestions.js",
  "site_src/assets/tools/triplets.js",
];

export default [
  { ignores: [...RELEASED, ".*/", "build/", "dist/", "site/"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-eval": "error", "no-implied-eval": "error", "no-var": "error", "prefer-const": "error" } },
  {
    files: ["**/*.js"],
    ignores: ["**/worker.js"],
    languageOptions: { sourceType: "script", globals: { ...globals.browser, symatlas: "readonly" } },
  },
  { files: ["**/worker.js"], languageOptions: { globals: globals.worker } },
  { files: ["**/*.mjs"], languageOptions: { globals: globals.nodeBuiltin } },
];
