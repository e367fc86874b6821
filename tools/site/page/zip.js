// Just enough of the zip format: it writes files as they are, and reads stored or deflated ones.

const CRC = Uint32Array.from({ length: 256 }, (_, n) => {
  for (let bit = 0; bit < 8; bit++) n = n & 1 ? 0xedb88320 ^ (n >>> 1) : n >>> 1;
  return n;
});
const crc = (bytes) => ~bytes.reduce((sum, byte) => CRC[(sum ^ byte) & 255] ^ (sum >>> 8), ~0);
const short = (n) => [n & 255, (n >>> 8) & 255];
const long = (n) => [...short(n), ...short(n >>> 16)];
const [FILE, ENTRY, END, UTF8] = [0x04034b50, 0x02014b50, 0x06054b50, 0x800];

// From a list of [name, bytes].
export function zip(files, now = new Date()) {
  const time = (now.getHours() << 11) | (now.getMinutes() << 5);
  const date = ((now.getFullYear() - 1980) << 9) | ((now.getMonth() + 1) << 5) | now.getDate();
  const [parts, index] = [[], []];
  let at = 0;
  for (const [path, bytes] of files) {
    const name = new TextEncoder().encode(path);
    const about = [...[20, UTF8, 0, time, date].flatMap(short), ...[crc(bytes), bytes.length, bytes.length].flatMap(long), ...long(name.length)];
    parts.push(Uint8Array.from([...long(FILE), ...about, ...name]), bytes);
    index.push(...long(ENTRY), ...short(20), ...about, ...Array(10).fill(0), ...long(at), ...name);
    at += 30 + name.length + bytes.length;
  }
  const end = [...long(END), ...[0, 0, files.length, files.length].flatMap(short), ...long(index.length), ...long(at), 0, 0];
  return new Blob([...parts, Uint8Array.from(index), Uint8Array.from(end)], { type: "application/zip" });
}

// To a list of [name, bytes]. It throws if the file is no zip, or is damaged.
export async function unzip(blob) {
  const view = new DataView(await blob.arrayBuffer());
  const [shortAt, longAt] = [(at) => view.getUint16(at, true), (at) => view.getUint32(at, true)];
  let end = view.byteLength - 22;
  while (longAt(end) !== END) end--;
  const files = [];
  for (let at = longAt(end + 16); longAt(at) === ENTRY; at += 46 + shortAt(at + 28) + shortAt(at + 30) + shortAt(at + 32)) {
    const name = await blob.slice(at + 46, at + 46 + shortAt(at + 28)).text();
    const head = longAt(at + 42);
    const start = head + 30 + shortAt(head + 26) + shortAt(head + 28);
    const packed = blob.slice(start, start + longAt(at + 20));
    const plain = shortAt(at + 10) ? packed.stream().pipeThrough(new DecompressionStream("deflate-raw")) : packed;
    const bytes = new Uint8Array(await new Response(plain).arrayBuffer());
    if (crc(bytes) >>> 0 !== longAt(at + 16)) throw new Error(`${name} is damaged`);
    files.push([name, bytes]);
  }
  return files;
}
