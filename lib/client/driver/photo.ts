import { hasRoomFor } from "./shelf";

/** Characters of a data URL. Some 35 photos of this size fit in a browser's storage while there is no signal. */
const MOST_LENGTH = 110_000;
const MOST_FILE_BYTES = 40e6;
const LONG_SIDES = [1280, 1024, 800, 600, 400];

/** Draws a photo smaller, which also leaves behind where it was taken. */
export async function shrunkPhoto(file: File): Promise<string> {
  if (file.size > MOST_FILE_BYTES) throw new Error("That file is too large to be a photo.");
  const bitmap = await createImageBitmap(file).catch(() => {
    throw new Error("That file is not a photo that this phone can read.");
  });
  const canvas = document.createElement("canvas");
  let image = "";
  for (const side of LONG_SIDES) {
    const scale = Math.min(1, side / Math.max(bitmap.width, bitmap.height));
    [canvas.width, canvas.height] = [Math.ceil(bitmap.width * scale), Math.ceil(bitmap.height * scale)];
    canvas.getContext("2d")?.drawImage(bitmap, 0, 0, canvas.width, canvas.height);
    image = canvas.toDataURL("image/jpeg", 0.6);
    if (image.length <= MOST_LENGTH) break;
  }
  bitmap.close();
  if (!hasRoomFor(image))
    throw new Error("The phone has no room for another photo until it has signal. Take a signature.");
  return image;
}
