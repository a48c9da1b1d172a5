// The report's list of cases, and its picture viewer.
"use strict";

const byId = (id) => document.getElementById(id);
const cases = JSON.parse(byId("results").textContent).cases ?? [];
const TONES = {Pass: "good", Skip: "none", Warn: "fair", Flake: "fair", ExpectedFail: "fair"};
const tone = (each) => TONES[each.status] ?? "bad";
const PAGE = 100;
let limit = PAGE;

function element(tag, properties) {
  return Object.assign(document.createElement(tag), properties);
}

function list() {
  const words = byId("search").value.toLowerCase().split(/\s+/);
  const status = byId("status").value;
  const matches = cases.filter((each) => {
    const text = `${each.name} ${each.reason ?? ""}`.toLowerCase();
    return (!status || each.status === status) && words.every((word) => text.includes(word));
  });
  byId("count").textContent = `${matches.length} of ${cases.length} cases`;
  byId("more").hidden = matches.length <= limit;
  byId("cases").replaceChildren();
  for (const each of matches.slice(0, limit)) {
    const row = byId("cases").insertRow();
    const link = element("a", {href: "#viewer", textContent: each.name});
    link.dataset.case = each.name;
    row.insertCell().append(link);
    row.insertCell().append(
        element("span", {className: `badge ${tone(each)}`, textContent: each.status}));
    row.insertCell().append((each.reason ?? "").split("\n")[0]);
  }
}

// The case in the viewer: its size, its four pictures and the chosen pixel.
let shown;

function colorAt(picture, index) {
  const start = 4 * (picture * shown.width * shown.height + index);
  return [...shown.bytes.subarray(start, start + 4)];
}

function distanceAt(index) {
  const [low, high] = [colorAt(2, index), colorAt(3, index)];
  return Math.max(0, ...colorAt(1, index).flatMap((value, c) => [low[c] - value, value - high[c]]));
}

function paint() {
  const alpha = byId("alpha").checked;
  document.querySelectorAll("canvas").forEach((canvas, picture) => {
    const image = new ImageData(canvas.width = shown.width, canvas.height = shown.height);
    for (let i = 0; i < shown.width * shown.height; ++i) {
      const color = colorAt(picture, i);
      if (picture === 2) color.fill(distanceAt(i) && 128 + distanceAt(i) / 2);
      if (alpha) color.fill(color[3]);
      image.data.set(color.fill(255, 3), 4 * i);
    }
    canvas.getContext("2d").putImageData(image, 0, 0);
  });
  point(shown.x, shown.y);
}

function point(x, y) {
  const zoom = byId("zoom").valueAsNumber;
  shown.x = Math.min(Math.max(x, 0), shown.width - 1);
  shown.y = Math.min(Math.max(y, 0), shown.height - 1);
  for (const canvas of document.querySelectorAll("canvas")) {
    canvas.style.width = `${shown.width * zoom}px`;
    canvas.nextElementSibling.style.cssText =
        `left: ${shown.x * zoom}px; top: ${shown.y * zoom}px; width: ${zoom}px; height: ${zoom}px`;
  }
  const index = shown.y * shown.width + shown.x;
  const high = colorAt(3, index);
  const legal = colorAt(2, index).map((low, c) => low === high[c] ? low : `${low}..${high[c]}`);
  const outside = distanceAt(index) ? `, outside by ${distanceAt(index)}` : "";
  byId("pixel").textContent = [
    `pixel     (${shown.x}, ${shown.y})`,
    `reference (${colorAt(0, index).join(", ")})`,
    `driver    (${colorAt(1, index).join(", ")})${outside}`,
    `legal     (${legal.join(", ")})`,
  ].join("\n");
}

async function view(name) {
  const each = cases.find((other) => other.name === name);
  const packed = [...document.querySelectorAll("[data-pictures]")]
      .find((script) => script.dataset.pictures === name);
  byId("name").textContent = `${name}: ${each.status}`;
  byId("reason").textContent = each.reason ?? "";
  byId("inspector").hidden = !packed;
  if (packed) {
    const deflated = new Blob([Uint8Array.from(atob(packed.textContent), (c) => c.charCodeAt(0))]);
    const stream = deflated.stream().pipeThrough(new DecompressionStream("deflate"));
    shown = {
      bytes: new Uint8Array(await new Response(stream).arrayBuffer()),
      width: Number(packed.dataset.width),
      height: Number(packed.dataset.height),
      x: each.verdict?.wrong_pixel?.x ?? 0,
      y: each.verdict?.wrong_pixel?.y ?? 0,
    };
    byId("zoom").value = Math.max(Math.floor(320 / shown.width), shown.height < 32 ? 4 : 1);
    paint();
  }
  byId("viewer").showModal();
  if (packed) byId("pictures").focus();
}

const RANKS = ["bad", "fair", "none", "good"];
cases.sort((a, b) => RANKS.indexOf(tone(a)) - RANKS.indexOf(tone(b)));
for (const status of new Set(cases.map((each) => each.status))) {
  byId("status").append(new Option(status));
}
byId("search").oninput = byId("status").onchange = () => {
  limit = PAGE;
  list();
};
byId("more").onclick = () => {
  limit += 10 * PAGE;
  list();
};
byId("alpha").onchange = paint;
byId("zoom").oninput = () => point(shown.x, shown.y);
byId("pictures").onkeydown = (event) => {
  const move = {ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1]}[event.key];
  if (!move) return;
  event.preventDefault();
  point(shown.x + move[0], shown.y + move[1]);
};
for (const canvas of document.querySelectorAll("canvas")) {
  canvas.onpointermove = canvas.onpointerdown = (event) => {
    const zoom = byId("zoom").valueAsNumber;
    point(Math.floor(event.offsetX / zoom), Math.floor(event.offsetY / zoom));
  };
}
document.addEventListener("click", (event) => {
  const link = event.target.closest("[data-case]");
  if (!link) return;
  event.preventDefault();
  view(link.dataset.case);
});
list();
