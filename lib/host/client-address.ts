import { BlockList, isIP } from "node:net";

/** Whether the machine at `address`, with `hop` others between it and this server, is one of the site's proxies. */
export type ProxyTrust = (address: string, hop: number) => boolean;

const familyOf = (address: string): "ipv4" | "ipv6" => (isIP(address) === 6 ? "ipv6" : "ipv4");

/** Takes a number of proxies, or a list of their addresses and ranges. */
export function parseProxyTrust(setting = ""): ProxyTrust {
  if (/^\s*\d?\s*$/.test(setting)) return (_, hop) => hop < Number(setting);
  const proxies = new BlockList();
  for (const entry of setting.match(/[^\s,]+/g) ?? []) {
    const [, address = "", bits] = /^([^/]+)(?:\/(\d+))?$/.exec(entry) ?? [];
    const width = isIP(address) === 6 ? 128 : 32;
    if (!isIP(address) || Number(bits ?? width) > width) {
      throw new Error(
        "--trust-proxy (or HOLDFAST_TRUST_PROXY) must be the number of proxies in front of the site, " +
          `or their addresses, such as 127.0.0.1,10.0.0.0/8. “${entry}” is neither.`,
      );
    }
    proxies.addSubnet(address, Number(bits ?? width), familyOf(address));
  }
  return (address) => proxies.check(address, familyOf(address));
}

/** Without the port that some proxies add, or the prefix of IPv4 on an IPv6 socket. */
function bare(text: string): string {
  const address = /^\[(.+)\](:\d+)?$/.exec(text)?.[1] ?? /^([\d.]+):\d+$/.exec(text)?.[1] ?? text;
  return address.replace(/^::ffff:(?=\d+\.)/i, "").replace(/%.*/, "");
}

/** Reads X-Forwarded-For from its end, only as far as trusted proxies wrote it. The client can forge the rest. */
export function clientAddress(socketAddress: string, forwardedFor: string, trusts: ProxyTrust): string {
  let address = bare(socketAddress);
  for (const [hop, entry] of forwardedFor.split(",").reverse().entries()) {
    const before = bare(entry.trim());
    if (!isIP(before) || !trusts(address, hop)) break;
    address = before;
  }
  return address;
}
