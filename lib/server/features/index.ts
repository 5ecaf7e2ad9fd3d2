import { accounts } from "../accounts/feature";
import { acknowledgements } from "../acknowledgements/feature";
import { adminEvents } from "../admin/events";
import { brand } from "../brand/feature";
import { comments } from "../comments/feature";
import { demo } from "../demo/feature";
import type { Feature } from "../events/feature";
import { groupEvents } from "../groups/events";
import { imports } from "../import/feature";
import { media } from "../media/feature";
import { navigation } from "../navigation/feature";
import { notices } from "../notices/feature";
import { permissionEvents } from "../permissions/events";
import { recycleBin } from "../recycle-bin/feature";
import { reviews } from "../reviews/feature";
import { searchFeature } from "../search/feature";
import { tags } from "../tags/feature";
import { templates } from "../templates/feature";
import { webParts } from "../web-parts/feature";

/** The features that hook into the core. Their hooks run in this order. */
export const FEATURES: Feature[] = [
  recycleBin,
  media,
  webParts,
  tags,
  searchFeature,
  comments,
  accounts,
  { events: groupEvents },
  { events: permissionEvents },
  { events: adminEvents },
  brand,
  navigation,
  templates,
  imports,
  reviews,
  acknowledgements,
  notices,
  demo,
];
