/** Tells the operator what is being done, one line a step. */
export type Reporter = (line: string) => void;

export const silent: Reporter = () => {};
