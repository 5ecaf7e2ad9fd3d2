import type { ReactNode } from "react";
import type { Picture } from "@/lib/content/fields";
import type { PictureSize } from "@/lib/content/format";
import { pictureSources } from "@/lib/content/media";

export function PagePicture({ picture, size }: { picture: Picture; size: PictureSize }): ReactNode {
  const { src, srcset, sizes } = pictureSources(picture.mediaId, size);
  // biome-ignore lint/performance/noImgElement: the media route serves the sizes, and next/image would add client code
  return <img src={src} srcSet={srcset} sizes={sizes} alt={picture.alt} />;
}
