const LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";
const MULTIPLIERS = [0xcc9e2d51, 0x1b873593, 0x85ebca6b, 0xc2b2ae35];

/**
 * Up to 20 characters that stand for a text, and differ for any other but by rare chance. They guard against mix-ups,
 * not against forgery. Digests are stored in users' files, so the result for a text must never change.
 */
export function digest(text: string, length: number): string {
  let result = "";
  for (const multiplier of MULTIPLIERS) {
    let hash = multiplier ^ text.length;
    for (let i = 0; i < text.length; i++) {
      hash = Math.imul(hash ^ text.charCodeAt(i), multiplier);
      hash ^= hash >>> 15;
    }
    hash = Math.imul(hash, 0x2c1b3c6d);
    hash ^= hash >>> 13;
    for (let shift = 0; shift < 30; shift += 6) result += LETTERS.charAt((hash >>> shift) & 63);
    if (result.length >= length) break;
  }
  return result.slice(0, length);
}
