/** The user's recent cases, kept in this browser across reloads. */

import { recall, remember } from "./storage.js";

export interface Recent {
  /** The same through all edits of one case. */
  id: string;
  title: string;
  /** In milliseconds since 1970. */
  time: number;
  link: string;
  snapshot: string;
}

const MOST_RECENT = 20;

/** The latest first. It is read each time, since other tabs write to it too. */
export function recentCases(): Recent[] {
  try {
    const stored: Partial<Recent>[] = JSON.parse(recall("recent") ?? "[]");
    return stored.filter(isWhole);
  } catch {
    return [];
  }
}

function isWhole(entry: Partial<Recent>): entry is Recent {
  const texts = [entry?.id, entry?.title, entry?.link, entry?.snapshot];
  return texts.every((text) => typeof text === "string") && Number.isFinite(entry.time);
}

/** Returns whether it was kept. The oldest make room, but not for a case that could never fit. */
export function keepRecent(latest: Recent): boolean {
  const others = recentCases().filter(({ id, link }) => id !== latest.id && link !== latest.link);
  for (let count = Math.min(others.length, MOST_RECENT - 1); count >= 0; count--) {
    if (remember("recent", JSON.stringify([latest, ...others.slice(0, count)]))) return true;
  }
  return false;
}

export function forgetRecent(): void {
  remember("recent", "[]");
}

export function newId(): string {
  return crypto.getRandomValues(new Uint32Array(2)).join("-");
}
