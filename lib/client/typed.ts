/** A number as people type it: "12000", "12,000", "12 000", "0.84" or "0,84". */
export function readTypedNumber(typed: string): number | undefined {
  const text = typed.replace(/\s/g, "").replace("−", "-");
  const hasThousandsMarks = /^[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(text);
  const plain = hasThousandsMarks ? text.replaceAll(",", "") : text.replace(",", ".");
  return /^[-+]?(\d+\.?\d*|\.\d+)$/.test(plain) ? Number(plain) : undefined;
}

/** A time as people type it, in minutes after midnight: "7", "730", "7:30", "7.30 pm", "25:00" or "01:00 +1". */
export function readTypedTime(typed: string): number | undefined {
  const parts = /^(\d{1,2}?)(?:[:.h]?([0-5]\d))?\s*(?:([ap])m?)?\s*(?:\(?\+(\d{1,2})\)?)?$/i.exec(typed.trim());
  if (!parts) return undefined;
  const [, hours, minutes = "0", half, days = "0"] = parts;
  let hour = Number(hours);
  if (hour > (half ? 12 : 48)) return undefined;
  if (half) hour = (hour % 12) + (half.toLowerCase() === "p" ? 12 : 0);
  return (Number(days) * 24 + hour) * 60 + Number(minutes);
}
