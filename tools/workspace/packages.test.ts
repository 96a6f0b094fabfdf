import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { packagesIn } from "./packages.js";

it.each(packagesIn())(
  "has $name declare exactly the packages that its source imports",
  ({ folder, manifest }) => {
    const files = readdirSync(join(folder, "src"), { recursive: true }).filter((file) =>
      /(?<!\.test)\.ts$/.test(file),
    );
    const imported = files.flatMap((file) => {
      const source = readFileSync(join(folder, "src", file), "utf8");
      const imports = source.matchAll(
        /(?:^(?:import|export|\}) [^"`\n]*from |\bimport\()"((?:@[\w-]+\/)?[\w-]+)["/]/gm,
      );
      return Array.from(imports, ([, name]) => name);
    });
    expect(Object.keys(manifest.dependencies ?? {}).sort()).toEqual([...new Set(imported)].sort());
  },
);
