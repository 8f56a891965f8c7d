import { expect, test } from "vitest";
import { z } from "zod";
import { MEGABYTE, parseJson, readBytes, validate } from "./request";

test("a body of unstated length is refused as soon as it passes the limit", async () => {
  let sent = 0;
  const pull = (controller) => {
    sent++;
    controller.enqueue(new Uint8Array(MEGABYTE / 2));
  };
  const body = new ReadableStream({ pull }, { highWaterMark: 0 });
  const request = new Request("http://127.0.0.1/", { method: "POST", body, duplex: "half" });
  await expect(readBytes(request, MEGABYTE)).rejects.toMatchObject({ status: 413 });
  expect(sent).toBe(3);
});

test("JSON may begin with a byte-order mark, but text in another encoding is not guessed at", () => {
  expect(parseJson(Buffer.from('\uFEFF{"name":"Łódź"}'))).toEqual({ name: "Łódź" });
  expect(() => parseJson(Buffer.from('{"name":"Málaga"}', "latin1"))).toThrow("not JSON in UTF-8");
});

test("a refusal names the place of each fault", () => {
  const schema = z.object({ orders: z.array(z.object({ litres: z.number().positive("Must be above 0.") })) });
  const attempt = () => validate(schema, { orders: [{ litres: 5 }, { litres: -5 }, { litres: 0 }] }, "body");
  expect(attempt).toThrow("orders.1.litres: Must be above 0. (and 1 more)");
});
