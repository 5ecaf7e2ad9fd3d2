import { expect, test } from "vitest";
import { bold, doc, h, p, picture, table, underline } from "@/lib/content/testing/build";
import { sampleDocx } from "./testing/docx";
import { readWordDocument } from "./word";

test("a Word document gives a title, content and pictures, and names what is lost", async () => {
  const read = await readWordDocument("leave.docx", await sampleDocx());
  expect(read?.title).toBe("Leave & Holidays");
  expect(read?.content).toEqual(
    doc(
      h(2, "Asking"),
      p("Ask ", bold("early"), underline(" <always>")),
      table(["Days", "25"]),
      picture("pasted-0", { alt: "The beach" }),
    ),
  );
  expect([...(read?.pictures.keys() ?? [])]).toEqual(["pasted-0"]);
  expect(read?.losses).toEqual([expect.stringContaining("1 picture is"), expect.stringContaining("Equations")]);
});

test("another kind of file is not read", async () => {
  expect(await readWordDocument("old.docx", await new Blob(["not a zip"]).arrayBuffer())).toBeNull();
});
