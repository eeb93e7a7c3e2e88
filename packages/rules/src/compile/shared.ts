const MOST_KEPT = 1000;

/**
 * Makes rules that say the same thing share what it compiles to. In a large table that saves memory, and keeps the
 * shared part in the processor's cache. The result must never change.
 */
export function shared<Made>(make: (text: string) => Made): (text: string) => Made {
  const kept = new Map<string, Made>();
  return (text) => {
    let made = kept.get(text);
    if (made === undefined) {
      if (kept.size === MOST_KEPT) kept.clear();
      made = make(text);
      kept.set(text, made);
    }
    return made;
  };
}
