"use strict";

const all = (selector, parent = document) => [...parent.querySelectorAll(selector)];
const clamp = (x, lo, hi) => Math.min(hi, Math.max(lo, x));

const body = document.body;
const sections = all("section");
const tabs = all("#list button");
const slider = document.querySelector("#swipe input");
const backdrops = ["checks", "white", "black"];
const minZoom = 1 / 64, maxZoom = 64, panStep = 60, blinkMilliseconds = 500, gridCells = 24;

let index = 0;
let zoom = 1;
let center = { x: 0, y: 0 }; // the point of the image in the middle of every view
let blinker;

const section = () => sections[index];
const views = () => all(".view", section()).filter(view => view.offsetParent);

// size returns the size in pixels that holds all images of the result.
function size() {
  const images = all("img", section());
  return {
    width: Math.max(1, ...images.map(image => image.naturalWidth)),
    height: Math.max(1, ...images.map(image => image.naturalHeight)),
  };
}

function layOut() {
  const { width, height } = size();
  for (const image of all("img", section())) {
    image.style.width = image.naturalWidth * zoom + "px";
    image.parentNode.style.width = width * zoom + "px";
    image.parentNode.style.height = height * zoom + "px";
  }
  for (const view of views().filter(view => view.matches("div"))) {
    view.scrollTo(center.x * zoom - view.clientWidth / 2, center.y * zoom - view.clientHeight / 2);
  }
  section().classList.toggle("enlarged", zoom > 1);
  document.querySelector("#zoom").value = Math.round(zoom * 100) + "%";
  placeSplit();
}

// follow moves the other views to where one has been scrolled.
function follow(view) {
  if (!views().includes(view) || view.matches("pre")) return;
  for (const other of views().filter(other => other !== view)) other.scrollTo(view.scrollLeft, view.scrollTop);
  if (view.scrollWidth > view.clientWidth) center.x = (view.scrollLeft + view.clientWidth / 2) / zoom;
  if (view.scrollHeight > view.clientHeight) center.y = (view.scrollTop + view.clientHeight / 2) / zoom;
  placeSplit();
}

function pan(dx, dy) {
  const [view] = views();
  view.scrollBy(dx, dy);
  follow(view);
}

// The slider spans what is in view, so that the split cannot be lost when zoomed in.
const shownWidth = view => Math.min(view.clientWidth, size().width * zoom);

function placeSplit() {
  const [view] = views();
  section().style.setProperty("--split", view.scrollLeft + shownWidth(view) * slider.value / 100 + "px");
}

function swipeTo(percent) {
  slider.value = percent;
  placeSplit();
}

function setZoom(factor) {
  zoom = clamp(factor, minZoom, maxZoom);
  layOut();
}

// fit shows a box of the image as large as a power of two allows, up to a limit.
function fit({ x = 0, y = 0, width, height }, limit) {
  const [view] = views();
  const room = Math.min((view.offsetWidth - 4) / width, (view.offsetHeight - 4) / height);
  center = { x: x + width / 2, y: y + height / 2 };
  setZoom(Math.min(limit, 2 ** Math.floor(Math.log2(Math.max(room, minZoom)))));
}

// changes returns boxes around the red pixels of the difference image. Red pixels that lie
// in neighbouring cells of a coarse grid share a box.
function changes() {
  const image = section().querySelector(".diff img");
  if (!image) return [];
  const { naturalWidth: width, naturalHeight: height } = image;
  const context = new OffscreenCanvas(width, height).getContext("2d");
  context.drawImage(image, 0, 0);
  const pixels = context.getImageData(0, 0, width, height).data;
  const side = Math.ceil(Math.max(width, height) / gridCells), cells = new Map();
  for (let i = 0; i < width * height; i++) {
    if (pixels[4 * i + 1] > 64) continue; // only the red has so little green
    const x = i % width, y = Math.floor(i / width);
    const key = Math.floor(y / side) * (gridCells + 1) + Math.floor(x / side);
    cells.set(key, union({ left: x, top: y, right: x + 1, bottom: y + 1 }, cells.get(key)));
  }
  const gather = key => {
    const box = cells.get(key);
    if (!cells.delete(key)) return undefined;
    return [1, gridCells, gridCells + 1, gridCells + 2].flatMap(step => [gather(key + step), gather(key - step)]).reduce((a, b) => union(a, b), box);
  };
  return [...cells.keys()].map(gather).filter(Boolean);
}

const union = (a, b = a) => ({
  left: Math.min(a.left, b.left), top: Math.min(a.top, b.top),
  right: Math.max(a.right, b.right), bottom: Math.max(a.bottom, b.bottom),
});

// markChanges puts a ring around each change, in every image of the result.
function markChanges() {
  if (section().querySelector(".ring")) return;
  const { width, height } = size();
  for (const { left, top, right, bottom } of changes()) {
    for (const sheet of all(".sheet", section())) {
      const ring = sheet.appendChild(document.createElement("span"));
      ring.className = "ring";
      ring.style.inset = [top / height, 1 - right / width, 1 - bottom / height, left / width].map(share => 100 * share + "%").join(" ");
    }
  }
}

// findChange zooms in on all that has changed.
function findChange() {
  const boxes = changes();
  if (boxes.length === 0) return;
  const { left, top, right, bottom } = boxes.reduce((a, b) => union(a, b));
  fit({ x: left, y: top, width: right - left, height: bottom - top }, 32);
}

function select(i) {
  index = clamp(i, 0, sections.length - 1);
  sections.forEach((s, n) => { s.hidden = n !== index; });
  tabs.forEach((tab, n) => tab.setAttribute("aria-pressed", n === index));
  tabs[index].scrollIntoView({ block: "nearest" });
  markChanges();
  fit(size(), 8);
}

const flip = () => body.classList.toggle("flipped");

function setMode(mode) {
  body.dataset.mode = mode;
  for (const button of all("button[data-mode]")) button.setAttribute("aria-pressed", button.dataset.mode === mode);
  clearInterval(blinker);
  if (mode === "blink" && !matchMedia("(prefers-reduced-motion)").matches) blinker = setInterval(flip, blinkMilliseconds);
  layOut();
}

const actions = new Map(Object.entries({
  "j": () => select(index + 1),
  "k": () => select(index - 1),
  "1": () => setMode("side"),
  "2": () => setMode("swipe"),
  "3": () => setMode("blink"),
  "4": () => setMode("diff"),
  "+": () => setZoom(zoom * 2),
  "=": () => setZoom(zoom * 2),
  "-": () => setZoom(zoom / 2),
  "0": () => fit(size(), 8),
  "f": findChange,
  "m": () => body.classList.toggle("unmarked"),
  "b": () => { body.dataset.backdrop = backdrops[(backdrops.indexOf(body.dataset.backdrop) + 1) % backdrops.length]; },
  "[": () => swipeTo(slider.valueAsNumber - 5),
  "]": () => swipeTo(slider.valueAsNumber + 5),
  "s": () => { clearInterval(blinker); flip(); },
  "ArrowLeft": () => pan(-panStep, 0),
  "ArrowRight": () => pan(panStep, 0),
  "ArrowUp": () => pan(0, -panStep),
  "ArrowDown": () => pan(0, panStep),
}));

function onKey(event) {
  // Brackets need AltGr on many keyboards, which Windows reports as Ctrl and Alt.
  const shortcut = event.metaKey || (event.ctrlKey || event.altKey) && !"[]".includes(event.key);
  const forSlider = event.target === slider && event.key.startsWith("Arrow");
  if (shortcut || forSlider || !actions.has(event.key)) return;
  event.preventDefault();
  actions.get(event.key)();
}

function onDrag(event) {
  const view = event.currentTarget;
  if (event.buttons !== 1) return;
  if (body.dataset.mode !== "swipe") return pan(-event.movementX, -event.movementY);
  const left = Math.max(view.getBoundingClientRect().left, view.firstChild.getBoundingClientRect().left);
  swipeTo((event.clientX - left) / shownWidth(view) * 100);
}

addEventListener("load", () => {
  if (sections.length === 0) return;
  addEventListener("keydown", onKey);
  addEventListener("resize", layOut);
  slider.addEventListener("input", placeSplit);
  tabs.forEach((tab, n) => tab.addEventListener("click", () => select(n)));
  for (const button of all("[data-key]")) button.addEventListener("click", actions.get(button.dataset.key));
  for (const view of all("div.view")) {
    view.addEventListener("scroll", () => follow(view));
    view.addEventListener("pointermove", onDrag);
  }
  select(0);
  setMode("side");
});
