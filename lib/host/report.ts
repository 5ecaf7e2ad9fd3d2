/** Tells the operator what is being done, one line a step. */
export type Report = (line: string) => void;

export const silent: Report = () => {};
