// Solves models with HiGHS: a line of JSON in, a line of JSON out, until the input ends.
// The one argument is the folder of the npm package "highs". See ../highs.go.
"use strict";
const fs = require("fs");
const path = require("path");
const readline = require("readline");

const build = path.join(process.argv[1], "build");
const load = require(path.join(build, "highs.js"));
const compiled = new WebAssembly.Module(fs.readFileSync(path.join(build, "highs.wasm")));

function cpuNanoseconds() {
  const used = process.cpuUsage();
  return 1000 * (used.user + used.system);
}

// An option's value comes as text, and the package wants it as a Boolean, a number or a word.
function typed(text) {
  if (text === "true" || text === "false") return text === "true";
  return Number.isNaN(Number(text)) ? text : Number(text);
}

async function solve(line) {
  // Each solve gets a new instance, with new memory, so that no earlier one can steer it.
  const highs = await load({ instantiateWasm: (imports, done) => done(new WebAssembly.Instance(compiled, imports)) });
  const begin = cpuNanoseconds();
  const { options, costs, bounds, equal, starts, indices, values } = JSON.parse(line);
  const [numCols, numRows] = [costs.length, bounds.length];
  const model = highs.createModel();
  for (const { name, value } of options) {
    try {
      model.options.set({ [name]: typed(value) });
    } catch {
      return { error: `the package refused the option ${name}=${value}` };
    }
  }
  model.passModel({
    numCols,
    numRows,
    colCost: costs,
    colLower: costs.map(() => 0),
    colUpper: costs.map(() => 1),
    integrality: costs.map(() => highs.constants.variableType.integer),
    rowLower: bounds.map((bound, row) => (equal[row] ? bound : -highs.infinity)),
    rowUpper: bounds,
    matrix: { format: "csc", numCols, numRows, starts, indices, values },
  });
  const handed = cpuNanoseconds();
  const { modelStatus } = model.run();
  const ended = cpuNanoseconds();
  const feasible = 2; // kHighsSolutionStatusFeasible
  return {
    status: modelStatus,
    pivots: Number(model.info.get("simplex_iteration_count")),
    nodes: Number(model.info.get("mip_node_count")),
    values: model.info.get("primal_solution_status") === feasible ? Array.from(model.getSolution().colValue) : null,
    handover: handed - begin,
    search: ended - handed,
  };
}

async function serve() {
  for await (const line of readline.createInterface({ input: process.stdin })) {
    const reply = await solve(line).catch((error) => ({ error: String(error) }));
    process.stdout.write(JSON.stringify(reply) + "\n");
    gc(); // Frees that instance now, and not during the next solve.
  }
}

serve();
