// npm run api: compares each built package's interface with its committed report, NAME.api.md.
// npm run api -- --update: rewrites the reports.
import { join } from "node:path";
import { CompilerState, Extractor, ExtractorConfig, ExtractorLogLevel } from "@microsoft/api-extractor";
import { REPOSITORY, scratchFolder } from "@mibkit/harness";
import { packagesIn, type Package } from "./packages.js";

const entryOf = ({ folder }: Package): string => join(folder, "dist/index.d.ts");

function configOf(each: Package): ExtractorConfig {
  const silent = { logLevel: ExtractorLogLevel.None };
  return ExtractorConfig.prepare({
    packageJsonFullPath: join(each.folder, "package.json"),
    configObjectFullPath: undefined,
    configObject: {
      projectFolder: each.folder,
      mainEntryPointFilePath: entryOf(each),
      newlineKind: "lf",
      compiler: {
        overrideTsconfig: {
          compilerOptions: { module: "nodenext", target: "es2023", types: ["node"], skipLibCheck: true },
          files: [join(REPOSITORY, "packages/oid/dist/index.d.ts")],
        },
      },
      apiReport: {
        enabled: true,
        reportFileName: each.name,
        reportFolder: each.folder,
        reportTempFolder: scratchFolder(),
        includeForgottenExports: true,
      },
      messages: {
        extractorMessageReporting: {
          default: silent,
          "ae-forgotten-export": { logLevel: ExtractorLogLevel.Warning },
        },
        tsdocMessageReporting: { default: silent },
      },
    },
  });
}

const localBuild = process.argv.includes("--update");
const packages = packagesIn();
const configs = packages.map(configOf);
// One program for all the packages is several times quicker than one for each.
const compilerState = CompilerState.create(configs[0]!, { additionalEntryPoints: packages.map(entryOf) });
const failed = configs.filter((config) => {
  const { succeeded } = Extractor.invoke(config, {
    localBuild,
    compilerState,
    printApiReportDiff: !localBuild,
    messageCallback: (message) =>
      (message.handled = /^console-(preamble|compiler-version)/.test(message.messageId)),
  });
  return !succeeded;
});
if (failed.length > 0) {
  console.error("If the change is meant, run `npm run api -- --update` and add a changeset.");
  process.exitCode = 1;
} else {
  console.log(`The interfaces of ${packages.length} packages are as their reports say.`);
}
