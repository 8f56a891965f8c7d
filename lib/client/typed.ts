/** A number as people type it: "12000", "12,000", "12 000", "0.84" or "0,84". */
export function readTypedNumber(typed: string): number | undefined {
  const text = typed.replace(/\s/g, "").replace("−", "-");
  const hasThousandsMarks = /^[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(text);
  const plain = hasThousandsMarks ? text.replaceAll(",", "") : text.replace(",", ".");
  return /^[-+]?(\d+\.?\d*|\.\d+)$/.test(plain) ? Number(plain) : undefined;
}
