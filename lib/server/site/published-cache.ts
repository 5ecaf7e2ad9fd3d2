import { LRUCache } from "lru-cache";
import { count } from "../counts";
import { isUnchangedSince } from "./editions";
import { getSettings, type SiteSettings } from "./settings";
import { dependsOn, withTopics } from "./topics";

interface Entry<T> {
  value: T;
  /** The topics that it depends on. */
  names: string[];
  /** The last edition for which it is known to be current. */
  edition: number;
}

const BYTES_A_TOPIC = 80;

/** Holds what was made from the published site, until a change is announced about something that it depends on. */
export class PublishedCache<Stored> {
  private readonly entries: LRUCache<string, Entry<Stored>>;
  /** Loads in progress, by edition and key, so that concurrent requests share one. */
  private readonly loading = new Map<string, Promise<Entry<Stored>>>();

  constructor(
    private readonly countedAs: "pageCache" | "dataCache",
    maxSize: number,
    sizeOf: (value: Stored) => number,
  ) {
    this.entries = new LRUCache({
      maxSize,
      maxEntrySize: maxSize / 2,
      sizeCalculation: ({ value, names }, key) => sizeOf(value) + key.length + (names.length + 2) * BYTES_A_TOPIC,
    });
  }

  /** Undefined unless the value is cached and current. */
  peek<T extends Stored>(edition: number | null, key: string): T | undefined {
    const entry = edition === null ? undefined : this.find(edition, key);
    if (entry?.value) count(this.countedAs, "hit");
    return entry?.value as T | undefined;
  }

  /**
   * `edition` must have been read before this call. `load` must give the same to all who share `key`: nothing
   * unpublished, and nothing about who is asking. It names what it has read with `dependsOn`.
   */
  async get<T extends Stored>(edition: number | null, key: string, load: () => Promise<T>): Promise<T> {
    const known = edition === null ? undefined : this.find(edition, key);
    count(this.countedAs, edition === null ? "bypass" : known ? "hit" : "miss");
    if (edition === null) return load();
    const { value, names } = known ?? (await this.loadOnce(edition, key, load));
    dependsOn(names);
    return value as T;
  }

  private find(edition: number, key: string): Entry<Stored> | undefined {
    const entry = this.entries.get(key);
    if (!entry || entry.edition >= edition) return entry;
    if (!isUnchangedSince(entry.edition, entry.names)) return undefined;
    entry.edition = edition;
    return entry;
  }

  private loadOnce(edition: number, key: string, load: () => Promise<Stored>): Promise<Entry<Stored>> {
    const id = `${edition} ${key}`;
    const store = async (): Promise<Entry<Stored>> => {
      const entry = { ...(await withTopics(load)), edition };
      this.entries.set(key, entry);
      return entry;
    };
    const loaded = this.loading.get(id) ?? store().finally(() => this.loading.delete(id));
    this.loading.set(id, loaded);
    return loaded;
  }
}

const MAX_CHARACTERS = 2_000_000;

export const publishedData = new PublishedCache<unknown>(
  "dataCache",
  MAX_CHARACTERS,
  (value) => JSON.stringify(value).length,
);

export function publishedSettings(edition: number | null): Promise<SiteSettings> {
  return publishedData.get(edition, "settings", getSettings);
}
