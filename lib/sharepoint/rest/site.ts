/** The web, its one list and the current user. */

import { countListedPages } from "@/lib/server/rest/find";
import { ownPrincipal } from "@/lib/server/rest/principals";
import type { Call } from "./call";
import { folderEntity } from "./folders";
import type { Entity } from "./format";
import { fieldEntities } from "./list-fields";
import { principalEntity } from "./principals";
import { ITEM, LIST_ID, LIST_LINK } from "./reading";

const WEB_ID = "5d2c8e61-3f94-4b07-a8d3-7c19e4b6f052";

export function webEntity({ settings, origin }: Call): Entity {
  const values = {
    Id: WEB_ID,
    Title: settings.title,
    Url: origin,
    ServerRelativeUrl: "/",
    ServerRelativePath: { DecodedUrl: "/" },
    UIVersion: settings.uiVersion,
  };
  return { type: "SP.Web", link: "Web", values };
}

export async function userEntity(call: Call): Promise<Entity> {
  return { ...principalEntity(call, await ownPrincipal(call.user)), link: "Web/CurrentUser" };
}

export async function listEntity(call: Call): Promise<Entity> {
  const { user, settings } = call;
  const values = {
    Id: LIST_ID,
    Title: "Pages",
    BaseTemplate: 850,
    BaseType: 1,
    Hidden: false,
    ItemCount: await countListedPages(user),
    EntityTypeName: "Pages",
    ListItemEntityTypeFullName: ITEM.type,
    EnableVersioning: true,
    EnableMinorVersions: true,
    EnableModeration: settings.requireApproval,
    ForceCheckout: settings.requireCheckOut,
  };
  const related = {
    RootFolder: () => folderEntity(call, null),
    ParentWeb: async () => webEntity(call),
    Fields: async () => fieldEntities(),
  };
  return { type: "SP.List", link: LIST_LINK, values, related };
}
