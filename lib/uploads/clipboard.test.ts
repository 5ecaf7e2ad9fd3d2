import { expect, test } from "vitest";
import { doc, picture } from "@/lib/content/build";
import { describeLosses, type PastedData, readClipboard } from "./clipboard";

const image = new File(["png"], "image.png");
const read = (clipboard: Partial<PastedData>) =>
  readClipboard({ html: "", text: "", rtf: "", files: [], ...clipboard }, "https://site.example");
const texts = ({ pictures }: ReturnType<typeof read>) =>
  Promise.all([...pictures.values()].map(async (found) => (await found.read()).text()));

test("takes Excel's table over its picture, and a copied picture's file over its address", () => {
  expect(read({ html: "<table><tr><td>1</td><td>2</td></tr></table>", files: [image] }).preferFiles).toBe(false);
  expect(read({ html: '<img src="https://example.com/a.png">', files: [image] }).preferFiles).toBe(true);
});

test("pairs Word's pictures with its RTF only when their numbers agree", async () => {
  const html = '<p>a</p><img src="file:///C:/one.png"><img src="file:///C:/two.png" alt="Chart">';
  expect(await texts(read({ html, rtf: "{{\\pict\\pngblip 41}{\\pict\\jpegblip 42}}" }))).toEqual(["A", "B"]);
  const uneven = read({ html, rtf: "{{\\pict\\pngblip 42}}" });
  expect(uneven.pictures.size).toBe(0);
  expect(describeLosses(uneven.losses)).toContain("2 pictures could not be pasted (“one.png”, “Chart”)");
});

test("reads data addresses, keeps this site's pictures, and reports the rest", async () => {
  const sources = [
    "data:image/png;base64,QQ==",
    "https://site.example/media/abc?w=960",
    "data:image/png;base64,%",
    "data:image/svg+xml;base64,QQ==",
    "blob:https://other.example/1",
  ];
  const pasted = read({ html: sources.map((src) => `<img src="${src}">`).join("") });
  expect(pasted.doc).toEqual(doc(picture("pasted-0"), picture("abc")));
  expect(await texts(pasted)).toEqual(["A"]);
  expect(describeLosses(pasted.losses)).toMatch(/^3 pictures could not be pasted\./);
});
