#!/usr/bin/env node
// By name, so that it is also found when the repository is installed from git, with this package bundled.
import { main } from "@mibkit/cli";

await main(process.argv.slice(2));
