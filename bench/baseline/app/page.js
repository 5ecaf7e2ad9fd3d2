const { title, paragraphs } = JSON.parse(process.env.BASELINE_PAGE ?? '{ "paragraphs": [] }');

/** The same text as the measured page, and nothing else. */
export default function Page() {
  return (
    <main>
      <h1>{title}</h1>
      {paragraphs.map((text) => (
        <p key={text}>{text}</p>
      ))}
    </main>
  );
}
