import { expect, test } from "vitest";
import { clientAddress } from "./client-address";

test.each([
  ["203.0.113.7", 0, "127.0.0.1"],
  ["203.0.113.7:51234", 1, "203.0.113.7"],
  ["made up, 203.0.113.7", 1, "203.0.113.7"],
  ["made up, 203.0.113.7, 198.51.100.1", 2, "203.0.113.7"],
  ["203.0.113.7", 2, "203.0.113.7"],
  ["[2001:DB8:0:1::7]:443", 1, "2001:db8:0:1::/64"],
  ["2001:db8::1:2:3:4:5", 1, "2001:db8:0:1::/64"],
  ["nonsense", 1, "unknown"],
  [undefined, 1, "unknown"],
])("X-Forwarded-For %s behind %i proxies is from %s", (header, proxies, address) => {
  expect(clientAddress("::ffff:127.0.0.1", header, proxies)).toBe(address);
});
