"use client";

import { type ReactNode, useId, useState } from "react";
import { Button } from "@/components/ui/button";
import field from "@/components/ui/field.module.css";
import forms from "@/components/ui/forms.module.css";
import { useIsReady, useTransport } from "@/components/ui/hooks";
import { reloadSaying } from "@/components/ui/outcome";
import { SaveForm } from "@/components/ui/save-footer";
import { TextField } from "@/components/ui/text-field";
import { sameJson } from "@/lib/content/fields";
import { DEFAULT_ACCENT, isColor } from "@/lib/publishing/accent";
import { BRAND_LABELS, type Brand, type FooterLink, MAX_FOOTER_LINKS } from "@/lib/publishing/brand";
import { LanguageOptions } from "../language/language-options";
import styles from "./brand.module.css";
import { BrandPreview } from "./brand-preview";
import { ImageField } from "./image-field";

function FooterLinks({ links, onChange }: { links: FooterLink[]; onChange: (links: FooterLink[]) => void }): ReactNode {
  return (
    <>
      {links.map((link, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: the fields hold no state of their own
        <div key={index} className={styles.line}>
          <TextField
            label={`Link ${index + 1} label`}
            value={link.label}
            onChange={(label) => onChange(links.with(index, { ...link, label }))}
          />
          <TextField
            label={`Link ${index + 1} address`}
            placeholder="https://… or /page"
            value={link.href}
            onChange={(href) => onChange(links.with(index, { ...link, href }))}
          />
          <Button
            variant="quiet"
            aria-label={`Remove link ${index + 1}`}
            onPress={() => onChange(links.toSpliced(index, 1))}
          >
            Remove
          </Button>
        </div>
      ))}
      <div>
        <Button
          isDisabled={links.length >= MAX_FOOTER_LINKS}
          onPress={() => onChange([...links, { label: "", href: "" }])}
        >
          Add a footer link
        </Button>
      </div>
    </>
  );
}

export function BrandForm({ userId, title, brand }: { userId: string; title: string; brand: Brand }): ReactNode {
  const transport = useTransport(userId);
  const ready = useIsReady();
  const languageId = useId();
  const [base, setBase] = useState(brand);
  const [edits, setEdits] = useState<Partial<Brand>>({});
  const draft = { ...base, ...edits };
  const change = (more: Partial<Brand>): void => setEdits((earlier) => ({ ...earlier, ...more }));

  const save = async (): Promise<string | null> => {
    const wanted = { ...draft, footerLinks: draft.footerLinks.filter(({ label, href }) => label || href) };
    const answer = await transport.write("/api/admin/brand", { base: { ...base }, wanted });
    if (answer.outcome !== "ok") return answer.message;
    if (answer.clashes.length === 0) return reloadSaying("Brand saved.");
    setBase(answer.current);
    const names = answer.clashes.map((name) => BRAND_LABELS[name]).join(", ");
    return `Nothing was saved, because another admin has changed the same meanwhile: ${names}. Save again to replace that with yours.`;
  };

  return (
    <SaveForm label="Save brand" isUnsaved={!sameJson(draft, base)} save={save}>
      <div className={styles.columns}>
        <div className={forms.fields}>
          <ImageField
            label="Logo"
            description="Shown beside the site's title, and when signing in. Anyone can see it."
            most={{ width: 640, height: 128 }}
            value={draft.logoId}
            onChange={(logoId) => change({ logoId })}
          />
          <ImageField
            label="Icon"
            description="Shown in browser tabs and bookmarks. A square picture works best."
            most={{ width: 192, height: 192 }}
            value={draft.iconId}
            onChange={(iconId) => change({ iconId })}
          />
          <div className={field.field}>
            <div className={styles.color}>
              <TextField
                label="Accent colour"
                placeholder={DEFAULT_ACCENT}
                value={draft.accent}
                onChange={(accent) => change({ accent: accent.trim().replace(/^(?=[\da-f]{6}$)/i, "#") })}
              />
              <input
                type="color"
                aria-label="Pick a colour"
                className={field.input}
                value={isColor(draft.accent) ? draft.accent : DEFAULT_ACCENT}
                onChange={({ target }) => change({ accent: target.value })}
              />
              {draft.accent && (
                <Button variant="quiet" onPress={() => change({ accent: "" })}>
                  Reset
                </Button>
              )}
            </div>
            <p className={field.description}>
              For links and buttons. It is made darker or lighter where text would be hard to read.
            </p>
          </div>
          <div className={field.field}>
            <label htmlFor={languageId} className={field.label}>
              Language
            </label>
            <select
              id={languageId}
              className={field.input}
              value={draft.language}
              onChange={({ target }) => change({ language: target.value })}
            >
              {ready && <LanguageOptions current={base.language} />}
            </select>
            <p className={field.description}>
              The language that your pages are written in. It sets their direction and date format. Holdfast's own
              buttons stay in English.
            </p>
          </div>
          <TextField
            label="Footer text"
            multiline
            rows={2}
            value={draft.footerText}
            onChange={(footerText) => change({ footerText })}
          />
          <FooterLinks links={draft.footerLinks} onChange={(footerLinks) => change({ footerLinks })} />
        </div>
        {ready && <BrandPreview title={title} brand={draft} />}
      </div>
    </SaveForm>
  );
}
