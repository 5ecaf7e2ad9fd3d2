/** MathML and Office's equations as one line of text. Run together, their parts would turn 1/2 into 12. */
import { UNSEEN } from "./tags";
import { type Child, findNear, type HtmlElement } from "./tree";

function grouped(written: string): string {
  const text = written.trim();
  return /^(?:[\d.]*|.|\([^()]*\))$/u.test(text) ? text : `(${text})`;
}

/** The spaces keep three and a half from reading as 31/2. */
const fraction = (top: string, bottom: string, bar = "/"): string => ` ${grouped(top)}${bar}${grouped(bottom)} `;
const below = (text = ""): string => text && `_${grouped(text)}`;
const above = (text = ""): string => text && `^${grouped(text)}`;
const root = (text = "", degree = ""): string => (degree ? `(${text})^(1/${grouped(degree)})` : `√${grouped(text)}`);

export function equationText(node: Child): string {
  if (typeof node === "string") return node.replace(/[\u2061-\u2064]/g, "").replace(/\s+/g, " ");
  const tag = node.tag.replace(/^mml:/, "");
  if (UNSEEN.has(tag) || /^m:\w+pr$/.test(tag) || tag === "mphantom") return "";
  const children = node.children.filter(
    (child) => typeof child !== "string" || child.trim() !== "" || tag === "m:r" || tag === "mtext",
  );
  const texts = children.map(equationText);
  const [first = "", second = "", third = ""] = texts;
  const parts = (name: string): string[] => texts.filter((_, index) => (children[index] as HtmlElement).tag === name);
  const part = (name: string): string => parts(name).join("");
  const settings = children.find((it): it is HtmlElement => typeof it !== "string" && it.tag === `${tag}pr`);
  const setting = (name: string): string | undefined =>
    settings && findNear(settings, (element) => element.tag === name)?.attrs["m:val"];
  const limits = below(part("m:sub")) + above(part("m:sup"));

  switch (tag) {
    case "mfrac":
      return fraction(first, second);
    case "msub":
    case "munder":
      return first + below(second);
    case "msup":
    case "mover":
      return (first.length > 1 && /[-+/−]/.test(first) ? grouped(first) : first) + above(second);
    case "msubsup":
    case "munderover":
      return `${first}${below(second)}${above(third)} `;
    case "msqrt":
      return root(texts.join(""));
    case "mroot":
      return root(first, second);
    case "mfenced":
      return `${node.attrs.open ?? "("}${texts.join(", ")}${node.attrs.close ?? ")"}`;
    case "mtable":
    case "m:m":
    case "m:eqarr":
    case "m:omathpara":
      return texts.filter(Boolean).join("; ");
    case "mtr":
    case "m:mr":
      return texts.filter(Boolean).join(", ");
    case "m:f":
      return fraction(part("m:num"), part("m:den"), setting("m:type") === "noBar" ? "¦" : "/");
    case "m:ssub":
    case "m:ssup":
    case "m:ssubsup":
      return part("m:e") + limits;
    case "m:spre":
      return `${limits} ${part("m:e")}`;
    case "m:limlow":
      return part("m:e") + below(part("m:lim"));
    case "m:limupp":
      return part("m:e") + above(part("m:lim"));
    case "m:rad":
      return root(part("m:e"), part("m:deg"));
    case "m:nary":
      return `${setting("m:chr") ?? "∫"}${limits} ${part("m:e")}`;
    case "m:d":
      return `${setting("m:begchr") ?? "("}${parts("m:e").join(setting("m:sepchr") ?? "|")}${setting("m:endchr") ?? ")"}`;
    case "m:func":
      return `${part("m:fname")} ${part("m:e")}`;
    case "m:acc":
      return part("m:e") + (setting("m:chr") ?? "\u0302");
    case "m:bar":
      return `${grouped(part("m:e"))}\u0305`;
    default:
      return texts.join("");
  }
}
