import {
  AppWindow,
  Files,
  HeartPulse,
  Import,
  KeyRound,
  ListTree,
  LockKeyhole,
  Mail,
  Palette,
  ScrollText,
  Search,
  ShieldCheck,
  SlidersHorizontal,
  Tags,
  Trash2,
  Users,
  UsersRound,
} from "lucide-react";

/** The screens of Site Administration, in the order of its navigation. */
export const SECTIONS = {
  pages: { href: "/admin", title: "Pages", icon: Files },
  health: { href: "/admin/health", title: "Content health", icon: HeartPulse },
  checkOuts: { href: "/admin/check-outs", title: "Check-outs", icon: LockKeyhole },
  recycleBin: { href: "/admin/recycle-bin", title: "Recycle bin", icon: Trash2 },
  audit: { href: "/admin/audit", title: "Audit log", icon: ScrollText },
  users: { href: "/admin/users", title: "Users", icon: Users },
  groups: { href: "/admin/groups", title: "Groups", icon: UsersRound },
  permissions: { href: "/admin/permissions", title: "Permissions", icon: ShieldCheck },
  signIn: { href: "/admin/sign-in", title: "Sign-in", icon: KeyRound },
  mail: { href: "/admin/mail", title: "Mail", icon: Mail },
  search: { href: "/admin/search", title: "Search", icon: Search },
  embeds: { href: "/admin/embeds", title: "Embeds", icon: AppWindow },
  import: { href: "/admin/import", title: "Import", icon: Import },
  tags: { href: "/admin/tags", title: "Tags", icon: Tags },
  navigation: { href: "/admin/navigation", title: "Navigation", icon: ListTree },
  brand: { href: "/admin/brand", title: "Brand", icon: Palette },
  settings: { href: "/admin/settings", title: "Settings", icon: SlidersHorizontal },
};

export type AdminSection = (typeof SECTIONS)[keyof typeof SECTIONS];
