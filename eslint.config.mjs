import js from "@eslint/js";
import globals from "globals";

const PRIVATE_HOOKS = ["p2d", "d2p", "r2l", "dash_clientside"].map((property) => ({
  property,
  message: "Dash's and Plotly's hooks belong in assets/framework/dash.js and plotly.js.",
}));

export default [
  js.configs.recommended,
  {
    rules: {
      curly: ["error", "multi-line"],
      eqeqeq: "error",
      "no-multi-assign": "error",
      "no-nested-ternary": "error",
      "no-return-assign": ["error", "always"],
      "no-sequences": ["error", { allowInParentheses: false }],
      "no-unused-expressions": "error",
      "no-var": "error",
      "prefer-const": "error",
    },
  },
  {
    files: ["assets/**/*.js"],
    languageOptions: { sourceType: "script", globals: globals.browser },
  },
  {
    files: ["assets/**/*.js"],
    ignores: ["assets/framework/dash.js", "assets/framework/plotly.js"],
    rules: {
      "no-restricted-properties": ["error", ...PRIVATE_HOOKS],
      "no-underscore-dangle": "error",
    },
  },
  { files: ["tests/assets/*.mjs"], languageOptions: { globals: globals.node } },
];
