import { Globe, User, Users } from "lucide-react";
import { type KeyboardEvent, type ReactNode, useEffect, useState } from "react";
import { ComboBox, Input, Label, ListBox, ListBoxItem, Popover, Text } from "react-aria-components";
import field from "@/components/ui/field.module.css";
import menu from "@/components/ui/menu.module.css";
import { useSuggestions } from "@/components/ui/use-suggestions";
import type { Transport } from "@/lib/autosave/transport";
import type { Subject } from "@/lib/server/permissions/find-subjects";
import styles from "./permissions.module.css";

const ROLE_DETAILS: Record<string, string> = {
  "role:reader": "Everyone with an account",
  "role:author": "Approvers too",
};

export const emailOf = ({ to }: Subject): string => to.slice("user:".length);

/** A person, a group or a wider audience, with what tells it from another of the same name. */
export function SubjectName({ subject }: { subject: Subject }): ReactNode {
  const [kind] = subject.to.split(":");
  const Icon = kind === "user" ? User : kind === "group" || kind === "role" ? Users : Globe;
  const role = ROLE_DETAILS[subject.to] ? `Site role. ${ROLE_DETAILS[subject.to]}` : "Site role";
  const detail = subject.isDisabled
    ? `${emailOf(subject)} (disabled)`
    : { user: emailOf(subject), group: "Group", role }[kind ?? ""];
  return (
    <span className={styles.subject}>
      <Icon size={18} aria-hidden />
      <span>
        <bdi>{subject.name}</bdi> {detail && <small>{detail}</small>}
      </span>
    </span>
  );
}

interface Found {
  query: string;
  subjects: Subject[];
  /** Shown when there are none. */
  otherwise: string;
}

const NOT_YET: Found = { query: "", subjects: [], otherwise: "Searching…" };

async function suggestSubjects(transport: Transport, query: string, only = ""): Promise<Found> {
  const result = await transport.read(`/api/people?${new URLSearchParams({ q: query, only })}`);
  if (result.outcome !== "ok") return { query, subjects: [], otherwise: result.message };
  return { query, subjects: result.subjects, otherwise: "Nobody has that name or email address." };
}

const suggestPeople = (transport: Transport, query: string): Promise<Found> =>
  suggestSubjects(transport, query, "people");

/** The only subject that the typed text can mean, if there is just one. */
function soleMatch({ query, subjects }: Found): Subject | undefined {
  const typed = query.trim().toLowerCase();
  const exact = subjects.filter(({ to, name }) => name.toLowerCase() === typed || to === `user:${typed}`);
  const candidates = exact.length > 0 ? exact : subjects;
  return candidates.length === 1 ? candidates[0] : undefined;
}

export interface SubjectPickerProps {
  transport: Transport;
  label: string;
  only?: "people";
  autoFocus?: boolean;
  onPick: (subject: Subject) => void;
}

/** Finds people and groups by part of a name or email address. It empties itself after each pick. */
export function SubjectPicker({ transport, label, only, autoFocus, onPick }: SubjectPickerProps): ReactNode {
  const [query, setQuery] = useState("");
  const [picks, setPicks] = useState(0);
  const [entered, setEntered] = useState<string | null>(null);
  const suggest = only ? suggestPeople : suggestSubjects;
  const found = useSuggestions(suggest, transport, query) ?? NOT_YET;
  const pick = (picked: Subject | undefined): void => {
    if (!picked) return;
    onPick(picked);
    setPicks(picks + 1);
    setQuery("");
  };
  // With no option marked, Enter would do nothing, or send the dialog without the person who was typed.
  const pickOnEnter = (event: KeyboardEvent<HTMLInputElement>): void => {
    const isMarked = event.currentTarget.hasAttribute("aria-activedescendant");
    if (event.key !== "Enter" || event.nativeEvent.isComposing || isMarked || query === "") return;
    event.preventDefault();
    event.stopPropagation();
    setEntered(query);
  };
  // Enter may come before the answer, as after pasting an address.
  useEffect(() => {
    if (entered !== found.query) return;
    setEntered(null);
    pick(soleMatch(found));
  });

  return (
    <ComboBox
      // A combo box closes when its value changes. This one never has a value, so each pick starts a new one.
      key={picks}
      className={field.field}
      allowsEmptyCollection
      autoFocus={autoFocus || picks > 0}
      items={found.subjects}
      inputValue={query}
      onInputChange={(text) => {
        setQuery(text);
        setEntered(null);
      }}
      value={null}
      // Escape and leaving the field report no value. Text left behind would open the list again at once.
      onChange={(to) => (to === null ? setQuery("") : pick(found.subjects.find((subject) => subject.to === to)))}
    >
      <Label className={field.label}>{label}</Label>
      <Input
        className={field.input}
        onKeyDownCapture={pickOnEnter}
        placeholder={only ? "Name or email" : "Name, email, group or role"}
      />
      <Popover className={menu.popover} offset={4}>
        <ListBox<Subject>
          className={menu.list}
          renderEmptyState={() => <Text className={styles.none}>{found.otherwise}</Text>}
        >
          {(subject) => (
            <ListBoxItem id={subject.to} textValue={subject.name} className={menu.item}>
              <SubjectName subject={subject} />
            </ListBoxItem>
          )}
        </ListBox>
      </Popover>
    </ComboBox>
  );
}
