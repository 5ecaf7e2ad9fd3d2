import { useEffect, useRef } from "react";

/**
 * A dialog gives the focus back to what had it, but a menu item has gone by then. This sends it to what had it before
 * the menu, so that the keyboard does not start again from the top of the page.
 */
export function useReturnFocus(dialogIsOpen: boolean): void {
  const origin = useRef<HTMLElement | null>(null);

  useEffect(() => {
    const remember = ({ target }: FocusEvent): void => {
      if (target instanceof HTMLElement && !target.closest("[role=menu], [role$=dialog]")) origin.current = target;
    };
    document.addEventListener("focusin", remember);
    return () => document.removeEventListener("focusin", remember);
  }, []);

  useEffect(() => {
    if (!dialogIsOpen) return;
    // Wait a frame, so that the dialog and its command can place the focus first.
    return () =>
      void requestAnimationFrame(() => {
        if (document.activeElement === document.body) origin.current?.focus({ preventScroll: true });
      });
  }, [dialogIsOpen]);
}
