/** A link or heading that an admin has put among the pages of a menu. */
export interface MenuLink {
  label: string;
  /** Null for a heading. */
  href: string | null;
  /** The page that it comes before, or null at the end. */
  beforeId: string | null;
}

/** How the navigation under one page, or at the top level, differs from the pages there. */
export interface NavigationMenu {
  hidden: string[];
  links: MenuLink[];
}

export const TOP_MENU = "top";
export const MAX_MENU_LINKS = 50;
