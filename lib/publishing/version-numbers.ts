export interface VersionNumber {
  major: number;
  minor: number;
}

/** SharePoint packs a version into `major * 512 + minor`, and scripts rely on that. */
export const MAX_MINOR = 511;

export const FIRST_VERSION: VersionNumber = { major: 0, minor: 1 };

export function versionLabel({ major, minor }: VersionNumber): string {
  return `${major}.${minor}`;
}

export function parseVersionLabel(label: string): VersionNumber | null {
  const match = /^(\d{1,6})\.(\d{1,3})$/.exec(label);
  return match ? { major: Number(match[1]), minor: Number(match[2]) } : null;
}

export function nextMinor({ major, minor }: VersionNumber): VersionNumber {
  return { major, minor: minor + 1 };
}

export function nextMajor({ major }: VersionNumber): VersionNumber {
  return { major: major + 1, minor: 0 };
}
