import { redirect } from "next/navigation";
import type { QueryProps } from "@/app/request";

/** A scratch page is edited in the autosave demo, so Edit Page and Restore lead there. */
export default async function EditScratchPage({ searchParams }: QueryProps<string>): Promise<never> {
  const query = new URLSearchParams(await searchParams);
  redirect(query.size > 0 ? `/demo/autosave?${query}` : "/demo/autosave");
}
