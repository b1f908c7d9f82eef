// What outlasts a reload. A browser may refuse to store anything, and the page then works without.

type Area = "localStorage" | "sessionStorage";

export function stored<T>(area: Area, name: string): T | undefined {
  try {
    return JSON.parse(window[area].getItem(`kyogeki-${name}`) ?? "null") ?? undefined;
  } catch {
    return undefined;
  }
}

export function store(area: Area, name: string, value: unknown): void {
  try {
    // A value that is too large must not leave an older one in its place.
    window[area].removeItem(`kyogeki-${name}`);
    window[area].setItem(`kyogeki-${name}`, JSON.stringify(value ?? null));
  } catch {}
}
