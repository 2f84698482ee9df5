// Draws PDF files and copies their text with pdf.js and PDFium, and draws SVG files with
// Chromium. Each line of standard input is a request,
// and each line of standard output its answer: see viewer.go.
import { spawn } from "node:child_process";
import { createRequire } from "node:module";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout } from "node:timers/promises";
import { pathToFileURL } from "node:url";

const require = createRequire(join(process.env.CASTELJAU_VIEWERS, "index.js"));

let said = [];
console.log = console.info = console.warn = console.error = (...words) => said.push(words.join(" "));

const pageName = (dir, index, extension) => join(dir, `${String(index).padStart(6, "0")}.${extension}`);

// save writes pixels that start with red, green and blue as a PPM file.
function save(dir, index, width, height, pixels) {
  const header = `P6\n${width} ${height}\n255\n`;
  const file = Buffer.allocUnsafe(header.length + 3 * width * height);
  for (let from = 0, to = file.write(header); to < file.length; from += 4, to += 3) {
    file[to] = pixels[from];
    file[to + 1] = pixels[from + 1];
    file[to + 2] = pixels[from + 2];
  }
  writeFileSync(pageName(dir, index, "ppm"), file);
}

const pixels = (length) => Math.ceil(length - 0.001);

// openBrowser returns a function that evaluates an expression in a page of Chromium.
// pdf.js needs a browser's canvas: on any other, it cannot draw a luminance mask.
async function openBrowser() {
  const profile = mkdtempSync(join(tmpdir(), "viewer"));
  const browser = spawn("chromium", ["--headless", "--no-sandbox", "--disable-gpu", "--remote-debugging-pipe", `--user-data-dir=${profile}`,
    "--allow-file-access-from-files", "--host-resolver-rules=MAP * ~NOTFOUND", "--disable-background-networking", "--disable-component-update",
    pathToFileURL(require.resolve("pdfjs-dist/package.json")).href], { stdio: ["ignore", "ignore", "ignore", "pipe", "pipe"] });
  browser.on("exit", () => {
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
    process.exit();
  });
  const [, , , requests, answers] = browser.stdio;
  let pending = "", count = 0, settle;
  answers.setEncoding("utf8").on("data", (chunk) => {
    const messages = chunk.split("\0");
    messages[0] = pending + messages[0];
    pending = messages.pop();
    for (const message of messages.map((text) => JSON.parse(text))) if (message.id === count) settle(message.result);
  });
  const send = (method, params, sessionId) => new Promise((resolve) => {
    settle = resolve;
    requests.write(JSON.stringify({ id: ++count, method, params, sessionId }) + "\0");
  });
  closeBrowser = () => send("Browser.close");
  let session;
  const evaluate = (expression) => send("Runtime.evaluate", { expression, awaitPromise: true, returnByValue: true }, session);
  while (!session || (await evaluate("location.protocol"))?.result.value !== "file:") {
    await setTimeout(50);
    const page = (await send("Target.getTargets")).targetInfos.find((target) => target.type === "page");
    if (page) session ??= (await send("Target.attachToTarget", { targetId: page.targetId, flatten: true })).sessionId;
  }
  return evaluate;
}

let evaluate, closeBrowser;

// inBrowser calls a function in that page, and saves the pages that it returns.
async function inBrowser(dir, action, ...args) {
  evaluate ??= await openBrowser();
  const { result, exceptionDetails } = await evaluate(`(${action})(...${JSON.stringify(args)})`);
  if (exceptionDetails) throw new Error(result.description);
  result.value.pages.forEach((page, index) => writeFileSync(pageName(dir, index, "png"), page, "base64"));
  said.push(...result.value.said);
  return result.value.text;
}

async function drawSVG(file, scale) {
  const image = new Image(), canvas = document.createElement("canvas");
  image.src = "data:image/svg+xml;base64," + file;
  await image.decode();
  [canvas.width, canvas.height] = [image.width * scale, image.height * scale];
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  return { text: "", pages: [canvas.toDataURL().split(",")[1]], said: [] };
}

const chromium = ({ File, Dir, Scale }) => inBrowser(Dir, drawSVG, readFileSync(File, "base64"), (Scale * 72) / 96);

// readPDF returns the text or, with a scale, the pages as PNG files.
async function readPDF(library, file, scale) {
  const said = [], pages = [];
  console.log = console.warn = console.error = (...words) => said.push(words.join(" "));
  const { getDocument } = await import(library);
  await import(library.replace(/mjs$/, "worker.mjs")); // in this thread, so that its warnings are heard
  const task = getDocument({ data: Uint8Array.from(atob(file), (c) => c.charCodeAt(0)), stopAtErrors: true });
  const pdf = await task.promise;
  let text = "";
  for (let number = 1; number <= pdf.numPages; number++) {
    const page = await pdf.getPage(number);
    if (scale) {
      const viewport = page.getViewport({ scale }), canvas = document.createElement("canvas");
      [canvas.width, canvas.height] = [viewport.width, viewport.height].map((length) => Math.ceil(length - 0.001));
      await page.render({ canvas, viewport }).promise;
      pages.push(canvas.toDataURL().split(",")[1]);
    } else {
      const { items } = await page.getTextContent({ disableNormalization: true });
      text += items.map((item) => item.str + (item.hasEOL ? "\n" : "")).join("") + "\n";
    }
  }
  await task.destroy();
  return { text, pages, said: said.filter((line) => !line.includes("fake worker")) };
}

const pdfjsLibrary = pathToFileURL(require.resolve("pdfjs-dist/legacy/build/pdf.mjs"));

const pdfjs = ({ File, Dir, Scale }) => inBrowser(Dir, readPDF, pdfjsLibrary, readFileSync(File, "base64"), Dir && Scale);

async function readNavigation(library, file) {
  const { getDocument } = await import(library);
  await import(library.replace(/mjs$/, "worker.mjs"));
  const pdf = await getDocument({ data: Uint8Array.from(atob(file), (c) => c.charCodeAt(0)), stopAtErrors: true }).promise;
  const target = async ({ url, dest }) => url ?? `page ${(await pdf.getPageIndex(dest[0])) + 1} at ${dest[2]},${dest[3]}`;
  let text = "";
  const list = async (items, dashes) => {
    for (const item of items ?? []) {
      text += `${dashes} ${item.title}: ${await target(item)}\n`;
      await list(item.items, dashes + "-");
    }
  };
  await list(await pdf.getOutline(), "-");
  for (let number = 1; number <= pdf.numPages; number++) {
    for (const link of await (await pdf.getPage(number)).getAnnotations()) text += `${number}: ${await target(link)}\n`;
  }
  return { text, pages: [], said: [] };
}

const navigation = ({ File }) => inBrowser("", readNavigation, pdfjsLibrary, readFileSync(File, "base64"));

let loaded;

async function pdfium({ File, Dir, Scale }) {
  loaded ??= await require("@embedpdf/pdfium").init({ wasmBinary: readFileSync(require.resolve("@embedpdf/pdfium/pdfium.wasm")) });
  const library = loaded, memory = library.pdfium, { malloc, free } = memory.wasmExports;
  library.PDFiumExt_Init();
  const store = (bytes) => {
    const at = malloc(bytes.length);
    memory.HEAPU8.set(bytes, at);
    return at;
  };
  const floats = (...numbers) => store(new Uint8Array(new Float32Array(numbers).buffer));
  const data = readFileSync(File), file = store(data);
  const document = library.FPDF_LoadMemDocument(file, data.length, "");
  if (!document) throw new Error(`PDFium cannot open the file: error ${library.FPDF_GetLastError()}`);
  let text = "";
  for (let index = 0; index < library.FPDF_GetPageCount(document); index++) {
    const page = library.FPDF_LoadPage(document, index);
    if (Dir) {
      const [width, height] = [pixels(library.FPDF_GetPageWidthF(page) * Scale), pixels(library.FPDF_GetPageHeightF(page) * Scale)];
      const bitmap = library.FPDFBitmap_Create(width, height, 0), redFirst = 0x10;
      const matrix = floats(Scale, 0, 0, Scale, 0, 0), clip = floats(0, 0, width, height);
      library.FPDFBitmap_FillRect(bitmap, 0, 0, width, height, 0xffffffff);
      library.FPDF_RenderPageBitmapWithMatrix(bitmap, page, matrix, clip, redFirst);
      const at = library.FPDFBitmap_GetBuffer(bitmap);
      save(Dir, index, width, height, memory.HEAPU8.subarray(at));
      library.FPDFBitmap_Destroy(bitmap);
      [matrix, clip].forEach(free);
    } else {
      const content = library.FPDFText_LoadPage(page), count = library.FPDFText_CountChars(content);
      const at = malloc(2 * count + 2), written = library.FPDFText_GetText(content, 0, count, at);
      text += Buffer.from(memory.HEAPU8.slice(at, at + 2 * Math.max(written - 1, 0))).toString("utf16le") + "\n";
      free(at);
      library.FPDFText_ClosePage(content);
    }
    library.FPDF_ClosePage(page);
  }
  library.FPDF_CloseDocument(document);
  free(file);
  return text;
}

for await (const line of createInterface({ input: process.stdin })) {
  const request = JSON.parse(line);
  said = [];
  const text = await { "pdf.js": pdfjs, pdfium, chromium, navigation }[request.Viewer](request).catch((error) => void said.push(error.stack ?? error));
  process.stdout.write(JSON.stringify({ Text: text, Said: said.join("\n") }) + "\n");
}
closeBrowser?.();
