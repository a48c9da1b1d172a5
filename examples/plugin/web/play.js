// Runs the exported player on each case of cases.bin, and offers results.bin for saving.

/* global createPlayer */

"use strict";

const HEADER_BYTES = 8;
const CHUNK_HEAD_BYTES = 12;
const FINISHED = 2;

/**
 * The player goes on after the last chunk of its results, so an empty one tells it where to start.
 * @param {Uint8Array} header
 * @param {number} index
 * @returns {Uint8Array}
 */
function resultsBefore(header, index) {
  if (index === 0) return header;
  const chunk = new Uint32Array([FINISHED, index - 1, 0]);
  return new Uint8Array([...header, ...new Uint8Array(chunk.buffer)]);
}

/**
 * An export in which the cases before `index` are empty, and those after it are left out.
 * @param {Uint8Array} cases
 * @param {number} index
 * @param {Uint8Array} block
 * @returns {Uint8Array}
 */
function exportOfOne(cases, index, block) {
  const bytes = new Uint8Array(HEADER_BYTES + 4 * index + block.length);
  bytes.set(cases.subarray(0, HEADER_BYTES));
  bytes.set(block, bytes.length - block.length);
  return bytes;
}

/**
 * Gives the chunks of one case. If the implementation throws, those say that it did not finish.
 * @param {WebAssembly.Module} code
 * @param {Uint8Array} cases
 * @param {Uint8Array} results
 * @returns {Promise<Uint8Array>}
 */
async function playOne(code, cases, results) {
  const canvas = Object.assign(document.createElement("canvas"), {id: "canvas"});
  document.body.append(canvas);
  const player = await new Promise((resolve, reject) => createPlayer({
    canvas,
    print: () => {},
    instantiateWasm: (imports, ready) => WebAssembly.instantiate(code, imports).then(ready, reject),
  }).then(resolve, reject));
  player.FS.writeFile("cases.bin", cases);
  player.FS.writeFile("results.bin", results);
  try {
    player.callMain(["cases.bin", "results.bin"]);
  } catch (error) {
    console.error(error);
  }
  // A browser keeps only a few contexts.
  canvas.getContext("webgl")?.getExtension("WEBGL_lose_context")?.loseContext();
  canvas.remove();
  return player.FS.readFile("results.bin").slice(results.length);
}

/**
 * @param {string} name
 * @returns {Promise<Uint8Array>}
 */
async function load(name) {
  const response = await fetch(name);
  if (!response.ok) throw new Error(`cannot load ${name}: ${response.statusText}`);
  return new Uint8Array(await response.arrayBuffer());
}

/**
 * @param {HTMLElement} status
 * @returns {Promise<Blob>}
 */
async function playAll(status) {
  const code = await WebAssembly.compile(await load("player.wasm"));
  const cases = await load("cases.bin");
  const header = new Uint8Array([...new TextEncoder().encode("TXR1"), ...cases.subarray(4, 8)]);
  const parts = [header];
  for (let at = HEADER_BYTES, index = 0; at < cases.length; ++index) {
    status.textContent = `Playing case ${index}.`;
    const end = at + 4 + new DataView(cases.buffer).getUint32(at, true);
    const chunks = await playOne(code, exportOfOne(cases, index, cases.subarray(at, end)),
                                 resultsBefore(header, index));
    if (chunks.length < CHUNK_HEAD_BYTES) throw new Error("the player did not start");
    parts.push(chunks);
    at = end;
    await new Promise((resume) => setTimeout(resume));
  }
  return new Blob(parts);
}

{
  const status = document.getElementById("status");
  playAll(status).then((results) => {
    Object.assign(document.getElementById("results"),
                  {href: URL.createObjectURL(results), hidden: false});
    status.textContent = "Done.";
  }, (error) => {
    status.textContent = `Failed: ${error.message}`;
  });
}
