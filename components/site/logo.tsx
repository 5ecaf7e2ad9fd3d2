import type { ReactNode } from "react";

/** An anchor on a tile. app/icon.svg is the same drawing. */
export function Logo({ size = 28 }: { size?: number }): ReactNode {
  return (
    <svg width={size} height={size} viewBox="0 0 32 32" aria-hidden="true">
      <rect width="32" height="32" rx="9" fill="#0a6670" />
      <g fill="none" stroke="#fff" strokeWidth="2.2" strokeLinecap="round">
        <circle cx="16" cy="9.2" r="2.5" />
        <path d="M16 12v13M12.5 15.2h7M8 18.2c.6 4.2 3.8 6.8 8 6.8s7.4-2.6 8-6.8" />
      </g>
    </svg>
  );
}
