import js from "@eslint/js";
import typescript from "typescript-eslint";

// Tests also hold code that runs in the page.
const testGlobals = ["Buffer", "URL", "console", "document", "getComputedStyle", "innerWidth", "localStorage", "performance", "process", "Worker", "window"];

export default typescript.config(
  js.configs.recommended,
  {
    files: ["**/*.ts"],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
      "@typescript-eslint/no-confusing-void-expression": ["error", { ignoreArrowShorthand: true }],
    },
  },
  { files: ["**/*.js"], languageOptions: { globals: Object.fromEntries(testGlobals.map(name => [name, "readonly"])) } },
);
