"use client";

import { createContext, type ReactNode, useContext, useLayoutEffect, useState, useSyncExternalStore } from "react";
import { type EditSessionProps, EditSessionProvider } from "@/components/authoring/session/session-context";
import { Lab, type Readings } from "@/lib/autosave/demo/lab";

const LabContext = createContext<Lab | null>(null);

/** An ordinary edit session whose network and journal pass through the lab. */
export function DemoSession({ children, ...props }: Omit<EditSessionProps, "digest" | "access">): ReactNode {
  const { page, userId, actions } = props;
  const [lab] = useState(() => new Lab(page, userId, actions));
  // A layout effect, to come before the session's first request.
  useLayoutEffect(() => lab.timeline.keepIn(() => sessionStorage, `holdfast-timeline:${page.id}`), [lab, page.id]);
  return (
    <LabContext value={lab}>
      <EditSessionProvider {...props} access={lab.access}>
        {children}
      </EditSessionProvider>
    </LabContext>
  );
}

export function useLab(): Lab {
  const lab = useContext(LabContext);
  if (!lab) throw new Error("This component belongs inside a DemoSession.");
  return lab;
}

export function useReadings(): Readings {
  const { readings } = useLab();
  return useSyncExternalStore(readings.subscribe, readings.get, readings.get);
}
