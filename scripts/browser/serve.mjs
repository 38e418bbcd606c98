// Serves built examples on 127.0.0.1: node serve.mjs FOLDER EXAMPLE [PORT]
import { existsSync, createReadStream, statSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join, normalize } from "node:path";
import { fileURLToPath } from "node:url";

const TYPES = { ".html": "text/html", ".js": "text/javascript", ".wasm": "application/wasm" };

// Any path under an example that is no asset gives its page, as `AddressBar::Path` needs.
function find(folder, address) {
  const path = normalize(decodeURIComponent(new URL(address, "http://127.0.0.1").pathname));
  const [, example, part] = path.split("/");
  const files = [join(folder, path), ...(part === "assets" ? [] : [join(folder, example, "index.html")])];
  return files.find((file) => existsSync(file) && statSync(file).isFile());
}

export function serve(folder, port) {
  const server = createServer((request, response) => {
    let file;
    try {
      file = find(folder, request.url);
    } catch {
      return response.writeHead(400).end();
    }
    if (!file) return response.writeHead(404).end();
    response.writeHead(200, { "content-type": TYPES[extname(file)] ?? "application/octet-stream" });
    createReadStream(file).pipe(response);
  });
  return new Promise((resolve, reject) => {
    server.on("error", reject).listen(port, "127.0.0.1", () => resolve(server));
  });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const [folder, example, port = 8080] = process.argv.slice(2);
  const server = await serve(folder, Number(port)).catch((error) => {
    console.error(`Port ${port} cannot be used (${error.code}). Set PORT to another.`);
    process.exit(1);
  });
  console.log(`Open http://127.0.0.1:${server.address().port}/${example}/`);
}
