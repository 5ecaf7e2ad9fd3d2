/** One download, which edit mode starts at the first key or click. */
export { DraftCheckDialog } from "@/components/draft/draft-check";
export { PreviewDialog } from "@/components/draft/preview-dialog";
export { LinkDialog } from "@/components/links/link-dialog";
export { LayoutDialog } from "./layout-dialog";
export { ShortcutsDialog } from "./shortcuts-dialog";
export { TableDialog } from "./table-dialog";
