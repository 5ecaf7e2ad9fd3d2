// The parts of zod that the browser uses. Turbopack leaves the rest out only if one module alone imports zod, and a
// plain re-export does not count as one.
import * as zod from "zod/mini";

export const _default = zod._default;
export const array = zod.array;
export const boolean = zod.boolean;
export const discriminatedUnion = zod.discriminatedUnion;
export const oneOf = zod.enum;
export const gte = zod.gte;
export const instanceOf = zod.instanceof;
export const int = zod.int;
export const literal = zod.literal;
export const looseObject = zod.looseObject;
export const lte = zod.lte;
export const maxLength = zod.maxLength;
export const minLength = zod.minLength;
export const nullable = zod.nullable;
export const number = zod.number;
export const object = zod.object;
export const optional = zod.optional;
export const partial = zod.partial;
export const pipe = zod.pipe;
export const record = zod.record;
export const string = zod.string;
export const transform = zod.transform;
export const tuple = zod.tuple;
export const union = zod.union;
export const unknown = zod.unknown;
