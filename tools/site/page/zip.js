// Zip files. Python's zipfile reads them, since they may come from any program. They are written
// here, uncompressed, so that a student can take their work away even when Python does not start.
// The layout is that of PKWARE's APPNOTE.TXT, sections 4.3.7, 4.3.12 and 4.3.16.

const FILE_HEADER = 0x04034b50;
const INDEX_ENTRY = 0x02014b50;
const INDEX_END = 0x06054b50;
const VERSION = 20;
const NAMES_ARE_UTF8 = 0x800;
const UNCOMPRESSED = 0;
const CRC_POLYNOMIAL = 0xedb88320;

const twoBytes = (number) => [number & 255, (number >>> 8) & 255];
const fourBytes = (number) => [...twoBytes(number), ...twoBytes(number >>> 16)];
const zeros = (count) => Array(count).fill(0);

function crc32(bytes) {
  let sum = ~0;
  for (const byte of bytes) {
    sum ^= byte;
    for (let bit = 0; bit < 8; bit++) sum = sum & 1 ? (sum >>> 1) ^ CRC_POLYNOMIAL : sum >>> 1;
  }
  return ~sum;
}

function timeAndDate(moment) {
  const time = (moment.getHours() << 11) | (moment.getMinutes() << 5) | (moment.getSeconds() >> 1);
  const date = ((moment.getFullYear() - 1980) << 9) | ((moment.getMonth() + 1) << 5) | moment.getDate();
  return [...twoBytes(time), ...twoBytes(date)];
}

// A Blob, from a list of { name, bytes, modified }.
export function zip(files) {
  const parts = [];
  const index = [];
  let offset = 0;
  for (const { name, bytes, modified } of files) {
    const nameBytes = new TextEncoder().encode(name);
    const description = [
      ...[VERSION, NAMES_ARE_UTF8, UNCOMPRESSED].flatMap(twoBytes),
      ...timeAndDate(new Date(modified)),
      ...[crc32(bytes), bytes.length, bytes.length].flatMap(fourBytes),
      ...[nameBytes.length, 0].flatMap(twoBytes),
    ];
    const header = Uint8Array.from([...fourBytes(FILE_HEADER), ...description, ...nameBytes]);
    const noCommentOrAttributes = zeros(10);
    parts.push(header, bytes);
    index.push(...fourBytes(INDEX_ENTRY), ...twoBytes(VERSION), ...description, ...noCommentOrAttributes, ...fourBytes(offset), ...nameBytes);
    offset += header.length + bytes.length;
  }
  const end = [...fourBytes(INDEX_END), ...[0, 0, files.length, files.length].flatMap(twoBytes), ...[index.length, offset].flatMap(fourBytes), ...zeros(2)];
  return new Blob([...parts, Uint8Array.from(index), Uint8Array.from(end)], { type: "application/zip" });
}

// A list of { name, bytes, modified }, from a File. An error's message is for the student.
export async function unzip(file) {
  const worker = new Worker(new URL("../python/unzip.mjs", import.meta.url), { type: "module" });
  try {
    const { entries, failure } = await new Promise((resolve) => {
      worker.onmessage = ({ data }) => resolve(data);
      worker.onerror = () => resolve({ failure: "A part of the page could not be downloaded. Check the connection, and try again." });
      worker.postMessage(file);
    });
    if (failure) throw new Error(failure);
    return entries;
  } finally {
    worker.terminate();
  }
}
