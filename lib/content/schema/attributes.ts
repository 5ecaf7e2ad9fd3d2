import type { Attribute } from "@tiptap/core";
import type { AttributeRules } from "../format";

/**
 * An editor attribute that follows its rule in the stored format: pasted values that validation would refuse become
 * the default. It is not rendered, unless it has an `htmlName`.
 */
export function ruledAttribute(
  rules: AttributeRules | undefined,
  name: string,
  read: (element: HTMLElement) => unknown,
  htmlName?: string,
): Attribute {
  const rule = rules?.[name];
  if (!rule) throw new Error(`The stored format has no attribute "${name}".`);
  return {
    default: rule.default,
    parseHTML: (element) => {
      const value = read(element);
      return rule.accepts(value) ? value : rule.default;
    },
    renderHTML: (attrs) => (htmlName && attrs[name] !== rule.default ? { [htmlName]: attrs[name] } : {}),
  };
}

export function integerAttribute(element: HTMLElement, name: string): number {
  return Number.parseInt(element.getAttribute(name) ?? "", 10);
}
