import { escapeHtml } from "@/lib/content/render";
import type { Remark } from "@/lib/publishing/imports";
import { counterpart } from "./classic-parts";
import { targetAudience } from "./principals";
import { quoted, type SourcePage } from "./record";
import { contentOf, findAll, named, type XmlElement } from "./xml";

/** The attributes of a directive such as `<%@ Register %>`, by lower-case name. */
export type Directive = Record<string, string | undefined>;

export function directives(source: string, kind: "Register" | "Page"): Directive[] {
  return [...source.matchAll(new RegExp(`<%@\\s*${kind}\\s([^<>]*)>`, "gi"))].map(([, text = ""]) =>
    Object.fromEntries(
      [...text.matchAll(/\b(\w{1,30})\s*=\s*(?:"([^"]*)"|'([^']*)')/g)].map(([, name = "", a, b]) => [
        name.toLowerCase(),
        a ?? b,
      ]),
    ),
  );
}

export type TypeName = Pick<Remark, "type" | "assembly">;

/** `Type, Assembly, Version=…` as its two parts. */
export function splitTypeName(qualified: string): TypeName {
  const [type = "", ...assembly] = qualified.split(",");
  return { type: type.trim() || undefined, assembly: assembly.join(",").trim() || undefined };
}

/** `registered` say what each tag prefix stands for. */
export function typeOfTag(tag: string, registered: Directive[]): TypeName {
  const [prefix = "", name = ""] = tag.split(":");
  const found = registered.find(
    ({ tagprefix = "", tagname }) =>
      tagprefix.toLowerCase() === prefix.toLowerCase() && (!tagname || tagname.toLowerCase() === name.toLowerCase()),
  );
  return { type: found?.src ?? (found?.namespace ? `${found.namespace}.${name}` : tag), assembly: found?.assembly };
}

export function controlRemark(noun: string, title: string, name: TypeName, outcome = "was left out"): Remark {
  return { kind: "webPart", message: `${title ? `The ${noun} ${quoted(title)}` : `A ${noun}`} ${outcome}.`, ...name };
}

/** Reads both the v2 form, with an element for each setting, and the v3 form, with `property` elements. */
function settingOf(part: XmlElement, name: string, source: string): string {
  const [found] = findAll(part, (it) => (it.name === "property" ? it.attrs.name?.toLowerCase() : it.name) === name);
  return (found && contentOf(found, source).trim()) || (part.attrs[name] ?? "");
}

/** A wiki page marks each web part's place in its text with the part's id. */
function addBody(page: SourcePage, html: string, id: string): void {
  const guid = /[\da-f]{8}(?:[-_][\da-f]{4}){3}[-_][\da-f]{12}/i.exec(id)?.[0].replaceAll("_", "-");
  const place = new RegExp(`\\sid=["']div_${guid}["'][^<>]*>`, "i");
  const index = guid ? page.bodies.findIndex((body) => place.test(body)) : -1;
  if (index < 0) page.bodies.push(html);
  else page.bodies[index] = (page.bodies[index] as string).replace(place, (tag) => tag + html);
}

/** Lists a web part on its page, and keeps the text or picture that it showed. */
export function recordWebPart(page: SourcePage, part: XmlElement, source: string, declared: TypeName = {}): void {
  const setting = (name: string): string => settingOf(part, name, source);
  const qualified = named(part, "type")[0]?.attrs.name ?? [setting("typename"), setting("assembly")].join(",");
  const own = splitTypeName(qualified);
  const name = { type: own.type ?? declared.type, assembly: own.assembly ?? declared.assembly };
  const title = setting("title");
  const isEditor = /ContentEditor/i.test(name.type ?? "");
  const text = isEditor ? setting("content") : "";
  const image = setting("imagelink");
  const says = (value: string, ...names: string[]): boolean => names.some((it) => setting(it).toLowerCase() === value);
  const isHidden = says("false", "isvisible", "isincluded", "visible") || says("true", "hidden", "isclosed");
  const filter = setting("isincludedfilter") || setting("authorizationfilter");
  const audience = targetAudience(filter);
  if (audience) {
    const outcome = `was only for ${audience.length > 0 ? quoted(audience.join(", ")) : "an audience"}, and was left out`;
    page.remarks.push(controlRemark("web part", title, name, outcome));
    return;
  }
  page.title ||= setting("headertitle");

  const showsTitle =
    /^(?:default|standard|title)/i.test(setting("frametype") || setting("chrometype")) &&
    !/^(?:$|Content Editor|Image Viewer)/.test(title);
  const id = `${part.attrs.__webpartid} ${setting("id")}`;
  const ours = counterpart(name.type ?? "", setting, showsTitle ? title : "");

  let outcome = "was left out";
  if (isHidden) outcome = "was hidden from readers, and was left out";
  else if (ours) {
    addBody(page, ours.html, id);
    outcome = ours.outcome;
  } else if (text || image) {
    const html = text || `<img src="${escapeHtml(image)}" alt="${escapeHtml(setting("alternativetext"))}">`;
    addBody(page, (showsTitle ? `<h2>${escapeHtml(title)}</h2>` : "") + html, id);
    outcome = text ? "became ordinary text" : "became an ordinary picture, if its file was found";
  } else if (isEditor && setting("contentlink"))
    outcome = `showed the file ${quoted(setting("contentlink"))}, and was left out`;
  page.remarks.push(controlRemark("web part", title, name, outcome));
}
