// node build.js playground FOLDER   bundles the page into a folder
// node build.js explorer FOLDER     bundles the explorer's script and style, which the library embeds
import { copyFileSync, readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";

const [what, folder] = process.argv.slice(2);
const common = { bundle: true, target: "es2022", outdir: folder, logLevel: "warning" };

if (what === "explorer") {
  const banner = "/* Generated from web/explorer and web/viewer by `make viewer`. */";
  await build({ ...common, entryPoints: { "page.g": "explorer/main.ts" }, banner: { js: banner, css: banner } });
} else {
  const examples = readdirSync("../examples").sort().map(name => ({ name, source: readFileSync(join("../examples", name), "utf8") }));
  const programs = examples.filter(example => /\.(alan|dana|ci|slp|zeno)$/.test(example.name));
  await build({
    ...common,
    entryPoints: ["playground/main.ts", "playground/worker.ts"],
    format: "esm",
    minify: true,
    define: { EXAMPLES: JSON.stringify(programs) },
  });
  copyFileSync("playground/index.html", join(folder, "index.html"));
}
