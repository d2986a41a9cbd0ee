/** What the browser keeps for the page. Storage throws where it is blocked or full. */

export function recall(name: string): string | null {
  try {
    return localStorage.getItem(`beachmark-${name}`);
  } catch {
    return null;
  }
}

/** Returns whether it was kept. */
export function remember(name: string, text: string): boolean {
  try {
    localStorage.setItem(`beachmark-${name}`, text);
    return true;
  } catch {
    return false;
  }
}
