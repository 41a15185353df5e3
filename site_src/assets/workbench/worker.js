// Runs symatlas in Pyodide. It posts `done` and `total` bytes, then `ready`, then for each request its `reply`,
// perhaps after some `stage`s. A `failure` may come at any time, and ends its use.

const FOLDER = new URL("../../workbench/", import.meta.url).href;
const START = `
import gc, sys
gc.disable()  # Importing makes much and frees little.
sys.path[:0] = ["/engine", "/libraries.zip"]
from pathlib import Path
from symatlas.render.templating import keep_bytecode
from symatlas.workbench.answers import reply
keep_bytecode(Path("/engine/symatlas/bundled/bytecode"))
gc.freeze()
gc.enable()
reply
`;

const plainFetch = fetch;
const fail = (error) => postMessage({ failure: `${error.message ?? error}`.trim().split("\n").at(-1) });

async function download(name) {
  const response = await plainFetch(FOLDER + name).catch(() => null);
  if (!response?.ok) throw new Error(`${name} could not be downloaded`);
  return response;
}

/** Starts every download at once, and reports their progress. Gives a response for each name. */
function downloadAll(sizes) {
  const total = Object.values(sizes).reduce((sum, size) => sum + size);
  let loaded = 0;
  const count = async (response) => {
    const reader = response.body.getReader();
    for (let part; !(part = await reader.read()).done; ) postMessage({ done: (loaded += part.value.length), total });
  };
  const counted = async (name) => {
    const response = await download(name);
    count(response.clone()).catch(fail);
    return response;
  };
  return Object.fromEntries(Object.keys(sizes).map((name) => [name, counted(name)]));
}

// Pyodide would wait for ever after a failure here, and needs a media type that not every server gives.
const { instantiateStreaming } = WebAssembly;
WebAssembly.instantiateStreaming = async (pending, imports) => {
  try {
    const response = await pending;
    if (response.headers.get("Content-Type") === "application/wasm") return await instantiateStreaming(response, imports);
    return await WebAssembly.instantiate(await response.arrayBuffer(), imports);
  } catch (error) {
    fail(error);
    throw error;
  }
};

let lastReport = 0;

function progress(stage, done, total) {
  if (performance.now() - lastReport < 200) return;
  lastReport = performance.now();
  postMessage({ stage, done, total });
}

async function start() {
  const responses = downloadAll(await (await download("sizes.json")).json());
  // Pyodide gets the downloads that are under way, and cannot ask for anything else.
  self.fetch = (url) => responses[`${url}`.replace(FOLDER, "")] ?? Promise.reject(new Error(`${url} is not bundled`));
  const bytes = async (name) => new Uint8Array(await (await responses[name]).arrayBuffer());
  const [{ loadPyodide }, { default: createPyodideModule }] = await Promise.all([
    import(`${FOLDER}pyodide.js`),
    import(`${FOLDER}pyodide.asm.js`),
    ...Object.values(responses),
  ]);
  const python = await loadPyodide({
    indexURL: FOLDER,
    stdLibURL: `${FOLDER}python.zip`,
    lockFileContents: await (await responses["pyodide-lock.json"]).json(),
    createPyodideModule,
  });
  python.FS.writeFile("/libraries.zip", await bytes("libraries.zip"), { canOwn: true });
  python.unpackArchive(await bytes("symatlas.zip"), "zip", { extractDir: "/engine" });
  const reply = python.runPython(START);
  self.onmessage = ({ data }) => {
    try {
      postMessage({ reply: JSON.parse(reply(JSON.stringify(data), progress)) });
    } catch (error) {
      fail(error);
    }
  };
  postMessage({ ready: true });
}

start().catch(fail);
