// The rules for the project's JavaScript. Run them with `python tools/lint_js.py`.
const js = require("@eslint/js");
const globals = require("globals");

module.exports = [
  js.configs.recommended,
  { languageOptions: { ecmaVersion: "latest", globals: globals.browser } },
  { files: ["tests/**", "**/*.cjs"], languageOptions: { globals: globals.node } },
  // Files that are joined into one script share names through `global` and `exported` comments.
  { files: JSON.parse(process.env.JOINED_FILES), languageOptions: { sourceType: "script" } },
];
