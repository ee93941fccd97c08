import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../../scripts/paths";

/** Puts a section's tables between `<!-- bench NAME -->` and `<!-- end -->`, in whichever page of the manual has those. */
export function writeToManual(name: string, markdown: string): void {
  const place = new RegExp(`(<!-- bench ${name} -->).*?(<!-- end -->)`, "s");
  const folder = join(root, "docs");
  for (const page of readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((file) =>
    file.endsWith(".md"),
  )) {
    const text = readFileSync(join(folder, page), "utf8");
    if (place.test(text))
      writeFileSync(
        join(folder, page),
        text.replace(place, (_, start, end) => `${start}\n\n${markdown}\n\n${end}`),
      );
  }
}
