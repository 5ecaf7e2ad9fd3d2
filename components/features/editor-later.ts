// Edit mode downloads all this at the first key or click, so that it opens at once, and offline too. Each name is the
// one that its feature gives to `laterModule`.

export * as popups from "@/components/authoring/commands/command-popup";
export * as moveBlock from "./block-moves/move-block";
export * as comments from "./comments/comments";
export * as commentSurface from "./comments/editor-surface";
export * as draftDialogs from "./draft-check/dialogs";
export * as editingDialogs from "./editing/dialogs";
export { EditorTools } from "./editor-tools";
export * as findBar from "./find/find-bar";
export { LanguageField } from "./language/language-field";
export * as linkDialog from "./links/link-dialog";
export * as mediaDialogs from "./media/dialogs";
export * as mediaTools from "./media/tools";
export * as publishingDialogs from "./publishing/dialogs";
export * as sectionChanges from "./sections/changes";
export * as tableDialog from "./tables/table-dialog";
export * as tableEditing from "./tables/tiptap-table";
export * as tableWidths from "./tables/widths";
export { TagsField } from "./tags/tags-field";
