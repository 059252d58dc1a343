// Prints how long the playground takes to start, and to check 100 lines once it is warm: from the question to its answer.
import { openSite } from "./site.js";

const routine = number => `    step${number} (n : int, cells : reference int []) : int
        sum : int;
    {
        sum = 0;
        while (n > 0 & sum < 1000) {
            if (cells[n] % 2 == 0) sum = sum + cells[n] * ${number};
            n = n - 1;
        }
        return sum;
    }
`;
const routines = Array.from({ length: 10 }, (_, number) => routine(number)).join("");
const valid = `main () : proc\n    v : int [9];\n${routines}{ writeInteger(step9(8, v)); }\n`;
const sources = {
  "no error": valid,
  "a missing `;`": valid.replace("* 5;", "* 5"),
  "another language's `+=`": valid.replace("sum = sum + cells[n] * 5", "sum += 5"),
  "a name that is not declared": valid.replace("* 5;", "* factor;"),
};

// This runs in the page, with a worker of its own.
async function measure(texts) {
  const rounds = 40;
  let start = performance.now();
  const worker = new Worker("worker.js", { type: "module" });
  const next = kind => new Promise(resolve => (worker.onmessage = ({ data }) => data.kind === kind && resolve()));
  await next("ready");
  const lines = [`start: ${Math.round(performance.now() - start)} ms`];
  for (const [name, text] of Object.entries(texts)) {
    const times = [];
    for (let round = 0; round < rounds; round++) {
      const document = { language: "Alan", source: `${text}-- ${round}`, optimize: false, strict: false };
      start = performance.now();
      worker.postMessage({ id: round, method: "check", parameters: { document } });
      await next("answer");
      times.push(performance.now() - start);
    }
    lines.push(`check, ${name}: ${Math.round(times.slice(rounds / 2).sort((a, b) => a - b)[rounds / 4])} ms`);
  }
  return lines;
}

const site = await openSite();
const tab = await site.visit();
await tab.sees(".keyword", "proc");
console.log((await tab.page.evaluate(measure, sources)).join("\n"));
await site.close();
