import { features } from "../events/feature";
import { pageEvents } from "../events/page-events";

/** The stored names of audited actions, and how people read them. */
export function actionLabels(): Map<string, string> {
  const types = [{ events: pageEvents }, ...features()].flatMap(({ events = {} }) => Object.values(events));
  return new Map(types.map(({ action, label }) => [action, label]));
}

/** An action that has no label gets one made from its name. */
export function actionLabel(action: string, labels = actionLabels()): string {
  return labels.get(action) ?? action.charAt(0).toUpperCase() + action.slice(1).replaceAll("-", " ");
}
