export const DATABASE = "holdfast-uploads";

/** False in a browser that has never had an editor in use. */
export async function mayHoldUploads(): Promise<boolean> {
  try {
    return (await indexedDB.databases()).some(({ name }) => name === DATABASE);
  } catch {
    return true;
  }
}
