// Reads pairs of [the student's notebook, the new edition], and writes what the site makes of each.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

const { merged } = await import(pathToFileURL(process.argv[2]));
const results = [];
for (const [mine, edition] of JSON.parse(readFileSync(0, "utf8"))) results.push(await merged(mine, edition));
process.stdout.write(JSON.stringify(results));
