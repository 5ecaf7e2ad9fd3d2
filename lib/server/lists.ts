import * as z from "zod/mini";
import { textSchema } from "@/lib/publishing/text";

export const ROWS_PER_PAGE = 50;

export interface Paging {
  total: number;
  /** Counted from 1. */
  pageNumber: number;
  pageCount: number;
}

/** A `wanted` page of a list that does not exist gives the nearest that does. */
export function paging(total: number, perPage: number, wanted: number): Paging {
  const pageCount = Math.max(1, Math.ceil(total / perPage));
  return { total, pageCount, pageNumber: Math.min(Math.max(Math.trunc(wanted) || 1, 1), pageCount) };
}

export interface Paged<Row> extends Paging {
  rows: Row[];
}

/** Filters come from an address, which people edit and bookmark, so an invalid one is ignored. */
export function optionalFilter<T>(schema: z.ZodMiniType<T>): z.ZodMiniType<T | undefined> {
  return z.catch(z.optional(schema), undefined);
}

export const searchFilter = z.catch(
  z.pipe(
    z.pipe(
      z.string(),
      z.transform((text) => text.slice(0, 1000).normalize("NFC")),
    ),
    textSchema("Search", 3000),
  ),
  "",
);

export const pageNumberFilter = z.catch(z.pipe(z.coerce.number(), z.int().check(z.gte(1))), 1);

/** Makes `%` and `_` in a search stand for themselves. */
export function escapeLike(text: string): string {
  return text.replace(/[\\%_]/g, "\\$&");
}

/** One page of a list of `total` rows. */
export async function paged<Row>(
  total: number,
  wanted: number,
  read: (range: { skip: number; take: number }) => Promise<Row[]>,
  perPage = ROWS_PER_PAGE,
): Promise<Paged<Row>> {
  const position = paging(total, perPage, wanted);
  const skip = (position.pageNumber - 1) * perPage;
  return { ...position, rows: total === 0 ? [] : await read({ skip, take: perPage }) };
}

/** Goes through all the pages of a list. */
export async function* everyRow<Row>(read: (pageNumber: number) => Promise<Paged<Row>>): AsyncGenerator<Row> {
  for (let pageNumber = 1, pageCount = 1; pageNumber <= pageCount; pageNumber++) {
    const list = await read(pageNumber);
    pageCount = list.pageCount;
    yield* list.rows;
  }
}
