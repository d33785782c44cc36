import type { Platform } from "../common/platform.ts";

/** One case, and none of 0, 1, i, l and o, which are taken for each other. */
const ALPHABET = "abcdefghjkmnpqrstuvwxyz23456789";
const [GROUPS, GROUP_LENGTH] = [4, 4];

/** Such as "k7mq-x2hd-9rwe-bn4t": 79 bits, and easy to read out. */
export function randomPassword({ crypto }: Platform): string {
  // A byte past the last whole round of the alphabet would favour its first characters.
  const limit = 256 - (256 % ALPHABET.length);
  const character = (): string => {
    const [byte = limit] = crypto.getRandomValues(new Uint8Array(1));
    return byte < limit ? ALPHABET[byte % ALPHABET.length]! : character();
  };
  return Array.from({ length: GROUPS }, () => Array.from({ length: GROUP_LENGTH }, character).join("")).join(
    "-",
  );
}
