// Runs tracing.py in Pyodide, in the folder that engine.py has filled.
import { readFileSync, writeFileSync } from "node:fs";
import process from "node:process";

try {
  const { loadPyodide } = await import("./pyodide.mjs");
  const python = await loadPyodide({ env: { PYTHONHASHSEED: "0" } });
  python.FS.writeFile("sources.zip", readFileSync("sources.zip"));
  python.FS.writeFile("data.zip", readFileSync("data.zip"));
  python.runPython(readFileSync("tracing.py", "utf8"));
  writeFileSync("bytecode.zip", python.FS.readFile("bytecode.zip"));
} catch (error) {
  // Left to itself, Node.js would print the line that threw, which is all of Pyodide.
  console.error(error.message);
  process.exitCode = 1;
}
