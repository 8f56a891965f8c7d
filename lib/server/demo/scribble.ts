import { crc32, deflateSync } from "node:zlib";

const [WIDTH, HEIGHT] = [300, 100];

function chunk(type: string, data: Buffer): Buffer {
  const [length, check, body] = [Buffer.alloc(4), Buffer.alloc(4), Buffer.concat([Buffer.from(type), data])];
  length.writeUInt32BE(data.length);
  check.writeUInt32BE(crc32(body));
  return Buffer.concat([length, body, check]);
}

/** A looping line that stands in for a signature, as the data URL of a grey PNG. */
export function scribble(): string {
  // Each row starts with a byte that says it is not filtered.
  const rows = Buffer.alloc(HEIGHT * (WIDTH + 1), 255);
  for (let y = 0; y < HEIGHT; y++) rows[y * (WIDTH + 1)] = 0;
  for (let t = 0; t < 36; t += 0.01) {
    const [x, y] = [40 + 6 * t + 14 * Math.cos(t), 50 + (32 - 0.7 * t) * Math.sin(t)].map(Math.round);
    for (const row of [y, y + 1]) rows.fill(0, row * (WIDTH + 1) + x, row * (WIDTH + 1) + x + 2);
  }
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 8, 0, 0, 0, 0]);
  header.writeUInt32BE(WIDTH, 0);
  header.writeUInt32BE(HEIGHT, 4);
  const chunks = [chunk("IHDR", header), chunk("IDAT", deflateSync(rows)), chunk("IEND", Buffer.alloc(0))];
  return `data:image/png;base64,${Buffer.concat([Buffer.from("89504e470d0a1a0a", "hex"), ...chunks]).toString("base64")}`;
}
