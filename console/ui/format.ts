/** What to call something whose label is not at hand. */
export function shortName(id: string): string {
  return /[^#/:]+$/.exec(id)?.[0] ?? id;
}

/** An instant as a `datetime-local` input wants it: in the browser's time zone. */
export function localTime(instant: string | number | Date): string {
  const date = new Date(instant);
  if (Number.isNaN(Number(date))) return '';
  const [month, day, hour, minute] = [date.getMonth() + 1, date.getDate(), date.getHours(), date.getMinutes()].map(
    (part) => String(part).padStart(2, '0'),
  );
  return `${String(date.getFullYear()).padStart(4, '0')}-${month}-${day}T${hour}:${minute}`;
}

/** The instant in such an input, if it is filled in. */
export function instantIn(local: string): string | undefined {
  const date = new Date(local);
  return Number.isNaN(Number(date)) ? undefined : date.toISOString();
}
