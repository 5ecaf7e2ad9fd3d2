import { describe, expect, test } from "vitest";
import { convert } from "@/lib/content/html/testing/convert";
import { doc, h, li, ol, type Part, p, picture, table, ul, withAttrs } from "@/lib/content/testing/build";
import { describeLosses, readClipboard } from "./clipboard";

function paste(html: string, rtf = "") {
  // This checks that the document is valid.
  convert(html);
  const pasted = readClipboard({ html, rtf, text: "", files: [] }, "https://site.example");
  return { ...pasted, notice: describeLosses(pasted.losses) };
}

const inFont = (font: string, text: string) => `<span style='font-family:${font}'>${text}</span>`;
const item = (level: number, marker: string, text: string, { tag = "p", font = "Arial" } = {}) =>
  `<${tag} style='mso-list:l0 level${level} lfo1'><![if !supportLists]>${inFont(font, `<span style='mso-list:Ignore'>${marker}<span>&nbsp;&nbsp; </span></span>`)}<![endif]>${text}</${tag}>\n`;
const numbered = (type: string | undefined, start: number, ...items: Part[]) =>
  withAttrs(ol(...items), { start, type });
const vml = (shapes: string, fallback = "") =>
  `<!--[if gte vml 1]>${shapes}<![endif]-->${fallback && `<![if !vml]>${fallback}<![endif]>`}`;
const img = (shapes: string) => `<img src="file:///C:/${shapes}.png" v:shapes="${shapes}">`;
const box = (id: string, html: string) =>
  `<v:shape id="${id}"><v:textbox><![if !mso]><table><tr><td><![endif]><div>${html}</div><![if !mso]></td></tr></table><![endif]></v:textbox></v:shape>`;

describe("symbol fonts", () => {
  test.each([
    [`3 ${inFont("Symbol", "<b>W</b> ³ 2p")} m`, "3 Ω ≥ 2π m"],
    ['<font face="Symbol, serif">\uf044\uf0b1</font>', "Δ±"],
    [inFont("Wingdings", "J&nbsp;üûþ¨àŸ"), "☺\u00a0✓✗☑☐→•"],
    [`<style>.font5{font-family:"Wingdings 2", serif}</style><font class=font5>PR</font>`, "✓☑"],
    [inFont("Symbol", `a${inFont("Arial", "a")}≤`), "αa≤"],
    [inFont('"Symbol MT"', "m") + inFont("Symbol_MSFontService", "W"), "μΩ"],
    ["<style>span, #Unit{font-family:Symbol} p{font-family:Arial}</style><p><span>m</span><b id=Unit>W</b>m", "μΩm"],
    [inFont('"Segoe UI Symbol"', "m") + inFont("Arial, Symbol", "m"), "mm"],
  ])("%s", (html, text) => {
    const pasted = paste(html);
    expect(pasted.doc.content[0]?.content?.map((node) => node.text).join("")).toBe(text);
    expect(pasted.notice).toBeNull();
  });
});

test.each(["5 km", " 5 km"])("LibreOffice's note number stays apart from %j", (text) => {
  const { doc: pasted } = paste(`<p><a class="sdfootnotesym" name="sdfootnote1sym">1</a>${text}</p>`);
  expect(pasted).toEqual(doc("1 5 km"));
});

describe("lists", () => {
  const slide = (margin: number, hang: number, format: string, marker: string, text: string) =>
    `<div style='margin-left:${margin}in;text-indent:-${hang}in'><span><span style='mso-special-format:${format};font-family:Wingdings'>${marker}</span></span>${text}</div>`;
  const web = (level: number, start: number, pattern: string, text: string) =>
    `<div><ol start=${start}><li data-listid=2 data-aria-level=${level} data-leveltext="${pattern}"><p>${text}</p></li></ol></div>`;

  test.each<[string, string, Part[]]>([
    [
      "PowerPoint's levels come from where the marker stands",
      `<div>${slide(0.38, 0.38, "bullet", "q", "A")}${slide(0.81, 0.31, "bullet", "§", "B")}${slide(0.56, 0.56, '"numbullet3\\,1"', "1.", "C")}</div>`,
      [ul(li("A", ul("B"))), ol("C")],
    ],
    [
      "compound numbers stay as text, inside their item",
      item(1, "7.", "A") + item(2, "7.1", "B") + item(3, "(a)", "C") + item(2, "7.2", "D") + item(1, "8.", "E"),
      [numbered(undefined, 7, li("A", "7.1 B", numbered("a", 1, "C"), "7.2 D"), "E")],
    ],
    [
      "so do those of Word for the web",
      web(1, 3, "%1.", "A") + web(2, 1, "%1.%2.", "B") + web(1, 4, "%1.", "C"),
      [numbered(undefined, 3, li("A", "3.1. B"), "C")],
    ],
    ["and markers of other scripts", item(1, "א", "A") + item(1, "①", "B"), ["א A", "① B"]],
    [
      "letters need no dot",
      item(1, "A", "A") + item(2, "i", "B") + item(2, "ii", "C") + item(1, "B", "D"),
      [numbered("A", 1, li("A", numbered("i", 1, "B", "C")), "D")],
    ],
    ["an item is not marked twice", "<ol><li><p style='mso-list:l0 level1'>A</p></ol>", [ol("A")]],
    [
      "vi is a numeral, even after a lone v",
      item(1, "v.", "A") + item(1, "vi.", "B"),
      [numbered("a", 22, "A"), numbered("i", 6, "B")],
    ],
    ["o follows n", item(1, "n", "A") + item(1, "o", "B"), [numbered("a", 14, "A", "B")]],
    ["but is otherwise a bullet", item(1, "o", "A") + item(1, "v", "B", { font: "Wingdings" }), [ul("A", "B")]],
    [
      "a copy may start at a sub-item",
      item(2, "a.", "A") + item(1, "2.", "B") + item(2, "a.", "C"),
      [numbered("a", 1, "A"), numbered(undefined, 2, li("B", numbered("a", 1, "C")))],
    ],
    [
      "a heading keeps a number but no bullet, and pre may be an item",
      item(1, "2.1", "A", { tag: "h2" }) + item(1, "·", "B", { tag: "h2" }) + item(1, "·", "C", { tag: "pre" }),
      [h(2, "2.1 A"), h(2, "B"), ul("C")],
    ],
    [
      "an indented paragraph belongs to the item above it",
      `${item(1, "1.", "A")}${item(2, "a.", "B")}<p style='margin-left:72.0pt'>C</p>${item(2, "b.", "D")}<p class=MsoListParagraph>E</p>${item(1, "2.", "F")}<p>G</p>`,
      [ol(li("A", numbered("a", 1, li("B", "C"), "D"), "E"), "F"), "G"],
    ],
  ])("%s", (_, html, blocks) => {
    const pasted = paste(html);
    expect(pasted.doc).toEqual(doc(...blocks));
    expect(pasted.notice).toBeNull();
  });
});

test("an outline level makes a heading only of what reads like one", () => {
  const long = "and so on ".repeat(20).trim();
  const html = ["Fares", "Fares rise in May.", long].map((text) => `<p style='mso-outline-level:2'>${text}</p>`);
  expect(paste(html.join("")).doc).toEqual(doc(h(2, "Fares"), "Fares rise in May.", long));
});

describe("shapes", () => {
  test("a text box keeps its blocks, and its paragraph stays whole", () => {
    const shape = vml(box("Box", `<p>Note</p>${item(1, "·", "One")}`), img("Box"));
    const pasted = paste(`<p>Before ${shape}after</p>${item(1, "1.", `${shape}Step`)}`);
    expect(pasted.doc).toEqual(doc("Before after", "Note", ul("One"), ol(li("Step", "Note", ul("One")))));
    expect(pasted.notice).toBe("2 text boxes became ordinary text.");
  });

  test("a diagram keeps its words, and is named", () => {
    const art = '<v:shape id="c"><v:textpath string="Done"/></v:shape>';
    const pasted = paste(vml(`<v:group id="g">${box("a", "Start")}<v:line id="b"/>${art}</v:group>`, img("g a b c")));
    expect(pasted.doc).toEqual(doc("Start", "Done"));
    expect(pasted.notice).toContain("1 picture could not be pasted");
  });

  test("the table that positions a shape is no table, even in a cell", () => {
    const layout = `<span style='mso-ignore:vglayout'><table><tr><td></td></tr><tr><td></td><td>${img("a")}</td></tr></table></span>`;
    const line = `<p>Go ${vml('<v:line id="a"/>', layout)}left</p>`;
    expect(paste(`${line}<table><tr><td>${line}<td>b</table>`).doc).toEqual(doc("Go left", table(["Go left", "b"])));
  });

  const png = (hex: string, name = "") =>
    `{\\*\\shppict{\\pict{\\*\\picprop{\\sp{\\sn wzName}{\\sv ${name}}}}\\pngblip ${hex}}}{\\nonshppict{\\pict\\wmetafile8 00}}`;
  const arrow = "{\\shp{\\*\\shpinst{\\sp{\\sn fillBlip}{\\sv {\\pict\\pngblip 58}}}}}";
  const floating =
    "{\\shp{\\*\\shpinst{\\sp{\\sn pib}{\\sv {\\pict{\\*\\picprop{\\sp{\\sn a}{\\sv 1}}}\\pngblip 41}}}}}";
  test.each([
    ["by order", img("x") + img("y"), arrow + png("41")],
    ["when it floats", img("x") + img("y"), arrow + floating],
    ["by name", img("x") + img("Picture_x0020_2"), png("41", "Picture 2") + png("42") + png("43")],
    ["when only the HTML has the drawing", vml('<v:oval id="x"/>', img("x")) + img("y"), png("41")],
    [
      "next to a text box",
      vml(box("b", "Hi"), img("b")) + img("x") + img("y"),
      `{\\shp{\\shptxt Hi}}${arrow}${png("41")}`,
    ],
  ])("a photo beside a drawing finds its bytes %s", async (_, html, rtf) => {
    const pasted = paste(html, `{\\rtf1 ${rtf}}`);
    expect(pasted.doc.content.at(-1)).toEqual(picture("pasted-0"));
    expect(await (await pasted.pictures.get("pasted-0")?.read())?.text()).toBe("A");
    expect(pasted.notice).toContain("1 picture could not be pasted (“x.png”)");
  });
});

const fraction = "<m:f><m:fPr></m:fPr><m:num><m:r>a+1</m:r></m:num><m:den><m:r>2</m:r></m:den></m:f>";
test.each<[string, Part, string]>([
  [
    `<p>So <!--[if gte msEquation 12]><m:oMath>${fraction}</m:oMath><![endif]--><![if !msEquation]>${vml("<v:shape id=e><v:imagedata src=e.png /></v:shape>", img("e"))}<![endif]> holds`,
    "So (a+1)/2 holds",
    "1 equation became plain text (“(a+1)/2”). Check the result.",
  ],
  [
    '<span class=katex><math><msup><mn>10</mn> <mn>3</mn></msup></math><span class="katex-html">103</span></span>',
    "10^3",
    "1 equation became plain text (“10^3”). Check the result.",
  ],
  ["a<span style='display:none'>secret</span>", "a", "Hidden content was left out (“secret”)."],
  [
    "<math><mn>3</mn><mfrac><mn>1</mn><mn>2</mn></mfrac></math>",
    "3 1/2",
    "1 equation became plain text (“3 1/2”). Check the result.",
  ],
  [
    `a${vml("<v:shape style='visibility:hidden'><v:textbox>b</v:textbox></v:shape>")}`,
    "a",
    "Hidden content was left out (“b”).",
  ],
  ["<ul><li>a<li hidden>b</ul>", ul("a"), "Hidden content was left out (“b”)."],
  [
    `<p>a<a class=msocomanchor href="#_msocom_1">[JB1]</a></p><div style='mso-element:comment-list'><hr class=msocomoff><div style='mso-element:comment'><p><a class=msocomoff>[JB1]</a>Sure?</p></div></div>`,
    "a",
    "1 comment was left out (“Sure?”).",
  ],
  ['<a href="javascript:go()">a</a>', "a", "1 link lost its address, and kept its text (“a”)."],
  [
    '<a href="https://example.com/"><img src="/media/m1"></a>',
    picture("m1"),
    "1 link on a picture, in a caption or in code was removed (“https://example.com/”).",
  ],
  [
    'a<iframe src="https://example.com/v"></iframe><svg></svg>',
    "a",
    "2 embedded items were left out (“https://example.com/v”, “SVG drawing”).",
  ],
  [
    'a<!--[if gte mso 9]><xml>\n <o:OLEObject ProgID="Excel.Sheet.12"></o:OLEObject></xml><![endif]-->',
    "a",
    "1 embedded file or object was left out (“Excel.Sheet.12”).",
  ],
  [`a${vml('<v:oval id="o" alt="Ring"/>')}`, "a", "1 drawing was left out (“Ring”)."],
  ['<input value="a" aria-label="Name">', "a", "1 form control was reduced to its text, if any (“Name”)."],
  [inFont('"MT Extra"', "l"), p("l"), "Signs from a special font may look different (“l”). Check them."],
  ["<ol reversed><li>a</ol>", ol("a"), "A list could not keep its numbering. Check its numbers."],
])("the notice names what changed in %s", (html, kept, notice) => {
  const pasted = paste(html);
  expect(pasted.doc).toEqual(doc(kept));
  expect(pasted.notice).toBe(notice);
});
