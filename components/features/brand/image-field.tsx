import { type ReactNode, useId, useState } from "react";
import { Button } from "@/components/ui/button";
import field from "@/components/ui/field.module.css";
import styles from "./brand.module.css";

interface ImageFieldProps {
  label: string;
  description: string;
  /** In pixels. A square picture is padded to it. */
  most: { width: number; height: number };
  value: string;
  onChange: (value: string) => void;
}

const DARK_BACKGROUND = "#0b2231";

/** Whether a picture is white on a transparent background, as a logo for dark pages is. */
function isWhiteOnClear({ data }: ImageData): boolean {
  let [clear, white, other] = [0, 0, 0];
  for (let at = 0; at < data.length; at += 4) {
    const [red = 0, green = 0, blue = 0, alpha = 0] = data.subarray(at, at + 4);
    if (alpha < 128) clear++;
    else if (Math.min(red, green, blue) > 220) white++;
    else other++;
  }
  return white > other && clear > (white + other) / 2;
}

/** Drawing the file leaves only its pixels, so an SVG's scripts and a photo's location never reach the site. */
async function toPng(file: File, most: ImageFieldProps["most"]): Promise<string> {
  const image = new Image();
  image.src = URL.createObjectURL(file);
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  // An SVG may have no size of its own.
  const [ownWidth, ownHeight] = [image.naturalWidth || most.height, image.naturalHeight || most.height];
  const scale = Math.min(most.width / ownWidth, most.height / ownHeight);
  const [width, height] = [Math.ceil(ownWidth * scale), Math.ceil(ownHeight * scale)];
  const canvas = Object.assign(document.createElement("canvas"), most.width === most.height ? most : { width, height });
  const pen = canvas.getContext("2d");
  if (!pen) throw new Error("No canvas");
  pen.imageSmoothingQuality = "high";
  const [left, top] = [(canvas.width - width) / 2, (canvas.height - height) / 2];
  pen.drawImage(image, left, top, width, height);
  // It would vanish on the white that it is shown on, so it gets a dark background, with a margin.
  if (isWhiteOnClear(pen.getImageData(left, top, width, height))) {
    const shrink = 0.85;
    pen.fillStyle = DARK_BACKGROUND;
    pen.fillRect(0, 0, canvas.width, canvas.height);
    const [innerWidth, innerHeight] = [width * shrink, height * shrink];
    pen.drawImage(image, (canvas.width - innerWidth) / 2, (canvas.height - innerHeight) / 2, innerWidth, innerHeight);
  }
  return canvas.toDataURL("image/png");
}

export function ImageField({ label, description, most, value, onChange }: ImageFieldProps): ReactNode {
  const id = useId();
  const [error, setError] = useState("");
  const choose = async (input: HTMLInputElement): Promise<void> => {
    const file = input.files?.[0];
    if (!file) return;
    const png = await toPng(file, most).catch(() => null);
    setError(png ? "" : `“${file.name}” cannot be read as a picture. Choose a PNG, SVG, JPEG or WebP file.`);
    input.value = "";
    if (png) onChange(png);
  };
  return (
    <div className={field.field}>
      <label htmlFor={id} className={field.label}>
        {label}
      </label>
      <div className={styles.row}>
        <input id={id} type="file" accept="image/*" hidden onChange={({ target }) => choose(target)} />
        <Button aria-describedby={`${id}about`} onPress={() => document.getElementById(id)?.click()}>
          {value ? "Replace" : "Choose"} {label.toLowerCase()}…
        </Button>
        {value && (
          <Button variant="quiet" onPress={() => onChange("")}>
            Remove {label.toLowerCase()}
          </Button>
        )}
      </div>
      <p id={`${id}about`} className={field.description}>
        {description}
      </p>
      {error && (
        <p role="alert" className={field.error}>
          {error}
        </p>
      )}
    </div>
  );
}
