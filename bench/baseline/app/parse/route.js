/** Parses a save's body, and does nothing with it. */
export async function POST(request) {
  const { sequence } = await request.json();
  return Response.json({ outcome: "saved", version: sequence + 1 });
}
