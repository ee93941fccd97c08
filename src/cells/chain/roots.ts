import { indexRoot } from "../vendors/index-roots";

export function morningRoots(roots: readonly (string | undefined)[]): string[] {
  return [...new Set(roots)].flatMap((root) => (root && indexRoot(root)?.settlesAtOpen ? root : []));
}
