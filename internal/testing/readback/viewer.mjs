// Draws PDF files and copies their text with pdf.js and PDFium. Each line of standard
// input is a request, and each line of standard output its answer: see viewer.go.
import { createRequire } from "node:module";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";

const require = createRequire(join(process.env.CASTELJAU_VIEWERS, "index.js"));

let said = [];
console.log = console.info = console.warn = console.error = (...words) => said.push(words.join(" "));

// save writes pixels that start with red, green and blue as a PPM file.
function save(dir, number, width, height, pixels) {
  const header = `P6\n${width} ${height}\n255\n`;
  const file = Buffer.allocUnsafe(header.length + 3 * width * height);
  for (let from = 0, to = file.write(header); to < file.length; from += 4, to += 3) {
    file[to] = pixels[from];
    file[to + 1] = pixels[from + 1];
    file[to + 2] = pixels[from + 2];
  }
  writeFileSync(join(dir, `${String(number).padStart(6, "0")}.ppm`), file);
}

const pixels = (length) => Math.ceil(length - 0.001);

async function pdfjs({ File, Dir, Scale }) {
  const library = await import(pathToFileURL(require.resolve("pdfjs-dist/legacy/build/pdf.mjs")));
  const data = new Uint8Array(readFileSync(File));
  const document = await library.getDocument({ data, stopAtErrors: true }).promise;
  let text = "";
  for (let number = 1; number <= document.numPages; number++) {
    const page = await document.getPage(number);
    if (Dir) {
      const viewport = page.getViewport({ scale: Scale });
      const [width, height] = [pixels(viewport.width), pixels(viewport.height)];
      const { canvas, context } = document.canvasFactory.create(width, height);
      await page.render({ canvas, viewport }).promise;
      save(Dir, number, width, height, context.getImageData(0, 0, width, height).data);
    } else {
      const { items } = await page.getTextContent({ disableNormalization: true });
      text += items.map((item) => item.str + (item.hasEOL ? "\n" : "")).join("") + "\n";
    }
  }
  await document.destroy();
  return text;
}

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
      save(Dir, index + 1, width, height, memory.HEAPU8.subarray(at));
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
  const text = await { "pdf.js": pdfjs, pdfium }[request.Viewer](request).catch((error) => void said.push(error.stack ?? error));
  process.stdout.write(JSON.stringify({ Text: text, Said: said.join("\n") }) + "\n");
}
