import { fileURLToPath } from 'node:url';

/** The path of a file that ships in the package, such as `rules/caura.n3`. */
export function packageFile(relativePath: string): string {
  return fileURLToPath(new URL(`../../${relativePath}`, import.meta.url));
}
