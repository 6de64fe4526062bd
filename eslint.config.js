import js from "@eslint/js";
import globals from "globals";

const MARKUP_SINKS = ["innerHTML", "outerHTML", "insertAdjacentHTML"];

export default [
  { ignores: [".venv/", "dist/"] },
  js.configs.recommended,
  {
    rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error", complexity: ["error", 14] },
  },
  {
    files: ["static/**/*.js"],
    languageOptions: { globals: { ...globals.browser, L: "readonly" } },
    rules: {
      "no-restricted-properties": [
        "error",
        ...MARKUP_SINKS.map((property) => ({
          property,
          message: "Build elements with ui/dom.js, so that text stays text.",
        })),
      ],
      "no-restricted-globals": ["error", { name: "fetch", message: "Use request from server/api.js." }],
    },
  },
  { files: ["static/js/server/api.js"], rules: { "no-restricted-globals": "off" } },
  { files: ["tests/js/**/*.js"], languageOptions: { globals: globals.node } },
];
