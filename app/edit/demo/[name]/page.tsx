import { redirect } from "next/navigation";

/** A scratch page is edited in the autosave demo, so Edit Page and Restore lead there. */
export default async function EditScratchPage({
  searchParams,
}: {
  searchParams: Promise<Record<string, string>>;
}): Promise<never> {
  const query = new URLSearchParams(await searchParams);
  redirect(query.size > 0 ? `/demo/autosave?${query}` : "/demo/autosave");
}
